export * from './library/core';
export { FileError } from './model/files';
export { load, type LoadOptions } from './library/files/load';
export { save, type SaveOptions, type SaveResult } from './library/files/save';
