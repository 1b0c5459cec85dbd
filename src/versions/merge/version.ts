import { count, quote } from '../../base/wording';
import { map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import type { Block } from '../../model/block';
import type { FileContent } from '../../model/files';
import { isLinked } from '../../model/links';
import { type Entry, type FileRecord, isRecord } from '../../model/record';

/** One version of the file, as it was read. What is taken down here stays true when its source is edited. */
export class Version {
  private constructor(
    readonly source: Source,
    readonly content: FileContent,
    readonly blocks: readonly Block[],
    /** By the key of each list. */
    readonly lists: ReadonlyMap<string, { readonly dataset: Dataset; readonly entries: readonly Entry[] }>,
    /** What the user should know of how it was adapted to the other versions. */
    readonly notes: readonly string[],
  ) {}

  static *of(source: Source, path: string, content: FileContent, original?: Version): Work<Version> {
    const lists = new Map<string, { dataset: Dataset; entries: Entry[] }>();
    for (const dataset of source.datasets)
      lists.set(dataset.info.list, { dataset, entries: yield* map(dataset.refs(), (entry) => entry) });
    const blocks = source.file(path)?.blocks.slice() ?? [];
    return new Version(source, content, blocks, lists, original ? newIdsIn(blocks, original.blocks) : []);
  }

  entriesOf(list: string): readonly Entry[] {
    return this.lists.get(list)?.entries ?? [];
  }

  keyOf({ text }: Block): string | undefined {
    return this.source.format.splicing?.keyIn(text);
  }

  /** A record of something that is no synonym list is text like any other. */
  isRecord(block: Block): block is FileRecord {
    return isRecord(block) && this.lists.has(block.list!);
  }
}

const MOST_NAMED = 10;

/** Other files may refer to a row by the id that its branch gave it. */
function newIdsIn(blocks: readonly Block[], originals: readonly Block[]): string[] {
  const rows = blocks.filter(isLinked);
  const notes = originals.filter(isLinked).flatMap(({ own, link }, at) => {
    const id = rows[at]?.link.id ?? link.id;
    return id === link.id
      ? []
      : `Both sides have added rows, so their ${quote(own.terms[0] ?? '')} now has the id ${quote(id)} instead of ${quote(link.id)}.`;
  });
  const more = notes.length - MOST_NAMED;
  return more > 1
    ? [...notes.slice(0, MOST_NAMED), `${count(more)} more of their rows have a new id.`]
    : notes;
}
