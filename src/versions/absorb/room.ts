/** What a list can hold of another list's items. Its format's own writer is asked, so the two cannot disagree. */
import { ensure, groupBy } from '../../base/collections';
import { type JsonValue, valueAsText } from '../../base/json-value';
import { finish, forEach, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { addOneWay, choosesDirections } from '../../engine/edit/actions/one-way';
import { planChanges } from '../../engine/edit/plan';
import { flowFieldOf, foldLabel, labelsOf, meaningOf, roleOf, schemaIn } from '../../formats';
import { hasEffects } from '../../model/effects';
import { objectionTo } from '../../model/errors';
import { RefusedWriteError } from '../../model/files';
import { isFormulaKey, type Item, NO_ATTRIBUTES } from '../../model/item';
import type { MergeOptions } from '../../model/operations';
import { readsAs } from '../../model/rule';

const [NAME, SYNONYM] = ['trialname', 'trialsynonym'];
/** A new key with another meaning might be taken for one of terms. */
const HARMLESS = new Set([undefined, 'id', 'property', 'context']);
const UNNAMED = /^column \d+$/;

export class Room {
  private readonly directions = new Map<boolean, boolean>();
  private readonly matches = new Map<string, string>();
  private readonly arrayKeys = new Map<string, boolean>();
  readonly holdsSynonyms: boolean;

  private constructor(
    private readonly into: Dataset,
    private readonly options: MergeOptions,
  ) {
    this.holdsSynonyms = this.holds({ terms: [NAME, SYNONYM], attributes: NO_ATTRIBUTES });
  }

  static *of(into: Dataset, others: readonly Dataset[], options: MergeOptions): Work<Room> {
    const room = new Room(into, options);
    // The values in an engine's record are its settings, and say nothing of an item.
    if (hasEffects(into)) return room;
    const own = yield* keysIn(into);
    for (const key of headersIn(into)) if (!own.has(key) && room.holdsKey(key)) own.add(key);
    for (const other of others) room.match([...own], [...(yield* keysIn(other))]);
    return room;
  }

  /** The key under which the list holds what another has under `key`, if it has room for that. */
  keyFor(key: string): string | undefined {
    return this.matches.get(key);
  }

  /** A context is an array in some lists, and a path such as `air/urban` in others. */
  valueFor(key: string, value: JsonValue): JsonValue {
    if (flowFieldOf(key) !== 'context') return value;
    const takesArray = ensure(this.arrayKeys, key, () => {
      for (const { records } of this.into.refs()) {
        const held = records[0]?.attributes.get(key);
        if (held) return Array.isArray(held);
      }
      return Array.isArray(value) && !readsAs(this.into, 'wide', 'contexts', 'long');
    });
    if (Array.isArray(value))
      return takesArray ? value : value.map((part: JsonValue) => valueAsText(part)).join('/');
    return takesArray && typeof value === 'string' ? value.split('/').map((part) => part.trim()) : value;
  }

  holdsOneWay(replace: boolean): boolean {
    const { into, options } = this;
    const attempt = (): unknown =>
      finish(planChanges(into, addOneWay(into, NAME, [SYNONYM], { replace }), options));
    return choosesDirections(into) && ensure(this.directions, replace, () => !objectionTo(attempt));
  }

  /** By the very key, then by its letters, then by its meaning. Where several fit equally, none is chosen. */
  private match(own: readonly string[], others: readonly string[]): void {
    let [free, open] = [own, others.filter((key) => !UNNAMED.test(key))];
    for (const signOf of [String, foldLabel, senseOf]) {
      const candidates = groupBy(free, signOf);
      for (const [sign, [key, rival]] of groupBy(open, signOf)) {
        const [match, another] = candidates.get(sign) ?? [];
        if (!sign || match === undefined || another !== undefined || rival !== undefined) continue;
        this.matches.set(key!, match);
        [free, open] = [free.filter((one) => one !== match), open.filter((one) => one !== key)];
      }
    }
    for (const key of open)
      if (HARMLESS.has(meaningOf(key)) && this.holdsKey(key)) this.matches.set(key, key);
  }

  private holdsKey(key: string): boolean {
    return this.holds({ terms: [NAME], attributes: new Map([[key, SYNONYM]]) });
  }

  private holds(item: Item): boolean {
    const { source, info } = this.into;
    const writing = source.format.write(source, info, [{ type: 'create', item }], this.options);
    return !(objectionTo(() => finish(writing)) instanceof RefusedWriteError);
  }
}

function* keysIn(dataset: Dataset): Work<Set<string>> {
  const keys = new Set<string>();
  yield* forEach(dataset.refs(), ({ records }) => {
    for (const { attributes } of records) for (const key of attributes.keys()) keys.add(key);
  });
  return keys;
}

/** A table's column may be blank in every row. */
function headersIn(list: Dataset): string[] {
  if (!readsAs(list, 'wide', 'contexts', 'long')) return [];
  const schema = schemaIn(list.source.file(list.source.home)!);
  return labelsOf(schema).flatMap((label, column) =>
    roleOf(schema, column) === 'attribute' ? label.trim() : [],
  );
}

function senseOf(key: string): string {
  if (isFormulaKey(key)) return 'formula';
  if (/^(?:note|comment|remark)s?$/.test(foldLabel(key))) return 'note';
  return flowFieldOf(key) ?? '';
}
