// The engine in one process, as the editor calls it.
import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { getLanguageService, TextDocument } from 'vscode-json-languageservice';
import { applyEdits } from '../../src/base/text-edit';
import { finish } from '../../src/base/work';
import { problemsAt, problemsOf } from '../../src/engine/check/problems';
import * as operations from '../../src/engine/edit/actions/by-terms';
import { planFixAll } from '../../src/engine/edit/actions/fix-all';
import { quickFixesFor } from '../../src/engine/edit/actions/quick-fixes';
import { termActionsFor } from '../../src/engine/edit/actions/term-actions';
import { planChanges } from '../../src/engine/edit/plan';
import { formatNamed } from '../../src/formats';
import { itemCard } from '../../src/service/language/item-card';
import { targetAt } from '../../src/service/language/target';
import { DEFAULT_CONFIG } from '../../src/model/config';
import { plainText } from '../../src/model/files';
import { diskFiles } from '../../src/node/disk-files';
import { openSource } from '../../src/engine/project/open';
import { makeItems, PLAIN_SHAPES, PROBLEMS, SIZES, textOf } from './data.mjs';
import { median, ms, report, sideBySide, thousands } from './report.mjs';

const folder = process.argv[2];
const pathOf = (size, shape) => join(folder, shape ? `${size}-${shape}.json` : `${size}.json`);

async function fullCheck(path, files = diskFiles) {
  const source = await openSource(files, { path, format: formatNamed('json') }, { config: DEFAULT_CONFIG });
  return { source, problems: finish(problemsOf(source)) };
}

const TEXT = { type: 'string' };
const ITEM = {
  type: 'object',
  required: ['name'],
  properties: { name: TEXT, synonyms: { type: 'array', items: TEXT } },
};
const schema = { type: 'object', properties: { Flowables: { type: 'array', items: ITEM } } };

/** It checks only the shape. */
async function languageService(path) {
  const service = getLanguageService({});
  const document = TextDocument.create('file:///list.json', 'json', 1, readFileSync(path, 'utf8'));
  assert.deepEqual(
    await service.doValidation(document, service.parseJSONDocument(document), undefined, schema),
    [],
  );
}

/** The median of 15 runs. `undo` is not timed. */
function timed(action, undo = () => {}) {
  const times = Array.from({ length: 15 }, () => {
    const start = performance.now();
    action();
    const time = performance.now() - start;
    undo();
    return time;
  });
  return median(times);
}

async function measureEditing(path, checkTime) {
  const { source } = await fullCheck(path);
  const [dataset] = source.datasets;
  const entries = [...dataset.refs()];
  // Near the top, so that nearly every entry has to be moved along. Neither has a CAS number, so they may merge.
  const [near, far] = [entries[8], entries.at(-8)];
  const offset = near.start + near.termOffsets[2];
  const closing = near.start + near.termOffsets[3] - 1;
  const share = (measure, time) =>
    report(`${measure}, to a full check`, (100 * time) / checkTime, 2, '%', ms(time));
  const edit = (start, length, text, problems) => () => {
    finish(source.edit(path, { start, end: start + length, text }));
    assert.equal(finish(problemsOf(source)).length, problems);
  };
  const conflict = `"${far.terms[0]}", `;
  const [make, mend] = [edit(offset, 0, conflict, 2), edit(offset, conflict.length, '', 0)];

  share('Keystroke: a letter', timed(edit(offset + 1, 0, 'x', 0), edit(offset + 1, 1, '', 0)));
  share('Keystroke: leaving a quote open', timed(edit(closing, 1, '', 1), edit(closing, 0, '"', 0)));
  share('Keystroke: making a conflict', timed(make, mend));
  make();
  share('Keystroke: mending it', timed(mend, make));

  const plan = (operation, terms) => () =>
    assert.ok(finish(planChanges(dataset, operation(dataset, terms, {}))).length);
  share('Merge', timed(plan(operations.merge, [far.terms[0]])));
  share('Detach', timed(plan(operations.detach, [near.terms[1]])));
  share(
    'Hover',
    timed(() => itemCard(dataset, targetAt(source, path, offset + 1).ref)),
  );
  const codeActions = () => {
    const fixes = problemsAt(source, path, { start: offset + 1, end: offset + 1 }, 20).flatMap((problem) =>
      quickFixesFor(source, problem),
    );
    assert.ok(fixes.length > 0 && termActionsFor(dataset, targetAt(source, path, offset + 1)).length > 0);
  };
  share('Code actions', timed(codeActions));
}

