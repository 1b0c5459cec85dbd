/** Which column holds what: as the user has said, else as the usual headers say, else as other headers suggest. */
import { quote } from '../../../base/wording';
import type { ReadOptions } from '../../../model/config';
import type { Reading } from '../../../model/reading';
import { type Content, contentOf, foldLabel, guessRoles, meaningOf, type Roles } from '../../columns';
import { isAboutTerms, type Rank, rankOf } from '../../columns/ranks';
import { isMarkedAsAttribute } from '../attribute-keys';
import { arrayIn } from '../csv/arrays';
import { wholeTerm } from '../csv/cells';
import { findColumn, findColumns, labelsOf, referencesTo, referenceTo } from '../csv/columns';
import { type Outline, overflows } from '../csv/outline';
import type { Row } from '../csv/rows';
import { FEWEST_FOR_HABIT, type Guesses } from './guesses';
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
  let synonymsFrom = open.length > 0 ? Math.min(...open) : undefined;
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
    if (synonyms.length === 0) synonyms = impliedSynonyms(all, words, name).map(({ at }) => at);
    if (isTwoColumns && synonyms.length === 0) {
      if (shape === 'long' || shape === 'mapping') synonyms = [1 - (name ??= 1)];
      else if (words.length === 2 && isPairSaid) synonyms = [1 - name!];
      else if (words.length === 2 && (name === undefined || words[0]!.rank === words[1]!.rank)) {
        name = nameOfPair(outline, guesses);
        synonyms = [1 - name];
      }
    }
  }
  const isGuess = nameColumn === undefined && !synonymsColumn && shape !== 'ragged';
  if (nameColumn === undefined && synonyms.length > 0) name = idForName(spare, name) ?? name;
  const better =
    isGuess && synonyms.length === 0 ? correctedNames(outline, spare, words, name, guesses) : undefined;
  if (better !== undefined) [name, synonyms] = [better, [name!]];
  if (!synonymsColumn && shape !== 'ragged') {
    synonymsFrom = openEndOf(outline, synonyms, guesses);
    synonyms = synonyms.filter((at) => at < (synonymsFrom ?? Infinity));
  }
  // A first column that has no rival holds the names, whatever is in it. So does that of CAS numbers, if it is alone.
  name ??= spare.every(({ at }) => at === 0) ? (spare[0]?.at ?? cas) : undefined;
  const columns = { name, cas, synonyms, synonymsFrom };
  if (!synonymsColumn && name !== undefined) suspectUnread(outline, all, words, columns, guesses);
  if (roles.synonyms.length > 0 && !synonymsColumn) return { columns, roles };

  // A header that is none of the usual ones is taken to speak of one term, unless it is a plural.
  const label = synonyms.length === 1 ? all[synonyms[0]!]!.label : '';
  if (label === '' || /^synonyms?$/.test(meaningOf(label) ?? '')) return { columns, roles };
  const hasOneSynonym = singularOf(label) === undefined;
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
  const isText = /^text$/i.test(column.label);
  if (column.label === '' || (isAboutTerms(column.label) && !isDefinition && !isText)) return undefined;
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

/** A remark may follow the plural, as in "Terms (separated by ;)". */
function singularOf(label: string): string | undefined {
  return /^(.*?[^su])s(?:\s+[([].*[)\]])?$/i.exec(label)?.[1];
}

/** The one other column of words, if it is headed as several terms, or if a further column calls each row a synonym. */
function impliedSynonyms(
  all: readonly Column[],
  words: readonly WordColumn[],
  name: number | undefined,
): WordColumn[] {
  const saysSynonym = ({ values }: Column): boolean =>
    values.length > 1 && values.every((value) => /(?:synonym|alias)$/i.test(value));
  const others = words.filter(
    (column) => column.at !== name && column.content === 'text' && !saysSynonym(column),
  );
  if (name === undefined || others.length !== 1) return [];
  const singular = all.length === 2 ? singularOf(others[0]!.label) : undefined;
  return (singular !== undefined && rankOf(singular) !== undefined) || all.some(saysSynonym) ? others : [];
}

