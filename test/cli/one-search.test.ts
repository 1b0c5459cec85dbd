import assert from 'node:assert/strict';
import { findDatasets } from '../../src/node/search';
import { Recogniser } from '../../src/engine/project/recogniser';
import { load } from '../../src/index';
import { absolutePath, diskFiles } from '../../src/node/disk-files';
import { jsonFrom, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const LISTS = [
  ['synonyms.txt', '[["sofa", "couch"],\n["bed", "cot"]]\n', 'json'],
  ['synonyms.csv', '{"sofa": ["couch"], "bed": ["cot"]}', 'json'],
  ['synonyms.txt', 'name\tsynonyms\nsofa\tcouch\nbed\tcot\n', 'tsv'],
  ['aliases.tab', 'name\tsynonyms\nsofa\tcouch\nbed\tcot\n', 'tsv'],
  ['synonyms.txt', 'sofa, couch\nbed, cot\n', 'solr'],
  ['synonyms.csv', 'base,synonyms\nsofa,"couch,settee"\nbed,"cot,bunk"\n', 'csv'],
  ['synonyms.csv', 'sofa,couch,settee\nbed,cot\n', 'csv'],
  ['city_aliases.tsv', 'sofa\tcouch\tsettee\nbed\tcot\n', 'tsv'],
  ['synonyms/furniture.csv', 'name,synonyms\nsofa,couch\nbed,cot\n', 'csv'],
] as const;

describe('a file is found and read alike, however it is come to', () => {
  for (const [name, text, format] of LISTS) {
    it(`reads ${name} as ${format}, where it holds ${JSON.stringify(text)}`, async () => {
      const folder = folderWith({ [name]: text });
      const [root, path] = [absolutePath(folder.root), absolutePath(`${folder.root}/${name}`)];
      const editor = new Recogniser(diskFiles);
      const locations = [
        ...(await findDatasets(root)),
        ...(await findDatasets(path)),
        await editor.locationOf(path),
        await editor.locationOf(path, name === 'synonyms.txt' ? 'solr-synonyms' : 'plaintext'),
      ];
      assert.deepEqual(
        locations.map((location) => location?.format.name),
        [format, format, format, format],
      );
      assert.deepEqual(await jsonFrom(folder, 'check', '.'), await jsonFrom(folder, 'check', name));
      assert.equal((await load(path)).name('cot'), 'bed');
    });
  }

  it('leaves other tables alone', async () => {
    const folder = folderWith({
      'furniture.csv': 'name,synonyms\nsofa,couch\n',
      'aliases.csv': 'name,alias\nhome,/index.html\nshop,/shop/index.html\n',
      'synonyms/counts.csv': 'day,queries,misses\n1,20,3\n2,31,4\n',
    });
    assert.deepEqual(await findDatasets(absolutePath(folder.root)), []);
  });

  for (const divider of ['#', ';', '|']) {
    it(`names the divider ${divider} in one message, whose advice works`, async () => {
      const folder = folderWith({ 'synonyms.txt': `sofa${divider}couch\nbed${divider}cot\n` });
      for (const path of ['.', 'synonyms.txt']) {
        const { problems } = await jsonFrom(folder, 'check', path);
        assert.equal(problems.length, 1);
        assert.ok(problems[0].message.includes(`divided by "${divider}"`), problems[0].message);
      }
      const flags = ['--input-format', 'csv', '--delimiter', divider];
      assert.match((await synlist(folder, 'lookup', 'synonyms.txt', 'cot', ...flags)).out, /bed/);
    });
  }
});
