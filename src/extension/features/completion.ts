import {
  CompletionItem,
  CompletionItemKind,
  CompletionList,
  type Disposable,
  type DocumentSelector,
  languages,
  type Position,
  Range,
  SnippetString,
  type TextDocument,
  TextEdit,
} from 'vscode';
import type { Source } from '../../engine/dataset/source';
import {
  completeParent,
  itemSnippetAt,
  type ParentCompletions,
} from '../../service/language/complete-parent';
import { shortened } from '../../service/language/labels';
import type { Registry } from '../../service/live/registry';
import { sourceOf } from './selector';

const MOST_PARENTS = 200;
const LONGEST_WORD = 20;

/** The snippet is a completion, since one in the manifest would be offered in every JSON file. */
export function provideCompletions(registry: Registry, selector: DocumentSelector): Disposable {
  return languages.registerCompletionItemProvider(
    selector,
    {
      async provideCompletionItems(document, position, token, { triggerCharacter }) {
        const found = await sourceOf(registry, document);
        if (!found) return undefined;
        const { live, source, path } = found;
        const work = completeParent(source, path, document.offsetAt(position), MOST_PARENTS);
        const parents = await live.read(work, token);
        if (parents) return parentList(document, position, parents);
        return triggerCharacter ? undefined : newItem(source, path, document, position);
      },
    },
    '"',
  );
}

function parentList(
  document: TextDocument,
  position: Position,
  { replaced, choices }: ParentCompletions,
): CompletionList {
  const range = new Range(document.positionAt(replaced.start), document.positionAt(replaced.end));
  const typed = document.getText(range.with({ end: position }));
  const items = choices.map(({ term, literal, path }, rank) =>
    Object.assign(
      new CompletionItem({ label: shortened(term), description: path }, CompletionItemKind.Folder),
      {
        range,
        insertText: literal,
        // The search has chosen and ranked these already, and runs again on each keystroke.
        filterText: typed,
        sortText: String(rank).padStart(String(MOST_PARENTS).length, '0'),
      },
    ),
  );
  return new CompletionList(items, true);
}

function newItem(source: Source, path: string, document: TextDocument, position: Position): CompletionItem[] {
  const end = document.offsetAt(position);
  const before = document.getText(new Range(document.positionAt(end - LONGEST_WORD), position));
  const start = end - /\w*$/.exec(before)![0].length;
  const snippet = itemSnippetAt(source, path, { start, end });
  if (!snippet) return [];
  const item = new CompletionItem({ label: 'item', description: 'New item' }, CompletionItemKind.Snippet);
  item.range = new Range(document.positionAt(start), position);
  item.insertText = new SnippetString(snippet.text);
  item.keepWhitespace = true;
  if (snippet.commaAt !== undefined)
    item.additionalTextEdits = [TextEdit.insert(document.positionAt(snippet.commaAt), ',')];
  return [item];
}
