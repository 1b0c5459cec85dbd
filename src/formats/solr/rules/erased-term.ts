import { quote } from '../../../base/wording';
import { respellingsOf } from '../../../model/effects';
import type { List } from '../../../model/list';
import { termIn } from '../../../model/record';
import type { Fix, ItemRule } from '../../../model/rule';
import { removalFromRule } from '../../../model/removal';
import { type Erasure, LuceneAnalyzer } from '../analyzer';

/** Elasticsearch's usual one, and so the one to warn of where nobody has named the analyzer. */
const STANDARD = new LuceneAnalyzer({ chains: [{ steps: [{ type: 'tokenizer', name: 'standard' }] }] });

export const erasedTerm: ItemRule = {
  scope: 'item',
  name: 'erased-term',
  severity: 'warning',
  appliesTo: ({ info }) => info.analysis !== undefined,

  check({ records }, report, list) {
    for (const record of records) {
      for (let at = 0; at < record.terms.length; at++) {
        const message = objectionTo(record.terms[at]!, list);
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

function erasureOf(term: string, { policy: { analyzer } }: List): Erasure | undefined {
  return analyzer instanceof LuceneAnalyzer ? analyzer.erasureOf(term) : undefined;
}

function objectionTo(term: string, list: List): string | undefined {
  const objection = list.policy.analyzer!.objectionTo?.(term);
  if (objection !== undefined || list.info.analysis!.analyzer || !STANDARD.erasureOf(term)) return objection;
  return `The standard analyzer leaves nothing of ${quote(term)}, and a search engine that uses it will not start. If yours keeps symbols, set "analyzer" to "whitespace".`;
}
