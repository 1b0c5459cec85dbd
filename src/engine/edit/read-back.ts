/** A plan is read back before it is written: to make sure that it gives the planned items, and to see what it drops. */
import { addTo, ensure, groupBy } from '../../base/collections';
import { type JsonValue, sameValue } from '../../base/json-value';
import { quote } from '../../base/wording';
import { forEach, isTimeToPause, type Work } from '../../base/work';
import type { Block } from '../../model/block';
import type { EntryChange, RecordChange, RecordItem, Step } from '../../model/change';
import { hasEffects } from '../../model/effects';
import { RefusedWriteError } from '../../model/files';
import type { Format } from '../../model/format';
import { nameOf } from '../../model/item';
import { acceptedAmong, familyIdOf, isLinked } from '../../model/links';
import { isIn } from '../../model/list-info';
import type { Reading } from '../../model/reading';
import { type FileRecord, isRecord } from '../../model/record';
import type { Dataset } from '../dataset/dataset';
import type { FileSet, Preview } from '../dataset/file-set';
import { declareCommandFor, partsIn } from '../project/declare';
import { EffectChanges } from './effect-changes';
import { Outcome } from './outcome';

/** The terms that go with each name, in whichever records. */
type TermsByName = Map<string, Set<string>>;

const MOST_EFFECTS_NAMED = 3;

export class ReadBack {
  private constructor(
    private readonly dataset: Dataset,
    private readonly changes: readonly RecordChange[],
    private readonly preview: Preview,
    /** The records that are changed or read again, with the other records of their items. */
    private readonly before: ReadonlySet<FileRecord>,
    /** The same part of the files afterwards. */
    private readonly after: readonly FileRecord[],
  ) {}

  static *of(dataset: Dataset, changes: readonly RecordChange[], steps: readonly Step[]): Work<ReadBack> {
    const { source } = dataset;
    // Putting a large file's whole text together would take a hundred times as long as planning its edit.
    const moved = new Set(steps.flatMap((step) => (step.type === 'edit' ? [] : step.path)));
    const edits = new Map(
      steps.flatMap((step) =>
        step.type === 'edit' && !moved.has(step.path) ? [[step.path, step.edits] as const] : [],
      ),
    );
    const { changed } = Outcome.of(
      source,
      steps.filter(({ path }) => moved.has(path)),
    );
    const preview = yield* source.preview(changed, edits);
    const before = new Set<FileRecord>();
    const include = (one: FileRecord): void => {
      if (!before.has(one)) for (const record of one.entry.records) before.add(record);
    };
    const removed = new Set<FileRecord>();
    const after: FileRecord[] = [];
    yield* forEach(preview.removed, (block) => {
      if (!isListed(block, source)) return;
      removed.add(block);
      include(block);
    });
    yield* forEach(changes, (change) => 'ref' in change && include(change.ref));
    yield* forEach(before, (record) => removed.has(record) || after.push(record));
    yield* forEach(preview.added, (block) => isListed(block, preview.source) && after.push(block));
    return new ReadBack(dataset, changes, preview, before, after);
  }

  /** A new term may look like the file's own syntax, or tip a guess about its layout. */
  *refuseUnlessAsPlanned(): Work {
    const difference =
      this.newFault() ?? (yield* this.otherItem()) ?? this.otherList() ?? this.otherReading();
    if (difference === undefined) return;
    const { source } = this.dataset;
    const isGuessed = partsIn(source).some(({ info }) => info.verdict?.isDeclared === false);
    const advice = isGuessed
      ? ` SynList has guessed how to read this file. To confirm that guess first, run: ${declareCommandFor(source.home)}`
      : '';
    throw new RefusedWriteError(source.home, `after this edit, ${difference}, so it was not made.${advice}`);
  }

  /** The first few effects that change without `asked` having said so, each as a phrase. */
  *unaskedEffects(asked: readonly EntryChange[]): Work<string[]> {
    if (!this.hasDirections()) return [];
    const { dataset } = this;
    const isOwn = (record: FileRecord): boolean => isIn(dataset.info, record);
    const [before, after] = [new Set([...this.before].filter(isOwn)), this.after.filter(isOwn)];
    return yield* new EffectChanges(dataset, asked, before, after).unasked(MOST_EFFECTS_NAMED);
  }

