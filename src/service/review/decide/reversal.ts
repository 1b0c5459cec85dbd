import { hashOf } from '../../../base/hash';
import { finish, type Work } from '../../../base/work';
import type { Source } from '../../../engine/dataset/source';
import { inverseOf, Outcome } from '../../../engine/edit/outcome';
import type { Step } from '../../../model/change';
import { plainText } from '../../../model/files';

/** What takes a plan back, as a new plan. The editor's own undo would need the keyboard to be in the file. */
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
    const outcome = new Outcome(undefined, undefined, (path) => {
      const pieces = texts.get(path);
      return pieces && plainText(pieces.join(''));
    });
    for (const step of plan) {
      const applied = outcome.apply(step);
      yield;
      this.inverse.unshift(inverseOf(applied));
    }
    for (const [path, content] of outcome.changed) {
      yield;
      this.left.set(path, fingerprintOf(content?.text));
    }
    // A generator that has ended still holds its variables.
    for (const held of [texts, outcome.changed]) held.clear();
  }
}

function piecesOf(source: Source, path: string): string[] | undefined {
  const { file } = source.config;
  return path === file?.path ? [file.text] : source.file(path)?.blocks.map(({ text }) => text);
}

function fingerprintOf(text: string | undefined): string | undefined {
  return text === undefined ? undefined : `${text.length} ${hashOf(text)}`;
}
