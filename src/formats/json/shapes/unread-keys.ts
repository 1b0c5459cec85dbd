/** The keys of records that have no role, although they look as if they held terms. */
import { ensure } from '../../../base/collections';
import { quote } from '../../../base/wording';
import { contentOf, type Field, foldLabel, meaningOf } from '../../columns';
import { type Guess, propose } from './evidence';
import type { ListSchema } from './schema';

const TERM_MEANINGS = new Set(['preferred', 'name', 'term', 'synonyms', 'synonym', 'cas']);
const TERM_LABEL =
  /^(?:(?:short|long|full|common|nick|scientific|display|local|native)names?|abbr(?:ev(?:iation)?)?s?|acronyms?|plurals?)$|synonym|alias/;

const MOST_REMEMBERED = 1000;
const verdicts = new Map<string, boolean>();

/** It is asked for each key of each record. */
export function isLabelOfTerms(label: string): boolean {
  if (verdicts.size >= MOST_REMEMBERED) verdicts.clear();
  return ensure(
    verdicts,
    label,
    () => TERM_MEANINGS.has(meaningOf(label) ?? '') || TERM_LABEL.test(foldLabel(label)),
  );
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
