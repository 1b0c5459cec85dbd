/** Which column holds what: as the user has said, else as the usual headers say, else as other headers suggest. */
import { quote } from '../../../base/wording';
import type { ReadOptions } from '../../../model/config';
import type { Reading } from '../../../model/reading';
import { type Content, contentOf, guessRoles, meaningOf, type Roles } from '../../columns';
import { isAboutTerms, type Rank, rankOf } from '../../columns/ranks';
import { isMarkedAsAttribute } from '../attribute-keys';
import { arrayIn } from '../csv/arrays';
import { wholeTerm } from '../csv/cells';
import { findColumn, findColumns, labelsOf, referencesTo, referenceTo } from '../csv/columns';
import type { Outline } from '../csv/outline';
import type { Row } from '../csv/rows';
import type { Guesses } from './guesses';
import { exportedColumnsOf } from './plain-export';
import type { Columns } from './schema';
import { repeatsIn } from './statistics';

interface Column {
  readonly at: number;
  /** Empty for a column that is to get no role. */
  readonly label: string;
  readonly values: readonly string[];
}

interface WordColumn extends Column {
  readonly rank: Rank | undefined;
  readonly content: Content;
}

/** `later` are rows beyond the sample that fill its blank columns. Refuses a column that the table lacks. */
export function findRoles(
  outline: Outline,
  options: ReadOptions,
  guesses: Guesses,
  later: readonly Row[] = [],
): { columns: Columns; roles: Roles } {
  const { nameColumn, casColumn, synonymsColumn, shape } = options;
  const all = columnsOf(outline, later);
  const ranges = synonymsColumn?.flatMap((column) => findColumns(outline, column));
  const open = ranges?.filter(([, to]) => to === Infinity).map(([from]) => from) ?? [];
  const synonymsFrom = open.length > 0 ? Math.min(...open) : undefined;
  const fields = all.map(({ label, values }) => ({
    label,
    values: values.map((value) => arrayIn(value)?.map(({ term }) => term) ?? value),
  }));
  const roles = guessRoles(fields, {
    name: nameColumn === undefined ? undefined : findColumn(outline, nameColumn),
    cas: casColumn === undefined ? undefined : casColumn === '' ? null : findColumn(outline, casColumn),
    synonyms: ranges && [...all.keys()].filter((at) => ranges.some(([from, to]) => at >= from && at <= to)),
  });
  const { cas } = roles;
  const taken = new Set([cas, ...roles.synonyms]);
  const spare = all.filter(({ at }) => !taken.has(at));
  const isGlossary = all.length === 2 && all.some(({ label }) => /abbr|acronym/i.test(label));
  const words = shape === 'ragged' ? [] : spare.flatMap((column) => withWords(column, isGlossary) ?? []);
  const isPairSaid = shape === 'long' || shape === 'mapping' || nameColumn !== undefined;
  const isTwoColumns = all.length === 2 && spare.length === 2;
  let name = nameColumn === undefined ? nameAmong(words, roles) : roles.name;
  let synonyms = roles.synonyms.filter((at) => at < (synonymsFrom ?? Infinity));

  if (!synonymsColumn && synonyms.length === 0) {
    synonyms = synonymsAmong(words, name).map(({ at }) => at);
    if (isTwoColumns && synonyms.length === 0) {
      if (shape === 'long' || shape === 'mapping') synonyms = [1 - (name ??= 1)];
      else if (words.length === 2 && isPairSaid) synonyms = [1 - name!];
      else if (words.length === 2 && (name === undefined || words[0]!.rank === words[1]!.rank)) {
        name = nameOfPair(outline, guesses);
        synonyms = [1 - name];
      }
    }
  }
  // A first column that has no rival holds the names, whatever is in it. So does that of CAS numbers, if it is alone.
  name ??= spare.every(({ at }) => at === 0) ? (spare[0]?.at ?? cas) : undefined;
  const columns = { name, cas, synonyms, synonymsFrom };
  if (!synonymsColumn && name !== undefined) suspectUnread(outline, words, columns, guesses);
  if (roles.synonyms.length > 0 && !synonymsColumn) return { columns, roles };

  // A header that is none of the usual ones is taken to speak of one term, unless it is a plural.
  const label = synonyms.length === 1 ? all[synonyms[0]!]!.label : '';
  if (label === '' || /^synonyms?$/.test(meaningOf(label) ?? '')) return { columns, roles };
  const hasOneSynonym = !/[^su]s$/i.test(label);
  const leadsToName = synonyms[0]! < name! && cas === undefined;
  const isMapping = hasOneSynonym && leadsToName && all.length === 2 && meaningOf(label) !== 'term';
  return { columns, roles: { ...roles, hasOneSynonym, isMapping: roles.isMapping || isMapping } };
}

