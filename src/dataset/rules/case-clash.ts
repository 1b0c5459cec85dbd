import { nameOf } from '../../core/item';
import { isShort } from '../../core/policy';
import { exactKey } from '../../core/terms';
import { quote } from '../../core/wording';
import { type Entry, termSpan } from '../../formats/block';
import type { Dataset } from '../dataset';
import type { Rule } from './rule';

/** Both Python packages ignore case in all flowables, where SynList keeps `Co` and `CO` apart. */
export const caseClash: Rule = {
  name: 'case-clash',
  severity: 'warning',
  appliesTo: ({ family, header }) =>
    family === 'flowables' && header.dialect !== 'synlist' && !header.ignoreCase,
  watches: ({ terms }) => terms.some((term) => isShort(term.trim())),
  checkEntry: (entry, dataset) =>
    entry.terms.flatMap((term, at) => {
      const [rival] = rivalsOf(term, entry, dataset);
      if (!rival) return [];
      const reader =
        dataset.header.dialect === 'python-synlist'
          ? 'SynList answers with one for both'
          : 'synonym_dict joins the two items on loading';
      const message = `${quote(term.trim())} differs only in case from ${quote(rival.term)}, a term of ${quote(nameOf(rival.entry))}. Python's ${reader}.`;
      return [{ at, message }];
    }),
  related: ({ entry, term }, dataset) =>
    rivalsOf(term, entry, dataset).map((rival) => ({
      file: rival.entry.file,
      ...termSpan(rival.entry, rival.entry.terms.map(exactKey).indexOf(rival.term)),
      message: `${quote(rival.term)} in ${quote(nameOf(rival.entry))}`,
    })),
};

function rivalsOf(written: string, own: Entry, dataset: Dataset): { term: string; entry: Entry }[] {
  const key = exactKey(written);
  if (!isShort(key)) return [];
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
      dataset
        .ownersOfKey(term)
        .slice(0, 2)
        .flatMap((entry) => (entry === own ? [] : { term, entry })),
    );
}
