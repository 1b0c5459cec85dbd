import { printable } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { tidyTerms } from '../../model/terms';

const LONGEST_LABEL = 120;
const MOST_PREVIEWED = 6;

/** A user's text on one line of limited length. */
export function shortened(text: string, longest = LONGEST_LABEL): string {
  return printable(text.length > longest ? `${text.slice(0, longest)}…` : text);
}

export function labelOf(entry: Entry): string {
  return shortened(nameOf(entry)) || '(no name)';
}

/** The terms besides the name, tidied. */
export function synonymsOf({ terms }: Pick<Entry, 'terms'>): string[] {
  return tidyTerms(terms).slice(1);
}

/** The first synonyms, to stand beside a name. */
export function previewOf({ terms }: Entry): string {
  const shown = synonymsOf({ terms: terms.slice(0, 1 + MOST_PREVIEWED) });
  return shortened([...shown, ...(terms.length > 1 + MOST_PREVIEWED ? ['…'] : [])].join(' · '));
}

export function caseModeOf({ family, info }: Dataset): string {
  if (info.ignoreCase || family === 'compartments') return 'ignores case';
  return family === 'flowables' ? 'ignores case from 4 characters on' : 'case-sensitive';
}
