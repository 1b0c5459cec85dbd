import { quoteAll } from '../../base/wording';
import { ReadOnlyWorkbookError, RefusedWriteError } from '../../model/files';
import type { SourceView } from '../../model/list';
import { describeSheet, SHEET_DELIMITER } from '../../model/sheet';
import type { Format } from '../format';
import { csv } from '../table';
import { looksLikeList } from '../table/plan';
import { readWorkbook } from './read-workbook';
import { chosenSheet } from './sheet-text';

/** One sheet of a workbook, read as a table. It is never written: its styles, formulas and other sheets would be lost. */
export const xlsx: Format = {
  name: 'xlsx',
  endings: ['.xlsx'],
  languages: [],
  isEditable: false,
  isLossless: false,
  rules: csv.rules,
  shapes: csv.shapes,
  exportStyles: [],
  // To tell would mean to unpack it.
  recognises: () => Promise.resolve(false),

  async unpack(path, bytes, { at, fits = (text) => looksLikeList({ text, isTsv: false }) }) {
    return chosenSheet(path, await readWorkbook(path, bytes), { at, fits });
  },
  readerFor: (source, path, content) => csv.readerFor(asTable(source), path, content),

  findLists(source) {
    const { headers, faults } = csv.findLists(asTable(source));
    const sheet = source.file(source.path)?.sheet;
    if (!sheet) return { headers, faults };
    return {
      headers: headers.map((header) => ({
        ...header,
        guess: [describeSheet(sheet), header.guess].join('; '),
      })),
      faults,
    };
  },
  ownValuesOf: (record) => csv.ownValuesOf!(record),
  optionsFor: (source) => ['at', ...csv.optionsFor(source).filter((option) => option !== 'delimiter')],

  surroundingsOf(source, header) {
    const { leftOut, ...surroundings } = csv.surroundingsOf(asTable(source), header);
    const { others = [] } = source.file(source.path)?.sheet ?? {};
    const sheets = others.length > 0 ? [`the sheet${others.length > 1 ? 's' : ''} ${quoteAll(others)}`] : [];
    return { ...surroundings, verbatim: undefined, leftOut: [...leftOut, ...sheets] };
  },

  write({ path }) {
    throw new ReadOnlyWorkbookError(path);
  },
  export(_contents, { path }) {
    throw new RefusedWriteError(
      path,
      'a workbook is never written. Write a .csv file, which any spreadsheet program opens.',
    );
  },
};

function asTable(source: SourceView): SourceView {
  const options = { ...source.options, delimiter: SHEET_DELIMITER };
  return Object.create(source, { options: { value: options } }) as SourceView;
}
