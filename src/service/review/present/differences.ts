import { editsBetween, type Span } from '../../../base/text-edit';

const WORD = /\p{L}+|\p{N}+/gu;
/** Words with fewer letters in common than this, at their two ends, are different words. */
const LEAST_IN_COMMON = 3;

/** The stretches of a text that set it apart from another. Two texts with nothing in common have none to point at. */
export function differencesOf(text: string, other: string): Span[] {
  const [own, others] = folded(text) === folded(other) ? [text, other] : [folded(text), folded(other)];
  const [words, theirs] = [[...own.matchAll(WORD)], Array.from(others.matchAll(WORD), ([word]) => word)];
  if (words.join('') === theirs.join('')) return editsBetween(own, others);

  const unpaired = theirs.filter((word) => !words.some(([mine]) => mine === word));
  const strangers = words.filter(([word]) => !theirs.includes(word));
  const spans = strangers.map(({ 0: word, index }) => strangePartOf(word, index, unpaired));
  const lengthOf = (sum: number, { start, end }: Span): number => sum + end - start;
  return spans.reduce(lengthOf, 0) === words.join('').length ? [] : spans;
}

/** All of a word, or only its middle where one of the others begins and ends like it. */
function strangePartOf(word: string, start: number, others: readonly string[]): Span {
  let part: Span = { start, end: start + word.length };
  if (!/^\p{L}/u.test(word)) return part;
  for (const edit of others.flatMap((other) => editsBetween(word, other, start))) {
    const length = edit.end - edit.start;
    if (word.length - length >= LEAST_IN_COMMON && length < part.end - part.start) part = edit;
  }
  return part;
}

/** In lower case, and of the same length. */
function folded(text: string): string {
  return text.replace(/\p{Lu}/gu, (letter) =>
    letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter,
  );
}
