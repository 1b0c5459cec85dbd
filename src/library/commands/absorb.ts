import type { JsonValue } from '../../base/json-value';
import type { Outcome } from '../../engine/edit/outcome';
import { leftOutBy } from '../../model/change';
import { MissingLanguageError, UsageError } from '../../model/errors';
import { nameOf } from '../../model/item';
import { type Absorption, planAbsorbing } from '../../versions/absorb';
import type { Doubt } from '../../versions/absorb/doubt';
import { planRelease } from '../../versions/absorb/release';
import { monitorFor } from '../calls/monitor';
import {
  asPrinted,
  flag,
  LISTING,
  optionsOfSide,
  parseOptions,
  parsersOfSide,
  type SideOptions,
  text,
} from '../calls/options';
import { openList } from './datasets';
import { type EditOptions, type EditResult, resultOf, writeUnlessDry } from './edit-result';
import { COMMAND, type CommandOptions, expectPaths } from './options';

export interface AbsorbOptions extends EditOptions, SideOptions<'from'>, CommandOptions<Absorbed> {
  /** `from` is a new release of this list, whose removals and renames are followed too. */
  readonly base?: string;
  /** With `false`, only terms are taken, for the items that the list has. */
  readonly newItems?: boolean;
  /** In a list that has its synonyms by language, that of the new terms. */
  readonly language?: string;
}

export interface AbsorbResult extends EditResult {
  readonly doubts: readonly ReportedDoubt[];
}

/** Something that was left out, since only a person can decide it. */
export interface ReportedDoubt extends Pick<Doubt, 'kind' | 'term' | 'reason'> {
  /** The name of the other list's item. */
  readonly item?: string;
  /** The name of the item that it is paired with. */
  readonly into?: string;
  readonly key?: string;
  readonly value?: JsonValue;
  readonly candidates?: readonly string[];
}

export interface Absorbed {
  /** @internal */
  readonly absorption: Absorption;
  /** @internal */
  readonly outcome: Outcome;
}

/** Brings the terms, values and items of `from` into the list `into`, and leaves out what is in doubt. */
export async function absorb(into: string, from: string, given: AbsorbOptions = {}): Promise<AbsorbResult> {
  const options = parseOptions(given, {
    ...LISTING,
    ...COMMAND,
    ...parsersOfSide('from'),
    dryRun: flag,
    base: text,
    newItems: flag,
    language: text,
  });
  const { newItems = true, language } = options;
  const monitor = monitorFor(options);
  expectPaths(into, from);
  if (options.base !== undefined && !newItems)
    throw new UsageError(
      `${monitor.nameOption('base')} follows all that a release has changed, so it cannot go with ${monitor.nameOption('newItems', false)}.`,
    );
  const reading = optionsOfSide(options, 'from');
  const ours = await openList(monitor, into, options);
  const theirs = await openList(monitor, from, { ...reading, defersIndex: true });
  const base = options.base === undefined ? undefined : await openList(monitor, options.base, reading);

  const onProgress = (done: number, total: number): void => monitor.progress('Absorbing', done, total);
  const planning = { language, newItems, onProgress };
  let absorption: Absorption;
  try {
    const work = base ? planRelease({ base, ours, theirs }, planning) : planAbsorbing(ours, theirs, planning);
    absorption = await monitor.run('Absorbing', work);
  } catch (error) {
    if (error instanceof MissingLanguageError)
      error.message += ` Give it with ${monitor.nameOption('language')}.`;
    throw error;
  }

  const { steps, doubts } = absorption;
  const outcome = await writeUnlessDry(monitor, ours.source, steps, options);
  const leftOut = [...leftOutBy(steps), ...absorption.leftOut];
  const edit = { outcome, leftOut, lists: options.format === 'text' ? undefined : [ours] };
  // To reject now would tell the caller that nothing was written.
  const finishing = options.dryRun ? monitor : monitorFor({ ...options, signal: undefined });
  const result = await finishing.run('Comparing', resultOf(edit, options));
  options.onDetails?.({ absorption, outcome });
  return asPrinted({ ...result, doubts: doubts.map(reported) });
}

function reported({ kind, reason, from, to, term, value, rivals }: Doubt): ReportedDoubt {
  return {
    kind,
    item: from && nameOf(from),
    into: to && nameOf(to),
    term,
    key: value?.key,
    value: value?.offered,
    candidates: rivals?.length ? rivals.map(nameOf) : undefined,
    reason,
  };
}
