import { quote, quoteAll } from '../../base/wording';
import { done } from '../../base/work';
import { claimantsOf } from '../../model/catalog';
import { endsOfChain } from '../../model/chains';
import { hasEffects, respellingsOf } from '../../model/effects';
import { termSpan } from '../../model/entry';
import { nameOf } from '../../model/item';
import type { List } from '../../model/list';
import { type Entry, isPair } from '../../model/record';
import { type ListRule, readsAs } from '../../model/rule';
import { mapsBetweenLists } from '../mapping/clashes';
import { standsInForSharedTerm } from './stand-in';
import { isThesaurus } from './thesaurus';

/** For aliases and mappings. Solr's rules have their own version. */
export const ruleChain: ListRule = {
  scope: 'list',
  name: 'rule-chain',
  severity: 'error',
  appliesTo: (list) => !hasEffects(list),
  isMendable: true,

  suspects: (list) => done(list.derived(isMapping) ? list.entriesThatShare() : []),
  check(entry, report, list) {
    const name = nameOf(entry);
    const next = nextInChain(name, list);
    if (next?.from !== entry || !isReportedAsChain(list, name)) return;
    const [end] = endsOf(name, list);
    const start = `${quoteAll(entry.terms.slice(1))} ${entry.terms.length > 2 ? 'point' : 'points'} at ${quote(name)}`;
    const rest = end
      ? `. A lookup takes one step only, so point at ${quote(end)}, where the chain ends.`
      : ', and so on in a loop. Choose one name, and remove the entry that maps it to another.';
    report(0, `${start}, which itself points at ${quote(nameOf(next.to))}${rest}`);
  },
  related({ term }, list) {
    const { to } = nextInChain(term, list)!;
    const at = list.positionOfShared(list.policy.keyOf(term), to);
    return [{ ...termSpan(to, at), message: `${quote(term)} points at ${quote(nameOf(to))}` }];
  },

  titleForAll: (amount) => `Point all ${amount} chains at their ends`,
  fixes({ ref, term }, list) {
    const [end] = endsOf(term, list);
    if (end === undefined) return [];
    return [
      {
        title: `Point ${quoteAll(ref.terms.slice(1))} at ${quote(end)}`,
        safety: 'unsafe',
        changes: () =>
          ref.records.flatMap((record) =>
            respellingsOf(ref, record, (_, at) => (at === 0 ? [end] : undefined)),
          ),
      },
    ];
  },
};

/** Whether the term is shared only in that it is a link of a chain, which this rule reports. */
export function isReportedAsChain(list: List, term: string): boolean {
  return nextInChain(term, list) !== undefined && standsInForSharedTerm(ruleChain.name, term, list);
}

function endsOf(term: string, list: List): string[] {
  return endsOfChain(term, list, (_, spelling) => {
    const next = nextInChain(spelling, list)?.to;
    return next && new Map([[list.policy.keyOf(nameOf(next)), nameOf(next)]]);
  });
}

/** The item that a term names, and the one other item to which the term is mapped. */
function nextInChain(term: string, list: List): { from: Entry; to: Entry } | undefined {
  const owners = claimantsOf(list, term);
  if (owners.length !== 2 || hasEffects(list) || !list.derived(isMapping)) return undefined;
  const { keyOf } = list.policy;
  const key = keyOf(term);
  const [from, to] = [true, false].map((isName) =>
    owners.find(({ terms }) => (keyOf(terms[0]!) === key) === isName),
  );
  if (!from || !to || ![from, to].every(({ records }) => isPair(records[0]!))) return undefined;
  // A term that is mapped to itself too has two meanings, which is a conflict.
  const isOnlyTarget = from.records.every(({ terms }) => terms.length === 2 && keyOf(terms[1]!) !== key);
  return isOnlyTarget ? { from, to } : undefined;
}

/** A table with a row for each term has pairs too, but says only what belongs together. */
function isMapping(list: List): boolean {
  return readsAs(list, 'aliases', 'mapping', 'records') && !mapsBetweenLists(list) && !isThesaurus(list);
}
