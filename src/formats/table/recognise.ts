import { baseName } from '../../base/paths';
import type { Candidate, Format } from '../../model/format';
import { countKnownLabels } from '../columns';
import { mayBeHeading } from '../columns/ranks';
import { areTerms, isSynonymPath } from '../json/shapes/signs';
import { inferTableSchema, looksLikeList } from './schema';
import { columnsWith } from './schema/schema';

/** The first line of a text with commas, if that may be the header of a table as well as a line of synonyms. */
export function commaHeaderOf(text: string): string | undefined {
  // Most texts are ruled out by their first line, which is cheaper than guessing a table.
  const line = /^(?!#).+/m.exec(text)?.[0] ?? '';
  const cells = line.split(',');
  const isHeading = countKnownLabels(cells) > 1 || cells.every(mayBeHeading) || /[a-z]ID,/.test(line);
  if (cells.length < 2 || /, |\t/.test(line) || !isHeading || text.includes('=>')) return undefined;
  const schema = inferTableSchema({ text, isTsv: false }, { delimiter: ',' });
  const fit = schema.sample.filter((row) => row.cells.length === cells.length).length;
  const isTable = schema.header?.text === line && schema.doubt === undefined;
  return isTable && fit >= 0.9 * schema.sample.length ? line : undefined;
}

/** Tables are too common to be taken for a dataset unasked. So they only resemble one, unless their path says what they hold. */
export function tableRecognition(
  ending: string,
  otherEndings: readonly string[],
  delimiter: string,
): Pick<Format, 'recognises' | 'resembles'> {
  const isTsv = delimiter === '\t';
  const endsIn = ({ path }: Candidate, endings: readonly string[]): boolean =>
    endings.some((one) => path.toLowerCase().endsWith(one));
  return {
    async recognises(candidate) {
      if (!isSynonymPath(candidate.path)) return false;
      const schema = inferTableSchema({ text: await candidate.ends(), isTsv }, {});
      const synonyms = columnsWith(schema, 'synonyms');
      const isRead = schema.doubt === undefined && synonyms.length > 0;
      const cells = schema.sample
        .flatMap((row) => (isRead ? synonyms.map((at) => row.cells[at] ?? '') : row.cells))
        .filter((cell) => cell.trim() !== '');
      // A folder may hold any table, where a name speaks of the file itself, so that even a doubt is worth reporting.
      const isNamed = isSynonymPath(`/${baseName(candidate.path)}`);
      const hasWords = 2 * cells.filter((cell) => /\p{L}/u.test(cell)).length > cells.length;
      return (isNamed || (isRead && hasWords)) && areTerms(cells);
    },
    async resembles(candidate) {
      const isOwn = endsIn(candidate, [ending]);
      if (!isOwn && !endsIn(candidate, otherEndings)) return false;
      const text = await candidate.ends();
      // A search engine's lines have commas too, but no such words as `taxonID` or `drug_name` among their terms.
      if (!isOwn && !isTsv && !/_|\p{Ll}\p{Lu}|\bCAS\b/u.test(commaHeaderOf(text) ?? '')) return false;
      return looksLikeList({ text, isTsv }, isOwn ? undefined : delimiter);
    },
  };
}
