/** The operations as scripts ask for them: by terms alone, with no cursor to pick among a shared term's owners. */
import { count, quote, quoteAll } from '../../../base/wording';
import { finish, forEach, type Work } from '../../../base/work';
import { CasCanonicalizer } from '../../../model/canonicalize-cas';
import {
  asLookedUp,
  type Catalog,
  type Change,
  locate,
  namesOf,
  ownerOf,
  ownersOf,
  type Place,
  placeIn,
} from '../../../model/catalog';
import type { EntryChange } from '../../../model/change';
import { inputsOf, reducesToName, targetsOf } from '../../../model/direction';
import { effectsOf, hasEffects } from '../../../model/effects';
import { ENGINES } from '../../../model/engines';
import {
  AmbiguousTermError,
  EssentialTermError,
  SynListError,
  UnknownTermError,
} from '../../../model/errors';
import { createItem, nameOf, withTerms } from '../../../model/item';
import * as operations from '../../../model/operations';
import type { Entry } from '../../../model/record';
import { ruleTextOf } from '../../../model/rule-text';
import { refuseToMergeBy } from '../../../model/shared-cas';
import { toTerm } from '../../../model/terms';
import type { Dataset } from '../../dataset/dataset';
import { addOneWay, choosesDirections, makeTwoWay, type OneWayOptions, refuseWrittenRule } from './one-way';
import { placeToRename, rename as renameAt } from './rename';

export interface OperationOptions extends operations.MergeOptions, operations.DetachOptions, OneWayOptions {
  /** The first term finds the others, and not the reverse. */
  readonly oneWay?: boolean;
  /** Make each CAS number its item's name, even where `casAsName` is off. */
  readonly asNames?: boolean;
  /** Remove the term's whole item. */
  readonly item?: boolean;
  /** Another term of the item that a shared term is removed from. */
  readonly from?: string;
}

export type Operation = (
  dataset: Dataset,
  terms: readonly string[],
  options: OperationOptions,
) => EntryChange[];

/** One shared term alone merges the items that share it, into the first. */
export const merge: Operation = (dataset, terms, options) => {
  expectTerms(terms, 1, Infinity);
  if (terms.length === 1) refuseToMergeBy(dataset, terms[0]!);
  const [dominant, ...others] =
    terms.length === 1 ? ownersOf(dataset, terms[0]!) : terms.map((term) => ownerOf(dataset, term));
  if (!dominant) throw new UnknownTermError(terms[0]!);
  return operations.merge(dataset, dominant, others, options);
};

export const detach: Operation = (dataset, terms, options) => {
  expectTerms(terms, 1);
  return operations.detach(dataset, locate(dataset, terms[0]!), options);
};

export const move: Operation = (dataset, terms, options) => {
  expectTerms(terms, 2);
  return operations.move(dataset, locate(dataset, terms[0]!), ownerOf(dataset, terms[1]!), options);
};

export const setName: Operation = (dataset, terms) => {
  expectTerms(terms, 1);
  return operations.setName(dataset, locate(dataset, terms[0]!));
};

export const rename: Operation = (dataset, terms) => {
  expectTerms(terms, 2);
  return finish(renameAt(dataset, placeToRename(dataset, terms[0]!), terms[1]!));
};

export const remove: Operation = (dataset, terms, options) => {
  expectTerms(terms, 1);
  const { ref, term } = placeToRemove(dataset, terms[0]!, options);
  if (options.item) return operations.removeItem(dataset, ref);
  if (!options.force) refuseToEmptySide(dataset, { ref, term }, 'Remove the whole rule');
  return operations.removeTerm(dataset, term, [ref]);
};

/** The next term would cross over and take its place. A rule of two terms simply goes. */
export function refuseToEmptySide(dataset: Dataset, { ref, term }: Place<Entry>, advice: string): void {
  const { info, policy } = dataset;
  if (!hasEffects(dataset) || reducesToName(info.direction) || ref.records.length > 1) return;
  const record = ref.records[0]!;
  const isTerm = (other: string): boolean => policy.keyOf(other) === policy.keyOf(term);
  if (record.terms.filter((other) => !isTerm(other)).length < 2) return;
  if ([inputsOf(record, info), targetsOf(record, info)].some((side) => side.every(isTerm)))
    throw new EssentialTermError(
      `Without ${quote(term.trim())}, the rule ${quote(ruleTextOf(record, info))} would have nothing on one side. ${advice}, or rename the term.`,
    );
}

