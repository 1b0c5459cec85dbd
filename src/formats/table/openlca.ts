/** openLCA's mapping files, which have no header: each column is known by its place. */
import { quote } from '../../base/wording';
import type { Fault } from '../../model/block';
import { howToSay, type ReadOptions } from '../../model/config';
import { SynListError } from '../../model/errors';
import type { MappingField } from '../../model/mapping';
import type { Outline } from './csv/outline';
import { type Row, spanOfCell, valuesIn } from './csv/rows';

export const OPENLCA_DELIMITER = ';';

/** The others hold locations, flow properties, the ids of units, and a provider. */
export const OPENLCA_COLUMNS = {
  'source.id': 0,
  'target.id': 1,
  factor: 2,
  'source.name': 3,
  'source.context': 4,
  'target.name': 6,
  'target.context': 7,
  'source.unit': 14,
  'target.unit': 16,
} as const satisfies Partial<Record<MappingField, number>>;

const UUID = String.raw`[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}`;
const WHOLE_UUID = new RegExp(`^${UUID}$`, 'i');
const ROW_START = new RegExp(`^"?${UUID}"?([;,\t]) *"?${UUID}"?\\1 *"?[\\d.,e+-]*"?(?:\\1|$)`, 'i');
const HOLDS_UUID = new RegExp(UUID, 'i');
const FACTOR = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const LINES_JUDGED = 20;

/** Whether a row says something in those other columns. */
export function hasOpenLcaDetails(cells: readonly string[]): boolean {
  const known: readonly number[] = Object.values(OPENLCA_COLUMNS);
  return cells.some((cell, at) => cell !== '' && !known.includes(at));
}

export function isUuid(text: string): boolean {
  return WHOLE_UUID.test(text);
}

/** Whether the first line is no header, and most of the first lines begin with two UUIDs and a number. Refuses those with another delimiter. */
export function beginsAsOpenLca(text: string, options: ReadOptions = {}): boolean {
  const { delimiter, header, shape } = options;
  if (header || (delimiter ?? OPENLCA_DELIMITER) !== OPENLCA_DELIMITER || (shape ?? 'mapping') !== 'mapping')
    return false;
  if (!HOLDS_UUID.test(/[^\r\n]{1,80}/.exec(text)?.[0] ?? '')) return false;
  const lines = text.split(/[\r\n]+/, LINES_JUDGED).filter(Boolean);
  const delimiters = lines.flatMap((line) => ROW_START.exec(line)?.[1] ?? []);
  if (2 * delimiters.length < lines.length) return false;
  if (delimiters[0] === OPENLCA_DELIMITER) return true;
  if (delimiter !== undefined || shape !== undefined) return false;
  throw new SynListError(
    `this looks like a mapping for openLCA, but its cells are divided by ${quote(delimiters[0]!)}. Save it with semicolons, or say what else it is ${howToSay(options, 'shape')}.`,
  );
}

/** The terms are the flows' names. Those are optional, and in a file that lacks some the UUIDs stand for them. */
export function termColumnsOf({ sample }: Outline): { name: number; synonyms: number[] } {
  const [source, target] = [OPENLCA_COLUMNS['source.name'], OPENLCA_COLUMNS['target.name']];
  const mapped = sample.filter(({ cells }) => cells[OPENLCA_COLUMNS['target.id']]);
  return [source, target].every((at) => valuesIn(mapped, at).every(Boolean))
    ? { name: target, synonyms: [source] }
    : { name: OPENLCA_COLUMNS['target.id'], synonyms: [OPENLCA_COLUMNS['source.id']] };
}

/** What is wrong with the three cells that openLCA requires. */
export function openLcaFaultIn(row: Row): Fault | undefined {
  for (const field of ['source.id', 'target.id', 'factor'] as const) {
    const at = OPENLCA_COLUMNS[field];
    const cell = row.cells[at]?.trim() ?? '';
    if (field === 'factor' ? FACTOR.test(cell) : isUuid(cell)) continue;
    const wanted =
      field === 'factor'
        ? 'a factor, with a point for decimals'
        : `the UUID of the ${field.split('.')[0]!} flow`;
    const found = cell === '' ? 'is empty' : `has ${quote(cell)}`;
    const message = `Column ${at + 1} ${found}, where openLCA needs ${wanted}.`;
    return { rule: 'shape', ...spanOfCell(row, at), message, isLocal: true };
  }
  return undefined;
}