/** Beside aliases, the one id of some other thing is what they stand for, unless a column names those things. */
function idForName(spare: readonly Column[], name: number | undefined): number | undefined {
  const distinct = ({ values }: Column): number => new Set(values.filter(Boolean)).size;
  const [id, another] = spare.filter((column) => {
    const { label, values } = column;
    const thing = label.replace(/[\s_.-]*(?:[ug]u)?id$/i, '');
    const isUnique = distinct(column) === values.filter(Boolean).length;
    const isOfRow =
      (isUnique && /^(?:|row|record|entry)$/i.test(thing)) ||
      isAboutTerms(thing) ||
      rankOf(thing) === 'other';
    return meaningOf(label) === 'id' && !isOfRow;
  });
  if (!id || another) return undefined;
  const named = spare.find(({ at }) => at === name);
  if (!named) return id.at;
  if (!isAboutTerms(named.label) && (rankOf(named.label) ?? meaningOf(named.label))) return undefined;
  return isAboutTerms(named.label) || distinct(named) < (3 / 4) * distinct(id) ? id.at : undefined;
}

/** A second column of names that keeps some of the first, and makes one of several others, has the names to use. */
function correctedNames(
  outline: Outline,
  spare: readonly Column[],
  words: readonly WordColumn[],
  name: number | undefined,
  guesses: Guesses,
): number | undefined {
  const given = spare.find(({ at }) => at === name);
  if (!given) return undefined;
  const isInput = rankOf(given.label) === 'other' || meaningOf(given.label) === 'source';
  // An id may be a word, as in `food_id`.
  const ids = isInput ? spare.filter(({ label }) => meaningOf(label) === 'id') : [];
  const other = [...(words.some(({ at }) => at === name) ? words : []), ...ids].find(
    ({ at, label, values }) =>
      at !== name &&
      (rankOf(label) ?? meaningOf(label)) !== undefined &&
      values.some((value, row) => value !== '' && value === given.values[row]),
  );
  if (!other) return undefined;
  const { names, example } = repeatsIn(outline.sample, other.at, given.at);
  if (example === undefined) return undefined;
  const namedBy = (names: Column, synonyms: Column): Reading => ({
    nameColumn: referenceTo(outline, names.at),
    synonymsColumn: [referenceTo(outline, synonyms.at)],
  });
  const unusual = { reading: namedBy(other, given), evidence: `${quote(example)} stands in several rows` };
  const isLikely = names > repeatsIn(outline.sample, given.at).names && other.values.every(Boolean);
  return guesses.favours(unusual, namedBy(given, other), {
    isLikely,
    isCertain: isLikely && ids.includes(other),
  })
    ? other.at
    : undefined;
}

/** Where a header ends in `alias1,alias2` and a row has more cells, those may be further aliases, or shifted by a comma. */
function openEndOf(outline: Outline, synonyms: readonly number[], guesses: Guesses): number | undefined {
  const long = outline.sample.find((row) => overflows(row, outline));
  if (!long) return undefined;
  const labels = labelsOf(outline);
  const from = labels.findLastIndex((label, at) => !synonyms.includes(at) || !/\d$/.test(label)) + 1;
  if (labels.length - from < 2) return undefined;
  const open = referencesTo(
    outline,
    synonyms.filter((at) => at < from),
    from,
  );
  const evidence = `the row of ${quote(long.cells[0]!)} has more cells than the header`;
  const closed = { synonymsColumn: referencesTo(outline, synonyms) };
  // So many numbered columns are one list, for which the header has run out.
  const signs = { isLikely: true, isCertain: labels.length - from >= FEWEST_FOR_HABIT };
  return guesses.favours({ reading: { synonymsColumn: open }, evidence }, closed, signs) ? from : undefined;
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

/** A column of words is suspected of holding terms if its header suggests so, or if they are not where they should be. */
function suspectUnread(
  outline: Outline,
  all: readonly Column[],
  words: readonly WordColumn[],
  { name, cas, synonyms, synonymsFrom = Infinity }: Columns,
  guesses: Guesses,
): void {
  const isEmpty = (at: number): boolean => all[at]!.values.every((value) => value.trim() === '');
  // A register of names and numbers needs no synonyms, but then it has no column for them either.
  const isBare =
    synonymsFrom === Infinity && synonyms.every(isEmpty) && (cas === undefined || synonyms.length > 0);
  const isExport = exportedColumnsOf(outline) !== undefined;
  const read = new Set([name, ...synonyms]);
  for (const { at, label, rank, content, values } of words) {
    if (read.has(at) || content !== 'text' || !(rank ?? isBare) || (isExport && rank === 'name')) continue;
    if (at >= synonymsFrom) continue;
    // A column that only spells a term of its row in another case, or without its hyphens, says nothing new.
    const isNew = (value: string, row: number): boolean =>
      value !== '' &&
      ![...read].some((other) => foldLabel(outline.sample[row]?.cells[other!] ?? '') === foldLabel(value));
    const example = values.find(isNew);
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
