import type { Work } from '../../base/work';
import type { Baseline } from '../../engine/check/baseline';
import { baselineOf, oldProblemsOf } from '../../engine/check/current-problems';
import type { Source } from '../../engine/dataset/source';
import type { FileSpan } from '../../model/block';
import type { Case, CaseSource } from './case';
import type { Decision } from './decide/decision';
import { type Input, type Offer, offerForMany, offerForOne } from './offer';
import type { Navigation, View } from './protocol';
import { type Bookmark, Queue } from './queue';
import { duplicateCases } from './sources/duplicates';
import { mergeConflictCases } from './sources/merge-conflicts';
import { problemCases } from './sources/problems';

export interface ReviewState extends Bookmark {
  readonly answers?: readonly (readonly [string, string])[];
}

/** What the user is shown of one source, and what they can do about it. It writes nothing. */
export class Review {
  readonly queue: Queue;
  readonly answers: Map<string, string>;
  /** The kinds of case that every review has. */
  private readonly sources = [mergeConflictCases(), problemCases(), duplicateCases()];
  /** The source of the cases that are not the dataset's own, such as the values of a column. */
  private extraSource: CaseSource | undefined;
  private listed:
    { readonly source: Source; readonly revision?: number; readonly baseline?: Baseline } | undefined;
  private invalidations = 0;
  /** The groups whose first search has not ended. */
  private readonly searching = new Set<string>();
  private input: Input & { readonly id?: string } = {};
  private shown = { stamp: 0, essence: '' };

  /** `describe` names a place for the user, such as `line 12`. */
  constructor(
    private readonly describe: (place: FileSpan) => string,
    state: ReviewState = {},
  ) {
    this.queue = new Queue(state);
    this.answers = new Map(state.answers);
    for (const { search } of this.sources) {
      if (!search) continue;
      this.queue.addGroup(search.group);
      this.searching.add(search.group.id);
    }
  }

  get state(): ReviewState {
    return { ...this.queue.bookmark, answers: [...this.answers] };
  }

  get hasListed(): boolean {
    return this.listed !== undefined;
  }

  setExtraSource(extraSource: CaseSource | undefined): void {
    this.extraSource = extraSource;
    this.invalidate();
  }

  navigate(action: Navigation): void {
    this.queue.navigate(action);
  }

  type(text: string): void {
    this.take({ typed: text });
  }

  setMode(key: string): void {
    this.take({ mode: key });
  }

  /** Goes on to the next case at once. Those that the decision has resolved besides go with the next listing. */
  decided({ ids, answers }: Decision): void {
    for (const [id, answer] of answers) this.answers.set(id, answer);
    this.queue.remove(ids);
    this.invalidations++;
    if (this.listed) this.listed = { source: this.listed.source };
  }

  /** Goes back to the first case of a decision that has been taken back. */
  undone(firstId: string | undefined, answered: readonly string[]): void {
    for (const id of answered) this.answers.delete(id);
    this.invalidate();
    this.queue.seek({ id: firstId });
  }

  /** Lists the cases again, if the source has changed. */
  *refresh(source: Source): Work {
    const { listed, invalidations } = this;
    const baseline = baselineOf(source);
    if (listed?.source === source && listed.revision === source.revision && listed.baseline === baseline)
      return;
    const lists: Case[][] = [];
    for (const from of this.extraSource ? [...this.sources, this.extraSource] : this.sources)
      lists.push(yield* from.cases(source, this.answers));
    if (invalidations !== this.invalidations) {
      yield* this.refresh(source);
      return;
    }
    this.queue.replace(lists.flat());
    this.listed = { source, revision: source.revision, baseline };
  }

  /** Runs the slow searches. Unlike other work, it may go on while the source changes. */
  *search(source: Source): Work {
    for (const { search } of this.sources) if (search) yield* search.run(source);
    this.searching.clear();
    this.invalidate();
  }

  /** What can be done about the current case, or the selected ones. Its stamp stays for as long as it does. */
  *offer(source: Source): Work<Partial<Offer> & { readonly stamp: number }> {
    const stands = (found: Case): boolean => this.listed?.source === source && found.stillStands?.() === true;
    let { targets } = this.queue;
    if (targets.size !== 1 || ![...targets.values()].every(stands)) {
      yield* this.refresh(source);
      targets = this.queue.targets;
    }
    const [first] = targets;
    if (this.input.id !== first?.[0]) this.input = {};
    const offer =
      first &&
      (targets.size === 1
        ? yield* offerForOne(source, first, this.input, this.describe)
        : yield* offerForMany(source, targets));

    const essence = JSON.stringify([source.revision, [...targets.keys()], offer?.view]);
    if (essence !== this.shown.essence) this.shown = { stamp: this.shown.stamp + 1, essence };
    return { ...offer, stamp: this.shown.stamp };
  }

  *view(
    source: Source,
  ): Work<Pick<View, 'queue' | 'case' | 'stamp' | 'old'> & Partial<Pick<Offer, 'places'>>> {
    const { view, stamp, places } = yield* this.offer(source);
    return {
      queue: this.queue.view(this.searching),
      case: view,
      stamp,
      places,
      old: oldProblemsOf(source).length,
    };
  }

  private take(input: Input): void {
    const [id] = this.queue.targets.keys();
    this.input = { ...(this.input.id === id && this.input), ...input, id };
  }

  /** For a change that the source's revision does not show. */
  private invalidate(): void {
    this.invalidations++;
    this.listed = undefined;
  }
}
