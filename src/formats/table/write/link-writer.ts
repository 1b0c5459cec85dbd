import { ensure } from '../../../base/collections';
import { quote } from '../../../base/wording';
import type { SourceFile } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import type { RecordItem } from '../../../model/change';
import { RefusedWriteError } from '../../../model/files';
import { isLinked, type LinkedRecord } from '../../../model/links';
import type { FileRecord } from '../../../model/record';
import { guarded } from '../csv/cells';
import { labelsOf } from '../csv/columns';
import { idCounterFor } from '../new-ids';
import { schemaIn } from '../read/reader';
import { idIn, isPlainStatus, type LinkColumns, targetIn } from '../schema/links';
import type { RowText } from './row-text';
import type { RowWriter, WrittenRow } from './row-writer';

/** Writes rows that point at each other. It sets the cells that say where a row belongs, and leaves the terms to a `RowWriter`. */
export class LinkWriter {
  /** The row that is to hold an item, unless that is a new one. */
  private readonly records = new Map<RecordItem, LinkedRecord>();
  private readonly newIds = new Map<RecordItem, string>();
  private readonly accepted: readonly (readonly string[])[];
  private readonly synonyms: readonly (readonly string[])[];
  private readonly pointsByName: boolean;
  private counter: (() => string) | undefined;

  constructor(
    private readonly file: SourceFile,
    private readonly columns: LinkColumns,
    private readonly writer: RowWriter,
    changes: readonly Change<FileRecord>[],
  ) {
    for (const change of changes)
      if (change.type === 'update' && isLinked(change.ref)) this.records.set(change.item, change.ref);
    this.pointsByName = columns.id === schemaIn(file).name;
    const rows = schemaIn(file).sample.map(({ cells }) => cells);
    this.accepted = rows.filter((cells) => targetIn(cells, columns) === undefined);
    this.synonyms = rows.filter((cells) => targetIn(cells, columns) !== undefined);
  }

  update(record: FileRecord, item: RecordItem): WrittenRow[] {
    if (!isLinked(record)) return this.writer.update(record, item);
    const { link, terms } = record;
    const rows = this.writer.update(record, ownPartOf(item));
    const { row } = rows[0]!;
    const target = item.pointsAt && this.idOf(item.pointsAt);
    if (!item.pointsAt && this.staysStranded(record, item)) return rows;
    const isRenamed = this.pointsByName && item.terms[0] !== terms[0];
    if (target !== link.target || isRenamed) this.point(row, target);
    if ((target === undefined) !== (link.target === undefined)) this.setStatus(row, item);
    if (item.terms[0] !== terms[0] || target !== link.target) this.setAcceptedName(row, item);
    return rows;
  }

  /** An item that comes whole gets a row for each term. */
  create(item: RecordItem, model: FileRecord | undefined): WrittenRow[] {
    if (item.pointsAt) return this.newRow(item, model);
    const [name = '', ...synonyms] = new Set(item.terms);
    const head = synonyms.length > 0 ? { ...item, terms: [name] } : item;
    const followers = synonyms.map((term) => ({
      terms: [name, term],
      attributes: new Map(),
      pointsAt: head,
    }));
    return [head, ...followers].flatMap((one) => this.newRow(one, model));
  }

  private newRow(item: RecordItem, model: FileRecord | undefined): WrittenRow[] {
    const rows = this.writer.create(ownPartOf(item), model);
    const { row } = rows[0]!;
    const { id } = this.columns;
    const target = item.pointsAt && this.idOf(item.pointsAt);
    const needsId =
      !item.pointsAt || this.synonyms.length === 0 || this.synonyms.some((cells) => idIn(cells[id]));
    if (needsId && !this.pointsByName) row.set(id, this.idOf(item));
    this.point(row, target);
    this.setStatus(row, item);
    this.setAcceptedName(row, item);
    return rows;
  }

  private idOf(item: RecordItem): string {
    const record = this.records.get(item);
    if (this.pointsByName && !(record && this.staysStranded(record, item))) return guarded(item.terms[0]!);
    if (!record) return ensure(this.newIds, item, () => this.nextId(item));
    const name = quote(item.terms[0]!);
    if (record.link.id === '')
      this.refuse(`no row can point at ${name}, since it has no id. Give it one first.`);
    if (this.staysStranded(record, item))
      this.refuse(
        `no row can point at ${name}, since its own pointer leads to no accepted row. Mend that first.`,
      );
    return record.link.id;
  }

  /** A broken pointer is for the user to mend, unless the changes say what becomes of the rows at both its ends. */
  private staysStranded({ isStranded, link }: LinkedRecord, { dropsPointer }: RecordItem): boolean {
    return (
      isStranded &&
      !dropsPointer &&
      ![...this.records.values()].some((other) => other.link.id === link.target)
    );
  }

  private nextId({ terms }: RecordItem): string {
    if ((this.counter ??= idCounterFor([this.file]))) return this.counter();
    const column = quote(labelsOf(schemaIn(this.file))[this.columns.id]!);
    this.refuse(
      `${quote(terms.at(-1)!)} needs a row with a new id, but the ids under ${column} are not a series of numbers. Add the row by hand.`,
    );
  }

  /** An accepted row points at itself, or at nothing, as the first one does. */
  private point(row: RowText, target: string | undefined): void {
    const { columns } = this;
    const [model = []] = this.accepted;
    const pointsAtItself =
      idIn(model[columns.id]) !== '' && idIn(model[columns.id]) === idIn(model[columns.target]);
    row.set(
      columns.target,
      target ?? (pointsAtItself ? row.cells[columns.id] : model[columns.target])?.trim() ?? '',
    );
  }

  /** In the table's own word, if it has a plain one. */
  private setStatus(row: RowText, { pointsAt }: RecordItem): void {
    const { status } = this.columns;
    if (status === undefined) return;
    const words = (pointsAt ? this.synonyms : this.accepted).map((cells) => cells[status]?.trim() ?? '');
    row.set(
      status,
      words.find((word) => isPlainStatus(word, pointsAt !== undefined)) ??
        (pointsAt ? 'synonym' : 'accepted'),
    );
  }

  private setAcceptedName(row: RowText, { terms, pointsAt }: RecordItem): void {
    const { acceptedName } = this.columns;
    if (acceptedName === undefined || acceptedName === schemaIn(this.file).name) return;
    const isUsual = (pointsAt ? this.synonyms : this.accepted).some((cells) => cells[acceptedName]?.trim());
    row.set(acceptedName, isUsual ? guarded(terms[0]!) : '');
  }

  private refuse(reason: string): never {
    throw new RefusedWriteError(this.file.path, reason);
  }
}

/** A synonym's row does not spell out the name of its item. */
function ownPartOf(item: RecordItem): RecordItem {
  return item.pointsAt ? { ...item, terms: item.terms.slice(1) } : item;
}
