import { quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { chooseList } from '../../engine/project/open';
import { MAPPING_STYLES } from '../../formats';
import { type Mapping, mappingOf } from '../../matching/pairing/map-items';
import { noteOnUnits, pairDatasets } from '../../matching/pairing/pair-datasets';
import type { Pair } from '../../matching/pairing/pairs';
import { UsageError } from '../../model/errors';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { shownPath } from '../../node/shown-path';
import { type Monitor, monitorFor } from '../calls/monitor';
import { OptionUse } from '../calls/option-use';
import {
  asPrinted,
  encoding,
  flag,
  oneOf,
  optionsOfSide,
  parseOptions,
  parsersOfSide,
  READING,
  type ReadingOptions,
  type SideOptions,
  text,
} from '../calls/options';
import { open, warnOfUnreadText } from './datasets';
import {
  type MappingTableOptions,
  type MappingTableResult,
  writeMappingTable,
  type WrittenTable,
} from './mapping-table';
import { COMMAND, type CommandOptions, expectPaths } from './options';

export interface MapOptions
  extends ReadingOptions, SideOptions<'from' | 'to'>, MappingTableOptions, CommandOptions<MapDetails> {}

/** Each item is given by its name. */
export interface MapResult extends Omit<Mapping<string, string>, 'pairs'> {
  readonly pairs: Pair<string, string>[];
}

/** The command line prints the remarks on pairs below the pairs, where they stay in sight. */
export type MapDetails = WrittenTable | { readonly remarks: readonly string[] };

/** They mean nothing without `output`. */
const FOR_TABLE = {
  contexts: text,
  as: oneOf(MAPPING_STYLES.map(({ shape }) => shape)),
  outputEncoding: encoding,
  force: flag,
  dryRun: flag,
};

/** Pairs the items of two lists. With `output`, it writes a mapping table, or updates the one that is there. */
export function map(
  from: string,
  to: string,
  options: MapOptions & { readonly output: string },
): Promise<MappingTableResult>;
export function map(
  from: string,
  to: string,
  options?: MapOptions & { readonly output?: undefined },
): Promise<MapResult>;
export function map(from: string, to: string, options: MapOptions): Promise<MapResult | MappingTableResult>;
export async function map(
  from: string,
  to: string,
  given: MapOptions = {},
): Promise<MapResult | MappingTableResult> {
  const options = parseOptions(given, {
    ...READING,
    ...COMMAND,
    ...parsersOfSide('from'),
    ...parsersOfSide('to'),
    ...FOR_TABLE,
    output: text,
  });
  const monitor = monitorFor(options);
  expectPaths(from, to);
  const { nameOption } = monitor;
  const idle = Object.keys(FOR_TABLE).find((key) => key in options);
  if (idle && options.output === undefined)
    throw new UsageError(`${nameOption(idle)} needs ${nameOption('output')}.`);
  if (options.as && options.outputEncoding)
    throw new UsageError(`${nameOption('as')} writes UTF-8. Leave out ${nameOption('outputEncoding')}.`);
  const lists = await openSides(monitor, [from, to], options);
  if (options.output !== undefined) {
    const table = await writeMappingTable(monitor, lists, options);
    options.onDetails?.(table);
    return asPrinted(table.result);
  }
  const onProgress = (done: number, total: number): void => monitor.progress('Mapping', done, total);
  const verdicts = await monitor.run('Mapping', pairDatasets(...lists, { onProgress }));
  const found = await monitor.run('Mapping', mappingOf(verdicts, lists[1].refs()));
  const remarks = found.pairs.flatMap((pair) => {
    const notes = [pair.dropsQualifier && 'a qualifier is dropped', noteOnUnits(pair)].filter(Boolean);
    return notes.length > 0
      ? `${quote(nameOf(pair.from))} → ${quote(nameOf(pair.to))}: ${notes.join('; ')}.`
      : [];
  });
  if (options.onDetails) options.onDetails({ remarks });
  else for (const remark of remarks) monitor.note(remark);
  return named(found);
}

/** An option that names no side is for both, and must apply to at least one. */
async function openSides(
  monitor: Monitor,
  paths: readonly [string, string],
  options: MapOptions,
): Promise<[Dataset, Dataset]> {
  const shared = new OptionUse(options);
  const openSide = async (side: 'from' | 'to', path: string): Promise<Dataset> => {
    const own = optionsOfSide(options, side);
    const source = await open(monitor, path, { ...options, ...own, defersIndex: true }, shared);
    new OptionUse(own).note(source).refuseUnused(monitor, shownPath);
    const dataset = chooseList(source, own.list);
    warnOfUnreadText(monitor, source);
    return dataset;
  };
  const lists: [Dataset, Dataset] = [await openSide('from', paths[0]), await openSide('to', paths[1])];
  shared.refuseUnused(monitor, shownPath);
  return lists;
}

function named({ pairs, ambiguous, unmatched }: Mapping<Entry, Entry>): MapResult {
  const sides = ({ from, to }: typeof unmatched): MapResult['unmatched'] => ({
    from: from.map(nameOf),
    to: to.map(nameOf),
  });
  return {
    pairs: pairs.map(({ from, to, by, term, cas }) => ({
      from: nameOf(from),
      to: nameOf(to),
      // A name is one of the terms, and a number says more to the reader.
      ...(by !== 'name' ? { by, term } : cas ? { by: 'cas', term: cas } : { by: 'term', term }),
    })),
    ambiguous: ambiguous.map(sides),
    unmatched: sides(unmatched),
  };
}
