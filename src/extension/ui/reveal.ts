import { type TextDocumentShowOptions, type Uri, window } from 'vscode';
import type { Span } from '../../base/text-edit';
import type { SourceFile } from '../../model/block';
import { termSpan } from '../../model/entry';
import type { LiveSource } from '../../service/live/live-source';
import { currentEntry, type Pointer } from '../../service/live/pointer';
import { toLocation } from '../workspace/editor-document';
import { loadWithProgress } from './progress';

/** Shows the term that a pointer stands for, by default its item's name, and selects it. */
export async function reveal(pointer: Pointer, options?: TextDocumentShowOptions): Promise<void> {
  const { live, term } = pointer;
  const entry = currentEntry(await loadWithProgress(live), pointer);
  const at = term === undefined ? 0 : Math.max(entry.terms.indexOf(term), 0);
  const span = termSpan(entry, at);
  await revealSpan(live, span.file, span, options);
}

export async function revealSpan(
  live: LiveSource,
  file: SourceFile,
  span: Span,
  options?: TextDocumentShowOptions,
): Promise<void> {
  await live.readOnce(live.indexLinesUpTo(file, span.end));
  const { uri, range } = toLocation(live.locationOf(file, span));
  await showFile(uri, { ...options, selection: range });
}

/** In the editor group where the file is in sight already, if there is one. */
export async function showFile(uri: Uri, options?: TextDocumentShowOptions): Promise<void> {
  const inSight = window.visibleTextEditors.find(
    ({ document }) => document.uri.toString() === uri.toString(),
  );
  await window.showTextDocument(uri, { ...options, viewColumn: inSight?.viewColumn ?? options?.viewColumn });
}
