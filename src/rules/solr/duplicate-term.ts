import { addTo, ensure } from '../../base/collections';
import { quote } from '../../base/wording';
import type { List } from '../../model/list';
import type { FileRecord } from '../../model/record';
import type { ItemRule } from '../rule';
import { termIn } from './places';
import { holdsRules } from './rule-set';

/** Up to here, comparing every pair is quicker than building a map. */
const FEW_TERMS = 16;

/** In a rule, it is the engine that says what is the same term, and a term may well stand once on each side. */
export const duplicateInRule: ItemRule = {
  scope: 'item',
  name: 'duplicate-term',
  severity: 'warning',
  appliesTo: holdsRules,

  check({ records }, report, list) {
    for (const rule of records) {
      visitDuplicates(rule, list, (at, first) => {
        const [term, original] = [rule.terms[at]!, rule.terms[first]!];
        report(
          termIn(rule, at),
          term === original
            ? `${quote(term)} is listed twice in this rule.`
            : `To the search engine, ${quote(term)} is the same as ${quote(original)} in this rule.`,
        );
      });
    }
  },

  fixes({ ref, term }, list, record) {
    const { positions, count } = duplicatesIn(record, list);
    // `a, a` keeps another rule from taking `a` away, and `a` alone does not.
    const leavesOne = record.terms.length - count === 1;
    return [
      {
        title: 'Remove the duplicate',
        safety: leavesOne ? 'unsafe' : 'safe',
        changes: () =>
          positions.get(term)!.map((at) => ({ type: 'respell', ref, record, at, spellings: [] })),
      },
    ];
  },
};

function visitDuplicates(
  { terms, targets = 0 }: FileRecord,
  { policy }: List,
  visit: (at: number, first: number) => void,
): void {
  const forms = terms.map((term) => policy.analyzer!.formOf(term));
  const firsts = forms.length > FEW_TERMS ? new Map<string, number>() : undefined;
  for (let at = 0; at < forms.length; at++) {
    if (at === targets) firsts?.clear();
    const form = forms[at]!;
    const first = firsts ? ensure(firsts, form, () => at) : forms.indexOf(form, at < targets ? 0 : targets);
    if (first < at) visit(at, first);
  }
}

interface Duplicates {
  readonly positions: Map<string, number[]>;
  count: number;
}

const knownDuplicates = (): Map<FileRecord, Duplicates> => new Map();

/** Fix-all asks once for each of them, and a generated rule may have thousands. */
function duplicatesIn(rule: FileRecord, list: List): Duplicates {
  return ensure(list.derived(knownDuplicates), rule, () => {
    const duplicates: Duplicates = { positions: new Map(), count: 0 };
    visitDuplicates(rule, list, (at) => {
      addTo(duplicates.positions, rule.terms[at]!, at);
      duplicates.count++;
    });
    return duplicates;
  });
}
