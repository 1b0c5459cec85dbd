import { lastAtMost } from '../../base/binary-search';
import { withoutUndefined } from '../../base/collections';
import { count, quote, quoteAll } from '../../base/wording';
import { type BlockReader, type Fault, START } from '../../model/block';
import { type FileContent, ReadOnlyWorkbookError } from '../../model/files';
import type { Format } from '../../model/format';
import { LeanRecord } from '../../model/lean-record';
import { FullRecord } from '../../model/record';
import type { SourceView } from '../../model/list';
import {
  chooseReading,
  type ExplainedReading,
  type Proposal,
  SUPPORT,
  type Verdict,
} from '../../model/reading';
import { describeSheet, type ErrorCell, type Sheet, SHEET_DELIMITER } from '../../model/sheet';
import { csv } from '../table';
import { exportTable } from '../table/export';
import { schemaIn } from '../table/read/reader';
import { looksLikeList } from '../table/schema';
import { readWorkbook } from './read-workbook';
import { chosenSheet } from './sheet-text';
import { packWorkbook } from './write-workbook';

/** One sheet of a workbook, read as a table. Only a new one is written: of one that exists, the styles, formulas and other sheets would be lost. */
export const xlsx: Format = {
  name: 'xlsx',
  endings: ['.xlsx'],
  languages: [],
  isEditable: false,
  isLossless: false,
  rules: csv.rules,
  shapes: csv.shapes,
  exportStyles: csv.exportStyles.map((style) => ({
    ...style,
    label: style.label.replace('CSV', 'Workbook'),
  })),

  // It is never recognised unasked, since to tell would mean to unpack it.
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
        verdict: info.verdict && inSheet(info.verdict, sheet),
      })),
      faults,
    };
  },
  ownValuesOf: (record) => csv.ownValuesOf!(record),
  valueColumnsIn: (file) => csv.valueColumnsIn!(file),
  mappingRowOf: (block) => csv.mappingRowOf!(block),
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
  *export(contents, { path }, options) {
    const { text, leftOut } = yield* exportTable(contents, options, SHEET_DELIMITER);
    return {
      steps: [{ type: 'create', path, text }],
      leftOut: [...contents.leftOut, ...leftOut],
      spared: [],
      pack: () => packWorkbook(path, text, { hasHeader: options.shape !== 'ragged', keepsDigits: true }),
    };
  },
};

/** A sheet is only divided like a table's text on its way to the reader. Which sheet was taken is always worth a word. */
function inSheet(verdict: Verdict, sheet: Sheet): Verdict {
  const placed = <Told extends ExplainedReading>(told: Told): Told => ({
    ...told,
    reading: withoutUndefined({ ...told.reading, format: xlsx.name, at: sheet.name, delimiter: undefined }),
  });
  const description = `${verdict.description}, on ${describeSheet(sheet)}`;
  const { rivals: sheets } = chooseReading([sheet.name, ...sheet.alike].map(proposeSheet), {})!.verdict;
  const isDeclared = verdict.isDeclared && sheets.length === 0;
  return {
    ...placed(verdict),
    description,
    rivals: [...sheets, ...verdict.rivals.map(placed)],
    isDeclared,
    isEvident: isDeclared,
  };
}

function proposeSheet(at: string): Proposal {
  return {
    reading: { format: xlsx.name, at },
    description: `the sheet ${quote(at)}`,
    evidence: 'its header is that of a list too',
    support: SUPPORT.likely,
  };
}

function asTable(source: SourceView): SourceView {
  const options = { ...source.options, delimiter: SHEET_DELIMITER };
  return Object.create(source, { options: { value: options } }) as SourceView;
}

/**
 * Has a table's reader see blanks in the place of errors, and reports each of them. A cell such as `#N/A` is no term,
 * and neither is it an empty cell that takes the name from the row above.
 */
function withErrorCells(content: FileContent, readerFor: (content: FileContent) => BlockReader): BlockReader {
  const errors = content.sheet?.errors ?? [];
  if (errors.length === 0) return readerFor(content);
  const blanked = withBlanks(content.text, errors);
  const read = readerFor({ ...content, text: blanked });
  const countBefore = (offset: number): number =>
    errors[0]!.start < offset ? lastAtMost(errors.length, (at) => errors[at]!.start, offset - 1) + 1 : 0;

  // A sheet is never edited, so its text is always read whole, and `start` is an offset in it.
  return (file, _text, start, state) => {
    const block = read(file, blanked, start, state);
    const own = errors.slice(countBefore(start), countBefore(start + block.text.length));
    if (own.length === 0) return block;
    const schema = state === START ? undefined : schemaIn(file);
    const isName = ({ column }: ErrorCell): boolean =>
      schema?.layout !== 'ragged' && schema?.name === column - 1;
    const faults = own.map((error) => faultOf(error, start, isName(error)));
    if (!own.some(isName)) {
      // A lean record has no room for faults.
      const full = block instanceof LeanRecord ? new FullRecord(block, block) : block;
      return Object.assign(full, { faults: [...block.faults, ...faults] });
    }
    // The state after the header is that of a row with no name above it.
    return {
      file,
      start,
      text: block.text,
      reach: block.reach,
      next: file.blocks[0]!.next,
      list: '',
      faults,
    };
  };
}

function withBlanks(text: string, errors: readonly ErrorCell[]): string {
  const pieces = errors.map(
    ({ start, end }, at) => text.slice(errors[at - 1]?.end ?? 0, start) + ' '.repeat(end - start),
  );
  return pieces.join('') + text.slice(errors.at(-1)!.end);
}

function faultOf({ start, end, shown }: ErrorCell, rowStart: number, isName: boolean): Fault {
  const [trouble, remedy] =
    shown === ''
      ? [
          'This formula was saved without its result',
          'Open the workbook in a spreadsheet program, and save it.',
        ]
      : [`${quote(shown)} is an error and not a value`, 'Mend the cell in your spreadsheet program.'];
  return {
    rule: 'cell-error',
    start: start - rowStart,
    end: end - rowStart,
    message: `${trouble}, so ${isName ? 'the row has no name and is left out' : 'the cell is read as empty'}. ${remedy}`,
    isLocal: true,
    isRecovered: !isName,
  };
}
