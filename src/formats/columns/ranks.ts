/** What the words of a header say of its terms, where it is none of the usual headers: `observed_name`, `Full form`. */
import { meaningOf } from './labels';

/** `main` is the form to use, `other` one that stands for it, and `name` a term that could be either. */
export type Rank = 'main' | 'other' | 'name';

function anyOf(...lines: string[]): RegExp {
  return new RegExp(`^(?:${lines.join('|')})$`);
}

const MAIN = anyOf(
  'canon(?:ical|ic[ao]|ique)?|pref(?:erred)?|std|standard(?:i[sz]ed)?|norm(?:ali[sz]ed)?|harmoni[sz]ed|unified|master',
  'correct(?:ed|ion)?|right|fixed|clean(?:ed)?|resolved|matched|mapped|final|new|current|replacement|target|our',
  'accepted|approved|valid|official|formal|generic|primary|main|full|long|fullname|longform|fullform',
  'expansion|expanded|meaning|stands|richtig|neu|langform',
);
const OTHER = anyOf(
  'syn|synonyms?|alias(?:es)?|variante?s?|variations?|alt|alternat(?:e|ives?)|other|aka|nicknames?|secondary',
  'abbr|abbrevs?|abbreviat(?:ions?|ed)|abbrv|acronyms?|short|shortname|shortform|shorthand|abkurzung|kurzel|sigle',
  'wrong|incorrect|bad|typos?|mistakes?|misspel(?:t|led|lings?)|dirty|messy|slang|informal|colloquial|falsch',
  'raw|observed|reported|verbatim|submitted|orig(?:inal)?|input|their|surface|mention',
  'old|prev(?:ious)?|former|legacy|obsolete|deprecated|withdrawn|brands?|trade|vernacular',
  'not|non|nonstandard|unaccepted|invalid|unofficial',
);
const NAME = anyOf(
  'names?|terms?|labels?|titles?|symbols?|words?|phrases?|spellings?|forms?|bezeichnung|nom|nombre|nome|naam|namn|navn|nazwa',
);
/** With such a word, a column is about a term, or names something else: `alias_type`, `parent name`. */
const ABOUT = anyOf(
  '(?:uu)?ids?|ur[il]|type|kind|status|scope|flag|is|has|count|number|no|score|confidence|frequency|rank|level|length',
  'date|year|time|lang(?:uage)?|locale|source|ref(?:erence)?|notes?|comments?|description|definition|text',
  'category|class|group|parent|family|context|compartment|property|method|list|file|sheet|database',
  'author(?:ship|ity)?|user|owner|by|first|last|price|amount|weight|factor|address',
);
/** What lists are of, and what else heads a column. Each may also be a term. */
const HEADING = anyOf(
  'code|key|value|entry|genes?|proteins?|drugs?|diseases?|species|taxon|taxa|genus|countr(?:y|ies)|city|state',
  'region|foods?|ingredients?|products?|units?|jobs?|occupations?|skills?|company|organi[sz]ation|team|tags?',
  'english|american|british|german|french|spanish|latin|singular|plural',
  'values|tokens?|patterns?|find|replace|before|after',
);

/** As in "Terms (separated by ;)", which says nothing of what they are. */
const HOW_DIVIDED = /\([^()]*(?:separated|divided|delimited)[^()]*\)/i;

export function wordsOf(label: string): string[] {
  const spaced = label
    .replace(HOW_DIVIDED, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .normalize('NFKD');
  return (
    spaced
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? []
  );
}

export function rankOf(label: string): Rank | undefined {
  if (isAboutTerms(label)) return undefined;
  const words = wordsOf(label);
  const has = (pattern: RegExp): boolean => words.some((word) => pattern.test(word));
  const meaning = meaningOf(label);
  if (has(OTHER) || meaning === 'synonyms' || meaning === 'synonym' || meaning === 'source') return 'other';
  if (has(MAIN) || meaning === 'preferred' || meaning === 'target') return 'main';
  return has(NAME) || meaning === 'name' || meaning === 'subject' || meaning === 'term' ? 'name' : undefined;
}

/** Whether all headers or keys speak of what a search for the name is to find too, which need not mean the same. */
export function namesRelatedTerms(labels: readonly string[]): boolean {
  const isRelated = (word: string): boolean => /^(?:related|expansions|expands)$/.test(word);
  return labels.length > 0 && labels.every((label) => wordsOf(label).some(isRelated));
}

/** Whether a header says that its column holds no terms of the row's item. */
export function isAboutTerms(label: string): boolean {
  const meaning = meaningOf(label);
  if (meaning === 'source') return wordsOf(label).length === 1;
  if (meaning !== undefined && meaning !== 'caption')
    return ['id', 'cas', 'context', 'condition', 'property'].includes(meaning);
  const words = wordsOf(label);
  // "TargetUnit" says what a side is measured in, whereas "Preferred unit" may head a list of units.
  return words.some((word) => ABOUT.test(word)) || /^(?:source|target)(?: flow)? unit$/.test(words.join(' '));
}

export function mayBeHeading(cell: string): boolean {
  const words = wordsOf(cell);
  const isKnown = (word: string): boolean =>
    [MAIN, OTHER, NAME, ABOUT, HEADING].some((known) => known.test(word));
  // One such word in a phrase is chance, as in "long chair", unless the phrase is written as programs write a key.
  const fits = /_|\p{Ll}\p{Lu}/u.test(cell) ? words.some(isKnown) : words.length > 0 && words.every(isKnown);
  return fits || meaningOf(cell.trim()) !== undefined;
}
