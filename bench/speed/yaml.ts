// A list in YAML, beside the `yaml` package's parse of it.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, stringify } from 'yaml';
import { finish } from '../../src/base/work';
import { problemsOf } from '../../src/engine/check/problems';
import { openSource } from '../../src/engine/project/open';
import { formatNamed } from '../../src/formats';
import { DEFAULT_CONFIG } from '../../src/model/config';
import { diskFiles } from '../../src/node/disk-files';
import { makeItems } from './data.mjs';
import { median, ms, report, sideBySide } from './report.mjs';

function writeList(size) {
  const path = join(process.argv[2], `${size}.yaml`);
  const list = { Flowables: makeItems(size), ignoreCase: false };
  // The package leaves a CAS number bare unless it has the form of a valid date.
  writeFileSync(path, stringify(list).replace(/- (\d+-\d\d-\d)$/gm, '- "$1"'));
  return path;
}

async function fullCheck(path) {
  const source = await openSource(
    diskFiles,
    { path, format: formatNamed('yaml') },
    { config: DEFAULT_CONFIG },
  );
  assert.equal(finish(problemsOf(source)).length, 0);
  return source;
}

async function measure() {
  const large = writeList(20_000);
  const [ours, theirs] = await sideBySide(5, [
    () => fullCheck(large),
    () => parse(readFileSync(large, 'utf8')),
  ]);
  report(
    'Full check of 20,000 items, to the parse of `yaml`',
    ours / theirs,
    1.5,
    '×',
    `${ms(ours)} to ${ms(theirs)}`,
  );

  const path = writeList(2000);
  const source = await fullCheck(path);
  const entries = [...source.datasets[0].refs()];
  const start = entries[8].start + entries[8].termOffsets[2];
  const edit = (length, text) => {
    const before = performance.now();
    finish(source.edit(path, { start, end: start + length, text }));
    return { problems: finish(problemsOf(source)).length, time: performance.now() - before };
  };
  for (const [title, text, problems] of [
    ['a letter', 'x', 0],
    ['leaving a quote open', '"', 1],
    ['making a conflict', `${entries.at(-8).terms[0]}\n      - `, 2],
  ]) {
    const times = Array.from({ length: 15 }, () => {
      const typed = edit(0, text);
      assert.equal(typed.problems, problems);
      edit(text.length, '');
      return typed.time;
    });
    report(`Keystroke in 2,000 items: ${title}`, median(times), 100, ' ms');
  }
}

void measure();
