import { type JsonValue, valueAsText } from '../base/json-value';
import { quote, quoteAll } from '../base/wording';

/** The base of every error that SynList raises on purpose. Its message is written for the user. */
export class SynListError extends Error {
  override name = 'SynListError';
}

/** The arguments or the options of a command or a function are wrong, or do not fit together. */
export class UsageError extends SynListError {
  override name = 'UsageError';
}

/** The text cannot be a term: it is blank, too long, or no string. */
export class InvalidTermError extends SynListError {
  override name = 'InvalidTermError';
}

/** No item has the term. */
export class UnknownTermError extends SynListError {
  override name = 'UnknownTermError';

  constructor(readonly term: string) {
    super(`No item has the term ${quote(term)}.`);
  }
}

/** The data, or the result of an operation, would break a rule of the list. */
export class InconsistencyError extends SynListError {
  override name = 'InconsistencyError';
}

/** An item would have two CAS numbers. */
export class ConflictingCasError extends InconsistencyError {
  override name = 'ConflictingCasError';

  constructor(readonly casNumbers: readonly string[]) {
    super(`One item cannot have the CAS numbers ${quoteAll(casNumbers)}: they are different substances.`);
  }
}

/** Two items' values of one attribute. A forced merge keeps the first. */
export interface AttributeDifference {
  readonly key: string;
  readonly kept: { readonly name: string; readonly value: JsonValue };
  readonly dropped: { readonly name: string; readonly value: JsonValue };
}

/** Items to be merged disagree on attributes, or on their value. Forcing the merge lets the dominant item win. */
export class AttributeConflictError extends InconsistencyError {
  override name = 'AttributeConflictError';

  constructor(
    names: readonly string[],
    readonly keys: readonly string[],
    readonly differences: readonly AttributeDifference[] = [],
  ) {
    super(`The items ${quoteAll(names)} differ in ${quoteAll(keys)}.`);
  }

  /** A sentence for each difference, with its two values. */
  describeValues(): string[] {
    const side = ({ name, value }: AttributeDifference['kept']): string =>
      `${quote(valueAsText(value))} for ${quote(name)}`;
    return this.differences.map(
      ({ key, kept, dropped }) => `${quote(key)} is ${side(kept)}, but ${side(dropped)}.`,
    );
  }
}

/** An edit would reverse, drop or invent a direction in an engine's list. Forcing it lets that happen. */
export class ChangedEffectError extends InconsistencyError {
  override name = 'ChangedEffectError';

  /** Each of `effects` is a phrase, such as `a search for "tv" would no longer find "television"`. */
  constructor(readonly effects: readonly string[]) {
    super(`This edit would change more than was asked: ${effects.join('; ')}.`);
  }
}

/** An item's name is to be detached, and nothing says whether the item's attributes describe it or the other terms. */
export class UnassignedValuesError extends SynListError {
  override name = 'UnassignedValuesError';
  /** The message without its advice, which differs between interfaces. */
  readonly doubt: string;

  /** `restName` is the name that the other terms will have. */
  constructor(
    term: string,
    readonly restName: string,
    readonly keys: readonly string[],
  ) {
    const doubt = `${quote(term)} is the name of an item with ${quoteAll(keys)}, which could go with it or stay with ${quote(restName)}.`;
    super(`${doubt} Say which, by setting valuesTo to "term" or "rest".`);
    this.doubt = doubt;
  }
}

/** A term cannot be removed, since the rest of its item would make no sense. The whole item can. */
export class EssentialTermError extends SynListError {}

/** A term is to join a list that has its terms by language, and nothing says which is its own. */
export class MissingLanguageError extends SynListError {
  override name = 'MissingLanguageError';

  constructor(
    readonly term: string,
    readonly languages: readonly string[],
  ) {
    const known = languages.length > 0 ? ` (${quoteAll(languages)})` : '';
    super(`This list has its synonyms by language${known}, and that of ${quote(term)} is not known.`);
  }
}

/** A term cannot be given to an item, since other items have it. */
export class TakenTermError extends InconsistencyError {
  constructor(
    readonly term: string,
    names: readonly string[],
    advice?: string,
  ) {
    const fact = names.includes(term)
      ? 'is the name of another item'
      : `already refers to ${quoteAll(names)}`;
    super(`${quote(term)} ${fact}.${advice ? ` ${advice}` : ''}`);
  }
}

/** A file gives the term to several items, and nothing says which one is meant. */
export class AmbiguousTermError extends InconsistencyError {
  override name = 'AmbiguousTermError';

  constructor(
    readonly term: string,
    readonly names: readonly string[],
  ) {
    super(
      `${quote(term)} refers to ${quoteAll(names)}. Use a term that only one of them has: this one is ambiguous.`,
    );
  }
}

/** A new entry of a `SynonymDict` touches several existing ones. */
export class MergeError extends InconsistencyError {
  override name = 'MergeError';
}

/** A new entry of a `SynonymDict`, added strictly, has a known term. */
export class TermExistsError extends InconsistencyError {
  override name = 'TermExistsError';

  constructor(readonly term: string) {
    super(`The term ${quote(term)} exists already.`);
  }
}

/** The error with which an operation would be refused, if it would be. */
export function objectionTo(attempt: () => unknown): SynListError | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof SynListError) return error;
    throw error;
  }
}
