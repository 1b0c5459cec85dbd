/** What a whole query finds: which of its words a list applies to, by its engine's way of matching. */
import { ownersOf } from './catalog';
import { effectsOf, hasEffects, statementsOf } from './effects';
import { ENGINES } from './engines';
import { InvalidTermError } from './errors';
import type { List } from './list';
import type { FileRecord } from './record';
import { exactKey, LONGEST_TERM, tidyTerms, tooLongMessage } from './terms';

/** What the list makes of one term. */
export interface Finding {
  /** The other terms that are searched for. */
  readonly targets: readonly string[];
  /** Whether they take its place. */
  readonly isReplaced: boolean;
  /** The rules that fire. */
  readonly records: readonly FileRecord[];
}

/** A run of a query's tokens that is a term of the list. `end` is the position after its last token. */
export interface QueryMatch extends Finding {
  readonly term: string;
  readonly start: number;
  readonly end: number;
}

export interface Expansion {
  readonly tokens: readonly string[];
  /** In the order of the query. They overlap only where the engine tries every run. */
  readonly matches: readonly QueryMatch[];
}

export const ACTS_ON_DOCUMENTS = 'These rules act on documents as they are indexed, and not on queries.';

/** In a query of more tokens, it pays to find out how long the list's longest term is. */
const MANY_TOKENS = 24;
const OPENING_PUNCTUATION = /^[("'“‘«¿¡]+/;
const CLOSING_PUNCTUATION = /(?<![)"'”’».,;:!?])[)"'”’».,;:!?]+$/;
const END_OF_CLAUSE = /[.,] |[!?;]/;

export function expandQuery(list: List, query: string): Expansion {
  if (query.length > LONGEST_TERM) throw new InvalidTermError(tooLongMessage(query));
  const { engine } = list.info;
  const { triesEveryRun, longestRun, mostQueryTokens = Infinity, readsSyntax } = ENGINES[engine ?? 'solr'];
  const tokens: string[] = [];
  const matches: QueryMatch[] = [];
  for (const { text, isLiteral } of readsSyntax ? clausesOf(query) : [{ text: query, isLiteral: false }]) {
    const first = tokens.length;
    for (const token of tokensOf(list, text)) tokens.push(token);
    if (isLiteral) continue;
    const last = Math.min(tokens.length, mostQueryTokens);
    const longest = longestRun ?? (last > MANY_TOKENS ? list.derived(mostTokensInTerm) : last);
    for (let start = first; start < last; start++) {
      for (let end = Math.min(last, start + longest); end > start; end--) {
        const match = matchOf(list, tokens.slice(start, end).join(' '));
        if (!match) continue;
        matches.push({ ...match, start, end });
        if (triesEveryRun) continue;
        // What a rule puts in is not matched again, and neither is what it has taken.
        start = end - 1;
        break;
      }
    }
  }
  return { tokens, matches };
}

/** `undefined` if nothing applies to the term. In a list that is no engine's, a term finds the others of its item. */
export function findingOf(list: List, term: string, key = list.policy.keyOf(term)): Finding | undefined {
  if (hasEffects(list)) {
    const effects = effectsOf(list);
    // Most runs of a query are no terms, and what is asked of the effects is kept.
    const records = list.ownersOfKey(key).length > 0 ? effects.recordsFor(key) : [];
    if (records.length === 0) return undefined;
    const { laterWins } = ENGINES[list.info.engine ?? 'solr'];
    return {
      targets: effects.otherTargetsOf(key),
      isReplaced: effects.isReplaced(key),
      records: laterWins ? records.slice(-1) : records,
    };
  }
  const owners = ownersOf(list, term);
  if (owners.length === 0) return undefined;
  const isOther = (other: string): boolean => list.policy.keyOf(other) !== key;
  const records = owners.flatMap((owner) => owner.records);
  const holding = records.filter(({ terms }) => !terms.every(isOther));
  return {
    targets: tidyTerms(owners.flatMap(({ terms }) => terms)).filter(isOther),
    isReplaced: false,
    records: holding,
  };
}

/** The query as it is searched for: `cheap (tv | television)`. Where matches overlap, each is shown by itself. */
export function expandedText({ tokens, matches }: Expansion): string {
  const parts: string[] = [];
  const between = (start: number, end: number): readonly string[] => tokens.slice(start, end);
  let passed = 0;
  for (let at = 0; at < matches.length;) {
    const { start } = matches[at]!;
    const group: QueryMatch[] = [];
    let end = start + 1;
    for (; at < matches.length && matches[at]!.start < end; at++) {
      group.push(matches[at]!);
      end = Math.max(end, matches[at]!.end);
    }
    const readings = new Set(
      group.flatMap((match) =>
        [...(match.isReplaced ? [] : [match.term]), ...match.targets].map((text) =>
          [...between(start, match.start), text, ...between(match.end, end)].join(' '),
        ),
      ),
    );
    const text = [...readings].join(' | ');
    parts.push(between(passed, start).join(' '), readings.size > 1 ? `(${text})` : text);
    passed = end;
  }
  return [...parts, between(passed, tokens.length).join(' ')].filter(Boolean).join(' ');
}

/** `tv expands to: television` */
export function statementOf({ term, targets, isReplaced }: QueryMatch): string {
  if (targets.length === 0) return `${term} stays as it is`;
  const [label] = statementsOf(isReplaced ? { replacedBy: targets } : { expandsTo: targets })[0]!;
  return `${term} ${label}: ${targets.join(', ')}`;
}

/** Lucene's synonym filter does not see the gap that a stop word leaves, so a rule matches across it. */
function tokensOf({ policy: { analyzer } }: List, text: string): string[] {
  return (analyzer?.tokensOf?.(text) ?? text.split(/\s+/)).filter(Boolean);
}

function matchOf(list: List, run: string): (Finding & { term: string }) | undefined {
  // Tokens have been through the analyzer, and a second pass could change them again.
  const { analyzer } = list.policy;
  if (analyzer?.tokensOf) {
    const finding = findingOf(list, run, exactKey(analyzer.likelyFormOf?.(run) ?? run));
    return finding && { ...finding, term: run };
  }
  // Punctuation may be the term's, as in "iron(III)", or the sentence's.
  const unpunctuated = run.replace(/(?<![.,;:!?])[.,;:!?]+$/, '');
  const bare = run.replace(OPENING_PUNCTUATION, '').replace(CLOSING_PUNCTUATION, '');
  for (const term of new Set([run, unpunctuated, bare])) {
    const finding = term === '' ? undefined : findingOf(list, term);
    if (finding) return { ...finding, term };
  }
  return undefined;
}

/** A quote that is never closed runs to the end. */
function clausesOf(query: string): { text: string; isLiteral: boolean }[] {
  return query
    .split('"')
    .flatMap((part, at) => part.split(END_OF_CLAUSE).map((text) => ({ text, isLiteral: at % 2 === 1 })));
}

function mostTokensInTerm(list: List): number {
  let most = 1;
  for (const { terms } of list.refs())
    for (const term of terms) most = Math.max(most, tokensOf(list, term).length);
  return most;
}
