// The module that VS Code loads to run the editor tests in a web worker. It is one bundle with the tests.
import 'mocha/mocha.js';
import { format } from 'util';
import * as vscode from 'vscode';
import { memoryDisk, SCHEME } from './memory-disk';
import { noteRunning } from './node-modules';

export async function runInWorker({ loadTests, grep, color, countsPrefix }) {
  const { mocha, Mocha } = globalThis;
  memoryDisk.createDirectory(vscode.workspace.workspaceFolders[0].uri);
  vscode.workspace.registerFileSystemProvider(SCHEME, memoryDisk, { isCaseSensitive: true });

  Mocha.reporters.Base.consoleLog = (...args) => console.log(format(...args));
  mocha.setup({ ui: 'bdd', reporter: 'spec', color, timeout: 60_000, slow: 2_000 });
  if (grep) mocha.grep(grep);
  await loadTests();

  await new Promise((resolve) => {
    // The browser's own `mocha.run` would take its options from the page's address.
    const runner = Mocha.prototype.run.call(mocha, resolve);
    const faults = [];
    runner.on('fail', (test, { message }) => faults.push({ titles: test.titlePath(), message }));
    const report = (finished) => {
      const { passes, failures, pending } = runner.stats;
      const counts = { passed: passes, failed: failures, skipped: pending, finished, faults };
      console.log(countsPrefix + JSON.stringify(counts));
    };
    runner.on('test', noteRunning).on('hook', noteRunning);
    runner.on('hook end', () => noteRunning(runner.test));
    runner.on('test end', () => report(false)).on('end', () => report(true));
  });
}
