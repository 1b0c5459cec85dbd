import { addTo, ensure } from '../../../base/collections';
import { count, quote } from '../../../base/wording';
import { ownersOf } from '../../../model/catalog';
import { hasEffects } from '../../../model/effects';
import type { List } from '../../../model/list';
import { type FileRecord, termIn } from '../../../model/record';
import type { ItemRule } from '../../../model/rule';

/** Up to here, comparing every pair is quicker than building a map. */
const FEW_TERMS = 16;

/** In a line, it is the engine that says what is the same term, and a term may well stand once on each side. */
export const duplicateTerm: ItemRule = {
  scope: 'item',
  name: 'duplicate-term',
  severity: 'warning',
  appliesTo: hasEffects,

  check({ records }, report, list) {
    for (const record of records) {
      for (const [first, later] of repeatsIn(record, list) ?? []) {
        const [term, original] = [record.terms[later[0]!]!, record.terms[first]!];
        const times = later.length > 1 ? count(later.length + 1, 'time') : 'twice';
        report(
          termIn(record, later[0]!),
          term === original
            ? `${quote(term)} is listed ${times} in this rule.`
            : `To the search engine, ${quote(term)} is the same as ${quote(original)} in this rule.`,
        );
      }
    }
  },

  titleForAll: (amount) => `Remove the duplicates of all ${amount} terms`,
  fixes({ ref, term }, list, record) {
    const { positions, distinct, kept } = duplicatesIn(record, list);
    const doubles = positions.get(term)!;
    // Among items that share a term, a lookup goes by the spelling.
    const decidesLookup =
      doubles.some((at) => !kept.has(record.terms[at]!)) && ownersOf(list, term).length > 1;
    return [
      {
        title: doubles.length > 1 ? 'Remove the duplicates' : 'Remove the duplicate',
        // `a, a` keeps another line from taking `a` away, and `a` alone does not.
        safety: distinct <= 1 ? undefined : decidesLookup ? 'unsafe' : 'safe',
        changes: () => doubles.map((at) => ({ type: 'respell', ref, record, at, spellings: [] })),
      },
    ];
  },
};

/** For the position of each term that is repeated on its side, the positions of its repeats. */
function repeatsIn(
  { terms, direction }: FileRecord,
  { policy, info }: List,
): Map<number, number[]> | undefined {
  // A line that only its filter makes one-way is still written with one side.
  const secondSide = (direction ?? (info.analysis ? undefined : info.direction))?.count ?? 0;
  const forms = terms.map((term) => policy.analyzer!.formOf(term));
  const firsts = forms.length > FEW_TERMS ? new Map<string, number>() : undefined;
  let repeats: Map<number, number[]> | undefined;
  for (let at = 0; at < forms.length; at++) {
    if (at === secondSide) firsts?.clear();
    const form = forms[at]!;
    const first = firsts
      ? ensure(firsts, form, () => at)
      : forms.indexOf(form, at < secondSide ? 0 : secondSide);
    if (first < at) addTo((repeats ??= new Map<number, number[]>()), first, at);
  }
  return repeats;
}

interface Duplicates {
  /** By the term that is reported. */
  readonly positions: ReadonlyMap<string, readonly number[]>;
  /** How many terms the line has without them. */
  readonly distinct: number;
  /** The spellings that it still has then. */
  readonly kept: ReadonlySet<string>;
}

const knownDuplicates = (): Map<FileRecord, Duplicates> => new Map();

/** Fix-all asks once for each of them, and a generated line may have thousands. */
function duplicatesIn(record: FileRecord, list: List): Duplicates {
  return ensure(list.derived(knownDuplicates), record, () => {
    const positions = new Map<string, number[]>();
    for (const later of repeatsIn(record, list)?.values() ?? []) {
      for (const at of later) addTo(positions, record.terms[later[0]!]!, at);
    }
    const doubles = new Set([...positions.values()].flat());
    const kept = record.terms.filter((_, at) => !doubles.has(at));
    return { positions, distinct: kept.length, kept: new Set(kept) };
  });
}
