import {
  type DecorationRenderOptions,
  DecorationRangeBehavior,
  Disposable,
  Position,
  type TextEditor,
  ThemeColor,
  window,
  workspace,
} from 'vscode';
import type { Source } from '../../engine/dataset/source';
import { type Highlight, HIGHLIGHT_KINDS, highlightsIn } from '../../service/language/highlights';
import type { Registry } from '../../service/live/registry';
import { documentOf, toRange } from '../workspace/editor-document';

const SETTING = 'synlist.highlightTerms';
/** So that a short scroll meets text that is highlighted already. */
const LINES_AROUND = 100;
/** One line of a minified file may hold every item. */
const MOST_HIGHLIGHTS = 2000;

const NAME = new ThemeColor('synlist.nameForeground');
const CAS_NUMBER = new ThemeColor('synlist.casNumberForeground');
const STYLES: Record<Highlight['kind'], DecorationRenderOptions> = {
  name: { color: NAME, fontWeight: 'bold' },
  casNumber: { color: CAS_NUMBER },
  casName: { color: CAS_NUMBER, fontWeight: 'bold' },
};

/** Decorations, since a grammar would colour every JSON file, and many themes ignore semantic tokens. */
export function highlightTerms(registry: Registry): Disposable {
  const rangeBehavior = DecorationRangeBehavior.ClosedClosed;
  const types = HIGHLIGHT_KINDS.map((kind) => ({
    kind,
    type: window.createTextEditorDecorationType({ ...STYLES[kind], rangeBehavior }),
  }));
  const decorated = new WeakSet<TextEditor>();

  const refresh = (editor: TextEditor): void => {
    const { uri } = editor.document;
    const live = registry.owning(uri);
    if (live?.isBusy) return;
    const path = live?.pathOf(documentOf(editor.document));
    const isWanted = path !== undefined && workspace.getConfiguration(undefined, uri).get(SETTING);
    const source = isWanted ? live?.current : undefined;
    if (!source && !decorated.delete(editor)) return;
    if (source) decorated.add(editor);

    const highlights = source ? highlightsInView(source, path!, editor) : [];
    for (const { kind, type } of types) {
      const own = highlights.filter((highlight) => highlight.kind === kind);
      editor.setDecorations(
        type,
        own.map((span) => toRange(live!.rangeOf(source!.file(path!)!, span))),
      );
    }
  };
  const refreshAll = (): void => {
    window.visibleTextEditors.forEach(refresh);
  };

  return Disposable.from(
    ...types.map(({ type }) => type),
    registry.onDidChange(refreshAll),
    registry.onDidRemove(refreshAll),
    window.onDidChangeVisibleTextEditors(refreshAll),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => refresh(textEditor)),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(SETTING)) refreshAll();
    }),
  );
}

function highlightsInView(
  source: Source,
  path: string,
  { document, visibleRanges }: TextEditor,
): Highlight[] {
  const offsetOf = (line: number): number => document.offsetAt(new Position(Math.max(line, 0), 0));
  // Folding splits the view into ranges, of which only the outer two can be scrolled past.
  const spans = visibleRanges.map(({ start, end }, at) => ({
    start: offsetOf(start.line - (at === 0 ? LINES_AROUND : 0)),
    end: offsetOf(end.line + 1 + (at === visibleRanges.length - 1 ? LINES_AROUND : 0)),
  }));
  return spans.flatMap((span) => highlightsIn(source, path, span, MOST_HIGHLIGHTS));
}
