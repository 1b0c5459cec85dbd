import { applyEdits, compareSpans, editsBetween, eolOf, type TextEdit } from '../../base/text-edit';
import { forEach, type Work } from '../../base/work';
import type { Block } from '../../model/block';
import type { Change } from '../../model/catalog';
import { RefusedWriteError } from '../../model/files';
import { type FileRecord, isRecord } from '../../model/record';
import type { Opening } from '../json/read/read-list';
import { fateOf } from '../json/write/edit-list';
import { INLINE, type Layout, type WriteStyle } from '../json/write/style';
import { beginsAsLines, hasLinesEnding } from './recognise';

export const ON_ONE_LINE: Layout = { eol: '\n', record: INLINE, synonyms: INLINE, colon: ': ' };

const LAST_BREAK = /(?:\r\n?|\n)$/;

/** The edits that apply changes to the lines. Other lines keep their bytes, and the file ends as it did. */
export function* editLines(
  opening: Opening,
  changes: readonly Change<FileRecord>[],
  style: WriteStyle,
): Work<TextEdit[]> {
  const { blocks } = opening.file;
  const lastRecord = blocks.findLast(isRecord) ?? opening;
  const { texts, followers } = yield* fateOf(changes, lastRecord, style);
  const eol = eolOf(blocks[1]!.text) ?? '\n';
  const isGone = (block: Block): boolean => texts.get(block) === 'removed' && !followers.has(block);
  const lastLine = blocks.at(-2)!;
  const isOpenEnded = lastLine !== opening && !LAST_BREAK.test(lastLine.text);
  const final = isOpenEnded ? blocks.findLast((block) => block.text !== '' && !isGone(block)) : undefined;

  const textOf = (block: Block): string => {
    const text = texts.get(block);
    const own =
      text === 'removed'
        ? ''
        : text && isRecord(block)
          ? block.text.slice(0, block.bodyStart) + text.body + block.text.slice(block.bodyEnd)
          : block.text;
    const added = (followers.get(block) ?? []).map(({ body }) => body + eol).join('');
    const lines = own + (own === '' || LAST_BREAK.test(own) ? '' : eol) + added;
    return block === final ? lines.replace(LAST_BREAK, '') : lines;
  };
  const edits: TextEdit[] = [];
  yield* forEach(new Set([...texts.keys(), ...followers.keys(), ...(final ? [final] : [])]), (block) =>
    edits.push(...editsBetween(block.text, textOf(block), block.start)),
  );
  edits.sort(compareSpans);
  if (blocks.length < changes.length + FEW_BLOCKS) refuseBecomingJson(opening, edits);
  return edits;
}

/** With more blocks than this beside those that change, two lines are sure to stay, unless most are blank. */
const FEW_BLOCKS = 100;

/** A `.json` file that is left with one record would be read as something else the next time. */
function refuseBecomingJson({ file }: Opening, edits: TextEdit[]): void {
  const { path } = file;
  if (hasLinesEnding(path)) return;
  if (beginsAsLines(file.text, path) && !beginsAsLines(applyEdits(file.text, edits), path))
    throw new RefusedWriteError(
      path,
      'after this edit, SynList would no longer recognise it as JSON Lines. Give it the ending .jsonl first.',
    );
}
