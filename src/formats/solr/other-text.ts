import { baseName } from '../../base/paths';

/** Lucene takes nearly any text for synonym lines. These are the kinds that people keep under the name of a synonym file. */
const OTHER_KINDS: readonly (readonly [name: string, line: RegExp])[] = [
  ["WordNet's Prolog", /^s\(\d+,\s*\d+,\s*'.*',\s*\w,\s*\d+(?:,\s*\d+)?\)\.\s*$/],
  ['tab-separated text', /^(?!.*=>)[^,\t\\]*[\p{L}\p{N}]{3}[^,\t\\]*\t+ *[\p{L}\p{N}][^,\s]{2}/u],
  ['JSON', /^\s*(?:[[\]{}],?\s*$|[[{]*\s*"[^"]*"\s*:)/],
  ['a list of Python packages', /^[\w.-]+(?:\[[\w,]+\])?\s*(?:[=<>~!]=|[<>])\s*\d/],
];

/** Synonym lines look like these where their terms have a bar or are sentences. `synonyms` is what speaks for their being synonym lines. */
const LOOK_ALIKES: readonly (readonly [name: string, line: RegExp, synonyms: RegExp])[] = [
  ['a list with "|" after each head word', /^[^,|]+\|(?!.*=>)/, /^[^,]+(?:, [^,]+)+$/],
  ['prose', /^(?!.*=>).*?(?:[^\s,]+ ){7}[^\s,]/, /[.?!], |, \p{Lu}/u],
];

/** Terms may look like these too, so nearly every line has to, and a declaration overrules them. */
const HABITS: readonly (readonly [name: string, line: RegExp])[] = [
  ['a list with ":" after each head word', /^(?!.*=>)[\p{L}\p{M} '-]+: *[\p{L}["']/u],
  ['a list with a dash after each head word', /^(?!.*=>)[^,]+ [-–—] \S/],
  ['a list with ";" between its terms', /^(?!.*=>)[^&]*[^\s&] ?; ?[^\s,]/],
];

/** Files that stand beside synonym files, and whose names say what they are. */
const COMPANIONS: readonly (readonly [name: string, fileName: RegExp])[] = [
  ['a licence', /(?:^|[^a-z])(?:licen[cs]e|copying|copyright|notice)(?![a-z])/i],
  ['documentation', /(?:^|[^a-z])(?:readme|changelog|changes|authors|contributing|todo)(?![a-z])/i],
  ['a list of Python packages', /(?:^|[^a-z])requirements(?![a-z])/i],
  ['a list of single words', /(?:stop|prot)[_-]?words/i],
];

/** Also the slips for a comma or an arrow, which are better mended than passed over. */
const SEPARATOR = /[,，、﹐､=→]|->/;
/** A sentence has commas too, but seldom so few words between them, and it ends with a stop. */
const SYNONYM_LINE = /^(?!.*(?:[^\s,]+ ){4}[^\s,])(?=.*(?:,|=>)).*[^.\s]\s*$/;
/** A head word, and then a sign that Lucene takes for part of it. */
const OTHER_ARROW = /^[^,=]+?(=(?! ?>)|->|→)/;
/** Solr keeps its lists in a core's `conf`, and the one that it ships begins with Apache's licence. */
const OF_SOLR = {
  path: /\/conf\/(?:lang\/)?[^/]+$/,
  text: /^# (?:The ASF licenses|Licensed to the Apache)/m,
};
const DIVIDERS = ['#', ';', '|', '~', '^', '$', '*', '\t'];
const MOST = 0.5;
const NEARLY_ALL = 0.9;
const LINES_THAT_SHOW_A_HABIT = 3;

export const LINES_SAMPLED = 200;

/** What a file is, if it holds no Solr lines. Most lines decide, and a name alone never does. */
export function otherKindOfText(path: string, beginning: string, isDeclared = false): string | undefined {
  const lines = sampleOf(beginning);
  if (lines.length === 0) return undefined;
  const companion = COMPANIONS.find(([, fileName]) => fileName.test(baseName(path)));
  if (companion && shareOf(lines, SYNONYM_LINE) <= MOST) return companion[0];
  const overruled = isDeclared && !lacksSeparators(beginning);
  const lookAlikes = overruled
    ? []
    : LOOK_ALIKES.filter(([, , synonyms]) => shareOf(lines, synonyms) <= MOST);
  return kindAmong([...OTHER_KINDS, ...lookAlikes], lines);
}

function kindAmong(
  kinds: readonly (readonly [string, RegExp, RegExp?])[],
  lines: readonly string[],
): string | undefined {
  return kinds.find(([, pattern]) => shareOf(lines, pattern) > MOST)?.[0];
}

/** What a file probably is, although sound synonym lines can look the same. */
export function otherHabitOf(beginning: string): string | undefined {
  const lines = sampleOf(beginning);
  const lookAlike = kindAmong(LOOK_ALIKES, lines);
  if (lookAlike || lines.length < LINES_THAT_SHOW_A_HABIT) return lookAlike;
  const habit = HABITS.find(([, pattern]) => shareOf(lines, pattern) >= NEARLY_ALL);
  if (habit) return habit[0];
  return lacksSeparators(beginning) && shareOf(lines, /\S\s+\S/) > MOST
    ? 'text with no commas between its words'
    : undefined;
}

/** The sign that stands between words in every line, in a text that has neither commas nor arrows. */
export function otherDividerOf(beginning: string): string | undefined {
  const lines = sampleOf(beginning);
  if (lines.length < 2 || !lacksSeparators(beginning)) return undefined;
  const divides = (sign: string, line: string): boolean =>
    line.split(sign).filter((part) => /^\s*[\p{L}\p{N}]/u.test(part)).length > 1;
  return DIVIDERS.find(
    (sign) => lines.filter((line) => divides(sign, line)).length >= NEARLY_ALL * lines.length,
  );
}

/** The sign that nearly every line has after its head word, in a text that never has Solr's arrow. */
export function otherArrowOf(beginning: string): string | undefined {
  const lines = sampleOf(beginning);
  if (lines.length < LINES_THAT_SHOW_A_HABIT || lines.some((line) => line.includes('=>'))) return undefined;
  const arrows = lines.flatMap((line) => OTHER_ARROW.exec(line)?.[1] ?? []);
  return arrows.length >= NEARLY_ALL * lines.length ? arrows[0] : undefined;
}

/** Whether a file shows that Solr itself reads it, and not another program that shares its format. */
export function isOfSolr(path: string, beginning: string): boolean {
  return OF_SOLR.path.test(path) || OF_SOLR.text.test(beginning);
}

function shareOf(lines: readonly string[], pattern: RegExp): number {
  return lines.filter((line) => pattern.test(line)).length / lines.length;
}

/** Whether a text has lines other than comments, and none that is even meant as a synonym line. */
export function lacksSeparators(beginning: string): boolean {
  const lines = sampleOf(beginning);
  return lines.length > 0 && !lines.some((line) => SEPARATOR.test(line));
}

function sampleOf(beginning: string): string[] {
  return beginning
    .split(/\r\n?|\n/, LINES_SAMPLED)
    .filter((line) => line.trim() !== '' && !/^\s*(?:#|\/\/|```)/.test(line))
    .map((line) => line.slice(0, 500));
}
