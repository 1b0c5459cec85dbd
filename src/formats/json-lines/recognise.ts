import { SYNONYM_CONTAINER, surveyOf } from '../json/read/may-be-dataset';
import { isSynonymPath } from '../json/shapes/signs';
import { firstLines, listOf, syntaxFaultsOf } from './read';

export const ENDINGS = ['.jsonl', '.ndjson'];

const STARTS_RECORD = /^\s*[[{]/;
const FIRST_LINE = /\S[^\r\n]*/;
const LOG_KEY = /"(?:@?time(?:stamp)?|ts|(?:log[._]?)?level|severity|msg|message|event|logger|pid)"\s*:/gi;
const ENGINE_KEY = /"(?:objectID|mappingType)"\s*:/;

/** Whether a text has a record on each line, and is not one JSON value. */
export function beginsAsLines(text: string, path: string): boolean {
  // Nearly all JSON shows at the end of its first line that it goes on.
  if (!STARTS_RECORD.test(text) || '[{,:'.includes(firstLineOf(text).trimEnd().at(-1)!)) return false;
  const { lines } = firstLines(text);
  const [first = '', second] = lines;
  // One line is JSON too. It counts as a record where the file's ending, or the keys of an engine, say so.
  if (second === undefined) {
    const hasOwnEnding = hasLinesEnding(path);
    const schema = hasOwnEnding || SYNONYM_CONTAINER.test(first) ? schemaOfOne(first, path) : undefined;
    return hasOwnEnding ? schema !== undefined : schema?.engine !== undefined;
  }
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
  // A search service logs the synonyms that it has applied. One such key may be an attribute, where a list is expected.
  const first = firstLineOf(ends);
  if ((first.match(LOG_KEY)?.length ?? 0) > Number(expectsList) && !ENGINE_KEY.test(first)) return false;
  const scope = listOf(firstLines(ends).lines, surveyOf(path))?.scope;
  return scope !== undefined && (expectsList || scope.grounds === 'certain');
}

function schemaOfOne(line: string, path: string): { readonly engine?: string } | undefined {
  return listOf([line], surveyOf(path))?.scope.schema;
}

function firstLineOf(text: string): string {
  return FIRST_LINE.exec(text)?.[0] ?? '';
}

function isRecord(line: string): boolean {
  return STARTS_RECORD.test(line) && syntaxFaultsOf(line).length === 0;
}
