/** The entry point in Node: desktop VS Code, and the server of a remote window. */
import type { ExtensionContext } from 'vscode';
import { activateOn } from '../activate';
import { localDisk } from './local-disk';
import { localGit } from './local-git';

export function activate(context: ExtensionContext): void {
  activateOn({ defer: (callback) => void setImmediate(callback), disk: localDisk, git: localGit }, context);
}
