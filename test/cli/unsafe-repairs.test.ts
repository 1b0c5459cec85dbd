import assert from 'node:assert/strict';
import { succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

describe('fix on the comma of a chemical name in Solr rules', () => {
  it('escapes it only with --unsafe', async () => {
    const text = 'dmf, N,N-dimethylformamide\nedc, 1,2-dichloroethane\n';
    const folder = folderWith({ 'synonyms.txt': text });
    await synlist(folder, 'fix', 'synonyms.txt');
    assert.equal(folder.read('synonyms.txt'), text);
    await succeeds(folder, 'fix', 'synonyms.txt', '--unsafe');
    assert.equal(folder.read('synonyms.txt'), 'dmf, N\\,N-dimethylformamide\nedc, 1\\,2-dichloroethane\n');
  });
});
