import { canonicalCas, casNumbersOf } from '../../../model/cas';
import type { EntryChange } from '../../../model/change';
import { respellInPlace } from '../../../model/effects';
import { type Item, respelled } from '../../../model/item';
import type { Problem } from '../../../model/problem';
import { type Entry, isRecord } from '../../../model/record';
import type { Rule, Safety } from '../../../model/rule';
import { checkerOf } from '../../check/checker';
import type { Dataset } from '../../dataset/dataset';

/** Applies to one item after another the fixes that need no choice. */
export class AutoFixer {
  /** How many problems the fixes so far have dealt with. */
  fixedCount = 0;
  /** Keys that earlier respellings in this run have brought into being. */
  private readonly claimed = new Map<string, Entry>();

  constructor(
    private readonly dataset: Dataset,
    private readonly unsafe: boolean,
    private readonly rules: readonly Rule[],
  ) {}

  fixItem(entry: Entry, problems: readonly Problem[]): Item {
    const checker = checkerOf(this.dataset);
    const replacements = this.respellingsFor(entry, problems);
    this.fixedCount += problems.filter(({ term = '' }) => replacements.has(term)).length;

    let item =
      replacements.size > 0
        ? respelled(this.dataset.itemOf(entry), replacements)
        : this.dataset.itemOf(entry);
    for (const rule of this.rules) {
      const { tidying } = rule;
      if (!tidying) continue;
      // A respelling can give a rule something new to say, so it is asked again about the item as it now is.
      const terms = this.objectionsOf(rule, { ...item, records: entry.records });
      const reported = new Set(
        terms.filter(
          (term) => this.allows(tidying.safetyFor(term)) && !checker.accepts(rule.name, term, entry),
        ),
      );
      const tidied = reported.size > 0 ? tidying.apply(item, reported) : item;
      if (tidied !== item) this.fixedCount += problems.filter((problem) => problem.rule === rule.name).length;
      item = tidied;
    }
    return item;
  }

  /** The same for a search engine's list. A new spelling is safe there only if the engine sees no difference. */
  fixInPlace(entry: Entry, problems: readonly Problem[]): EntryChange[] {
    const analyzer = this.dataset.policy.analyzer!;
    const replacements = this.respellingsFor(entry, problems);
    // A record whose terms all came to be one would be cut down to that term, and so do nothing.
    const isFragile = new Set(entry.terms.map((term) => analyzer.formOf(term))).size === 1;
    for (const [from, to] of replacements)
      if (!this.unsafe && (isFragile || analyzer.formOf(from) !== analyzer.formOf(to)))
        replacements.delete(from);
    this.fixedCount += problems.filter(({ term = '' }) => replacements.has(term)).length;
    return replacements.size > 0 ? respellInPlace(entry, (term) => replacements.get(term)) : [];
  }

  /** The changes of the fixes that do something else than edit the item's terms. */
  otherFixes(entry: Entry, problems: readonly Problem[]): EntryChange[] {
    // A fix is for a term, however often that was reported in its record.
    const distinct = new Map(
      problems.map((one) => [`${one.rule} ${one.block.start} ${one.term ?? ''}`, one]),
    );
    return [...distinct.values()].flatMap((problem) => {
      const { block, term = '' } = problem;
      const fixes = isRecord(block)
        ? checkerOf(this.dataset).ruleOf(problem)?.fixes?.({ ref: entry, term }, this.dataset, block)
        : [];
      const changes = fixes?.find(({ safety }) => safety && this.allows(safety))?.changes() ?? [];
      if (changes.length > 0) this.fixedCount++;
      return changes;
    });
  }

  private respellingsFor(entry: Entry, problems: readonly Problem[]): Map<string, string> {
    const numbers = new Set(this.dataset.policy.multipleCas ? [] : casNumbersOf(entry.terms));
    const replacements = new Map<string, string>();
    for (const { term = '' } of problems) {
      const spelling = this.bestSpelling(entry, term, numbers);
      if (spelling !== term) replacements.set(term, spelling);
    }
    return replacements;
  }

  private objectionsOf(rule: Rule, entry: Entry): string[] {
    if (rule.scope === 'term') return entry.terms.filter((term) => rule.check(term, entry) !== undefined);
    const terms: string[] = [];
    rule.check(entry, (at) => terms.push(typeof at === 'number' ? entry.terms[at]! : at.term), this.dataset);
    return terms;
  }

  /** Passes a term through each rule in turn, so that one run mends a term with several faults. */
  private bestSpelling(entry: Entry, written: string, numbers: Set<string>): string {
    const checker = checkerOf(this.dataset);
    let term = written;
    for (const rule of this.rules) {
      if (
        rule.scope !== 'term' ||
        !rule.respellings ||
        rule.check(term, entry) === undefined ||
        checker.accepts(rule.name, written, entry)
      )
        continue;
      const [only, another] = rule.respellings(term, this.dataset);
      if (
        only &&
        !another &&
        this.allows(only.safety) &&
        this.claim(entry, term, only.spelling, numbers, written === entry.terms[0])
      )
        term = only.spelling;
    }
    return term;
  }

  /** Whether the new spelling brings no conflict. If so, it is this entry's from now on. */
  private claim(entry: Entry, from: string, to: string, numbers: Set<string>, isName: boolean): boolean {
    const { keyOf, multipleCas, mayShare } = this.dataset.policy;
    const key = keyOf(to);
    const owners = this.dataset.ownersOfKey(key);
    if (key === keyOf(from)) return this.unsafe || !this.decidesLookup(entry, from, to, owners);
    const isTaken =
      (owners.length > 0 && !owners.includes(entry)) || (this.claimed.get(key) ?? entry) !== entry;
    if (isTaken && (isName || !mayShare(to))) return false;
    const cas = multipleCas ? undefined : canonicalCas(to);
    if (cas !== undefined && numbers.size > 0 && !numbers.has(cas)) return false;
    if (cas !== undefined) numbers.add(cas);
    this.claimed.set(key, entry);
    return true;
  }

  /** Among items that share a key, a lookup goes by the spelling, so there a new one may change its answer. */
  private decidesLookup(entry: Entry, from: string, to: string, owners: readonly Entry[]): boolean {
    if (owners.length < 2 || this.dataset.policy.mayShare(to)) return false;
    if (from.trim() !== to) return true;
    return owners.some((owner) => owner !== entry && owner.terms.some((term) => term.trim() === to));
  }

  private allows(safety: Safety): boolean {
    return safety === 'safe' || this.unsafe;
  }
}
