import assert from 'node:assert/strict';
import { join } from 'node:path';
import { check, checkText, load } from '../../src';
import { MemoryWorkspace } from '../service/memory-workspace';
import { jsonFrom } from '../support/cli';
import { folderWith } from '../support/folders';

describe('advice on how to read a file', () => {
  const FILES = { 'synonyms.csv': '1,2-a;b\n1,3-c;d\n' };
  const DECLARING = /Say which by declaring the file under "datasets" in \.synlistrc\.json\./;

  it('names the flag on the command line', async () => {
    const { problems } = await jsonFrom(folderWith(FILES), 'check', 'synonyms.csv');
    assert.match(problems[0].message, /Say which with --delimiter, or declare/);
  });

  it('names the option in a function that takes it, and otherwise the configuration', async () => {
    const folder = folderWith(FILES);
    const path = join(folder.root, 'synonyms.csv');
    const results = [await check([path]), await checkText(FILES['synonyms.csv'], { name: 'synonyms.csv' })];
    for (const { problems } of results) assert.match(problems[0].message, /Say which with "delimiter", or/);
    await assert.rejects(load(path), DECLARING);
  });

  it('names the configuration in the editor', async () => {
    const workspace = new MemoryWorkspace({ ...FILES, '.synlistrc.json': '{"include": ["*.csv"]}' });
    const { registry } = workspace.serve();
    const { uri } = workspace.open('synonyms.csv');
    await workspace.settle();
    assert.match(registry.known(uri).current.firstUnread().message, DECLARING);
  });
});
