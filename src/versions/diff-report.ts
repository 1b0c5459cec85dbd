/** A difference in words, for a terminal or for a pull request. What can break a lookup comes first. */
import type { JsonValue } from '../base/json-value';
import { count, printable } from '../base/wording';
import { canonicalCas } from '../model/cas';
import { describeRule } from '../model/rule-text';
import { type Difference, isEmpty, type ItemDifference, type Replaced } from './diff';
import type { ChangedEffect } from './diff-effects';
import type { ChangedQuery } from './diff-queries';

const MOST_ADDITIONS_LISTED = 20;
/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_MARKDOWN_A_SECTION = 4000;
const MOST_MARKDOWN_OF_QUERIES = 16_000;
const MOST_OWNERS_LISTED = 5;

/** Writes a user's text so that it stays text. */
type Show = (text: string) => string;

interface Section {
  readonly title: string;
  /** Nothing that was looked up before answers differently. */
  readonly isHarmless: boolean;
  readonly lines: readonly string[];
}

function summaryOf(difference: Difference): string {
  if (isEmpty(difference)) return 'No differences.';
  const { ambiguous, lost, redirected, effects, changes, settings } = difference;
  const sentence = ({ length }: readonly unknown[], ofOne: string, ofSeveral: string): string[] =>
    length > 0 ? [`${count(length, 'term')} ${length === 1 ? ofOne : ofSeveral}.`] : [];
  const lookups = [
    ...sentence(ambiguous, 'is now ambiguous', 'are now ambiguous'),
    ...sentence(lost, 'no longer answers', 'no longer answer'),
    ...sentence(redirected, 'now answers with another name', 'now answer with another name'),
  ];
  const total = changes.length + settings.length;
  const reach = [...sentence(effects, 'has another effect', 'have another effect'), ...lookups];
  return [
    ...(total > 0 ? [`${count(total, 'change')}.`] : []),
    reach.join(' ') || 'No term answers with another name.',
  ].join(' ');
}

/** `heading` may colour the title of a section. */
export function diffAsText(
  difference: Difference,
  heading: (title: string, section: Section) => string = String,
): string[] {
  const sections = sectionsOf(difference, (text) => `"${printable(text)}"`).flatMap((section) => [
    heading(`${section.title} (${count(section.lines.length)})`, section),
    ...cut(section, section.isHarmless ? MOST_ADDITIONS_LISTED : Infinity).map((line) => `  ${line}`),
    '',
  ]);
  return [...sections, summaryOf(difference)];
}

export function diffAsMarkdown(difference: Difference, { fitsComment = true } = {}): string[] {
  const sections = sectionsOf(difference, codeSpan).flatMap((section) => {
    let length = 0;
    const fitting = section.lines.filter((line) => (length += line.length + 3) <= MOST_MARKDOWN_A_SECTION);
    const most = Math.min(fitting.length, section.isHarmless ? MOST_ADDITIONS_LISTED : Infinity);
    const lines = cut(section, fitsComment ? most : Infinity).map((line) => `- ${line}`);
    return ['', `### ${section.title} (${count(section.lines.length)})`, '', ...lines];
  });
  return [summaryOf(difference), ...sections];
}

/** `counts` is the whole log. */
export function queriesAsText(
  changes: readonly ChangedQuery[],
  counts: ReadonlyMap<string, number>,
): string[] {
  const width = count(changes[0]?.count ?? 0).length;
  const indent = ' '.repeat(width + 2);
  const rows = changes.flatMap(({ query, count: times, before, after }) => [
    `${count(times).padStart(width)}  ${printable(query)}`,
    `${indent}  before: ${printable(before)}`,
    `${indent}  after:  ${printable(after)}`,
  ]);
  return [...rows, ...(rows.length > 0 ? [''] : []), summaryOfQueries(changes, counts)];
}

export function queriesAsMarkdown(
  changes: readonly ChangedQuery[],
  counts: ReadonlyMap<string, number>,
): string[] {
  let length = 0;
  const rows = changes
    .map(
      ({ query, count: times, before, after }) =>
        `- ${codeSpan(query)} (${count(times)}): from ${codeSpan(before)} to ${codeSpan(after)}`,
    )
    .filter((row) => (length += row.length + 1) <= MOST_MARKDOWN_OF_QUERIES);
  if (rows.length < changes.length) rows.push(`- and ${count(changes.length - rows.length)} more`);
  return [summaryOfQueries(changes, counts), ...(rows.length > 0 ? ['', ...rows] : [])];
}

function summaryOfQueries(changes: readonly ChangedQuery[], counts: ReadonlyMap<string, number>): string {
  const sum = (amounts: number[]): number => amounts.reduce((total, amount) => total + amount, 0);
  const all = sum([...counts.values()]);
  const searches = `${count(all)} ${all === 1 ? 'search' : 'searches'}`;
  if (changes.length === 0) return `No query changes, in ${searches}.`;
  const queries = changes.length === 1 ? '1 query changes' : `${count(changes.length)} queries change`;
  return `${queries}, in ${count(sum(changes.map((change) => change.count)))} of ${searches}.`;
}

