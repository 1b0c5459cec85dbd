/** Which problems of a dataset its team has accepted, and how a further one is put on record. */
import { addTo, ensure } from '../../base/collections';
import { parentPath, pathWithin, resolvePath } from '../../base/paths';
import { canonicalCas } from '../../model/cas';
import { ownersOf } from '../../model/catalog';
import type { Acceptance, Config } from '../../model/config';
import { nameOf } from '../../model/item';
import { isCalled, titleOf } from '../../model/list-info';
import type { Entry } from '../../model/record';
import type { Dataset } from '../dataset/dataset';
import { pathsOf } from '../project/location';

/** An item is still known when one of two terms has gone, and the configuration stays easy to read. */
const TERMS_AN_ITEM = 2;

/** An acceptance as the configuration has it. */
export type WrittenAcceptance = Readonly<Record<string, string | (string | string[])[]>>;

export class Acceptances {
  /** By rule, and then by the key of their term. */
  private readonly byRule = new Map<string, Map<string, Acceptance[]>>();

  constructor(private readonly dataset: Dataset) {
    for (const [rule, acceptances] of dataset.config.accept)
      for (const acceptance of acceptances.filter((one) => isFor(dataset, one)))
        addTo(
          ensure(this.byRule, rule, () => new Map<string, Acceptance[]>()),
          dataset.policy.keyOf(acceptance.term),
          acceptance,
        );
  }

  /** Those that accept a rule's report of a term in an item. */
  covering(rule: string, term: string, entry: Entry): Acceptance[] {
    const acceptances = this.byRule.get(rule)?.get(this.dataset.policy.keyOf(term));
    if (!acceptances) return [];
    const named = ensure(this.dataset.derived(this.namedItems), acceptances, () => this.find(acceptances));
    return acceptances.filter((one) => !one.items || named.get(entry) === one);
  }

  /** Filled on demand, and dropped at each edit. */
  private readonly namedItems = (): Map<readonly Acceptance[], Map<Entry, Acceptance>> => new Map();

  /** Each item that was looked at stands for one entry, so a copy of it or a part split from it is not covered. */
  private find(acceptances: readonly Acceptance[]): Map<Entry, Acceptance> {
    const { dataset } = this;
    const { keyOf } = dataset.policy;
    const key = keyOf(acceptances[0]!.term);
    const owners = new Set(dataset.ownersOfKey(key));
    const isBare = (terms: readonly string[]): boolean => terms.every((term) => keyOf(term) === key);
    const items = acceptances.flatMap((acceptance) =>
      (acceptance.items ?? []).map((terms) => ({ acceptance, terms })),
    );
    const named = new Map<Entry, Acceptance>();
    // An item that had no other term is known only by having this one for its name, so it chooses last.
    for (const { acceptance, terms } of items.sort((a, b) => +isBare(a.terms) - +isBare(b.terms))) {
      const holders = terms.flatMap((term) => dataset.ownersOfKey(keyOf(term)));
      const candidates = holders.filter(
        (entry) => !named.has(entry) && (!isBare(terms) || keyOf(nameOf(entry)) === key),
      );
      const likeness = (entry: Entry): number =>
        (owners.has(entry) ? terms.length : 0) +
        terms.filter((term) => entry.terms.some((own) => keyOf(own) === keyOf(term))).length;
      const [best] = candidates.sort((a, b) => likeness(b) - likeness(a));
      if (best) named.set(best, acceptance);
    }
    return named;
  }
}

/** Whether it names this dataset, or none. */
export function isFor({ source, info }: Dataset, { file, list }: Acceptance): boolean {
  return (
    (file === undefined || pathsOf(source).includes(acceptedPath(source.config, file))) &&
    (list === undefined || isCalled(info, list))
  );
}

export function acceptedPath(config: Config, file: string): string {
  return resolvePath(parentPath(config.file!.path), file);
}

/** `folder` is that of the configuration. */
export function writtenAcceptance(
  dataset: Dataset,
  term: string,
  entries: readonly Entry[],
  folder: string,
): WrittenAcceptance {
  const { source, info } = dataset;
  const items = entries.map((entry) => {
    const terms = tellingTermsOf(dataset, entry, term);
    return terms.length > 1 ? terms : (terms[0] ?? term.trim());
  });
  // A rule whose terms a search engine erases cannot be looked up, and so cannot be named.
  const canBeFound = entries.every(({ terms }) => terms.some((own) => dataset.policy.keyOf(own) !== ''));
  const file = source.path === folder ? '.' : pathWithin(folder, source.path);
  return {
    term: term.trim(),
    ...(canBeFound && { items }),
    ...(file !== undefined && { file }),
    ...(source.infos.length > 1 && { list: titleOf(info) }),
  };
}

/** Best are terms that no other item has, and of those the name and then a CAS number, which outlasts names. */
function tellingTermsOf(dataset: Dataset, entry: Entry, accepted: string): string[] {
  const { keyOf } = dataset.policy;
  const seen = new Set(['', keyOf(accepted)]);
  const rankOf = (term: string): number =>
    ownersOf(dataset, term).length > 1 ? 3 : term === entry.terms[0] ? 0 : canonicalCas(term) ? 1 : 2;
  return entry.terms
    .filter((term) => !seen.has(keyOf(term)) && seen.add(keyOf(term)))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, TERMS_AN_ITEM)
    .map((term) => term.trim());
}
