import assert from 'node:assert/strict';
import { fails, succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

const listOf = (...synonyms) => JSON.stringify({ Flowables: [{ name: 'methane', synonyms }] });
const FILES = { 'list.json': listOf('000074-82-8', 'marsh gas ') };

describe('synlist fix --rule', () => {
  it('mends the problems of that rule alone', async () => {
    const folder = folderWith(FILES);
    await succeeds(folder, 'fix', 'list.json', '--rule', 'untrimmed-term');
    assert.deepEqual(folder.tree(), { 'list.json': listOf('000074-82-8', 'marsh gas') });
  });

  it('refuses a name that is no rule', () =>
    fails(folderWith(FILES), ['fix', 'list.json', '--rule', 'untrimmed'], 2, /no such rule/));
});
