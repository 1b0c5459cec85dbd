import { addTo } from '../../../base/collections';
import { compareSpans, editsBetween, type TextEdit } from '../../../base/text-edit';
import type { Work } from '../../../base/work';
import type { Block } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import type { FileRecord } from '../../../model/record';
import { lineFor, rewriteLine } from '../../solr/syntax/write-line';
import type { Opening } from '../read/read-list';
import { isStringLine, type StringLine } from '../read/string-lines';
import { toLiteral } from '../syntax/literal';
import { editList } from './edit-list';
import type { WriteStyle } from './style';

/** For a list in which a string may hold several rules. Those are edited within their string, which is one element to the others. */
export function* editRules(
  opening: Opening,
  changes: readonly Change<FileRecord>[],
  style: WriteStyle,
): Work<TextEdit[]> {
  const { file } = opening;
  if (!file.blocks.some(isStringLine)) return yield* editList(opening, changes, style);
  const byLine = new Map<Block, Change<FileRecord>[]>();
  const others: Change<FileRecord>[] = [];
  for (const change of changes) {
    const record = change.type === 'create' ? change.origin : change.ref;
    if (record && isStringLine(record)) addTo(byLine, record, change);
    else others.push(change);
  }

  const edits: TextEdit[] = [];
  const blocks: Block[] = [];
  let lines: StringLine[] = [];
  for (const block of file.blocks) {
    if (!isStringLine(block)) blocks.push(block);
    else if (lines.push(block) && block.isLast) {
      const { start, line } = lines[0]!;
      const { reach, next, faults, list } = block;
      const text = lines.map((one) => one.text).join('');
      blocks.push({ file, start, text, reach, next, faults, list });
      if (lines.some((one) => byLine.has(one))) {
        const before = text.slice(line.start, block.start + block.line.end - start);
        const after = lines.flatMap((one) => linesAfter(one, byLine.get(one) ?? [], style));
        const lineBreak = lines[0]!.text.slice(line.end);
        for (const edit of editsBetween(before, after.join(lineBreak), start + line.start)) edits.push(edit);
      }
      lines = [];
    }
  }
  const elements = { ...opening, file: { path: file.path, text: file.text, blocks } };
  const rest = others.length > 0 ? yield* editList(elements, others, style) : [];
  return edits.concat(rest).sort(compareSpans);
}

/** As they are written between the quotes: the line, unless it goes, and the new ones that follow it. */
function linesAfter(
  { text, line }: StringLine,
  changes: readonly Change<FileRecord>[],
  style: WriteStyle,
): string[] {
  const written = text.slice(line.start, line.end);
  if (changes.length === 0) return [written];
  const before = JSON.parse(`"${written}"`) as string;
  const write = (rule: string): string => toLiteral(rule, style.escapeStyle, style.unencodable).slice(1, -1);
  const own = changes.find(({ type }) => type !== 'create');
  return [
    ...(own?.type === 'remove' ? [] : [own ? write(rewriteLine(before, own.item)) : written]),
    ...changes.flatMap((change) => (change.type === 'create' ? write(lineFor(change.item, before)) : [])),
  ];
}
