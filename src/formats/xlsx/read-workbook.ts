import { startsWithBytes } from '../../base/bytes';
import { ensure } from '../../base/collections';
import { FileError } from '../../model/files';
import { Archive, type XmlAttributes, type XmlVisitor } from './archive';
import { GENERAL, type NumberFormat, NumberFormatter } from './number-formats';

/** A cell that has no value. It shows an error such as `#N/A`, or nothing if its formula was never calculated. */
export interface CellError {
  readonly shown: string;
}

export type CellValue = string | CellError;

export interface SheetCells {
  readonly name: string;
  readonly isHidden: boolean;
  /** The rows that have anything in them, by their number. A row has holes where its cells are empty. */
  readonly rows: ReadonlyMap<number, readonly (CellValue | undefined)[]>;
}

/** What all the sheets of a workbook refer to. */
interface SharedParts {
  readonly strings: readonly string[];
  readonly styles: readonly NumberFormat[];
  readonly formatter: NumberFormatter;
}

const ZIP = [0x50, 0x4b];
/** Excel keeps an encrypted workbook in the container of its old format. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const USUAL_MAIN_PART = '/xl/workbook.xml';
const ADDRESS = /^([A-Z]{1,3})([1-9]\d*)$/;

/** The text of every cell. Refuses a workbook that is damaged, protected, or too large once it is unpacked. */
export async function readWorkbook(path: string, bytes: Uint8Array, asShown = false): Promise<SheetCells[]> {
  if (startsWithBytes(bytes, COMPOUND_FILE)) {
    throw new FileError(
      path,
      'this workbook is protected by a password, or is in the old .xls format. Save a copy as .xlsx, with no password.',
    );
  }
  if (!startsWithBytes(bytes, ZIP))
    throw new FileError(path, 'this is not a workbook. If it is a table in text, give it the ending .csv.');
  let sheets: SheetCells[];
  try {
    sheets = await readSheets(await Archive.open(path, bytes), asShown);
  } catch (error) {
    if (error instanceof FileError) throw error;
    const reason = 'this workbook is damaged. Try to open it in a spreadsheet program, and to save it again.';
    throw new FileError(path, reason, { cause: error });
  }
  if (sheets.length === 0) throw new FileError(path, 'this archive holds no .xlsx workbook.');
  return sheets;
}

async function readSheets(archive: Archive, asShown: boolean): Promise<SheetCells[]> {
  const main =
    (await archive.relationshipsOf()).find(({ type }) => type === 'officeDocument')?.part ?? USUAL_MAIN_PART;
  if (!archive.has(main) || main.endsWith('.bin')) return [];
  const tabs: XmlAttributes[] = [];
  let countsFrom1904 = false;
  await archive.visit(main, {
    open(element, attributes) {
      if (element === 'sheet') tabs.push(attributes);
      else if (element === 'workbookPr') countsFrom1904 ||= isTrue(attributes.date1904);
    },
  });

  const relationships = await archive.relationshipsOf(main);
  const partOf = (type: string): string | undefined =>
    relationships.find((related) => related.type === type && archive.has(related.part))?.part;
  const formatter = new NumberFormatter(await import('numfmt'), { countsFrom1904, asShown });
  const strings = await readStrings(archive, partOf('sharedStrings'));
  const styles = await readStyles(archive, partOf('styles'), formatter);

  const relationshipsById = new Map(relationships.map((related) => [related.id, related]));
  const sheets: SheetCells[] = [];
  for (const tab of tabs) {
    const [, id = ''] = Object.entries(tab).find(([key]) => key.endsWith(':id')) ?? [];
    const related = relationshipsById.get(id);
    if (!related && id !== '') throw new RangeError(`The relationship ${id} is missing.`);
    const reader = new SheetReader({ strings, styles, formatter });
    // A sheet with a chart, a dialog or macros has no cells of a table.
    if (related?.type === 'worksheet') await archive.visit(related.part, reader);
    const { name = '', state = 'visible' } = tab;
    sheets.push({ name: unescaped(name), isHidden: state !== 'visible', rows: reader.rows });
  }
  return sheets;
}

async function readStrings(archive: Archive, part: string | undefined): Promise<string[]> {
  const strings: string[] = [];
  if (part === undefined) return strings;
  const richText = new RichText();
  await archive.visit(part, {
    open: (element) => richText.open(element),
    close(element, text) {
      if (element === 'si') strings.push(richText.take());
      else richText.close(element, text);
    },
  });
  return strings;
}

