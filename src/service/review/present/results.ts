import { sameValue } from '../../../base/json-value';
import { baseName } from '../../../base/paths';
import type { TextEdit } from '../../../base/text-edit';
import type { Source } from '../../../engine/dataset/source';
import { canonicalCas } from '../../../model/cas';
import type { EntryChange, Step } from '../../../model/change';
import { CONFIG_FILE } from '../../../model/config';
import type { Item } from '../../../model/item';
import type { Choice, ChoiceEffect, ComparedItem } from '../case';
import type { ResultView, TermView } from '../protocol';
import { captionOf } from './comparison';
import { termsView, termView, textOfValue } from './text';

type Marked = readonly [text: string, role?: TermView['role']];

const MOST_TERMS = 8;
/** Of the terms that stay as they are, enough to tell which item this is. */
const MOST_UNCHANGED = 3;
const NOTHING: Item = { terms: [], attributes: new Map() };

/** What an effect would leave. Without the compared items it is one of many, and shows only what changes. */
export function resultsOf(
  source: Source,
  effect: ChoiceEffect,
  compared?: readonly ComparedItem[],
): ResultView[] {
  switch (effect.type) {
    case 'changes':
      return effect.changes.flatMap((change) => resultOfChange(change, effect.changes, compared));
    case 'setting':
      return [
        {
          ...termsView(
            effect.terms.map((term) => [term, 'added']),
            MOST_TERMS,
          ),
          note: compared && `under ${effect.keys[0]!} in ${CONFIG_FILE}`,
        },
      ];
    case 'steps':
      return effect.results?.slice() ?? effect.steps.flatMap((step) => resultsOfStep(source, step));
    case 'answer':
      return [noteOnly('For these values only. The list stays as it is.')];
  }
}

/** Some items in the place of others, with what is given up struck out. Where there are none, `texts` stand for them. */
export function resultsOfReplacing(
  lost: readonly Item[],
  kept: readonly Item[],
  texts: readonly [lost: string, kept: string],
): ResultView[] {
  if (lost.length + kept.length === 0) {
    const parts: Marked[] = [
      [texts[0], 'removed'],
      [texts[1], 'added'],
    ];
    return [
      termsView(
        parts.filter(([text]) => text !== ''),
        parts.length,
      ),
    ];
  }
  const left = new Set(lost);
  const claim = (fits: (other: Item) => boolean): Item | undefined => {
    const other = [...left].find(fits);
    return other && left.delete(other) ? other : undefined;
  };
  const shown = kept.slice(0, MOST_TERMS);
  const namesakes = shown.map(({ terms }) => claim((other) => other.terms[0] === terms[0]));
  const results = shown.map((item, at) => {
    const before = namesakes[at] ?? claim(({ terms }) => terms.some((term) => item.terms.includes(term)));
    return difference(before ?? NOTHING, item, [], MOST_UNCHANGED);
  });
  const gone = [...left].slice(0, MOST_TERMS);
  return [
    ...results,
    ...gone.map((item) => ({ ...difference(item, NOTHING, [], 0), note: 'the item goes' })),
  ];
}

/** The item's name heads a suggestion, so its result begins with the term that made it one, if that is another. */
export function asSuggestion(
  result: ResultView,
  { name, term }: NonNullable<Choice['suggests']>,
  value: string,
): ResultView {
  const others = result.terms.filter(({ runs }) => runs.map(({ text }) => text).join('') !== term);
  return {
    ...result,
    name: result.name?.role ? result.name : undefined,
    terms: name === term ? result.terms : [termView(term, 'shared', value), ...others],
    more: result.more - Number(name !== term && others.length === result.terms.length),
  };
}

