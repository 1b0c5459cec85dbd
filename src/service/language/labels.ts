import { printable } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { nameOf } from '../../model/item';
import type { ListInfo } from '../../model/list-info';
import type { Entry } from '../../model/record';
import { describeRule, oneWayRulesOf } from '../../model/rule-text';
import { tidyTerms } from '../../model/terms';

const LONGEST_LABEL = 120;
const LONGEST_SIDE = 60;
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

/** An item's one-way rules on one line, or the empty string. A long side is cut, so that the arrow stays in sight. */
export function directionOf(entry: Entry, info: ListInfo): string {
  const side = (terms: readonly string[]): string =>
    shortened(terms.slice(0, LONGEST_SIDE).join(', '), LONGEST_SIDE);
  const rules = oneWayRulesOf(entry, info).slice(0, MOST_PREVIEWED);
  return rules.map((rule) => describeRule(rule, side)).join('; ');
}

/** To stand beside a name: the rule if it is one-way, and else the first synonyms. */
export function previewOf(entry: Entry, info: ListInfo): string {
  return directionOf(entry, info) || firstSynonymsOf(entry);
}

function firstSynonymsOf({ terms }: Entry): string {
  const shown = synonymsOf({ terms: terms.slice(0, 1 + MOST_PREVIEWED) });
  return shortened([...shown, ...(terms.length > 1 + MOST_PREVIEWED ? ['…'] : [])].join(' · '));
}

export function caseModeOf({ family, info }: Dataset): string {
  if (info.ignoreCase || family === 'compartments') return 'ignores case';
  return family === 'flowables' ? 'ignores case from 4 characters on' : 'case-sensitive';
}
