import assert from 'node:assert/strict';
import { jsonFrom, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const json = JSON.stringify;
const TABLET = {
  meilisearch: json({ rankingRules: [], synonyms: { tablet: ['ipad'] } }),
  algolia: json([{ objectID: '1', type: 'oneWaySynonym', input: 'tablet', synonyms: ['ipad'] }]),
  typesense: json([{ root: 'tablet', synonyms: ['ipad'] }]),
  mongodb: json([{ mappingType: 'explicit', input: ['tablet'], synonyms: ['tablet', 'ipad'] }]),
  managed: json({ managedMap: { tablet: ['tablet', 'ipad'] } }),
  solr: 'tablet => tablet, ipad\n',
};
const nameOf = (stem, text) => `${stem}.${/^[[{]/.test(text) ? 'json' : 'synonyms'}`;

function diffOf(old, fresh) {
  const names = [nameOf('old', old), nameOf('new', fresh)];
  return [folderWith({ [names[0]]: old, [names[1]]: fresh }), 'diff', ...names];
}
const effectsOf = async (old, fresh) => (await jsonFrom(...diffOf(old, fresh))).effects;

describe('a one-way rule on the command line', () => {
  for (const [engine, text] of Object.entries(TABLET)) {
    it(`is looked up with its direction, for ${engine}`, async () => {
      const name = nameOf('list', text);
      const lookUp = async (term) => (await succeeds(folderWith({ [name]: text }), 'lookup', name, term)).out;
      assert.match(await lookUp('tablet'), /^tablet expands to: ipad\nOne-way: tablet (→|=> tablet,) ipad$/m);
      assert.match(await lookUp('ipad'), /^ipad is the target of: tablet$/m);
    });

    it(`of ${engine} differs from a two-way rule, and from no other engine's form of it`, async () => {
      for (const twoWay of [json([{ synonyms: ['tablet', 'ipad'] }]), 'ipad, tablet\n'])
        assert.deepEqual(await effectsOf(text, twoWay), [{ term: 'ipad', gained: ['tablet'], lost: [] }]);
      for (const other of Object.values(TABLET))
        assert.equal((await succeeds(...diffOf(text, other))).out, 'No differences.\n');
    });
  }

  it('is found with its direction', async () => {
    const list = json([
      { objectID: '1', type: 'oneWaySynonym', input: 'tablet', synonyms: ['ipad'], by: 'me' },
    ]);
    const args = [folderWith({ 'a.json': list }), 'find', 'a.json', '--where', 'by=me'];
    assert.match((await succeeds(...args)).out, /^ {2}One-way: tablet → ipad$/m);
    assert.deepEqual((await jsonFrom(...args))[0].oneWay, [
      { inputs: ['tablet'], targets: ['ipad'], keepsInputs: true },
    ]);
  });

  it('is shown with its direction when it is new', async () => {
    const args = diffOf('a, b\n', 'a, b\nyork => yorkshire\n');
    assert.deepEqual((await succeeds(...args)).out.trimEnd().split('\n'), [
      'Terms that lose a match (1)',
      '  "york" is now replaced by "yorkshire"',
      '',
      'Added items (1)',
      '  "york" => "yorkshire"',
      '',
      '1 change. 1 term has another effect.',
    ]);
    assert.match((await succeeds(...args, '--format', 'markdown')).out, /^- `york` => `yorkshire`$/m);
  });

  it('makes no term ambiguous by sharing its target', async () => {
    const rules = (...roots) => json(roots.map((root) => ({ root, synonyms: ['ipad'] })));
    const { ambiguous, effects } = await jsonFrom(...diffOf(rules('tablet'), rules('tablet', 'apple')));
    assert.deepEqual([ambiguous, effects], [[], [{ term: 'apple', gained: ['ipad'], lost: [] }]]);
  });

  it('is told from a group that gains a term, which changes each of its terms', async () => {
    assert.deepEqual(await effectsOf('a, b, c\nb => x\n', 'a, b, d\nb => x\n'), [
      { term: 'a', gained: ['d'], lost: ['c'] },
      { term: 'b', gained: ['d'], lost: ['c'] },
      { term: 'd', gained: ['a', 'b'], lost: [] },
      { term: 'c', gained: [], lost: ['a', 'b'] },
    ]);
  });

  it('needs its engine to be named in a bare map', async () => {
    const args = diffOf(TABLET.solr, json({ tablet: ['ipad'] }));
    assert.match((await succeeds(...args)).err, /new.json names no engine.*--engine/);
    assert.equal((await succeeds(...args, '--engine', 'meilisearch')).out, 'No differences.\n');
  });

  it('changes where its locale does', async () => {
    const rule = (locale) => json([{ root: 'handy', synonyms: ['phone'], locale }]);
    assert.deepEqual(await effectsOf(rule('de'), rule('en')), [
      { term: 'handy', scope: 'de', gained: [], lost: ['phone'] },
      { term: 'handy', scope: 'en', gained: ['phone'], lost: [] },
    ]);
  });

  it('is no change from a name and its synonyms if it leads to that name', async () => {
    const items = json({ SynList: [{ name: 'sofa', synonyms: ['couch'] }] });
    assert.deepEqual(await effectsOf(items, 'couch => sofa\n'), []);
    assert.deepEqual(await effectsOf(items, 'couch, sofa\n'), []);
    assert.deepEqual(
      (await effectsOf(items, 'sofa => couch\n')).map(({ term }) => term),
      ['couch', 'sofa'],
    );
  });
});

describe('a synonym of two values', () => {
  const records = '[{"value": "NYC", "synonyms": ["big apple"]}, {"value": "LA", "synonyms": ["big apple"]}]';

  for (const [engine, text] of [
    ['dialogflow', records],
    ['rasa', `{"rasa_nlu_data": {"entity_synonyms": ${records}}}`],
  ]) {
    it(`fails a strict check for ${engine}, which takes only one`, async () => {
      const folder = folderWith({ 'synonyms.json': text });
      const { code, out } = await synlist(folder, 'check', 'synonyms.json', '--strict', '--engine', engine);
      assert.match(out, /warning: "big apple" also refers to another item: "LA"/);
      assert.equal(code, 1);
    });
  }
});

describe('a new rule', () => {
  it('is two-way where as many rules are as are not', async () => {
    const folder = folderWith({ 'synonyms.txt': 'sofa, couch\nlaptop => notebook\n' });
    await succeeds(folder, 'add', 'synonyms.txt', 'bed', 'cot');
    assert.match(folder.tree()['synonyms.txt'], /^bed, cot$/m);
  });
});

describe("Alexa's slot types", () => {
  it('are called by their names, and by their places too', async () => {
    const types = [
      { name: 'Size', values: [{ name: { value: 'big', synonyms: ['large'] } }] },
      { values: [{ name: { value: 'red' } }], name: 'Color' },
    ];
    const folder = folderWith({ 'synonyms.json': JSON.stringify({ languageModel: { types } }) });
    const add = (...args) => synlist(folder, 'add', 'synonyms.json', 'red', ...args);
    assert.match((await add('crimson')).err, /the lists "Size" and "Color"/);
    await add('crimson', '--list', 'Color');
    await add('ruby', '--list', '/languageModel/types/1/values');
    const [size, color] = JSON.parse(folder.tree()['synonyms.json']).languageModel.types;
    assert.deepEqual([size, color.values[0].name.synonyms], [types[0], ['crimson', 'ruby']]);
  });
});
