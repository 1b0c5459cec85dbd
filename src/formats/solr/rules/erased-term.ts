import { quote, quoteAll } from '../../../base/wording';
import { Analyzer, type Erasure } from '../../../model/analysis/analyzer';
import type { List } from '../../../model/list';
import type { FileRecord } from '../../../model/record';
import type { Fix, ItemRule } from '../../../model/rule';
import { inputsOf, respellingsOf, targetsOf } from '../../../model/search-rule';
import { termIn } from './places';
import { holdsRules } from './rule-set';

/** Elasticsearch's usual one, and so the one to warn of where nobody has named the analyzer. */
const STANDARD = new Analyzer({ analyzer: 'standard' });
const STOPS = 'The search engine will not start';

export const erasedTerm: ItemRule = {
  scope: 'item',
  name: 'erased-term',
  severity: 'warning',
  appliesTo: holdsRules,

  check({ records }, report, list) {
    for (const rule of records) {
      for (let at = 0; at < rule.terms.length; at++) {
        const message = objectionTo(rule.terms[at]!, list);
        if (message !== undefined) report(termIn(rule, at), message);
      }
    }
  },

  fixes({ ref, term }, list, record) {
    const replacing = (title: string, spellings: string[]): Fix => ({
      title,
      changes: () => respellingsOf(ref, record, (other) => (other === term ? spellings : undefined)),
    });
    const rest = list.policy.analyzer!.erasureOf(term)?.rest.join(' ');
    return [
      ...(rest ? [replacing(`Write ${quote(rest)}`, [rest])] : []),
      canSpare(record, term)
        ? replacing(`Remove ${quote(term)}`, [])
        : { title: 'Remove the rule', changes: () => [{ type: 'drop', ref, record }] },
    ];
  },
};

function objectionTo(term: string, { info, policy }: List): string | undefined {
  const erasure = policy.analyzer!.erasureOf(term);
  if (erasure) return `${STOPS}: ${causeOf(term, erasure)}.`;
  if (info.analysis!.analyzer !== undefined || !STANDARD.erasureOf(term)) return undefined;
  return `The standard analyzer leaves nothing of ${quote(term)}, and a search engine that uses it will not start. If yours keeps symbols, set "analyzer" to "whitespace".`;
}

function causeOf(term: string, { stopWords, rest }: Erasure): string {
  if (stopWords.length === 0) return `the analyzer leaves nothing of ${quote(term)}`;
  if (rest.length === 0)
    return `${quote(term)} ${stopWords.length > 1 ? 'has only stop words' : 'is a stop word'}, so nothing is left of it`;
  const words = [...new Set(stopWords)];
  const subject = words.length > 1 ? `words ${quoteAll(words)} leave` : `word ${quoteAll(words)} leaves`;
  return `the stop ${subject} a hole in ${quote(term)}`;
}

/** Whether the rule would still do something without the term. */
function canSpare(rule: FileRecord, term: string): boolean {
  const left = (side: readonly string[]): string[] => side.filter((other) => other !== term);
  return (
    new Set(left(rule.terms)).size > 1 && left(inputsOf(rule)).length > 0 && left(targetsOf(rule)).length > 0
  );
}
