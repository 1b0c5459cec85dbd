import { CancellationError, QuickPickItemKind } from 'vscode';
import { count, quote } from '../../base/wording';
import { map } from '../../base/work';
import { nameOf } from '../../core/item';
import type { Dataset } from '../../dataset/dataset';
import { FaultyFileError, obstacleTo } from '../../edit/plan';
import { labelOf, previewOf, shortened } from '../../language/labels';
import { successorOf } from '../../language/target';
import { learn, type Lesson } from '../../matching/learn';
import { resolutionOf, type Tally, tallyValues } from '../../matching/normalize';
import { Matcher } from '../../matching/resolve/matcher';
import type { Resolution } from '../../matching/results';
import type { Entry } from '../../model/record';
import { Subject } from '../commands/subject';
import { showWarning } from '../ui/notifications';
import { pickItem } from '../ui/pick-item';
import { type Choice, choose, unlessLeft } from '../ui/prompts';

type Decision = Entry | 'search' | 'new' | 'skip' | 'finish';

/**
 * Resolves the values against a dataset, taking the user through those that match nothing, and stores what they
 * decide as synonyms. Leaving ends the review but keeps the decisions made. The result is by trimmed value.
 */
export async function reviewValues(
  { transaction, dataset }: Subject,
  values: Iterable<string>,
): Promise<Map<string, Resolution>> {
  const matcher = new Matcher(dataset);
  const isUnchanged = transaction.live.pinRevision();
  const tallies = await transaction.compute('Matching', tallyValues(matcher, values));
  const unmatched = tallies.filter(({ match }) => match.kind === 'none');
  if (unmatched.length > 0) {
    // The user should learn that nothing can be stored before they decide, not after.
    const obstacle = obstacleTo(dataset, []);
    if (obstacle) throw new FaultyFileError(obstacle);
    await transaction.compute('Preparing suggestions', matcher.prepare());
  }

  const lessons: Lesson<Entry>[] = [];
  for (const [at, tally] of unmatched.entries()) {
    const decision = await unlessLeft(
      decide(dataset, matcher, tally, `${count(at + 1)} of ${count(unmatched.length)}`),
    );
    if (decision === undefined && lessons.length === 0) throw new CancellationError();
    if (decision === undefined || decision === 'finish') break;
    if (decision !== 'skip')
      lessons.push({ spelling: tally.value, ref: decision === 'new' ? undefined : decision });
  }

  const pointer = { live: transaction.live, list: dataset.header.list };
  if (lessons.length > 0) await store(await Subject.at(pointer), lessons);
  // Learning can rename an item, so names are read from the dataset as it is now.
  const after = await Subject.at(pointer);
  const current = isUnchanged() ? matcher : new Matcher(after.dataset);
  const chosen = new Map(
    lessons.map(({ spelling, ref }) => [spelling, ref && successorOf(after.dataset, ref)]),
  );
  await after.transaction.compute('Matching', current.prepareVariants());
  const resolved = map(tallies, ({ value }) => {
    const [match, ref] = [current.identify(value), chosen.get(value)];
    // A term that several items share cannot be learned, but the user has said which one is meant here.
    const isSettled = ref && match.candidates.some((candidate) => candidate.ref === ref);
    return [
      value,
      resolutionOf(current, value, isSettled ? { kind: 'exact', ref, candidates: [] } : match),
    ] as const;
  });
  return new Map(await after.transaction.compute('Matching', resolved));
}

/** The dataset may have been edited during the review, so each item is looked for again. */
async function store({ transaction, dataset }: Subject, lessons: readonly Lesson<Entry>[]): Promise<void> {
  const standing = lessons.flatMap(({ spelling, ref }): Lesson<Entry>[] => {
    const successor = ref && successorOf(dataset, ref);
    return ref && !successor ? [] : [{ spelling, ref: successor }];
  });
  const { changes, refused } = learn(dataset, standing);
  await transaction.change(dataset, changes);
  const missed = refused.length + lessons.length - standing.length;
  if (missed > 0)
    showWarning(
      `${count(missed, 'spelling')} not stored. ${refused[0]?.reason ?? 'An item has changed meanwhile.'}`,
    );
}

async function decide(
  dataset: Dataset,
  matcher: Matcher<Entry>,
  { value, count: rows }: Tally<Entry>,
  position: string,
): Promise<Exclude<Decision, 'search'>> {
  const suggestions = matcher.suggest(value).map(({ ref, term, score }): Choice<Decision> => ({
    label: labelOf(ref),
    description: `${Math.round(100 * score)}%${term.trim() === nameOf(ref) ? '' : `, by ${shortened(term.trim())}`}`,
    detail: previewOf(ref),
    value: ref,
  }));
  // Skipping comes first, so that a hasty Enter never joins two things.
  const choices: Choice<Decision>[] = [
    { label: 'Skip', value: 'skip' },
    { label: 'suggestions', kind: QuickPickItemKind.Separator, value: 'skip' },
    ...suggestions,
    { label: '', kind: QuickPickItemKind.Separator, value: 'skip' },
    { label: 'Search for its item…', value: 'search' },
    { label: 'Make it a new item', value: 'new' },
    { label: 'Finish', description: 'skip this and all the rest', value: 'finish' },
  ];
  for (;;) {
    const decision = await choose(
      `${quote(value)}, in ${count(rows, 'row')} (${position})`,
      choices,
      'Choose the item that it means. It is stored there as a synonym.',
    );
    if (decision !== 'search') return decision;
    const found = await unlessLeft(pickItem([dataset], { title: `The item that ${quote(value)} means` }));
    if (found) return found.entry;
  }
}
