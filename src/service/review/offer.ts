import { addTo } from '../../base/collections';
import { count } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import type { FileSpan } from '../../model/block';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Case, Choice, ChoiceEffect } from './case';
import { Decision } from './decide/decision';
import { compare } from './present/comparison';
import { asSuggestion, resultsOf } from './present/results';
import { runsOf } from './present/text';
import type { CaseView, ChoiceView } from './protocol';

const MOST_RESULTS = 100;
const MOST_NUMBERED = 9;

/** What the user sees of a case, and what stands behind it. */
export interface Offer {
  readonly view: CaseView;
  /** By the key of their choice. A refused choice has none. */
  readonly decisions: ReadonlyMap<string, Decision>;
  /** By column of the comparison. */
  readonly places: readonly (FileSpan | undefined)[];
}

/** What the user has said about a case on the way to a choice. */
export interface Input {
  readonly typed?: string;
  readonly mode?: string;
}

export function* offerForOne(
  source: Source,
  [id, found]: readonly [string, Case],
  { typed, mode }: Input,
  describe: (place: FileSpan) => string,
): Work<Offer> {
  const { message, dataset, compared, choices, field, modes } = yield* found.examine(typed, mode);
  const decisions = new Map<string, Decision>();
  const views: ChoiceView[] = [];
  for (const [key, choice] of withKeys(choices, (one) => one)) {
    const { title, hint, caution, suggests } = choice;
    const name = suggests && runsOf(suggests.name, suggests.name === suggests.term ? found.label : undefined);
    const view = { key, title, name, hint, results: [], moreResults: 0 };
    try {
      const [decision, effect] = [new Decision(source), choice.effect()];
      decision.add(id, effect);
      // Only its plan shows whether the file can hold the result.
      yield* decision.plan();
      decisions.set(key, decision);
      const results = resultsOf(source, effect, compared);
      const shown = suggests ? results.map((result) => asSuggestion(result, suggests, found.label)) : results;
      views.push({ ...view, caution, ...firstOf(shown) });
    } catch (error) {
      const [refusal, last] = [reasonOf(error), views.at(-1)];
      if (!suggests && last?.refusal === refusal)
        views.splice(-1, 1, { ...last, title: `${last.title} · ${title}` });
      else views.push({ ...view, refusal });
    }
  }
  const comparison = compare(compared, dataset, describe);
  return {
    view: {
      id,
      heading: runsOf(found.label),
      message,
      comparison,
      field: field && { label: field.label, text: typed ?? field.initial },
      modes,
      // Why a typed text will not do is said right below its field.
      choices: typed === undefined ? usableFirst(views) : views,
    },
    decisions,
    places: compared.map(({ place }) => place),
  };
}

/** Each kind of choice that any of the cases has, for all that have it. */
export function* offerForMany(source: Source, targets: ReadonlyMap<string, Case>): Work<Offer> {
  const byKind = new Map<string, [id: string, choice: Choice][]>();
  for (const [id, found] of targets) {
    for (const choice of (yield* found.examine()).choices)
      if (choice.kind !== undefined) addTo(byKind, choice.kind, [id, choice]);
    yield;
  }

  const decisions = new Map<string, Decision>();
  const views: ChoiceView[] = [];
  for (const [key, members] of withKeys([...byKind.values()], ([first]) => first![1])) {
    const decision = new Decision(source);
    const taken: [Choice, ChoiceEffect][] = [];
    const cautions: string[] = [];
    let [waiting, doubtful, refusal] = [0, 0, ''];
    yield* forEach(members, ([id, choice]) => {
      if (choice.doubt !== undefined) {
        doubtful++;
        refusal ||= choice.doubt;
        return;
      }
      try {
        const effect = choice.effect();
        if (decision.add(id, effect)) {
          taken.push([choice, effect]);
          if (choice.caution) cautions.push(choice.caution);
        } else waiting++;
      } catch (error) {
        refusal ||= reasonOf(error);
      }
    });
    const [, first] = members[0]!;
    const title = first.titleForMany?.(count(taken.length || members.length)) ?? first.title;
    if (taken.length > 0) decisions.set(key, decision);
    const { results } = firstOf(
      taken
        .slice(0, MOST_RESULTS)
        .flatMap(([{ hint }, effect]) =>
          resultsOf(source, effect).map((result) => ({ ...result, note: result.note ?? hint })),
        ),
    );
    views.push({
      key,
      title,
      hint: taken.length > 0 ? reachOf(taken.length, waiting, doubtful, targets.size) : undefined,
      caution: cautions[0] && `In ${count(cautions.length, 'case')}, such as this: ${cautions[0]}`,
      refusal:
        taken.length > 0
          ? undefined
          : `This is not possible in any of these cases. In the first one: ${refusal}`,
      results,
      moreResults: Math.max(taken.length - MOST_RESULTS, 0),
    });
  }
  const message =
    views.length > 0
      ? 'A choice decides them together, as one edit.'
      : 'They have no choice in common, so decide them one by one.';
  const heading = [{ text: `${count(targets.size, 'case')} selected` }];
  return { view: { heading, message, choices: usableFirst(views) }, decisions, places: [] };
}

function reachOf(taken: number, waiting: number, doubtful: number, all: number): string | undefined {
  if (taken === all) return undefined;
  const later =
    waiting > 0 ? `; ${count(waiting)} more affect the same items, so choose again for those` : '';
  const singly = doubtful > 0 ? `; ${count(doubtful)} too doubtful to decide together` : '';
  return `${count(taken)} of ${count(all)}${singly}${later}`;
}

/** Each keeps its key, so that a key means the same from one case to the next. */
function usableFirst(views: readonly ChoiceView[]): ChoiceView[] {
  return views.toSorted((a, b) => Number(a.refusal !== undefined) - Number(b.refusal !== undefined));
}

/** The numbered ones first. */
function withKeys<Value>(values: readonly Value[], choiceOf: (value: Value) => Choice): [string, Value][] {
  const numbered = values.filter((value) => !choiceOf(value).key).slice(0, MOST_NUMBERED);
  return [
    ...numbered.map((value, at): [string, Value] => [String(at + 1), value]),
    ...values.flatMap((value): [string, Value][] => {
      const { key } = choiceOf(value);
      return key ? [[key, value]] : [];
    }),
  ];
}

function firstOf(results: ChoiceView['results']): Pick<ChoiceView, 'results' | 'moreResults'> {
  return { results: results.slice(0, MOST_RESULTS), moreResults: Math.max(results.length - MOST_RESULTS, 0) };
}

function reasonOf(error: unknown): string {
  if (!(error instanceof SynListError)) throw error;
  const reason = error instanceof FileError ? error.reason : error.message;
  return reason.charAt(0).toUpperCase() + reason.slice(1);
}
