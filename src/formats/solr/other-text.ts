/** Lucene takes nearly any text for rules. These are the kinds that people keep under the name of a synonym file. */
const OTHER_KINDS: readonly (readonly [name: string, line: RegExp])[] = [
  ["WordNet's Prolog", /^s\(\d+,\s*\d+,\s*'.*',\s*\w,\s*\d+(?:,\s*\d+)?\)\.\s*$/],
  ['a list with "|" after each head word', /^[^,|]+\|(?!.*=>)/],
  ['tab-separated text', /^(?!.*=>)[^,\t\\]*[\p{L}\p{N}]{3}[^,\t\\]*\t+ *[\p{L}\p{N}][^,\s]{2}/u],
  ['JSON', /^\s*(?:[[\]{}],?\s*$|[[{]*\s*"[^"]*"\s*:)/],
  ['a list of Python packages', /^[\w.-]+(?:\[[\w,]+\])?\s*(?:[=<>~!]=|[<>])\s*\d/],
  ['prose', /^(?!.*=>).*?(?:[^\s,]+ ){7}[^\s,]/],
];

export const LINES_SAMPLED = 200;

/** What most lines of a text are, if they are no Solr rules. */
export function otherKindOfText(beginning: string): string | undefined {
  const lines = beginning
    .split(/\r\n?|\n/, LINES_SAMPLED)
    .filter((line) => line.trim() !== '' && !line.startsWith('#'))
    .map((line) => line.slice(0, 500));
  return OTHER_KINDS.find(
    ([, pattern]) => 2 * lines.filter((line) => pattern.test(line)).length > lines.length,
  )?.[0];
}
