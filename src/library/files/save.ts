import { finish } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { contentsOf, refuseUnreadText, withoutRepeatedName } from '../../engine/edit/convert';
import { directionLosses } from '../../engine/edit/fit-contents';
import { Outcome } from '../../engine/edit/outcome';
import { planChanges } from '../../engine/edit/plan';
import { pathsOf } from '../../engine/project/location';
import { chooseList } from '../../engine/project/open';
import { formatByEnding } from '../../formats';
import { leftOutBy } from '../../model/change';
import { type Contents, NO_SURROUNDINGS } from '../../model/contents';
import { hasEffects } from '../../model/effects';
import type { EngineName } from '../../model/engines';
import { isMirrored } from '../../model/entry';
import { type FileContent, RefusedWriteError } from '../../model/files';
import type { Format } from '../../model/format';
import type { Entry, FileRecord } from '../../model/record';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { openLocation } from '../../node/open-path';
import { realPath } from '../../node/real-path';
import { isPathOf } from '../../node/write/own-source';
import { planCopy } from '../../node/write/write-contents';
import { writeSteps } from '../../node/write/write-steps';
import { type CallOptions, type Monitor, monitorFor } from '../calls/monitor';
import { expectPaths } from '../commands/options';
import type { SynList } from '../lists/syn-list';
import { ownNameKey } from './load';
import { rememberCopy, storedCopiesOf, type StoredCopy } from './stored-copy';

export interface SaveOptions extends Omit<CallOptions, 'onNote'> {
  /** Replace what is there, although the list was not loaded from it. */
  readonly overwrite?: boolean;
  /** Drop the values and the effects that the file has no place for, instead of refusing. `leftOut` names them. */
  readonly force?: boolean;
  /** In a file that has its synonyms by language, that of the terms which have none yet. */
  readonly language?: string;
}

export interface SaveResult {
  /** What the file that the list was loaded from has and this one lacks, such as the comment of a removed item. */
  readonly leftOut: readonly string[];
}

/** For each list, the copies that are written whole at each save, as they were written last. */
const exportsByList = new WeakMap<SynList, Map<string, FileContent>>();
/** A list's saves take turns. Two that began from the same stored copy would both add its new items. */
const latestSaves = new WeakMap<SynList, Promise<unknown>>();

/**
 * Writes a list in the format of the path's ending or, with no ending, as a directory. Where it was loaded from, only
 * the entries that changed are edited. A file that someone else has changed meanwhile is not touched.
 */
export async function save(list: SynList, path: string, options: SaveOptions = {}): Promise<SaveResult> {
  const saving = Promise.allSettled([latestSaves.get(list)]).then(() => saveInTurn(list, path, options));
  latestSaves.set(list, saving);
  return saving;
}

async function saveInTurn(list: SynList, path: string, options: SaveOptions): Promise<SaveResult> {
  const monitor = monitorFor(options);
  expectPaths(path);
  const stored = [...storedCopiesOf(list).values()].find(({ dataset }) =>
    isPathOf(dataset.source, absolutePath(path)),
  );
  if (!stored || (await diskFiles.typeOf(stored.dataset.source.path)) === undefined)
    return saveCopy(list, path, options, monitor);
  const { source } = stored;
  source.home = pathsOf(source).find((own) => realPath(own) === realPath(absolutePath(path))) ?? source.path;
  return saveInPlace(list, stored, options, monitor);
}

async function saveCopy(
  list: SynList,
  path: string,
  options: SaveOptions,
  monitor: Monitor,
): Promise<SaveResult> {
  const { revision } = list.store;
  const nameKey = ownNameKey(list);
  const [stored] = storedCopiesOf(list).values();
  // The copy would lack what `load` could not read.
  if (stored) refuseUnreadText(stored.dataset);
  const format = formatByEnding(path);
  const isOwnFormat = stored?.source.isSingleFile === true && stored.source.format === format;
  const engine = stored && engineKeptIn(format, stored.dataset);
  const edited =
    stored && (engine !== undefined || keepsItsForm(stored, isOwnFormat, format))
      ? contentsAsEdited(stored, options)
      : undefined;
  const exports = exportsByList.get(list) ?? new Map<string, FileContent>();
  const exported = (await diskFiles.typeOf(absolutePath(path))) && exports.get(absolutePath(path));
  const hasRules = format?.exportStyles.some(({ shape }) => shape === 'rules');
  const copy = await planCopy(edited ?? contentsOfList(list), path, {
    force: options.force,
    overwrite: options.overwrite === true || exported !== undefined,
    replaces: options.overwrite ? undefined : exported,
    nameKey,
    // As rules, a copy in the file's own format is its very text.
    ...(engine && !(isOwnFormat && hasRules)
      ? { engine }
      : { shape: edited && hasRules ? 'rules' : undefined }),
    overwriteHint: 'pass { overwrite: true }',
    run: (work) => monitor.run('Converting', work),
  });
  if (copy.spared[0] !== undefined)
    throw new RefusedWriteError(
      copy.spared[0],
      'this item has an error, so the directory cannot be replaced. Run "synlist check" to see it.',
    );
  monitor.signal?.throwIfAborted();
  finish(copy.write((done, total) => monitor.progress('Writing', done, total)));
  const saved = { leftOut: copy.leftOut };
  const { isLossless, folder } = copy.location.format;
  const isVerbatim = edited !== undefined && isOwnFormat && (isLossless || hasEffects(stored.dataset));
  const rememberAsExport = (): SaveResult => {
    const written = copy.preview().current(copy.location.path);
    if (written) exportsByList.set(list, exports.set(copy.location.path, written));
    return saved;
  };
  // Where rules were given other forms, or values had no place, the copy's entries cannot be edited as the list's items.
  if (!isVerbatim && (!isLossless || (edited && (folder || !edited.analysis)))) return rememberAsExport();
  const reading = isVerbatim ? stored.source.options : { isDeclared: true };
  const source = await openLocation(copy.location, { settings: { nameKey }, reading, defersIndex: true });
  // An edit that was made while this save paused is not in the copy, and must not pass for saved.
  if (list.store.revision !== revision) return rememberAsExport();
  rewindTo(copy.preview(), source);
  rememberCopy(list, source, chooseList(source, isVerbatim ? stored.dataset.info.list : list.kind));
  return saved;
}

