/** Which rows of a mapping stand for which flows of the list that it maps. */
import { addTo } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import { canonicalCas } from '../../model/cas';
import { contextKey, type Flow } from '../../model/mapping';
import { lowerKey } from '../../model/terms';
import { universalIds } from '../pairing/evidence';

export interface Coverage<Source> {
  /** By the position of a row, the flow that it stands for. There is none if that has gone. */
  readonly sourceOf: readonly (Source | undefined)[];
  /** The flows that no row stands for. Of those whose rows would be alike, it has the first. */
  readonly missing: readonly Source[];
}

/**
 * `listed` are the rows' sources, and `has` says whether the table has a column. A row that is not exactly a flow
 * stands for those that it does not contradict, since a publisher may leave a context blank, or keep an old name.
 */
export function* coverageOf<Source extends Flow>(
  sources: readonly Source[],
  listed: readonly Flow[],
  has: (field: keyof Flow) => boolean,
): Work<Coverage<Source>> {
  const fields = (['name', 'id', 'context', 'unit', 'cas'] as const).filter(has);
  const keyOf = (flow: Flow): string =>
    fields.map((field) => flow[field].trim().replace(/\r\n?/g, '\n')).join('\0');
  const distinct = new Map<string, Source>();
  yield* forEach(sources, (source) => {
    const key = keyOf(source);
    if (!distinct.has(key)) distinct.set(key, source);
  });

  const sourceOf: (Source | undefined)[] = [];
  const covered = new Set<Source | undefined>();
  const others = new Map<string, number[]>();
  yield* forEach(listed, (flow) => {
    const source = distinct.get(keyOf(flow));
    const at = sourceOf.push(source) - 1;
    if (source) covered.add(source);
    else for (const handle of handlesOf(flow)) addTo(others, handle, at);
  });

  const missing: Source[] = [];
  yield* forEach(distinct.values(), (source) => {
    const near = others.size === 0 ? [] : handlesOf(source).flatMap((handle) => others.get(handle) ?? []);
    const fitting = near.filter((at) => fits(listed[at]!, source));
    for (const at of fitting) sourceOf[at] ??= source;
    // A number that has changed is a correction, unless another flow has the row's.
    const isListed = fitting.some((at) => sourceOf[at] === source || casOf(sourceOf[at]!) === casOf(source));
    if (!isListed && !covered.has(source)) missing.push(source);
  });
  return { sourceOf, missing };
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