/** Within a code span nothing is markup, a link or a mention. */
export function codeSpan(text: string): string {
  const shown = printable(text) || ' ';
  const longestRun = (shown.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const fence = '`'.repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${shown} ${fence}` : fence + shown + fence;
}

function cut({ lines }: Section, most: number): readonly string[] {
  return lines.length <= most ? lines : [...lines.slice(0, most), `and ${count(lines.length - most)} more`];
}

function sectionsOf(
  { ambiguous, lost, redirected, effects, changes, settings }: Difference,
  show: Show,
): Section[] {
  const all = (terms: readonly string[]): string => terms.map(show).join(', ');
  const effect = ({ term, scope, gained, lost, replacedBy }: ChangedEffect): string => {
    const others = (terms: readonly string[]): string => {
      const rest = terms.filter((other) => other !== term);
      const more = rest.length - MOST_ADDITIONS_LISTED;
      return all(rest.slice(0, MOST_ADDITIONS_LISTED)) + (more > 0 ? ` and ${count(more)} more` : '');
    };
    const clauses = [
      replacedBy && `is now replaced by ${all(replacedBy)}`,
      gained.includes(term) && 'now finds itself',
      lost.includes(term) && !replacedBy && 'no longer finds itself',
      others(lost) && `no longer finds ${others(lost)}`,
      !replacedBy && others(gained) && `now ${lost.length > 0 ? '' : 'also '}finds ${others(gained)}`,
    ];
    return `${show(term)} ${scope ? `(${show(scope)}) ` : ''}${clauses.filter(Boolean).join(', and ')}`;
  };
  const item = (change: ItemDifference): string => {
    const { name, terms } = change;
    if ('oneWay' in change && change.oneWay)
      return change.oneWay.map((rule) => describeRule(rule, all)).join('; ');
    const others = terms.filter((term) => term !== name);
    return others.length > 0 ? `${show(name)}, with ${all(others)}` : show(name);
  };
  const value = (of: JsonValue | undefined): string =>
    of === undefined ? 'none' : show(typeof of === 'string' ? of : JSON.stringify(of));
  const replaced = ({ key, from, to }: Replaced<JsonValue> & { key: string }): string =>
    `${show(key)} from ${value(from)} to ${value(to)}`;
  const of = <Type extends ItemDifference['type']>(type: Type): (ItemDifference & { type: Type })[] =>
    changes.filter((change): change is ItemDifference & { type: Type } => change.type === type);
  const edits = of('edited');
  const termLines = (side: 'added' | 'removed', preposition: string): string[] =>
    edits.flatMap((edit) => {
      const terms = edit[side].filter((term) => !edit.cas || !canonicalCas(term));
      return terms.length > 0 ? [`${all(terms)} ${preposition} ${show(edit.name)}`] : [];
    });

  const dangerous = {
    'Terms that lose a match': effects.filter(({ lost }) => lost.length > 0).map(effect),
    'Terms that are now ambiguous': ambiguous.map(({ term, names }) => {
      const more = names.length - MOST_OWNERS_LISTED;
      const rest = more > 0 ? ` and ${count(more)} more` : '';
      return `${show(term)} refers to ${all(names.slice(0, MOST_OWNERS_LISTED))}${rest}`;
    }),
    'Terms that no longer answer': lost.map(({ term, from }) => `${show(term)} was ${show(from)}`),
    'Terms that answer with another name': redirected.map(
      ({ term, from, to }) => `${show(term)} was ${show(from)}, and is now ${show(to)}`,
    ),
    'Changed settings': settings.map(replaced),
    'Merged items': of('merged').map(({ from, name }) => `${all(from)} into ${show(name)}`),
    'Moved terms': of('moved').map(
      ({ terms, from, name }) => `${all(terms)} from ${show(from)} to ${show(name)}`,
    ),
    'Removed items': of('removed').map(item),
    'Removed terms': termLines('removed', 'from'),
    'Changed CAS numbers': edits.flatMap(({ name, cas }) =>
      cas ? [`${show(name)}: from ${all(cas.from) || 'none'} to ${all(cas.to) || 'none'}`] : [],
    ),
    'Changed rules and rows': edits.flatMap(({ name, records }) =>
      records ? [`${show(name)}: from ${all(records.from) || 'none'} to ${all(records.to) || 'none'}`] : [],
    ),
    'Split items': of('split').map((change) => `${item(change)}, out of ${show(change.from)}`),
    'Renamed items': of('renamed').map(({ from, name }) => `${show(from)} to ${show(name)}`),
    'Changed attributes': edits.flatMap(({ name, attributes }) =>
      attributes.map((attribute) => `${show(name)}: ${replaced(attribute)}`),
    ),
  };
  const harmless = {
    'Terms that find more': effects.filter(({ lost }) => lost.length === 0).map(effect),
    'Added terms': termLines('added', 'to'),
    'Added items': of('added').map(item),
  };
  return Object.entries({ ...dangerous, ...harmless })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => ({ title, lines, isHarmless: title in harmless }));
}
