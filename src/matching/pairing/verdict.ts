/** Which target, if any, the evidence allows an item of another author's list to be paired with. */
import { quote, quoteAll } from '../../base/wording';
import { haveOtherAtoms } from '../../model/atoms';
import { canonicalCas } from '../../model/cas';
import { areQualifiedApart, ORIGIN, splitQualifier } from '../text/qualifiers';
import type { Link, Traits } from './evidence';
import type { Evidence, Pair } from './pairs';

/** What speaks for a target, or against it. */
export interface Candidate<To> extends Omit<Pair<never, To>, 'from' | 'by'> {
  /** `likeness` is a suggestion, which is never enough for a pair. */
  readonly by: Evidence | 'likeness';
  /** The number that both have, whatever else pairs them. */
  readonly cas?: string;
  /** Whether their formulas have the same atoms. Absent unless both have one that can be read. */
  readonly formula?: 'agrees' | 'differs';
}

export interface Decided<From, To> extends Candidate<To>, Pair<From, To> {
  readonly by: Evidence;
  /** The source is a sort of the target, as `Methane, fossil` is of `Methane`, so the two are no synonyms. */
  readonly dropsQualifier?: true;
}

export type Doubt =
  /** The name leads to one target, and the CAS number to another. */
  | 'name-or-cas'
  /** The target that it leads to has another CAS number. */
  | 'other-cas'
  | 'other-formula'
  | 'other-qualifier'
  /** Only a CAS number leads there, which items may share. */
  | 'shared-cas'
  | 'several-targets'
  /** Where pairs are one to one: another source fits the target as well, or better. */
  | 'several-sources'
  | 'taken'
  /** It has nothing in common with any target. Its candidates, if it has any, are suggestions. */
  | 'unknown';

export interface Undecided<From, To> {
  readonly from: From;
  readonly to?: undefined;
  readonly doubt: Doubt;
  /** A sentence for the user. */
  readonly reason: string;
  /** The likeliest first. */
  readonly candidates: readonly Candidate<To>[];
  /** All targets with one of its terms, where they are too many to be candidates. */
  readonly crowd?: readonly To[];
}

export type Verdict<From, To> = Decided<From, To> | Undecided<From, To>;

export function isDecided<From, To>(verdict: Verdict<From, To>): verdict is Decided<From, To> {
  return verdict.to !== undefined;
}

type Test = (link: Link<unknown>) => unknown;

const byId: Test = ({ id }) => id;
const byName: Test = ({ isNamesake, hasName }) => isNamesake && hasName;
const byCas: Test = ({ cas }) => cas;
const byNameAsSynonym: Test = ({ hasName }) => hasName === 'same';
const byVariantName: Test = ({ hasName }) => hasName;
const byTerm: Test = ({ term }) => term;
const byVariant: Test = ({ variant }) => variant;

const LATER_TESTS: ((link: Link<unknown>, source: Traits<unknown>) => unknown)[] = [
  (link, source) => !hasOtherCas(link, source),
  byNameAsSynonym,
  byVariantName,
  byTerm,
  byVariant,
  byCas,
  ({ target }, source) => formulaOf(source, target) === 'agrees',
];
/** Each chooses among the targets that those before it have left. */
const TESTS: typeof LATER_TESTS = [byId, byName, byCas, ...LATER_TESTS];
const TESTS_WITH_SHARED_CAS: typeof LATER_TESTS = [byId, byName, ...LATER_TESTS];

