/** The items of one list as rows that keep their identity, although each edit replaces the entries that it touches. */
import { addTo, groupBy } from '../../base/collections';
import type { JsonValue } from '../../base/json-value';
import { forEach, isTimeToPause, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { compareEntries } from '../../model/entry';
import type { Entry } from '../../model/record';

/** A term that more rows have than this tells none of them apart. */
const MOST_RIVALS = 20;
const MOST_DEPARTED = 1000;

/** One version of an item. What is worked out from its content can be kept in it. */
export class ItemRow {
  /** In the order of the files, or -1 once it has left them. */
  position = -1;
  /** Only rows that were shown have one. A later version of the item inherits it. */
  id: string | undefined = undefined;
  stamp = 0;
  searchText: string | undefined = undefined;
  /** The latest search that has looked at it, and how well it fits that. */
  query: string | undefined = undefined;
  rank = 0;
  sortKey: string | undefined = undefined;

  constructor(public entry: Entry) {}
}

export class Rows {
  all: readonly ItemRow[] = [];
  /** By the key of each attribute, how many records have it, and a value that shows its type. */
  readonly attributes = new Map<string, { uses: number; example: JsonValue }>();
  private readonly byEntry = new Map<Entry, ItemRow>();
  private readonly byId = new Map<string, ItemRow>();
  /** The latest to have left. They may be back when a syntax error is mended, a file has been moved, or on an undo. */
  private departed: readonly ItemRow[] = [];

  constructor(private readonly nextSerial: () => number) {}

  of(entry: Entry): ItemRow | undefined {
    return this.byEntry.get(entry);
  }

  /** It may be one that has left. */
  withId(id: string): ItemRow | undefined {
    return this.byId.get(id);
  }

  refOf(row: ItemRow): { id: string; stamp: number } {
    if (row.id === undefined) this.byId.set((row.id = String(this.nextSerial())), row);
    return { id: row.id, stamp: (row.stamp ||= this.nextSerial()) };
  }

  /** It may be dropped at any pause, since it changes nothing before its last step. */
  *follow(dataset: Dataset | undefined, isBroken: boolean): Work {
    const entries = dataset ? [...dataset.refs()] : [];
    // The files of a folder are held in the order in which they were last read.
    if (dataset?.source.format.folder) entries.sort(compareEntries);
    const old = this.all;
    const stays = new Uint8Array(old.length);
    const [all, come]: [ItemRow[], ItemRow[]] = [[], []];
    for (let at = 0, expected = 0; at < entries.length; at++) {
      const entry = entries[at]!;
      let row = old[expected]?.entry === entry ? old[expected] : this.byEntry.get(entry);
      if (row) {
        stays[row.position] = 1;
        expected = row.position + 1;
      } else {
        come.push((row = new ItemRow(entry)));
        row.position = at;
      }
      all.push(row);
      if (isTimeToPause(at + 1)) yield;
    }
    const left = old.filter((_, at) => stays[at] === 0);
    const gone = [...left, ...this.departed];
    const heirs = gone.some(({ id }) => id !== undefined) ? yield* heirsOf(gone, come) : undefined;

    for (const row of left) this.register(row, -1);
    for (const row of come) this.register(row, 1);
    for (const [key, { uses }] of this.attributes) if (uses === 0) this.attributes.delete(key);
    for (let at = 0; at < all.length; at++) all[at]!.position = at;
    for (const row of left) row.position = -1;
    for (const [{ id, stamp }, { row, isSame }] of heirs ?? []) {
      if (id !== undefined) this.byId.set((row.id = id), row);
      if (isSame) row.stamp = stamp;
    }
    const departed = gone.filter((row) => row.id !== undefined && !heirs?.has(row));
    if (!isBroken) for (const { id } of departed.splice(MOST_DEPARTED)) this.byId.delete(id!);
    [this.all, this.departed] = [all, departed];
  }

  private register(row: ItemRow, step: 1 | -1): void {
    if (step > 0) this.byEntry.set(row.entry, row);
    else this.byEntry.delete(row.entry);
    for (const { attributes } of row.entry.records) {
      if (attributes.size === 0) continue;
      for (const [key, value] of attributes) {
        const known = this.attributes.get(key) ?? { uses: 0, example: value };
        if (known.uses === 0) this.attributes.set(key, known);
        known.uses += step;
        known.example ??= value;
      }
    }
  }
}

interface Heir {
  readonly row: ItemRow;
  /** It was only read again. */
  readonly isSame: boolean;
}

/** Pairs the rows that are equal, then those that have most in common, and last a single one that was respelt. */
function* heirsOf(gone: readonly ItemRow[], come: readonly ItemRow[]): Work<Map<ItemRow, Heir>> {
  const heirs = new Map<ItemRow, Heir>();
  const equals = new Map<string, ItemRow[]>();
  yield* forEach(gone.toReversed(), (row) => addTo(equals, contentOf(row.entry), row));
  const unpaired = new Set<ItemRow>();
  yield* forEach(come, (row) => {
    const equal = equals.get(contentOf(row.entry))?.pop();
    if (equal) heirs.set(equal, { row, isSame: true });
    else unpaired.add(row);
  });

  const byTerm = new Map<string, ItemRow[]>();
  yield* forEach(
    gone,
    (row) => heirs.has(row) || row.entry.terms.forEach((term) => addTo(byTerm, term, row)),
  );
  const pairs: { from: ItemRow; to: ItemRow; likeness: number }[] = [];
  yield* forEach(unpaired, (to) => {
    const { terms } = to.entry;
    const sharing = terms.flatMap((term) => byTerm.get(term)?.slice(0, MOST_RIVALS) ?? []);
    for (const [from, { length }] of groupBy(sharing, (row) => row)) {
      // A merged item is the one whose name it has, however many terms the others brought.
      const share = length / (terms.length + from.entry.terms.length);
      const hasName = from.entry.terms[0] === terms[0];
      pairs.push({ from, to, likeness: share + Number(hasName) + (from.position >= 0 ? 2 : 0) });
    }
  });
  for (const { from, to } of pairs.sort((a, b) => b.likeness - a.likeness))
    if (!heirs.has(from) && unpaired.delete(to)) heirs.set(from, { row: to, isSame: false });

  const [from, ...others] = gone.filter((row) => row.position >= 0 && !heirs.has(row));
  const [to] = unpaired;
  const isRespelt = from?.entry.terms.length === 1 && to?.entry.terms.length === 1;
  if (isRespelt && others.length === 0 && unpaired.size === 1) heirs.set(from, { row: to, isSame: false });
  return heirs;
}

function contentOf({ terms, records }: Entry): string {
  return JSON.stringify([terms, records.map(({ attributes, direction }) => [[...attributes], direction])]);
}
