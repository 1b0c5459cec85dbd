import assert from 'node:assert/strict';
import { succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

describe('declare, for another format than the declared one', () => {
  it('drops the columns of linked rows', async () => {
    const declared = { format: 'csv', shape: 'linked', columns: { id: 'id', accepted: 'accepted' } };
    const folder = folderWith({
      'list.txt': 'sofa, couch\nbed, cot\n',
      '.synlistrc.json': JSON.stringify({ datasets: [{ files: ['list.txt'], ...declared }] }),
    });
    await succeeds(folder, 'declare', 'list.txt', '--input-format', 'solr');
    assert.match(folder.read('.synlistrc.json'), /"solr"/);
    assert.doesNotMatch(folder.read('.synlistrc.json'), /columns|accepted|linked/);
  });
});
