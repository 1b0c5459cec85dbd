/** Brings another list's terms, values and items into a list. It only adds, and leaves out whatever is in doubt. */
import { count, listed, quote } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import { concerns, readerProblemsOf } from '../../engine/check/problems';
import type { Dataset } from '../../engine/dataset/dataset';
import { Source } from '../../engine/dataset/source';

import { Outcome } from '../../engine/edit/outcome';
import { FaultyFileError, obstacleTo, planChanges } from '../../engine/edit/plan';
import { pairDatasets } from '../../matching/pairing/pair-datasets';
import type { Step } from '../../model/change';
import { hasEffects } from '../../model/effects';
import { MissingLanguageError, SynListError } from '../../model/errors';
import { FileError, ReadOnlyWorkbookError, RefusedWriteError } from '../../model/files';
import type { MergeOptions } from '../../model/operations';
import type { Problem } from '../../model/problem';
import { UNSURE_READING } from '../../model/reading';
import { type Entry, isRecord } from '../../model/record';
import { KnownErrors } from '../merge/new-errors';
import type { Doubt } from './doubt';
import { Room } from './room';
import { type Gain, Sorter } from './sorter';
import { isDirected } from './terms';

export interface AbsorbOptions extends Pick<MergeOptions, 'language'> {
  /** With `false`, it takes only terms, for the items that the list has. */
  readonly newItems?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Absorption {
  readonly steps: readonly Step[];
  /** What the list gains, as a phrase: "3 new items, and 5 terms for 4 of your items". */
  readonly summary: string;
  readonly doubts: readonly Doubt[];
  /** What there is no room for, each as a phrase. */
  readonly leftOut: readonly string[];
}

/** Where the writer refuses more plans than this, the cause lies in the file, and not in single items. */
const MOST_REFUSALS = 200;

export function* planAbsorbing(into: Dataset, from: Dataset, options: AbsorbOptions = {}): Work<Absorption> {
  refuseUnlessFit(into, [from]);
  const { language, newItems = true, onProgress } = options;
  const [sources, rules]: [Entry[], Entry[]] = [[], []];
  const unread = new Map<Entry | Problem, Doubt>();
  for (const problem of from.source.faults()) {
    const { block, fault, message } = problem;
    const reason = `${quote(block.text.trim())}: ${message}`;
    const entry = isRecord(block) ? block.entry : undefined;
    if (!fault.isRecovered && concerns(from, problem))
      unread.set(entry ?? problem, { kind: 'unread', reason });
  }
  yield* forEach(
    from.refs(),
    (entry) => unread.has(entry) || (isDirected(from, entry) ? rules : sources).push(entry),
  );
  const sorter = new Sorter(into, from, yield* Room.of(into, [from], { language }), !newItems);
  yield* sorter.sort(yield* pairDatasets(from, into, { oneToOne: true, sources, onProgress }), rules);

  const { steps, gains, refusals } = yield* new GainWriter(into, { language }).plan(sorter.gains);
  const refused = Array.from(refusals, ([{ from, to }, reason]): Doubt => {
    return { kind: 'refused', from, rivals: to && [to], reason };
  });
  const { leftOut } = from.source.format.surroundingsOf(from.source, from.info);
  return {
    steps,
    summary: summaryOf(gains),
    doubts: sorter.doubts.concat([...unread.values()], refused),
    leftOut: [...sorter.omissions.phrases, ...leftOut],
  };
}

/** What may have been misread in another list would pass into this one, where nothing shows it any more. */
export function refuseUnlessFit(into: Dataset, others: readonly Dataset[]): void {
  if (into.source.format.unpack) throw new ReadOnlyWorkbookError(into.source.path);
  const obstacle = obstacleTo(into, []);
  if (obstacle) throw new FaultyFileError(obstacle);
  for (const other of others) {
    const unread = other.source.firstBreak();
    if (unread) throw new FaultyFileError(unread);
    const doubt = doubtOnReading(other);
    if (doubt) throw new RefusedWriteError(doubt.file.path, `nothing was taken from it. ${doubt.message}`);
  }
}

/** A dataset knows its source only as a set of files, since the two cannot import each other. */
export function sourceOf({ source }: Dataset): Source {
  if (source instanceof Source) return source;
  throw new TypeError('The dataset has no source.');
}

function doubtOnReading(list: Dataset): Problem | undefined {
  return [...readerProblemsOf(sourceOf(list))].find(({ rule }) => rule === UNSURE_READING);
}

/** The errors that the steps would bring into the list. */
export function* errorsMadeBy(list: Dataset, steps: readonly Step[]): Work<Problem[]> {
  if (steps.length === 0) return [];
  const known = new KnownErrors();
  const source = sourceOf(list);
  known.learnLater(source);
  return yield* known.newIn(yield* Outcome.of(source, steps).editedCopyOf(source));
}

/**
 * The sorter lets no term be shared and no second number in, and a plan is read back. A whole check of the result, which
 * takes as much memory as the list does, is for the lists in which more than that decides what is an error.
 */
function mayGetErrors(list: Dataset): boolean {
  const isStricter = [...list.config.rules.values()].includes('error');
  const excusesErrors =
    list.sharedKeys().size > 0 || [...list.habits.keys()].some(({ rule }) => rule === 'second-cas');
  return isStricter || excusesErrors || list.family === 'compartments' || hasEffects(list);
}

/** Plans the gains that the list's files can hold, and that make no new error. One bad item does not cost the others. */
class GainWriter {
  private readonly refusals = new Map<Gain, string>();
  private failures = 0;

