import { map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import type { Block } from '../../model/block';
import type { FileContent } from '../../model/files';
import { type Entry, type FileRecord, isRecord } from '../../model/record';

/** One version of the file, as it was read. What is taken down here stays true when its source is edited. */
export class Version {
  private constructor(
    readonly source: Source,
    readonly content: FileContent,
    readonly blocks: readonly Block[],
    /** By the key of each list. */
    readonly lists: ReadonlyMap<string, { readonly dataset: Dataset; readonly entries: readonly Entry[] }>,
  ) {}

  static *of(source: Source, path: string, content: FileContent): Work<Version> {
    const lists = new Map<string, { dataset: Dataset; entries: Entry[] }>();
    for (const dataset of source.datasets)
      lists.set(dataset.info.list, { dataset, entries: yield* map(dataset.refs(), (entry) => entry) });
    return new Version(source, content, source.file(path)?.blocks.slice() ?? [], lists);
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
