import { addTo, ensure } from '../../../base/collections';
import { sameValue } from '../../../base/json-value';
import type { TextEdit } from '../../../base/text-edit';
import { quoteAll } from '../../../base/wording';
import { forEach, type Work } from '../../../base/work';
import { type Block, blockIndexAt, compareBlocks, type SourceFile } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import { RefusedWriteError } from '../../../model/files';
import type { Item } from '../../../model/item';
import { type FileRecord, isRecord } from '../../../model/record';
import { isBlankRow, scanRow } from '../csv/rows';
import { BodyReader, isSkipped, schemaIn } from '../read/reader';
import type { TableSchema } from '../schema/schema';
import { isSssom, sssomFlawIn } from '../sssom';
import { LinkWriter } from './link-writer';
import { refuseToSwapSides, StaleCells } from './mapping-sides';
import { RowWriter, type WriterOptions, type WrittenRow } from './row-writer';

/** The edits that make changes to the rows of one file. Other cells keep their bytes. */
export class RowEdits {
  private readonly schema: TableSchema;
  private readonly reader: BodyReader;
  private readonly writer: RowWriter;
  private readonly eol: string;
  /** What stands in place of a record: nothing, or its own row and perhaps more. */
  private readonly own = new Map<Block, WrittenRow[]>();
  private readonly followers = new Map<Block, WrittenRow[]>();

  constructor(
    private readonly file: SourceFile,
    options: Omit<WriterOptions, 'path' | 'eol'>,
  ) {
    this.schema = schemaIn(file);
    this.reader = new BodyReader(this.schema);
    this.eol = file.blocks.slice(0, 2).map(endingOf).find(Boolean) ?? '\n';
    this.writer = new RowWriter(this.reader.cells, { ...options, path: file.path, eol: this.eol });
  }

  *make(changes: readonly Change<FileRecord>[]): Work<TextEdit[]> {
    const { file, writer } = this;
    const lastRecord = file.blocks.findLast(isRecord);
    const end = file.blocks.findLast((block) => this.isRowOfData(block)) ?? file.blocks[0]!;
    const changed = new Set(changes.flatMap((change) => (change.type === 'create' ? [] : change.ref)));
    refuseToSwapSides(this.schema, changes);
    const stale = new StaleCells(this.schema, file, changes);
    const { links } = this.schema;
    const rowsFor = links ? new LinkWriter(file, links, writer, changes) : writer;
    yield* forEach(changes, (change) => {
      if (change.type === 'create') {
        const origin = change.origin?.file === file ? change.origin : undefined;
        for (const row of rowsFor.create(change.item, origin ?? lastRecord))
          addTo(this.followers, origin ?? end, row);
      } else {
        const goes = change.type === 'remove' || this.wouldSayNothing(change.ref, change.item, changed);
        const rows = goes ? [] : rowsFor.update(change.ref, change.item);
        // A further row has taken its cells from this one.
        for (const row of rows) writer.clearStale(row, stale.columnsOf(change.ref, row.terms[0]!));
        this.own.set(change.ref, rows);
      }
    });
    yield* this.emptyLastPlaceholders();
    if (this.schema.fillsDown) yield* this.settleNames();
    const edits: TextEdit[] = [];
    yield* forEach(this.touched(), (block) => edits.push(...this.editsOf(block)));
    return edits;
  }

  private touched(): Block[] {
    return [...new Set([...this.own.keys(), ...this.followers.keys()])].sort(compareBlocks);
  }

  private isRowOfData(block: Block): boolean {
    if (isSkipped(block)) return block.skipped !== 'total';
    return block !== this.file.blocks[0] && !isBlankRow(scanRow(block.text, 0, this.schema));
  }

  /** Whether a row for one term has lost that, and all else in it stands in another row of its item. */
  private wouldSayNothing(record: FileRecord, { terms }: Item, changed: ReadonlySet<FileRecord>): boolean {
    if (this.schema.layout !== 'long' || this.schema.cas === undefined || terms.length >= record.terms.length)
      return false;
    // Its values describe the term that has become the name.
    if (record.hasOtherValues && record.terms[0] !== terms[0] && record.terms.includes(terms[0]!))
      return false;
    return record.entry.records.some(
      (other) =>
        !changed.has(other) &&
        terms.every((term) => other.terms.includes(term)) &&
        [...record.attributes].every(([key, value]) => other.attributes.get(key) === value),
    );
  }

