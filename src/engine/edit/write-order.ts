import { groupBy } from '../../base/collections';
import { applyEdits, editsBetween } from '../../base/text-edit';
import { isTimeToPause, type Work } from '../../base/work';
import type { Change } from '../../model/catalog';
import type { RecordChange, Step } from '../../model/change';
import { firstRecordOf } from '../../model/entry';
import { type MergeOptions, update } from '../../model/operations';
import type { FileRecord } from '../../model/record';
import type { Dataset } from '../dataset/dataset';

/**
 * Orders the writes to several files so that a term is stored in its new file before it leaves its old one. Stopped
 * after any step, the files still hold every term; at worst they hold one twice, which `shared-term` reports.
 */
export function* inSafeOrder(
  dataset: Dataset,
  changes: readonly RecordChange[],
  steps: readonly Step[],
  options: MergeOptions,
): Work<Step[]> {
  const traffic = new TermTraffic(dataset, changes);
  const edited = new Set(steps.map(({ path }) => path));
  const gains = traffic
    .bystanders()
    .filter((path) => !edited.has(path))
    .map((path): Step => ({ type: 'edit', path, edits: [] }));
  const losses: Step[] = [];
  for (const [done, step] of steps.entries()) {
    if (isTimeToPause(done + 1)) yield;
    if (step.type === 'delete' || step.type === 'rename') continue;
    if (step.type === 'create' || !traffic.gives(step.path)) gains.push(step);
    else if (!traffic.takes(step.path)) losses.push(step);
    else {
      // It holds everything that it had or will have, while the others are being written.
      const { source, info } = dataset;
      const interim = (yield* source.format.write(
        source,
        info,
        traffic.keepingGiven(step.path),
        options,
      )).flatMap((other) => (other.type === 'edit' && other.path === step.path ? other.edits : []));
      const { text } = source.file(step.path)!;
      gains.push({ ...step, edits: interim });
      losses.push({ ...step, edits: editsBetween(applyEdits(text, interim), applyEdits(text, step.edits)) });
    }
  }
  return [...gains, ...losses, ...steps.filter(({ type }) => type === 'delete' || type === 'rename')];
}

/** Which keys pass from one file to another. */
class TermTraffic {
  /** By file. Unless the files are read together, a new record has none yet. */
  private readonly changes: Map<string | undefined, Change<FileRecord>[]>;
  private readonly keysAfter: ReadonlySet<string>;

  constructor(
    private readonly dataset: Dataset,
    all: readonly RecordChange[],
  ) {
    const changes = all.filter((change) => change.type !== 'relocate');
    const { members, home } = dataset.source;
    this.changes = groupBy(changes, (change) => {
      if (change.type !== 'create') return change.ref.file.path;
      return members && (change.origin?.file.path ?? home);
    });
    this.keysAfter = this.keysOf(changes, 'after');
  }

  gives(path: string): boolean {
    return this.only(path, 'before').some((key) => this.keysAfter.has(key));
  }

  takes(path: string): boolean {
    return this.only(path, 'after').length > 0;
  }

  /** Files that will be a key's only home though they gain nothing, and so must be stored before it goes elsewhere. */
  bystanders(): string[] {
    const paths = new Set<string>();
    for (const path of this.changes.keys()) {
      for (const key of this.only(path, 'before')) {
        if (this.keysAfter.has(key)) continue;
        const homes = this.dataset.ownersOfKey(key).map((owner) => firstRecordOf(owner).file.path);
        const home = homes.find((candidate) => !this.changes.has(candidate));
        if (home !== undefined) paths.add(home);
      }
    }
    return [...paths];
  }

  /** A file's own changes, but with each record still holding the terms that other files are to take from it. */
  keepingGiven(path: string): Change<FileRecord>[] {
    const { keyOf } = this.dataset.policy;
    const given = new Set(this.only(path, 'before').filter((key) => this.keysAfter.has(key)));
    return (this.changes.get(path) ?? []).flatMap((change) => {
      if (change.type === 'create') return change;
      const staying = change.ref.terms.filter((term) => given.has(keyOf(term)));
      if (staying.length === 0) return change;
      return change.type === 'remove'
        ? []
        : update(change.ref, { ...change.item, terms: [...change.item.terms, ...staying] });
    });
  }

  /** The keys that a file's changed records have on one side of the change alone. */
  private only(path: string | undefined, side: 'before' | 'after'): string[] {
    const changes = this.changes.get(path) ?? [];
    const other = this.keysOf(changes, side === 'before' ? 'after' : 'before');
    return [...this.keysOf(changes, side)].filter((key) => !other.has(key));
  }

  private keysOf(changes: readonly Change<FileRecord>[], side: 'before' | 'after'): Set<string> {
    const keys = new Set<string>();
    for (const change of changes) {
      const holder = side === 'before' ? 'ref' in change && change.ref : 'item' in change && change.item;
      if (holder) for (const term of holder.terms) keys.add(this.dataset.policy.keyOf(term));
    }
    return keys;
  }
}
