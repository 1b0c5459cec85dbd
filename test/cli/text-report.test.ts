import assert from 'node:assert/strict';
import { jsonFrom, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const rows = (amount, rowAt) => Array.from({ length: amount }, (_, at) => `${rowAt(at)}\n`).join('');
const REPEATS = `Name,Synonyms\n${rows(20, (at) => `item ${at},term ${at};other ${at};term ${at}`)}`;
const placesIn = (out) => out.match(/^.*?:\d+:\d+: \w+/gm);

describe('the text of synlist check', () => {
  it('puts errors first, whichever file has them', async () => {
    const folder = folderWith({ 'a.csv': REPEATS, 'b.csv': 'Name,Synonyms\nsofa,seat\nchair,seat\n' });
    const { out } = await synlist(folder, 'check', 'a.csv', 'b.csv');
    assert.deepEqual(placesIn(out).slice(0, 3), [
      'b.csv:2:6: error',
      'b.csv:3:7: error',
      'a.csv:2:23: warning',
    ]);
    assert.match(
      out,
      /\n\n {3}2 shared-term \(error\)\n {2}20 duplicate-term \(warning\)\nTo mend 20 problems, run: synlist fix a.csv\n$/,
    );
  });

  it('gives one line to the rest of a rule in a file, unless all are asked for', async () => {
    const folder = folderWith({ 'my list.csv': REPEATS });
    const { out } = await succeeds(folder, 'check', 'my list.csv');
    assert.equal(placesIn(out).length, 5);
    assert.match(
      out,
      /^my list.csv: warning: 15 more of \[duplicate-term\].* all 20, run: synlist fix "my list.csv" --rule duplicate-term$/m,
    );
    assert.equal(placesIn((await succeeds(folder, 'check', 'my list.csv', '--all')).out).length, 20);
    assert.equal((await jsonFrom(folder, 'check', 'my list.csv')).problems.length, 20);
  });

  it('names a command that reads the file as the check did, and mends what it says', async () => {
    const folder = folderWith({ 'list.csv': rows(8, (at) => `item ${at},term ${at}/term ${at}`) });
    const flags = ['--no-header', '--shape', 'wide', '--synonyms-column', '2', '--separator', '/'];
    const { out } = await succeeds(folder, 'check', 'list.csv', ...flags);
    await succeeds(folder, ...out.match(/^To mend 8 problems, run: synlist (.*)/m)[1].split(' '));
    assert.equal((await succeeds(folder, 'check', 'list.csv', ...flags)).out, '');
  });

  it('names no command where none helps', async () => {
    const folder = folderWith({ 'list.csv': 'Name,Synonyms\nsofa,seat\nchair,seat\n' });
    assert.doesNotMatch((await synlist(folder, 'check', 'list.csv')).out, /synlist fix/);
  });
});

describe('hints in SARIF', () => {
  const files = { 'synonyms.txt': 'sofa, seat\nchair, seat\n' };
  const runOf = async (folder) =>
    JSON.parse((await succeeds(folder, 'check', 'synonyms.txt', '--format', 'sarif')).out).runs[0];

  it('are counted, and not listed', async () => {
    const { results, properties } = await runOf(folderWith(files));
    assert.deepEqual([results, properties], [[], { omitted: 0, hints: 2 }]);
  });

  it('are listed where the configuration gives them a level', async () => {
    const folder = folderWith({ ...files, '.synlistrc.json': '{"rules": {"shared-term": "info"}}' });
    assert.deepEqual(
      (await runOf(folder)).results.map(({ level }) => level),
      ['note', 'note'],
    );
  });
});
