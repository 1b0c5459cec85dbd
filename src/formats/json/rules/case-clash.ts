import { quote } from '../../../base/wording';
import { termSpan } from '../../../model/entry';
import { nameOf } from '../../../model/item';
import type { List } from '../../../model/list';
import { isShort } from '../../../model/policy';
import type { Entry } from '../../../model/record';
import type { ListRule } from '../../../model/rule';
import { exactKey } from '../../../model/terms';

const MOST_OWNERS_CONSULTED = 10;

/** Both Python packages ignore case in all flowables, where SynList keeps `Co` and `CO` apart. */
export const caseClash: ListRule = {
  scope: 'list',
  name: 'case-clash',
  severity: 'warning',
  appliesTo: ({ family, info }) =>
    family === 'flowables' && info.dialect?.startsWith('python') === true && !info.ignoreCase,
  *suspects(list) {
    return [...(yield* list.select(hasShortTerm)), ...list.entriesThatShare()];
  },
  check(entry, report, list) {
    const reader =
      list.info.dialect === 'python-synlist'
        ? 'SynList answers with one for both'
        : 'synonym_dict joins the two items on loading';
    for (const [at, term] of entry.terms.entries()) {
      const [rival] = rivalsOf(term, entry, list);
      if (!rival) continue;
      const other = `${quote(rival.term)}, a term of ${quote(nameOf(rival.entry))}`;
      report(at, `${quote(term.trim())} differs only in case from ${other}. Python's ${reader}.`);
    }
  },
  related: ({ ref: entry, term }, list) =>
    rivalsOf(term, entry, list).map((rival) => ({
      ...termSpan(rival.entry, rival.entry.terms.map(exactKey).indexOf(rival.term)),
      message: `${quote(rival.term)} in ${quote(nameOf(rival.entry))}`,
    })),
};

function hasShortTerm({ terms }: Entry): boolean {
  return terms.some(isShortTerm);
}

function isShortTerm(term: string): boolean {
  return isShort(term.trim());
}

function rivalsOf(written: string, own: Entry, list: List): { term: string; entry: Entry }[] {
  const key = exactKey(written);
  if (!isShort(key)) return otherFormulasLike(key, own, list);
  const casings = Array.from(key).reduce(
    (starts, letter) =>
      starts.flatMap((start) =>
        [...new Set([letter.toLowerCase(), letter.toUpperCase()])].map((next) => start + next),
      ),
    [''],
  );
  return casings
    .filter((term) => term !== key && isShort(term))
    .flatMap((term) =>
      list
        .ownersOfKey(term)
        .slice(0, 2)
        .flatMap((entry) => (entry === own ? [] : { term, entry })),
    );
}

/** Longer formulas that differ in case have one key. */
function otherFormulasLike(formula: string, own: Entry, list: List): { term: string; entry: Entry }[] {
  const { keyOf, isFormula } = list.policy;
  if (!isFormula(formula)) return [];
  const key = keyOf(formula);
  return list
    .ownersOfKey(key)
    .slice(0, MOST_OWNERS_CONSULTED)
    .flatMap((entry) => {
      const term = entry.terms
        .map(exactKey)
        .find((other) => other !== formula && keyOf(other) === key && isFormula(other));
      return entry === own || term === undefined ? [] : { term, entry };
    });
}
