import { quote, quoteAll } from '../../base/wording';
import { done } from '../../base/work';
import { ownersOf } from '../../model/catalog';
import { hasEffects } from '../../model/effects';
import { attributePlaceOf, bodySpan, compareEntries } from '../../model/entry';
import { nameOf } from '../../model/item';
import type { List } from '../../model/list';
import { merge } from '../../model/operations';
import { isPlaceholderIn } from '../../model/placeholders';
import type { Entry } from '../../model/record';
import type { ListRule } from '../../model/rule';

const MOST_LINKS = 10;
/** A value that more items have stands for "unknown", or for a class of things. */
const MOST_HOLDERS = 20;

export const sharedIdentifier: ListRule = {
  scope: 'list',
  name: 'shared-identifier',
  severity: 'warning',
  // The id of a search engine's record is the concern of `duplicate-key`.
  appliesTo: (list) => !hasEffects(list),

  suspects: (list) => done([...list.identifiers.shared()].flatMap(({ refs }) => [...refs])),
  check(entry, report, list) {
    const shared = list.identifiers
      .sharedAmong(entry.attributes)
      .filter(({ refs }) => refs.size <= MOST_HOLDERS);
    for (const { key, value, refs } of shared) {
      // One report for each further holder is enough, however many identifiers it has.
      const earlier = [...refs].filter((other) => compareEntries(other, entry) < 0).sort(compareEntries);
      if (earlier.every((other) => haveTermInCommon(entry, other, list))) continue;
      const record = entry.records.find(({ attributes }) => attributes.has(key))!;
      report(
        { ...attributePlaceOf(record, key), term: value },
        `${quote(nameOf(entry))} has the same ${quote(key)} as ${quoteAll(earlier.map(nameOf))}: ${quote(value)}. Merge the items if they are one thing, or correct the value.`,
      );
      return;
    }
  },
  related: ({ ref, term }, list) =>
    othersWith(term, ref, list).map((other) => ({
      ...bodySpan(other),
      message: `${quote(term)} in ${quote(nameOf(other))}`,
    })),
  fixes: ({ ref, term }, list) =>
    othersWith(term, ref, list).map((other) => ({
      title: `Merge ${quote(nameOf(ref))} into ${quote(nameOf(other))}`,
      changes: (options) => merge(list, other, [ref], options),
    })),
};

/** Then `shared-term` has asked already whether they are one thing. */
function haveTermInCommon({ terms }: Entry, other: Entry, list: List): boolean {
  return terms.some((term) => ownersOf(list, term).includes(other) && !isPlaceholderIn(list, term));
}

function othersWith(value: string, entry: Entry, { identifiers }: List): Entry[] {
  const refs = identifiers.sharedAmong(entry.attributes).find((shared) => shared.value === value)?.refs ?? [];
  return [...refs]
    .filter((other) => other !== entry)
    .sort(compareEntries)
    .slice(0, MOST_LINKS);
}
