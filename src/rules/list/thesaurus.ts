import { count, quote } from '../../base/wording';
import { done } from '../../base/work';
import { CONFIG_FILE } from '../../model/config';
import { hasEffects } from '../../model/effects';
import { firstRecordOf, listEachOther } from '../../model/entry';
import type { List } from '../../model/list';
import { plausibleRivals, type Rival, UNSURE_READING } from '../../model/reading';
import type { Entry } from '../../model/record';
import type { ListRule } from '../../model/rule';

/** Fewer items than this may be a wrong merge or two, however many terms they share. */
const FEWEST_ITEMS = 6;
/** Two pairs. A single one is as likely an item that was entered twice. */
const FEWEST_MUTUAL = 4;
const MOST_PARTNERS_TRIED = 10;
/** From this many shared terms on, counting them after each keystroke would be felt. */
const MANY = 1000;

interface Overlap {
  /** The number of keys that are shared. */
  readonly terms: number;
  readonly items: number;
  /** The number of items that list an item which lists them too. */
  readonly mutual: number;
  /** The sizes of the list when it was counted. */
  readonly basis: readonly [sharedKeys: number, items: number];
}

const latestOverlaps = new WeakMap<List, Overlap>();

/** One note in place of a warning for each term, where overlap is what the list is for. */
export const thesaurus: ListRule = {
  scope: 'list',
  name: 'thesaurus',
  severity: 'info',
  suspects: (list) => done(isDeclaredThesaurus(list) ? [list.derived(firstEntryOf)] : []),
  check(entry, report, list) {
    if (!isDeclaredThesaurus(list) || entry !== list.derived(firstEntryOf)) return;
    report(
      0,
      `This list is a thesaurus: ${describeOverlap(list)}. To have each shared term reported, declare "thesaurus": false in ${CONFIG_FILE}.`,
    );
  },
};

/** Whether one report stands for all of its shared terms. */
export function isThesaurus(list: List): boolean {
  return isDeclaredThesaurus(list) || isPresumedThesaurus(list);
}

/** Nobody has said that the overlap is meant, so `unsure-reading` asks. Where that is off, nothing may be hidden. */
export function isPresumedThesaurus(list: List): boolean {
  const { rules } = list.config;
  if (rules.has(thesaurus.name) || rules.get(UNSURE_READING) === 'off') return false;
  return looksLikeThesaurus(list) || mayOverlapByMisreading(list);
}

/** Rows that are read as bare terms share a name that repeats, or a note, if they have columns after all. */
function mayOverlapByMisreading(list: List): boolean {
  const { verdict } = list.info;
  if (verdict?.reading.shape !== 'ragged' || !isOverlapOpen(list)) return false;
  const hasColumns = ({ reading }: Rival): boolean => reading.shape !== 'ragged' && !reading.separator;
  return plausibleRivals(verdict).some(hasColumns);
}

/** Whether several terms are shared, and nobody has said what to make of that. An engine has its own meaning for it. */
function isOverlapOpen(list: List): boolean {
  if (hasEffects(list)) return false;
  if (whetherOverlapIsMeant(list) !== undefined || list.config.rules.has('shared-term')) return false;
  return (list.info.mayOverlap ?? hasGuessedNames(list)) && list.sharedKeys().size > 1;
}

/** To give this rule a level is to know of the overlap, too. */
function isDeclaredThesaurus(list: List): boolean {
  const { config, info } = list;
  const isSaid = whetherOverlapIsMeant(list);
  if (isSaid === undefined) return config.rules.has(thesaurus.name) && looksLikeThesaurus(list);
  return isSaid && !info.analysis && list.sharedKeys().size > 0 && list.derived(overlapOf).terms > 0;
}

/** As the configuration says, or else the file itself. */
function whetherOverlapIsMeant({ config, info }: List): boolean | undefined {
  const isShown = info.hasRelatedTerms && !info.parts && info.kind !== 'Flowables';
  return config.thesaurus ?? (isShown && !config.rules.has('shared-term') ? true : undefined);
}

function looksLikeThesaurus(list: List): boolean {
  if (!isOverlapOpen(list)) return false;
  const { terms, items, mutual } = list.derived(overlapOf);
  const { mayOverlap, kind } = list.info;
  if (items < FEWEST_ITEMS) return false;
  const share = items / list.size;
  // A map of query expansions gives its words entries that lead back, which wrong merges do not.
  const leadsBack = kind !== 'Flowables' && mutual >= Math.max(FEWEST_MUTUAL, items / 5);
  return (
    (terms > 20 && share > 1 / 3) ||
    (mayOverlap === true && terms >= 8 && share > 1 / 2) ||
    (leadsBack && share > 1 / 5)
  );
}

/** Then, if most items collide, the guess may be what is wrong. */
function hasGuessedNames({ info: { dialect, engine, parts }, source: { options } }: List): boolean {
  return !options.isDeclared && (options.nameColumn ?? dialect ?? engine ?? parts) === undefined;
}

/** The reports of `shared-term` that the one about a thesaurus stands for. */
export function* sharedTermsOf(list: List): Generator<{ term: string; entry: Entry }> {
  for (const key of list.sharedKeys().keys())
    for (const entry of list.policy.mayShare(key) ? [] : list.ownersOfKey(key))
      yield { term: entry.terms[list.positionOfShared(key, entry)]!, entry };
}

export function describeOverlap(list: List): string {
  const { terms, items } = list.derived(overlapOf);
  // The index has its keys in the order of editing, which a message must not depend on.
  const example = firstSharedTerm(list);
  const [are, such] = terms === 1 ? ['is', ','] : ['are', ', such as'];
  return `${count(terms, 'term')} ${are} shared among ${count(items)} of its ${count(list.size, 'item')}${such} ${quote(example)}, and ${are} not reported`;
}

function firstSharedTerm(list: List): string {
  const { keyOf, mayShare } = list.policy;
  for (const { terms } of list.refs())
    for (const term of terms) if (list.ownersOfKey(keyOf(term)).length > 1 && !mayShare(term)) return term;
  return '';
}

function firstEntryOf(list: List): Entry {
  const [first] = list.refs();
  return first!;
}

/** A large overlap is counted again only once the list has changed by a hundredth. */
function overlapOf(list: List): Overlap {
  const basis = [list.sharedKeys().size, list.size] as const;
  const latest = latestOverlaps.get(list);
  const isClose = (before: number, at: number): boolean => 100 * Math.abs(before - basis[at]!) < before;
  if (latest && basis[0] > MANY && latest.basis.every(isClose)) return latest;

  const touched = new Set<Entry>();
  let terms = 0;
  for (const key of list.sharedKeys().keys()) {
    const owners = list.ownersOfKey(key);
    if (list.policy.mayShare(key)) continue;
    terms++;
    for (const owner of owners) touched.add(owner);
  }
  const mutual = [...touched].filter((entry) => isListedBack(entry, list)).length;
  const overlap = { terms, items: touched.size, mutual, basis };
  latestOverlaps.set(list, overlap);
  return overlap;
}

function isListedBack(entry: Entry, list: List): boolean {
  const { keyOf } = list.policy;
  // Aliases that point at each other are a loop.
  if (firstRecordOf(entry).grouping) return false;
  const partners = list.ownersOfKey(keyOf(entry.terms[0]!)).slice(0, MOST_PARTNERS_TRIED);
  return partners.some((other) => other !== entry && listEachOther(entry, other, keyOf));
}
