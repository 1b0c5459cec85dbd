import { encodingNamed, UNKNOWN_ENCODING } from '../../base/encodings';
import { count } from '../../base/wording';
import { finish } from '../../base/work';
import { ProblemLocator } from '../../engine/check/problem-locator';
import { concerns, problemsOf } from '../../engine/check/problems';
import type { Dataset } from '../../engine/dataset/dataset';
import { selfPairsOf } from '../../engine/edit/actions/rename';
import { refuseUnreadText } from '../../engine/edit/convert';
import { chooseList } from '../../engine/project/open';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import { claimantsOf } from '../../model/catalog';
import { effectsOf, hasEffects, hasSeveralTargets } from '../../model/effects';
import { InconsistencyError } from '../../model/errors';
import { FileError } from '../../model/files';
import { nameOf } from '../../model/item';
import type { Policy } from '../../model/policy';
import type { Problem } from '../../model/problem';
import { exactKey } from '../../model/terms';
import { openPath } from '../../node/open-path';
import { Compartments } from '../lists/compartments';
import { Flowables, type FlowablesOptions } from '../lists/flowables';
import { type ListClass, SynList } from '../lists/syn-list';
import { SynonymDict } from '../lists/synonym-dict';
import { rememberCopy } from './stored-copy';

export interface LoadOptions<List = SynList> extends Omit<FlowablesOptions, 'ignoreCase'> {
  /** Which list, in a file with several. */
  readonly list?: string;
  /** Of files that are not UTF-8 and have no byte-order mark, such as `windows1252`. Saving keeps it. */
  readonly encoding?: string;
  /** With `false`, a dataset with errors is used as the command line uses it: a term that items share is ambiguous. */
  readonly strict?: boolean;
  /** The class to make, such as `Flowables` or a subclass of your own. By default, the file's kind decides. */
  readonly as?: ListClass<List, FlowablesOptions>;
}

const CLASSES: readonly ListClass<SynList, FlowablesOptions>[] = [
  SynList,
  SynonymDict,
  Flowables,
  Compartments,
];

/** Reads a file or a directory. Rejects a dataset with errors, naming the first, unless `strict` is false. */
export async function load<List extends SynList = SynList>(
  path: string,
  options: LoadOptions<List> = {},
): Promise<List> {
  const { as, casAsName, multipleCas, sharedCas, strict = true } = options;
  const nameKey = as && ownNameKey(as);
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  if (encoding === undefined && options.encoding !== undefined) throw new FileError(path, UNKNOWN_ENCODING);
  const source = await openPath(path, {
    settings: { nameKey, casAsName, multipleCas, sharedCas },
    reading: { isDeclared: as !== undefined, encoding },
  });
  const isOwnKind = source.datasets.some(({ info }) => info.kind === as?.kind);
  const dataset = chooseList(source, options.list ?? (isOwnKind ? as?.kind : undefined));
  const errors = finish(problemsOf(source)).filter(
    (problem) => problem.severity === 'error' && (!problem.entry || concerns(dataset, problem)),
  );
  // In the wrong encoding, even the part that could be read is garbled.
  if (strict || [...source.files()].some(({ path }) => source.storageOf(path)?.fault)) {
    refuseErrors(errors);
    refuseUnreadText(dataset);
  }

  const entries = [...dataset.refs()].filter((entry) => nameOf(entry) !== '');
  const list = new (as ?? classFor(dataset))({
    ignoreCase: dataset.info.ignoreCase,
    casAsName: dataset.policy.casAsName,
    // With no errors, a second number is one that the configuration has accepted, or the list's habit.
    multipleCas: source.config.multipleCas || entries.some(({ terms }) => casNumbersOf(terms).length > 1),
    sharedCas: source.config.sharedCas,
  });
  if (list.store.policy.family !== dataset.family) {
    throw new FileError(
      source.path,
      `it holds ${dataset.info.kind}, which ${list.kind} would compare differently.`,
    );
  }
  list.store.policy = { ...list.store.policy, casLength: dataset.policy.casLength };
  const isFolded = hasEffects(dataset) && !dataset.info.analysis;
  list.store.policy = isFolded
    ? foldingAsEngine(list.store.policy, dataset)
    : tellingSharedApart(list.store.policy, dataset, errors.length > 0);
  try {
    list.restore(entries.map((entry) => dataset.itemOf(entry)));
  } catch (error) {
    throw error instanceof InconsistencyError
      ? new InconsistencyError(`${source.path}: ${error.message}`)
      : error;
  }
  for (const ref of entries)
    if (selfPairsOf({ ref, term: ref.terms[0]! }).length > 0) list.store.sources.add(ref.terms[0]!);
  if (hasEffects(dataset)) {
    list.store.engineKeyOf = dataset.policy.keyOf;
    const effects = effectsOf(dataset);
    for (const [index, entry] of entries.entries()) {
      const givesWay = hasSeveralTargets(entry) || entry.records.every((record) => effects.isRepeat(record));
      if (givesWay) list.store.secondary.add(index);
    }
  }
  rememberCopy(list, source, dataset);
  return list as List;
}

