import {
  Disposable,
  type DocumentSelector,
  languages,
  type Position,
  type Range,
  type TextDocument,
  workspace,
} from 'vscode';
import { ensure } from '../../base/collections';
import type { Source } from '../../engine/dataset/source';
import { FORMATS } from '../../formats';
import { type Target, targetAt } from '../../service/language/target';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { documentOf, toRange } from '../workspace/editor-document';

/** The languages that a dataset is usually in. Each provider stays silent on the documents that are not one. */
export const DATASET_LANGUAGES: DocumentSelector = FORMATS.flatMap(({ languages }) => languages);

/** Registers providers for each open dataset in another language mode, by its path, so that no other file gets them. */
export function forDatasetsInOtherLanguages(
  registry: Registry,
  register: (selector: DocumentSelector) => Disposable,
): Disposable {
  const registrations = new Map<TextDocument, Disposable>();
  const keepOnly = (wanted: readonly TextDocument[]): void => {
    for (const [document, registration] of registrations) {
      if (wanted.includes(document)) continue;
      registration.dispose();
      registrations.delete(document);
    }
    for (const document of wanted) {
      const { languageId: language, uri } = document;
      ensure(registrations, document, () => register({ language, scheme: uri.scheme, pattern: uri.fsPath }));
    }
  };
  // A change of language mode closes a document and opens it again.
  const refresh = (closed?: TextDocument): void => {
    keepOnly(
      workspace.textDocuments.filter(
        (document) =>
          document !== closed &&
          registry.owning(document.uri) &&
          !languages.match(DATASET_LANGUAGES, document),
      ),
    );
  };
  return Disposable.from(
    registry.onDidReconfigure(() => refresh()),
    workspace.onDidOpenTextDocument(() => refresh()),
    workspace.onDidCloseTextDocument(refresh),
    new Disposable(() => keepOnly([])),
  );
}

/** The up-to-date source of a document and its path there, or `undefined` if the document is no part of a dataset. */
export async function sourceOf(
  registry: Registry,
  document: TextDocument,
): Promise<{ live: LiveSource; source: Source; path: string } | undefined> {
  const live = await registry.find(document.uri);
  const source = await live?.ready().catch(() => undefined);
  const path = live?.pathOf(documentOf(document));
  return live && source?.datasets.length && path !== undefined ? { live, source, path } : undefined;
}

/** The term that the text at a position stands for. `range` is that text. */
export async function targetOf(
  registry: Registry,
  document: TextDocument,
  position: Position,
): Promise<(Target & { live: LiveSource; source: Source; range: Range }) | undefined> {
  const found = await sourceOf(registry, document);
  if (!found) return undefined;
  const { live, source, path } = found;
  const target = targetAt(source, path, document.offsetAt(position));
  return (
    target && { ...target, live, source, range: toRange(live.rangeOf(source.file(path)!, target.origin)) }
  );
}
