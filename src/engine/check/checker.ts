import { addTo, ensure } from '../../base/collections';
import { finish, forEach, type Work } from '../../base/work';
import { type Block, compareBlocks } from '../../model/block';
import { writtenCas } from '../../model/cas';
import { ownersOf } from '../../model/catalog';
import type { Acceptance } from '../../model/config';
import { compareEntries, firstRecordOf, originOf } from '../../model/entry';
import type { MappingRow } from '../../model/mapping';
import type { Policy } from '../../model/policy';
import { Problem, type Severity } from '../../model/problem';
import { type Entry, termIn } from '../../model/record';
import type { ItemRule, ListRule, Report, Rule, RuleOverride, TermRule } from '../../model/rule';
import { RULES } from '../../rules';
import type { Dataset } from '../dataset/dataset';
import { Acceptances } from './acceptances';

/** Beyond this many, problems are worked out again whenever they are wanted: they take more memory than their entries. */
const MOST_KEPT = 100_000;

const checkers = new WeakMap<Dataset, Checker>();

/** A dataset is checked only once someone asks, and from then on only where it changes. */
export function checkerOf(dataset: Dataset): Checker {
  let checker = checkers.get(dataset);
  if (checker?.policy !== dataset.policy) checkers.set(dataset, (checker = new Checker(dataset)));
  return checker;
}

/** Runs a dataset's rules. */
export class Checker {
  readonly policy: Policy;
  /** Those that apply and are not turned off, each with its severity. */
  readonly rules = new Map<Rule, Severity>();
  /** Those that the last full check had a use for. */
  usedAcceptances: ReadonlySet<Acceptance> | undefined;
  private readonly termRules: readonly TermRule[];
  private readonly itemRules: readonly ItemRule[];
  private readonly listRules: readonly ListRule[];
  /** One test that clears most terms of all term rules at once. */
  private readonly anyTrigger: RegExp;
  private readonly acceptances: Acceptances;
  /** With those that are accepted, since that depends on other items too. */
  private readonly kept = new WeakMap<Entry, Problem[]>();
  private readonly rowsWithTarget = new WeakMap<Block, MappingRow | undefined>();
  private keptProblems = 0;

  constructor(private readonly dataset: Dataset) {
    const { info, policy, config } = dataset;
    this.policy = policy;
    const defaults = info.defaults?.rules;
    for (const rule of rulesFor(dataset)) {
      const level =
        config.rules.get(rule.name) ??
        (defaults === 'off' ? defaults : defaults?.[rule.name]) ??
        rule.severity;
      if (level !== 'off') this.rules.set(rule, level);
    }
    const rules = [...this.rules.keys()];
    this.termRules = rules.filter((rule) => rule.scope === 'term');
    this.itemRules = rules.filter((rule) => rule.scope === 'item');
    this.listRules = rules.filter((rule) => rule.scope === 'list');
    this.anyTrigger = new RegExp([...new Set(this.termRules.map(({ trigger }) => trigger.source))].join('|'));
    this.acceptances = new Acceptances(dataset);
  }

  /** `undefined` for what a reader has reported. */
  ruleOf({ entry, rule }: Problem): Rule | undefined {
    if (entry) for (const candidate of this.rules.keys()) if (candidate.name === rule) return candidate;
    return undefined;
  }

  accepts(rule: string, term: string, entry: Entry): boolean {
    return this.acceptances.covering(rule, term, entry).length > 0;
  }

  /** The items that accepting a problem is about: all that its rule reports the term in, or that share the term. */
  entriesToAccept(rule: Rule, term: string, entry: Entry): Entry[] {
    const { dataset, policy } = this;
    const owners = rule.scope === 'list' ? ownersOf(dataset, term) : [];
    const entries = owners.includes(entry)
      ? owners
      : ensure(dataset.derived(this.reportsByRule), rule, () => finish(this.reportsOf(rule))).get(
          policy.keyOf(term),
        );
    return [...new Set(entries)].filter((one) => !this.accepts(rule.name, term, one)).sort(compareEntries);
  }

