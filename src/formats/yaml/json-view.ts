import type { Block } from '../../model/block';
import type { SourceView } from '../../model/list';
import { readingOf } from './read';

/** A source as JSON's format is to see it: with the translation in the place of its file. */
export function jsonView(source: SourceView): SourceView {
  const { json } = readingOf(source.file(source.path)!);
  const selectBlocks = (test: (block: Block) => boolean): Set<Block> => new Set(json.blocks.filter(test));
  const { path, home, format, config, options, infos, links } = source;
  return {
    format,
    path,
    home,
    config,
    options,
    infos,
    links,
    frame: selectBlocks(({ list }) => list === undefined),
    files: () => [json],
    file: () => json,
    selectBlocks,
    // What the encoding cannot hold is escaped later, in YAML's way.
    storageOf: () => undefined,
    faults: () => source.faults(),
  };
}
