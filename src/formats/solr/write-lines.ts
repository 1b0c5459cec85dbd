import { addTo } from '../../base/collections';
import { editsBetween, eolOf, type TextEdit } from '../../base/text-edit';
import { forEach, map, type Work } from '../../base/work';
import type { Block, SourceFile } from '../../model/block';
import type { Change } from '../../model/catalog';
import { type FileRecord, isRecord } from '../../model/record';
import { LINES_SAMPLED } from './other-text';
import { lineFor, rewriteLine } from './syntax/write-line';

/** The edits that apply the changes. Other lines keep their bytes, and a one-way line stays one-way. */
export function* editLines(file: SourceFile, changes: readonly Change<FileRecord>[]): Work<TextEdit[]> {
  const last = file.blocks.at(-1)!;
  const usual = usualLineOf(file);
  const own = new Map<Block, string[]>();
  const followers = new Map<Block, string[]>();
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') own.set(change.ref, []);
    else if (change.type === 'update') own.set(change.ref, [rewriteLine(lineOf(change.ref), change.item)]);
    else
      addTo(followers, change.origin ?? last, lineFor(change.item, lineOf(change.origin ?? usual ?? last)));
  });

  const usualEol = eolOf(file.blocks[0]!.text) ?? '\n';
  const edits = yield* map(new Set([...own.keys(), ...followers.keys()]), (block) => {
    const content = lineOf(block);
    const ending = block.text === '' ? usualEol : block.text.slice(content.length);
    const lines = [...(own.get(block) ?? (content ? [content] : [])), ...(followers.get(block) ?? [])];
    return editsBetween(
      block.text,
      lines.length > 0 ? lines.join(ending || usualEol) + ending : '',
      block.start,
    );
  });
  return edits.flat();
}

/** The last line with the direction that most have, so that one stray arrow does not make every new line one-way. */
function usualLineOf({ blocks }: SourceFile): FileRecord | undefined {
  const records = blocks.slice(-LINES_SAMPLED).filter(isRecord);
  const oneWay = records.filter(({ direction }) => direction?.count === 1);
  const others = records.filter(({ direction }) => direction?.count !== 1);
  return (others.length >= oneWay.length ? others : records).at(-1) ?? blocks.findLast(isRecord);
}

function lineOf({ text }: Block): string {
  return text.replace(/[\r\n]+$/, '');
}