  /** The entries that have a problem of their own, without regard to any other entry. */
  flaggedEntries(): Work<ReadonlySet<Entry>> {
    return this.dataset.select(this.isFlagged);
  }

  problemsOf(entry: Entry): Problem[] {
    const problems = this.ownProblemsOf(entry).map((problem) => this.explained(problem));
    for (const rule of this.listRules) this.run(rule, entry, problems);
    return problems.filter((problem) => this.acceptancesOf(problem).length === 0);
  }

  /** Of a mapping's row that is part of no item, since its sides are only alike. */
  problemsOfRow(block: Block): Problem[] {
    const { source } = this.dataset;
    const target = source.frame.has(block) ? source.format.mappingRowOf?.(block)?.target : undefined;
    const rows = (target && this.rowsOfNoItem().get(target.name)) ?? [];
    return this.problemsOfRows(rows).filter(
      (problem) => problem.block === block && this.acceptancesOf(problem).length === 0,
    );
  }

  /** The entries that fix-all may have something to do for. */
  *mendableEntries(): Work<Set<Entry>> {
    const entries = new Set(yield* this.flaggedEntries());
    for (const rule of this.listRules)
      if (rule.isMendable) yield* forEach(yield* rule.suspects(this.dataset), (entry) => entries.add(entry));
    return entries;
  }

  mendableProblemsOf(entry: Entry): Problem[] {
    const problems = [...this.ownProblemsOf(entry)];
    for (const rule of this.listRules) if (rule.isMendable) this.run(rule, entry, problems);
    return problems.filter((problem) => this.acceptancesOf(problem).length === 0);
  }

  *visitProblems(visit: (problem: Problem) => void): Work {
    const used = new Set<Acceptance>();
    yield* this.visitReports(this.listRules, (problem) => {
      const acceptances = this.acceptancesOf(problem);
      for (const acceptance of acceptances) used.add(acceptance);
      if (acceptances.length === 0) visit(this.explained(problem));
    });
    this.usedAcceptances = used;
  }

  /** Accepted or not. */
  private *visitReports(listRules: readonly ListRule[], visit: (problem: Problem) => void): Work {
    yield* forEach(yield* this.flaggedEntries(), (entry) => this.ownProblemsOf(entry).forEach(visit));
    yield* forEach(this.rowsOfNoItem().values(), (rows) => this.problemsOfRows(rows).forEach(visit));
    for (const rule of listRules) {
      const seen = new Set<Entry>();
      yield* forEach(yield* rule.suspects(this.dataset), (entry) => {
        if (seen.has(entry)) return;
        seen.add(entry);
        this.run(rule, entry, []).forEach(visit);
      });
    }
  }

  /** By their target. */
  private rowsOfNoItem(): Map<string, MappingRow[]> {
    const { source, info } = this.dataset;
    const byTarget = new Map<string, MappingRow[]>();
    for (const block of info.mapping ? [...source.frame].sort(compareBlocks) : []) {
      if (!this.rowsWithTarget.has(block)) {
        const row = source.format.mappingRowOf?.(block);
        this.rowsWithTarget.set(block, row?.target && row);
      }
      const row = this.rowsWithTarget.get(block);
      if (row) addTo(byTarget, row.target!.name, row);
    }
    return byTarget;
  }

  private problemsOfRows(rows: readonly MappingRow[]): Problem[] {
    const problems: Problem[] = [];
    for (const rule of this.itemRules) {
      rule.rows?.check(
        rows,
        ({ block }, place, message) =>
          problems.push(new Problem(block, { rule: rule.name, ...place, message }, this.rules.get(rule)!)),
        this.dataset,
      );
    }
    return problems;
  }

  /** Filled on demand, since a review may accept thousands of problems at once. */
  private readonly reportsByRule = (): Map<Rule, Map<string, Entry[]>> => new Map();

