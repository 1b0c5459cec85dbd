/** What a search engine does with the terms of a list. A record makes its terms equivalent, or turns its inputs into its targets. */
import { addTo, ensure } from '../base/collections';
import { isLenient } from './analysis';
import { placeIn } from './catalog';
import type { TermChange } from './change';
import { inputsOf, targetsOf } from './direction';
import { type Engine, ENGINES } from './engines';
import { type Item, NO_ATTRIBUTES } from './item';
import type { List } from './list';
import type { Analyzer } from './policy';
import type { Entry, FileRecord } from './record';

/** Such a record is indexed and checked like an item, but does not say that its terms mean the same. */
export function hasSeveralTargets({ records }: Entry): boolean {
  const direction = records[0]?.direction;
  return direction?.first === 'targets' && direction.count > 1;
}

/** The changes that put other spellings in the place of each term of a record for which `respell` has any. */
export function respellingsOf(
  ref: Entry,
  record: FileRecord,
  respell: (term: string, at: number) => readonly string[] | undefined,
): TermChange[] {
  return record.terms.flatMap((term, at) => {
    const spellings = respell(term, at);
    return spellings ? { type: 'respell', ref, record, at, spellings } : [];
  });
}

/** The same in all the records of an item. Each term stays on its side. */
export function respellInPlace(entry: Entry, respell: (term: string) => string | undefined): TermChange[] {
  return entry.records.flatMap((record) =>
    respellingsOf(entry, record, (term) => {
      const spelling = respell(term);
      return spelling === undefined || spelling === term ? undefined : [spelling];
    }),
  );
}

/** What a search engine does with a term. At most one of the first two is present. */
export interface Effect {
  /** It is searched for no longer, and these are in its place. */
  readonly replacedBy?: readonly string[];
  /** These are searched for beside it. */
  readonly expandsTo?: readonly string[];
  /** The other terms that a one-way record turns into it. */
  readonly targetOf?: readonly string[];
}

const LABELS: Record<keyof Effect, string> = {
  replacedBy: 'is replaced by',
  expandsTo: 'expands to',
  targetOf: 'is the target of',
};

/** Each thing that there is to say, as the words that follow the term, and the terms that follow those. */
export function statementsOf(effect: Effect): [label: string, terms: readonly string[]][] {
  return (Object.keys(LABELS) as (keyof Effect)[]).flatMap((kind) =>
    effect[kind] ? [[LABELS[kind], effect[kind]]] : [],
  );
}

/** Whether the list is a search engine's, whose records may overlap and may have a direction. */
export function hasEffects({ policy }: List): boolean {
  return policy.analyzer !== undefined;
}

/** Only for a list that `hasEffects`. */
export function effectsOf(list: List): Effects {
  return list.derived(createEffects);
}

function createEffects(list: List): Effects {
  return new Effects(list, list.policy.analyzer!);
}

/** `undefined` in a list that is no search engine's. */
export function effectOf(list: List, term: string): Effect | undefined {
  if (!hasEffects(list)) return undefined;
  const { keyOf } = list.policy;
  const key = keyOf(term);
  const effects = effectsOf(list);
  const others = effects.otherTargetsOf(key);
  const sources = list
    .ownersOfKey(key)
    .flatMap(({ records }) => records)
    .filter((record) => record.direction ?? list.info.direction)
    .filter((record) => effects.taken(targetsOf(record, list.info)).some((target) => keyOf(target) === key))
    .flatMap((record) => effects.taken(inputsOf(record, list.info)))
    .filter((input) => keyOf(input) !== key)
    // Of two terms that find each other, it is enough to say that they do.
    .filter((input) => effects.isReplaced(key) || !effects.targetsOf(key).has(keyOf(input)));
  return {
    ...(others.length > 0 && (effects.isReplaced(key) ? { replacedBy: others } : { expandsTo: others })),
    ...(sources.length > 0 && { targetOf: [...new Set(sources)] }),
  };
}

/** An engine that limits the words of a token's synonyms takes them in alphabetical order, and drops the rest. */
function withinLimits({ longestRun = Infinity, limits }: Engine, key: string, targets: string[]): string[] {
  const tokens = key.split(' ').length;
  if (tokens > longestRun) return [];
  if (tokens > 1 || limits?.outputWords === undefined) return targets;
  let room = limits.outputWords;
  const taken = new Set<string>();
  for (const target of [...targets].sort().slice(0, limits.outputs)) {
    const words = target.split(' ').length;
    if (words > room) continue;
    room -= words;
    taken.add(target);
  }
  return targets.filter((target) => taken.has(target));
}

