import assert from 'node:assert/strict';
import { AmbiguousTermError, load, save } from '../../src';
import { folderWith } from '../support/folders';

const RULES = '# mine\nsofa, couch\ncouch, divan\ntv => tv, telly, sofa\nauto => car\nauto, car\nauto, car\n';

async function loaded(name = 'synonyms.txt', text = RULES) {
  const folder = folderWith({ [name]: text });
  return { folder, list: await load(folder.path(name)) };
}

describe("an engine's list in the library", () => {
  it('loads whole, with rules that overlap or have several targets', async () => {
    const { list } = await loaded();
    assert.equal(list.size, 6);
    assert.deepEqual(list.synonyms('telly'), ['tv', 'telly', 'sofa']);
    assert.deepEqual(list.synonyms('sofa'), ['sofa', 'couch']);
    assert.throws(() => list.name('couch'), AmbiguousTermError);
  });

  it('is edited in place, and nothing else changes', async () => {
    const { folder, list } = await loaded();
    list.addSynonym('divan', 'settee');
    await save(list, folder.path('synonyms.txt'));
    assert.equal(folder.read('synonyms.txt'), RULES.replace('divan', 'divan, settee'));
  });

  it('is copied with its edits and its directions, and can be saved there again', async () => {
    const { folder, list } = await loaded();
    list.addSynonym('divan', 'settee');
    await save(list, folder.path('copy.txt'));
    assert.deepEqual(await save(list, folder.path('copy.json')), { leftOut: ['1 comment line'] });
    list.addSynonym('divan', 'daybed');
    for (const copy of ['copy.txt', 'copy.json']) await save(list, folder.path(copy));
    const edited = RULES.replace('divan', 'divan, settee, daybed');
    assert.equal(folder.read('copy.txt'), edited);
    assert.deepEqual(JSON.parse(folder.read('copy.json')), edited.split('\n').slice(1, -1));
    assert.equal(folder.read('synonyms.txt'), RULES);
  });

  it('is copied to a dialect where each rule leads to a name of its own', async () => {
    const { folder, list } = await loaded('synonyms.txt', 'auto => car\n');
    assert.deepEqual(await save(list, folder.path('copy.json')), {
      leftOut: ['the direction of 1 one-way rule'],
    });
    assert.deepEqual(JSON.parse(folder.read('copy.json')).SynList, [{ name: 'car', synonyms: ['auto'] }]);
  });

  it('goes into a directory only if that is forced', async () => {
    const { folder, list } = await loaded('synonyms.txt', 'a, b\ntv => tv, telly\n');
    await assert.rejects(save(list, folder.path('list')), /"tv => tv, telly"/);
    assert.match((await save(list, folder.path('list'), { force: true })).leftOut.join(), /telly/);
    assert.equal((await load(folder.path('list'))).size, 1);
  });

  for (const [ending, text] of [
    ['yml', 'nlu:\n- synonym: car # vehicles\n  examples: |\n    - auto\n'],
    [
      'jsonl',
      '{"_id":1,"mappingType":"explicit","input":["tv"],"synonyms":["tv","telly"]}\n{"_id":2,"mappingType":"equivalent","synonyms":["car","auto"]}\n',
    ],
  ]) {
    it(`is still its engine's list in a new .${ending} file, at each save`, async () => {
      const { folder, list } = await loaded(`synonyms.${ending}`, text);
      const copy = `copy.${ending}`;
      assert.deepEqual(await save(list, folder.path(copy)), { leftOut: [] });
      assert.equal(folder.read(copy), text);
      list.rename('auto', 'motor');
      await save(list, folder.path(copy));
      assert.equal(folder.read(copy), text.replace('auto', 'motor'));
    });
  }

  it("goes from Rasa's JSON to Rasa's YAML", async () => {
    const data = { rasa_nlu_data: { entity_synonyms: [{ value: 'car', synonyms: ['auto'] }] } };
    const { folder, list } = await loaded('nlu.json', JSON.stringify(data));
    await save(list, folder.path('nlu.yml'));
    assert.equal(folder.read('nlu.yml'), 'version: "3.1"\nnlu:\n- synonym: car\n  examples: |\n    - auto\n');
  });

  it('goes from JSON to JSON Lines in the form of its engine', async () => {
    const record = { mappingType: 'explicit', input: ['tv'], synonyms: ['tv', 'telly'] };
    const { folder, list } = await loaded('synonyms.json', JSON.stringify([record]));
    await save(list, folder.path('copy.jsonl'));
    assert.deepEqual(JSON.parse(folder.read('copy.jsonl')), record);
  });

  for (const content of [
    { managedMap: { mad: ['angry'] } },
    [
      { objectID: 'a', type: 'oneWaySynonym', input: 'tablet', synonyms: ['ipad'] },
      { objectID: 'b', type: 'oneWaySynonym', input: 'apple', synonyms: ['ipad'] },
    ],
  ]) {
    it(`reverses nothing in a copy of ${JSON.stringify(content).slice(0, 30)}`, async () => {
      const { folder, list } = await loaded('synonyms.json', JSON.stringify(content));
      await save(list, folder.path('copy.json'));
      assert.deepEqual(JSON.parse(folder.read('copy.json')), content);
    });
  }
});
