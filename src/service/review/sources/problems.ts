import { ensure } from '../../../base/collections';
import { done, forEach, type Work } from '../../../base/work';
import { currentProblemsOf } from '../../../engine/check/current-problems';
import { problemsAt } from '../../../engine/check/problems';
import type { Source } from '../../../engine/dataset/source';
import { nameOf } from '../../../model/item';
import { type Problem, SEVERITIES } from '../../../model/problem';
import { sharedTerm } from '../../../rules/list/shared-term';
import { filesInConflict, hunksIn } from '../../../versions/conflicted-text';
import type { Case, CaseSource, Details, Group } from '../case';
import { conflictDetails, rivalsIn } from './conflict';
import { problemDetails } from './problem';

/** More problems than any one place has. */
const MOST_AT_A_PLACE = 50;

/** A case for each problem, grouped by rule. The reports of one shared term are one case, and a hint asks for no decision. */
export function problemCases(): CaseSource {
  return {
    *cases(source) {
      const cases: Case[] = [];
      const groups = new Map<string, Group>();
      const conflicts = new Set<string>();
      // With both sides in it, a file has problems that neither has.
      const unmerged = new Set([...filesInConflict(source)].filter(({ text }) => hunksIn(text).length > 0));
      yield* forEach(yield* currentProblemsOf(source), (problem) => {
        if (problem.fault.isHint || unmerged.has(problem.file)) return;
        const id = caseIdOf(source, problem);
        if (conflicts.has(id)) return;
        if (problem.rule === sharedTerm.name) conflicts.add(id);
        const group = ensure(groups, problem.rule, () => groupOf(problem));
        cases.push(new ProblemCase(id, group, source, problem));
      });
      return cases;
    },
  };
}

export function caseIdOf(source: Source, { rule, block, entry, term, message }: Problem): string {
  const dataset = source.datasetOf(block);
  const subject =
    rule === sharedTerm.name && dataset && term !== undefined
      ? dataset.policy.keyOf(term)
      : `${entry ? nameOf(entry) : ''}\n${term ?? message}`;
  return `${rule}\n${dataset?.info.list ?? ''}\n${subject}`;
}

function groupOf({ rule, severity }: Problem): Group {
  const isConflict = rule === sharedTerm.name;
  return {
    id: rule,
    title: titleOfRule(rule),
    icon: severity === 'error' || severity === 'warning' ? severity : 'info',
    rank: 10 * (SEVERITIES.indexOf(severity) + 1) - Number(isConflict),
  };
}

class ProblemCase implements Case {
  constructor(
    readonly id: string,
    readonly group: Group,
    private readonly source: Source,
    private readonly problem: Problem,
  ) {}

  get label(): string {
    const { term, message } = this.problem;
    return term?.trim() ? term : message;
  }

  get note(): string {
    const { entry, term } = this.problem;
    const rivals = rivalsIn(this.source, this.problem)?.owners.slice(0, 3) ?? (entry ? [entry] : []);
    const names = rivals.map(nameOf);
    return names.length === 1 && names[0] === term?.trim() ? '' : names.join(' · ');
  }

  examine(typed?: string): Work<Details> {
    const rivals = rivalsIn(this.source, this.problem);
    return done(
      rivals ? conflictDetails(rivals, this.problem) : problemDetails(this.source, this.problem, typed),
    );
  }

  stillStands(): boolean {
    const { source, problem } = this;
    return problemsAt(source, problem.file.path, problem, MOST_AT_A_PLACE).some(
      ({ block, entry, rule, message }) =>
        block === problem.block &&
        entry === problem.entry &&
        rule === problem.rule &&
        message === problem.message,
    );
  }
}

/** What the problems of a rule are called, where its name does not read as words. */
const TITLES: Readonly<Record<string, string>> = {
  syntax: 'Syntax errors',
  shape: 'Malformed items',
  encoding: 'Unreadable bytes',
  thesaurus: 'Overlapping items',
  'invalid-json': 'Invalid JSON',
  'bare-term': 'Terms that need quotes',
  'shared-term': 'Conflicts',
  'case-clash': 'Keys that differ in case',
  'second-cas': 'Several CAS numbers',
  'second-id': 'Several ids',
  'parent-cycle': 'Parents in a circle',
  'untrimmed-term': 'Spaces around terms',
  'cas-format': 'Oddly written CAS numbers',
  'cas-check-digit': 'Wrong check digits',
  'not-a-cas-number': 'Not CAS numbers',
  'cas-as-date': 'CAS numbers as dates',
  'split-term': 'Names cut in two',
  'unit-as-term': 'Units as synonyms',
  'cas-not-name': 'Not named by CAS number',
  'formula-format': 'Oddly written formulas',
  'formula-mismatch': 'Formulas unlike their names',
  'garbled-text': 'Garbled text',
  'mixed-script': 'Mixed alphabets',
  'term-as-date': 'Terms as dates',
};

/** `Duplicate terms` for `duplicate-term`. */
function titleOfRule(rule: string): string {
  return TITLES[rule] ?? `${rule.charAt(0).toUpperCase()}${rule.slice(1).replaceAll('-', ' ')}s`;
}
