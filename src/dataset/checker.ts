import type { Entry } from '../formats/block';
import { forEach, type Work } from '../formats/work';
import type { Dataset } from './dataset';
import type { Finding, Severity } from './problem';
import { RULES } from './rules';
import type { Remark, Rule } from './rules/rule';

/** Beyond this many, findings are worked out again whenever they are wanted: they take more memory than their entries. */
const MOST_KEPT = 100_000;

/**
 * Runs a dataset's rules. What a rule finds in one entry alone is kept until that entry changes; what depends
 * on other entries is worked out when it is asked for, from the few entries that the rule suspects.
 */
export class Checker {
  readonly rules: readonly Rule[];
  private readonly termRules: readonly Rule[];
  private readonly entryRules: readonly Rule[];
  private readonly relationalRules: readonly Rule[];
  /** One test that clears most terms of all term rules at once. */
  private readonly anyTrigger: RegExp;
  private readonly acceptedKeys: ReadonlyMap<string, ReadonlySet<string>>;
  private readonly kept = new Map<Entry, Finding[] | undefined>();
  private keptFindings = 0;
  private readonly watched: ReadonlyMap<Rule, Set<Entry>>;

  constructor(private readonly dataset: Dataset) {
    this.rules = RULES.filter((rule) => this.levelOf(rule) !== 'off' && (rule.appliesTo?.(dataset) ?? true));
    this.termRules = this.rules.filter((rule) => rule.term);
    this.entryRules = this.rules.filter((rule) => rule.checkEntry && !rule.suspects && !rule.watches);
    this.relationalRules = this.rules.filter(
      (rule) => rule.suspects !== undefined || rule.watches !== undefined,
    );
    this.watched = new Map(this.rules.flatMap((rule) => (rule.watches ? [[rule, new Set()]] : [])));
    this.anyTrigger = new RegExp(this.termRules.map((rule) => rule.term!.trigger.source).join('|'));
    this.acceptedKeys = new Map(
      [...dataset.source.config.accept].map(([rule, terms]) => [
        rule,
        new Set(terms.map(dataset.policy.keyOf)),
      ]),
    );
  }

  severityOf(rule: Rule): Severity {
    return this.levelOf(rule) as Severity;
  }

  accepts(rule: Rule, term: string): boolean {
    return this.acceptedKeys.get(rule.name)?.has(this.dataset.policy.keyOf(term)) ?? false;
  }

  check(entry: Entry): void {
    for (const [rule, entries] of this.watched) if (rule.watches!(entry)) entries.add(entry);
    const findings = this.examine(entry);
    if (findings.length === 0) return;
    const isKept = this.keptFindings < MOST_KEPT;
    if (isKept) this.keptFindings += findings.length;
    this.kept.set(entry, isKept ? findings : undefined);
  }

  private examine(entry: Entry): Finding[] {
    const findings: Finding[] = [];
    const { terms } = entry;
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at]!;
      // An unreadable name stands in the terms as an empty one, and has been reported as a fault.
      if (!this.anyTrigger.test(term) || (at === 0 && term === '' && entry.faults.length > 0)) continue;
      for (const rule of this.termRules) {
        const message = rule.term!.check(term);
        if (message !== undefined) this.note(findings, rule, entry, { at, message });
      }
    }
    for (const rule of this.entryRules) this.run(findings, rule, entry);
    return findings;
  }

  forget(entry: Entry): void {
    this.keptFindings -= this.kept.get(entry)?.length ?? 0;
    this.kept.delete(entry);
    for (const entries of this.watched.values()) entries.delete(entry);
  }

  /** The entries that have a finding of their own, without regard to any other entry. */
  flaggedEntries(): Iterable<Entry> {
    return this.kept.keys();
  }

  ownFindingsOf(entry: Entry): readonly Finding[] {
    return this.kept.get(entry) ?? (this.kept.has(entry) ? this.examine(entry) : []);
  }

  findingsOf(entry: Entry): Finding[] {
    const findings = [...this.ownFindingsOf(entry)];
    for (const rule of this.relationalRules) this.run(findings, rule, entry);
    return findings;
  }

  *visitFindings(visit: (finding: Finding) => void): Work {
    yield* forEach(this.kept.keys(), (entry) => this.ownFindingsOf(entry).forEach(visit));
    for (const rule of this.relationalRules) {
      if (rule.prepare) yield* rule.prepare(this.dataset);
      const seen = new Set<Entry>();
      yield* forEach(this.watched.get(rule) ?? rule.suspects!(this.dataset), (entry) => {
        const findings: Finding[] = [];
        if (!seen.has(entry)) this.run(findings, rule, entry);
        seen.add(entry);
        findings.forEach(visit);
      });
    }
  }

  private levelOf(rule: Rule): Severity | 'off' {
    return this.dataset.source.levelOf(rule.name, rule.severity);
  }

  private run(findings: Finding[], rule: Rule, entry: Entry): void {
    const remarks = rule.checkEntry!(entry, this.dataset);
    if (remarks) for (const remark of remarks) this.note(findings, rule, entry, remark);
  }

  private note(findings: Finding[], rule: Rule, entry: Entry, remark: Remark): void {
    const { message } = remark;
    const { term, start, end } =
      'at' in remark
        ? {
            term: entry.terms[remark.at]!,
            start: entry.termOffsets[2 * remark.at]!,
            end: entry.termOffsets[2 * remark.at + 1]!,
          }
        : remark;
    if (!this.accepts(rule, term)) findings.push({ rule, entry, term, start, end, message });
  }
}