  /** The entries that a rule objects to, by the key of the term. */
  private *reportsOf(rule: Rule): Work<Map<string, Entry[]>> {
    const byKey = new Map<string, Entry[]>();
    yield* this.visitReports(rule.scope === 'list' ? [rule] : [], ({ rule: name, term = '', entry }) => {
      if (name === rule.name && entry) addTo(byKey, this.policy.keyOf(term), entry);
    });
    return byKey;
  }

  private acceptancesOf({ rule, term = '', entry }: Problem): Acceptance[] {
    return this.acceptances.covering(rule, term, entry!);
  }

  private ownProblemsOf(entry: Entry): readonly Problem[] {
    return this.kept.get(entry) ?? this.examine(entry);
  }

  private readonly isFlagged = (entry: Entry): boolean => {
    const problems = this.examine(entry);
    if (problems.length === 0) return false;
    if (this.keptProblems < MOST_KEPT) this.kept.set(entry, problems);
    this.keptProblems += problems.length;
    return true;
  };

  /** Its loops count, since until V8 has optimized it, which is most of a short check, iterators are slow. */
  private examine(entry: Entry): Problem[] {
    const problems: Problem[] = [];
    // One reporter serves all rules in turn: making one for each would take longer than most of them do.
    let rule: Rule;
    const report: Report = (...finding) => this.note(rule, entry, problems, ...finding);
    const { terms } = entry;
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at]!;
      if (writtenCas(term, this.policy.casLength) === term || !this.anyTrigger.test(term)) continue;
      // An unreadable name stands in the terms as an empty one, and its reader has reported it.
      if (at === 0 && term === '' && firstRecordOf(entry).faults.length > 0) continue;
      for (rule of this.termRules) {
        const message = rule.check(term, entry);
        if (message !== undefined) report(at, message);
      }
    }
    for (let at = 0; at < this.itemRules.length; at++) {
      rule = this.itemRules[at]!;
      rule.check(entry, report, this.dataset);
    }
    return problems;
  }

  private run(rule: ListRule, entry: Entry, problems: Problem[]): Problem[] {
    rule.check(entry, (...finding) => this.note(rule, entry, problems, ...finding), this.dataset);
    return problems;
  }

  private note(
    rule: Rule,
    entry: Entry,
    problems: Problem[],
    ...[at, message, rival]: Parameters<Report>
  ): void {
    const { record, start, end, term } = typeof at === 'number' ? termIn(...originOf(entry, at)) : at;
    const isHint = rule.isHint && !this.dataset.config.rules.has(rule.name);
    const fault = { rule: rule.name, start, end, message, term, isHint };
    problems.push(new Problem(record, fault, isHint ? 'info' : this.rules.get(rule)!, entry, rival));
  }

  private explained(problem: Problem): Problem {
    const { block, fault, severity, entry, rival, term = '' } = problem;
    const more = entry && this.ruleOf(problem)?.explain?.({ ref: entry, term }, this.dataset);
    return more
      ? new Problem(block, { ...fault, message: `${fault.message} ${more}` }, severity, entry, rival)
      : problem;
  }
}

/** The general rules that apply, then those of the list's format, each as the list's habits leave it. */
function rulesFor(dataset: Dataset): Rule[] {
  const applies = (rule: Rule | RuleOverride): boolean => rule.appliesTo?.(dataset) ?? true;
  const own = dataset.source.format.rules.filter(applies);
  return [
    ...RULES.filter((rule) => applies(rule) && !own.some(({ name }) => name === rule.name)),
    ...own.map((rule) =>
      'override' in rule ? rule.override(RULES.find(({ name }) => name === rule.name)!) : rule,
    ),
  ].map((rule) => {
    for (const [habit, manner] of dataset.habits)
      if (habit.rule === rule.name && habit.adapt) return habit.adapt(rule, manner);
    return rule;
  });
}
