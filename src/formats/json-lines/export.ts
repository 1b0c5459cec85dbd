import { isTimeToPause, type Work } from '../../base/work';
import type { Contents, ExportedText, ExportOptions } from '../../model/contents';
import { ENGINES } from '../../model/engines';
import type { ExportStyle } from '../../model/format';
import { exportJson } from '../json/export';
import { withoutComments } from '../json/syntax/container';
import { Scanner } from '../json/syntax/scanner';
import { commentLosses } from '../losses';

export const EXPORT_STYLES: readonly ExportStyle[] = [
  { label: 'JSON Lines, records', description: '{"name": "sofa", "synonyms": ["couch"]}', shape: 'records' },
  { label: 'JSON Lines, groups', description: '["sofa", "couch"]', shape: 'groups' },
  ...(['algolia', 'typesense', 'mongodb'] as const).map((engine) => ({
    label: `JSON Lines for ${ENGINES[engine].title}`,
    description: 'one record on each line',
    engine,
  })),
];

/** The elements of the array that an export to JSON has, each on one line. */
export function* exportLines(contents: Contents, options: ExportOptions): Work<ExportedText> {
  const { text, leftOut } = yield* exportJson(contents, { ...options, shape: options.shape ?? 'records' });
  const scanner = new Scanner(text);
  while (!scanner.at('[')) scanner.advance();
  const lines: string[] = [];
  scanner.advance();
  while (!scanner.at(']')) {
    const { start } = scanner;
    scanner.skipValue();
    if (isTimeToPause(lines.push(onOneLine(text.slice(start, scanner.previousEnd))))) yield;
    if (scanner.at(',')) scanner.advance();
  }
  return { text: lines.join(''), leftOut: [...new Set([...leftOut, ...(yield* commentLosses(contents))])] };
}

/** No string has a line break in it, so all of them are layout. */
function onOneLine(json: string): string {
  const lines = withoutComments(json)
    .split(/[\r\n]/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
  const isSpaced = (at: number): boolean =>
    at > 0 && !'[{'.includes(lines[at - 1]!.at(-1)!) && !']}'.includes(lines[at]![0]!);
  return `${lines.map((line, at) => (isSpaced(at) ? ` ${line}` : line)).join('')}\n`;
}