/** `links` has at least one. `isSharedCas` says that a number tells what an item is made of, and not which it is. */
export function verdictOn<From, To>(
  source: Traits<From>,
  links: readonly Link<To>[],
  isSharedCas: boolean,
): Verdict<From, To> {
  const compare = (a: Link<To>, b: Link<To>): number => {
    for (const test of isSharedCas ? TESTS_WITH_SHARED_CAS : TESTS)
      if (!test(a, source) !== !test(b, source)) return test(a, source) ? -1 : 1;
    return 0;
  };
  const ranked = links.length > 1 ? links.toSorted((a, b) => compare(a, b) || b.shared - a.shared) : links;
  const [best, next] = [ranked[0]!, ranked[1]];
  const { target } = best;
  const candidate = candidateOf(source, best, isSharedCas);
  const undecided = (doubt: Doubt, reason: string): Undecided<From, To> => ({
    from: source.ref,
    doubt,
    reason,
    candidates: ranked.map((link) => candidateOf(source, link, isSharedCas)),
  });
  const name = (link = best): string => quote(link.target.terms[0]!);

  // With the same id and the same name, another number is a correction.
  if (hasOtherCas(best, source) && !(best.id && best.hasName)) {
    const numbered = ranked.find(byCas);
    return numbered
      ? undecided(
          'name-or-cas',
          `Its ${best.id ? 'id' : 'name'} leads to ${name()}, but its CAS number to ${name(numbered)}.`,
        )
      : undecided(
          'other-cas',
          `It has the CAS number ${source.casNumbers[0]!}, but ${name()} has ${target.casNumbers[0]!}.`,
        );
  }
  if (isSharedCas && !best.id && !best.term && !best.variant)
    return undecided(
      'shared-cas',
      `It has only its CAS number in common with ${name()}, and different items may have the same number.`,
    );
  if (next && compare(best, next) === 0) {
    const rivals = ranked.filter((link) => compare(best, link) === 0).map((link) => link.target.terms[0]!);
    return undecided('several-targets', `${quoteAll(rivals)} fit equally well.`);
  }
  const { to, by, term, cas, formula } = candidate;
  const decided = { from: source.ref, to, by, term, cas, formula };
  if (best.id) return decided;
  if (candidate.formula === 'differs' && !(best.cas && best.hasName))
    return undecided(
      'other-formula',
      `It has the formula ${source.formula}, but ${name()} has ${target.formula}.`,
    );
  if (best.hasName) return decided;

  const named = ranked.find(byVariantName);
  if (named && best.cas)
    return undecided('name-or-cas', `Its name leads to ${name(named)}, but its CAS number to ${name()}.`);
  if (named)
    return undecided('several-targets', `Its name leads to ${name(named)}, but a synonym to ${name()}.`);
  const [own, other] = [wordingsOf(source), wordingsOf(target)];
  if (!areQualifiedApart(own, other)) return decided;
  return candidate.by === 'cas' && !areQualifiedApart([headingOf(own[0]!)], other)
    ? { ...decided, dropsQualifier: true }
    : undecided('other-qualifier', `Its name and ${name()} differ in a qualifier.`);
}

/** A few words on what pairs two items, for a report or a mapping's row. */
export function evidenceOf({ by, term, cas, formula, dropsQualifier }: Decided<unknown, unknown>): string {
  const words: Record<Evidence, string> = {
    id: 'same id',
    name: 'same name',
    cas: 'same CAS number',
    term: `shared synonym ${quote(term)}`,
    variant: `variant spelling of ${quote(term)}`,
    slip: `likely misspelling of ${quote(term)}`,
  };
  const remarks = [
    cas && by !== 'cas' && words.cas,
    formula && `formula ${formula}`,
    dropsQualifier && 'qualifier dropped',
  ];
  return [words[by], ...remarks].filter(Boolean).join(', ');
}

export function formulaOf(a: Traits<unknown>, b: Traits<unknown>): Candidate<unknown>['formula'] {
  const differ = a.formula === '' || b.formula === '' ? undefined : haveOtherAtoms(a.formula, b.formula);
  return differ === undefined ? undefined : differ ? 'differs' : 'agrees';
}

function hasOtherCas({ cas, target }: Link<unknown>, source: Traits<unknown>): boolean {
  return cas === undefined && source.casNumbers.length > 0 && target.casNumbers.length > 0;
}

function candidateOf<To>(
  source: Traits<unknown>,
  link: Link<To>,
  isSharedCas: boolean,
): Candidate<To> & { readonly by: Evidence } {
  const { id, cas, term, variant, target } = link;
  const found = (by: Evidence, shown: string): Candidate<To> & { by: Evidence } => ({
    to: target.ref,
    by,
    term: shown,
    cas,
    formula: formulaOf(source, target),
  });
  if (id) return found('id', id);
  if (byName(link)) return found('name', source.terms[0]!);
  if (cas && !(isSharedCas && (term ?? variant))) return found('cas', cas);
  return term ? found('term', term) : found('variant', variant!);
}

/** A name without its qualifier. A target with a qualifier of its own is still apart from it. */
function headingOf(name: string): string {
  return (splitQualifier(name)?.[0] ?? name).replace(ORIGIN, '').trim();
}

function wordingsOf({ terms }: Traits<unknown>): string[] {
  return terms.filter((term) => canonicalCas(term) === undefined);
}
