/** Which rows of a mapping stand for which flows of the list that it maps. */
import { addTo } from '../../base/collections';
import { hashOf } from '../../base/hash';
import { forEach, type Work } from '../../base/work';
import { withLineFeeds } from '../../formats';
import { canonicalCas } from '../../model/cas';
import { contextKey, type Flow } from '../../model/mapping';
import { lowerKey } from '../../model/terms';
import { Buckets } from '../buckets';
import { universalIds } from '../pairing/evidence';

export interface Coverage<Source> {
  /** By the position of a row, the flow that it stands for. There is none if that has gone. */
  readonly sourceOf: readonly (Source | undefined)[];
  /** The flows that no row stands for. Of those whose rows would be alike, it has the first. */
  readonly missing: readonly Source[];
  /** The rows' sources that stand for no flow. */
  readonly gone: Flow[];
}

/**
 * `listed` are the rows' sources, and `has` says whether the table has a column. A row that is not exactly a flow
 * stands for those that it does not contradict, since a publisher may leave a context blank, or keep an old name.
 */
export function* coverageOf<Source extends Flow>(
  sources: readonly Source[],
  listed: Iterable<Flow>,
  has: (field: keyof Flow) => boolean,
): Work<Coverage<Source>> {
  const fields = (['name', 'id', 'context', 'unit', 'cas'] as const).filter(has);
  const distinct = new DistinctFlows<Source>(fields, sources.length);
  yield* forEach(sources, (source) => distinct.add(source));

  const sourceOf: (Source | undefined)[] = [];
  const isCovered = new Uint8Array(distinct.all.length);
  const inexact = new Map<number, Flow>();
  const others = new Map<string, number[]>();
  yield* forEach(listed, (flow) => {
    const place = distinct.placeOf(flow);
    const at = sourceOf.push(place === undefined ? undefined : distinct.all[place]) - 1;
    if (place !== undefined) isCovered[place] = 1;
    else {
      inexact.set(at, flow);
      for (const handle of handlesOf(flow)) addTo(others, handle, at);
    }
  });

  const missing: Source[] = [];
  yield* forEach(distinct.all.keys(), (place) => {
    const source = distinct.all[place]!;
    const near = others.size === 0 ? [] : handlesOf(source).flatMap((handle) => others.get(handle) ?? []);
    const fitting = near.filter((at) => fits(inexact.get(at)!, source));
    for (const at of fitting) sourceOf[at] ??= source;
    // A number that has changed is a correction, unless another flow has the row's.
    const isListed = fitting.some((at) => sourceOf[at] === source || casOf(sourceOf[at]!) === casOf(source));
    if (!isListed && !isCovered[place]) missing.push(source);
  });
  const gone = [...inexact].flatMap(([at, flow]) => (sourceOf[at] || flow.name === '' ? [] : flow));
  return { sourceOf, missing, gone };
}

/** The first of all flows that are alike in some fields. A key for each would take more memory than the flows. */
class DistinctFlows<Source extends Flow> {
  readonly all: Source[] = [];
  private readonly places: Buckets;

  constructor(
    private readonly fields: readonly (keyof Flow)[],
    size: number,
  ) {
    this.places = new Buckets(2 * size);
  }

  add(flow: Source): void {
    const hash = this.hashOf(flow);
    if (this.placeOf(flow, hash) === undefined) this.places.add(hash, this.all.push(flow) - 1);
  }

  placeOf(flow: Flow, hash = this.hashOf(flow)): number | undefined {
    const isAlike = (place: number): boolean =>
      this.fields.every((field) => asInCell(this.all[place]![field]) === asInCell(flow[field]));
    let found: number | undefined;
    this.places.collect(hash, 1, (place) => (found = place), isAlike);
    return found;
  }

  private hashOf(flow: Flow): number {
    return this.fields.reduce((hash, field) => hashOf(asInCell(flow[field]), hash), 0);
  }
}

function asInCell(text: string): string {
  return withLineFeeds(text.trim());
}

function handlesOf({ name, id }: Flow): string[] {
  return [lowerKey(name), ...universalIds([id])];
}

function fits(row: Flow, source: Flow): boolean {
  const agree = (a = '', b = ''): boolean => a === '' || b === '' || a === b;
  const [[own], [other]] = [universalIds([row.id]), universalIds([source.id])];
  if (!agree(own, other)) return false;
  return agree(contextKey(row.context), contextKey(source.context)) && agree(row.unit, source.unit);
}

function casOf({ cas }: Flow): string {
  return canonicalCas(cas) ?? cas;
}