/** The engine whose own records the list is, if the target can hold those too. */
function engineKeptIn(target: Format | undefined, { info }: Dataset): EngineName | undefined {
  const hasStyle = target?.exportStyles.some(({ engine }) => engine === info.engine);
  return hasStyle && !info.analysis ? info.engine : undefined;
}

/** Whether the copy needs the form of its file. In SynList's own, overlap is an error, which `load` would reject. */
function keepsItsForm({ dataset }: StoredCopy, isOwnFormat: boolean, target: Format | undefined): boolean {
  const isLossy = target?.isLossless === false;
  if (hasEffects(dataset))
    return isLossy || (isOwnFormat && dataset.info.engine !== undefined) || !fitsItems(dataset);
  if (!isOwnFormat || !target?.isEditable) return false;
  return isLossy || (dataset.info.mayOverlap === true && dataset.sharedKeys().size > 0);
}

/** Whether names with their synonyms say all that an engine's list does: no rules overlap, and none leads away from its name. */
function fitsItems(dataset: Dataset): boolean {
  if (dataset.sharedKeys().size > 0) return false;
  const leadsToName = ({ direction = dataset.info.direction }: FileRecord): boolean =>
    !direction || (direction.first === 'targets' && direction.count === 1 && !direction.keepsInputs);
  return [...dataset.refs()].every((entry) => isMirrored(entry) || entry.records.every(leadsToName));
}

/** Items do not know their directions, so the copy is made of the file, with the edits that a save would make to it. */
function contentsAsEdited(stored: StoredCopy, { force, language }: SaveOptions): Contents {
  const { source, dataset } = stored;
  const steps = finish(planChanges(dataset, stored.changes(), { force, language }));
  const outcome = Outcome.of(source, steps);
  const edited = steps.length > 0 ? finish(outcome.editedCopyOf(source, { defersIndex: true })) : source;
  const contents = finish(contentsOf(chooseList(edited, dataset.info.list)));
  const verbatim = source.isSingleFile
    ? { format: source.format.name, text: edited.file(source.path)!.text }
    : undefined;
  return { ...contents, verbatim, leftOut: [...leftOutBy(steps), ...contents.leftOut] };
}

/** What another writer has changed since the save must count as a change at the next one, not as the list's own past. */
function rewindTo(saved: Outcome, source: Source): void {
  const files = [...source.files(), ...(saved.source?.files() ?? [])];
  const paths = new Set([...files.map(({ path }) => path), ...saved.changed.keys()]);
  const changed = [...paths].filter((path) => source.file(path)?.text !== saved.current(path)?.text);
  if (changed.length > 0) finish(source.setFiles(changed.map((path) => [path, saved.current(path)])));
}

/** It never pauses, so that the list cannot be edited between the plan and its being noted as saved. */
function saveInPlace(
  list: SynList,
  stored: StoredCopy,
  { force, language }: SaveOptions,
  monitor: Monitor,
): SaveResult {
  const { source } = stored;
  const { list: place } = stored.dataset.info;
  const steps = finish(planChanges(stored.dataset, stored.changes(), { force, language }));
  monitor.signal?.throwIfAborted();
  const outcome = finish(
    writeSteps(source, steps, (done, total) => monitor.progress('Writing', done, total)),
  );
  finish(outcome.updateSource());
  rememberCopy(list, source, chooseList(source, place));
  return { leftOut: leftOutBy(steps) };
}

/** A copy keeps the comments and the other top-level keys of the file that the list came from. */
function contentsOfList(list: SynList): Contents {
  const [stored] = storedCopiesOf(list).values();
  const surroundings =
    stored?.source.format.surroundingsOf(stored.source, stored.dataset.info) ?? NO_SURROUNDINGS;
  const entriesOf = surroundings.hasJsonRecords ? stored?.lineage() : undefined;
  const items = Array.from(list.store.refs(), (index) => {
    const item = list.store.itemOf(index);
    return {
      terms: withoutRepeatedName(item),
      attributes: item.attributes,
      originals: entriesOf && recordsOf(entriesOf(index)),
    };
  });
  const leftOut = [...(stored ? directionLossesOf(stored.dataset) : []), ...surroundings.leftOut];
  return { ...surroundings, leftOut, kind: list.kind, ignoreCase: list.ignoreCase, items };
}

function recordsOf(entries: readonly Entry[]): readonly FileRecord[] {
  return entries.length === 1 ? entries[0]!.records : entries.flatMap(({ records }) => records);
}

function directionLossesOf(dataset: Dataset): string[] {
  const { info } = dataset;
  const records = hasEffects(dataset)
    ? [...dataset.refs()].flatMap((entry) => (isMirrored(entry) ? [] : entry.records))
    : [];
  return directionLosses(info, records.filter(({ direction }) => direction ?? info.direction).length);
}
