import { ensure, groupBy } from '../../../base/collections';
import type { Span } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import { type Block, compareBlocks, type Fault } from '../../../model/block';
import { ownersOf } from '../../../model/catalog';
import type { EntryChange } from '../../../model/change';
import { hasEffects } from '../../../model/effects';
import { firstRecordOf } from '../../../model/entry';
import type { List, SourceView } from '../../../model/list';
import { merge, removeItem } from '../../../model/operations';
import { type Entry, type FileRecord, isRecord } from '../../../model/record';
import type { Fix, ListRule, Report, RuleOverride } from '../../../model/rule';
import { findMember, idOf, textAhead } from '../read/find-member';
import type { Opening } from '../read/read-list';
import { schemaOf } from '../read/scope-stack';
import { asJson, fromJson } from '../read/translated';
import { mayBeMetadata } from '../shapes/metadata';
import { Scanner } from '../syntax/scanner';

const MOST_LINKS = 10;

/** In a list whose keys are terms, or whose records have ids. `JSON.parse` and the engines keep the last, and say nothing. */
export const duplicateKey: ListRule = {
  scope: 'list',
  name: 'duplicate-key',
  severity: 'error',
  appliesTo: ({ info }) => info.mayOverlap === true || info.engine !== undefined,
  *suspects(list) {
    const [first] = list.refs();
    if (first && hasIdForKey(firstRecordOf(first)))
      return [...list.repeatsOf(ownIdOf).values()].flatMap((records) =>
        Array.from(records, ({ entry }) => entry),
      );
    return [...(yield* list.select(repeatsOwnKey)), ...list.entriesThatShare()];
  },
  check(entry, report, list) {
    for (const record of entry.records) {
      const term = keyOf(record);
      if (term === undefined || membersWithKeyOf(record, list)[0] === record) continue;
      const { start, end } = keyIn(record);
      report({ record, term, start, end }, messageFor(term, idKeyOf(record)));
    }
  },
  related(_place, list, record) {
    return membersWithKeyOf(record, list)
      .filter((other) => other !== record)
      .slice(0, MOST_LINKS)
      .map((other) => {
        const { start, end } = keyIn(other);
        return {
          file: other.file,
          start: other.start + start,
          end: other.start + end,
          message: 'The same key',
        };
      });
  },
  fixes(_place, list, record) {
    const first = membersWithKeyOf(record, list)[0]!;
    const dropping = (title: string, member: FileRecord): Fix => ({
      title,
      changes: (): EntryChange[] =>
        member.entry.records.length > 1
          ? [{ type: 'drop', ref: member.entry, record: member }]
          : removeItem(list, member.entry),
    });
    // A new id is the likely remedy, and only the user knows which record the engine has under the old one.
    if (idKeyOf(record) !== undefined)
      return [dropping('Keep this one', first), dropping('Keep the earlier one', record)];
    if (first.entry === record.entry) return [dropping('Remove the repeat', record)];
    return [
      { title: 'Join the two', changes: (options) => merge(list, first.entry, [record.entry], options) },
      dropping('Keep this one, which the program reads', first),
      dropping('Keep the earlier one', record),
    ];
  },
};

/** A term that items share only because its key is given twice is that one problem. */
export const sharedTermBesideKeys: RuleOverride = {
  name: 'shared-term',
  appliesTo: (list) =>
    list.info.mayOverlap === true && !hasEffects(list) && list.config.rules.get(duplicateKey.name) !== 'off',
  override: (general: ListRule): ListRule => ({
    ...general,
    check(entry, report, list) {
      const unlessKey: Report = (at, ...rest) => {
        if (typeof at !== 'number' || !isOnlyRepeatedKey(entry.terms[at]!, list)) report(at, ...rest);
      };
      general.check(entry, unlessKey, list);
    },
  }),
};

function isOnlyRepeatedKey(term: string, list: List): boolean {
  const owners = ownersOf(list, term);
  const { file } = firstRecordOf(owners[0]!);
  const hasKey = (record: FileRecord): boolean =>
    record.file === file && record.terms[keyPosition(record)] === term;
  return owners.length > 1 && owners.every(({ records }) => records.some(hasKey));
}

