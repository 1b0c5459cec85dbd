import { quote } from '../base/wording';
import type { Place } from './catalog';
import { inputsOf, targetsOf } from './direction';
import { hasEffects, respellingsOf } from './effects';
import type { List } from './list';
import { removeTerm } from './operations';
import type { Entry, FileRecord } from './record';
import type { Fix } from './rule';

/** The fix that takes a synonym out of its item. A name is to be corrected instead, so it has none. */
export function removalOf({ ref, term }: Place<Entry>, list: List, record: FileRecord): Fix[] {
  if (hasEffects(list)) return term === record.terms[0] ? [] : [removalFromRule({ ref, term }, record)];
  if (term === ref.terms[0]) return [];
  return [{ title: `Remove ${quote(term.trim())}`, changes: () => removeTerm(list, term, [ref]) }];
}

/** Takes a term out of a search engine's record. One that would do nothing without it goes as a whole. */
export function removalFromRule({ ref, term }: Place<Entry>, record: FileRecord): Fix {
  const left = (side: readonly string[]): string[] => side.filter((other) => other !== term);
  const canSpare =
    new Set(left(record.terms)).size > 1 &&
    left(inputsOf(record)).length > 0 &&
    left(targetsOf(record)).length > 0;
  return canSpare
    ? {
        title: `Remove ${quote(term)}`,
        changes: () => respellingsOf(ref, record, (other) => (other === term ? [] : undefined)),
      }
    : { title: 'Remove the rule', changes: () => [{ type: 'drop', ref, record }] };
}
