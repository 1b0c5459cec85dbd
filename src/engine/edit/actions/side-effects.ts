import { quote, quoteAll } from '../../../base/wording';
import { type Work } from '../../../base/work';
import { asLookedUp, type Change, claimantsOf, namesOf, ownersOf } from '../../../model/catalog';
import type { EntryChange, RecordItem, Step } from '../../../model/change';
import { inputsOf } from '../../../model/direction';
import { effectsOf, hasEffects } from '../../../model/effects';
import { nameOf, spellingsOf } from '../../../model/item';
import { type Entry, isRecord } from '../../../model/record';
import { ruleTextOf } from '../../../model/rule-text';
import type { Dataset } from '../../dataset/dataset';
import { choosesDirections } from './one-way';

const MOST_SENTENCES = 3;

/**
 * Sentences on what a user might not expect of terms that an item gains: that the item which gave up its name has
 * another now, that a term is still shared, or that it hides a CAS number. The dataset must be as it was before.
 */
export function sideEffectsOf(dataset: Dataset, changes: readonly Change<Entry>[]): string[] {
  const changed = new Set(changes.flatMap((change) => (change.type === 'create' ? [] : [change.ref])));
  const arriving = new Set(
    changes.flatMap((change) => {
      if (change.type === 'remove') return [];
      const had = new Set(change.type === 'update' ? dataset.itemOf(change.ref).terms : []);
      return change.item.terms.filter((term) => !had.has(term));
    }),
  );
  const sentences: string[] = [];
  for (const change of changes) {
    if (change.type !== 'update') continue;
    const name = dataset.itemOf(change.ref).terms[0]!;
    const isSucceeded = arriving.has(name) || change.ref.terms.includes(change.item.terms[0]!);
    if (isSucceeded && !change.item.terms.includes(name))
      sentences.push(`The item that ${quote(name.trim())} left is now named ${quote(nameOf(change.item))}.`);
  }
  for (const term of arriving) {
    const others = rivalsOver(dataset, term, changes).filter((ref) => !changed.has(ref));
    if (others.length > 0)
      sentences.push(`${quote(term.trim())} is still shared with ${quoteAll(namesOf(dataset, others))}.`);
  }
  for (const change of changes) {
    if (change.type === 'remove') continue;
    for (const term of change.item.terms.filter((each) => arriving.has(each))) {
      const cas = asLookedUp(dataset, term);
      if (cas === term || spellingsOf(change.item, cas, dataset.policy).length > 0) continue;
      const names = quoteAll(namesOf(dataset, ownersOf(dataset, cas)));
      sentences.push(
        `A lookup of ${quote(term)} no longer finds ${names}, whose CAS number has these digits.`,
      );
    }
  }
  return sentences.slice(0, MOST_SENTENCES);
}

/** An engine's rules may all lead to one target, so there a term is shared only by the rules that apply to it. */
function rivalsOver(dataset: Dataset, term: string, changes: readonly Change<Entry>[]): readonly Entry[] {
  const owners = claimantsOf(dataset, term);
  if (!hasEffects(dataset)) return owners;
  const appliesToIt = ({ terms, direction }: RecordItem): boolean =>
    (typeof direction === 'object' ? inputsOf({ terms, direction }) : terms).includes(term);
  if (!changes.some((change) => change.type !== 'remove' && appliesToIt(change.item))) return [];
  const records = effectsOf(dataset).recordsFor(dataset.policy.keyOf(term));
  return owners.filter((owner) => records.some(({ entry }) => entry === owner));
}

/** A sentence on a new rule that the steps write as one-way, because that is usual in its list and not because it was asked for. */
export function* directionGivenBy(
  dataset: Dataset,
  changes: readonly EntryChange[],
  steps: readonly Step[],
): Work<string[]> {
  const item: RecordItem | undefined = changes.find((change) => change.type === 'create')?.item;
  if (!item || item.direction || !choosesDirections(dataset)) return [];
  const edits = new Map(
    steps.flatMap((step) => (step.type === 'edit' ? [[step.path, step.edits] as const] : [])),
  );
  const { added } = yield* dataset.source.preview(new Map(), edits);
  const written = added
    .filter(isRecord)
    .findLast(
      ({ terms }) => terms.length === item.terms.length && item.terms.every((term) => terms.includes(term)),
    );
  if (!written?.direction) return [];
  const rule = quote(ruleTextOf(written, dataset.info));
  return [
    `The new rule is ${rule}, since the list's rules are mostly one-way. To have each of its terms find every other, make the rule two-way.`,
  ];
}
