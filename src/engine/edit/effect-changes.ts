/** Compares what a search engine makes of the touched terms, before and after a plan, with what the operation asked for. */
import { addTo, ensure } from '../../base/collections';
import { quote } from '../../base/wording';
import { forEach, isTimeToPause, type Work } from '../../base/work';
import type { EntryChange, RecordItem } from '../../model/change';
import { type DirectedTerms, inputsOf, reducesToName, targetsOf } from '../../model/direction';
import { effectsOf } from '../../model/effects';
import { ENGINES } from '../../model/engines';
import type { List } from '../../model/list';
import type { Entry, FileRecord } from '../../model/record';

/** That a search for one term finds another, or itself. Both are keys. */
type Link = readonly [from: string, to: string, scope?: string];

type Rule = DirectedTerms & Pick<FileRecord, 'scope'>;

/** An item that the operation writes. */
interface Result {
  readonly item: RecordItem;
  readonly keys: ReadonlySet<string>;
  /** The entry that it was, and those that are merged into it. */
  readonly sources: readonly Entry[];
}

export class EffectChanges {
  private readonly results: Result[] = [];
  private readonly spellings = new Map<string, string>();
  private readonly untouched = new Map<string, Links>();
  private readonly before: Links;
  private readonly after: Links;

  /** `old` are the records that `fresh` take the place of. */
  constructor(
    private readonly list: List,
    private readonly asked: readonly EntryChange[],
    private readonly old: ReadonlySet<FileRecord>,
    fresh: readonly FileRecord[],
  ) {
    this.before = new Links(list, [...old]);
    this.after = new Links(list, fresh);
  }

  /** Up to `most` effects that would change without having been asked to, each as a phrase in the future tense. */
  *unasked(most: number): Work<string[]> {
    yield* this.collectResults();
    if (this.results.length === 0) return [];
    const found = new Set<string>();
    let steps = 0;
    for (const phrase of this.comparisons()) {
      if (phrase !== undefined && found.add(phrase).size >= most) break;
      if (isTimeToPause(++steps)) yield;
    }
    return [...found];
  }

  /** Yields for each link that it looks at, so that a long comparison can pause. */
  private *comparisons(): Generator<string | undefined> {
    const sources = new Groups<Entry | undefined>();
    const results = new Groups<Result>();
    for (const result of this.results) {
      results.add(result, result.keys);
      for (const entry of result.sources) sources.add(entry, entry.terms.map(this.list.policy.keyOf));
    }
    for (const link of this.before) {
      const result = results.withBoth(link);
      // A term that comes to a rule's inputs is meant to be replaced like the others.
      const isArrival = link[0] === link[1] && !sources.has(result?.sources[0], link[0]);
      const isLost = result && !isArrival && !this.holdsAfter(link) && !this.isRetargeted(link, result);
      yield isLost ? this.describe(link, 'no longer') : undefined;
    }
    for (const link of this.after) {
      const isNew = sources.withBoth(link) && !this.heldBefore(link);
      const result = isNew ? results.withBoth(link) : undefined;
      const isInvented =
        result &&
        !result.item.direction &&
        (link[0] !== link[1] || this.isReordered(result)) &&
        !this.isRetargeted(link, result);
      yield isInvented ? this.describe(link, 'now') : undefined;
    }
    for (const result of this.results)
      for (const link of this.promisedBy(result))
        yield this.holdsAfter(link) ? undefined : this.describe(link, 'not');
  }

  private *collectResults(): Work {
    const { keyOf } = this.list.policy;
    const absorbed = new Map<Entry | undefined, Entry[]>();
    yield* forEach(
      this.asked,
      (change) => change.type === 'remove' && addTo(absorbed, change.heir, change.ref),
    );
    yield* forEach(this.asked, (change) => {
      if (change.type !== 'create' && change.type !== 'update') return;
      const { item } = change;
      const sources = change.type === 'update' ? [change.ref, ...(absorbed.get(change.ref) ?? [])] : [];
      for (const term of item.terms) ensure(this.spellings, keyOf(term), () => term.trim());
      this.results.push({ item, keys: new Set(item.terms.map(keyOf).filter(Boolean)), sources });
    });
  }

  /** An item has the direction that it asks for. Failing that, it is two-way unless it is made of one that was not. */
  private *promisedBy({ item: { terms, direction }, keys, sources }: Result): Generator<Link> {
    const { info, policy } = this.list;
    const scope = sources[0]?.records[0]!.scope;
    if (typeof direction === 'object') {
      for (const [from, to] of new Links(this.list, [{ terms, direction }])) yield [from, to, scope];
      return;
    }
    const name = policy.keyOf(terms[0]!);
    if (this.resolvesValues) {
      const had = new Set(sources.flatMap((entry) => entry.terms.map(policy.keyOf)));
      // A value that is respelled need not match, any more than it did before.
      if (sources.length > 0) had.add(name);
      if (keys.size > 1) for (const key of keys) if (!had.has(key)) yield [key, name];
      return;
    }
    // Terms that all become their name find each other too.
    const written = this.after.rulesWith(name);
    if (!direction && written.some((rule) => reducesToName(rule.direction ?? info.direction))) return;
    if (keys.size < 2 || !(direction || sources.every((entry) => effectsOf(this.list).isTwoWay(entry))))
      return;
    for (const from of keys) for (const to of keys) if (from !== to) yield [from, to, scope];
  }

