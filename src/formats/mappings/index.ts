/** A mapping as the programs of life-cycle analysts read it. These copies are made of its rows, and not of its items. */
import { addTo } from '../../base/collections';
import { count, quoteAll } from '../../base/wording';
import { toNumber } from '../../model/amounts';
import type { ExportedText } from '../../model/contents';
import { FileError } from '../../model/files';
import type { ExportStyle } from '../../model/format';
import { contextKey, type Flow, type MappingRow } from '../../model/mapping';
import { type NoTarget, targetsIn } from '../../model/mapping-targets';
import { openLca } from './openlca';
import { randonneur } from './randonneur';
import type { Link, MappingWriter } from './writer';

const REASONS: Record<NoTarget, string> = {
  undecided: 'with no target',
  'no-match': 'with no target',
  ambiguous: 'with several targets that are no split',
  factor: 'with no usable factor',
};

const WRITERS: readonly MappingWriter[] = [openLca, randonneur];

export const MAPPING_STYLES: readonly (ExportStyle & Pick<MappingWriter, 'shape' | 'ending'>)[] = WRITERS.map(
  ({ shape, ending, label, description }) => ({ shape, ending, label, description }),
);

export function isMappingShape(shape: string): boolean {
  return WRITERS.some((writer) => writer.shape === shape);
}

/** `size` is the number of rows that are written. The others are named, and a copy that would have none is refused. */
export function exportMapping(
  rows: Iterable<MappingRow>,
  shape: string,
  path: string,
): ExportedText & { readonly size: number } {
  const writer = WRITERS.find((known) => known.shape === shape)!;
  if (!path.toLowerCase().endsWith(writer.ending))
    throw new FileError(path, `the name of a mapping for ${writer.program} must end in ${writer.ending}.`);
  const namesByReason = new Map<string, string[]>();
  const leaveOut = (reason: string, left: readonly { readonly source: Flow }[]): void => {
    for (const { source } of left) addTo(namesByReason, reason, source.name);
  };

  const bySource = new Map<string, MappingRow[]>();
  for (const row of rows) addTo(bySource, keyOf(row.source), row);
  const sources: Link[][] = [];
  for (const own of bySource.values()) {
    const [{ source }, targets] = [own[0]!, targetsIn(own)];
    if (typeof targets === 'string') leaveOut(REASONS[targets], own);
    else
      sources.push(
        targets.map(({ flow, condition, factor }) => ({
          source,
          target: flow,
          condition,
          factor: toNumber(factor),
          openLcaCells: own.find(({ target }) => target === flow)?.openLcaCells,
        })),
      );
  }
  const objectionTo = writer.objectionsAmong(sources);
  // Half of a split would lose a part of the amount, so a source goes whole or not at all.
  const kept = sources.filter((links) => {
    const objection = objectionTo(links);
    if (objection !== undefined) leaveOut(objection, links);
    return objection === undefined;
  });

  const losses = Array.from(
    namesByReason,
    ([reason, names]) => `${count(names.length, 'row')} ${reason}: ${quoteAll([...new Set(names)])}`,
  );
  if (kept.length === 0) {
    const why =
      losses.length > 0
        ? `There are only ${losses.join('; ')}`
        : 'Its source must be a mapping with some rows';
    throw new FileError(path, `no row can be written for ${writer.program}. ${why}.`);
  }
  const { text, leftOut } = writer.write(kept, path);
  return { text, leftOut: [...losses, ...leftOut], size: kept.flat().length };
}

/** One id may stand for a flow in several contexts or units, each with a factor of its own. */
function keyOf({ id, name, context, unit }: Flow): string {
  return [id.toLowerCase() || name, contextKey(context), unit].join('\0');
}
