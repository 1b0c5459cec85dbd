/** How sure the reading of a list is. Its first entries decide the reading, and later ones may speak against it. */
import { groupBy } from '../../../base/collections';
import type { JsonValue } from '../../../base/json-value';
import { type Block, compareBlocks } from '../../../model/block';
import type { SourceView } from '../../../model/list';
import { chooseReading, type Verdict } from '../../../model/reading';
import { type FileRecord, isRecord } from '../../../model/record';
import { type Guess, propose } from '../shapes/evidence';
import { hasObjects, NAMES } from '../shapes/schema';
import { dividedText, separatorIn } from '../shapes/separators';
import { optionsAt } from '../shapes/survey';
import { guessWithKey, isLabelOfTerms } from '../shapes/unread-keys';
import type { Opening } from './read-list';
import { schemaOf } from './scope-stack';

export function verdictOn({ opens, guesses }: Opening, source: SourceView): Verdict {
  const options = optionsAt(source.options, opens.pointer);
  const known = guesses ?? [propose(opens.schema!)];
  const { winner, verdict } = chooseReading(known, options) ?? chooseReading(known, {})!;
  const isSettled = verdict.isDeclared || verdict.rivals.some(({ isPlausible }) => isPlausible);
  const inList = (test: (block: Block) => boolean): FileRecord[] =>
    [...source.selectBlocks(test)]
      .filter(isRecord)
      .filter(({ list }) => list === opens.pointer)
      .sort(compareBlocks);
  const hasKeys = winner.schema.shape === 'records' && winner.schema.engine === undefined;
  const later = isSettled
    ? []
    : [
        ...(winner.mayBeDivided && options.separator === undefined
          ? dividing(winner, inList(hasDividedText))
          : []),
        ...(hasKeys && options.synonymsColumn === undefined
          ? readingFurtherKeys(winner, inList(hasUnreadTerms))
          : []),
      ];
  const final = later.length > 0 ? chooseReading([...known, ...later], options)?.verdict : undefined;
  const placed = <Explained extends Pick<Verdict, 'reading'>>(one: Explained): Explained => ({
    ...one,
    reading: { format: source.format.name, at: opens.pointer, ...one.reading },
  });
  const { rivals, ...rest } = final ?? verdict;
  // However well a separator fits, no key has said so.
  const isEvident = rest.isEvident && (!winner.schema.separator || options.separator !== undefined);
  return { ...placed(rest), isEvident, rivals: rivals.map(placed) };
}

/** The first of a record's texts that has a separator. A term in an array has no need of one. */
function dividedTextOf(record: FileRecord): string | undefined {
  const schema = schemaOf(record);
  if (!schema?.takesText || schema.separator !== undefined) return undefined;
  if (schema.shape === 'aliases') return record.terms.slice(0, 1).find(separatorIn);
  const followsKey = (at: number): boolean =>
    record.text
      .slice(0, record.termOffsets[2 * at])
      .trimEnd()
      .endsWith(':');
  const first = hasObjects(schema) && schema.isNameAbsent ? 0 : 1;
  return record.terms.find((term, at) => at >= first && separatorIn(term) !== undefined && followsKey(at));
}

function hasDividedText(block: Block): boolean {
  return isRecord(block) && dividedTextOf(block) !== undefined;
}

function dividing({ schema, support }: Guess, records: readonly FileRecord[]): Guess[] {
  const bySeparator = groupBy(
    records.map((record) => dividedTextOf(record)!),
    separatorIn,
  );
  return [...bySeparator].flatMap(([separator, texts]) => {
    // A name may well have a comma, and one that several aliases lead to is a name.
    const areNames = new Set(texts).size < texts.length || texts.some((text) => /\d,\d/.test(text));
    if (separator === ',' && schema.shape !== 'records' && (texts.length === 1 || areNames)) return [];
    const divided = { ...(schema.shape === 'aliases' ? NAMES : schema), separator };
    return propose(divided, { support, evidence: dividedText(texts[0]!) });
  });
}

function textsOf(value: JsonValue | undefined): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values<JsonValue>(value).flatMap(textsOf) : [];
}

function unreadKeysOf({ attributes, terms }: FileRecord): string[] {
  return [...attributes.keys()].filter(
    (key) =>
      isLabelOfTerms(key) &&
      textsOf(attributes.get(key)).some((text) => text !== '' && !terms.includes(text)),
  );
}

function hasUnreadTerms(block: Block): boolean {
  return isRecord(block) && block.attributes.size > 0 && unreadKeysOf(block).length > 0;
}

const MOST_RECORDS_CONSULTED = 50;

function readingFurtherKeys({ schema, support }: Guess, all: readonly FileRecord[]): Guess[] {
  const records = all.slice(0, MOST_RECORDS_CONSULTED);
  const known = new Set(records.flatMap(({ terms }) => terms));
  return [...new Set(records.flatMap(unreadKeysOf))].flatMap((label) => {
    const values = records.map(({ attributes }) => textsOf(attributes.get(label)));
    return guessWithKey(schema, { label, values }, known, support) ?? [];
  });
}
