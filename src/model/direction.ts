/** A one-way record has two sides: the inputs that it applies to, and the targets that they lead to. */

export interface Direction {
  /** The side that stands first among the record's terms, and so names it. */
  readonly first: 'inputs' | 'targets';
  /** How many terms that side has. All the others are the second side. */
  readonly count: number;
  /** An input is searched for beside the targets. Otherwise they take its place. */
  readonly keepsInputs?: boolean;
  /** The targets are inputs too, without being written twice. */
  readonly appliesToTargets?: boolean;
}

/** The others are replaced by the name, as in Solr's `b, c => a`. */
export const REPLACED_BY_NAME: Direction = { first: 'targets', count: 1 };
/** All the terms give the name, as in a slot value of Alexa, or in `a, b, c` where `expand` is off. */
export const REDUCED_TO_NAME: Direction = { first: 'targets', count: 1, appliesToTargets: true };
/** The others also find the name, as the replacements of an Algolia placeholder do. */
export const EXPANDED_TO_NAME: Direction = { first: 'targets', count: 1, keepsInputs: true };
/** The name also finds the others, as a key of Meilisearch does. */
export const NAME_EXPANDS: Direction = { first: 'inputs', count: 1, keepsInputs: true };
/** The name is replaced by the others, as a key of Solr's `managedMap` is. */
export const NAME_IS_REPLACED: Direction = { first: 'inputs', count: 1 };

export interface DirectedTerms {
  readonly terms: readonly string[];
  readonly direction?: Direction;
}

/** A list's header, which may give a direction to the records that state none. */
type Header = Pick<DirectedTerms, 'direction'>;

/** The terms that the record applies to. Without the header of its list, as the record itself is written. */
export function inputsOf(record: DirectedTerms, header?: Header): readonly string[] {
  const { terms, direction = header?.direction } = record;
  return !direction || direction.appliesToTargets ? terms : sideOf(terms, direction, 'inputs');
}

/** The terms that it leads to. An input that is kept is among them only if it is written there. */
export function targetsOf(record: DirectedTerms, header?: Header): readonly string[] {
  const { terms, direction = header?.direction } = record;
  return direction ? sideOf(terms, direction, 'targets') : terms;
}

export function sideOf(
  terms: readonly string[],
  { first, count }: Direction,
  side: Direction['first'],
): readonly string[] {
  return side === first ? terms.slice(0, count) : terms.slice(count);
}

/** Whether all of a record's terms come to be its name. */
export function reducesToName(direction: Direction | undefined): boolean {
  return direction?.first === 'targets' && direction.count === 1 && !direction.keepsInputs;
}

/** The same direction for a first side of another length. */
export function withCount(direction: Direction, count: number): Direction {
  return count === direction.count ? direction : { ...direction, count };
}