  /** By path, the comments and values that are gone, each as a phrase. What `asked` itself removes or replaces is no loss. */
  *losses(asked: readonly EntryChange[]): Work<Map<string, string[]>> {
    const { format } = this.dataset.source;
    const losses = new Map<string, string[]>();
    const askedKeys = keysChangedBy(asked);
    const isCarried = carriedComments(format, this.preview.added);
    let byTerm: Map<string, FileRecord[]> | undefined;
    const heirsOf = ({ terms }: FileRecord): FileRecord[] => {
      byTerm ??= recordsByTerm(this.after);
      return terms.flatMap((term) => byTerm!.get(term.trim()) ?? []);
    };
    const valuesAfter = new Map<FileRecord, string[]>();
    const holds = (heir: FileRecord, value: JsonValue): boolean =>
      ensure(valuesAfter, heir, () => valuesOf(format, heir).map(([, own]) => textOf(own))).includes(
        textOf(value),
      );

    yield* forEach(this.changes, (change) => {
      if (change.type !== 'update' && change.type !== 'remove') return;
      const { ref: record } = change;
      // Only its term changes, and the cells that say where it belongs.
      if (change.type === 'update' && isLinked(record)) return;
      for (const comment of format.commentsOf?.(record) ?? [])
        if (!isCarried(comment)) addTo(losses, record.file.path, `the comment ${quote(wordsOf(comment))}`);
      for (const [key, value] of valuesOf(format, record)) {
        if (askedKeys.get(record)?.has(key) || heirsOf(record).some((heir) => holds(heir, value))) continue;
        const term =
          record.grouping && record.grouping !== 'repeated' ? record.terms.at(-1)! : nameOf(record);
        addTo(
          losses,
          record.file.path,
          `the value ${quote(textOf(value))} under ${quote(key)} of ${quote(term)}`,
        );
      }
    });
    return losses;
  }

  /** Otherwise the terms of the items say all there is to say of their effects. */
  private hasDirections(): boolean {
    if (!hasEffects(this.dataset)) return false;
    const isDirected = ({ direction, scope }: RecordItem): boolean => (direction ?? scope) !== undefined;
    return (
      this.dataset.info.direction !== undefined ||
      [...this.before].some(isDirected) ||
      this.after.some(isDirected) ||
      this.changes.some((change) => 'item' in change && isDirected(change.item))
    );
  }

  private newFault(): string | undefined {
    const unread = (source: FileSet): string[] =>
      [...source.faults()].filter(({ fault }) => !fault.isRecovered).map(({ message }) => message);
    const [before, after] = [unread(this.dataset.source), unread(this.preview.source)];
    if (after.length <= before.length) return undefined;
    const known = new Set(before);
    const message = after.find((other) => !known.has(other)) ?? after[0]!;
    return `the file would have an error (${message.replace(/\.$/, '')})`;
  }

  private *otherItem(): Work<string | undefined> {
    const changed = new Set<FileRecord>();
    const holders: Pick<FileRecord, 'terms'>[] = [];
    yield* forEach(this.changes, (change) => {
      if (change.type === 'update' || change.type === 'remove') changed.add(change.ref);
      if ('item' in change) holders.push(change.item);
    });
    yield* forEach(this.before, (record) => changed.has(record) || holders.push(record));
    // A format may store a direction with another term first, and then it is the effects that must agree.
    const nameFor = this.hasDirections() ? (): string => nameOf(holders[0] ?? this.after[0]!) : nameOf;
    const planned = yield* termsByName(holders, nameFor);
    const read = yield* termsByName(withAcceptedNames(this.after), nameFor);
    const name = (yield* firstNotIn(read, planned)) ?? (yield* firstNotIn(planned, read));
    return name === undefined
      ? undefined
      : `the item ${quote(name)} would not be read back as it was planned`;
  }

  /** A list that has lost its last item need not be told from other data any more. */
  private otherList(): string | undefined {
    const { source, info } = this.dataset;
    const isEmptied = this.isEmptied();
    const listsOf = ({ infos }: FileSet): JsonValue =>
      infos
        .filter(({ list }) => !isEmptied || list !== info.list)
        .map(({ list, ignoreCase }) => [list, ignoreCase]);
    return sameValue(listsOf(source), listsOf(this.preview.source))
      ? undefined
      : 'the file would be read as another kind of list';
  }

  /** The items may well be the same for now, but the next edit or row would be taken in another sense. */
  private otherReading(): string | undefined {
    const { source, info, size } = this.dataset;
    const isEmpty = size === 0 || this.isEmptied();
    const after = partsIn(this.preview.source);
    for (const { path, info: old } of partsIn(source)) {
      const now = after.find((part) => part.path === path && part.info.list === old.list)?.info.verdict;
      if (!old.verdict || !now || (isEmpty && (info.parts !== undefined || old.list === info.list))) continue;
      if (contradict(old.verdict.reading, now.reading)) return `the file would be read as ${now.description}`;
    }
    return undefined;
  }

  private isEmptied(): boolean {
    return (
      this.after.length === 0 &&
      new Set([...this.before].map(({ entry }) => entry)).size === this.dataset.size
    );
  }
}

