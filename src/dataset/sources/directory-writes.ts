import { type Item, nameOf } from '../../core/item';
import { update } from '../../core/operations';
import type { Entry } from '../../formats/block';
import { FileNamer, foldPath } from '../../formats/directory/file-names';
import { itemFileText } from '../../formats/directory/item-file';
import { layoutOf, standardLayout } from '../../formats/json/layout';
import { escaping } from '../../formats/json/literal';
import { writeEntries, type WriteStyle } from '../../formats/json/write-entries';
import { editsBetween } from '../../formats/text-edit';
import { finish, forEach, type Work } from '../../formats/work';
import type { Dataset } from '../dataset';
import type { Step } from '../files';
import { joinPath, pathWithin } from '../paths';
import { Departures } from './departures';
import type { EntryChange, Source } from './source';
import { unencodableIn, writeStyleOf } from './write-style';

/**
 * Orders the writes so that a term is stored in its new file before it leaves its old one. Stopped after any
 * step, the directory still holds every term; at worst it holds one twice, which `shared-term` reports.
 */
export function* planDirectoryWrites(dataset: Dataset, entryChanges: readonly EntryChange[]): Work<Step[]> {
  const changes = entryChanges.filter((change) => change.type !== 'relocate');
  const touched = entryChanges.flatMap((change) => (change.type === 'create' ? [] : [change.ref.file.path]));
  const style = writeStyleOf(dataset, layoutOf(dataset.refs(), standardLayout(0)), touched);
  const written = yield* writeEntries(changes, style);
  const paths = new NewPaths(dataset.source);
  const departures = new Departures(dataset, changes);

  const gains: Step[] = departures
    .bystanders()
    .map(({ file }) => ({ type: 'edit', path: file.path, edits: [] }));
  const losses: Step[] = [];
  const renames = new Map<Entry, string>();
  const deletions: Step[] = [];
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') {
      deletions.push({ type: 'delete', path: change.ref.file.path });
    } else if (change.type === 'create') {
      const text = itemFileText(written.get(change)!, undefined, style.layout.eol);
      gains.push({ type: 'create', path: paths.for(nameOf(change.item)), text });
    } else {
      const { ref, item } = change;
      // Terms and comments come from other files as they were written, and those may be in another encoding.
      const storable = (text: string): string =>
        escaping(text, unencodableIn(dataset.source, [ref.file.path]));
      const final = storable(itemFileText(written.get(change)!, ref, style.layout.eol));
      const interimItem = departures.interimOf(ref, item);
      const interim =
        interimItem === item ? final : interimItem ? storable(textAlone(ref, interimItem, style)) : ref.text;
      if (interimItem)
        gains.push({ type: 'edit', path: ref.file.path, edits: editsBetween(ref.text, interim) });
      if (interim !== final)
        losses.push({ type: 'edit', path: ref.file.path, edits: editsBetween(interim, final) });
      if (FileNamer.basePath(nameOf(item)) !== FileNamer.basePath(nameOf(ref)))
        renames.set(ref, nameOf(item));
    }
  });
  for (const change of entryChanges) {
    if (change.type === 'relocate' && !renames.has(change.ref)) renames.set(change.ref, nameOf(change.ref));
  }
  // Renaming comes last, so that a merged item can take the file name of one that it absorbed.
  if (renames.size > 0) for (const { path } of deletions) paths.free(path);
  const moves = [...renames].flatMap(([{ file }, name]): Step[] => {
    if (
      foldPath(pathWithin(dataset.source.path, file.path)!) === foldPath(`${FileNamer.basePath(name)}.json`)
    )
      return [];
    return [{ type: 'rename', path: file.path, to: paths.for(name) }];
  });
  return [...gains, ...losses, ...deletions, ...moves];
}

function textAlone(entry: Entry, item: Item, style: WriteStyle): string {
  const [text] = finish(writeEntries([update(entry, item)], style)).values();
  return itemFileText(text!, entry, style.layout.eol);
}

/** Goes through the directory's files only when a path is first needed: most edits need none. */
class NewPaths {
  private cached: FileNamer | undefined;

  constructor(private readonly source: Source) {}

  for(name: string): string {
    return joinPath(this.source.path, this.namer.pathFor(name));
  }

  free(path: string): void {
    this.namer.free(pathWithin(this.source.path, path)!);
  }

  private get namer(): FileNamer {
    return (this.cached ??= new FileNamer(
      [...Array.from(this.source.files(), ({ path }) => path), ...this.source.links.keys()].map((path) =>
        pathWithin(this.source.path, path)!,
      ),
    ));
  }
}
