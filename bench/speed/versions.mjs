// Differences and merges as whole processes, to a full check of the same list.
import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '../../scripts/support/project.mjs';
import { makeItems, SIZES, textOf } from './data.mjs';
import { ms, report, sideBySide, thousands } from './report.mjs';

const EDITS = 30;

/** Synonyms added all over the list, in the same items on each side, and new items at its end. */
function edited(items, side) {
  const step = Math.floor(items.length / EDITS);
  return [
    ...items.map((item, at) =>
      at % step > 0 ? item : { ...item, synonyms: [...item.synonyms, `${side} ${at}`] },
    ),
    ...Array.from({ length: 5 }, (_, at) => ({ name: `${side} item ${at}`, synonyms: [] })),
  ];
}

export async function measureVersions(folder) {
  const synlist = (code, ...args) => {
    const options = { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' };
    const { status, stderr } = spawnSync(process.execPath, [projectPath('dist/cli.js'), ...args], options);
    if (status !== code || stderr.includes('left to Git'))
      throw new Error(`synlist ${args.join(' ')}:\n${stderr}`);
  };
  for (const size of SIZES) {
    const [items, base] = [makeItems(size), `${size}.json`];
    const ours = edited(items, 'our');
    const versions = {
      ours,
      sorted: ours.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
      theirs: edited(items, 'their'),
      clashing: [...edited(items, 'their'), { name: 'our 0', synonyms: [] }],
    };
    for (const [name, list] of Object.entries(versions))
      writeFileSync(join(folder, `${name}.json`), textOf(list));
    const merging = (code, one, other) => () => {
      copyFileSync(join(folder, one), join(folder, 'merged'));
      synlist(code, 'merge-driver', base, 'merged', other, base);
    };
    const measures = [
      ['Diff', 3, () => synlist(0, 'diff', base, 'ours.json')],
      ['Diff, sorted', 3, () => synlist(0, 'diff', base, 'sorted.json')],
      ['Merge', 5, merging(0, 'ours.json', 'theirs.json')],
      ['Merge with a conflict', 5, merging(1, 'ours.json', 'clashing.json')],
      ['Merge, one side sorted', 5, merging(0, 'sorted.json', 'theirs.json')],
    ];
    const [check, ...times] = await sideBySide(3, [
      () => synlist(0, 'check', base),
      ...measures.map(([, , run]) => run),
    ]);
    for (const [at, [measure, limit]] of measures.entries())
      report(
        `${measure}: ${thousands(size)} items, to a check`,
        times[at] / check,
        limit,
        '×',
        `${ms(times[at])}, check ${ms(check)}`,
      );
  }
}
