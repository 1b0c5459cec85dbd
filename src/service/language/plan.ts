/** What the service hands a host to write, and the words in which every host tells the user of its cost. */
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { leftOutBy, type Step } from '../../model/change';
import { AttributeConflictError, ChangedEffectError } from '../../model/errors';
import { DroppedValueError, UnfaithfulCopyError } from '../../model/files';
import type { Revision } from './request';

const MOST_SHOWN = 5;

export interface Plan {
  /** The host must not carry the steps out on any other. */
  readonly revision: Revision;
  /** As the steps name the file that was asked about. */
  readonly path: string;
  readonly steps: readonly Step[];
  /** What the user might not expect of the result. */
  readonly remark?: string;
}

export interface Question {
  readonly message: string;
  readonly detail: readonly string[];
  /** The answer that goes ahead. */
  readonly answer: string;
}

/** Another file may be named with no edits, only to have it saved first. */
export function staysWithin(path: string, steps: readonly Step[]): boolean {
  return steps.every((step) => step.type === 'edit' && (step.path === path || step.edits.length === 0));
}

/** Names the comments and values that the steps drop without having been asked to. */
export function describeLeftOut(steps: readonly Step[]): string | undefined {
  const all = leftOutBy(steps);
  const more = all.length > MOST_SHOWN ? [`and ${count(all.length - MOST_SHOWN)} more`] : [];
  return all.length > 0 ? `Left out: ${[...all.slice(0, MOST_SHOWN), ...more].join('; ')}.` : undefined;
}

/** For a refusal that only guards some values or a direction, the question of whether to plan again with `force`. */
export function questionToForce(error: unknown): Question | undefined {
  if (error instanceof DroppedValueError) {
    const message = `${baseName(error.path)}: ${error.reason}`;
    return { message, detail: ['The terms are all kept.'], answer: 'Drop the Values' };
  }
  if (error instanceof UnfaithfulCopyError) {
    const message = `${baseName(error.path)}: ${error.objection}`;
    return { message, detail: [`If you go on, ${error.outcome}.`], answer: 'Write Anyway' };
  }
  if (error instanceof ChangedEffectError) {
    const detail = error.effects.map((effect) => `${effect[0]!.toUpperCase()}${effect.slice(1)}.`);
    return { message: 'This edit would change more than was asked.', detail, answer: 'Edit Anyway' };
  }
  if (!(error instanceof AttributeConflictError)) return undefined;
  const detail = [
    ...error.describeValues().slice(0, MOST_SHOWN),
    'Merging keeps the values of the first, and drops those that differ or that its file has no column for.',
  ];
  return { message: error.message, detail, answer: 'Merge Anyway' };
}
