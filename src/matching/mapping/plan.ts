/** Writes a mapping table, or brings one up to date without touching a row that is decided. */
import { baseName } from '../../base/paths';
import type { TextEdit } from '../../base/text-edit';
import { count, quoteAll } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { FaultyFileError, obstacleTo } from '../../engine/edit/plan';
import {
  isUndecided,
  type ListedFlow,
  type MappingCells,
  MappingTable,
  newMappingTable,
} from '../../formats';
import type { Step } from '../../model/change';
import { refuseUnencodable } from '../../model/file-bytes';
import { FileError, RefusedWriteError } from '../../model/files';
import { type Flow, type MappingRow, mappingRowsOf } from '../../model/mapping';
import { cellsOf, changesTo, fieldsFor } from './cells';
import type { ContextList } from './contexts';
import { coverageOf } from './listed-sources';
import { lacksFactor, type MappedRow, sourcesIn, TargetList } from './rows';

export interface MappingOptions {
  readonly contexts?: ContextList;
  /** Add to a table even if none of its sources is in the list. */
  readonly force?: boolean;
  /** What the caller's user knows `force` as, if they have it. */
  readonly forceOption?: string;
  /** That of a new table, if it is not UTF-8. */
  readonly encoding?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The table as a plan leaves it. */
export interface MappingSummary {
  rows: number;
  mapped: number;
  undecided: number;
  /** The rows that say that nothing matches. */
  noMatch: number;
  /** The rows that are new. */
  added: number;
  /** The rows that were undecided, and now have a target. */
  resolved: number;
  /** The sources of rows that the list no longer has. Their rows stay. */
  gone: Flow[];
  /** The contexts that could not be mapped, in the rows that were tried. */
  unmappedContexts: string[];
  /** The rows that got a target and no context, though their source has one. */
  withoutContext: number;
  /** The rows that got a target in a unit that theirs cannot be converted to. */
  withoutFactor: number;
}

export interface MappingPlan {
  readonly steps: readonly Step[];
  readonly summary: MappingSummary;
}

export function* planNewMapping(
  from: Dataset,
  to: Dataset,
  path: string,
  options: MappingOptions = {},
): Work<MappingPlan> {
  const { text, summary } = yield* newMapping(from, to, path, options);
  // Excel reads UTF-8 only with the mark.
  const isMarked = (options.encoding ?? 'utf8') === 'utf8' && /[^\0-\x7f]/.test(text);
  return { steps: [{ type: 'create', path, text: isMarked ? `\ufeff${text}` : text }], summary };
}

export function* planMappingUpdate(
  from: Dataset,
  to: Dataset,
  existing: Source,
  options: MappingOptions = {},
): Work<MappingPlan> {
  const { contexts, force, forceOption, onProgress } = options;
  const { path } = existing;
  if (existing.file(path)?.text === '') return yield* planFirstRows(from, to, existing, options);
  const table = writableTableIn(existing);
  const open = new Map<number, MappingRow>();
  let [listed, mapped] = [0, 0];
  // One at a time, since the sources of all rows would take as much memory as a list.
  function* listedSources(): Generator<Flow> {
    for (const row of mappingRowsOf(existing)) {
      if (isUndecided(row)) open.set(listed, row);
      else if (hasTarget(row)) mapped++;
      listed++;
      yield row.source;
    }
  }
  const { sourceOf, missing, gone } = yield* coverageOf(yield* sourcesIn(from), listedSources(), (field) =>
    table.has(`source.${field}`),
  );
  if (!force && gone.length > 0 && !sourceOf.some(Boolean))
    throw new RefusedWriteError(
      path,
      `it maps another list: none of its sources, such as ${quoteAll([gone[0]!.name])}, is in ${baseName(from.source.path)}. Name another file${forceOption ? `, or add to this one with ${forceOption}` : ''}.`,
    );

  // A row says more of its own source than the list, which may have no contexts or units.
  const retried = [...open].flatMap(([at, row]) =>
    sourceOf[at] ? { row, source: asIn(row, sourceOf[at]) } : [],
  );
  const targets = yield* TargetList.of(
    to,
    contexts,
    table.has('target.context') ? mappingRowsOf(existing) : [],
  );
  const rows = yield* targets.rowsFor(from, [...retried.map(({ source }) => source), ...missing], onProgress);

  const edits: TextEdit[] = [];
  yield* forEach(retried.entries(), ([at, { row }]) =>
    edits.push(...table.editsOf(row, changesTo(row, rows[at]!))),
  );
  for (const added of yield* table.appending([...cellsOfEach(rows.slice(retried.length))])) {
    // Two edits that meet have no order in an editor.
    const touching = edits.at(-1)?.end === added.start ? edits.pop() : undefined;
    edits.push(touching ? { ...touching, text: touching.text + added.text } : added);
  }
  refuseUnencodable(path, existing.storageOf(path)!.encoding, edits.map(({ text }) => text).join(''));

  const tried = yield* summaryOf(rows, targets, table.has('target.context'));
  const summary = {
    ...tried,
    rows: listed + missing.length,
    mapped: mapped + tried.mapped,
    undecided: open.size - retried.length + tried.undecided,
    noMatch: listed - open.size - mapped,
    added: missing.length,
    resolved: retried.filter((_, at) => rows[at]!.target).length,
    gone,
  };
  return { steps: edits.length > 0 ? [{ type: 'edit', path, edits }] : [], summary };
}

/** A file that was made empty beforehand has no columns to keep. */
function* planFirstRows(
  from: Dataset,
  to: Dataset,
  empty: Source,
  options: MappingOptions,
): Work<MappingPlan> {
  const { path } = empty;
  const { text, summary } = yield* newMapping(from, to, path, options);
  refuseUnencodable(path, empty.storageOf(path)!.encoding, text);
  return { steps: [{ type: 'edit', path, edits: [{ start: 0, end: 0, text }] }], summary };
}

function* newMapping(
  from: Dataset,
  to: Dataset,
  path: string,
  { contexts, onProgress }: MappingOptions,
): Work<{ text: string; summary: MappingSummary }> {
  const { missing: sources } = yield* coverageOf(yield* sourcesIn(from), [], () => true);
  const targets = yield* TargetList.of(to, contexts);
  const rows = yield* targets.rowsFor(from, sources, onProgress);
  const text = yield* newMappingTable(path, fieldsFor(sources, targets), cellsOfEach(rows));
  return { text, summary: { ...(yield* summaryOf(rows, targets, true)), added: rows.length } };
}

export function refuseOtherEnding(path: string): void {
  if (!/\.[ct]sv$/i.test(path))
    throw new FileError(path, 'the name of a mapping table must end in .csv or .tsv.');
}

/** Refuses any other file, and a table that could not be read whole. */
export function writableTableIn(source: Source): MappingTable {
  const file = source.isSingleFile ? source.file(source.path) : undefined;
  const table = file && MappingTable.in(file);
  const [dataset] = source.datasets;
  if (!table || !dataset)
    throw new RefusedWriteError(
      source.path,
      'it exists, and is not a mapping table with columns such as SourceFlowName and TargetFlowName. Name another file.',
    );
  const obstacle = obstacleTo(dataset, []) ?? source.firstUnread();
  if (obstacle) throw new FaultyFileError(obstacle);
  return table;
}

/** What a user should know of a plan besides its counts, each as a sentence. */
export function remarksOn({
  gone,
  unmappedContexts,
  withoutContext,
  withoutFactor,
}: MappingSummary): string[] {
  const names = [...new Set(gone.map(({ name }) => name))];
  const remarks = [
    gone.length > 0 &&
      `Kept ${count(gone.length, 'row')} whose source is no longer in the list: ${quoteAll(names)}.`,
    unmappedContexts.length > 0 &&
      `${count(unmappedContexts.length, 'context')} could not be mapped: ${quoteAll(unmappedContexts)}.`,
    withoutContext > 0 && `The target's context is blank in ${count(withoutContext, 'row')}.`,
    withoutFactor > 0 &&
      `No factor converts the units of ${count(withoutFactor, 'row')}. Fill in the factor yourself.`,
  ];
  return remarks.filter((remark) => remark !== false);
}

export function describeCounts({ rows, mapped, undecided, noMatch }: MappingSummary): string {
  const none = noMatch > 0 ? `, ${count(noMatch)} with no match` : '';
  return `${count(rows, 'row')}: ${count(mapped)} mapped${none}, ${count(undecided)} undecided`;
}

function* summaryOf(
  rows: readonly MappedRow[],
  targets: TargetList,
  hasColumn: boolean,
): Work<MappingSummary> {
  const counts = { mapped: 0, withoutContext: 0, withoutFactor: 0 };
  const unmapped = new Set<string>();
  yield* forEach(rows, (row) => {
    const { source, target } = row;
    if (target) counts.mapped++;
    if (lacksFactor(row)) counts.withoutFactor++;
    if (!hasColumn || !targets.has.context || source.context === '' || target?.context) return;
    if (target) counts.withoutContext++;
    if (targets.contexts.targetOf(source.context) === '') unmapped.add(source.context);
  });
  const { mapped, ...lacking } = counts;
  const sizes = {
    rows: rows.length,
    mapped,
    undecided: rows.length - mapped,
    noMatch: 0,
    added: 0,
    resolved: 0,
  };
  return { ...sizes, gone: [], unmappedContexts: [...unmapped], ...lacking };
}

function hasTarget(row: MappingRow): boolean {
  return row.target !== undefined || (row.textOf('target.name') === '' && row.textOf('target.id') !== '');
}

function asIn({ source: { context, unit } }: MappingRow, flow: ListedFlow): ListedFlow {
  return { ...flow, context: context || flow.context, unit: unit || flow.unit };
}

function* cellsOfEach(rows: readonly MappedRow[]): Generator<MappingCells> {
  for (const row of rows) yield cellsOf(row);
}
