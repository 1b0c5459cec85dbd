import type * as Fflate from 'fflate';
import { joinBytes, startsWithBytes } from '../../base/bytes';
import { count } from '../../base/wording';
import { FileError } from '../../model/files';
import { entriesOf, type ZipEntry } from './zip-directory';

export type CellValue = string | number | boolean | Date | null;

export interface SheetCells {
  readonly name: string;
  readonly rows: readonly (readonly CellValue[])[];
}

/** As for a file of text. */
export const LARGEST_CONTENT = 256 * 1024 * 1024;
export const TOO_LARGE = 'this workbook unpacks to more than the limit of 256 MB.';
/** The library fills the whole rectangle from A1 to a sheet's last value. */
const MOST_CELLS = 30_000_000;
const CELLS_FOR_AN_EMPTY_ROW = 10;
/** Deflating shrinks a thousandfold at most, so that no piece unpacks to much more than 16 MB. */
const PIECE_BYTES = 16 * 1024;

const ZIP = [0x50, 0x4b];
/** Excel keeps an encrypted workbook in the container of its old format. */
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];
const PLACED_ELEMENT = /<(?:\w+:)?(?:c|row)\s[^<>]{0,500}?(?<=\s)r=["']([A-Z]*)(\d+)["'][^<>]*>/g;

/** The values of every sheet. Refuses a workbook that is damaged, protected, or too large once it is unpacked. */
export async function readWorkbook(path: string, bytes: Uint8Array): Promise<SheetCells[]> {
  if (startsWithBytes(bytes, COMPOUND_FILE)) {
    throw new FileError(
      path,
      'this workbook is protected by a password, or is in the old .xls format. Save a copy as .xlsx, with no password.',
    );
  }
  if (!startsWithBytes(bytes, ZIP))
    throw new FileError(path, 'this is not a workbook. If it is a table in text, give it the ending .csv.');
  // Loaded only now, so that they cost nothing where no workbook is read.
  const fflate = await import('fflate');
  const { default: readSheets } = await import('read-excel-file/universal');
  try {
    const archive = unpacked(path, partsOf(path, bytes), fflate);
    const sheets = await readSheets(archive.buffer as ArrayBuffer, { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as CellValue[][] }));
  } catch (error) {
    if (error instanceof FileError) throw error;
    const reason = 'this workbook is damaged. Try to open it in a spreadsheet program, and to save it again.';
    throw new FileError(path, reason, { cause: error });
  }
}

/** Pictures and the like are never unpacked. */
function partsOf(path: string, bytes: Uint8Array): ZipEntry[] {
  const parts = entriesOf(bytes).filter(({ name }) => /^xl\/.*\.(?:xml|rels)$/.test(name));
  if (!parts.some(({ name }) => name === 'xl/workbook.xml'))
    throw new FileError(path, 'this archive holds no .xlsx workbook.');
  if (parts.some(({ isEncrypted }) => isEncrypted))
    throw new FileError(path, 'this workbook is protected by a password. Save a copy with no password.');
  if (parts.reduce((sum, { size }) => sum + size, 0) > LARGEST_CONTENT) throw new FileError(path, TOO_LARGE);
  return parts;
}

/** The same archive with nothing compressed and every part verified, which the library can read without limits. */
function unpacked(path: string, parts: readonly ZipEntry[], fflate: typeof Fflate): Uint8Array {
  const pieces: Uint8Array[] = [];
  const archive = new fflate.Zip((error, piece) => {
    if (error) throw error;
    pieces.push(piece);
  });
  for (const part of parts) {
    const content = part.isDeflated ? inflated(part, fflate) : part.data;
    const copy = new fflate.ZipPassThrough(part.name);
    archive.add(copy);
    copy.push(content, true);
    if (copy.crc >>> 0 !== part.checksum || content.length !== part.size)
      throw new RangeError(`${part.name} is not what was packed.`);
    if (cellsSpannedBy(new TextDecoder().decode(content)) > MOST_CELLS) {
      throw new FileError(
        path,
        `a sheet spans more than the limit of ${count(MOST_CELLS)} cells. Look for a stray value far from the table.`,
      );
    }
  }
  archive.end();
  return joinBytes(pieces);
}

/** It stops as soon as the part is larger than it claims. */
function inflated({ name, data, size }: ZipEntry, { Inflate }: typeof Fflate): Uint8Array {
  const content = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((piece) => {
    if (filled + piece.length > size) throw new RangeError(`${name} is larger than it claims.`);
    content.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < data.length; at += PIECE_BYTES)
    stream.push(data.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= data.length);
  return content;
}

/** A cell with only a style has no content, and takes no room. An empty row does. */
function cellsSpannedBy(xml: string): number {
  let [lastRow, lastFilledRow, lastColumn] = [0, 0, 0];
  for (const [tag, letters = '', row] of xml.matchAll(PLACED_ELEMENT)) {
    lastRow = Math.max(lastRow, Number(row));
    if (letters === '' || tag.endsWith('/>')) continue;
    lastFilledRow = Math.max(lastFilledRow, Number(row));
    const column = Array.from(letters).reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 0x40, 0);
    lastColumn = Math.max(lastColumn, column);
  }
  return Math.max(CELLS_FOR_AN_EMPTY_ROW * lastRow, lastFilledRow * lastColumn);
}
