/** Words that only link others. An acronym may leave them out, and so may another wording of a name. */
const LINKING_WORDS = new Set(['the', 'of', 'and', 'for', 'in', 'on', 'at', 'de', 'la', 'du', 'der', 'und']);

export function isLinkingWord(word: string): boolean {
  return LINKING_WORDS.has(word);
}

/** The first letters of the words, with and without those that only link. One word has none. */
export function initialsOf(words: readonly string[]): string[] {
  if (words.length < 2) return [];
  let all = '';
  let main = '';
  for (const word of words) {
    all += word[0]!;
    if (word.length > 3 || !isLinkingWord(word)) main += word[0]!;
  }
  return main === all || main.length < 2 ? [all] : [all, main];
}

/** The letters of a text that is written as an acronym, such as `WHO`, `U.S.A.` or `PCBs`, in lower case. */
export function acronymIn(text: string): string | undefined {
  return /^((?:\p{Lu}\.?){2,8})s?$/u.exec(text.trim())?.[1]!.replaceAll('.', '').toLowerCase();
}

/** Whether the letters are the initials of the words, or of their parts: `PCB` for `polychlorinated biphenyls`. */
export function isAcronymOfParts(letters: string, words: readonly string[]): boolean {
  const text = words.join('');
  let matched = 0;
  for (const letter of text) if (letter === letters[matched]) matched++;
  return letters.length > 2 && matched === letters.length && letters[0] === text[0];
}
