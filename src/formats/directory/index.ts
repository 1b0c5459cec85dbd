import { joinPath, pathWithin } from '../../base/paths';
import type { Span } from '../../base/text-edit';
import { type Block, NO_FAULTS, type SourceFile } from '../../model/block';
import type { FolderLayout, Format, ItemSnippet } from '../../model/format';
import type { SourceView } from '../../model/list';
import { isIn } from '../../model/list-info';
import { itemTemplate, parentAt } from '../json/completion';
import { jsonListReader } from '../json/read/read-list';
import { misspeltSynonymsKey } from '../json/rules/misspelt-key';
import { JSON_SPLICING } from '../json/splicing';
import { rootSurroundings } from '../json/surroundings';
import { commentsIn } from '../json/syntax/container';
import { standardLayout } from '../json/write/layout';
import { exportDirectory } from './export';
import { IGNORE_CASE_FILE, KIND, MANIFEST_FILE } from './file-names';
import { itemFileReader } from './item-file';
import { DIRECTORY_LAYOUT } from './layout';
import { findList } from './manifest';
import { misplacedFile } from './misplaced-file';
import { writeItemFiles } from './write';

/** A folder with a JSON file for each item. */
export const directory: Format & { readonly folder: FolderLayout } = {
  name: 'directory',
  endings: [],
  languages: [],
  isEditable: true,
  isLossless: true,
  rules: [misspeltSynonymsKey, misplacedFile],
  shapes: [],
  exportStyles: [
    { label: 'Directory', description: 'a file for each item: for large lists, and for small diffs' },
  ],
  folder: DIRECTORY_LAYOUT,
  completion: { newItemAt, parentAt },

  readerFor({ path: root, config }, path) {
    const relative = pathWithin(root, path);
    if (relative === IGNORE_CASE_FILE) return readAnything;
    return relative === MANIFEST_FILE ? jsonListReader() : itemFileReader(config.nameKey);
  },
  findLists: findList,

  optionsFor: () => [],
  splicing: JSON_SPLICING,
  commentsOf: ({ text }) => commentsIn(text),
  surroundingsOf({ path, frame }) {
    const manifest = [...frame].filter(({ file }) => file.path === joinPath(path, MANIFEST_FILE));
    return { ...rootSurroundings(manifest, (key) => key === KIND), leftOut: [] };
  },

  write: writeItemFiles,
  export: exportDirectory,
};

function readAnything(file: SourceFile, text: string): Block {
  return { file, start: 0, text, reach: text.length, next: undefined, faults: NO_FAULTS, list: undefined };
}

function newItemAt(source: SourceView, file: SourceFile, word: Span): ItemSnippet | undefined {
  const info = source.infos.find((candidate) => isIn(candidate, file.blocks[0]!));
  const isBlank = (file.text.slice(0, word.start) + file.text.slice(word.end)).trim() === '';
  return info && isBlank ? { text: itemTemplate(source, info, standardLayout(0)) } : undefined;
}
