import { sameValue } from '../../../base/json-value';
import type { TextEdit } from '../../../base/text-edit';
import { isTimeToPause, type Work } from '../../../base/work';
import { editedTextsOf, type SourceFile } from '../../../model/block';
import type { RecordChange } from '../../../model/change';
import { refuseUnencodable } from '../../../model/file-bytes';
import { RefusedWriteError } from '../../../model/files';
import type { SourceView } from '../../../model/list';
import { type FileRecord, isRecord } from '../../../model/record';
import { inPlace } from '../../single-file';
import { CarriedCells } from '../carried-cells';
import { bodyStartOf } from '../csv/outline';
import { BodyReader, schemaIn } from '../read/reader';
import { signatureOf, type TableSchema } from '../schema/schema';
import { describeSchema } from '../schema/verdict';
import { RowEdits } from './edit-rows';

/** Refuses what the table cannot hold, and an edit after which a new guess would make other items of it. */
export function* editTable(
  source: SourceView,
  changes: readonly RecordChange[],
  force: boolean,
  schemaFor: (pieces: readonly string[]) => TableSchema,
): Work<TextEdit[]> {
  const file = source.file(source.path)!;
  const schema = schemaIn(file);
  const carried = new CarriedCells(rowsBehind(file, changes));
  for (const showsSeparator of [false, true]) {
    const edits = yield* new RowEdits(file, { force, showsSeparator, carried }).make(
      inPlace(source, changes),
    );
    if (edits.length === 0) return edits;
    // Putting a large table's whole text together would take longer than all the rest.
    const pieces = yield* editedTextsOf(file, edits);
    refuseUnencodable(
      file.path,
      source.storageOf(file.path)!.encoding,
      edits.map((edit) => edit.text).join(''),
    );
    const next = schemaFor(pieces);
    const isSame =
      (signatureOf(next) === signatureOf(schema) && bodyStartOf(next) === bodyStartOf(schema)) ||
      (next.doubt === undefined &&
        (next.cas === undefined) === (schema.cas === undefined) &&
        sameValue(yield* itemsIn(file, pieces, schema), yield* itemsIn(file, pieces, next)));
    const raisesDoubt = next.guesses?.rivals.length !== 0 && schema.guesses?.rivals.length === 0;
    if (isSame && (showsSeparator || !raisesDoubt)) return edits;
  }
  throw new RefusedWriteError(
    file.path,
    `after this edit, SynList would no longer recognise it as ${describeSchema(schema)}. Declare that under "datasets" in .synlistrc.json, or with flags.`,
  );
}

/** The rows that values may come from: those that go, then those of the items that change or gain a row. */
function rowsBehind(file: SourceFile, changes: readonly RecordChange[]): Set<FileRecord> {
  const leaving = changes.flatMap((change) => (change.type === 'remove' ? change.ref : []));
  const records = changes.flatMap((change) =>
    change.type === 'create' ? (change.origin ?? []) : change.ref,
  );
  const entries = new Set(records.map(({ entry }) => entry));
  const names = new Set(changes.flatMap((change) => ('item' in change ? change.item.terms[0]! : [])));
  const namesakes = file.blocks.filter(
    (block): block is FileRecord => isRecord(block) && names.has(block.terms[0]!),
  );
  return new Set([...leaving, ...[...entries].flatMap((entry) => entry.records), ...namesakes]);
}

/** The terms of each item, and each row with a fault, in a form that can be compared. */
function* itemsIn(file: SourceFile, pieces: readonly string[], schema: TableSchema): Work<string[]> {
  const text = pieces.join('');
  const reader = new BodyReader(schema);
  const items = new Map<unknown, Set<string>>();
  for (let start = bodyStartOf(schema), state = reader.signature, rows = 1; start < text.length; rows++) {
    const block = reader.read(file, text, start, state);
    if (isRecord(block)) {
      const key = block.grouping ? block.terms[0] : start;
      items.set(key, new Set([...(items.get(key) ?? []), ...block.terms]));
    } else if (block.faults.length > 0) items.set(start, new Set([block.text]));
    [start, state] = [start + block.text.length, block.next!];
    if (isTimeToPause(rows)) yield;
  }
  return Array.from(items.values(), (terms) => JSON.stringify([...terms]));
}