function resultOfChange(
  change: EntryChange,
  all: readonly EntryChange[],
  compared?: readonly ComparedItem[],
): ResultView[] {
  const unchanged = compared ? MOST_UNCHANGED : 0;
  if (change.type === 'create')
    return [{ ...difference(NOTHING, change.item, [], unchanged), note: 'a new item' }];
  const { ref } = change;
  const at = compared?.findIndex(({ item }) => item === ref) ?? -1;
  const caption = (compared && at >= 0 && captionOf(compared, at)) || undefined;
  const name = termView(ref.terms[0] ?? '');
  switch (change.type) {
    case 'update': {
      const absorbed = all.flatMap((other) =>
        other.type === 'remove' && other.heir === ref ? [other.ref] : [],
      );
      return [{ ...difference(ref, change.item, absorbed, unchanged), caption }];
    }
    case 'remove':
      // Its heir's result shows what becomes of it.
      return change.heir ? [] : [{ ...difference(ref, NOTHING, [], 0), caption, note: 'the item goes' }];
    case 'relocate':
      return [{ ...noteOnly('moves to the file that its name calls for'), caption, name }];
    case 'set': {
      const values = [
        [change.record.attributes.get(change.key), 'removed'],
        [change.value, 'added'],
      ] as const;
      const marked = values.flatMap(([value, role]): Marked[] =>
        value === undefined ? [] : [[textOfValue(value), role]],
      );
      return [{ ...termsView(marked, marked.length), caption, name, note: `in ${change.key}` }];
    }
    case 'respell': {
      const added = change.spellings.map((spelling): Marked => [spelling, 'added']);
      return [
        { ...termsView([[change.record.terms[change.at]!, 'removed'], ...added], MOST_TERMS), caption, name },
      ];
    }
    case 'drop':
      return [{ ...termsView([[change.record.text.trim(), 'removed']], 1), caption, name }];
  }
}

/** `absorbed` are the items that are merged into this one, whose values may not all survive. No value that changes is left out. */
function difference(before: Item, after: Item, absorbed: readonly Item[], mostUnchanged: number): ResultView {
  const [had, has] = [new Set(before.terms), new Set(after.terms)];
  const [name, ...synonyms] = after.terms;
  const changed: Marked[] = [
    ...surplusOf(before.terms, after.terms).map((term): Marked => [term, 'removed']),
    ...synonyms.filter((term) => !had.has(term)).map((term): Marked => [term, 'added']),
  ];
  const values: Marked[] = [before, ...absorbed].flatMap(({ attributes }) =>
    [...attributes]
      .filter(([key, value]) => !sameValue(value, after.attributes.get(key)))
      .map(([key, value]): Marked => [`${key}: ${textOfValue(value)}`, 'removed']),
  );
  for (const [key, value] of after.attributes)
    if (!sameValue(value, before.attributes.get(key)))
      values.push([`${key}: ${textOfValue(value)}`, 'added']);
  const staying = synonyms.filter((term) => had.has(term) && has.has(term));
  const telling = [...staying.filter(canonicalCas), ...staying.filter((term) => !canonicalCas(term))];
  const unchanged = telling.slice(0, mostUnchanged).map((term): Marked => [term]);
  const shown = termsView([...unchanged, ...changed], MOST_TERMS);
  return {
    name: name === undefined ? undefined : termView(name, had.has(name) ? undefined : 'added'),
    terms: [...shown.terms, ...values.map(([text, role]) => termView(text, role))],
    more: shown.more + (mostUnchanged > 0 ? staying.length - unchanged.length : 0),
  };
}

/** The terms of one list that the other lacks, or has less often. */
function surplusOf(terms: readonly string[], others: readonly string[]): string[] {
  const left = new Map<string, number>();
  for (const term of others) left.set(term, (left.get(term) ?? 0) + 1);
  return terms.filter((term) => left.set(term, (left.get(term) ?? 0) - 1).get(term)! < 0);
}

function resultsOfStep(source: Source, step: Step): ResultView[] {
  const file = baseName(step.path);
  if (step.type === 'rename') return [noteOnly(`${file} becomes ${baseName(step.to)}`)];
  if (step.type !== 'edit') return [noteOnly(`${file} is ${step.type}d`)];
  const text = source.contentOf(step.path)?.text ?? '';
  return step.edits.map((edit) => resultOfEdit(text, edit));
}

function resultOfEdit(text: string, { start, end, text: inserted }: TextEdit): ResultView {
  const before = /[^\r\n]*$/.exec(text.slice(Math.max(start - 30, 0), start))![0].trim();
  const parts: Marked[] = [[before], [text.slice(start, end), 'removed'], [inserted, 'added']];
  return termsView(
    parts.filter(([part]) => part !== ''),
    parts.length,
  );
}

function noteOnly(note: string): ResultView {
  return { terms: [], more: 0, note };
}