/** An entry is replaced when it is edited, so what is known of it holds for as long as its analyzer does. */
interface EntryFacts {
  readonly firstBySignature: WeakMap<Entry, Map<string, FileRecord>>;
  readonly recordsByInput: WeakMap<Entry, Map<string, FileRecord[]>>;
}

const factsByAnalyzer = new WeakMap<Analyzer, EntryFacts>();

/** The records of a list as the engine takes them together. It works out only what it is asked, until the next edit. */
export class Effects {
  private readonly facts: EntryFacts;
  private readonly isLenient: boolean;
  private readonly recordsByKey = new Map<string, FileRecord[]>();
  private readonly targetsByKey = new Map<string, ReadonlyMap<string, string>>();
  private readonly owners = new Map<string, Entry[]>();
  private readonly originals = new Map<FileRecord, FileRecord>();

  constructor(
    private readonly list: List,
    private readonly analyzer: Analyzer,
  ) {
    this.isLenient = list.info.analysis !== undefined && isLenient(list.info.analysis);
    this.facts = ensure(factsByAnalyzer, analyzer, () => ({
      firstBySignature: new WeakMap(),
      recordsByInput: new WeakMap(),
    }));
  }

  /** The records that apply to a key, in the order of the file. */
  recordsFor(key: string): readonly FileRecord[] {
    return ensure(this.recordsByKey, key, () =>
      this.list
        .ownersOfKey(key)
        .flatMap((owner) => this.ownRecordsFor(key, owner))
        .filter((record) => this.isTaken(record, key)),
    );
  }

  /** What a key becomes, by key. It is among them itself if it is expanded, and not if it is replaced. */
  targetsOf(key: string): ReadonlyMap<string, string> {
    return ensure(this.targetsByKey, key, () => {
      const { engine } = this.list.info;
      const records = this.recordsFor(key);
      return this.targetsIn(engine && ENGINES[engine].laterWins ? records.slice(-1) : records, key);
    });
  }

  /** The other terms that a query for the key finds: its targets, but for those that are past the engine's limits. */
  otherTargetsOf(key: string): string[] {
    const targets = this.targetsOf(key);
    const others = [...targets.keys()].filter((other) => other !== key);
    const { engine } = this.list.info;
    return (engine ? withinLimits(ENGINES[engine], key, others) : others).map((other) => targets.get(other)!);
  }

  /** Whether other terms take the place of the key, so that it is no longer searched for. */
  isReplaced(key: string): boolean {
    const records = this.recordsFor(key);
    // Equivalent terms always keep themselves, and a term may stand in very many such records.
    if (records.length === 0 || records.some((record) => this.hasNoDirection(record))) return false;
    return !this.targetsOf(key).has(key);
  }

  /** Whether an entry by itself has each of its terms find all of them, however it is written. */
  isTwoWay(entry: Entry): boolean {
    if (entry.records.every((record) => this.hasNoDirection(record))) return true;
    const keys = new Set(entry.terms.map(this.list.policy.keyOf));
    return [...keys].every((key) => this.targetsIn(this.ownRecordsFor(key, entry), key).size === keys.size);
  }

  /** Records may overlap, and none of several is more right than another. A term then stands for itself, with all that it becomes. */
  lookUp(term: string): Item | undefined {
    const key = this.list.policy.keyOf(term);
    const owners = this.ownersOf(key);
    const applying = new Set(this.recordsFor(key).map(({ entry }) => entry));
    const applied = owners.filter((entry) => applying.has(entry));
    const [owner, another] = applied.length > 0 ? applied : owners;
    if (!another) return owner;
    const name = placeIn(this.list, owner!, term).term;
    return { terms: [name, ...this.otherTargetsOf(key)], attributes: NO_ATTRIBUTES };
  }

  /** The entries that have a key, but for those that only repeat others. */
  ownersOf(key: string): readonly Entry[] {
    return ensure(this.owners, key, () => this.withoutRepeats(this.list.ownersOfKey(key)));
  }

  /** A repeat adds nothing, and a record with several targets gives way to one that says what a term means. */
  foremostOf(owners: readonly Entry[]): readonly Entry[] {
    const distinct = this.withoutRepeats(owners);
    const items = distinct.filter((entry) => !hasSeveralTargets(entry));
    return items.length > 0 ? items : distinct;
  }

