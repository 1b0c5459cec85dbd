import { quote, quoteAll } from '../../base/wording';
import { done } from '../../base/work';
import { claimantsOf, ownersOf } from '../../model/catalog';
import { compareEntries, firstRecordOf, listEachOther, termSpan } from '../../model/entry';
import { nameOf, spellingsOf } from '../../model/item';
import type { List } from '../../model/list';
import { merge, removeTerm } from '../../model/operations';
import { type Entry, termIn } from '../../model/record';
import type { Fix, ListRule } from '../../model/rule';
import { lowerKey } from '../../model/terms';
import { type Clash, clashesOver, describeClash, isInOtherRowsToo } from '../mapping/clashes';
import { decidingFacts } from './difference';
import { isReportedAsPlaceholder } from './placeholder-term';
import { isReportedAsChain } from './rule-chain';
import { isThesaurus } from './thesaurus';

const MOST_LINKS = 10;
/** Each partner adds two fixes to the menu. */
const MOST_MERGE_PARTNERS = 3;

export const sharedTerm: ListRule = {
  scope: 'list',
  name: 'shared-term',
  severity: 'error',

  suspects: (list) => done(isThesaurus(list) ? [] : list.entriesThatShare()),
  check(entry, report, list) {
    if (isThesaurus(list)) return;
    const halves = otherHalvesOf(entry, list);
    for (const half of halves)
      if (compareEntries(half, entry) < 0) report(0, driftBetween(entry, half, list));
    const reported = new Set<Clash>();
    for (const [at, term] of entry.terms.entries()) {
      const owners = claimantsOf(list, term);
      if (owners.length < 2 || owners.every((owner) => owner === entry || halves.includes(owner))) continue;
      if (isReportedAsPlaceholder(list, term) || isReportedAsChain(list, term)) continue;
      const clashes = clashesOver(list, term, owners);
      if (clashes) {
        const clash = clashes.get(entry);
        if (clash && !reported.has(clash)) report(termIn(clash.record, 1), describeClash(clash));
        if (clash) reported.add(clash);
        continue;
      }
      // Many plain lists have each name among its synonyms too, and once is enough.
      if (list.info.mayOverlap && at > 0 && term === entry.terms[0]) continue;
      const names = quoteAll(firstOthers(owners, entry, MOST_LINKS).map(nameOf), owners.length - 1);
      const others = owners.length > 2 ? 'other items' : 'another item';
      const other = firstOthers(owners, entry, 1)[0]!;
      const facts = decidingFacts(entry, other, owners.length > 2 ? 'The first' : 'That one', list.policy);
      const message = [`${quote(term.trim())} also refers to ${others}: ${names}.`, ...facts].join(' ');
      const isHardToFind =
        [nameOf(entry), term].map(lowerKey).includes(lowerKey(nameOf(other))) ||
        (list.info.parts !== undefined && firstRecordOf(other).file !== firstRecordOf(entry).file);
      const rivalAt = list.positionOfShared(list.policy.keyOf(term), other);
      report(at, message, isHardToFind ? termSpan(other, rivalAt) : undefined);
    }
  },
  related: ({ ref: entry, term }, list) =>
    firstOthers(ownersOf(list, term), entry, MOST_LINKS).map((other) => {
      const at = list.positionOfShared(list.policy.keyOf(term), other);
      const message = `${quote(other.terms[at]!.trim())} in ${quote(nameOf(other))}`;
      return { ...termSpan(other, at), message };
    }),

  fixes({ ref: entry, term }, list) {
    const others = ownersOf(list, term).filter((owner) => owner !== entry);
    // These fixes go by names, and would change the rows of other contexts too.
    if (isInOtherRowsToo(list, term, [entry, ...others])) return [];
    const merging = (dominant: Entry, absorbed: Entry, title: string): Fix => ({
      title,
      changes: (options) => merge(list, dominant, [absorbed], options),
    });
    // An item's only term cannot be taken from it: that would delete the item, which is what merging is for.
    const removing = (entries: Entry[], title: string): Fix[] =>
      entries.some((from) => spellingsOf(from, term, list.policy).length === from.terms.length)
        ? []
        : [{ title, changes: () => removeTerm(list, term, entries) }];
    return [
      ...others.slice(0, MOST_MERGE_PARTNERS).flatMap((other) => {
        const [name, otherName] = [quote(nameOf(entry)), quote(nameOf(other))];
        const here = name === otherName ? 'this item' : name;
        const there = name === otherName ? `the other ${otherName}` : otherName;
        return [
          merging(other, entry, `Merge ${here} into ${there}`),
          merging(entry, other, `Merge ${there} into ${here}`),
        ];
      }),
      ...removing([entry], `Remove ${quote(term.trim())} here`),
      ...removing(others, `Keep ${quote(term.trim())} only here`),
    ];
  },
};

/** The entries that would mirror this one, but for some of their synonyms. Such a pair is one problem. */
function otherHalvesOf(entry: Entry, list: List): Entry[] {
  if (!list.info.mayOverlap || firstRecordOf(entry).grouping) return [];
  const others = firstOthers(claimantsOf(list, entry.terms[0]!), entry, MOST_LINKS);
  const isMutual = (other: Entry): boolean =>
    firstOthers(claimantsOf(list, other.terms[0]!), other, MOST_LINKS).includes(entry);
  return others.filter((other) => isMutual(other) && listEachOther(entry, other, list.policy.keyOf));
}

function driftBetween(entry: Entry, other: Entry, { policy: { keyOf } }: List): string {
  const onlyIn = (one: Entry, rest: Entry): string[] => {
    const keys = new Set(rest.terms.map(keyOf));
    const terms = one.terms.filter((term) => !keys.has(keyOf(term)));
    return terms.length > 0 ? [`only ${quote(nameOf(one))} has ${quoteAll(terms)}`] : [];
  };
  const differences = [...onlyIn(entry, other), ...onlyIn(other, entry)].join(', and ');
  return `${quote(nameOf(entry))} and ${quote(nameOf(other))} list each other${differences && `, but ${differences}`}. If they mean the same, merge them.`;
}

function firstOthers(owners: readonly Entry[], entry: Entry, most: number): Entry[] {
  return owners
    .slice(0, most + 1)
    .filter((owner) => owner !== entry)
    .slice(0, most);
}
