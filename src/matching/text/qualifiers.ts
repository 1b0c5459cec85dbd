/** What stands after a name's heading, in brackets or behind a comma, and when leaving it out changes the meaning. */
import { acronymIn, initialsOf, isAcronymOfParts } from './acronyms';
import { plainShapes } from './shapes';
import { tokenize, tokensOf } from './tokens';

export type Parts = readonly [heading: string, qualifier: string];

/** These say only that no narrower thing is meant. */
const SAYS_NOTHING =
  /^(?:(?:mixed|all|mixture of) isomers|isomers?(?: mixture| mix)?|unspecified(?: isomers?)?|not (?:otherwise )?specified|n\.?o\.?s\.?)$/i;
/** Where carbon comes from decides its factor, wherever in the name that is said. */
export const ORIGIN = /\b(?:non[- ]?)?(?:fossil|biogenic|renewable)\b/i;
/** A code, or the rest of a chemical's name, which the heading alone does not stand for. */
const NO_QUALIFIER = /\d|-$|-, |\b(?:salt|ester)\b/i;

/** `Xylene (mixed isomers)` as `Xylene` and `mixed isomers`. A bracket with no space before it is part of a name. */
export function splitAside(text: string): Parts | undefined {
  const parts =
    text.includes('(') || /[^ -Z_-z]/.test(text) ? /^(.+) \(([^()]+)\)$/.exec(plainShapes(text)) : null;
  return parts ? [parts[1]!, parts[2]!] : undefined;
}

/** The same, or else at the first comma. */
export function splitQualifier(text: string): Parts | undefined {
  const comma = text.indexOf(', ');
  return splitAside(text) ?? (comma > 0 ? [text.slice(0, comma), text.slice(comma + 2).trim()] : undefined);
}

/** Whether the qualifier says nothing, or is the heading's own acronym. */
export function addsNothing([heading, qualifier]: Parts, isSubstance: boolean): boolean {
  if (SAYS_NOTHING.test(qualifier)) return true;
  const letters = acronymIn(qualifier);
  if (letters === undefined) return false;
  const { words } = tokenize(heading);
  return initialsOf(words).includes(letters) || (isSubstance && isAcronymOfParts(letters, words));
}

/**
 * Whether two items, each given by its terms with its name first, are named as different sorts of one thing:
 * `Methane, fossil` beside `Methane (biogenic)` or plain `Methane`. Not if one has the other's name as a term.
 */
export function areQualifiedApart(a: readonly string[], b: readonly string[]): boolean {
  const [nameA, nameB] = [a[0], b[0]];
  if (nameA === undefined || nameB === undefined || nameA === nameB) return false;
  if (![nameA, nameB].some((name) => ORIGIN.test(name) || splitQualifier(name))) return false;
  if (hasWording(a, nameB) || hasWording(b, nameA)) return false;
  return originOf(nameA) !== originOf(nameB) || narrows(nameA, a, b) || narrows(nameB, b, a);
}

function narrows(name: string, own: readonly string[], other: readonly string[]): boolean {
  const parts = splitQualifier(name);
  if (!parts || NO_QUALIFIER.test(parts[1]) || addsNothing(parts, true)) return false;
  if (hasWording([...own, ...other], parts[1])) return false;
  const otherParts = splitQualifier(other[0]!);
  if (otherParts && hasWording([otherParts[1]], parts[1])) return false;
  return hasWording([otherParts?.[0] ?? '', ...other], parts[0]);
}

function hasWording(terms: readonly string[], text: string): boolean {
  const { letters, direct } = tokenize(text);
  return terms
    .map(tokenize)
    .some((term) => term.letters === letters || term.direct.letters === direct.letters);
}

function originOf(name: string): string {
  // Carbon that is not fossil is biogenic.
  return tokensOf(ORIGIN.exec(name)?.[0] ?? '')
    .join('')
    .replace('nonfossil', 'biogenic');
}
