import { FileSystemError, FileType, type Uri, workspace } from 'vscode';
import { decode, decodeEnds } from '../../model/file-bytes';
import { FileError, type Files, type FolderEntry } from '../../model/files';

/** Files that can be reached only through VS Code. */
export function virtualFiles(uriOf: (path: string) => Uri): Files {
  const ask = async <Result>(path: string, request: (uri: Uri) => Thenable<Result>): Promise<Result> => {
    try {
      return await request(uriOf(path));
    } catch (error) {
      throw error instanceof FileSystemError ? new FileError(path, error.message, { cause: error }) : error;
    }
  };
  const bytesAt = (path: string): Promise<Uint8Array> => ask(path, (uri) => workspace.fs.readFile(uri));
  return {
    typeOf: (path) =>
      ask(path, (uri) => workspace.fs.stat(uri)).then(
        ({ type }) => typeFrom(type),
        () => undefined,
      ),
    list: async (folder) =>
      (await ask(folder, (uri) => workspace.fs.readDirectory(uri))).map(([name, type]) => ({
        name,
        type: typeFrom(type),
        isLink: (type & FileType.SymbolicLink) !== 0,
      })),
    read: async (path, encoding) => decode(await bytesAt(path), encoding),
    readBytes: bytesAt,
    async readEnds(path) {
      const bytes = await bytesAt(path);
      return decodeEnds(bytes.length, (start, end) => bytes.subarray(start, end));
    },
    realPathOf: (path) => Promise.resolve(path),
  };
}

function typeFrom(type: FileType): FolderEntry['type'] {
  return type & FileType.Directory ? 'folder' : 'file';
}
