import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { finish } from '../../../src/base/work';
import { planChanges } from '../../../src/engine/edit/plan';
import { applyEdits } from '../../../src/base/text-edit';
import { rename } from '../../../src/engine/edit/actions/rename';
import { targetAt } from '../../../src/service/language/target';
import { openPath } from '../../../src/node/open-path';
import { jsonFrom, succeeds, synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { versionsOf } from '../../versions/support';
import { openSubject } from '../subjects';

/** ` / ` ends a line, and `→` is a tab. */
export const lines = (rows) => `${rows.replaceAll(' / ', '\n').replaceAll('→', '\t')}\n`;

const nameFor = (rows) => (rows.includes('→') ? 'a.tsv' : 'a.csv');

export async function itemsIn(rows, reading = {}) {
  const path = folderWith({ [nameFor(rows)]: lines(rows) }).path(nameFor(rows));
  const { datasets } = await openPath(path, { reading: { isDeclared: true, ...reading } });
  return [...datasets[0].refs()].map(({ terms }) => terms);
}

export async function problemsIn(rows) {
  const { problems } = await jsonFrom(folderWith({ [nameFor(rows)]: lines(rows) }), 'check', nameFor(rows));
  return problems.map(({ rule, message }) => `${rule}: ${message}`);
}

export async function assertEdit(before, [command, ...words], after) {
  const file = nameFor(before);
  const folder = folderWith({ [file]: lines(before) });
  await succeeds(folder, command, file, ...words);
  assert.equal(readFileSync(folder.path(file), 'utf8'), lines(after));
}

/** The result of a three-way merge of the base, ours and theirs. */
export async function merged(...versions) {
  const path = `/data/${nameFor(versions[0])}`;
  const fixture = await openSubject({ format: path.slice(-3), path }, { [path]: lines(versions[0]) });
  const { text, conflicts } = (await versionsOf(fixture, path)).merge(...versions.map(lines));
  assert.deepEqual(conflicts, []);
  return text;
}

export async function assertRefused(rows, [command, ...words], reason) {
  const folder = folderWith({ [nameFor(rows)]: lines(rows) });
  const before = folder.tree();
  const { code, err } = await synlist(folder, command, nameFor(rows), ...words);
  assert.match(err, reason);
  assert.deepEqual([code, folder.tree()], [1, before]);
}

/** Renames the term at the `^` of the text. */
export async function renamed(file, marked, spelling) {
  const text = marked.replace('^', '');
  const source = await openPath(folderWith({ [file]: text }).path(file), { reading: { isDeclared: true } });
  const target = targetAt(source, source.path, marked.indexOf('^'));
  const [step] = finish(planChanges(target.dataset, finish(rename(target.dataset, target, spelling))));
  return applyEdits(text, step.edits);
}
