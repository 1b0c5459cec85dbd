import { quote } from '../../base/wording';
import { ELEMENT_WORD } from '../../model/elements';
import { update } from '../../model/operations';
import { type FileRecord, termIn } from '../../model/record';
import type { ItemRule } from '../../model/rule';
import { scanRow } from './csv/rows';
import { isTable, schemaIn } from './read/reader';

const CATION = new RegExp(
  String.raw`^(?:${ELEMENT_WORD}|(?:di|tri)?(?:azanium|ammonium)|hydron)(?:\(\d?\+\))?$`,
  'i',
);
/** Of the words in -ite, only those of acids: graphite is a synonym of carbon. */
const ANION = /^[^\sA-Z]*(?:ate|ide|(?:chlor|brom|nitr|sulf|selen|phosph|arsen)ite|\(\d?-\))$/;
/** `chlorine;chloride` are two words for one thing, where a salt has two different parts. */
const STEM_LENGTH = 4;

/** PubChem writes the parts of a salt with a `;` between them, which a cell takes for the end of a synonym. */
export const splitTerm: ItemRule = {
  scope: 'item',
  name: 'split-term',
  severity: 'warning',

  check({ records }, report) {
    for (let nth = 0; nth < records.length; nth++) {
      const record = records[nth]!;
      for (let at = 1; at < record.terms.length - 1; at++) {
        const parts = partsFrom(record, at);
        if (parts.length < 2) continue;
        const term = parts.join(';');
        const { end } = termIn(record, at + parts.length - 1);
        const message = `${quote(term)} looks like one name, but is read as ${String(parts.length)} synonyms. Write "\\;" within a name, or "; " between two.`;
        report({ ...termIn(record, at), end, term }, message);
        at += parts.length - 1;
      }
    }
  },
  fixes({ ref, term }, list) {
    const item = list.itemOf(ref);
    const [first, ...rest] = term.split(';');
    const terms = item.terms.flatMap((one, at) =>
      at === 0 ? one : one === first ? term : rest.includes(one) ? [] : one,
    );
    const joined = { ...item, terms: terms.includes(term) ? terms : [...terms, term] };
    return [{ title: `Make ${quote(term)} one synonym`, changes: () => [update(ref, joined)] }];
  },
};

const NO_PARTS: readonly string[] = [];

/** A cation with the anions that follow it, each after a bare `;`. */
function partsFrom(record: FileRecord, at: number): readonly string[] {
  const cation = record.terms[at]!;
  // A lean record reads its row again to give an offset, so the term is looked at first.
  if (!CATION.test(cation) || !touchesNext(record, at)) return NO_PARTS;
  const stem = cation.slice(0, STEM_LENGTH).toLowerCase();
  let last = at;
  for (; isJoinedToNext(record, last); last++) {
    const next = record.terms[last + 1]!;
    if (!ANION.test(next) || next.startsWith(stem)) break;
  }
  return record.terms.slice(at, last + 1);
}

function touchesNext({ text, termOffsets }: FileRecord, at: number): boolean {
  const end = termOffsets[2 * at + 1]!;
  return termOffsets[2 * at + 2] === end + 1 && text[end] === ';';
}

/** A `;` may also be what divides the cells. */
function isJoinedToNext(record: FileRecord, at: number): boolean {
  const { text, termOffsets, file } = record;
  if (!touchesNext(record, at) || !isTable(file)) return false;
  return !scanRow(text, 0, schemaIn(file)).cellStarts.includes(termOffsets[2 * at + 2]!);
}
