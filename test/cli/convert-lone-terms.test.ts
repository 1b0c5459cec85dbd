import assert from 'node:assert/strict';
import { succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

describe('convert, for a term with no synonym', () => {
  for (const [copy, ...flags] of [
    ['copy.json', '--engine', 'elasticsearch'],
    ['copy.json', '--engine', 'opensearch'],
    ['copy.json', '--engine', 'algolia'],
    ['copy.json', '--as', 'rules'],
    ['copy.txt'],
  ])
    it(`writes no rule to ${[copy, ...flags].join(' ')}, and says so`, async () => {
      const folder = folderWith({ 'map.json': '{"cap": [], "sofa": ["couch"], "couch": ["sofa"]}' });
      const { err } = await succeeds(
        folder,
        'convert',
        'map.json',
        copy,
        '--input-engine',
        'meilisearch',
        ...flags,
      );
      assert.match(err, /1 term with no synonym: "cap"/);
      assert.doesNotMatch(folder.read(copy), /cap/);
    });

  it('keeps the rule where it saves the term from being replaced', async () => {
    const folder = folderWith({ 'synonyms.txt': 'cap => cap\ncap => hat\n' });
    await succeeds(folder, 'convert', 'synonyms.txt', 'copy.json', '--engine', 'elasticsearch');
    assert.match(folder.read('copy.json'), /cap => cap/);
  });
});
