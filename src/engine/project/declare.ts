/** Pins how a list is read. The command `declare`, the fixes of an unsure reading and the editor's dialog all write it so. */
import { withoutUndefined } from '../../base/collections';
import type { FileSet } from '../dataset/file-set';
import { type Part, partsOf } from '../../model/list-info';
import type { Reading } from '../../model/reading';
import { type ConfigFile, type Declared, withDeclaration, withDeclarationAt } from './config/edits';
import { parseConfig } from './config/parse';
import { declarationsOf } from './config/patterns';

/** Each list of each file of a source. */
export function partsIn(source: FileSet): Part[] {
  return source.infos.flatMap((info) => partsOf(info, source.path));
}

/** How a list is read now, with all that was guessed spelt out. */
export function readingOf(source: FileSet, { path, info }: Part): Reading {
  const { format } = source.format.members?.find((member) => member.path === path) ?? source;
  return withoutUndefined({ format: format.name, at: info.title, ...info.verdict?.reading });
}

/**
 * The configuration's text with one list of a source declared, by default as it is read now. To name the place of one
 * list would hide the others of its file, so those get their places too, and are otherwise left to the guess.
 */
export function withReading(
  file: ConfigFile,
  source: FileSet,
  part: Part,
  reading: Declared = readingOf(source, part),
): string {
  const { path } = part;
  const own = readingOf(source, part).at;
  const places = partsIn(source).flatMap((other) =>
    other.path === path ? (readingOf(source, other).at ?? []) : [],
  );
  if (own === undefined || places.length < 2) return withDeclaration(file, path, reading, own);
  const declared = declarationsOf(parseConfig(file.path, file.text), path).map((one) => one.reading.at);
  return places.reduce((text, at) => {
    if (at !== own && declared.includes(at)) return text;
    return withDeclarationAt({ ...file, text }, path, at === own ? reading : { at }, at);
  }, file.text);
}

/** For a message, in a form that can be pasted into a shell. */
export function declareCommandFor(path: string, flags: readonly string[] = []): string {
  const quoted = (word: string): string =>
    /^[\w./:-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
  return `synlist declare ${[path, ...flags].map(quoted).join(' ')}`;
}
