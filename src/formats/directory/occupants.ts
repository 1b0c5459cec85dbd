import { joinPath, pathWithin } from '../../base/paths';
import type { SourceFile } from '../../model/block';
import { RefusedWriteError } from '../../model/files';
import type { ExportTarget } from '../../model/format';
import { nameOf, SYNONYMS } from '../../model/item';
import { type FileRecord, isRecord } from '../../model/record';
import { mayBeDataset } from '../json/read/may-be-dataset';
import { FileNamer, isItemPath, MANIFEST_FILE } from './file-names';

/** Which item files a copy may replace: only those of a dataset, and only those that could be read. */
export function sortOccupants({ source, isDataset }: NonNullable<ExportTarget['occupant']>): {
  replaceable: string[];
  spared: string[];
} {
  const faulty = new Set(Array.from(source.faults(), ({ file }) => file));
  const manifest = source.file(joinPath(source.path, MANIFEST_FILE));
  if (manifest && (faulty.has(manifest) || mayBeDataset(manifest.text)))
    throw new RefusedWriteError(
      manifest.path,
      "this is not a directory's sound manifest, and would be lost. Move it first.",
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