/** The number format of each style. */
async function readStyles(
  archive: Archive,
  part: string | undefined,
  formatter: NumberFormatter,
): Promise<NumberFormat[]> {
  if (part === undefined) return [];
  const codes = new Map<number, string | undefined>();
  const ids: number[] = [];
  // Named styles and conditional formats have elements of the same names.
  let section: string | undefined;
  await archive.visit(part, {
    open(element, { numFmtId = '0', formatCode }) {
      if (element === 'numFmts' || element === 'cellXfs') section = element;
      else if (element === 'numFmt' && section === 'numFmts') codes.set(Number(numFmtId), formatCode);
      else if (element === 'xf' && section === 'cellXfs') ids.push(Number(numFmtId));
    },
    close(element) {
      if (element === section) section = undefined;
    },
  });
  const formats = new Map(Array.from(new Set(ids), (id) => [id, formatter.formatOf(id, codes.get(id))]));
  return ids.map((id) => formats.get(id)!);
}

class SheetReader implements XmlVisitor {
  readonly rows = new Map<number, (CellValue | undefined)[]>();
  private readonly richText = new RichText();
  private row = 0;
  private column = 0;
  private cell: XmlAttributes = {};
  private value: string | undefined;
  private hasFormula = false;

  constructor(private readonly shared: SharedParts) {}

  /** A row or a cell that does not say where it is follows the one before it. */
  open(element: string, attributes: XmlAttributes): void {
    if (element === 'row') {
      this.row = attributes.r === undefined ? this.row + 1 : parseAddress(`A${attributes.r}`)[0];
      this.column = 0;
    } else if (element === 'c') {
      if (attributes.r === undefined) this.column++;
      else [this.row, this.column] = parseAddress(attributes.r);
      this.cell = attributes;
      this.value = undefined;
      this.hasFormula = false;
    } else this.richText.open(element);
  }

  close(element: string, text: string): void {
    if (element === 'v') this.value = text;
    else if (element === 'is') this.value = this.richText.take();
    else if (element === 'f') this.hasFormula = true;
    else if (element === 'c') this.store(this.cellValue());
    else this.richText.close(element, text);
  }

  private store(value: CellValue): void {
    if (value !== '') ensure(this.rows, this.row, () => [])[this.column - 1] = value;
  }

  private cellValue(): CellValue {
    const { t: type = 'n', s: style = '0' } = this.cell;
    const { strings, styles, formatter } = this.shared;
    if (this.value !== undefined && type === 'inlineStr') return this.value;
    if (this.value !== undefined && type === 'str') return unescaped(this.value);
    const value = this.value?.trim() ?? '';
    if (type === 'e' || (value === '' && this.hasFormula)) return { shown: value };
    if (value === '') return '';
    if (type === 'b') return isTrue(value) ? 'TRUE' : 'FALSE';
    const format = styles[Number(style)] ?? GENERAL;
    if (type === 'd') return formatter.textOfIsoDate(value, format);
    const number = Number(value);
    if (type !== 's') return Number.isFinite(number) ? formatter.textOfNumber(number, format) : value;
    const text = strings[number];
    if (text === undefined) throw new RangeError(`The shared string ${value} is missing.`);
    return text;
  }
}

/** Joins the runs of a text, and leaves out the guide to its pronunciation that Japanese workbooks add. */
class RichText {
  private text = '';
  private isPhonetic = false;

  open(element: string): void {
    if (element === 'rPh') this.isPhonetic = true;
  }

  close(element: string, text: string): void {
    if (element === 'rPh') this.isPhonetic = false;
    else if (element === 't' && !this.isPhonetic) this.text += text;
  }

  take(): string {
    const { text } = this;
    this.text = '';
    return unescaped(text);
  }
}

function parseAddress(address: string): [row: number, column: number] {
  const match = ADDRESS.exec(address);
  if (!match) throw new RangeError(`${address} is no cell.`);
  let column = 0;
  for (const letter of match[1]!) column = 26 * column + letter.charCodeAt(0) - 0x40;
  return [Number(match[2]), column];
}

/** Line ends are as XML reads them, and a character that XML cannot hold is written like `_x000D_`. */
function unescaped(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function isTrue(value: string | undefined): boolean {
  return value === '1' || value?.toLowerCase() === 'true';
}
