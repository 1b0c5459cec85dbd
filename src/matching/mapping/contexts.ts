/** Which context of the target list each context of the sources is. Each is worked out once. */
import { addTo, ensure } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { objectionTo } from '../../model/errors';
import { nameOf } from '../../model/item';
import { contextKey, type MappingRow, mappingRowsOf } from '../../model/mapping';
import type { Entry } from '../../model/record';
import { followPath } from '../../model/tree';

/** A list of compartments, a mapping of contexts, or a mapping of flows whose rows have contexts. */
export type ContextList = Dataset;

export class ContextMap {
  private readonly known = new Map<string, string>();
  private readonly byTerm = new Map<string, Entry[]>();
  private readonly byEntry = new Map<Entry | undefined, string[]>();
  private readonly listed = new Precedents();
  private readonly decided = new Precedents();

  /** `targets` are the target list's contexts, by their keys. */
  private constructor(
    private readonly targets: ReadonlyMap<string, string>,
    private readonly list: ContextList | undefined,
  ) {}

  /** `decided` are the rows that the mapping has already. */
  static *of(
    targets: ReadonlyMap<string, string>,
    list: ContextList | undefined,
    decided: Iterable<MappingRow>,
  ): Work<ContextMap> {
    const map = new ContextMap(targets, list);
    yield* forEach(decided, (row) => map.decided.add(row));
    if (!list) return map;
    yield* forEach(mappingRowsOf(list.source), (row) => map.listed.add(row));
    yield* forEach(list.refs(), (entry) => {
      for (const key of new Set(entry.terms.map((term) => contextKey(term.trim()))))
        addTo(map.byTerm, key, entry);
    });
    yield* forEach(targets.values(), (context) => addTo(map.byEntry, map.entryOf(context), context));
    return map;
  }

  /** Whether a target can have a context at all. */
  get hasTargets(): boolean {
    return this.targets.size > 0 || this.list !== undefined;
  }

  /** Empty if it cannot be mapped. */
  targetOf(context: string): string {
    if (context === '') return '';
    return ensure(this.known, context, () => {
      const key = contextKey(context);
      const found = [this.throughList(context), this.listed.get(key), this.decided.get(key)];
      const [first] = found.flatMap((one) => (one && this.spelt(one)) ?? []);
      return first ?? this.targets.get(key) ?? '';
    });
  }

  /** As the target list writes it. A list with no contexts takes any. */
  private spelt(context: string): string | undefined {
    return this.targets.size === 0 ? context : this.targets.get(contextKey(context));
  }

  private throughList(context: string): string | undefined {
    const entry = this.entryOf(context);
    if (!entry) return undefined;
    const alike = this.byEntry.get(entry) ?? [];
    if (alike.length === 1) return alike[0];
    const namesake = alike.find((other) => contextKey(other) === contextKey(context));
    return this.spelt(nameOf(entry)) ?? namesake;
  }

  private entryOf(context: string): Entry | undefined {
    const { list } = this;
    const [entry, another] = this.byTerm.get(contextKey(context)) ?? [];
    if (entry || list?.family !== 'compartments') return another ? undefined : entry;
    let reached: Entry | undefined;
    objectionTo(() => (reached = followPath(list, context.split('/'))));
    return reached;
  }
}

/** The contexts that some rows always map alike. */
class Precedents {
  private readonly targets = new Map<string, string>();

  add({ source, target }: MappingRow): void {
    if (source.context === '' || !target?.context) return;
    const key = contextKey(source.context);
    const known = ensure(this.targets, key, () => target.context);
    if (known !== '' && contextKey(known) !== contextKey(target.context)) this.targets.set(key, '');
  }

  get(key: string): string | undefined {
    const target = this.targets.get(key);
    return target === '' ? undefined : target;
  }
}
