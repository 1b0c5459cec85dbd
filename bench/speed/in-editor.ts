// For the measurements that run inside the extension host.
import fs from 'node:fs';
import { constants, setPriority } from 'node:os';
import * as vscode from 'vscode';

export const inWorkspace = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);
const problemsIn = (uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'synlist');

export function untilProblems(uri, isExpected) {
  return new Promise((resolve) => {
    const listener = vscode.languages.onDidChangeDiagnostics(() => {
      if (!isExpected(problemsIn(uri).length)) return;
      listener.dispose();
      resolve(performance.now());
    });
  });
}

/** Counts what this process reads of files below a path. The action is handed those read so far. */
export async function readsDuring(prefix, action) {
  const { openSync } = fs;
  const paths = new Set();
  fs.openSync = (path, ...rest) => {
    const descriptor = openSync(path, ...rest);
    if (String(path).startsWith(prefix)) paths.add(path);
    return descriptor;
  };
  await action(paths);
  fs.openSync = openSync;
  return { files: paths.size };
}

/** With few cores, the browser and the JSON server would take turns with the host, and their time would count as ours. */
export function takePrecedence() {
  try {
    for (const thread of fs.readdirSync('/proc/self/task'))
      setPriority(Number(thread), constants.priority.PRIORITY_HIGHEST);
  } catch {
    console.log(
      '  The extension host could not raise its priority, so other processes may lengthen these times.',
    );
  }
}

/** This built-in extension reads the whole document after each edit, which takes longer than all that we do. */
export async function turnOffMergeConflicts() {
  for (const feature of ['codeLens', 'decorators'])
    await vscode.workspace.getConfiguration('merge-conflict').update(`${feature}.enabled`, false, true);
}
