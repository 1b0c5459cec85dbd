import { joinPath, pathWithin } from '../../base/paths';
import type { Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { type Block, type Fault, NO_FAULTS, type SourceFile } from '../../model/block';
import type { FolderLayout, Format, FoundLists, ItemSnippet } from '../../model/format';
import type { SourceView } from '../../model/list';
import { evidentReading } from '../../model/reading';
import { isIn } from '../../model/list-info';
import { itemTemplate, parentAt } from '../json/completion';
import { kindResembling, resembles } from '../json/read/dialects';
import { jsonListReader, type MemberBlock, membersAmong } from '../json/read/read-list';
import { memberFaults, misspeltKey } from '../json/read/recognise';
import { misspeltSynonymsKey } from '../json/rules/misspelt-key';
import { JSON_SPLICING } from '../json/splicing';
import { rootSurroundings } from '../json/surroundings';
import { commentsIn } from '../json/syntax/container';
import { standardLayout } from '../json/write/style';
import { exportDirectory } from './export';
import { IGNORE_CASE_FILE, KIND, MANIFEST_FILE } from './file-names';
import { itemFileReader } from './item-file';
import { DIRECTORY_LAYOUT } from './layout';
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

/** A directory holds one list, which its manifest and its marker describe. */
function findList(source: SourceView): FoundLists {
  const members = membersAmong(source.frame);
  const ignoreCase = source.file(joinPath(source.path, IGNORE_CASE_FILE)) !== undefined;
  const faults = [...memberFaults(members), ...manifestSlips(members, ignoreCase)];
  const kind = members.find(({ key }) => key === KIND);
  if (kind && typeof kind.value !== 'string' && kind.faults.length === 0) {
    const message = `${quote(KIND)} must be text, such as "Flowables".`;
    faults.push([kind, { rule: 'shape', ...kind.valueSpan, message }]);
  }
  return {
    infos: [
      {
        list: '',
        kind: typeof kind?.value === 'string' ? kind.value : 'SynList',
        ignoreCase,
        dialect: 'synlist',
        verdict: evidentReading({}, 'a directory with a file for each item', source.options),
      },
    ],
    faults,
  };
}

/** What a directory's manifest seems to say, but does not. */
function manifestSlips(members: readonly MemberBlock[], ignoresCase: boolean): [Block, Fault][] {
  const hasKind = members.some(({ key }) => key === KIND);
  return members.flatMap((block): [Block, Fault][] => {
    const { key, keySpan, value, valueSpan } = block;
    const kind = typeof value === 'string' ? kindResembling(value) : undefined;
    const slip = { rule: 'misspelt-key', isRecovered: true } as const;
    if (kind !== undefined && key !== KIND && resembles(key, KIND))
      return [misspeltKey(block, KIND, 'has no effect', !hasKind)];
    if (kind !== undefined && key === KIND && value !== kind) {
      const message = `${quote(value as string)} is read as a kind of your own. The kind that SynList knows is ${quote(kind)}.`;
      const repair = {
        title: `Change it to ${quote(kind)}`,
        edit: { ...valueSpan, text: JSON.stringify(kind) },
      };
      return [[block, { ...slip, ...valueSpan, message, repair }]];
    }
    if (value !== !ignoresCase || !resembles(key, IGNORE_CASE_FILE)) return [];
    const message = `${quote(key)} has no effect here. A directory ignores case when it has a file named ${quote(IGNORE_CASE_FILE)}.`;
    return [[block, { ...slip, ...keySpan, message }]];
  });
}
