import { canonicalCas, writtenCas } from './cas';
import { isFormula } from './formula';
import { exactKey, lowerKey, toTerm } from './terms';

/** The three ways that lists behave. Every custom kind belongs to one of them. */
export type Family = 'plain' | 'flowables' | 'compartments';

export type KeyFunction = (term: string) => string;

/** What a search engine does to each term before it stores it. */
export interface Analyzer {
  /** Terms of the same form are one term to the engine. */
  formOf(term: string): string;
  /** Where the engine's steps are known only in part: the form that lookups go by, which more terms may share. */
  likelyFormOf?(term: string): string;
  /** The words of a text as they meet the synonyms, with `''` for the hole that a stop word leaves. */
  tokensOf?(text: string): string[];
  /** A sentence that says why the engine would not take the term, if that is so. */
  objectionTo?(term: string): string | undefined;
  /** Whether the engine leaves the term out of its records, and takes the rest of them. */
  drops?(term: string): boolean;
}

/** How one list compares terms and treats CAS numbers. */
export interface Policy {
  readonly family: Family;
  readonly keyOf: KeyFunction;
  /** Whether the term is a formula whose case counts: `CoCl2` and `COCl2` have one key, but are different terms. */
  readonly isFormula: (term: string) => boolean;
  /** Case counts in its keys only by default, so a text in another case may be a variant of a term. */
  readonly isCaseUnsaid?: boolean;
  readonly casAsName: boolean;
  /** To how many characters the list pads its CAS numbers with zeros, or 0. */
  readonly casLength: number;
  readonly multipleCas: boolean;
  readonly sharedCas: boolean;
  /** Whether several items may have the term. Such a term joins nothing. */
  readonly mayShare: (term: string) => boolean;
  /** Present for a search engine's list. Terms of the same form there have the same key. */
  readonly analyzer?: Analyzer;
}

export interface PolicyOptions {
  readonly ignoreCase?: boolean;
  readonly casAsName?: boolean;
  readonly multipleCas?: boolean;
  readonly sharedCas?: boolean;
}

/** Up to this length a flowable may be a formula, where case matters: `Co` is not `CO`. */
const LONGEST_EXACT_FLOWABLE = 3;

export function familyOf(kind: string): Family {
  if (kind === 'Flowables') return 'flowables';
  return kind === 'Compartments' ? 'compartments' : 'plain';
}

export function createPolicy(family: Family, options: PolicyOptions = {}, analyzer?: Analyzer): Policy {
  const { ignoreCase = false, sharedCas = false, casAsName = !sharedCas, multipleCas = false } = options;
  const knowsCas = family === 'flowables';
  return {
    family,
    keyOf: analyzer
      ? (term) => exactKey(analyzer.likelyFormOf?.(term) ?? analyzer.formOf(term))
      : keyFunction(family, ignoreCase),
    isFormula: knowsCas && !ignoreCase ? (term) => isFormula(term.trim()) : () => false,
    analyzer,
    casAsName: knowsCas && casAsName,
    casLength: 0,
    multipleCas: !knowsCas || multipleCas,
    sharedCas: knowsCas && sharedCas,
    mayShare: (term) => knowsCas && sharedCas && canonicalCas(term) !== undefined,
  };
}

/** What a list stores for text that a caller wants to add. */
export function toNewTerm(text: unknown, { casLength }: Policy): string {
  const term = toTerm(text);
  return (casLength > 0 && writtenCas(term, casLength)) || term;
}

/** A spelling that is no valid formula, such as `cocl2`, is the same term as each formula with its letters. */
export function isSameTerm(a: string, b: string, { keyOf, isFormula }: Policy): boolean {
  return keyOf(a) === keyOf(b) && !(a.trim() !== b.trim() && isFormula(a) && isFormula(b));
}

function keyFunction(family: Family, ignoreCase: boolean): KeyFunction {
  if (family === 'flowables') return ignoreCase ? caselessFlowableKey : flowableKey;
  return ignoreCase || family === 'compartments' ? lowerKey : exactKey;
}

function flowableKey(term: string): string {
  const key = caselessFlowableKey(term);
  // In lower case, too, a character takes at most two UTF-16 units.
  return key.length <= 2 * LONGEST_EXACT_FLOWABLE && isShort(exactKey(term)) ? exactKey(term) : key;
}

function caselessFlowableKey(term: string): string {
  return canonicalCas(term) ?? lowerKey(term);
}

export function isShort(key: string): boolean {
  // One character takes at most two UTF-16 units.
  return key.length <= 2 * LONGEST_EXACT_FLOWABLE && Array.from(key).length <= LONGEST_EXACT_FLOWABLE;
}