  isRepeat(record: FileRecord): boolean {
    return this.originalOf(record) !== record;
  }

  /** The first record that says the same, in any order of its terms. It may be the record itself. */
  originalOf(record: FileRecord): FileRecord {
    return ensure(this.originals, record, () => this.firstWith(record, false));
  }

  /** Whether an earlier record says the same with the same term first, which an engine may put in the place of the others. */
  isExactRepeat(record: FileRecord): boolean {
    return this.firstWith(record, true) !== record;
  }

  private targetsIn(records: readonly FileRecord[], key: string): Map<string, string> {
    const { info, policy } = this.list;
    const targets = new Map<string, string>();
    for (const record of records) {
      if ((record.direction ?? info.direction)?.keepsInputs)
        ensure(targets, key, () => inputsOf(record, info).find((input) => policy.keyOf(input) === key)!);
      for (const term of this.taken(targetsOf(record, info))) ensure(targets, policy.keyOf(term), () => term);
    }
    return targets;
  }

  /** The terms, less those that a lenient engine drops. */
  taken(terms: readonly string[]): readonly string[] {
    return this.isLenient ? terms.filter((term) => !this.analyzer.drops?.(term)) : terms;
  }

  /** Whether the key and some target are left of the record. A term alone is no rule: it does not even keep itself. */
  private isTaken(record: FileRecord, key: string): boolean {
    if (this.hasNoDirection(record) && this.taken(record.terms).length < 2) return false;
    if (!this.isLenient) return true;
    const { info, policy } = this.list;
    const hasKey = this.taken(inputsOf(record, info)).some((input) => policy.keyOf(input) === key);
    return hasKey && this.taken(targetsOf(record, info)).length > 0;
  }

  private hasNoDirection({ direction = this.list.info.direction }: FileRecord): boolean {
    return direction === undefined;
  }

  private withoutRepeats(entries: readonly Entry[]): Entry[] {
    return entries.filter(({ records }) => records.some((record) => !this.isRepeat(record)));
  }

  private firstWith(record: FileRecord, isExact: boolean): FileRecord {
    const candidates = this.ownersOfRarestTerm(record);
    if (candidates.length === 1 && record.entry.records.length === 1) return record;
    const signature = this.signaturesOf(record)[isExact ? 1 : 0];
    for (const candidate of candidates) {
      const first = this.signaturesIn(candidate).get(signature);
      if (first) return first;
    }
    return record;
  }

  private ownersOfRarestTerm({ terms, entry }: FileRecord): readonly Entry[] {
    let rarest: readonly Entry[] | undefined;
    for (const term of terms) {
      const owners = this.list.ownersOfKey(this.list.policy.keyOf(term));
      if (owners.length === 1) return owners;
      if (owners.length > 0 && owners.length < (rarest?.length ?? Infinity)) rarest = owners;
    }
    return rarest ?? [entry];
  }

  private signaturesIn(entry: Entry): Map<string, FileRecord> {
    return ensure(this.facts.firstBySignature, entry, () => {
      const firsts = new Map<string, FileRecord>();
      for (const record of entry.records)
        for (const signature of this.signaturesOf(record)) ensure(firsts, signature, () => record);
      return firsts;
    });
  }

  private signaturesOf(record: FileRecord): [inAnyOrder: string, exact: string] {
    const formOf = (term: string): string => this.analyzer.formOf(term);
    const side = (terms: readonly string[]): string => JSON.stringify([...new Set(terms.map(formOf))].sort());
    // A lone term does nothing, where the same term twice maps to itself.
    const { info } = this.list;
    const { terms, scope = '', direction = info.direction } = record;
    const inputs = scope + (terms.length > 1 ? side(inputsOf(record, info)) : `lone ${side(terms)}`);
    if (!direction) return [inputs, `${inputs} ${formOf(record.terms[0]!)}`];
    const signature = inputs + (direction.keepsInputs ? '+' : '') + side(targetsOf(record, info));
    return [signature, signature];
  }

  private ownRecordsFor(key: string, entry: Entry): readonly FileRecord[] {
    if (entry.records.length === 1 && this.hasNoDirection(entry.records[0]!)) return entry.records;
    const byInput = ensure(this.facts.recordsByInput, entry, () => {
      const records = new Map<string, FileRecord[]>();
      for (const record of entry.records)
        for (const input of new Set(inputsOf(record, this.list.info).map(this.list.policy.keyOf)))
          addTo(records, input, record);
      return records;
    });
    return byInput.get(key) ?? [];
  }
}
