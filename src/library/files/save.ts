import { finish } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { withoutRepeatedName } from '../../engine/edit/convert';
import type { Outcome } from '../../engine/edit/outcome';
import { planChanges } from '../../engine/edit/plan';
import { pathsOf } from '../../engine/project/location';
import { chooseList } from '../../engine/project/open';
import { leftOutBy } from '../../model/change';
import { type Contents, NO_SURROUNDINGS } from '../../model/contents';
import { FileError, RefusedWriteError } from '../../model/files';
import { absolutePath, diskFiles } from '../../node/disk-files';
import { openLocation } from '../../node/open-path';
import { realPath } from '../../node/real-path';
import { isPathOf } from '../../node/write/own-source';
import { planCopy } from '../../node/write/write-contents';
import { writeSteps } from '../../node/write/write-steps';
import type { SynList } from '../lists/syn-list';
import { ownNameKey } from './load';
import { type StoredCopy, storedCopiesOf, rememberCopy } from './stored-copy';

export interface SaveOptions {
  /** Replace what is there, although the list was not loaded from it. */
  readonly overwrite?: boolean;
  /** Drop the values that the file has no place for, instead of refusing. `leftOut` names them. */
  readonly force?: boolean;
}

export interface SaveResult {
  /** What the file that the list was loaded from has and this one lacks, such as the comment of a removed item. */
  readonly leftOut: readonly string[];
}

/**
 * Writes a list as JSON or, for a path with no ending, as a directory. Where it was loaded from or saved to before,
 * only the entries that changed are edited, and a file that someone else has changed meanwhile is not touched.
 */
export async function save(
  list: SynList,
  path: string,
  { overwrite, force }: SaveOptions = {},
): Promise<SaveResult> {
  const stored = [...storedCopiesOf(list).values()].find(({ dataset }) =>
    isPathOf(dataset.source, absolutePath(path)),
  );
  if (!stored || (await diskFiles.typeOf(stored.dataset.source.path)) === undefined)
    return saveCopy(list, path, overwrite);
  const { source } = stored;
  source.home = pathsOf(source).find((own) => realPath(own) === realPath(absolutePath(path))) ?? source.path;
  return saveInPlace(list, stored, force);
}

async function saveCopy(list: SynList, path: string, overwrite = false): Promise<SaveResult> {
  const nameKey = ownNameKey(list);
  const copy = await planCopy(contentsOfList(list), path, {
    nameKey,
    overwrite,
    overwriteHint: 'pass { overwrite: true }',
  });
  if (copy.spared[0] !== undefined)
    throw new RefusedWriteError(
      copy.spared[0],
      'this item has an error, so the directory cannot be replaced. Run "synlist check" to see it.',
    );
  if (!copy.location.format.isLossless) {
    throw new FileError(
      copy.location.path,
      'this format cannot hold all of a list. Save as JSON, and use "synlist convert".',
    );
  }
  finish(copy.write());
  const source = await openLocation(copy.location, { settings: { nameKey }, reading: { isDeclared: true } });
  rewindTo(copy.preview(), source);
  rememberCopy(list, source, chooseList(source, list.kind));
  return { leftOut: copy.leftOut };
}

/** What another writer has changed since the save must count as a change at the next one, not as the list's own past. */
function rewindTo(saved: Outcome, source: Source): void {
  const files = [...source.files(), ...(saved.source?.files() ?? [])];
  const paths = new Set([...files.map(({ path }) => path), ...saved.changed.keys()]);
  const changed = [...paths].filter((path) => source.file(path)?.text !== saved.current(path)?.text);
  if (changed.length > 0) finish(source.setFiles(changed.map((path) => [path, saved.current(path)])));
}

function saveInPlace(list: SynList, stored: StoredCopy, force: boolean | undefined): SaveResult {
  const { source } = stored;
  const { list: place } = stored.dataset.info;
  const steps = finish(planChanges(stored.dataset, stored.changes(), { force }));
  const outcome = finish(writeSteps(source, steps));
  finish(outcome.updateSource());
  rememberCopy(list, source, chooseList(source, place));
  return { leftOut: leftOutBy(steps) };
}

/** A copy keeps the comments and the other top-level keys of the file that the list came from. */
function contentsOfList(list: SynList): Contents {
  const [stored] = storedCopiesOf(list).values();
  const surroundings =
    stored?.source.format.surroundingsOf(stored.source, stored.dataset.info) ?? NO_SURROUNDINGS;
  const lineage = surroundings.hasJsonRecords ? stored?.lineage() : undefined;
  const items = Array.from(list.store.refs(), (index) => {
    const item = list.store.itemOf(index);
    return {
      terms: withoutRepeatedName(item),
      attributes: item.attributes,
      originals: lineage?.get(index)?.flatMap(({ records }) => records),
    };
  });
  return { ...surroundings, kind: list.kind, ignoreCase: list.ignoreCase, items };
}
