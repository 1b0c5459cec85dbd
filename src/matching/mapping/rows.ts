/** The rows of a mapping from one list onto another, apart from any file that they are written to. */
import { ensure } from '../../base/collections';
import { forEach, map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { flowsOf, type ListedFlow } from '../../formats';
import { nameOf } from '../../model/item';
import { type Condition, contextKey, type Flow, type MappingRow } from '../../model/mapping';
import type { Entry } from '../../model/record';
import { conversionFactor } from '../../model/units';
import { conversionBetween } from '../pairing/conversion';
import { universalIds } from '../pairing/evidence';
import { pairDatasets } from '../pairing/pair-datasets';
import { evidenceOf, type Verdict } from '../pairing/verdict';
import { type ContextList, ContextMap } from './contexts';

const MOST_CANDIDATES = 5;
const NO_CANDIDATES: readonly string[] = [];

export interface MappedRow {
  readonly source: Flow;
  /** Absent while it is undecided. */
  readonly target?: Flow;
  readonly condition?: Condition;
  /** Absent unless both units are known, and measure the same quantity. */
  readonly factor?: number;
  /** What speaks for the target, or why there is none. */
  readonly evidence: string;
  /** The names of the likeliest targets of an undecided row. */
  readonly candidates: readonly string[];
}

/** Each item of a list, once for each of its contexts. */
export function* sourcesIn(from: Dataset): Work<ListedFlow[]> {
  const sources: ListedFlow[] = [];
  yield* forEach(from.refs(), (entry) => {
    for (const flow of flowsOf(entry)) if (flow.name !== '') sources.push(flow);
  });
  return sources;
}

/** A list that is mapped onto. */
export class TargetList {
  /** `has` says what any of its flows has. */
  private constructor(
    readonly dataset: Dataset,
    readonly contexts: ContextMap,
    readonly has: Readonly<Record<Exclude<keyof Flow, 'name'>, boolean>>,
  ) {}

  /** Contexts are mapped through `contexts`, else as in the `decided` rows, else by their names. */
  static *of(dataset: Dataset, contexts?: ContextList, decided: Iterable<MappingRow> = []): Work<TargetList> {
    const has = { id: false, unit: false, cas: false };
    const own = new Map<string, string>();
    yield* forEach(dataset.refs(), (entry) => {
      for (const { id, context, unit, cas } of flowsOf(entry)) {
        has.id ||= id !== '';
        has.unit ||= unit !== '';
        has.cas ||= cas !== '';
        if (context !== '') ensure(own, contextKey(context), () => context);
      }
    });
    const map = yield* ContextMap.of(own, contexts, decided);
    return new TargetList(dataset, map, { ...has, context: map.hasTargets });
  }

  /** A row for each of the sources, which are flows of `from`. */
  *rowsFor(
    from: Dataset,
    sources: readonly ListedFlow[],
    onProgress?: (done: number, total: number) => void,
  ): Work<MappedRow[]> {
    if (sources.length === 0) return [];
    // In long lists a verdict depends on those of the other items, and a second run must come to the same.
    const verdicts = yield* pairDatasets(from, this.dataset, { onProgress });
    const verdictOf = new Map<Entry, Verdict<Entry, Entry>>();
    yield* forEach(verdicts, (verdict) => verdictOf.set(verdict.from, verdict));
    return yield* map(sources, (source) => {
      const verdict = verdictOf.get(source.entry)!;
      if (verdict.to !== undefined) return this.rowTo(verdict.to, source, evidenceOf(verdict));
      const names = new Set(verdict.candidates.map(({ to }) => nameOf(to)));
      return { source, evidence: verdict.reason, candidates: [...names].slice(0, MOST_CANDIDATES) };
    });
  }

  /** The row that maps a source to an item. `context` is the target's, if that is settled already. */
  rowTo(
    entry: Entry,
    source: Flow,
    grounds: string,
    context = this.contexts.targetOf(source.context),
  ): MappedRow {
    const target = flowOf(entry, source, context);
    const { factor, note } = conversionBetween(source.unit, target.unit);
    const row = {
      source,
      target,
      condition: '=' as const,
      factor,
      evidence: grounds,
      candidates: NO_CANDIDATES,
    };
    if (note) row.evidence += `; ${note}`;
    if (context !== '' && target.context === '') row.evidence += `; the target is not listed in ${context}`;
    return row;
  }
}

/** Whether a row has two units, and nothing to convert them by. */
export function lacksFactor({ source, target, factor }: MappedRow): boolean {
  return factor === undefined && source.unit !== '' && target !== undefined && target.unit !== '';
}

/** Of an item's flows, the one that is meant. Where that cannot be told, it has only what they all have. */
function flowOf(entry: Entry, source: Flow, context: string): Flow {
  const flows = flowsOf(entry);
  const [first] = flows as [ListedFlow];
  if (flows.length === 1 && first.context === '') return context === '' ? first : { ...first, context };
  const [id] = universalIds([source.id]);
  const same = id === undefined ? [] : flows.filter((flow) => universalIds([flow.id])[0] === id);
  if (same.length === 1) return same[0]!;

  const within = (wanted: string): ListedFlow[] =>
    flows.filter((flow) => contextKey(flow.context) === wanted);
  const placed =
    context === '' && source.context === '' && flows.length === 1 ? flows : within(contextKey(context));
  const fitting = placed.length > 0 ? placed : within('');
  if (fitting.length === 0) return { ...first, id: '', context: '', unit: commonTo(flows, 'unit') };
  const inUnit = fitting.filter(({ unit }) => unit === source.unit);
  const convertible = fitting.filter(({ unit }) => conversionFactor(source.unit, unit) !== undefined);
  const best = [inUnit, convertible, fitting].find(({ length }) => length > 0)!;
  return {
    ...first,
    id: commonTo(best, 'id'),
    context: best[0]!.context || context,
    unit: commonTo(best, 'unit'),
  };
}

function commonTo(flows: readonly Flow[], field: keyof Flow): string {
  return flows.every((flow) => flow[field] === flows[0]![field]) ? flows[0]![field] : '';
}