async function measureFixAll(size) {
  const items = makeItems(size).map((item, at) =>
    at % (size / PROBLEMS) === 0 ? { ...item, name: `${item.name} ` } : item,
  );
  const text = textOf(items);
  const files = { read: async () => plainText(text), readEnds: async () => '' };
  const { source, problems } = await fullCheck('/list.json', files);
  assert.equal(problems.length, PROBLEMS);
  const fixAll = () =>
    assert.equal(applyEdits(text, finish(planFixAll(source))[0].edits).length, text.length - PROBLEMS);
  const [check, fix] = await sideBySide(5, [() => fullCheck('/list.json', files), fixAll]);
  report(
    `Fix-all of ${thousands(PROBLEMS)} problems in ${thousands(size)} items, to a full check`,
    fix / check,
    3,
    '×',
    ms(fix),
  );
}

async function heapUsed() {
  // A regular expression remembers its last input, which may be a slice that holds the whole text.
  /./.test('.');
  // Typed arrays are freed a moment after the collection that finds them unused.
  for (let rounds = 0; rounds < 3; rounds++) await nextTurn(globalThis.gc());
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

async function measureHeap(size, shape) {
  const before = await heapUsed();
  const open = [await fullCheck(pathOf(size, shape))];
  const held = (await heapUsed()) - before;
  open.pop();
  const left = (await heapUsed()) - before;
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
  const bytes = statSync(pathOf(size, shape)).size;
  report(
    `Heap for ${thousands(size)} items${shape ? ` as ${shape}` : ''}, to the file's size`,
    held / bytes,
    8,
    '×',
    `${megabytes(held)} for ${megabytes(bytes)}; ${megabytes(left)} after closing`,
  );
}

/** A letter in the first lines is within the look ahead that tells the shape, so that is the slowest place. */
async function measurePlainShape(size, shape) {
  const path = pathOf(size, shape);
  const [checkTime] = await sideBySide(3, [() => fullCheck(path)]);
  const { source } = await fullCheck(path);
  const record = source.file(path).blocks[8];
  const start = record.start + record.termOffsets[0] + 1;
  const edit = (end, text) => () => {
    finish(source.edit(path, { start, end, text }));
    assert.equal(finish(problemsOf(source)).length, 0);
  };
  const time = timed(edit(start, 'x'), edit(start + 1, ''));
  const measure = `Keystroke in ${thousands(size)} items as ${shape}, to a full check`;
  report(measure, (100 * time) / checkTime, 2, '%', `${ms(time)}, against ${ms(checkTime)}`);
}

async function main() {
  const shapes = Object.keys(PLAIN_SHAPES);
  for (const shape of [undefined, ...shapes]) for (const size of SIZES) await measureHeap(size, shape);
  for (const shape of shapes) await measurePlainShape(SIZES[1], shape);
  let checkTime;
  for (const size of SIZES) {
    const [ours, theirs] = await sideBySide(5, [
      () => fullCheck(pathOf(size)),
      () => languageService(pathOf(size)),
    ]);
    report(
      `Full check of ${thousands(size)} items, to the JSON language service`,
      ours / theirs,
      1,
      '×',
      `${ms(ours)}, against ${ms(theirs)}`,
    );
    checkTime = ours;
  }
  await measureEditing(pathOf(SIZES[1]), checkTime);
  for (const size of SIZES) await measureFixAll(size);
}

void main();
