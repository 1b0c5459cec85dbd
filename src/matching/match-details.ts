/** What `--add` tells of a match, besides the item's name. */
import type { JsonValue } from '../base/json-value';
import { quote, quoteAll } from '../base/wording';
import type { Dataset } from '../engine/dataset/dataset';
import { type AddedValue, foldLabel } from '../formats';
import { casNumbersOf } from '../model/cas';
import { asLookedUp, ownersOf, placeIn } from '../model/catalog';
import { SynListError } from '../model/errors';
import type { Entry } from '../model/record';
import { valuesOfRecord } from './attributes';
import { remembering } from './remembering';
import type { Match } from './resolve/matcher';
import { areCaseVariants, areVariants } from './text/variants';

/** It is `null` where nothing matched. */
export type Detail = (input: string, match: Match<Entry>) => AddedValue;

/** `name` is `score`, `term`, `cas` or the key of an attribute. */
export function detailNamed(dataset: Dataset, name: string): Detail {
  if (name === 'score')
    return (_, match) => (match.ref ? Number((chosenIn(match)?.score ?? 1).toFixed(3)) : null);
  if (name === 'term') return (input, match) => chosenIn(match)?.term.trim() ?? termOf(dataset, input, match);
  const key = name === 'cas' ? undefined : attributeNamed(dataset, name);
  const valuesOf = remembering((entry: Entry) =>
    distinct(
      key === undefined
        ? casNumbersOf(entry.terms)
        : entry.records.map((record) => valuesOfRecord(dataset, record).get(key) ?? ''),
    ),
  );
  return (_, { ref }) => {
    const values = ref ? valuesOf(ref) : [];
    return values.length > 1 ? values.map(String) : (values[0] ?? null);
  };
}

function chosenIn({ ref, candidates }: Match<Entry>): Match<Entry>['candidates'][number] | undefined {
  return candidates.find((candidate) => candidate.ref === ref);
}

function termOf(dataset: Dataset, input: string, { ref }: Match<Entry>): string | null {
  if (!ref) return null;
  const term = asLookedUp(dataset, input);
  if (ownersOf(dataset, term).includes(ref)) return placeIn(dataset, ref, term).term.trim();
  const variants = [areVariants, areCaseVariants].flatMap((areAlike) =>
    ref.terms.filter((own) => areAlike(input, own, dataset.policy)),
  );
  return variants[0]?.trim() ?? null;
}

function attributeNamed(dataset: Dataset, name: string): string {
  const keys = new Set<string>();
  for (const { records } of dataset.refs()) {
    for (const record of records) for (const key of valuesOfRecord(dataset, record).keys()) keys.add(key);
    if (keys.has(name)) return name;
  }
  const key = [...keys].find((other) => foldLabel(other) === foldLabel(name));
  if (key !== undefined) return key;
  throw new SynListError(
    `No item has the attribute ${quote(name)}. Choose from ${quoteAll(['score', 'term', 'cas', ...keys])}.`,
  );
}

/** An item in several rows may have a value in each, such as an id for each context. */
function distinct(values: readonly JsonValue[]): (string | number)[] {
  const cells = values
    .flat()
    .map((value) => (typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value)));
  return [...new Set(cells)].filter((cell) => cell !== '');
}
