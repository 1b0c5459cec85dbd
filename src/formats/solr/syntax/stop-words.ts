/** The words of a stop-word file: one on each line with `#` before a comment, or Snowball's form with `|` before one. */
export function parseStopWords(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).filter((line) => !line.startsWith('#'));
  const isSnowball = lines.some((line) => /\|\s*\S|\S\s+\|/.test(line));
  const words = isSnowball ? lines.flatMap((line) => line.replace(/\|.*/, '').split(/\s+/)) : lines;
  return words.map((word) => word.trim()).filter(Boolean);
}
