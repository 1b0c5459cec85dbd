export { Compartments } from './library/lists/compartments';
export {
  AmbiguousTermError,
  AttributeConflictError,
  ConflictingCasError,
  InconsistencyError,
  InvalidTermError,
  MergeError,
  SynListError,
  TermExistsError,
  UnknownTermError,
} from './core/errors';
export { Flowables, type FlowablesOptions } from './library/lists/flowables';
export type { JsonObject, JsonValue } from './base/json-value';
export { LowerDict } from './library/lists/lower-dict';
export type { MergeOptions } from './core/operations';
export {
  type AddSetOptions,
  type ItemView,
  type NewSetOptions,
  SynList,
  type SynListOptions,
} from './library/lists/syn-list';
export { type MergeEntriesOptions, type Strategy, SynonymDict } from './library/lists/synonym-dict';
export { SynonymSet } from './library/lists/synonym-set';
export { FileError } from './model/files';
export { load, type LoadOptions } from './library/files/load';
export { save, type SaveOptions, type SaveResult } from './library/files/save';
export * from './library/matching';