/** A file may come to show a separator or a further column of synonyms, or cease to, and still be read in the same way. */
function contradict(before: Reading, after: Reading): boolean {
  const firstOfRange = (column: string): string => /^\d+(?=[-,])/.exec(column)?.[0] ?? column;
  return (Object.keys(before) as (keyof Reading)[]).some((key) => {
    const [these, those] = [before[key], after[key]].map((value) =>
      typeof value === 'object' ? value.map(firstOfRange) : [value].filter((one) => (one ?? '') !== ''),
    ) as [unknown[], unknown[]];
    return these.length > 0 && those.length > 0 && !these.some((one) => those.includes(one));
  });
}

function isListed(block: Block, { infos }: FileSet): block is FileRecord {
  return isRecord(block) && infos.some((info) => isIn(info, block));
}

/** No dataset has told the linked rows among them what they point at. */
function withAcceptedNames(records: readonly FileRecord[]): Pick<FileRecord, 'terms'>[] {
  const families = groupBy(records.filter(isLinked), (row) => `${familyIdOf(row)}\0${row.file.path}`);
  const linked = [...families.values()].flatMap((rows) => {
    const name = acceptedAmong(rows)?.own.terms.slice(0, 1) ?? [];
    return rows.map(({ own }) => ({ terms: [...name, ...own.terms] }));
  });
  return [...records.filter((record) => !isLinked(record)), ...linked];
}

function* termsByName(
  holders: readonly Pick<FileRecord, 'terms'>[],
  nameFor: typeof nameOf,
): Work<TermsByName> {
  const byName: TermsByName = new Map();
  yield* forEach(holders, (holder) => {
    const terms = ensure(byName, nameFor(holder), () => new Set<string>());
    for (const term of holder.terms) terms.add(term.trim());
  });
  return byName;
}

/** The first name of `these` that has a term which it has not in `those`. */
function* firstNotIn(those: TermsByName, these: TermsByName): Work<string | undefined> {
  let steps = 0;
  for (const [name, terms] of these) {
    if (isTimeToPause(++steps)) yield;
    const others = those.get(name);
    for (const term of terms) if (term !== '' && !others?.has(term)) return name;
  }
  return undefined;
}

/** For each record, the attributes that a change sets, or takes away with its item. */
function keysChangedBy(changes: readonly EntryChange[]): Map<FileRecord, Set<string>> {
  const byRecord = new Map<FileRecord, Set<string>>();
  for (const change of changes) {
    if (change.type === 'create') continue;
    const { attributes, records } = change.ref;
    let keys: string[] = [];
    if (change.type === 'set') keys = [change.key];
    else if (change.type === 'remove' && !change.heir) keys = [...attributes.keys()];
    else if (change.type === 'update' && change.item.attributes !== attributes) {
      const after = change.item.attributes;
      keys = [...attributes.keys()].filter((key) => !sameValue(attributes.get(key), after.get(key)));
    }
    for (const record of keys.length > 0 ? records : [])
      for (const key of keys) ensure(byRecord, record, () => new Set<string>()).add(key);
  }
  return byRecord;
}

function recordsByTerm(records: readonly FileRecord[]): Map<string, FileRecord[]> {
  const byTerm = new Map<string, FileRecord[]>();
  for (const record of records) for (const term of record.terms) addTo(byTerm, term.trim(), record);
  return byTerm;
}

function valuesOf(format: Format, record: FileRecord): (readonly [key: string, value: JsonValue])[] {
  const id = format.idOf?.(record);
  const values = new Map([
    ...record.attributes,
    ...(format.ownValuesOf?.(record) ?? []),
    ...(id ? [id] : []),
  ]);
  return [...values].filter(([, value]) => value !== null && textOf(value) !== '');
}

/** A table holds a number as text. */
function textOf(value: JsonValue): string {
  return typeof value === 'string' ? value.trim() : JSON.stringify(value);
}

/** A comment may come to stand outside any record, or change from one kind of marks to the other. */
function carriedComments(format: Format, added: readonly Block[]): (comment: string) => boolean {
  let inRecords: Set<string> | undefined;
  return (comment) => {
    inRecords ??= new Set(
      added.filter(isRecord).flatMap((record) => format.commentsOf!(record).map(wordsOf)),
    );
    const words = wordsOf(comment);
    return inRecords.has(words) || added.some(({ text }) => holdsComment(text, comment));
  };
}

/** Whole, and not as the beginning of a longer one. Comments that were joined share a line. */
function holdsComment(text: string, comment: string): boolean {
  if (comment.startsWith('/*')) return text.includes(comment);
  return text
    .split(comment)
    .slice(1)
    .some((rest) => /^[ \t]*(?:$|[\r\n#]|\/\/)/.test(rest));
}

export function wordsOf(comment: string): string {
  return comment
    .replace(/^(?:\/[/*]|#)|\*\/$/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}
