import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ChangedEffectError, load, save } from '../../src';
import { mergeChoices } from '../../src/service/review/sources/merging';
import { fails, jsonFrom, succeeds } from '../support/cli';
import { Fixture } from '../support/datasets';
import { folderWith } from '../support/folders';

const oneWay = (input, ...synonyms) => ({ objectID: input, type: 'oneWaySynonym', input, synonyms });
const PLACEHOLDER = { objectID: 'p', type: 'placeholder', placeholder: '<n>', replacements: ['one', 'two'] };
const TABLET = { root: 'tablet', synonyms: ['ipad'] };

/** A file of Solr's rules for a text, and one of JSON for anything else. */
function listOf(content, engine?) {
  const path = typeof content === 'string' ? 'synonyms.txt' : 'synonyms.json';
  const folder = folderWith({
    [path]: typeof content === 'string' ? content : JSON.stringify(content),
    '.synlistrc.json': JSON.stringify({ datasets: [{ files: [path], engine }] }),
  });
  const read = () => (typeof content === 'string' ? folder.read(path) : JSON.parse(folder.read(path)));
  const finds = async (term) => {
    const { replacedBy, expandsTo = [] } = await jsonFrom(folder, 'lookup', path, term);
    return (replacedBy ?? [term, ...expandsTo]).sort().join(' ');
  };
  return { folder, path, read, finds };
}

describe('an edit that would change a direction', () => {
  for (const [title, content, engine, [command, ...terms], reason] of [
    [
      'reverses a key',
      { phone: ['iphone'] },
      'meilisearch',
      ['set-name', 'iphone'],
      /"phone" would no longer find "iphone"/,
    ],
    [
      'keeps a term that was replaced',
      'desk => chair, lamp\n',
      undefined,
      ['set-name', 'desk'],
      /would now find that term itself/,
    ],
    ['reverses an arrow', 'mad => angry\n', undefined, ['set-name', 'mad'], /"angry" would now find "mad"/],
    [
      'swaps a placeholder',
      [PLACEHOLDER],
      undefined,
      ['set-name', 'one'],
      /"one" would no longer find "<n>"/,
    ],
    [
      'makes a target the input',
      [oneWay('tablet', 'ipad', 'galaxy')],
      undefined,
      ['detach', 'tablet'],
      /"ipad" would now find "galaxy"/,
    ],
    [
      'moves the input away',
      [oneWay('tablet', 'ipad', 'galaxy'), oneWay('pc', 'mac')],
      undefined,
      ['move', 'tablet', 'pc'],
      /"ipad" would now find "galaxy"/,
    ],
    [
      'makes an input a target',
      [oneWay('tablet', 'ipad'), oneWay('apple', 'ipad')],
      undefined,
      ['merge', 'tablet', 'apple'],
      /"apple" would no longer find "ipad"/,
    ],
    [
      'makes a group one-way',
      [TABLET, { synonyms: ['pad', 'slate'] }],
      undefined,
      ['merge', 'tablet', 'pad'],
      /"pad" would no longer find "slate"/,
    ],
    [
      'makes a rule two-way',
      [TABLET, { synonyms: ['pad', 'slate'] }],
      undefined,
      ['merge', 'pad', 'tablet'],
      /"ipad" would now find "tablet"/,
    ],
    [
      'gives a group a locale',
      [{ synonyms: ['rad', 'velo'], locale: 'de' }, { synonyms: ['bike', 'cycle'] }],
      undefined,
      ['merge', 'rad', 'bike'],
      /"bike" would no longer find "cycle"/,
    ],
  ]) {
    it(`is refused where it ${title}, unless it is forced`, async () => {
      const { folder, path, read } = listOf(content, engine);
      await fails(folder, [command, path, ...terms], 1, reason);
      const { err } = await succeeds(folder, command, path, ...terms, '--force');
      assert.match(err, /Left out: a direction/);
      assert.notDeepEqual(read(), content);
    });
  }

  it('is saved by the library only if it is forced', async () => {
    const { folder, path, read } = listOf('mad => angry\n');
    const list = await load(join(folder.root, path));
    list.setName('mad');
    await assert.rejects(save(list, join(folder.root, path)), ChangedEffectError);
    await save(list, join(folder.root, path), { force: true });
    assert.equal(read(), 'angry => mad\n');
  });

  it('is made where another rule keeps the effect', async () => {
    const { folder, path, read } = listOf('a, b, c\nx => y\nc, b, a, z\n');
    await succeeds(folder, 'move', path, 'z', 'y');
    assert.equal(read(), 'a, b, c\nx, z => y\nc, b, a\n');
  });

  it('is offered neither as a quick fix nor in a review', async () => {
    const fixture = await Fixture.solr('tv, telly\ntv, box => set\n');
    const titles = fixture.fixesOf('shared-term').map(({ title }) => title);
    assert.ok(titles.includes('Remove "tv" here'));
    assert.deepEqual(
      titles.filter((title) => title.startsWith('Merge')),
      [],
    );
    for (const choice of mergeChoices(fixture.dataset, [...fixture.dataset.refs()]))
      assert.throws(() => choice.effect(), /would change more than was asked/);
    const twoWay = await Fixture.solr('tv, telly\ntv, box\n');
    assert.ok(twoWay.fixesOf('shared-term').some(({ title }) => title.startsWith('Merge')));
  });
});