  /**
   * In a list whose items all become their names, a merge asks for another name. So does any new name of a chatbot's
   * value. The term must then give that name.
   */
  private isRetargeted([from, , scope]: Link, { item, sources }: Result): boolean {
    const { info, policy } = this.list;
    const mayRename = this.resolvesValues || (sources.length > 1 && reducesToName(info.direction));
    return mayRename && this.holdsAfter([from, policy.keyOf(item.terms[0]!), scope]);
  }

  /** Whether it has the terms that it had. Otherwise a term that was replaced may be meant to be kept. */
  private isReordered({ keys, sources: [entry] }: Result): boolean {
    const had = new Set(entry?.terms.map(this.list.policy.keyOf));
    return had.size === keys.size && [...had].every((key) => keys.has(key));
  }

  private get resolvesValues(): boolean {
    const { engine } = this.list.info;
    return engine !== undefined && ENGINES[engine].resolvesValues === true;
  }

  private heldBefore(link: Link): boolean {
    return this.holds(link, this.before);
  }

  private holdsAfter(link: Link): boolean {
    return this.holds(link, this.after);
  }

  /** A search engine leaves a term as it is where no record applies to it. */
  private holds(link: Link, touched: Links): boolean {
    if (touched.has(link)) return true;
    const [from, to] = link;
    const untouched = this.untouchedFor(from);
    if (untouched.has(link)) return true;
    return from === to && !this.resolvesValues && !touched.applyTo(from) && !untouched.applyTo(from);
  }

  private untouchedFor(key: string): Links {
    const { list, old } = this;
    return ensure(
      this.untouched,
      key,
      () =>
        new Links(
          list,
          effectsOf(list)
            .recordsFor(key)
            .filter((record) => !old.has(record)),
        ),
    );
  }

  private describe([from, to, scope]: Link, change: 'no longer' | 'now' | 'not'): string {
    const spelled = (key: string): string => quote(this.spellings.get(key) ?? key);
    const [input, target] = [spelled(from), spelled(to)];
    const where = scope ? ` in the locale ${quote(scope)}` : '';
    if (this.resolvesValues) return `${input} would ${change} give the value ${target}`;
    return `a search for ${input}${where} would ${change} find ${from === to ? 'that term itself' : target}`;
  }
}

/** What some records make a search find. A record of n terms has n² links, so they are never listed in memory. */
class Links {
  private readonly byInput = new Map<
    string,
    { rule: Rule; targets: ReadonlySet<string>; keeps: boolean }[]
  >();
  private readonly byKey = new Map<string, Rule[]>();

  constructor({ info, policy: { keyOf } }: List, rules: readonly Rule[]) {
    for (const rule of rules) {
      const targets = new Set(targetsOf(rule, info).map(keyOf));
      const keeps = (rule.direction ?? info.direction)?.keepsInputs === true;
      for (const key of new Set(inputsOf(rule, info).map(keyOf)))
        addTo(this.byInput, key, { rule, targets, keeps });
      for (const term of rule.terms) addTo(this.byKey, keyOf(term), rule);
    }
  }

  *[Symbol.iterator](): Generator<Link> {
    for (const [from, applying] of this.byInput) {
      for (const { rule, targets } of applying) for (const to of targets) yield [from, to, rule.scope];
    }
  }

  has([from, to, scope]: Link): boolean {
    return (this.byInput.get(from) ?? []).some(
      ({ rule, targets, keeps }) => rule.scope === scope && (targets.has(to) || (keeps && from === to)),
    );
  }

  applyTo(key: string): boolean {
    return this.byInput.has(key);
  }

  rulesWith(key: string): readonly Rule[] {
    return this.byKey.get(key) ?? [];
  }
}

/** Finds the item that has both ends of a link. */
class Groups<Group> {
  private readonly byKey = new Map<string, Set<Group>>();

  add(group: Group, keys: Iterable<string>): void {
    for (const key of keys) ensure(this.byKey, key, () => new Set<Group>()).add(group);
  }

  has(group: Group, key: string): boolean {
    return this.byKey.get(key)?.has(group) === true;
  }

  withBoth([from, to]: Link): Group | undefined {
    for (const group of this.byKey.get(from) ?? []) if (this.has(group, to)) return group;
    return undefined;
  }
}
