/** A difference in words, for a terminal or for a pull request. What can break a lookup comes first. */
import type { JsonValue } from '../base/json-value';
import { count, printable } from '../base/wording';
import { canonicalCas } from '../model/cas';
import { type Difference, isEmpty, type ItemDifference, type Replaced } from './diff';

const MOST_ADDITIONS_LISTED = 20;
/** GitHub refuses a comment of more than 65,536 characters. */
const MOST_MARKDOWN_A_SECTION = 4000;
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
  const { ambiguous, lost, redirected, changes, settings } = difference;
  const sentence = ({ length }: readonly unknown[], ofOne: string, ofSeveral: string): string[] =>
    length > 0 ? [`${count(length, 'term')} ${length === 1 ? ofOne : ofSeveral}.`] : [];
  const lookups = [
    ...sentence(ambiguous, 'is now ambiguous', 'are now ambiguous'),
    ...sentence(lost, 'no longer answers', 'no longer answer'),
    ...sentence(redirected, 'now answers with another name', 'now answer with another name'),
  ];
  return `${count(changes.length + settings.length, 'change')}. ${lookups.join(' ') || 'No term answers with another name.'}`;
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

function sectionsOf({ ambiguous, lost, redirected, changes, settings }: Difference, show: Show): Section[] {
  const all = (terms: readonly string[]): string => terms.map(show).join(', ');
  const item = ({ name, terms }: ItemDifference): string => {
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
  const harmless = { 'Added terms': termLines('added', 'to'), 'Added items': of('added').map(item) };
  return Object.entries({ ...dangerous, ...harmless })
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => ({ title, lines, isHarmless: title in harmless }));
}