function placeToRemove(dataset: Dataset, term: string, { from }: OperationOptions): Place<Entry> {
  const owners = ownersOf(dataset, term);
  if (from === undefined || owners.length === 0) return locate(dataset, term);
  const [owner, ...others] = ownersOf(dataset, from).filter((entry) => owners.includes(entry));
  if (!owner) throw new SynListError(`No item has both ${quoteAll([term, from])}.`);
  if (others.length > 0) throw new AmbiguousTermError(from, namesOf(dataset, [owner, ...others]));
  return placeIn(dataset, owner, term);
}

/** A sentence for someone who removes a term that other items have too. */
export function ownersLeftBy(
  dataset: Dataset,
  [term]: readonly string[],
  options: OperationOptions,
): string | undefined {
  const place = placeToRemove(dataset, term!, options);
  const others = ownersOf(dataset, term!).filter((owner) => owner !== place.ref);
  return others.length > 0
    ? `${quote(term!.trim())} is still a term of ${quoteAll(namesOf(dataset, others))}.`
    : undefined;
}

export const add: Operation = (dataset, terms, options) => {
  if (!options.force) for (const term of terms) refuseWrittenRule(dataset, term);
  const isOneWay = options.oneWay === true || options.replace === true;
  expectTerms(terms, isOneWay ? 2 : 1, Infinity);
  if (isOneWay) return addOneWay(dataset, terms[0]!, terms.slice(1), options);
  return addSynonyms(dataset, terms, directionsOf(dataset));
};

/** What adding synonyms must know of an engine's rules, which items alone do not tell. */
export interface Directions {
  /** Whether a term is no more than a target of entries that are named by their input. */
  isOnlyFound(term: string): boolean;
  /** Whether a term is a chatbot's value that would match only as one of its own synonyms. */
  isUnmatchedValue(term: string): boolean;
}

export function directionsOf(dataset: Dataset): Directions {
  const { info, policy } = dataset;
  return {
    isOnlyFound: (term) => isOnlyFound(dataset, term),
    isUnmatchedValue: (term) =>
      info.engine !== undefined &&
      ENGINES[info.engine].resolvesValues === true &&
      effectsOf(dataset).recordsFor(policy.keyOf(term)).length === 0,
  };
}

/** Makes the terms synonyms, in the item that one of them has or in a new one. */
export function addSynonyms<Ref>(
  catalog: Catalog<Ref>,
  terms: readonly string[],
  directions?: Directions,
): Change<Ref>[] {
  if (!directions || terms.length === 1) return operations.addSynonyms(catalog, terms);
  const { policy } = catalog;
  const others = terms.filter((term) => !directions.isOnlyFound(term));
  const to = operations.soleOwner(catalog, others);
  const item = to === undefined ? undefined : catalog.itemOf(to);
  const isValue = (term: string): boolean => policy.keyOf(term) === policy.keyOf(nameOf(item!));
  if (item && terms.some((term) => isValue(term) && directions.isUnmatchedValue(term))) {
    const grown = [...item.terms, nameOf(item), ...operations.unknownTerms(catalog, terms, to)];
    return [operations.update(to!, { terms: grown, attributes: item.attributes, value: item.value })];
  }
  if (others.length === terms.length) return operations.addSynonyms(catalog, terms);
  // To join an entry that only finds a term would widen the search for its input, which nobody has asked for.
  if (!item) return [{ type: 'create', item: createItem(terms.map(toTerm), policy) }];
  const arriving = terms.map(toTerm).filter((term) => !ownersOf(catalog, term).includes(to!));
  return arriving.length > 0 ? [operations.update(to!, withTerms(item, arriving, policy))] : [];
}

