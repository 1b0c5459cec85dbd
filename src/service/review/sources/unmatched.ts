import { count, quote } from '../../../base/wording';
import { forEach, map, type Work } from '../../../base/work';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { matcherOf } from '../../../matching/dataset-matcher';
import { learn } from '../../../matching/learn';
import { resolutionOf, type CountedValue, tallyValues } from '../../../matching/normalize';
import type { Match, Matcher } from '../../../matching/resolve/matcher';
import type { Resolution } from '../../../matching/results';
import { ownersOf, type Place } from '../../../model/catalog';
import { SynListError } from '../../../model/errors';
import { type Attributes, nameOf, NO_ATTRIBUTES } from '../../../model/item';
import type { Entry } from '../../../model/record';
import { isBlank } from '../../../model/terms';
import { searchTerms } from '../../language/term-search';
import {
  type Answers,
  type Case,
  type CaseSource,
  type Choice,
  type ChoiceEffect,
  type Details,
  type Group,
  letterOf,
} from '../case';
import { comparedAt } from './conflict';

export const UNMATCHED: Group = { id: 'unmatched', title: 'Unmatched values', icon: 'unmatched', rank: 0 };

const MOST_SUGGESTIONS = 5;
const MOST_COMPARED = 4;
/** The threshold that the manual advises for matches that nobody looks at singly. */
const CLEAR_SCORE = 0.8;

/** Names from outside the dataset: the cells of a column, or the lines of a selection. */
export interface Values {
  /** Trimmed, one for each row. */
  readonly values: readonly string[];
  /** How many rows each of them stands for, if not one. */
  readonly weights?: readonly number[];
  /** What one of them is called. */
  readonly noun: string;
  /** What else is known of the first row with a value. */
  contextOf?(value: string): Attributes;
  /** For a value, the CAS numbers of each of its rows that has some. */
  readonly numbers?: ReadonlyMap<string, readonly (readonly string[])[]>;
}

/** The values that no item has, the most frequent first. */
export class UnmatchedCases implements CaseSource {
  /** How many rows had an item at the latest listing. */
  matched = 0;

  constructor(
    private readonly list: string,
    private readonly input: Values,
  ) {}

  *cases(source: Source, answers: Answers): Work<Case[]> {
    const dataset = this.datasetIn(source);
    if (!dataset) return [];
    const cases: Case[] = [];
    let matched = 0;
    yield* forEach(yield* this.tallies(dataset, answers), (tally) => {
      if (tally.match.kind === 'none') cases.push(this.caseOf(dataset, tally));
      else matched += tally.count;
    });
    this.matched = matched;
    return cases;
  }

  /** What each value means in the dataset as it is now, or else what it may mean. */
  *resolutions(source: Source, answers: Answers): Work<Map<string, Resolution>> {
    const dataset = this.datasetIn(source);
    if (!dataset) throw new SynListError('The list that the values were matched against is gone.');
    const tallies = yield* this.tallies(dataset, answers);
    const isAllMatched = tallies.every(({ match }) => match.kind !== 'none');
    const matcher = yield* matcherOf(dataset, isAllMatched ? 'variants' : 'suggestions');
    const resolutions = new Map<string, Resolution>();
    for (const { value, match } of tallies) {
      resolutions.set(
        value,
        resolutionOf(
          matcher,
          value,
          match.kind === 'none' ? withRows(matcher, matcher.resolve(value), value, this.input) : match,
        ),
      );
      // Finding suggestions takes as long as many steps of other work.
      if (match.kind === 'none' || resolutions.size % 1000 === 0) yield;
    }
    return resolutions;
  }

  private datasetIn({ datasets }: Source): Dataset | undefined {
    return datasets.find(({ info }) => info.list === this.list);
  }

  private *tallies(dataset: Dataset, answers: Answers): Work<CountedValue<Entry>[]> {
    const matcher = yield* matcherOf(dataset, 'variants');
    const tallies = yield* tallyValues(matcher, this.input.values, this.input.weights);
    return yield* map(tallies, (tally) => ({
      ...tally,
      match: withAnswer(
        tally.match.kind === 'variant'
          ? withRows(matcher, tally.match, tally.value, this.input)
          : tally.match,
        answers.get(idOf(tally.value)),
      ),
    }));
  }

