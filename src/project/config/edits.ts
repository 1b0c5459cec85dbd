/** What the configuration's text becomes when a user says what one file is. */
import { parse } from 'jsonc-parser';
import { withoutUndefined } from '../../base/collections';
import { exactGlob } from '../../base/globs';
import { isObject, type JsonValue, sameValue } from '../../base/json-value';
import { parentPath, pathWithin } from '../../base/paths';
import type { Config, ReadOptions } from '../../model/config';
import { RefusedWriteError } from '../../model/files';
import { appendAt } from '../../syntax/json/append';
import { parseConfig } from './parse';
import { matches } from './patterns';

type ConfigFile = Pick<NonNullable<Config['file']>, 'path' | 'text'>;

/** It takes the place of what the file's own declaration said of reading it. Its other settings stay. */
export function withDeclaration(
  file: ConfigFile,
  path: string,
  format: string,
  options: ReadOptions,
): string {
  const pattern = patternFor(file, path);
  const {
    nameColumn,
    casColumn,
    synonymsColumn,
    at,
    shape,
    delimiter,
    header,
    separator,
    kind,
    ignoreCase,
    analyzer,
  } = options;
  const columns = withoutUndefined({ name: nameColumn, cas: casColumn, synonyms: synonymsColumn });
  const hasColumns = Object.keys(columns).length > 0;
  const reading = {
    format,
    at,
    shape,
    delimiter,
    header,
    columns: hasColumns ? columns : undefined,
    separator,
    kind,
    ignoreCase,
    analyzer,
  };
  const isOwn = (old: unknown): boolean => isObject(old) && sameValue(old.files, [pattern]);
  const own = (parse(file.text) as { datasets?: object[] } | undefined)?.datasets?.filter(isOwn) ?? [];
  const declaration = withoutUndefined(Object.assign({ files: [pattern] }, ...own, reading) as object);
  const text = appendAt(file.text, ['datasets'], [declaration as JsonValue], isOwn);
  return matches(parseConfig(file.path, text), 'exclude', path)
    ? withPattern(text, `!${pattern}`, pattern)
    : text;
}

export function withExclusion(file: ConfigFile, path: string): string {
  const pattern = patternFor(file, path);
  return withPattern(file.text, pattern, `!${pattern}`);
}

function withPattern(text: string, pattern: string, opposite: string): string {
  return appendAt(text, ['exclude'], [pattern], (old) => old === opposite || old === pattern);
}

function patternFor(file: ConfigFile, path: string): string {
  const [mistake] = parseConfig(file.path, file.text).file!.mistakes;
  if (mistake) throw new RefusedWriteError(file.path, `mend it first. ${mistake.message}`);
  const relative = pathWithin(parentPath(file.path), path);
  if (relative === undefined)
    throw new RefusedWriteError(file.path, 'it cannot speak of the folder that it lies in.');
  return exactGlob(relative);
}