/** `duplicateKey` for keys with a blank value, as in `"um": ""`. Such a member is no item, so no rule is asked about it. */
export function repeatedBlankKeys(source: SourceView, lists: readonly Opening[]): [Block, Fault][] {
  const keyed = new Set(lists.flatMap(({ opens }) => (opens.schema?.key === 'synonym' ? opens.pointer : [])));
  if (keyed.size === 0) return [];
  const blanks = [...source.selectBlocks(mayBeBlankMember)].filter(({ list }) => keyed.has(list!));
  if (blanks.length === 0) return [];
  const byKey = groupBy<string, Block>(blanks, ({ text }) => new Scanner(text).string());
  for (const block of source.file(source.path)!.blocks)
    if (isRecord(block) && keyed.has(block.list!)) byKey.get(block.terms[1]!)?.push(block);

  return [...byKey].flatMap(([term, members]) =>
    [...groupBy(members.sort(compareBlocks), ({ list }) => list).values()].flatMap((same) => {
      // The rule reports each record after the first.
      const firstRecord = same.find(isRecord);
      const repeats = same.slice(1).filter((block) => block === firstRecord || !isRecord(block));
      return repeats.map((block): [Block, Fault] => {
        const { start, end } = new Scanner(block.text);
        return [
          block,
          { rule: duplicateKey.name, start, end, term, message: messageFor(term), isRecovered: true },
        ];
      });
    }),
  );
}

/** Remarks such as `_comment` are often repeated on purpose. */
function mayBeBlankMember(block: Block): boolean {
  if (isRecord(block) || block.list === undefined || block.faults.length > 0) return false;
  const scanner = new Scanner(block.text);
  return scanner.at('string') && !mayBeMetadata(scanner.string());
}

function messageFor(key: string, idKey?: string): string {
  if (idKey !== undefined)
    return `The ${quote(idKey)} ${quote(key)} is given twice, and an engine keeps only one entry for each. Give this entry another.`;
  return `The key ${quote(key)} is given twice. A program that reads this file keeps only the last.`;
}

/** Which of a record's terms is its key, or -1. */
function keyPosition(record: FileRecord): number {
  const key = schemaOf(record)?.key;
  return key === 'name' ? 0 : key === 'synonym' ? 1 : -1;
}

function hasIdForKey(record: FileRecord): boolean {
  return schemaOf(record)?.key === 'id' || idKeyOf(record) !== undefined;
}

/** In an array of records. Pairs may well share the id of their item. */
function idKeyOf(record: FileRecord): string | undefined {
  const schema = schemaOf(record);
  return schema?.key === undefined && !schema?.isPaired ? schema?.idKey : undefined;
}

function keyIn(record: FileRecord): Span {
  const idKey = idKeyOf(record);
  const json = asJson(record);
  const span = idKey === undefined ? undefined : findMember(json, idKey);
  return fromJson(record, span ?? new Scanner(json.text, json.bodyStart));
}

function keyOf(record: FileRecord): string | undefined {
  if (!hasIdForKey(record)) return record.terms[keyPosition(record)];
  const idKey = idKeyOf(record);
  // Most ids are text at the start of their record, and are found without parsing it.
  const json = asJson(record);
  const text = idKey && textAhead(new Scanner(json.text, json.bodyStart), idKey);
  const id = text ?? idOf(record)?.[1] ?? '';
  return typeof id === 'string' ? id || undefined : JSON.stringify(id);
}

function ownIdOf(record: FileRecord): string | undefined {
  return hasIdForKey(record) ? keyOf(record) : undefined;
}

function repeatsOwnKey({ records }: Entry): boolean {
  return (
    records.length > 1 && keyPosition(records[0]!) >= 0 && new Set(records.map(keyOf)).size < records.length
  );
}

/** In the order of the file, and with the record itself. */
function membersWithKeyOf(record: FileRecord, list: List): FileRecord[] {
  const key = keyOf(record)!;
  if (hasIdForKey(record)) return [...(list.repeatsOf(ownIdOf).get(key) ?? [record])].sort(compareBlocks);
  const owners = ownersOf(list, key);
  if (owners.length < 2 && !(record.entry.records.length > 1 && repeatedKeysOf(record.entry).has(key)))
    return [record];
  return (owners.length > 0 ? owners : [record.entry])
    .flatMap(({ records }) => records)
    .filter((other) => other.file === record.file && other.list === record.list && keyOf(other) === key)
    .sort(compareBlocks);
}

/** Kept, since one item may have thousands of aliases. */
const repeatedKeys = new WeakMap<Entry, ReadonlySet<string | undefined>>();

function repeatedKeysOf(entry: Entry): ReadonlySet<string | undefined> {
  return ensure(repeatedKeys, entry, () => {
    const seen = new Set<string | undefined>();
    return new Set(entry.records.map(keyOf).filter((key) => seen.has(key) || !seen.add(key)));
  });
}
