import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { locate } from '../../../src/model/catalog';
import * as operations from '../../../src/engine/edit/actions/by-terms';
import { termCard } from '../../../src/service/language/item-card';
import { placeToRename, rename } from '../../../src/engine/edit/actions/rename';
import { jsonFrom } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { declared } from './support';

const RULES = [
  'tv => tv, television',
  'town => city',
  'village => city',
  'town => city',
  'a => b',
  'b => c',
  'plus, +, add',
  'Sofa, "big" couch, sofa',
  'jaguar, cat',
  'jaguar, car',
  '沙发，长椅,躺椅',
  '// desk, bureau',
];
const STANDARD = { analyzer: 'standard' };

for (const [title, write, read] of [
  ['strings', (rules) => rules, (json) => json],
  [
    'a set of synonyms',
    (rules) => ({ synonyms_set: rules.map((synonyms, at) => ({ id: `r${at}`, synonyms })) }),
    (json) => json.synonyms_set.map(({ synonyms }) => synonyms),
  ],
]) {
  describe(`Solr rules in JSON, as ${title}`, () => {
    let lines, json;
    before(async () => {
      lines = await declared(RULES.join('\n'), STANDARD);
      json = await Fixture.json(JSON.stringify(write(RULES), null, 2), {
        datasets: [{ files: ['*.json'], ...STANDARD }],
      });
    });
    const assertSame = async (change) =>
      assert.deepEqual(read(JSON.parse((await change(json)).text)), (await change(lines)).text.split('\n'));

    it('have the items, the problems and the hovers that they have as lines', () => {
      const summary = ({ items, problems, dataset }) => [
        items,
        problems.map(({ rule, severity, message, fault }) => [rule, severity, message, fault.isHint]),
        termCard(dataset, locate(dataset, 'town')),
      ];
      assert.deepEqual(summary(json), summary(lines));
      assert.equal(new Set(json.problems.map(({ rule }) => rule)).size, 6);
    });

    it('are mended alike', async () => {
      for (const { rule } of lines.problems)
        await assertSame((fixture) => fixture.after(fixture.fixesOf(rule)[0].plan()));
      await assertSame((fixture) => fixture.fixAll({ unsafe: true }));
    });

    it('are edited alike', async () => {
      for (const term of ['tv', 'city', 'b']) {
        const renaming = (dataset) => finish(rename(dataset, placeToRename(dataset, term), 'x,y'));
        await assertSame((fixture) => fixture.run(renaming));
      }
      await assertSame((fixture) => fixture.run(operations.add, ['tv', 'telly']));
      await assertSame((fixture) => fixture.run(operations.add, ['city', 'burg']));
    });
  });
}

describe('two lists of rules in one JSON file', () => {
  it('each have their own stop words', async () => {
    const filter = { type: 'synonym', synonyms: ['usa, states of america', 'who, the who'] };
    const folder = folderWith({
      'index.json': JSON.stringify({ a: filter, b: filter }),
      'a.stop': 'of',
      'b.stop': 'the',
      '.synlistrc.json': JSON.stringify({
        datasets: ['a', 'b'].map((key) => ({
          files: ['index.json'],
          at: `/${key}/synonyms`,
          stopWords: `${key}.stop`,
        })),
      }),
    });
    const { problems } = await jsonFrom(folder, 'check', 'index.json');
    assert.deepEqual(
      problems.map(({ term }) => term),
      ['states of america', 'the who'],
    );
  });
});
