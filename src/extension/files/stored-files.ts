import { FileSystemError, FileType, type Uri, workspace } from 'vscode';
import { FileError, type Files, type FolderEntry } from '../../model/files';
import { absolutePath, diskFiles, readPiecewise } from '../../node/disk-files';
import { decode } from '../../node/encoding';

/** Files as they are stored, in the file system that `uriOf` points into. */
export function storedFiles(scheme: string, uriOf: (path: string) => Uri): Files {
  // Local files are read directly: `workspace.fs` cannot read part of a file, and is slow over thousands.
  return scheme === 'file' ? localFiles((path) => absolutePath(uriOf(path).fsPath)) : virtualFiles(uriOf);
}

function localFiles(local: (path: string) => string): Files {
  return {
    typeOf: (path) => diskFiles.typeOf(local(path)),
    list: (folder) => diskFiles.list(local(folder)),
    read: (path) => readPiecewise(local(path)),
    readEnds: (path) => diskFiles.readEnds(local(path)),
    realPathOf: (path) => diskFiles.realPathOf(local(path)),
  };
}

function virtualFiles(uriOf: (path: string) => Uri): Files {
  const ask = async <Result>(path: string, request: (uri: Uri) => Thenable<Result>): Promise<Result> => {
    try {
      return await request(uriOf(path));
    } catch (error) {
      throw error instanceof FileSystemError ? new FileError(path, error.message, { cause: error }) : error;
    }
  };
  const read: Files['read'] = async (path) =>
    decode(Buffer.from(await ask(path, (uri) => workspace.fs.readFile(uri))));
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
      })),
    read,
    readEnds: async (path) => (await read(path)).text,
    realPathOf: (path) => Promise.resolve(path),
  };
}

function typeFrom(type: FileType): FolderEntry['type'] {
  return type & FileType.Directory ? 'folder' : 'file';
}
