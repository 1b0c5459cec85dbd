import { foldPath, joinPath, pathWithin } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import { forEach, type Work } from '../../base/work';
import type { RecordChange, Step } from '../../model/change';
import { nameOf } from '../../model/item';
import type { SourceView } from '../../model/list';
import type { ListInfo } from '../../model/list-info';
import type { FileRecord } from '../../model/record';
import { escaping } from '../json/syntax/literal';
import { standardLayout, unencodableIn, writeStyleOf } from '../json/write/style';
import { writeRecords } from '../json/write/write-entries';
import { FileNamer } from './file-names';
import { itemFileText } from './item-file';

export function* writeItemFiles(
  source: SourceView,
  info: ListInfo,
  all: readonly RecordChange[],
): Work<Step[]> {
  const changes = all.filter((change) => change.type !== 'relocate');
  const touched = all.flatMap((change) => (change.type === 'create' ? [] : [change.ref.file.path]));
  const style = writeStyleOf(source, info, standardLayout(0), touched);
  const written = yield* writeRecords(changes, style);
  const paths = new NewPaths(source);

  const writes: Step[] = [];
  const renames = new Map<FileRecord, string>();
  const deletions: Step[] = [];
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') {
      deletions.push({ type: 'delete', path: change.ref.file.path });
    } else if (change.type === 'create') {
      const text = itemFileText(written.get(change)!, undefined, style.layout.eol);
      writes.push({ type: 'create', path: paths.for(nameOf(change.item)), text });
    } else {
      const { ref, item } = change;
      const { path } = ref.file;
      // Terms and comments come from other files as they were written, and those may be in another encoding.
      const text = escaping(
        itemFileText(written.get(change)!, ref, style.layout.eol),
        unencodableIn(source, [path]),
      );
      writes.push({ type: 'edit', path, edits: editsBetween(ref.text, text) });
      if (FileNamer.basePath(nameOf(item)) !== FileNamer.basePath(nameOf(ref)))
        renames.set(ref, nameOf(item));
    }
  });
  for (const change of all) {
    if (change.type === 'relocate' && !renames.has(change.ref)) renames.set(change.ref, nameOf(change.ref));
  }

  // Renaming comes last, so that a merged item can take the file name of one that it absorbed.
  if (renames.size > 0) for (const { path } of deletions) paths.free(path);
  const moves = [...renames].flatMap(([{ file }, name]): Step[] => {
    if (foldPath(pathWithin(source.path, file.path)!) === foldPath(`${FileNamer.basePath(name)}.json`))
      return [];
    return [{ type: 'rename', path: file.path, to: paths.for(name) }];
  });
  return [...writes, ...deletions, ...moves];
}

/** Goes through the directory's files only when a path is first needed: most edits need none. */
class NewPaths {
  private cached: FileNamer | undefined;

  constructor(private readonly source: SourceView) {}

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