  constructor(
    private readonly into: Dataset,
    private readonly options: MergeOptions,
  ) {}

  *plan(all: readonly Gain[]): Work<{ steps: Step[]; gains: Gain[]; refusals: Map<Gain, string> }> {
    const { into, refusals } = this;
    for (;;) {
      const gains = all.filter((gain) => !refusals.has(gain));
      const steps = yield* this.attempt(gains);
      const known = refusals.size;
      if (steps instanceof SynListError) {
        yield* this.isolate(gains, steps);
        if (refusals.size === known) throw steps;
        continue;
      }
      const errors = mayGetErrors(into) ? yield* errorsMadeBy(into, steps) : [];
      if (errors.length === 0) return { steps, gains, refusals };
      yield* this.blame(gains, errors);
      if (refusals.size === known || ++this.failures > MOST_REFUSALS)
        throw new RefusedWriteError(into.source.home, `it would have a new error. ${errors[0]!.message}`);
    }
  }

  private *attempt(gains: readonly Gain[]): Work<Step[] | SynListError> {
    try {
      return yield* planChanges(
        this.into,
        gains.flatMap(({ changes }) => changes),
        this.options,
      );
    } catch (error) {
      const isOfItems = error instanceof SynListError && !(error instanceof MissingLanguageError);
      if (!isOfItems || ++this.failures > MOST_REFUSALS || doubtOnReading(this.into)) throw error;
      return error;
    }
  }

  /** Halves the gains that were refused together, down to those that are refused alone. */
  private *isolate(gains: readonly Gain[], error: SynListError): Work {
    if (gains.length === 1) {
      const reason = error instanceof FileError ? `In your list, ${error.reason}` : error.message;
      return void this.refusals.set(gains[0]!, reason);
    }
    for (const half of [gains.slice(0, gains.length >> 1), gains.slice(gains.length >> 1)]) {
      const result = yield* this.attempt(half);
      if (result instanceof SynListError) yield* this.isolate(half, result);
    }
  }

  private *blame(gains: readonly Gain[], errors: readonly Problem[]): Work {
    const { keyOf } = this.into.policy;
    const messages = new Map<string, string>();
    for (const { term, block, message } of errors)
      for (const one of [term, isRecord(block) ? block.terms[0] : undefined])
        if (one !== undefined) messages.set(keyOf(one), message);
    yield* forEach(gains, (gain) => {
      const terms = [...gain.terms, ...(gain.to?.terms.slice(0, 1) ?? [])];
      const message = terms.map((term) => messages.get(keyOf(term))).find(Boolean);
      if (message !== undefined) this.refusals.set(gain, `Your list would have an error: ${message}`);
    });
  }
}

function summaryOf(gains: readonly Gain[]): string {
  const grown = gains.filter(({ to }) => to);
  const sum = (amountOf: (gain: Gain) => number): number =>
    grown.reduce((total, gain) => total + amountOf(gain), 0);
  const some = (amount: number, noun: string): string[] => (amount > 0 ? [count(amount, noun)] : []);
  const parts = [
    ...some(
      sum(({ terms }) => terms.length),
      'term',
    ),
    ...some(
      sum(({ values }) => values),
      'value',
    ),
  ];
  const forItems = parts.length > 0 ? [`${listed(parts)} for ${count(grown.length)} of your items`] : [];
  return [...some(gains.length - grown.length, 'new item'), ...forItems].join(', and ');
}
