import { shifted, type Span } from '../../base/text-edit';
import type { CancellationToken, Work } from '../../base/work';
import { blocksIn, cursorAt } from '../../engine/dataset/cursor';
import { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import type { ItemSnippet } from '../../model/format';
import { lineageOf } from '../../model/tree';
import { targetNameOf } from '../../rules/mapping/reference-target';
import type { Registry } from '../live/registry';
import type { Document, Position, Range } from '../workspace';
import { pathOf } from './hierarchy';
import { shortened } from './labels';
import { type DocumentContext, readDocument } from './request';
import { searchTerms } from './term-search';

const MOST_VALUES = 200;
const LONGEST_WORD = 20;

export const COMPLETION_TRIGGER = '"';

export interface Completion {
  /** The text of an item is a snippet. */
  readonly kind: 'parent' | 'target' | 'item';
  readonly label: string;
  readonly description: string;
  readonly range: Range;
  readonly text: string;
  readonly filterText?: string;
  readonly sortText?: string;
  /** Where the item before needs a comma. */
  readonly commaAt?: Position;
}

export interface Completions {
  readonly items: readonly Completion[];
  /** They are to be asked for again at the next keystroke. */
  readonly isIncomplete: boolean;
}

interface ValueCompletions {
  /** The value as far as it is written, with its quotes. */
  readonly replaced: Span;
  readonly choices: readonly { readonly term: string; readonly literal: string; readonly path: string }[];
}

/** `isTriggered` says that the user has only typed the trigger, which asks for no new item. */
export function completions(
  registry: Registry,
  uri: string,
  position: Position,
  isTriggered = false,
  token?: CancellationToken,
): Promise<Completions | undefined> {
  return readDocument(registry, uri, (context) => completionsAt(context, position, isTriggered), token);
}

function* completionsAt(
  { source, path, document }: DocumentContext,
  position: Position,
  isTriggered: boolean,
): Work<Completions | undefined> {
  if (source.datasets.length === 0) return undefined;
  const offset = document.offsetAt(position);
  const parents = yield* completeParent(source, path, offset, MOST_VALUES);
  if (parents) return { items: valueItems('parent', document, position, parents), isIncomplete: true };
  const targets = yield* completeTarget(source, path, offset, MOST_VALUES);
  if (targets) return { items: valueItems('target', document, position, targets), isIncomplete: true };
  return isTriggered ? undefined : { items: newItem(source, path, document, position), isIncomplete: false };
}

function valueItems(
  kind: Completion['kind'],
  document: Document,
  position: Position,
  { replaced, choices }: ValueCompletions,
): Completion[] {
  const range = { start: document.positionAt(replaced.start), end: document.positionAt(replaced.end) };
  // The search has chosen and ranked these already, and runs again on each keystroke.
  const filterText = document.getText({ start: range.start, end: position });
  return choices.map(({ term, literal, path }, rank) => ({
    kind,
    label: shortened(term),
    description: path,
    range,
    text: literal,
    filterText,
    sortText: String(rank).padStart(String(MOST_VALUES).length, '0'),
  }));
}

function newItem(source: Source, path: string, document: Document, position: Position): Completion[] {
  const end = document.offsetAt(position);
  const before = document.getText({ start: document.positionAt(end - LONGEST_WORD), end: position });
  const start = end - /\w*$/.exec(before)![0].length;
  const snippet = itemSnippetAt(source, path, { start, end });
  if (!snippet) return [];
  const range = { start: document.positionAt(start), end: position };
  const commaAt = snippet.commaAt === undefined ? undefined : document.positionAt(snippet.commaAt);
  return [{ kind: 'item', label: 'item', description: 'New item', range, text: snippet.text, commaAt }];
}

/** In the value of a `parent`, the compartments that fit what is typed and would make no cycle. */
export function* completeParent(
  source: Source,
  path: string,
  offset: number,
  limit: number,
): Work<ValueCompletions | undefined> {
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

/** In the cell of a mapping's target, the names of the reference's items that have a term like what is typed. */
function* completeTarget(
  source: Source,
  path: string,
  offset: number,
  limit: number,
): Work<ValueCompletions | undefined> {
  const reference = source.datasets.find(({ info }) => info.mapping)?.reference;
  if (!(reference?.list instanceof Dataset)) return undefined;
  for (const block of blocksIn(source, path, { start: offset, end: offset })) {
    const row = source.format.mappingRowOf?.(block);
    const cell = row?.spanOf('target.name');
    const replaced = cell && shifted(cell, block.start);
    if (!row || !replaced || offset < replaced.start || offset > replaced.end) continue;
    const choices = (yield* searchTerms(reference.list, row.textOf('target.name'), limit)).map(
      ({ entry, term }) => {
        const name = targetNameOf(entry);
        const [flow] = reference.flowsOf(entry);
        const facts = [term.trim() === name ? '' : shortened(term), flow!.cas, flow!.unit];
        return {
          term: name,
          literal: row.literalOf(name),
          path: [...new Set(facts)].filter(Boolean).join(' · '),
        };
      },
    );
    return { replaced, choices };
  }
  return undefined;
}

/** A new item in place of `word`, if one can stand there. */
export function itemSnippetAt(source: Source, path: string, word: Span): ItemSnippet | undefined {
  const file = source.file(path);
  return file && source.format.completion?.newItemAt(source, file, word);
}
