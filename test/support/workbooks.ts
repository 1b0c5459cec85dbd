import assert from 'node:assert/strict';
import { strFromU8, unzipSync, strToU8, zipSync } from 'fflate';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const DAY = 24 * 60 * 60 * 1000;
const DAYS_BEFORE_1970 = 25_569;

/** The bytes of a workbook. A sheet is its rows, or the XML of its data; a cell may be `{ xml }`. `parts` replace or add files. */
export function workbookOf(sheets, { parts = {}, level = 6 } = {}) {
  const names = Object.keys(sheets);
  const each = (write) => names.map((name, at) => write(at + 1, name)).join('');
  const files = {
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><sheets>${each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((id) => `<Relationship Id="r${id}" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet${id}.xml"/>`)}<Relationship Id="styles" Type="${RELATIONSHIPS}/styles" Target="styles.xml"/><Relationship Id="strings" Type="${RELATIONSHIPS}/sharedStrings" Target="/xl/sharedStrings.xml"/></Relationships>`,
    'xl/styles.xml': `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
    ...Object.fromEntries(
      names.map((name, at) => [`xl/worksheets/sheet${at + 1}.xml`, sheetOf(sheets[name])]),
    ),
    ...parts,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])), {
    level,
  });
}

function sheetOf(rows) {
  const rowOf = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cellOf(`${String.fromCharCode(65 + column)}${at + 1}`, value)).join('')}</row>`;
  return `<worksheet ${MAIN}><sheetData>${typeof rows === 'string' ? rows : rows.map(rowOf).join('')}</sheetData></worksheet>`;
}

function cellOf(address, value) {
  if (value === null) return '';
  if (value.xml) return value.xml.replace('<c', `<c r="${address}"`);
  if (value instanceof Date) return `<c r="${address}" s="1"><v>${value / DAY + DAYS_BEFORE_1970}</v></c>`;
  if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`;
  const text = value.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<c r="${address}" t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>`;
}

/** The addresses of the cells that are stored as numbers. */
export function numberCellsIn(bytes) {
  const sheet = strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml']);
  assert.doesNotMatch(sheet, /<f>/);
  return [...sheet.matchAll(/<c r="(\w+)"([^>]*)>/g)]
    .filter((cell) => !cell[2].includes('t="s"'))
    .map((cell) => cell[1]);
}
