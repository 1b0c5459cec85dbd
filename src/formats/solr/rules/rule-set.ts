import { addTo, ensure } from '../../../base/collections';
import type { Analyzer } from '../../../model/analysis/analyzer';
import type { List } from '../../../model/list';
import type { Entry, FileRecord } from '../../../model/record';
import { hasSeveralTargets, inputsOf, targetsOf } from '../../../model/search-rule';

/** What the engine does with a term, by all the rules together. */
export interface Effect {
  /** The rules that apply to it, in the order of the file. */
  readonly rules: readonly FileRecord[];
  /** What it becomes, by key. Its own key is among them if it is expanded, and not if it is replaced. */
  readonly targets: ReadonlyMap<string, string>;
}

/** An entry is replaced when it is edited, so what is known of it holds for as long as its analyzer does. */
interface EntryFacts {
  readonly firstBySignature: WeakMap<Entry, Map<string, FileRecord>>;
  readonly rulesByInput: WeakMap<Entry, Map<string, FileRecord[]>>;
}

const factsByAnalyzer = new WeakMap<Analyzer, EntryFacts>();

export function holdsRules({ policy }: List): boolean {
  return policy.analyzer !== undefined;
}

export function ruleSetOf(list: List): RuleSet {
  return list.derived(createRuleSet);
}

function createRuleSet(list: List): RuleSet {
  return new RuleSet(list, list.policy.analyzer!);
}

/** The rules of a list as the engine takes them together. It works out only what it is asked, until the next edit. */
export class RuleSet {
  private readonly facts: EntryFacts;
  private readonly rulesByKey = new Map<string, FileRecord[]>();
  private readonly effects = new Map<string, Effect>();
  private readonly owners = new Map<string, Entry[]>();
  private readonly originals = new Map<FileRecord, FileRecord>();

  constructor(
    private readonly list: List,
    private readonly analyzer: Analyzer,
  ) {
    if (!factsByAnalyzer.has(analyzer))
      factsByAnalyzer.set(analyzer, { firstBySignature: new WeakMap(), rulesByInput: new WeakMap() });
    this.facts = factsByAnalyzer.get(analyzer)!;
  }

  /** The rules that apply to a key. */
  rulesFor(key: string): readonly FileRecord[] {
    return ensure(this.rulesByKey, key, () =>
      this.list.ownersOfKey(key).flatMap((owner) => this.ownRulesFor(key, owner)),
    );
  }

  effectOn(key: string): Effect {
    return ensure(this.effects, key, () => {
      const rules = this.rulesFor(key);
      const targets = new Map<string, string>();
      for (const rule of rules)
        for (const term of targetsOf(rule)) ensure(targets, this.list.policy.keyOf(term), () => term);
      return { rules, targets };
    });
  }

  /** Whether other terms take the place of the key, so that it is no longer searched for. */
  isReplaced(key: string): boolean {
    const rules = this.rulesFor(key);
    // Equivalent terms always keep themselves, and a term may stand in very many such rules.
    if (rules.length === 0 || rules.some(({ targets }) => targets === undefined)) return false;
    return !this.effectOn(key).targets.has(key);
  }

  /** The entries that have a key, but for those that only repeat others. */
  ownersOf(key: string): readonly Entry[] {
    return ensure(this.owners, key, () => this.withoutRepeats(this.list.ownersOfKey(key)));
  }

  /** A repeat adds nothing, and a rule with several targets gives way to one that says what a term means. */
  foremostOf(owners: readonly Entry[]): readonly Entry[] {
    const distinct = this.withoutRepeats(owners);
    const items = distinct.filter((entry) => !hasSeveralTargets(entry));
    return items.length > 0 ? items : distinct;
  }

  isRepeat(rule: FileRecord): boolean {
    return this.originalOf(rule) !== rule;
  }

  /** The first rule that says the same, in any order of its terms. It may be the rule itself. */
  originalOf(rule: FileRecord): FileRecord {
    return ensure(this.originals, rule, () => this.firstWith(rule, false));
  }

  /** Whether an earlier rule says the same under `expand=false` too, where the first of equivalent terms replaces all. */
  isExactRepeat(rule: FileRecord): boolean {
    return this.firstWith(rule, true) !== rule;
  }

  private withoutRepeats(entries: readonly Entry[]): Entry[] {
    return entries.filter(({ records }) => records.some((rule) => !this.isRepeat(rule)));
  }

  private firstWith(rule: FileRecord, isExact: boolean): FileRecord {
    const candidates = this.ownersOfRarestTerm(rule);
    if (candidates.length === 1 && rule.entry.records.length === 1) return rule;
    const signature = this.signaturesOf(rule)[isExact ? 1 : 0];
    for (const candidate of candidates) {
      const first = this.signaturesIn(candidate).get(signature);
      if (first) return first;
    }
    return rule;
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
    return remembered(this.facts.firstBySignature, entry, (firsts) => {
      for (const rule of entry.records)
        for (const signature of this.signaturesOf(rule)) ensure(firsts, signature, () => rule);
    });
  }

  private signaturesOf(rule: FileRecord): [inAnyOrder: string, exact: string] {
    const formOf = (term: string): string => this.analyzer.formOf(term);
    const side = (terms: readonly string[]): string => JSON.stringify([...new Set(terms.map(formOf))].sort());
    // A lone term does nothing, where the same term twice maps to itself.
    const inputs = rule.terms.length > 1 ? side(inputsOf(rule)) : `lone ${side(rule.terms)}`;
    if (rule.targets === undefined) return [inputs, `${inputs} ${formOf(rule.terms[0]!)}`];
    const signature = inputs + side(targetsOf(rule));
    return [signature, signature];
  }

  private ownRulesFor(key: string, entry: Entry): readonly FileRecord[] {
    if (entry.records[0]!.targets === undefined) return entry.records;
    const byInput = remembered(this.facts.rulesByInput, entry, (rules) => {
      for (const rule of entry.records)
        for (const input of new Set(inputsOf(rule).map(this.list.policy.keyOf))) addTo(rules, input, rule);
    });
    return byInput.get(key) ?? [];
  }
}

function remembered<Value>(
  known: WeakMap<Entry, Map<string, Value>>,
  entry: Entry,
  fill: (values: Map<string, Value>) => void,
): Map<string, Value> {
  let values = known.get(entry);
  if (!values) {
    known.set(entry, (values = new Map<string, Value>()));
    fill(values);
  }
  return values;
}
