import type { Span } from '../../base/text-edit';
import type { Work } from '../../base/work';
import { cursorAt } from '../../engine/dataset/cursor';
import type { Source } from '../../engine/dataset/source';
import type { ItemSnippet } from '../../model/format';
import { lineageOf } from '../../model/tree';
import { pathOf } from './hierarchy';
import { searchTerms } from './term-search';

export interface ParentCompletions {
  /** The value as far as it is written, with its quotes. */
  readonly replaced: Span;
  readonly choices: readonly { readonly term: string; readonly literal: string; readonly path: string }[];
}

/** In the value of a `parent`, the compartments that fit what is typed and would make no cycle. */
export function* completeParent(
  source: Source,
  path: string,
  offset: number,
  limit: number,
): Work<ParentCompletions | undefined> {
  const cursor = cursorAt(source, path, offset);
  if (cursor?.dataset.family !== 'compartments') return undefined;
  const { dataset, entry, record } = cursor;
  const value = source.format.completion?.parentAt(source, dataset.info, record, offset);
  if (!value) return undefined;
  const choices = [];
  for (const match of yield* searchTerms(dataset, value.typed, limit)) {
    const term = match.term.trim();
    if (term !== '' && !lineageOf(dataset, match.entry).includes(entry))
      choices.push({ term, literal: value.literalOf(term), path: pathOf(dataset, match.entry) });
    yield;
  }
  return { replaced: value.replaced, choices };
}

/** A new item in place of `word`, if one can stand there. */
export function itemSnippetAt(source: Source, path: string, word: Span): ItemSnippet | undefined {
  const file = source.file(path);
  return file && source.format.completion?.newItemAt(source, file, word);
}
