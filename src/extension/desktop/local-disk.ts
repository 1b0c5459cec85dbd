import { existsSync } from 'node:fs';
import { Uri } from 'vscode';
import { diskFilesAt } from '../../node/disk-files';
import { realPath } from '../../node/real-path';
import { watchLocalFolder } from '../../node/watch-folder';
import { isWritable } from '../../node/write/atomic-files';
import type { LocalDisk } from '../host';

export const localDisk: LocalDisk = {
  files: (uriOf) => diskFilesAt((path) => uriOf(path).fsPath),

  realUriOf: ({ fsPath }) => Uri.parse(Uri.file(realPath(fsPath)).toString()),

  isWritable: ({ fsPath }) => !existsSync(fsPath) || isWritable(fsPath),

  watch: (folder, onEvent) =>
    process.platform === 'linux'
      ? watchLocalFolder(folder.fsPath, (name) => onEvent(Uri.joinPath(folder, name)))
      : undefined,
};
