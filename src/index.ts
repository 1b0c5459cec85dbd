export * from './library/core';
export { FileError } from './model/files';
export { load, type LoadOptions } from './library/files/load';
export { loadMapping } from './library/files/load-mapping';
export type { Applied, ApplyOptions, Mapping } from './library/matching/mapping';
export { save, type SaveOptions, type SaveResult } from './library/files/save';