  private caseOf(dataset: Dataset, { value, count: rows, match }: CountedValue<Entry>): Case {
    const { input } = this;
    const where = count(rows, input.noun);
    return {
      id: idOf(value),
      group: UNMATCHED,
      label: value,
      note: rows > 1 ? where : '',
      *examine(typed = '') {
        if (ownersOf(dataset, value).length > 1) return ambiguity(dataset, value, match.candidates);
        const matcher = isBlank(typed) ? yield* matcherOf(dataset) : undefined;
        const best = matcher && withRows(matcher, matcher.resolve(value, CLEAR_SCORE), value, input);
        const isClear = best?.kind === 'fuzzy';
        const found: readonly Found[] =
          best?.kind === 'none' && input.numbers?.has(value)
            ? best.candidates
            : yield* candidatesFor(dataset, value, typed);
        const none = isBlank(typed)
          ? ' No item is like it.'
          : ` No item has a term like ${quote(typed.trim())}.`;
        return {
          message: `In ${where}.${found.length > 0 ? ' Which item does it mean? It becomes a synonym there.' : none}`,
          dataset,
          compared: [{ item: { terms: [], attributes: input.contextOf?.(value) ?? NO_ATTRIBUTES } }],
          choices: [
            ...found.map((candidate, at) => ({
              ...suggestionChoice(dataset, value, candidate),
              kind: at === 0 ? 'best' : undefined,
              doubt: isClear
                ? undefined
                : `No suggestion for ${quote(value)} is close enough. Decide it by itself.`,
            })),
            {
              title: 'Make it a new item',
              titleForMany: () => 'Make each a new item',
              kind: 'new',
              key: 'n',
              effect: () => learning(dataset, value, undefined),
            },
          ],
          field: { label: 'Search for its item', initial: '' },
        };
      },
    };
  }
}

/** A spelling is stored for all of its rows, so the CAS number of any of them can undo its match. */
function withRows(
  matcher: Matcher<Entry>,
  match: Match<Entry>,
  value: string,
  { numbers }: Values,
): Match<Entry> {
  for (const own of numbers?.get(value) ?? []) {
    const judged = matcher.withNumbers(match, value, own);
    if (judged !== match) return judged;
  }
  return match;
}

type Found = Place<Entry> & { readonly score?: number };

export function* candidatesFor(dataset: Dataset, value: string, typed: string): Work<Found[]> {
  const found = isBlank(typed) ? [] : yield* searchTerms(dataset, typed, MOST_SUGGESTIONS);
  if (found.length > 0) return found.map(({ entry, term }) => ({ ref: entry, term }));
  const matcher = yield* matcherOf(dataset);
  if (isBlank(typed)) return matcher.suggest(value, MOST_SUGGESTIONS);
  return matcher.suggest(typed, MOST_SUGGESTIONS).map(({ ref, term }) => ({ ref, term }));
}

function suggestionChoice(dataset: Dataset, value: string, { ref, term, score }: Found): Choice {
  return {
    title: `It means ${quote(nameOf(ref))}`,
    titleForMany: () => 'Take the first suggestion of each',
    hint: score === undefined ? undefined : `${Math.round(100 * score)}%`,
    suggests: { name: nameOf(ref), term: term.trim() },
    effect: () => learning(dataset, value, ref),
  };
}

function learning(dataset: Dataset, spelling: string, ref: Entry | undefined): ChoiceEffect {
  const { changes, refused } = learn(dataset, [{ spelling, ref }]);
  if (refused[0]) throw new SynListError(refused[0].reason);
  return { type: 'changes', dataset, changes };
}

/** A term that several items share cannot be learned, but the user can say which one is meant here. */
function ambiguity(dataset: Dataset, value: string, candidates: readonly Place<Entry>[]): Details {
  const shown = candidates.slice(0, MOST_COMPARED);
  return {
    message: `${count(candidates.length, 'item')} have this term. Which one is meant here?`,
    dataset,
    compared: shown.map(({ ref, term }) => comparedAt(ref, term)),
    choices: shown.map(({ ref }, at) => ({
      title: `It means ${letterOf(at)}`,
      effect: () => ({ type: 'answer', id: idOf(value), answer: markOf(ref, candidates) }),
    })),
  };
}

function withAnswer(match: Match<Entry>, answer: string | undefined): Match<Entry> {
  if (answer === undefined) return match;
  const chosen = match.candidates.find(({ ref }) => markOf(ref, match.candidates) === answer);
  return chosen ? { kind: 'exact', ref: chosen.ref, candidates: [] } : match;
}

/** What an item is found again by among its rivals: a term of its own, or else all of its terms. */
function markOf(entry: Entry, rivals: readonly Place<Entry>[]): string {
  const isOwn = (term: string): boolean =>
    rivals.every(({ ref }) => ref === entry || !ref.terms.includes(term));
  return entry.terms.find(isOwn) ?? entry.terms.join('\n');
}

function idOf(value: string): string {
  return `${UNMATCHED.id}\n${value}`;
}
