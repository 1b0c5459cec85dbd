import { hashOf } from '../../../base/hash';
import { applyEdits, type TextEdit } from '../../../base/text-edit';
import { finish, type Work } from '../../../base/work';
import type { Source } from '../../../engine/dataset/source';
import type { Step } from '../../../model/change';

/**
 * What takes a plan back, as a new plan. The editor's own undo would need the keyboard to be in the file. Backwards
 * the files pass through the same states as forwards, so this too loses no term wherever it stops.
 */
export class Reversal {
  private readonly inverse: Step[] = [];
  /** A fingerprint of each file that the plan touches, as it leaves it. */
  private readonly left = new Map<string, string | undefined>();
  private readonly pending: Work;

  /** To be made before the plan is carried out. It only takes note of the texts, so as not to hold the plan up. */
  constructor(source: Source, plan: readonly Step[]) {
    const paths = new Set(plan.map(({ path }) => path));
    this.pending = this.invert(plan, new Map(Array.from(paths, (path) => [path, piecesOf(source, path)])));
  }

  get steps(): readonly Step[] {
    finish(this.settle());
    return this.inverse;
  }

  /** Works it out, and lets go of the texts. What has not been done by the time it is needed is done then. */
  *settle(): Work {
    while (!this.pending.next().done) yield;
  }

  /** Whether the files are still as the plan left them. */
  fits(source: Source): boolean {
    finish(this.settle());
    return [...this.left].every(([path, left]) => fingerprintOf(piecesOf(source, path)?.join('')) === left);
  }

  private *invert(plan: readonly Step[], texts: Map<string, string[] | undefined>): Work {
    for (const step of plan) {
      const { path } = step;
      const before = texts.get(path)?.join('') ?? '';
      this.inverse.unshift(inverseOf(step, before));
      yield;
      if (step.type === 'edit') texts.set(path, [applyEdits(before, step.edits)]);
      else texts.set(path, step.type === 'create' ? [step.text] : undefined);
      if (step.type === 'rename') texts.set(step.to, [before]);
    }
    for (const [path, pieces] of texts) {
      yield;
      this.left.set(path, fingerprintOf(pieces?.join('')));
    }
    // A generator that has ended still holds its arguments.
    texts.clear();
  }
}

function inverseOf(step: Step, before: string): Step {
  switch (step.type) {
    case 'edit':
      return { ...step, edits: inverseEdits(before, step.edits) };
    case 'create':
      return { type: 'delete', path: step.path };
    case 'delete':
      return { type: 'create', path: step.path, text: before };
    case 'rename':
      return { type: 'rename', path: step.to, to: step.path };
  }
}

function inverseEdits(before: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  return edits
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => {
      const at = start + shift;
      shift += text.length - (end - start);
      // A copy, since a slice would keep the whole of this version of the file in memory.
      return { start: at, end: at + text.length, text: structuredClone(before.slice(start, end)) };
    });
}

function piecesOf(source: Source, path: string): string[] | undefined {
  const { file } = source.config;
  return path === file?.path ? [file.text] : source.file(path)?.blocks.map(({ text }) => text);
}

function fingerprintOf(text: string | undefined): string | undefined {
  return text === undefined ? undefined : `${text.length} ${hashOf(text)}`;
}
