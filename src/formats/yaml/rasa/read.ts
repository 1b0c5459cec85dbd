/**
 * Reads the `nlu` section of Rasa's training data. Each `synonym` entry is a record, and so is each annotation that
 * gives its text another value. Records of one value make one item.
 */
import { shifted, type Span } from '../../../base/text-edit';
import type { Block, Fault, SourceFile } from '../../../model/block';
import type { ReadOptions } from '../../../model/config';
import { REPLACED_BY_NAME } from '../../../model/direction';
import { NO_ATTRIBUTES } from '../../../model/item';
import { FullRecord } from '../../../model/record';
import { withinBlock } from '../../json/read/translated';
import { declaredLists, optionsAt } from '../../json/shapes/survey';
import { memberOf, textOf } from '../syntax/nodes';
import type { YamlFile } from '../syntax/parse';
import { SectionReader } from './read-section';
import type { RasaRecord, Written } from './record';

export const NLU = '/nlu';

const parsedFiles = new WeakMap<Block, YamlFile>();

/** Present if the file has been read as training data. */
export function trainingDataOf({ blocks }: SourceFile): YamlFile | undefined {
  return parsedFiles.get(blocks[1]!);
}

/** Unless the user has pointed at another list, or named another engine. */
export function isTrainingData({ root }: YamlFile, options: ReadOptions): boolean {
  const section = memberOf(root, 'nlu')?.value;
  const holdsEntries =
    section?.kind === '['
      ? section.items.some(({ value }) => value.kind === '{') || section.items.length === 0
      : textOf(section) === '';
  const { engine = 'rasa', shape } = optionsAt(options, NLU);
  return (
    holdsEntries &&
    engine === 'rasa' &&
    shape === undefined &&
    declaredLists(options).every(({ at }) => at === NLU)
  );
}

/** The blocks of a file that has an `nlu` section. `next` is the state of all but the last. */
export function rasaBlocks(file: SourceFile, text: string, parsed: YamlFile, next: string): Block[] {
  const { root, faults: syntaxFaults } = parsed;
  const { records, borders, faults } = new SectionReader(text, root!);
  // What a broken file seems to lack is a consequence, not a second fault.
  const pending = [...(syntaxFaults.length > 0 ? syntaxFaults : faults)].sort((a, b) => b.start - a.start);
  let start = 0;
  const blockUpTo = (offset: number, isLast = false): Block => {
    const place = { start, text: text.slice(start, offset) };
    start += place.text.length;
    const own: Fault[] = [];
    while (pending.length > 0 && (isLast || pending.at(-1)!.start < start)) {
      const { repair, ...fault } = pending.pop()!;
      const edit = repair && shifted(repair.edit, -place.start);
      own.push({ ...fault, ...withinBlock(place, fault), repair: edit && { ...repair, edit } });
    }
    return { file, ...place, reach: 0, next: isLast ? undefined : next, faults: own, list: NLU };
  };

  const blocks: Block[] = [];
  const places: (Written | Pick<Span, 'start'>)[] = [...borders.map((at) => ({ start: at })), ...records];
  for (const place of places.sort((a, b) => a.start - b.start)) {
    if (place.start > start) blocks.push(blockUpTo(place.start));
    if ('terms' in place) blocks.push(recordOf(blockUpTo(place.end), place));
  }
  if (start < text.length) blocks.push(blockUpTo(text.length));
  blocks.push({ ...blockUpTo(text.length, true), list: undefined });
  parsedFiles.set(blocks[0]!, parsed);
  return blocks;
}

function recordOf(block: Block, written: Written): RasaRecord {
  const record = new FullRecord(block, {
    terms: written.terms.map(({ term }) => term),
    termOffsets: written.terms.flatMap((term) => {
      const { start, end } = withinBlock(block, term);
      return [start, end];
    }),
    attributes: NO_ATTRIBUTES,
    bodyStart: block.text.length - block.text.trimStart().length,
    bodyEnd: block.text.trimEnd().length,
    grouping: 'overlapping',
    direction: REPLACED_BY_NAME,
  });
  return Object.assign(record, { written });
}
