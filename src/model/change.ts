import type { JsonValue } from '../base/json-value';
import type { TextEdit } from '../base/text-edit';
import type { Change } from './catalog';
import type { Direction } from './direction';
import { ReadOnlyWorkbookError, RefusedWriteError } from './files';
import type { Item } from './item';
import type { SourceView } from './list';
import type { Entry, FileRecord } from './record';

export type EntryChange =
  | Change<Entry>
  /** It goes to the place where its format wants it. */
  | { readonly type: 'relocate'; readonly ref: Entry }
  /** One of its records goes, and the others stay as they are. */
  | { readonly type: 'drop'; readonly ref: Entry; readonly record: FileRecord }
  | TermChange
  | AttributeChange;

/** A change to an item as a whole, and not to one of its records. */
export type ItemChange = Exclude<EntryChange, { record: FileRecord }>;

/** Sets or removes an attribute in one record. The entry's other records may have other values, and keep them. */
export interface AttributeChange {
  readonly type: 'set';
  readonly ref: Entry;
  readonly record: FileRecord;
  readonly key: string;
  readonly value: JsonValue | undefined;
}

/** One term of a search engine's record gives way to others, or to none. The rest of the item stays as it is. */
export interface TermChange {
  readonly type: 'respell';
  readonly ref: Entry;
  readonly record: FileRecord;
  readonly at: number;
  readonly spellings: readonly string[];
}

/** What one record is to hold. */
export interface RecordItem extends Item {
  /**
   * Which of `terms` lead to which. Without it, a record keeps the direction that it has, and a new one gets what is
   * usual in its list. A format may store the same effect in another form, and refuses one that it cannot store.
   */
  readonly direction?: Direction | 'two-way';
  /** For a new record. One that is updated keeps its own. */
  readonly scope?: string;
  /** Among linked rows, what the accepted row is to hold, in another change of the same plan. */
  readonly pointsAt?: RecordItem;
  /** Its linked row is to be an accepted one, even if that drops a broken pointer. */
  readonly dropsPointer?: boolean;
}

/**
 * The same for single records, each with the name and the synonyms that it is to hold. Where a record has no room for
 * them all, the format writes further records after it.
 */
export type RecordChange = Change<FileRecord> | { readonly type: 'relocate'; readonly ref: FileRecord };

/**
 * One write. A host carries out the steps of a plan in order and stops at the first that fails; they are ordered
 * so that no term is lost wherever it stops. An edit with no edits asks only that the file be safely stored.
 */
export type Step = {
  readonly path: string;
  /** The comments and values that go without having been asked to, each as a phrase. The host tells the user. */
  readonly leftOut?: readonly string[];
} & (
  | { readonly type: 'edit'; readonly edits: readonly TextEdit[] }
  | { readonly type: 'create'; readonly text: string }
  | { readonly type: 'rename'; readonly to: string }
  | { readonly type: 'delete' }
);

export function leftOutBy(steps: readonly Step[]): string[] {
  return steps.flatMap(({ leftOut = [] }) => leftOut);
}

/** A repair is an edit of a file's text that no format is asked about, so hosts call this before they write. */
export function refuseToWriteWorkbooks(source: SourceView, steps: readonly Step[]): void {
  const step = steps.find(({ path }) => source.file(path)?.sheet);
  if (step) throw new ReadOnlyWorkbookError(step.path);
}

/** Refuses a plan that would delete or move a file from under one of the source's links. */
export function refuseToBreakLinks({ links }: SourceView, steps: readonly Step[]): void {
  if (links.size === 0) return;
  const leaving = new Set(
    steps.filter(({ type }) => type === 'delete' || type === 'rename').map(({ path }) => path),
  );
  for (const [link, path] of links) {
    if (link === path || !leaving.has(path)) continue;
    const name = link.split('/').slice(-2).join('/');
    throw new RefusedWriteError(
      path,
      `this file would be deleted or moved, but ${name} leads to it through a link. Remove the link first.`,
    );
  }
}
