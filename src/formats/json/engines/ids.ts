import { hashOf } from '../../../base/hash';
import { isObject, valueAsText } from '../../../base/json-value';
import { map, type Work } from '../../../base/work';
import type { ContentRule } from '../../../model/contents';

const LONGEST_STEM = 40;

/** An id for each rule: the one that it has, or one made of its terms, which no change to another rule alters. */
export function* idsFor(rules: readonly ContentRule[]): Work<string[]> {
  const given = yield* map(rules, givenIdOf);
  const reserved = new Set(given);
  const uses = new Map<string, number>();
  return yield* map(rules, (rule, at) => {
    const wanted = given[at] ?? newIdOf(rule);
    let id = wanted;
    let number = uses.get(wanted) ?? 0;
    const isOwn = number === 0 && given[at] !== undefined;
    while (!isOwn && reserved.has(id)) id = `${wanted}-${String((number = Math.max(number, 1) + 1))}`;
    uses.set(wanted, Math.max(number, 1));
    reserved.add(id);
    return id;
  });
}

function givenIdOf({ id }: ContentRule): string | undefined {
  // MongoDB exports an id as {"$oid": "…"}.
  return valueAsText(isObject(id) ? (id.$oid ?? id) : id) || undefined;
}

/** An id stands in the URL of its rule, so it keeps to letters and digits of ASCII. */
function newIdOf({ inputs, targets }: ContentRule): string {
  const words = inputs[0]!
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .slice(0, LONGEST_STEM)
    .match(/[a-z\d]+/g);
  return [...(words ?? ['rule']), hashOf(JSON.stringify([inputs, targets])).toString(36)].join('-');
}
