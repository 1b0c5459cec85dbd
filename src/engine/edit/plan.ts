import { addTo } from '../../base/collections';
import { LineIndex } from '../../base/line-index';
import { shifted } from '../../base/text-edit';
import { finish, type Work } from '../../base/work';
import type { Block } from '../../model/block';
import type { Change } from '../../model/catalog';
import { type EntryChange, refuseToBreakLinks, type Step } from '../../model/change';
import { hasEffects } from '../../model/effects';
import { ChangedEffectError, objectionTo } from '../../model/errors';
import { RefusedWriteError } from '../../model/files';
import { PARENT, withAttribute } from '../../model/item';
import { type MergeOptions, update } from '../../model/operations';
import type { Problem } from '../../model/problem';
import type { Entry } from '../../model/record';
import { describeCell } from '../../model/sheet';
import { refuseNewRing } from '../../model/tree';
import type { Dataset } from '../dataset/dataset';
import type { FileSet } from '../dataset/file-set';
import { withoutLoneTerms } from './directed-records';
import { refuseErasedTerms } from './erased-terms';
import { ReadBack } from './read-back';
import { toRecordChanges } from './record-changes';
import { refuseDoubtfulEdits } from './rival-readings';
import { inSafeOrder } from './write-order';

/** An edit would touch text that could not be read, and so might drop part of it. */
export class FaultyFileError extends RefusedWriteError {
  override name = 'FaultyFileError';

  constructor({ file, start, message }: Pick<Problem, 'file' | 'start' | 'message'>) {
    const { line } = new LineIndex(file.text).positionAt(start);
    const place = file.sheet ? describeCell(file.sheet, start) : `line ${String(line + 1)}`;
    super(file.path, `mend ${place} first. ${message}`);
  }
}

export interface PlanOptions extends MergeOptions {
  /**
   * What becomes of an edit that changes effects which it does not ask to. By default it is refused unless it is forced.
   * `'kept'` refuses it even so; `'as given'` is for changes that only repeat what someone has written.
   */
  readonly effects?: 'kept' | 'as given';
  /** The user is shown the result and the doubt about the reading, so the edit need not mean the same under a rival. */
  readonly ignoresRivals?: boolean;
}

/**
 * The writes that make the changes. Refuses to touch a file that has lost its structure, or a misshapen record, and
 * refuses writes that would not be read back as planned, or that would break a search or a tree.
 */
export function* planChanges(
  dataset: Dataset,
  asked: readonly EntryChange[],
  options: PlanOptions = {},
): Work<Step[]> {
  const isAsGiven = options.effects === 'as given';
  const changes = isAsGiven ? asked : withoutLoneTerms(dataset, asked);
  if (changes.length === 0) return [];
  const obstacle = obstacleTo(dataset, changes);
  if (obstacle) throw new FaultyFileError(obstacle);
  if (!isAsGiven && dataset.family === 'compartments') refuseNewRing(dataset, changes.flatMap(asTreeChange));
  const { source, info } = dataset;
  const recordChanges = yield* toRecordChanges(changes, dataset);
  refuseErasedTerms(dataset, recordChanges);
  const steps = yield* source.format.write(source, info, recordChanges, options);
  refuseToBreakLinks(source, steps);
  const readBack = yield* ReadBack.of(dataset, recordChanges, steps);
  yield* readBack.refuseUnlessAsPlanned();
  if (!options.ignoresRivals) yield* refuseDoubtfulEdits(dataset, steps);
  const effects = isAsGiven ? [] : yield* readBack.unaskedEffects(changes);
  if (effects.length > 0 && (!options.force || options.effects === 'kept'))
    throw new ChangedEffectError(effects);
  const losses = yield* readBack.losses(asked);
  if (effects.length > 0) addTo(losses, steps[0]!.path, `a direction, since ${effects[0]!}`);
  const ordered = source.isSingleFile ? steps : yield* inSafeOrder(dataset, recordChanges, steps, options);
  const lastSteps = new Map(ordered.map((step) => [step.path, step]));
  return ordered.map((step) =>
    losses.has(step.path) && lastSteps.get(step.path) === step
      ? { ...step, leftOut: [...(step.leftOut ?? []), ...losses.get(step.path)!] }
      : step,
  );
}

function asTreeChange(change: EntryChange): Change<Entry>[] {
  if (change.type === 'set' && change.key === PARENT)
    return [update(change.ref, withAttribute(change.ref, PARENT, change.value))];
  return 'record' in change || change.type === 'relocate' ? [] : [change];
}

/** Why the changes would break a search, if they would. For what is offered to a user who has not asked for it. */
export function breachBy(dataset: Dataset, changes: readonly EntryChange[]): ChangedEffectError | undefined {
  if (!hasEffects(dataset)) return undefined;
  const objection = objectionTo(() =>
    finish(planChanges(dataset, changes, { force: true, effects: 'kept' })),
  );
  return objection instanceof ChangedEffectError ? objection : undefined;
}

export function obstacleTo({ source }: Dataset, changes: readonly EntryChange[]): Problem | undefined {
  const problems = [...source.faults()];
  if (problems.length === 0) return undefined;
  const records = new Set<Block>(
    changes.flatMap((change) => (change.type === 'create' ? [] : change.ref.records)),
  );
  const paths = new Set([source.home, ...Array.from(records, ({ file }) => file.path)]);
  let obstacle: Problem | undefined;
  for (const problem of problems) {
    const { block, fault } = problem;
    if (!paths.has(block.file.path)) continue;
    if (fault.forbidsWrites) return problem;
    if (!fault.isRecovered && (!fault.isLocal || records.has(block))) obstacle ??= problem;
  }
  return obstacle;
}

/** The write that makes a fault's evident correction, if it has one and its file may be written. */
export function planRepair(source: FileSet, { block, fault }: Problem): Step[] | undefined {
  if (!fault.repair) return undefined;
  for (const other of source.faults())
    if (other.file === block.file && other.fault.forbidsWrites) return undefined;
  return [{ type: 'edit', path: block.file.path, edits: [shifted(fault.repair.edit, block.start)] }];
}
