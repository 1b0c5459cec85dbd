import { count, quoteAll } from '../../base/wording';
import { ReadOnlyWorkbookError, RefusedWriteError } from '../../model/files';
import type { Format } from '../../model/format';
import type { SourceView } from '../../model/list';
import { describeSheet, SHEET_DELIMITER } from '../../model/sheet';
import { csv } from '../table';
import { looksLikeList } from '../table/schema';
import { withErrorCells } from './error-cells';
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

  async unpack(path, bytes, { at, asShown, fits = (text) => looksLikeList({ text, isTsv: false }) }) {
    return chosenSheet(path, await readWorkbook(path, bytes, asShown), { at, fits });
  },
  readerFor: (source, path, content) =>
    withErrorCells(content, (blanked) => csv.readerFor(asTable(source), path, blanked)),

  findLists(source) {
    const { infos, faults } = csv.findLists(asTable(source));
    const sheet = source.file(source.path)?.sheet;
    if (!sheet) return { infos, faults };
    return {
      infos: infos.map((info) => ({
        ...info,
        guess: [describeSheet(sheet), info.guess].join('; '),
      })),
      faults,
    };
  },
  ownValuesOf: (record) => csv.ownValuesOf!(record),
  optionsFor: (source) => ['at', ...csv.optionsFor(source).filter((option) => option !== 'delimiter')],

  surroundingsOf(source, info) {
    const { leftOut, ...surroundings } = csv.surroundingsOf(asTable(source), info);
    const { others = [], errors = [] } = source.file(source.path)?.sheet ?? {};
    const sheets = others.length > 0 ? [`the sheet${others.length > 1 ? 's' : ''} ${quoteAll(others)}`] : [];
    const cells =
      errors.length > 0 ? [`${count(errors.length, 'cell')} with an error or with no saved result`] : [];
    return { ...surroundings, verbatim: undefined, leftOut: [...leftOut, ...cells, ...sheets] };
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
