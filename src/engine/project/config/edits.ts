/** What the configuration's text becomes when a user says what one file is. */
import { findNodeAtLocation, parseTree } from 'jsonc-parser';
import { exactGlob } from '../../../base/globs';
import type { JsonValue } from '../../../base/json-value';
import { parentPath, pathWithin } from '../../../base/paths';
import { applyEdits, eolOf } from '../../../base/text-edit';
import { appendAt, withMembers } from '../../../formats';
import type { Config } from '../../../model/config';
import { RefusedWriteError } from '../../../model/files';
import type { Reading } from '../../../model/reading';
import { parseConfig } from './parse';
import { declarationsOf, matches, readingFor } from './patterns';

export type ConfigFile = Pick<NonNullable<Config['file']>, 'path' | 'text'>;

/** What a declaration can say of reading one file. As a change, a key that is `undefined` is to be left to the guess. */
export type Declared = Reading & {
  /** Relative to the configuration. */
  readonly stopWords?: string;
  readonly reference?: string;
  readonly sharedCas?: boolean;
  readonly thesaurus?: boolean;
};

type Members = Readonly<Record<string, unknown>>;

/** Of each key that differs, the value that it has `after`. */
export function changesBetween(before: Declared, after: Declared): Declared {
  const keys = Object.keys({ ...before, ...after }) as (keyof Declared)[];
  const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
  return Object.fromEntries(changed.map((key) => [key, after[key]]));
}

/**
 * Changes the file's own declaration where it stands, and nothing else in it. Where a pattern has the last word on the
 * file, a new declaration overrules it for this file alone. `list` is the `at` of one of several declared lists.
 */
export function withDeclaration(file: ConfigFile, path: string, changes: Declared, list?: string): string {
  const hasSeveral = readingFor(parseConfig(file.path, file.text), path).lists !== undefined;
  return withDeclarationAt(file, path, changes, hasSeveral ? list : undefined);
}

/** The same for a list that has a declaration of its own, beside those of the file's other lists. */
export function withDeclarationAt(
  file: ConfigFile,
  path: string,
  changes: Declared,
  at: string | undefined,
): string {
  const pattern = patternFor(file, path);
  const config = parseConfig(file.path, file.text);
  const naming = declarationsOf(config, path).filter(
    ({ reading }) => at === undefined || (reading.at ?? at) === at,
  );
  const own = naming.filter(
    ({ files, reading }) =>
      files.length === 1 &&
      files[0]!.replace(/^\.?\//, '') === pattern &&
      (at === undefined || reading.at === at),
  );
  const last = own.find((declaration) => declaration === naming.at(-1));
  const removals = Object.fromEntries(
    Object.entries<unknown>(changes).filter(([, value]) => value === undefined),
  );

  const root = parseTree(file.text, [], { allowTrailingComma: true });
  const edits = own.map((declaration) => {
    const { offset, length } = findNodeAtLocation(root!, ['datasets', config.datasets.indexOf(declaration)])!;
    const members = asWritten(declaration === last ? changes : removals);
    const text = withMembers(file.text.slice(offset, offset + length), members, eolOf(file.text));
    return { start: offset, end: offset + length, text };
  });
  let text = applyEdits(file.text, edits);
  const isSaid = naming.length > 0 && Object.values<unknown>(changes).every((value) => value === undefined);
  if (!last && !isSaid) {
    const added = withMembers('{}', { files: [pattern], ...asWritten({ ...changes, at: changes.at ?? at }) });
    text = appendAt(text, ['datasets'], [JSON.parse(added) as JsonValue]);
  }
  return matches(config, 'exclude', path) ? withPattern(text, `!${pattern}`, pattern) : text;
}

function asWritten(declared: Declared): Members {
  const roles = new Map([
    ['nameColumn', 'name'],
    ['casColumn', 'cas'],
    ['synonymsColumn', 'synonyms'],
    ['idColumn', 'id'],
    ['acceptedColumn', 'accepted'],
  ]);
  const entries = Object.entries<unknown>(declared);
  const columns = entries.flatMap(([key, value]) =>
    roles.has(key) ? [[roles.get(key)!, value] as const] : [],
  );
  return {
    ...Object.fromEntries(entries.filter(([key]) => !roles.has(key))),
    ...(columns.length > 0 && { columns: Object.fromEntries(columns) }),
  };
}

/** Says that the files are one list. */
export function withTogether(file: ConfigFile, paths: readonly string[]): string {
  const files = paths.map((path) => patternFor(file, path));
  return appendAt(file.text, ['datasets'], [{ files, together: true }]);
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
    throw new RefusedWriteError(
      file.path,
      'it can only describe what is inside its folder, and not that folder itself.',
    );
  return exactGlob(relative);
}