/** A sentence for someone who adds synonyms to a rule that is one-way, and stays so. */
export function directionLeftBy(
  dataset: Dataset,
  terms: readonly string[],
  options: OperationOptions,
): string | undefined {
  if (options.oneWay || options.replace || !choosesDirections(dataset)) return undefined;
  const entry = operations.soleOwner(
    dataset,
    terms.filter((term) => !isOnlyFound(dataset, term)),
  );
  if (!entry || effectsOf(dataset).isTwoWay(entry) || reducesToName(dataset.info.direction)) return undefined;
  return `The rule of ${quote(nameOf(entry))} is one-way. To have each of its terms find every other, make the rule two-way.`;
}

function isOnlyFound(dataset: Dataset, term: string): boolean {
  if (!hasEffects(dataset)) return false;
  const owners = ownersOf(dataset, term);
  return (
    owners.length > 0 &&
    owners.every(({ records }) => (records[0]!.direction ?? dataset.info.direction)?.first === 'inputs') &&
    effectsOf(dataset).recordsFor(dataset.policy.keyOf(term)).length === 0
  );
}

/** The rule is the one that has all the terms. Of several, it is the one that applies to the first. */
export const twoWay: Operation = (dataset, terms) => {
  expectTerms(terms, 1, Infinity);
  const [first, ...others] = terms.map((term) => {
    const owners = ownersOf(dataset, term);
    if (owners.length === 0) throw new UnknownTermError(term);
    return owners;
  });
  const entries = first!.filter((entry) => others.every((owners) => owners.includes(entry)));
  if (entries.length === 0) throw new SynListError(`No rule has all of ${quoteAll(terms)}.`);
  if (entries.length === 1 || !hasEffects(dataset)) return makeTwoWay(dataset, entries[0]!);
  const effects = effectsOf(dataset);
  const oneWay = entries.filter((entry) => !effects.isTwoWay(entry));
  const applying = new Set(effects.recordsFor(dataset.policy.keyOf(terms[0]!)).map(({ entry }) => entry));
  const applied = oneWay.filter((entry) => applying.has(entry));
  const [entry, another] = applied.length > 0 ? applied : oneWay;
  if (another) throw new AmbiguousTermError(terms[0]!, oneWay.map(nameOf));
  return entry ? makeTwoWay(dataset, entry) : [];
};

/** No terms means the whole dataset. */
export const canonicalizeCas: Operation = (dataset, terms, options) =>
  finish(canonicalizing(dataset, terms, options));

export function canonicalizing(
  dataset: Dataset,
  terms: readonly string[],
  { asNames = false }: OperationOptions,
): Work<Change<Entry>[]> {
  expectFlowables(dataset);
  return canonicalizeEntries(dataset, entriesOrAll(dataset, terms), asNames || dataset.policy.casAsName);
}

export function entriesOrAll(dataset: Dataset, terms: readonly string[]): Iterable<Entry> {
  return terms.length > 0
    ? new Set(terms.map((term) => ownerOf(dataset, asLookedUp(dataset, term))))
    : dataset.refs();
}

export function* canonicalizeEntries(
  dataset: Dataset,
  entries: Iterable<Entry>,
  asNames: boolean,
): Work<Change<Entry>[]> {
  const changes: Change<Entry>[] = [];
  const canonicalizer = new CasCanonicalizer(dataset, asNames);
  yield* forEach(entries, (entry) => changes.push(...canonicalizer.changesFor(entry)));
  return changes;
}

/** A sentence on what canonicalizing would have to leave in the entries, and why. */
export function* casLeftIn(dataset: Dataset, entries: Iterable<Entry>): Work<string | undefined> {
  const canonicalizer = new CasCanonicalizer(dataset, false);
  yield* forEach(entries, (entry) => canonicalizer.changesFor(entry));
  return canonicalizer.describeLeft();
}

export function expectFlowables({ family }: Dataset): void {
  if (family !== 'flowables') throw new SynListError('Only a Flowables dataset has CAS numbers.');
}

export function expectTerms({ length }: readonly string[], least: number, most = least): void {
  if (length >= least && length <= most) return;
  throw new SynListError(
    `This takes ${most > least ? 'at least ' : ''}${count(least, 'term')}, not ${count(length)}.`,
  );
}
