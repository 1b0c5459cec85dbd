import { quote } from '../../../base/wording';
import { forEach, type Work } from '../../../base/work';
import type { Block } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import { SynListError } from '../../../model/errors';
import { type FileRecord, isRecord } from '../../../model/record';
import { isMetadata, mayBeMetadata } from '../shapes/metadata';
import type { ListSchema } from '../shapes/schema';
import { Scanner } from '../syntax/scanner';
import { valueAhead } from '../syntax/sketch';

/**
 * Refuses members that would not be read back: one whose key the object has already, since a parser keeps only the last,
 * and one that looks like metadata. `written` are to take the place of `replaced`, among all `members`.
 */
export function* refuseBadKeys(
  written: readonly string[],
  replaced: readonly Block[],
  members: readonly Block[],
  schema: ListSchema,
): Work {
  const growth = new Map<string, number>();
  const grow = (key: string, by: number): unknown => growth.set(key, (growth.get(key) ?? 0) + by);
  yield* forEach(replaced, ({ text }) => grow(keyOf(text), -1));
  yield* forEach(written, (text) => {
    refuseMetadata(text, schema);
    grow(keyOf(text), 1);
  });
  const arriving = new Map([...growth].filter(([, amount]) => amount > 0));
  const refuse = (key: string): never => {
    throw new SynListError(
      `${quote(key)} would be a key twice, and a program that reads this file keeps only one. Merge the two items that have it, or remove it from one.`,
    );
  };
  for (const [key, amount] of arriving) if (amount > 1) refuse(key);
  if (arriving.size > 0)
    yield* forEach(members, ({ text }) => arriving.has(keyOf(text)) && refuse(keyOf(text)));
}

/** Refuses to give terms to a member that a later one with its key overrides, since its program would never see them. */
export function refuseOverridden(changes: readonly Change<FileRecord>[]): void {
  const gaining = changes.flatMap((change) =>
    change.type === 'update' &&
    change.item.terms[0] === change.ref.terms[0] &&
    change.item.terms.length > change.ref.terms.length
      ? change.ref
      : [],
  );
  if (gaining.length === 0) return;
  const byKey = new Map(gaining.map((record) => [record.terms[0], record]));
  const removed = new Set(changes.flatMap((change) => (change.type === 'remove' ? change.ref : [])));
  const [{ file, list }] = gaining as [FileRecord];
  for (const block of file.blocks) {
    const earlier =
      isRecord(block) && block.list === list && !removed.has(block) && byKey.get(block.terms[0]);
    if (earlier && earlier.start < block.start)
      throw new SynListError(
        `The key ${quote(earlier.terms[0]!)} is given twice, and a program that reads this file keeps only the last. Merge the two first.`,
      );
  }
}

function keyOf(member: string): string {
  return new Scanner(member).string();
}

function refuseMetadata(member: string, schema: ListSchema): void {
  const scanner = new Scanner(member);
  const key = scanner.string();
  if (!mayBeMetadata(key)) return;
  scanner.advance();
  scanner.advance();
  if (isMetadata(key, valueAhead(scanner), schema))
    throw new SynListError(
      `${quote(key)} cannot be a key of this list: it would be read as a remark on the file.`,
    );
}
