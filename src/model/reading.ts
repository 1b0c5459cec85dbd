/** How a file is read, and how that is chosen. A format proposes readings, and `chooseReading` alone decides. */
import { sameValue } from '../base/json-value';
import type { OfferedDeclaration } from './block';
import type { GivenOptions, ReadOptions } from './config';

/** One way to read a list, in the keys of a declaration. A key that is missing is left to the guess. */
export type Reading = Omit<GivenOptions, 'stopWords' | 'reference'> & { readonly format?: string };

/** A reading as a user is told of it. */
export interface ExplainedReading {
  /** Each key that was guessed is spelt out, so that to declare it is to write it down. */
  readonly reading: Reading;
  /** Follows "read as": `a table that has a row for each term, with names in "Name"`. */
  readonly description: string;
  /** The records that it passes over, though they may hold synonyms: `the records in "/models"`. */
  readonly unread?: string;
  /** What speaks for it, as a clause with an example from the file: `"sofa" stands in 2 rows`. */
  readonly evidence?: string;
}

export interface Proposal extends ExplainedReading {
  /** From 0 to 1: the share of the entries that fit it, or one of the grades of `SUPPORT`. */
  readonly support: number;
  /** Equal for proposals that give the same items and problems. Without it, a proposal differs from all others. */
  readonly outcome?: string;
}

/** The reading that a list has got. */
export interface Verdict extends ExplainedReading {
  /** The readings that would give something else, the best first. */
  readonly rivals: readonly Rival[];
  /** The user has said all of it, so nothing about it is in doubt. */
  readonly isDeclared: boolean;
  /** The file or the user says so, and there is no guess to tell the user of. */
  readonly isEvident: boolean;
}

export interface Rival extends ExplainedReading {
  /** It is about as likely as the winner, which makes the reading unsure. */
  readonly isPlausible: boolean;
}

export const UNSURE_READING = 'unsure-reading';

/** For evidence that is no share. A proposal is a plausible rival of one that is a grade above it, but not two. */
export const SUPPORT = { certain: 1, likely: 0.8, possible: 0.6, remote: 0.4 } as const;

const PLAUSIBLE_WITHIN = 0.25;
const MOST_RIVALS = 3;

/** Whether so many of some entries are enough to propose a reading. A few misfits are slips, which the reader reports. */
export function fits(amount: number, all: number): boolean {
  return amount > 0 && amount >= SUPPORT.possible * all;
}

/**
 * Of the proposals that agree with what the user has `said`, the best supported wins, and the first among equals. A
 * format may add what it likes to its proposals, such as a schema, and gets it back with the winner.
 */
export function chooseReading<P extends Proposal>(
  proposals: readonly P[],
  said: ReadOptions,
): { readonly winner: P; readonly verdict: Verdict } | undefined {
  const [winner, ...others] = proposals
    .filter(({ reading, support }) => support > 0 && !contradicts(reading, said))
    .sort((a, b) => b.support - a.support);
  if (!winner) return undefined;
  const isDeclared = isSaid(winner.reading, said);
  const distinct = [winner];
  for (const other of isDeclared ? [] : others)
    if (!distinct.some((known) => comeToTheSame(known, other))) distinct.push(other);
  const rivals = distinct.slice(1, 1 + MOST_RIVALS).map((rival) => ({
    ...explained(rival),
    isPlausible: winner.support - rival.support < PLAUSIBLE_WITHIN,
  }));
  const isEvident =
    isDeclared || (winner.support >= SUPPORT.certain && !rivals.some(({ isPlausible }) => isPlausible));
  return { winner, verdict: { ...explained(winner), rivals, isDeclared, isEvident } };
}

/** For a list that says itself how it is read. */
export function evidentReading(reading: Reading, description: string, said: ReadOptions): Verdict {
  return { reading, description, rivals: [], isDeclared: isSaid(reading, said), isEvident: true };
}

export function plausibleRivals(verdict: Verdict | undefined): Rival[] {
  return verdict?.rivals.filter(({ isPlausible }) => isPlausible) ?? [];
}

/** Follows a subject, such as "This file". */
export function describeDoubt(verdict: Verdict, rivals: readonly Rival[] = plausibleRivals(verdict)): string {
  const told = (manner: string, evidence: string | undefined): string =>
    evidence === undefined ? manner : `${manner} (${evidence})`;
  const others = rivals.map(({ description, evidence }) =>
    told(contrasted(description, verdict.description), evidence),
  );
  return `is read ${told(`as ${verdict.description}`, verdict.evidence)}. It could also be read ${others.join(', or ')}.`;
}

/** Follows "read". Two long descriptions are hard to tell apart, so a beginning that they share is left out. */
function contrasted(description: string, known: string): string {
  const at = description.indexOf(', with ');
  const isSameKind = at >= 0 && known.startsWith(description.slice(0, at + ', with '.length));
  return isSameKind ? description.slice(at + ', '.length) : `as ${description}`;
}

/** The present reading first. */
export function declarationsFor(
  verdict: Verdict,
  list: string,
  rivals: readonly Rival[] = plausibleRivals(verdict),
): OfferedDeclaration[] {
  return [verdict, ...rivals].map(({ reading, description }, at) => ({
    title: `${at === 0 ? 'Keep reading' : 'Read'} it as ${description}`,
    list,
    keys: reading,
  }));
}

function explained({ reading, description, evidence, unread }: Proposal): ExplainedReading {
  return { reading, description, evidence, ...(unread === undefined ? {} : { unread }) };
}

function comeToTheSame(a: Proposal, b: Proposal): boolean {
  return (a.outcome !== undefined && a.outcome === b.outcome) || sameValue(a.reading, b.reading);
}

/** The format and the place are settled before a list is looked at. */
function guessedKeysOf(reading: Reading): (keyof Reading & keyof ReadOptions)[] {
  return (Object.keys(reading) as (keyof Reading)[]).flatMap((key) =>
    key === 'format' || key === 'at' || reading[key] === undefined ? [] : key,
  );
}

function contradicts(reading: Reading, said: ReadOptions): boolean {
  return guessedKeysOf(reading).some((key) => said[key] !== undefined && !sameValue(said[key], reading[key]));
}

function isSaid(reading: Reading, said: ReadOptions): boolean {
  const keys = guessedKeysOf(reading);
  return keys.length > 0 ? keys.every((key) => said[key] !== undefined) : said.isDeclared === true;
}
