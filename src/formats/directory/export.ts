import { joinPath, pathWithin } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import { forEach, type Work } from '../../base/work';
import type { SourceFile } from '../../model/block';
import { refuseToBreakLinks, type Step } from '../../model/change';
import type { Contents, ExportOptions } from '../../model/contents';
import { RefusedWriteError } from '../../model/files';
import type { Export, ExportTarget } from '../../model/format';
import { nameOf, SYNONYMS } from '../../model/item';
import { type FileRecord, isRecord } from '../../model/record';
import { copyWriter, writeRoot } from '../json/export';
import { KNOWN_KINDS } from '../json/read/dialects';
import { mayBeDataset } from '../json/read/may-be-dataset';
import { FileNamer, IGNORE_CASE_FILE, isItemPath, KIND, MANIFEST_FILE } from './file-names';
import { itemFileText } from './item-file';

/** The writes that make a folder hold the contents. Every new file is stored before any old one goes. */
export function* exportDirectory(
  given: Contents,
  { path: root, occupant }: ExportTarget,
  { nameKey }: ExportOptions,
): Work<Export> {
  const old = new Map(Array.from(occupant?.source.files() ?? [], ({ path, text }) => [path, text]));
  const { replaceable, spared } = occupant ? sortOccupants(occupant) : { replaceable: [], spared: [] };
  const contents = withoutItemsIn(new Set(spared), given);
  const obsolete = new Set(replaceable);
  const relative = (path: string): string => pathWithin(root, path)!;
  const finalNames = new FileNamer([...old.keys()].filter((path) => !obsolete.has(path)).map(relative));
  const write = copyWriter(0, nameKey, 'synlist');
  const wanted = new Map<string, string>();
  yield* forEach(contents.items, (item) =>
    wanted.set(joinPath(root, finalNames.pathFor(nameOf(item))), itemFileText(write(item), undefined, '\n')),
  );

  const steps: Step[] = [];
  const renames: Step[] = [];
  const oldNames = new FileNamer([...old.keys()].map(relative));
  let spareNames: FileNamer | undefined;
  yield* forEach(wanted, ([path, text]) => {
    if (old.get(path) === text) obsolete.delete(path);
    else if (!oldNames.isTaken(relative(path))) steps.push({ type: 'create', path, text });
    else {
      spareNames ??= new FileNamer([...old.keys(), ...wanted.keys()].map(relative));
      const spare = joinPath(root, spareNames.pathFor(relative(path)));
      steps.push({ type: 'create', path: spare, text });
      renames.push({ type: 'rename', path: spare, to: path });
    }
  });

  // A list in the manifest would make it a JSON dataset of its own.
  const manifest = writeRoot(new Map([[KIND, JSON.stringify(contents.kind)]]), contents, (key) =>
    KNOWN_KINDS.includes(key),
  );
  const markers = [
    ...stepsToHold(old, joinPath(root, MANIFEST_FILE), manifest.text),
    ...stepsToHold(old, joinPath(root, IGNORE_CASE_FILE), contents.ignoreCase ? '' : undefined),
  ];
  const deletions = [...obsolete].map((path): Step => ({ type: 'delete', path }));
  if (occupant) refuseToBreakLinks(occupant.source, deletions);
  return {
    steps: [...steps, ...markers, ...deletions, ...renames],
    leftOut: [...contents.leftOut, ...manifest.leftOut],
    spared,
  };
}

function stepsToHold(old: ReadonlyMap<string, string>, path: string, text: string | undefined): Step[] {
  const before = old.get(path);
  if (before === text) return [];
  if (text === undefined) return [{ type: 'delete', path }];
  return [
    before === undefined
      ? { type: 'create', path, text }
      : { type: 'edit', path, edits: editsBetween(before, text) },
  ];
}

/** A file that stays where it is needs no copy. */
function withoutItemsIn(paths: ReadonlySet<string>, contents: Contents): Contents {
  const items = contents.items.filter(
    ({ originals }) => !originals?.some(({ file }) => paths.has(file.path)),
  );
  return { ...contents, items };
}

/** Which item files a copy may replace: only those of a dataset, and only those that could be read. */
function sortOccupants({ source, isDataset }: NonNullable<ExportTarget['occupant']>): {
  replaceable: string[];
  spared: string[];
} {
  const faulty = new Set(Array.from(source.faults(), ({ file }) => file));
  const manifest = source.file(joinPath(source.path, MANIFEST_FILE));
  if (manifest && (faulty.has(manifest) || mayBeDataset(manifest.text)))
    throw new RefusedWriteError(
      manifest.path,
      'this is not a valid manifest of a directory dataset, and it would be overwritten. Move it first.',
    );

  const isReplaceable = (file: SourceFile): boolean => {
    const block = file.blocks[0]!;
    return isDataset && isRecord(block) && !faulty.has(file) && isPlainlyItem(block, source.path);
  };
  const items = [...source.files()].filter(({ path }) => isItemPath(pathWithin(source.path, path)!));
  return {
    replaceable: items.filter(isReplaceable).map(({ path }) => path),
    spared: items.filter((file) => !isReplaceable(file)).map(({ path }) => path),
  };
}

/** An item may do without synonyms, but other files have a name too, such as a `package.json`. */
function isPlainlyItem(record: FileRecord, root: string): boolean {
  if (record.terms.length > 1 || new RegExp(`"${SYNONYMS}"\\s*:\\s*\\[`).test(record.text)) return true;
  return (
    record.attributes.size === 0 &&
    record.file.path === joinPath(root, `${FileNamer.basePath(nameOf(record))}.json`)
  );
}
