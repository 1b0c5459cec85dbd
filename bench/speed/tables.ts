// Typing in a large table, as the editor follows it.
import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { problemsOf } from '../../src/engine/check/problems';
import { formatNamed } from '../../src/formats';
import { DEFAULT_CONFIG } from '../../src/model/config';
import { diskFiles } from '../../src/node/disk-files';
import { openSource } from '../../src/engine/project/open';
import { median, ms, report, sideBySide } from './report.mjs';

const ROUNDS = 15;
const path = process.argv[2];

async function fullCheck() {
  const source = await openSource(
    diskFiles,
    { path, format: formatNamed('csv') },
    { config: DEFAULT_CONFIG },
  );
  assert.equal(finish(problemsOf(source)).length, 0);
  return source;
}

async function measure() {
  const [checkTime] = await sideBySide(3, [fullCheck]);
  const source = await fullCheck();
  const { blocks } = source.file(path);
  const edit = (start, length, text, problems) => {
    const before = performance.now();
    finish(source.edit(path, { start, end: start + length, text }));
    assert.equal(finish(problemsOf(source)).length, problems);
    return performance.now() - before;
  };
  // The guess depends on the first rows, so it is made again after each keystroke among them.
  for (const [where, from] of [
    ['the first rows', 8],
    ['a later row', 2000],
  ]) {
    const { start } = blocks.slice(from).find(({ text }) => !text.startsWith('"'));
    for (const [what, text, problems] of [
      ['A letter', 'x', 0],
      ['An open quote', '"', 1],
    ]) {
      const time = median(
        Array.from({ length: ROUNDS }, () => [edit(start, 0, text, problems), edit(start, 1, '', 0)][0]),
      );
      report(`${what} in ${where}, to a full check`, (100 * time) / checkTime, 2, '%', ms(time));
    }
  }
}

measure();