function columnsOf(outline: Outline, later: readonly Row[]): Column[] {
  const rows = [...outline.sample, ...later];
  return labelsOf(outline).map((_, at) => {
    const label = outline.header?.cells[at] ?? '';
    return {
      at,
      label: isMarkedAsAttribute(label) ? '' : label.trim(),
      values: rows.map(({ cells }) => wholeTerm(cells[at] ?? '')?.term ?? ''),
    };
  });
}

/** The column, if it could hold terms. In a glossary, what an abbreviation stands for is called its definition. */
function withWords(column: Column, isGlossary: boolean): WordColumn | undefined {
  const isDefinition = isGlossary && /^(?:definition|description)$/i.test(column.label);
  if (column.label === '' || (isAboutTerms(column.label) && !isDefinition)) return undefined;
  const [rank, content] = [rankOf(column.label), contentOf(column.values)];
  const isOpen = content === 'blank' && rank === 'other';
  return content === 'text' || content === 'categories' || isOpen ? { ...column, rank, content } : undefined;
}

function nameAmong(words: readonly WordColumn[], { name, synonyms }: Roles): number | undefined {
  if (name !== undefined && synonyms.length > 0) return name;
  const usual = words.find(({ at }) => at === name);
  if (name !== undefined && !usual) return name;
  // Beside a name, a few values over and over are a class, whatever they are called.
  const main = words.find(
    ({ rank, content, label }) =>
      rank === 'main' && (content === 'text' || usual?.rank !== 'name' || /\W|_|name/i.test(label)),
  );
  if (main) return main.at;
  if (usual && usual.rank !== 'other') return name;
  const plain = words.filter(({ rank }) => rank !== 'other');
  const named = plain.find(({ rank }) => rank === 'name');
  return (named ?? (plain.length === 1 ? plain[0] : usual))?.at;
}

function synonymsAmong(words: readonly WordColumn[], name: number | undefined): WordColumn[] {
  const others = words.filter(({ at, content }) => at !== name && content !== 'categories');
  const lesser = others.filter(({ rank }) => rank === 'other');
  if (lesser.length > 0 || words.find(({ at }) => at === name)?.rank !== 'main') return lesser;
  const named = others.filter(({ rank }) => rank === 'name');
  return named.length > 0 ? named.slice(0, 1) : others.length === 1 ? others : [];
}

/** Of two columns that the header does not rank, the one whose terms repeat has the names, or else the first. */
function nameOfPair(outline: Outline, guesses: Guesses): number {
  const [left, right] = [repeatsIn(outline.sample, 0, 1), repeatsIn(outline.sample, 1, 0)];
  const namedBy = (at: number): Reading => ({
    nameColumn: referenceTo(outline, at),
    synonymsColumn: [referenceTo(outline, 1 - at)],
  });
  const isLikely = right.names > left.names;
  const evidence = isLikely
    ? `${quote(right.example!)} stands in several rows`
    : `the header ${quote(outline.header!.text)} does not say which column has the names`;
  return Number(guesses.favours({ reading: namedBy(1), evidence }, namedBy(0), { isHinted: true, isLikely }));
}

/** A column of words is suspected of holding terms if its header suggests so, or if nothing else gives the name company. */
function suspectUnread(
  outline: Outline,
  words: readonly WordColumn[],
  { name, cas, synonyms }: Columns,
  guesses: Guesses,
): void {
  const isBare = synonyms.length === 0 && cas === undefined;
  const isExport = exportedColumnsOf(outline) !== undefined;
  const read = new Set([name, ...synonyms]);
  for (const { at, label, rank, content, values } of words) {
    if (read.has(at) || content !== 'text' || !(rank ?? isBare) || (isExport && rank === 'name')) continue;
    const example = values.find((value, row) => value && value !== outline.sample[row]?.cells[name!]);
    if (example === undefined) continue;
    guesses.suspect({
      reading: {
        nameColumn: referenceTo(outline, name!),
        synonymsColumn: referencesTo(
          outline,
          [...synonyms, at].sort((a, b) => a - b),
        ),
      },
      evidence: `the column ${quote(label)} is not read, and may hold terms, such as ${quote(example)}`,
    });
  }
}
