import assert from 'node:assert/strict';
import { jsonFrom, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';

const about = { format_version: '2.1.0', file_creator: 'shop', export_date: '2020-01-31', license: 'MIT' };
const makes = { ACME: 'Acme', 'Acme Inc': 'Acme' };
const models = { Acme: { X1: { make: 'Acme', model: 'One' }, X2: { make: 'Acme', model: 'Two' } } };
const tree = [{ name: 'seat', synonyms: ['chair'], children: [{ name: 'sofa', synonyms: ['couch'] }] }];

describe('records that are not read', () => {
  for (const [title, content, place] of [
    ['beside a list', { head: about, makes, models }, 'in "/models"'],
    ['deep in the file', { head: about, data: { tools: { makes, models } } }, 'in "/data/tools/models"'],
    ['within other records', tree, 'within "children"'],
  ])
    it(`get a warning ${title}, until the reading is declared`, async () => {
      const folder = folderWith({ 'aliases.json': JSON.stringify(content) });
      const { problems, datasets } = await jsonFrom(folder, 'check', 'aliases.json');
      assert.deepEqual([datasets.length, problems.map(({ rule }) => rule)], [1, ['unsure-reading']]);
      assert.ok(problems[0].message.includes(`the records ${place} are not read`), problems[0].message);
      await succeeds(folder, 'declare', 'aliases.json');
      assert.deepEqual((await jsonFrom(folder, 'check', 'aliases.json')).problems, []);
    });
});
