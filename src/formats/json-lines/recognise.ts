import { SYNONYM_CONTAINER, surveyOf } from '../json/read/may-be-dataset';
import { isSynonymPath } from '../json/shapes/signs';
import { firstLines, listOf, syntaxFaultsOf } from './read';

export const ENDINGS = ['.jsonl', '.ndjson'];

const STARTS_RECORD = /^\s*[[{]/;
const GOES_ON = /[[{,:]\s*$/;
const LOG_KEY = /"(?:@?time(?:stamp)?|ts|(?:log[._]?)?level|severity|msg|message|event|logger|pid)"\s*:/gi;

/** Whether a text has a record on each line, and is not one JSON value. */
export function beginsAsLines(text: string, path: string): boolean {
  if (!STARTS_RECORD.test(text)) return false;
  const { lines } = firstLines(text);
  const [first = '', second] = lines;
  // One line is JSON too. It counts as a record where the file's ending, or the keys of an engine, say so.
  if (second === undefined) {
    const hasOwnEnding = hasLinesEnding(path);
    const schema = hasOwnEnding || SYNONYM_CONTAINER.test(first) ? schemaOfOne(first, path) : undefined;
    return hasOwnEnding ? schema !== undefined : schema?.engine !== undefined;
  }
  if (GOES_ON.test(first)) return false;
  // A slip in the first line must not turn the file into broken JSON.
  return isRecord(first) ? STARTS_RECORD.test(second) : lines.slice(1, 3).every(isRecord) && lines.length > 2;
}

export function hasLinesEnding(path: string): boolean {
  return ENDINGS.some((ending) => path.toLowerCase().endsWith(ending));
}

/** The path has to speak of synonyms and the lines to fit a shape, or else the lines have to be unmistakable. */
export function showsList(ends: string, path: string): boolean {
  const expectsList = isSynonymPath(path);
  if (!expectsList && !SYNONYM_CONTAINER.test(ends)) return false;
  const { lines } = firstLines(ends);
  const scope = listOf(lines, surveyOf(path))?.scope;
  if (!scope) return false;
  // A search service logs the synonyms that it has applied. One such key may be an attribute, where a list is expected.
  const logKeys = lines[0]?.match(LOG_KEY)?.length ?? 0;
  if (!scope.schema!.engine && logKeys > Number(expectsList)) return false;
  return expectsList || scope.grounds === 'certain';
}

function schemaOfOne(line: string, path: string): { readonly engine?: string } | undefined {
  return listOf([line], surveyOf(path))?.scope.schema;
}

function isRecord(line: string): boolean {
  return STARTS_RECORD.test(line) && syntaxFaultsOf(line).length === 0;
}