  /** A placeholder that the changes leave alone in the table would be read as a term, so its cell is emptied. */
  private *emptyLastPlaceholders(): Work {
    const { file, own, writer } = this;
    const placeholdersIn = (cells: readonly string[]): (readonly [column: number, cell: string])[] =>
      [...cells.entries()].filter(
        ([column, cell]) =>
          this.reader.cells.roleOf(column) === 'synonyms' && this.schema.placeholders?.has(cell),
      );
    const cellsOf = ({ text }: Block): readonly string[] => scanRow(text, 0, this.schema).cells;
    if (![...own.keys()].some((block) => placeholdersIn(cellsOf(block)).length > 0)) return;
    const places = new Map<string, (readonly [FileRecord, number])[]>();
    yield* forEach(file.blocks.filter(isRecord), (record) => {
      const cells = own.has(record) ? (own.get(record)![0]?.row.cells ?? []) : cellsOf(record);
      for (const [column, cell] of placeholdersIn(cells)) addTo(places, cell.trim(), [record, column]);
    });
    for (const [first, second] of places.values()) {
      const [record, column] = first!;
      if (!second) ensure(own, record, () => [writer.keep(record)])[0]!.row.set(column, '');
    }
  }

  /** Writes a name wherever the row above no longer has it, and leaves it out of a new row where that has. */
  private *settleNames(): Work {
    const { file, own, followers, writer, schema } = this;
    const indexOf = (block: Block): number =>
      block === file.blocks[0] ? 0 : blockIndexAt(file, block.start);
    for (const block of this.touched()) {
      const next = file.blocks[indexOf(block) + 1];
      if (next && isRecord(next) && !own.has(next)) own.set(next, [writer.keep(next)]);
    }
    let [above, last]: [string | undefined, number] = [undefined, -1];
    yield* forEach(this.touched(), (block) => {
      const index = indexOf(block);
      const standing = own.has(block) ? (index === last + 1 ? undefined : file.blocks[index - 1]) : block;
      if (standing) above = isRecord(standing) ? standing.terms[0] : undefined;
      for (const { row, terms } of [...(own.get(block) ?? []), ...(followers.get(block) ?? [])]) {
        const holdsOnlySynonym = terms.length > 1 && !row.cells[schema.cas ?? -1]?.trim();
        const inherits = terms[0] === above && holdsOnlySynonym;
        if (!row.row && inherits) row.set(schema.name!, '');
        else if (!inherits && !row.cells[schema.name!]?.trim()) writer.setName(row, terms[0]!);
        above = terms[0];
      }
      last = index;
    });
  }

  private editsOf(block: Block): TextEdit[] {
    const own = this.own.get(block);
    const rows = [...(own ?? []), ...(this.followers.get(block) ?? [])];
    for (const row of rows) this.refuseIfMisread(row);
    const ending = endingOf(block);
    const [start, end] = [block.start, block.start + block.text.length];
    const texts = rows.filter(({ row }) => !row.row).map(({ row }) => row.text);
    const eol = ending || this.eol;
    if (own?.length === 0) return [{ start, end, text: texts.length > 0 ? texts.join(eol) + ending : '' }];
    const edits = own?.[0]!.row.edits(start) ?? [];
    if (texts.length === 0) return edits;
    const text = ending || block.text === '' ? texts.join(eol) + eol : eol + texts.join(eol);
    // Two edits that meet have no order in an editor.
    const touching = edits.at(-1)?.end === end ? edits.pop() : undefined;
    return [...edits, { start: touching?.start ?? end, end, text: (touching?.text ?? '') + text }];
  }

  private refuseIfMisread({ row, terms }: WrittenRow): void {
    const { file, schema } = this;
    const flaw = isSssom(schema) && sssomFlawIn(row.cells, row.row?.cells, schema, file.blocks[0]!.text);
    if (flaw) throw new RefusedWriteError(file.path, flaw);
    // A row is about the two flows that its UUIDs name, whatever names stand beside them.
    if (schema.isOpenLca)
      throw new RefusedWriteError(
        file.path,
        'openLCA knows flows by their UUIDs, which this edit does not give. Change the row by hand.',
      );
    const read = this.reader.read(this.file, row.text, 0, this.reader.signature + terms[0]!);
    const found = isRecord(read) && read.text === row.text ? read.terms : [];
    if (sameValue(comparable(found), comparable(terms))) return;
    throw new RefusedWriteError(
      this.file.path,
      `no row of it can hold ${quoteAll(terms)} so that they read back the same.`,
    );
  }
}

function endingOf({ text }: Block): string {
  return /\r\n$|[\r\n]$/.exec(text.slice(-2))?.[0] ?? '';
}

function comparable(terms: readonly string[]): string[] {
  const [name = '', ...synonyms] = terms.map((term) => term.trim().replace(/\r\n?/g, '\n'));
  return [name, ...new Set(synonyms.filter((term) => term !== name).sort())];
}
