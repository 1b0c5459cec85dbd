import { existsSync } from 'node:fs';
import { Disposable, Uri } from 'vscode';
import { absolutePath, diskFiles, readPiecewise } from '../../node/disk-files';
import { realPath } from '../../node/real-path';
import { watchLocalFolder } from '../../node/watch-folder';
import { isWritable } from '../../node/write/atomic-files';
import type { LocalDisk } from '../host';

export const localDisk: LocalDisk = {
  files(uriOf) {
    const local = (path: string): string => absolutePath(uriOf(path).fsPath);
    return {
      typeOf: (path) => diskFiles.typeOf(local(path)),
      list: (folder) => diskFiles.list(local(folder)),
      read: (path, encoding) => readPiecewise(local(path), encoding),
      readBytes: (path) => diskFiles.readBytes(local(path)),
      readEnds: (path) => diskFiles.readEnds(local(path)),
      realPathOf: (path) => diskFiles.realPathOf(local(path)),
    };
  },

  realUriOf: ({ fsPath }) => Uri.parse(Uri.file(realPath(fsPath)).toString()),

  isWritable: ({ fsPath }) => !existsSync(fsPath) || isWritable(fsPath),

  watch: (folder, onEvent) =>
    process.platform === 'linux'
      ? new Disposable(watchLocalFolder(folder.fsPath, (name) => onEvent(Uri.joinPath(folder, name))))
      : undefined,
};
