import { addTo } from '../../../base/collections';
import { quote } from '../../../base/wording';
import { done, forEach, map, type Work } from '../../../base/work';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { canHaveConfig, withoutDismissed } from '../../../engine/edit/config-edits';
import { type DuplicatePair, duplicatesIn } from '../../../matching/duplicates/find-duplicates';
import { claimantsOf, listingOnly, ownersOf } from '../../../model/catalog';
import { nameOf } from '../../../model/item';
import type { Entry } from '../../../model/record';
import { successorOf } from '../../language/target';
import type { Case, CaseSource, Choice, Group } from '../case';
import { comparedAt } from './conflict';
import { mergeChoices } from './merging';

export const DUPLICATES: Group = {
  id: 'duplicates',
  title: 'Likely duplicates',
  icon: 'duplicate',
  rank: 25,
};

type Pair = DuplicatePair<Entry>;

/** The search is slow, so between two searches the pairs that it found are followed through the edits. */
export function duplicateCases(): CaseSource {
  const found = new Map<string, readonly Pair[]>();
  return {
    search: {
      group: DUPLICATES,
      *run({ datasets }) {
        // An edit replaces entries and changes none, so a list of them holds still.
        for (const dataset of datasets)
          found.set(dataset.info.list, yield* duplicatesIn(listingOnly(dataset, [...dataset.refs()])));
      },
    },
    *cases(source) {
      const cases: Case[][] = [];
      for (const dataset of source.datasets) {
        const pairs = withoutDismissed(dataset, yield* standing(dataset, found.get(dataset.info.list) ?? []));
        cases.push(yield* map(pairs, (pair) => caseOf(source, dataset, pair)));
      }
      return cases.flat();
    },
  };
}

/** Two items that share a term are a conflict, and are asked about as that. */
function* standing(dataset: Dataset, pairs: readonly Pair[]): Work<Pair[]> {
  const current: Pair[] = [];
  const partners = new Map<Entry, Entry[]>();
  yield* forEach(pairs, (pair) => {
    const [first, second] = [pair.first, pair.second].map((old) =>
      successorOf(dataset, old, ownTerm(dataset, old)),
    );
    if (
      !first ||
      !second ||
      first === second ||
      first.terms.some((term) => claimantsOf(dataset, term).includes(second))
    )
      return;
    // A merge can make one pair of two.
    if (partners.get(first)?.includes(second) || partners.get(second)?.includes(first)) return;
    addTo(partners, first, second);
    current.push({ ...pair, first, second });
  });
  return current;
}

function caseOf(source: Source, dataset: Dataset, { first, second, reason }: Pair): Case {
  const entries = [first, second];
  return {
    id: `${DUPLICATES.id}\n${dataset.info.list}\n${nameOf(first)}\n${nameOf(second)}`,
    group: DUPLICATES,
    label: nameOf(first),
    note: nameOf(second),
    stillStands: () =>
      source.datasets.includes(dataset) &&
      entries.every((entry) => ownersOf(dataset, nameOf(entry)).includes(entry)),
    examine: () =>
      done({
        message: reason,
        dataset,
        compared: entries.map((entry) => comparedAt(entry, termInReason(entry, reason))),
        choices: [
          ...mergeChoices(dataset, entries),
          ...(canHaveConfig(source) ? [distinctChoice(dataset, entries)] : []),
        ],
      }),
  };
}

function distinctChoice(dataset: Dataset, entries: readonly Entry[]): Choice {
  return {
    title: 'They are different',
    kind: 'distinct',
    key: 'd',
    effect() {
      const terms = entries.map((entry) => ownTerm(dataset, entry));
      return { type: 'setting', keys: ['distinct'], value: terms, terms };
    },
  };
}

function termInReason({ terms }: Entry, reason: string): string {
  return terms.find((term) => reason.includes(quote(term.trim()))) ?? terms[0]!;
}

/** A term that refers to one item alone, if the entry has any. */
function ownTerm(dataset: Dataset, entry: Entry): string {
  return entry.terms.find((term) => ownersOf(dataset, term).length === 1)?.trim() ?? nameOf(entry);
}
