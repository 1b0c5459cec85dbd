import { count, quote } from '../../../base/wording';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { ownersOf, placeIn } from '../../../model/catalog';
import { compareEntries, termSpan } from '../../../model/entry';
import { SynListError } from '../../../model/errors';
import { isFitForName, nameOf, spellingsOf, withoutTerms } from '../../../model/item';
import { removeTerm } from '../../../model/operations';
import type { Problem } from '../../../model/problem';
import type { Entry } from '../../../model/record';
import { sharedTerm } from '../../../rules/list/shared-term';
import { type Choice, type Details, letterOf, type ComparedItem } from '../case';
import { mergeChoices } from './merging';
import { acceptChoices } from './problem';

/** More would not fit side by side, and nothing is done to an item that the user has not seen. */
const MOST_COMPARED = 4;

interface Rivals {
  readonly source: Source;
  readonly dataset: Dataset;
  readonly term: string;
  readonly owners: readonly Entry[];
}

/** The items that share a term, if that is the problem. */
export function rivalsIn(source: Source, { rule, block, term }: Problem): Rivals | undefined {
  const dataset = rule === sharedTerm.name ? source.datasetOf(block) : undefined;
  if (!dataset || term === undefined) return undefined;
  const owners = ownersOf(dataset, term);
  return owners.length > 1 ? { source, dataset, term, owners } : undefined;
}

export function conflictDetails({ source, dataset, term, owners }: Rivals, problem: Problem): Details {
  const shown = owners.slice(0, MOST_COMPARED).sort(compareEntries);
  const rest = owners.length > shown.length ? ` Here are ${count(shown.length)}; the others follow.` : '';
  return {
    message: `This term refers to ${count(owners.length, 'item')}.${rest}`,
    dataset,
    compared: shown.map((entry) => comparedAt(entry, placeIn(dataset, entry, term).term)),
    choices: [
      ...mergeChoices(dataset, shown),
      ...shown.map((keeper) => keepChoice(dataset, term, shown, keeper)),
      ...acceptChoices(source, problem),
    ],
  };
}

export function comparedAt(entry: Entry, focus: string): ComparedItem {
  return { item: entry, focus, place: termSpan(entry, Math.max(entry.terms.indexOf(focus), 0)) };
}

function keepChoice(dataset: Dataset, term: string, entries: readonly Entry[], keeper: Entry): Choice {
  const letter = (entry: Entry): string => letterOf(entries.indexOf(entry));
  const others = entries.filter((entry) => entry !== keeper);
  const renamed = others.find((entry) => spellingsOf(entry, term, dataset.policy).includes(entry.terms[0]!));
  const newNameOf = (entry: Entry): string =>
    nameOf(withoutTerms(entry, spellingsOf(entry, term, dataset.policy)) ?? entry);
  const title = `Keep the term only in ${letter(keeper)}`;
  return {
    title,
    kind: title,
    caution:
      renamed && `It is the name of ${letter(renamed)}, which is then called ${quote(newNameOf(renamed))}.`,
    effect() {
      const emptied = others.find(
        (entry) => spellingsOf(entry, term, dataset.policy).length === entry.terms.length,
      );
      if (emptied) throw new SynListError(`${quote(term.trim())} is the only term of ${letter(emptied)}.`);
      const nameless = others.find((entry) => isFitForName(nameOf(entry)) && !isFitForName(newNameOf(entry)));
      if (nameless)
        throw new SynListError(
          `${letter(nameless)} would be called ${quote(newNameOf(nameless))}, which is no name. Give it another term first.`,
        );
      return { type: 'changes', dataset, changes: removeTerm(dataset, term, others) };
    },
  };
}
