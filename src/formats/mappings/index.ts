/** A mapping as the programs of life-cycle analysts read it. These copies are made of its rows, and not of its items. */
import { addTo, ensure } from '../../base/collections';
import { count, quoteAll } from '../../base/wording';
import type { ExportedText } from '../../model/contents';
import { FileError } from '../../model/files';
import type { ExportStyle } from '../../model/format';
import { contextKey, type Flow, type MappingRow } from '../../model/mapping';
import { conversionFactor } from '../../model/units';
import { openLca } from './openlca';
import { randonneur } from './randonneur';
import type { Link, MappingWriter } from './writer';

export type ExportedRow = Pick<MappingRow, 'source' | 'target' | 'condition' | 'factor'>;

const WRITERS: readonly MappingWriter[] = [openLca, randonneur];

export const MAPPING_STYLES: readonly (ExportStyle & Pick<MappingWriter, 'shape' | 'ending'>)[] = WRITERS.map(
  ({ shape, ending, label, description }) => ({ shape, ending, label, description }),
);

export function isMappingShape(shape: string): boolean {
  return WRITERS.some((writer) => writer.shape === shape);
}

/** `size` is the number of rows that are written. The others are named, and a copy that would have none is refused. */
export function exportMapping(
  rows: Iterable<ExportedRow>,
  shape: string,
  path: string,
): ExportedText & { readonly size: number } {
  const writer = WRITERS.find((known) => known.shape === shape)!;
  if (!path.toLowerCase().endsWith(writer.ending))
    throw new FileError(path, `the name of a mapping for ${writer.program} must end in ${writer.ending}.`);
  const namesByReason = new Map<string, string[]>();
  const leaveOut = (reason: string, { source }: ExportedRow): void => {
    addTo(namesByReason, reason, source.name);
  };

  const bySource = new Map<string, ExportedRow[]>();
  for (const row of rows) {
    if (row.target && row.condition) addTo(bySource, keyOf(row.source), row);
    else leaveOut('with no target', row);
  }
  const sources: Link[][] = [];
  for (const own of bySource.values()) {
    const links = new Map<string, Link>();
    for (const row of own) {
      const link = {
        source: row.source,
        target: row.target!,
        condition: row.condition!,
        factor: factorOf(row),
      };
      ensure(links, `${keyOf(link.target)}\0${link.factor}`, () => link);
    }
    sources.push([...links.values()]);
  }
  const objectionTo = writer.objectionsAmong(sources);
  // Half of a split would lose a part of the amount, so a source goes whole or not at all.
  const kept = sources.filter((links) => {
    const objection = links.some(({ factor }) => !Number.isFinite(factor))
      ? 'with no usable factor'
      : new Set(links.map(({ target }) => keyOf(target))).size < links.length
        ? 'with several factors for one target'
        : objectionTo(links);
    if (objection !== undefined) for (const link of links) leaveOut(objection, link);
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

function keyOf({ id, name, context, unit }: Flow): string {
  return id === '' ? [name, contextKey(context), unit].join('\0') : id.toLowerCase();
}

/** The other programs take a missing factor for 1, whatever the units. */
function factorOf({ source, target, factor }: ExportedRow): number {
  if (factor !== undefined) return factor;
  return source.unit === '' || !target?.unit ? 1 : (conversionFactor(source.unit, target.unit) ?? NaN);
}
