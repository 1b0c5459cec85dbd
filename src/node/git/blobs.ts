/** The content of committed files. */
import { FileError } from '../../model/files';
import { attributeOf, git, tryGit } from './run-git';

/** With these, such as for Git LFS, what is committed is not what stands in the working tree. */
const CONVERTING_ATTRIBUTES = ['filter', 'working-tree-encoding'];

export interface GitBlob {
  readonly id: string;
  /** From the root of the working tree. */
  readonly name: string;
}

/** As a checkout would write each of them, but for its line ends. */
export async function readFiles<Of extends GitBlob>(
  repository: string,
  blobs: readonly Of[],
): Promise<Map<Of, Buffer>> {
  const converted = new Set<string>();
  const names = blobs.map(({ name }) => name);
  for (const attribute of CONVERTING_ATTRIBUTES) {
    for (const [name, value] of await attributeOf(repository, attribute, names))
      if (value !== 'unspecified' && value !== 'unset') converted.add(name);
  }
  const contents = await readBlobs(
    repository,
    blobs.filter(({ name }) => !converted.has(name)),
  );
  // One at a time, since a batch gives the sizes from before the conversion.
  for (const blob of blobs)
    if (converted.has(blob.name)) contents.set(blob, await readCheckedOut(repository, blob));
  return contents;
}

export async function readCheckedOut(repository: string, { id, name }: GitBlob): Promise<Buffer> {
  const { code, output, complaint } = await tryGit(repository, [
    'cat-file',
    '--filters',
    `--path=${name}`,
    id,
  ]);
  if (code === 0) return output;
  throw new FileError(`${repository}/${name}`, `Git cannot check out its committed version: ${complaint}`);
}

/** As they are stored, with one run of Git. */
export async function readBlobs<Of extends GitBlob>(
  repository: string,
  blobs: readonly Of[],
): Promise<Map<Of, Buffer>> {
  const contents = new Map<Of, Buffer>();
  if (blobs.length === 0) return contents;
  const output = await git(repository, ['cat-file', '--batch'], blobs.map(({ id }) => `${id}\n`).join(''));
  let at = 0;
  for (const blob of blobs) {
    const start = output.indexOf('\n', at) + 1;
    const size = Number(output.toString('latin1', at, start - 1).split(' ')[2]);
    if (Number.isNaN(size)) throw new FileError(repository, `Git lacks the object ${blob.id}.`);
    contents.set(blob, output.subarray(start, start + size));
    at = start + size + 1;
  }
  return contents;
}
