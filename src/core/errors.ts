import { quote, quoteAll } from '../base/wording';

/** The base of every error that SynList raises on purpose. Its message is written for the user. */
export class SynListError extends Error {
  override name = 'SynListError';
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

/** Items to be merged disagree on attributes, or on their value. Forcing the merge lets the dominant item win. */
export class AttributeConflictError extends InconsistencyError {
  override name = 'AttributeConflictError';

  constructor(
    names: readonly string[],
    readonly keys: readonly string[],
  ) {
    super(`The items ${quoteAll(names)} differ in ${quoteAll(keys)}.`);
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
