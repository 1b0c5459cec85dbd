/** Which values an item gains from its counterpart in another list. */
import { type JsonValue, sameValue, valueAsText } from '../../base/json-value';
import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { flowFieldOf } from '../../formats';
import { universalIds } from '../../matching/pairing/evidence';
import { haveOtherAtoms } from '../../model/atoms';
import { ownersOf } from '../../model/catalog';
import { isFormulaKey, PARENT } from '../../model/item';
import type { Entry } from '../../model/record';
import { conversionFactor } from '../../model/units';
import type { Doubt, Omissions } from './doubt';
import type { Room } from './room';
import { isPlainPlaceholder } from './terms';

export function valuesGained(
  { into, room, omissions }: { into: Dataset; room: Room; omissions: Omissions },
  from: Entry,
  to: Entry | undefined,
): { values: Map<string, JsonValue>; doubts: Doubt[] } {
  const values = new Map<string, JsonValue>();
  const doubts: Doubt[] = [];
  for (const [written, given] of from.attributes) {
    const text = textOf(given);
    if (text === '' || isPlainPlaceholder(text)) continue;
    const key = room.keyFor(written);
    const offered = key === undefined ? given : room.valueFor(key, given);
    const held = key === undefined || !to ? [] : valuesUnder(key, to);
    if (held.some((value) => agree(into, key!, value, offered))) continue;
    if (key === undefined) omissions.addValue(written);
    else if (flowFieldOf(key) === 'id' && universalIds([text]).length === 0)
      omissions.addValue(written, 'since such an id means nothing outside its own list');
    else if (held[0] === undefined) values.set(key, offered);
    else {
      const reason = `Its ${quote(key)} is ${quote(text)}, but yours is ${quote(textOf(held[0]))}.`;
      doubts.push({ kind: 'differing-value', from, to, value: { key, offered }, reason });
    }
  }
  return { values, doubts };
}

/** An item whose rows differ in a column has no such attribute, but is not blank there. */
export function valuesUnder(key: string, { records }: Entry): JsonValue[] {
  return records.map(({ attributes }) => attributes.get(key) ?? null).filter((value) => textOf(value) !== '');
}

export function agree(into: Dataset, key: string, held: JsonValue, offered: JsonValue): boolean {
  const [own, other] = [textOf(held), textOf(offered)];
  if (own === other || sameValue(held, offered)) return true;
  if (isFormulaKey(key)) return haveOtherAtoms(own, other) === false;
  if (flowFieldOf(key) === 'unit' && conversionFactor(own, other) === 1) return true;
  if (key === PARENT) return ownersOf(into, own).some((parent) => ownersOf(into, other).includes(parent));
  // A program that writes a table may make `1.0` of 1. Leading zeros are a code's, and count.
  return [own, other].every((text) => /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(text)) && +own === +other;
}

function textOf(value: JsonValue): string {
  return Array.isArray(value) && value.length === 0 ? '' : valueAsText(value).trim();
}
