import { ensure } from '../../../base/collections';
import { type JsonValue, sameValue } from '../../../base/json-value';
import type { FileRecord } from '../../../model/record';
import { describesTerm } from '../../columns';
import { flowFieldOf } from '../../columns/flow-labels';
import { layoutOf } from '../engines/forms';
import { holdsTerms, type ListSchema } from '../shapes/schema';
import { Scanner } from '../syntax/scanner';
import type { WrittenRecord } from './written-entry';

/** Records further on than this do not say what is usual. */
const MOST_SAMPLED = 50;
const ID_KEY = /^(?:_?id|objectID|uu?id|guid)$/i;
const FLOW_ID_KEY = /^(?:code|identifier)$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const NUMBERED = /^(.*?)(\d{1,15})$/;

/** What the records of a list have in common, which the program that reads it will expect of a new one too. */
export class Neighbours {
  private readonly sample: FileRecord[] = [];
  private readonly ids = new Map<string | undefined, Ids>();

  constructor(
    private readonly records: () => Iterable<FileRecord>,
    private readonly schema: ListSchema,
  ) {
    let seen = 0;
    for (const record of records()) {
      if (record.faults.length === 0) this.sample.push(record);
      if (++seen >= MOST_SAMPLED) break;
    }
  }

  /** One for a new record to take after. Where some records are one-way, it is not. */
  get usual(): FileRecord | undefined {
    const { schema, sample } = this;
    const isOneWay = ({ text, direction }: FileRecord): boolean =>
      direction !== undefined || schema.nameKeys.some((key) => text.includes(`"${key}"`));
    return sample.find((record) => !isOneWay(record)) ?? sample[0];
  }

  /** Most have their name among their synonyms too, as Dialogflow needs it. */
  get repeatName(): boolean {
    const entries = [...new Set(this.sample.map(({ entry }) => entry))];
    const repeating = entries.filter(({ records }) =>
      records.some(({ terms }) => terms.includes(terms[0]!, 1)),
    );
    return 2 * repeating.length > entries.length;
  }

  /** The members of `pattern` that all records have, and a new one still lacks: a new id, the usual value, or none. */
  neededBeside(
    pattern: WrittenRecord,
    name: string,
    present: ReadonlyMap<string, unknown>,
  ): [string, JsonValue][] {
    const { schema, sample } = this;
    const layout = layoutOf(schema);
    return (pattern.members?.parts ?? []).flatMap(({ key = '', value: written }): [string, JsonValue][] => {
      if (present.has(key) || holdsTerms(schema, key) || layout?.settingKeys?.includes(key)) return [];
      if (key === schema.idKey && layout?.makesIds && written.startsWith('{')) return [];
      const isCommon = sample.every(({ attributes }) => attributes.has(key));
      const isId = ID_KEY.test(key) || (schema.hasContexts && FLOW_ID_KEY.test(key));
      if (key === schema.idKey || (isCommon && isId)) return [[key, this.newId(key, name)]];
      if (!isCommon) return [];
      const value = pattern.record.attributes.get(key) ?? null;
      // That other flows are emitted to air, in kilograms, says nothing of this one.
      if (schema.hasContexts ? key !== 'database' : flowFieldOf(key) === 'unit')
        return [[key, emptyLike(value)]];
      const alike = sample.filter(({ attributes }) => sameValue(attributes.get(key), value)).length;
      // Any value of a pair may describe its term, where that has now become the name.
      const isOfTerm = schema.isPaired && (describesTerm(key) || pattern.record.terms[1] === name);
      const isUsual = alike > 1 && alike === sample.length && !isOfTerm;
      return [[key, isUsual || key === 'type' || typeof value === 'boolean' ? value : emptyLike(value)]];
    });
  }

  /** `key` is `undefined` where the ids are the keys of the list. */
  newId(key: string | undefined, name: string): string | number {
    return ensure(this.ids, key, () => new Ids(this.writtenIds(key))).next(name);
  }

  private *writtenIds(key: string | undefined): Generator<string | number> {
    for (const { text, bodyStart } of this.records()) {
      const scanner = new Scanner(text, bodyStart);
      if (key === undefined) yield scanner.string();
      while (key !== undefined && !scanner.at('end')) {
        const isWanted = scanner.at('string') && scanner.string() === key;
        scanner.advance();
        if (!isWanted || !scanner.at(':')) continue;
        scanner.advance();
        if (scanner.at('string')) yield scanner.string();
        else if (Number.isSafeInteger(Number(scanner.raw()))) yield Number(scanner.raw());
      }
    }
  }
}

/** Makes ids in the manner of the old ones: the next number, a UUID, or one from the item's name. */
class Ids {
  private readonly taken = new Set<string>();
  private latest: string | number | undefined;
  private highest = 0;

  constructor(old: Iterable<string | number>) {
    for (const id of old) {
      this.taken.add(String((this.latest = id)));
      if (!UUID.test(String(id)))
        this.highest = Math.max(this.highest, Number(NUMBERED.exec(String(id))?.[2] ?? 0));
    }
  }

  next(name: string): string | number {
    for (let attempt = 1; ; attempt++) {
      const id = this.candidate(name, attempt);
      if (this.taken.has(String(id))) continue;
      this.taken.add(String(id));
      return id;
    }
  }

  private candidate(name: string, attempt: number): string | number {
    const { latest = '' } = this;
    if (typeof latest === 'number') return ++this.highest;
    if (UUID.test(latest)) return crypto.randomUUID();
    const [, prefix, digits = ''] = NUMBERED.exec(latest) ?? [];
    if (prefix !== undefined && (this.taken.size === 1 || this.hasOthersWith(prefix)))
      return prefix + String(++this.highest).padStart(digits.length, '0');
    const slug =
      name
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu)
        ?.join('-') ?? 'item';
    return attempt === 1 ? slug : `${slug}-${String(attempt)}`;
  }

  private hasOthersWith(prefix: string): boolean {
    for (const id of this.taken) if (id !== this.latest && NUMBERED.exec(id)?.[1] === prefix) return true;
    return false;
  }
}

function emptyLike(value: JsonValue): JsonValue {
  if (typeof value === 'string') return '';
  if (Array.isArray(value)) return [];
  return typeof value === 'object' && value !== null ? {} : null;
}
