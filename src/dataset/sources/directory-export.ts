import { nameOf } from '../../core/item';
import type { Contents } from '../../formats/contents';
import { FileNamer, IGNORE_CASE_FILE, KIND, MANIFEST_FILE } from '../../formats/directory/file-names';
import { itemFileText } from '../../formats/directory/item-file';
import { copyWriter, writeRoot } from '../../formats/json/export';
import { KNOWN_KINDS } from '../../formats/json/recognise';
import { editsBetween } from '../../formats/text-edit';
import { forEach, type Work } from '../../formats/work';
import type { Step } from '../files';
import { refuseToBreakLinks } from '../identity';
import { joinPath, pathWithin } from '../paths';
import type { Source } from './source';

export interface DirectoryExport {
  readonly steps: readonly Step[];
  readonly leftOut: readonly string[];
}

/** What a folder holds already. Files that are not in `replaceable` are never touched. */
export interface Occupants {
  readonly source: Source;
  readonly replaceable: ReadonlySet<string>;
}

/** The writes that make a folder hold the contents. Every new file is stored before any old one goes. */
export function* exportDirectory(
  contents: Contents,
  root: string,
  nameKey: string,
  occupants?: Occupants,
): Work<DirectoryExport> {
  const old = new Map(Array.from(occupants?.source.files() ?? [], ({ path, text }) => [path, text]));
  const obsolete = new Set(occupants?.replaceable);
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
  if (occupants) refuseToBreakLinks(occupants.source, deletions);
  return {
    steps: [...steps, ...markers, ...deletions, ...renames],
    leftOut: [...contents.leftOut, ...manifest.leftOut],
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
