import { applyEdits, type TextEdit } from '../../../base/text-edit';
import type { Work } from '../../../base/work';
import type { Change } from '../../../model/catalog';
import type { Contents, ExportedText, ExportOptions } from '../../../model/contents';
import type { SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import type { MergeOptions } from '../../../model/operations';
import type { FileRecord } from '../../../model/record';
import { exportJson } from '../../json/export';
import { asJson, TranslatedRecord } from '../../json/read/translated';
import { commentsIn } from '../../json/syntax/container';
import { Scanner } from '../../json/syntax/scanner';
import { unencodableIn } from '../../json/write/style';
import { writeList } from '../../json/write/write-list';
import { jsonView } from '../json-view';
import { readingOf } from '../read';
import { type Collection, isCollection, type YamlNode } from '../syntax/nodes';
import { otherMeaningOf } from '../syntax/scalars';
import { Patcher } from './patch';
import { asComments, isQuoted, type Models, Renderer } from './render';

/** JSON's writer makes the changes in the translation, and what it has changed there is then changed in the YAML. */
export function* writeYaml(
  source: SourceView,
  info: ListInfo,
  changes: readonly Change<FileRecord>[],
  options: MergeOptions,
): Work<TextEdit[]> {
  const { path } = source;
  const file = source.file(path)!;
  const { parsed, translation } = readingOf(file);
  const { text, json } = translation;
  // The writer asks a record for its item, and only the file's own records have been told.
  for (const block of file.blocks) if (block instanceof TranslatedRecord) block.json.entry = block.entry;
  const edits = yield* writeList(jsonView(source), info, changes.map(inJson), options);
  const root = parsed.root as Collection;
  const style = {
    text,
    eol: /\r\n?|\n/.exec(text)?.[0] ?? '\n',
    usual: usualIn(root),
    unencodable: unencodableIn(source, [path]),
    spellings: spellingsIn(changes),
  };
  return new Patcher(path, style).edits(root, rootOf(json).value, rootOf(applyEdits(json, edits)).value);
}

export function* exportYaml(contents: Contents, options: ExportOptions): Work<ExportedText> {
  const { text, leftOut } = yield* exportJson(contents, options);
  const { above, value } = rootOf(text);
  const header = above.length > 0 ? `${above.join('\n')}\n\n` : '';
  return { text: `${header}${new Renderer({ text: '', eol: '\n', usual: [] }).root(value)}\n`, leftOut };
}

function inJson(change: Change<FileRecord>): Change<FileRecord> {
  if (change.type === 'create') return { ...change, origin: change.origin && asJson(change.origin) };
  if (change.type === 'update') return { ...change, ref: asJson(change.ref) };
  return { ...change, ref: asJson(change.ref), heir: change.heir && asJson(change.heir) };
}

function rootOf(json: string): { above: string[]; value: string } {
  const scanner = new Scanner(json);
  const { start } = scanner;
  scanner.skipValue();
  return {
    above: asComments(commentsIn(json.slice(0, start))),
    value: json.slice(start, scanner.previousEnd),
  };
}

function usualIn(root: YamlNode): Models {
  const firsts = new Map<string, YamlNode>();
  const visit = (node: YamlNode): void => {
    for (const { key, value } of isCollection(node) && node.sharedBy === undefined ? node.items : []) {
      const isModel = isCollection(value) ? key && !value.isFlow : isQuoted(value);
      if (isModel && !firsts.has(value.kind)) firsts.set(value.kind, value);
      visit(value);
    }
  };
  visit(root);
  return [...firsts.values()];
}

/** A date that moves to another item must stay a date to the file's program. */
function spellingsIn(changes: readonly Change<FileRecord>[]): Map<string, string> {
  const spellings = new Map<string, string>();
  for (const change of changes) {
    const record = change.type === 'create' ? change.origin : change.ref;
    for (const [key, value] of record?.attributes ?? []) {
      const span = record!.findAttribute?.(record!, key);
      const written = span ? record!.text.slice(span.start, span.end) : '';
      if (otherMeaningOf(written) !== undefined) spellings.set(`${key}: ${JSON.stringify(value)}`, written);
    }
  }
  return spellings;
}
