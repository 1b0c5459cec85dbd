import { addTo, ensure, groupBy } from '../../../base/collections';
import type { JsonValue } from '../../../base/json-value';
import type { TextEdit } from '../../../base/text-edit';
import type { Work } from '../../../base/work';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { planAppending } from '../../../engine/edit/config-edits';
import { planChanges } from '../../../engine/edit/plan';
import type { Step } from '../../../model/change';
import type { ChoiceEffect } from '../case';
import { ChangeSet } from './change-set';

/** The effects of one kind of choice on one case or many, gathered into one edit. */
export class Decision {
  /** The cases that it decides. */
  readonly ids: string[] = [];
  readonly answers = new Map<string, string>();
  private readonly changes = new Map<Dataset, ChangeSet>();
  private setting: { readonly keys: readonly string[]; readonly values: Map<string, JsonValue> } | undefined;
  private readonly edits = new Map<string, TextEdit[]>();
  private readonly otherSteps: Step[] = [];

  constructor(private readonly source: Source) {}

  /** Each effect was worked out without the others. One that might clash with those so far is turned down. */
  add(id: string, effect: ChoiceEffect): boolean {
    const isTaken = this.take(effect);
    if (isTaken) this.ids.push(id);
    return isTaken;
  }

  *plan(): Work<Step[]> {
    const steps: Step[] = Array.from(this.edits, ([path, edits]) => ({ type: 'edit', path, edits }));
    for (const [dataset, set] of this.changes) steps.push(...(yield* planChanges(dataset, set.changes)));
    const { setting } = this;
    if (setting) steps.push(planAppending(this.source, setting.keys, [...setting.values.values()]));
    return [...(this.changes.size > 1 ? asOneRound(steps) : steps), ...this.otherSteps];
  }

  private take(effect: ChoiceEffect): boolean {
    switch (effect.type) {
      case 'changes':
        if (this.edits.size + this.otherSteps.length > 0) return false;
        // The plans for two lists can be joined only where each is plain edits of one file.
        if (!this.source.isSingleFile && this.changes.size > 0 && !this.changes.has(effect.dataset))
          return false;
        return ensure(this.changes, effect.dataset, () => new ChangeSet(effect.dataset)).add(effect.changes);
      case 'setting':
        this.setting ??= { keys: effect.keys, values: new Map() };
        if (this.setting.keys.join() !== effect.keys.join()) return false;
        this.setting.values.set(JSON.stringify(effect.value), effect.value);
        return true;
      case 'steps':
        return this.takeSteps(effect.steps);
      case 'answer':
        this.answers.set(effect.id, effect.answer);
        return true;
    }
  }

  private takeSteps(steps: readonly Step[]): boolean {
    if (this.changes.size + this.otherSteps.length > 0) return false;
    const [step, another] = steps;
    if (step?.type !== 'edit' || another) {
      if (this.ids.length === 0) this.otherSteps.push(...steps);
      return this.ids.length === 0;
    }
    // Cases come in the order of their file, so an edit that lies beyond the last one overlaps none.
    const reached = this.edits.get(step.path)?.at(-1)?.end ?? -1;
    const edits = step.edits.toSorted((a, b) => a.start - b.start);
    if (edits.some(({ start }) => start <= reached)) return false;
    for (const edit of edits) addTo(this.edits, step.path, edit);
    return true;
  }
}

/** Edits that are all in offsets of the text as it is now. */
function asOneRound(steps: readonly Step[]): Step[] {
  const editing = steps.filter((step) => step.type === 'edit');
  return [
    ...Array.from(
      groupBy(editing, ({ path }) => path),
      ([path, same]): Step => ({ type: 'edit', path, edits: same.flatMap(({ edits }) => edits) }),
    ),
    ...steps.filter(({ type }) => type !== 'edit'),
  ];
}
