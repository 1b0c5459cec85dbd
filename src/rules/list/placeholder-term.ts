import { quote } from '../../base/wording';
import { done } from '../../base/work';
import { hasEffects } from '../../model/effects';
import { withoutTerms } from '../../model/item';
import type { List } from '../../model/list';
import { isPlaceholderIn, meansPlaceholder, PLACEHOLDERS } from '../../model/placeholders';
import { type Entry, isPair } from '../../model/record';
import type { ListRule } from '../../model/rule';
import { removalOf } from '../../model/removal';
import { standsInForSharedTerm } from './stand-in';
import { isThesaurus } from './thesaurus';

const WORD = /^(?:none|null|nil|nan|undefined|NA)$/;

const NAME = 'placeholder-term';

const placeholderTerm: ListRule = {
  scope: 'list',
  name: NAME,
  severity: 'warning',
  isMendable: true,

  suspects: (list) =>
    done([...PLACEHOLDERS.keys()].flatMap((term) => list.ownersOfKey(list.policy.keyOf(term)))),
  check(entry, report, list) {
    for (const [at, term] of entry.terms.entries()) {
      if (!PLACEHOLDERS.has(term.trim()) || meansPlaceholder(entry)) continue;
      const said = `${quote(term.trim())} is a placeholder for a missing value`;
      if (at === 0 && joinsRows(entry))
        report(
          at,
          `${said}, but joins all the terms that are mapped to it. Give each its name, or remove it.`,
        );
      else if (isReportedAsPlaceholder(list, term))
        report(at, `${said}, but is read as a term. ${at === 0 ? 'Give the item a name' : 'Remove it'}.`);
    }
  },

  titleForAll: (amount) => `Remove all ${amount} placeholders`,
};

/** A search engine's records are edited term by term, and other items as a whole. */
export const PLACEHOLDER_TERM: readonly ListRule[] = [
  {
    ...placeholderTerm,
    appliesTo: hasEffects,
    fixes: (...where) => removalOf(...where).map((fix) => ({ ...fix, safety: 'unsafe' })),
  },
  {
    ...placeholderTerm,
    appliesTo: (list) => !hasEffects(list),
    tidying: {
      title: 'Remove the placeholder',
      safetyFor: () => 'unsafe',
      apply(item, placeholders) {
        const synonyms = [...placeholders].filter((term) => term !== item.terms[0]);
        return (synonyms.length > 0 ? withoutTerms(item, synonyms) : undefined) ?? item;
      },
    },
  },
];

export function isReportedAsPlaceholder(list: List, term: string): boolean {
  if (!isPlaceholderIn(list, term) || !standsInForSharedTerm(NAME, term, list)) return false;
  if (list.source.options.literal) return false;
  // Where terms are meant to overlap, a word is what it says.
  return !WORD.test(term.trim()) || !(hasEffects(list) || isThesaurus(list));
}

/** Whether several terms are mapped to a name that only a program writes. */
function joinsRows({ terms, records }: Entry): boolean {
  return records.length > 1 && isPair(records[0]!) && PLACEHOLDERS.get(terms[0]!.trim()) === 1;
}
