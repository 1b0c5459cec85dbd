/** A record as a rule of a search engine: `a, b` for terms that are equivalent, or `inputs => targets`. */
import type { TermChange } from './change';
import type { Entry, FileRecord, RecordContent } from './record';

export type RuleTerms = Pick<RecordContent, 'terms' | 'targets'>;

/** The terms that the rule applies to. */
export function inputsOf({ terms, targets }: RuleTerms): readonly string[] {
  return targets === undefined ? terms : terms.slice(targets);
}

/** The terms that it puts in their place. */
export function targetsOf({ terms, targets }: RuleTerms): readonly string[] {
  return targets === undefined ? terms : terms.slice(0, targets);
}

/** Such a rule is indexed and checked like an item, but says no such thing as that its terms mean the same. */
export function hasSeveralTargets({ records }: Entry): boolean {
  return (records[0]?.targets ?? 0) > 1;
}

/** The changes that put other spellings in the place of each term of a rule for which `respell` has any. */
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

/** The same in all the rules of an item. */
export function respellRules(entry: Entry, respell: (term: string) => string | undefined): TermChange[] {
  return entry.records.flatMap((record) =>
    respellingsOf(entry, record, (term) => {
      const spelling = respell(term);
      return spelling === undefined || spelling === term ? undefined : [spelling];
    }),
  );
}
