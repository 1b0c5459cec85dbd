import { quote } from '../../../base/wording';
import { finish } from '../../../base/work';
import { respellingsOf } from '../../../model/effects';
import { compareEntries } from '../../../model/entry';
import type { List } from '../../../model/list';
import { type Entry, type FileRecord, termIn } from '../../../model/record';
import type { Fix, ItemRule, ListRule, Rule } from '../../../model/rule';
import { removalFromRule } from '../../../model/removal';
import { type Erasure, LuceneAnalyzer } from '../analyzer';

/** Elasticsearch's usual one, and so the one to warn of where nobody has named the analyzer. */
const STANDARD = new LuceneAnalyzer({ chains: [{ steps: [{ type: 'tokenizer', name: 'standard' }] }] });

const erasedTerm: ItemRule = {
  scope: 'item',
  name: 'erased-term',
  severity: 'warning',
  appliesTo: ({ info }) => info.analysis !== undefined,

  check({ records }, report, list) {
    for (const record of records) {
      for (let at = 0; at < record.terms.length; at++) {
        const message = list.policy.analyzer!.objectionTo?.(record.terms[at]!);
        if (message !== undefined) report(termIn(record, at), message);
      }
    }
  },

  fixes({ ref, term }, list, record) {
    const replacing = (title: string, spellings: string[]): Fix => ({
      title,
      changes: () => respellingsOf(ref, record, (other) => (other === term ? spellings : undefined)),
    });
    const rest = erasureOf(term, list)?.rest.join(' ');
    return [
      ...(rest ? [replacing(`Write ${quote(rest)}`, [rest])] : []),
      removalFromRule({ ref, term }, record),
    ];
  },
};

/** One term that works shows that the analyzer keeps symbols, so the first asks for all, until the user has a say. */
const presumablyErasedTerm: ListRule = {
  ...erasedTerm,
  scope: 'list',
  appliesTo: ({ info }) => info.analysis !== undefined && info.analysis.analyzer === undefined,

  suspects: (list) => list.select(hasSymbols),
  check(entry, report, list) {
    const found = symbolsIn(entry).filter(([{ terms }, at]) => !erasureOf(terms[at]!, list));
    if (found.length === 0) return;
    const { rules, accept } = list.config;
    const wantsEach = rules.has(erasedTerm.name) || accept.has(erasedTerm.name);
    if (!wantsEach && entry !== list.derived(firstWithSymbols)) return;
    for (const [record, at] of wantsEach ? found : found.slice(0, 1))
      report(
        termIn(record, at),
        `The standard analyzer leaves nothing of ${quote(record.terms[at]!)}, and a search engine that uses it will not start. Set "analyzer" to "standard" to see each such term, or to "whitespace" if yours keeps symbols.`,
      );
  },
};

export const ERASED_TERM: readonly Rule[] = [erasedTerm, presumablyErasedTerm];

function erasureOf(term: string, { policy: { analyzer } }: List): Erasure | undefined {
  return analyzer instanceof LuceneAnalyzer ? analyzer.erasureOf(term) : undefined;
}

function hasSymbols(entry: Entry): boolean {
  return entry.terms.some((term) => STANDARD.erasureOf(term)) && symbolsIn(entry).length > 0;
}

/** In a line that is misread, a stray sign may be no term at all. */
function symbolsIn({ records }: Entry): [FileRecord, number][] {
  return records
    .filter(({ faults }) => faults.every(({ isLoneTerm }) => isLoneTerm))
    .flatMap((record) =>
      record.terms.flatMap((term, at): [FileRecord, number][] =>
        STANDARD.erasureOf(term) ? [[record, at]] : [],
      ),
    );
}

function firstWithSymbols(list: List): Entry | undefined {
  return [...finish(list.select(hasSymbols))].sort(compareEntries)[0];
}