describe('one-way entries', () => {
  it('may share a target, as entries of two locales may share any term', async () => {
    for (const content of [
      [oneWay('tablet', 'ipad'), oneWay('apple', 'ipad')],
      [
        { synonyms: ['gift', 'poison'], locale: 'de' },
        { synonyms: ['gift', 'present'], locale: 'en' },
      ],
    ]) {
      const { folder, path } = listOf(content);
      assert.deepEqual((await jsonFrom(folder, 'check', path)).problems, []);
    }
  });

  it('go with their last target', async () => {
    const { folder, path, read } = listOf([TABLET, { root: 'pc', synonyms: ['mac'] }]);
    assert.match((await succeeds(folder, 'detach', path, 'ipad')).err, /Removed "tablet"/);
    assert.deepEqual(read(), [{ root: 'pc', synonyms: ['mac'] }]);
  });

  it('go with their last target, however many inputs they have', async () => {
    const { folder, path, read } = listOf([{ mappingType: 'explicit', input: ['a', 'b'], synonyms: ['c'] }]);
    await succeeds(folder, 'detach', path, 'c');
    assert.deepEqual(read(), []);
  });

  it('go on replacing an input that gets another target', async () => {
    for (const content of ['mad => angry\n', { managedMap: { mad: ['angry'] } }]) {
      const { folder, path, finds } = listOf(content);
      await succeeds(folder, 'add', path, '--one-way', 'mad', 'cross');
      assert.equal(await finds('mad'), 'angry cross');
    }
  });

  it('are said to be so where they are added to', async () => {
    const { folder, path } = listOf('mad => angry\n');
    assert.match((await succeeds(folder, 'add', path, 'mad', 'angry')).err, /"angry" is one-way/);
  });

  for (const [engine, wrap] of [
    ['meilisearch', (map) => map],
    ['solr', (managedMap) => ({ managedMap })],
  ]) {
    it(`are made two-way in a map of ${engine} where a target is a key`, async () => {
      const { folder, path, finds } = listOf(wrap({ phone: ['iphone'], iphone: ['apple'] }), engine);
      await succeeds(folder, 'two-way', path, 'phone');
      assert.deepEqual([await finds('phone'), await finds('iphone')], ['iphone phone', 'apple iphone phone']);
    });
  }

  it('stay as they are when a target gets a synonym', async () => {
    const { folder, path, finds } = listOf([oneWay('tablet', 'ipad'), oneWay('apple', 'ipad')]);
    await succeeds(folder, 'add', path, 'ipad', 'pad');
    assert.deepEqual(
      [await finds('ipad'), await finds('pad'), await finds('tablet')],
      ['ipad pad', 'ipad pad', 'ipad tablet'],
    );
  });

  for (const [engine, content] of [
    ['solr', 'sofa, couch\n'],
    ['solr', { managedMap: { mad: ['angry'] } }],
    ['opensearch', ['sofa, couch']],
    ['meilisearch', { phone: ['iphone'] }],
    ['algolia', [oneWay('phone', 'iphone')]],
    ['typesense', [TABLET]],
    ['mongodb', [{ mappingType: 'equivalent', synonyms: ['sofa', 'couch'] }]],
  ]) {
    it(`are added, extended and made two-way in ${JSON.stringify(content)}`, async () => {
      const { folder, path, finds } = listOf(content, engine);
      await succeeds(folder, 'add', path, '--one-way', 'laptop', 'notebook');
      await succeeds(folder, 'add', path, '--one-way', 'laptop', 'mac');
      assert.deepEqual([await finds('laptop'), await finds('mac')], ['laptop mac notebook', 'mac']);
      await succeeds(folder, 'two-way', path, 'laptop');
      for (const term of ['laptop', 'mac', 'notebook'])
        assert.equal(await finds(term), 'laptop mac notebook');
      assert.deepEqual((await jsonFrom(folder, 'check', path)).problems, []);
    });
  }

  it('are refused by a list that has no directions to choose from', async () => {
    const plain = listOf({ sofa: ['couch'] });
    await fails(plain.folder, ['add', plain.path, '--one-way', 'a', 'b'], 1, /declare its "engine"/);
    const chatbot = listOf([{ value: 'leek', synonyms: ['leek'] }], 'dialogflow');
    await fails(chatbot.folder, ['two-way', chatbot.path, 'leek'], 1, /each synonym gives its value/);
  });

  for (const [rule, flags, line] of [
    ['laptop => notebook', '--one-way --replace laptop notebook', 'laptop => notebook'],
    ['tv=>tv, telly', '--one-way tv telly', 'tv => tv, telly'],
  ]) {
    it(`are not taken for a term, as in ${rule}`, async () => {
      const { folder, path, read } = listOf('a, b\n');
      await fails(folder, ['add', path, rule], 1, new RegExp(`run: synlist add synonyms.txt ${flags}\n`));
      await succeeds(folder, 'add', path, ...flags.split(' '));
      assert.equal(read(), `a, b\n${line}\n`);
    });
  }
});
