/** Nearly all YAML is some program's configuration. Patterns rule that out, so that only a likely list is parsed. */
import { baseName } from '../../base/paths';
import { END_LENGTH } from '../../model/files';
import type { Candidate } from '../../model/format';
import { mayBeDataset, mayHoldPlainList, showsListIn } from '../json/read/may-be-dataset';
import { isOtherFile, isSynonymPath, isTranslationPath } from '../json/shapes/signs';
import { annotationsIn } from './rasa/annotations';

/** Lines that only the files of another program have. A key alone would not do, since `jobs` may well be a term. */
const OTHER_PROGRAM = new RegExp(
  [
    String.raw`apiVersion: *["']?(?:[\w.-]+/)?v\d`,
    String.raw`(?:openapi|swagger|asyncapi|lockfileVersion|AWSTemplateFormatVersion): *["']?\d`,
    String.raw`__metadata:|\$schema: *["']?https?://json-schema`,
    String.raw` +runs-on: | +(?:- )?uses: [\w.-]+/\S+@`,
    String.raw`services:\s+[\w-]+:\s+(?:image|build|container_name):`,
    String.raw` +(?:tasks|columns):\s+- name: `,
  ]
    .map((sign) => `^(?:${sign})`)
    .join('|'),
  'm',
);
/** A key that speaks of synonyms and has a collection for its value. */
const SYNONYM_COLLECTION =
  /(?:synonym[\w -]{0,40}|canonicalForm|managedMap|SynList|SynonymSets|Flowables|Compartments)["']?:[ \t]*(?:[[{]|(?:[&#].*)?\r?\n(?:[ \t]*(?:#.*)?\r?\n){0,50}(?: *- | +\S))/i;
const NLU_SECTION =
  /^["']?nlu["']?:[ \t]*(?:#.*)?\r?\n(?:[ \t]*(?:#.*)?\r?\n){0,200}(?: *-\s| +(?:intent|synonym):)/m;
const RASA_ENTRY = /^[ -]+synonyms?:/m;
/** Enough to tell a shape. */
const HEAD_LENGTH = 16 * 1024;

/** `asJson` translates a text, so that JSON's format can judge it. */
export async function recognisesYaml(
  candidate: Candidate,
  asJson: (text: string) => string,
): Promise<boolean> {
  const { path } = candidate;
  if (isOtherFile(path)) return false;
  const ends = await candidate.ends();
  if (OTHER_PROGRAM.test(ends)) return false;
  const isWhole = ends.length < END_LENGTH;
  const whole = async (): Promise<string> =>
    isWhole ? ends : ((await candidate.pieces?.())?.join('') ?? ends);
  // What the middle of an open file holds is not known, and it must not cease to be a dataset by being opened.
  if (NLU_SECTION.test(ends))
    return hasRasaSynonyms(ends) || (!isWhole && (!candidate.pieces || hasRasaSynonyms(await whole())));

  if (isTranslationPath(path)) return false;
  if (ends.trim() === '') return mayBeDataset('', baseName(path));
  const showsList = (json: string): boolean => mayBeDataset(json) || mayHoldPlainList(json, path);
  if (isSynonymPath(path) && showsList(asJson(headOf(ends)))) return true;
  const text = await whole();
  if (NLU_SECTION.test(text)) return hasRasaSynonyms(text);
  const at = text.search(SYNONYM_COLLECTION);
  if (at < 0) return false;
  const json = asJson(headOf(text, at));
  return showsList(json) || (at > HEAD_LENGTH && showsListIn(candidate, [json]));
}

/** Whole lines, up to somewhat beyond an offset. */
function headOf(text: string, offset = 0): string {
  const end = text.indexOf('\n', offset + HEAD_LENGTH);
  return end < 0 ? text : text.slice(0, end + 1);
}

function hasRasaSynonyms(text: string): boolean {
  return (
    RASA_ENTRY.test(text) ||
    text.split('\n').some((line) => annotationsIn(line).some(({ values }) => values.length > 0))
  );
}
