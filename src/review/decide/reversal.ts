import { hashOf } from '../../base/hash';
import { applyEdits, type TextEdit } from '../../base/text-edit';
import type { Source } from '../../dataset/source';
import type { Step } from '../../model/change';

/**
 * What takes a plan back, as a new plan. The editor's own undo would need the keyboard to be in the file. Backwards
 * the files pass through the same states as forwards, so this too loses no term wherever it stops.
 */
export class Reversal {
  readonly steps: Step[] = [];
  /** A fingerprint of each file that the plan touches, as it leaves it. */
  private readonly left = new Map<string, string | undefined>();

  /** To be made before the plan is carried out. */
  constructor(source: Source, plan: readonly Step[]) {
    const texts = new Map<string, string | undefined>();
    for (const step of plan) {
      const { path } = step;
      const before = (texts.has(path) ? texts.get(path) : textOf(source, path)) ?? '';
      this.steps.unshift(inverseOf(step, before));
      if (step.type === 'edit') texts.set(path, applyEdits(before, step.edits));
      else texts.set(path, step.type === 'create' ? step.text : undefined);
      if (step.type === 'rename') texts.set(step.to, before);
    }
    for (const [path, text] of texts) this.left.set(path, fingerprintOf(text));
  }

  /** Whether the files are still as the plan left them. */
  fits(source: Source): boolean {
    return [...this.left].every(([path, left]) => fingerprintOf(textOf(source, path)) === left);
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

function textOf(source: Source, path: string): string | undefined {
  return (path === source.config.file?.path ? source.config.file : source.file(path))?.text;
}

function fingerprintOf(text: string | undefined): string | undefined {
  return text === undefined ? undefined : `${text.length} ${hashOf(text)}`;
}
