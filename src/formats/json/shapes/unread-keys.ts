/** The keys of records that have no role, although they look as if they held terms. */
import { ensure } from '../../../base/collections';
import { quote } from '../../../base/wording';
import { fits } from '../../../model/reading';
import { contentOf, type Field, foldLabel, meaningOf } from '../../columns';
import { type Guess, propose } from './evidence';
import { isLanguage } from './languages';
import type { ListSchema } from './schema';

const TERM_MEANINGS = new Set(['preferred', 'name', 'term', 'synonyms', 'synonym', 'cas']);
const TERM_LABEL =
  /^(?:(?:short|long|full|common|nick|scientific|display|local|native)(?:names?|form)|short|abbr(?:ev(?:iation)?)?s?|acronyms?|plurals?)$|synonym|alias/;

const MOST_REMEMBERED = 1000;
const verdicts = new Map<string, boolean>();

/** It is asked for each key of each record. */
export function isLabelOfTerms(label: string): boolean {
  if (verdicts.size >= MOST_REMEMBERED) verdicts.clear();
  return ensure(verdicts, label, () =>
    [label, withoutLanguage(label)].some(
      (one) => TERM_MEANINGS.has(meaningOf(one) ?? '') || TERM_LABEL.test(foldLabel(one)),
    ),
  );
}

/** As in `name_de` and `ko_variants`. */
function withoutLanguage(label: string): string {
  return label
    .split(/[_-]/)
    .filter((word) => !isLanguage(word))
    .join('_');
}

/** The guess that reads a key too, unless it has nothing but codes, classes, or terms that are `known` anyway. */
export function guessWithKey(
  schema: ListSchema,
  { label, values }: Field,
  known: ReadonlySet<string>,
  support: number,
): Guess | undefined {
  const content = contentOf(values);
  const example = values.flat().find((text) => text.trim() !== '' && !known.has(text));
  if (example === undefined || content === 'codes' || content === 'categories') return undefined;
  const role = content === 'cas' ? { casKey: label } : { synonymsKeys: [...schema.synonymsKeys, label] };
  return propose(
    { ...schema, ...role },
    { support, evidence: `${quote(label)} is not read, and holds ${quote(example)}` },
  );
}

/** The guess that takes the keys which records stand under for their names, if those are words that the records lack. */
export function guessWithOwnKeys(
  { schema, support }: Guess,
  ownKeys: readonly string[],
  read: readonly Field[],
): Guess[] {
  const terms = new Set(read.flatMap(({ values }) => values.flat()).map(foldLabel));
  const words = ownKeys.filter((key) => /^\p{L}[\p{L} '-]+$/u.test(key) && !terms.has(foldLabel(key)));
  if (!fits(words.length, ownKeys.length)) return [];
  const synonymsKeys = [...schema.synonymsKeys, ...schema.nameKeys];
  const evidence = `the key ${quote(words[0]!)} is not read as a term`;
  return [propose({ ...schema, key: 'name', nameKeys: [], synonymsKeys }, { support, evidence })];
}