/** A subclass's name key takes the place of the configuration's. The usual one does not. */
export function ownNameKey({ nameKey }: { readonly nameKey: string }): string | undefined {
  return nameKey === SynList.nameKey ? undefined : nameKey;
}

function refuseErrors(errors: readonly Problem[]): void {
  const [first] = errors;
  if (!first) return;
  const locator = new ProblemLocator();
  const { line, column } = locator.placeOf(first);
  const more = errors.length > 1 ? ` "synlist check" lists all ${count(errors.length)} errors.` : '';
  throw new InconsistencyError(`${first.file.path}:${line}:${column}: ${locator.messageOf(first)}${more}`);
}

function classFor({ info, source }: Dataset): ListClass<SynList, FlowablesOptions> {
  const { nameKey } = source.config;
  const known = CLASSES.find(({ kind }) => kind === info.kind);
  if (known?.nameKey === nameKey) return known;
  return class extends ((known ?? SynList) as typeof SynList) {
    static override kind = info.kind;
    static override nameKey = nameKey;
  };
}

/**
 * Among items that share a key, as `Tris` and `TRIS` may, the spelling decides, as it does in the file. A term that they
 * spell alike stays shared, and a lookup of it is ambiguous.
 */
function tellingApartBySpelling(
  policy: Policy,
  dataset: Dataset,
  isShared: (key: string) => boolean,
): Policy {
  const keyOf = (term: string): string => {
    const key = policy.keyOf(term);
    return isShared(key) ? exactKey(term) : key;
  };
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { terms } of new Set(dataset.entriesThatShare()))
    for (const key of new Set(terms.map(keyOf))) (seen.has(key) ? repeated : seen).add(key);
  return { ...policy, keyOf, mayShare: (term) => repeated.has(keyOf(term)) || policy.mayShare(term) };
}

/** Terms are compared as the engine does. */
function foldingAsEngine(policy: Policy, dataset: Dataset): Policy {
  const shared = new Set(dataset.sharedKeys().keys());
  return tellingApartBySpelling({ ...policy, keyOf: dataset.policy.keyOf }, dataset, (key) =>
    shared.has(key),
  );
}

/** With no errors, the terms that items share are those that a team has accepted, or those of a list that may overlap. */
function tellingSharedApart(policy: Policy, dataset: Dataset, hasErrors: boolean): Policy {
  const terms = [...new Set(dataset.entriesThatShare())].flatMap((entry) => entry.terms);
  const shared = new Set(terms.filter((term) => claimantsOf(dataset, term).length > 1).map(policy.keyOf));
  if (shared.size === 0) return policy;
  if (hasErrors || dataset.info.mayOverlap || hasEffects(dataset)) {
    const mayShare = (term: string): boolean => policy.mayShare(term) || shared.has(policy.keyOf(term));
    return { ...policy, mayShare };
  }
  // Zeros before a CAS number tell no substances apart.
  return tellingApartBySpelling(policy, dataset, (key) => shared.has(key) && canonicalCas(key) === undefined);
}
