/** `synlist/core`: the library without the disk. Nothing that it imports may need Node. */
export type { CheckResult, FoundProblem } from './calls/check-report';
export { checkText, type CheckTextOptions } from './calls/check-text';
export type { CallOptions, Progress } from './calls/monitor';
export type { ReadingOptions } from './calls/options';
export { Compartments } from './lists/compartments';
export {
  AmbiguousTermError,
  AttributeConflictError,
  ChangedEffectError,
  ConflictingCasError,
  InconsistencyError,
  InvalidTermError,
  MergeError,
  MissingLanguageError,
  SynListError,
  TermExistsError,
  UnassignedValuesError,
  UnknownTermError,
  UsageError,
} from '../model/errors';
export { FileError } from '../model/files';
export { Flowables, type FlowablesOptions } from './lists/flowables';
export type { JsonObject, JsonValue } from '../base/json-value';
export { LowerDict } from './lists/lower-dict';
export type { DetachOptions, MergeOptions } from '../model/operations';
export {
  type AddSetOptions,
  type ItemView,
  type NewSetOptions,
  SynList,
  type SynListOptions,
} from './lists/syn-list';
export { type MergeEntriesOptions, type Strategy, SynonymDict } from './lists/synonym-dict';
export { SynonymSet } from './lists/synonym-set';
export * from './matching';
