/** Takes a new release into a list that was made from an older one, and has been edited since. It is the Git driver's merge. */
import { type JsonValue, sameValue, valueAsText } from '../../base/json-value';
import { map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { Source } from '../../engine/dataset/source';
import { exportTo, refuseUnreadText } from '../../engine/edit/convert';
import { Outcome } from '../../engine/edit/outcome';
import { planChanges } from '../../engine/edit/plan';
import { reopener, type VersionOpener } from '../../engine/project/open';
import { FORMATS } from '../../formats';
import { isSameItem, pairItems } from '../../matching/pairing/pair-items';
import { canonicalCas } from '../../model/cas';
import { ownersOf } from '../../model/catalog';
import type { EntryChange, Step } from '../../model/change';
import { NO_SURROUNDINGS } from '../../model/contents';
import { type FileContent, plainText, RefusedWriteError } from '../../model/files';
import { type Item, nameOf } from '../../model/item';
import { update } from '../../model/operations';
import type { Entry } from '../../model/record';
import { tidyTerms } from '../../model/terms';
import { hunksIn, versionIn } from '../conflicted-text';
import { mergeFile, type Versions } from '../merge';
import { type Doubt, Omissions } from './doubt';
import { type AbsorbOptions, type Absorption, errorsMadeBy, refuseUnlessFit, sourceOf } from '.';
import { Room } from './room';
import { isDirected, namedFor, spelledFor } from './terms';

/** The usual format holds all of any item. */
const NEUTRAL = { format: FORMATS[0]!, path: '/list.json' };

/** With each conflict decided for the list as it is. */
interface Merged {
  readonly content: FileContent;
  readonly doubts: Doubt[];
}

export function* planRelease(lists: Versions<Dataset>, options: AbsorbOptions = {}): Work<Absorption> {
  const { base, ours, theirs } = lists;
  refuseUnlessFit(ours, [base, theirs]);
  // A record that is not read would count as removed.
  [base, ours, theirs].forEach(refuseUnreadText);
  const absorption = (yield* mergeTexts(lists)) ?? (yield* mergeItems(lists, options));
  const [error] = yield* errorsMadeBy(ours, absorption.steps);
  if (!error) return absorption;
  throw new RefusedWriteError(
    ours.source.home,
    `with the new release, it would have an error. ${error.message}`,
  );
}

/** Three versions of one file merge with their comments, cells and directions. */
function* mergeTexts(lists: Versions<Dataset>): Work<Absorption | undefined> {
  const { base, ours, theirs } = lists;
  const readingOf = ({ source, info }: Dataset): unknown =>
    source.isSingleFile && source.infos.length === 1
      ? [source.format.name, info.list, info.kind, info.engine ?? null, info.verdict?.reading ?? null]
      : Symbol();
  if (![base, theirs].every((other) => sameValue(readingOf(other), readingOf(ours)))) return undefined;
  const { source } = ours;
  const { path } = source;
  const own = source.contentOf(path)!;
  const contentOf = ({ source }: Dataset): FileContent => ({
    ...own,
    text: source.contentOf(source.path)!.text,
  });
  const merged = yield* merge(path, reopener(sourceOf(ours), path), {
    base: contentOf(base),
    ours: own,
    theirs: contentOf(theirs),
  });
  if (typeof merged === 'string') return undefined;
  const { text } = merged.content;
  const steps: Step[] =
    text === own.text ? [] : [{ type: 'edit', path, edits: [{ start: 0, end: own.text.length, text }] }];
  return { steps, summary: SUMMARY, doubts: merged.doubts, leftOut: [] };
}

const SUMMARY = 'the changes of the new release';

/** In any formats: the items of all three are merged in a neutral one, and the list is then edited to have the result. */
function* mergeItems(lists: Versions<Dataset>, { language }: AbsorbOptions): Work<Absorption> {
  const { base, ours, theirs } = lists;
  const room = yield* Room.of(ours, [base, theirs], { language });
  const omissions = new Omissions();
  const itemsIn = (list: Dataset): Entry[] => [...list.refs()].filter((entry) => !isDirected(list, entry));
  const fitted = (entry: Entry, isCounted: boolean): Item => {
    const attributes = new Map<string, JsonValue>();
    for (const [written, value] of entry.attributes) {
      const key = room.keyFor(written);
      if (value === null || value === '') continue;
      if (key !== undefined) attributes.set(key, value);
      else if (isCounted) omissions.addValue(written);
    }
    const { terms } = namedFor(ours, { terms: spelledFor(ours, entry.terms), attributes });
    const kept = terms.filter(
      (term, at) => room.holdsSynonyms || at === 0 || (ours.family === 'flowables' && canonicalCas(term)),
    );
    if (isCounted && kept.length < terms.length)
      omissions.add('synonym', ', since the list has no column for synonyms', terms.length - kept.length);
    return { terms: kept, attributes };
  };
  const own = itemsIn(ours);
  const contentOf = function* (items: readonly Item[]): Work<FileContent> {
    const { kind, ignoreCase } = ours.info;
    const contents = { ...NO_SURROUNDINGS, kind, ignoreCase, items };
    const { steps } = yield* exportTo(contents, NEUTRAL.format, NEUTRAL, { nameKey: ours.config.nameKey });
    return plainText(Outcome.of(undefined, steps).current(NEUTRAL.path)!.text);
  };
  const open: VersionOpener = function* (content) {
    const source = new Source(NEUTRAL.path, NEUTRAL.format, ours.config, { isDeclared: true });
    if (content) yield* source.setFiles([[NEUTRAL.path, content]]);
    return source;
  };
  const merged = yield* merge(NEUTRAL.path, open, {
    base: yield* contentOf(yield* map(itemsIn(base), (entry) => fitted(entry, false))),
    ours: yield* contentOf(
      yield* map(own, ({ terms, attributes }) => ({ terms: tidyTerms(terms), attributes })),
    ),
    theirs: yield* contentOf(yield* map(itemsIn(theirs), (entry) => fitted(entry, true))),
  });
  if (typeof merged === 'string')
    throw new RefusedWriteError(ours.source.home, `the new release cannot be merged into it: ${merged}`);
  const results = [...((yield* open(merged.content)).datasets[0]?.refs() ?? [])];
  const changes = yield* changesBetween(ours, own, results);
  return {
    steps: yield* planChanges(ours, changes, { language }),
    summary: SUMMARY,
    doubts: [
      ...merged.doubts,
      ...changedRules(base, theirs, 'dropped'),
      ...changedRules(theirs, base, 'added'),
    ],
    leftOut: omissions.phrases,
  };
}

/** Or else why there is no merge. */
function* merge(path: string, open: VersionOpener, versions: Versions<FileContent>): Work<Merged | string> {
  const result = yield* mergeFile({ path, open, ...versions });
  if (result.type === 'declined') return result.reason;
  const { content, conflicts } = result;
  // Markers would leave a list that nothing can read, with no Git to go back by.
  const text = conflicts.length > 0 ? versionIn(content.text, hunksIn(content.text), 'ours') : content.text;
  return { content: { ...content, text }, doubts: conflicts.map((reason) => ({ kind: 'conflict', reason })) };
}

function* changesBetween(
  list: Dataset,
  own: readonly Entry[],
  results: readonly Entry[],
): Work<EntryChange[]> {
  const { olds, news, successors, heirs } = yield* pairItems(own, results, list.policy.keyOf);
  const changes: EntryChange[] = [];
  for (const old of olds) {
    const [fresh, heir] = [successors.targetOf(old), heirs.get(old)];
    if (!fresh) changes.push({ type: 'remove', ref: old, heir: heir && successors.sourceOf(heir) });
    else if (!isSameItem(asText(old), asText(fresh)))
      changes.push(update(old, { terms: fresh.terms, attributes: fresh.attributes }));
  }
  for (const { terms, attributes } of news.filter((fresh) => !successors.sourceOf(fresh)))
    changes.push({ type: 'create', item: { terms, attributes } });
  return changes;
}

/** Neither the padding of a term nor the type of a value is a change that the release has made. */
function asText({ terms, attributes }: Item): Item {
  const values = Array.from(attributes, ([key, value]) => [key, valueAsText(value)] as const);
  return { terms: tidyTerms(terms), attributes: new Map(values) };
}

/** The one-way rules of one release that the other lacks. Items cannot say what they do. */
function changedRules(list: Dataset, other: Dataset, verb: string): Doubt[] {
  const isKept = (rule: Entry): boolean =>
    ownersOf(other, nameOf(rule)).some((owner) => isDirected(other, owner) && isSameItem(owner, rule));
  const reason = `The new release has ${verb} this one-way rule. To follow it, convert both releases to your list's format first.`;
  return [...list.refs()]
    .filter((entry) => isDirected(list, entry) && !isKept(entry))
    .map((from) => ({ kind: 'direction', from, reason }));
}
