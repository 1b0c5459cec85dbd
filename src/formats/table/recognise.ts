import { baseName } from '../../base/paths';
import type { Candidate, Format } from '../../model/format';
import { areTerms, isSynonymPath } from '../json/shapes/signs';
import { inferTableSchema, looksLikeList } from './schema';
import { columnsWith } from './schema/schema';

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
      return looksLikeList({ text: await candidate.ends(), isTsv }, isOwn ? undefined : delimiter);
    },
  };
}
