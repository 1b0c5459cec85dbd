import assert from 'node:assert/strict';
import { fails, jsonFrom, succeeds } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';

describe('a table that could be misread', () => {
  it('has no item for the fence that a Markdown table ends with', async () => {
    assert.deepEqual((await Fixture.table('Name,Synonyms\nsofa,couch\n```\n')).items, [['sofa', 'couch']]);
  });

  it('gets one error where most rows collide, until its columns are named', async () => {
    const rows = Array.from({ length: 40 }, (_, at) => `word${at}x,word${at + 1}x; other${at}x\n`);
    const folder = folderWith({ 't.csv': `Name,Synonyms\n${rows.join('')}` });
    const problemsWith = async (...flags) => (await jsonFrom(folder, 'check', 't.csv', ...flags)).problems;
    assert.deepEqual(
      (await problemsWith()).map(({ rule, severity }) => [rule, severity]),
      [['unsure-reading', 'error']],
    );
    assert.equal((await problemsWith('--name-column', 'Name')).length, 2 * 39);
  });

  it('cannot be checked by a column that it lacks', async () => {
    const folder = folderWith({ 't.csv': 'Name,Synonyms\nsofa,couch\n' });
    await fails(folder, ['check', 't.csv', '--name-column', 'Title'], 2, /no column "Title"/);
  });
});

describe("the id of a mapping's target", () => {
  const HEADER = 'SourceFlowName,TargetFlowName,TargetFlowUUID\n';
  const table = () =>
    folderWith({ 'm.csv': `${HEADER}benzol,Benzene,u1\nC6H6,Benzene,u1\ntoluol,Toluene,u2\n` });

  it('never follows a row to another target', async () => {
    const folder = table();
    for (const args of [
      ['merge', 'm.csv', 'Benzene', 'Toluene'],
      ['move', 'm.csv', 'C6H6', 'Toluene'],
    ]) {
      const before = folder.read('m.csv');
      await assert.rejects(succeeds(folder, ...args), /would lose its "TargetFlowUUID"/);
      assert.equal(folder.read('m.csv'), before);
    }
    await succeeds(folder, 'move', 'm.csv', 'C6H6', 'Toluene', '--force');
    assert.equal(folder.read('m.csv'), `${HEADER}benzol,Benzene,u1\nC6H6,Toluene,\ntoluol,Toluene,u2\n`);
  });

  it('stays where the target only gets another name', async () => {
    const folder = table();
    folder.write('m.csv', folder.read('m.csv').replace(',Toluene,', ',Toluene ,'));
    await succeeds(folder, 'fix', 'm.csv');
    assert.match(folder.read('m.csv'), /^toluol,Toluene,u2$/m);
  });
});

describe('a table with thousands of columns of synonyms', () => {
  function folderOf(columns) {
    const row = (first, prefix) =>
      [first, ...Array.from({ length: columns }, (_, at) => `${prefix}${at}`)].join();
    return folderWith({ 't.csv': `${row('Name', 'Synonym ')}\n${row('sofa', 'a')}\n${row('bed', 'b')}\n` });
  }

  it('is read to its last column', async () => {
    assert.equal((await jsonFrom(folderOf(10_000), 'lookup', 't.csv', 'b9999')).name, 'bed');
  });

  it('is refused where its header is past the limit', async () => {
    await fails(folderOf(25_000), ['lookup', 't.csv', 'b1'], 2, /header is longer than 262,144 characters/);
  });
});
