import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { load, save } from '../../../src';
import { groupBy } from '../../../src/base/collections';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { corpusFile } from '../../support/corpus';
import { folderWith } from '../../support/folders';

const rulesOf = async (...args) => (await jsonFrom(...args)).problems.map(({ rule }) => rule);

describe('looking a term up in Solr rules', () => {
  const TEXT = 'tv => tv, television\ntown => city\nvillage => city\njaguar, cat\njaguar, car\n';
  for (const [term, name, synonyms, effect] of [
    [
      'tv',
      'tv',
      ['television'],
      {
        expandsTo: ['television'],
        oneWay: [{ inputs: ['tv'], targets: ['tv', 'television'], keepsInputs: false }],
      },
    ],
    ['television', 'tv', ['television'], { targetOf: ['tv'] }],
    ['town', 'city', ['town', 'village'], { replacedBy: ['city'] }],
    ['city', 'city', ['town', 'village'], { targetOf: ['town', 'village'] }],
    ['jaguar', 'jaguar', ['cat', 'car'], { expandsTo: ['cat', 'car'] }],
  ]) {
    it(`says what becomes of ${term}`, async () => {
      const answer = await jsonFrom(folderWith({ 'a.txt': TEXT }), 'lookup', 'a.txt', term);
      assert.deepEqual(answer, { name, synonyms, attributes: {}, ...effect });
    });
  }

  it('is not made ambiguous by a repeat, or by a rule with several targets', async () => {
    const folder = folderWith({
      'a.txt': 'sofa, couch\nseat => sofa, chair\ncouch, sofa\n',
      'in.csv': 'x\ncouch\nsofa\n',
    });
    const { out } = await succeeds(folder, 'normalize', 'a.txt', 'in.csv', '--column', 'x');
    assert.match(out, /couch,sofa,exact,\r?\nsofa,sofa,exact,/);
    await succeeds(folder, 'add', 'a.txt', 'sofa', 'divan');
    assert.equal(folder.read('a.txt'), 'sofa, couch, divan\nseat => sofa, chair\ncouch, sofa\n');
  });

  it('prints that after the item, and compares terms as the analyzer does', async () => {
    const folder = folderWith({ 'a.txt': 'Wi-Fi => wlan\n' });
    const { out } = await succeeds(folder, 'lookup', 'a.txt', 'wi fi', '--analyzer', 'standard');
    assert.equal(out, 'wlan\n  Wi-Fi\nwi fi is replaced by: wlan\n');
  });
});

describe('checking Solr rules', () => {
  it('takes the analyzer, case and stop words from flags', async () => {
    const folder = folderWith({
      'a.txt': 'TV, tv, telly\nusa, united states of america\n',
      'stop.txt': ' | Snowball\nthe of | two words\n',
    });
    assert.deepEqual(await rulesOf(folder, 'check', 'a.txt'), []);
    assert.deepEqual(await rulesOf(folder, 'check', 'a.txt', '--ignore-case'), ['duplicate-term']);
    assert.deepEqual(await rulesOf(folder, 'check', 'a.txt', '--stop-words', 'stop.txt'), ['erased-term']);
    assert.equal(
      (await synlist(folder, 'check', 'a.txt', '--analyzer', 'standard', '--stop-words', 'stop.txt')).code,
      1,
    );
    await fails(
      folder,
      ['check', 'a.txt', '--stop-words', 'none.txt'],
      2,
      /none\.txt: the stop words for a\.txt cannot be read/,
    );
  });

  it('gives overlap one line, unless its level is set', async () => {
    const files = { 'a.txt': 'a, b\na, c\nb, d\n' };
    const { out, err } = await succeeds(folderWith(files), 'check', 'a.txt', '--strict');
    assert.match(out, /^2 terms appear in more than one rule.*\n$/);
    assert.match(err, /no problems/);
    assert.deepEqual(await rulesOf(folderWith(files), 'check', 'a.txt'), Array(4).fill('shared-term'));
    const listing = folderWith({ ...files, '.synlistrc.json': '{"rules": {"shared-term": "info"}}' });
    assert.equal((await succeeds(listing, 'check', 'a.txt')).out.match(/\[shared-term\]/g).length, 4);
  });

  it('takes a zero between words, but no binary file', async () => {
    const folder = folderWith({ 'a.txt': 'x\0ray, xray\n', 'b.txt': 'PK\x03\x04\0\0a, b\n' });
    assert.deepEqual(await rulesOf(folder, 'check', 'a.txt'), []);
    assert.equal((await jsonFrom(folder, 'lookup', 'a.txt', 'x ray')).expandsTo[0], 'xray');
    assert.ok((await rulesOf(folder, 'check', 'b.txt')).includes('encoding'));
  });
});

describe('finding Solr files', () => {
  const OTHERS = {
    'synonyms/LICENSE.txt':
      'Terms of use\n \nCopyright 2020, the authors.\n\nUse it, copy it, or leave it.\n',
    'synonyms/README.txt': 'Synonyms\n--------\n \nOne file for each language, by hand.\n',
    'synonyms/en/stopwords.txt': 'a\nof\nthe\n',
    'requirements-synonyms.txt': 'nltk\nrequests\nnumpy>=1.2,<2\n',
    'wordnet_synonyms.txt': "s(100,1,'go',v,1,0).\n",
    'bars.synonyms': 'big|large,huge,huge\n',
    'colons.synonyms': 'big: large, huge, huge\nsmall: tiny, little\nold: aged\n',
    'dashes.synonyms': 'big - large\nsmall - tiny; little\nold - aged\n',
    'names.synonyms': 'doe, j; do, j\nroe, r; row, r\npoe, e; po, e\n',
    'spaces.synonyms': 'run sprint jog\nbig large\nsmall tiny\n',
  };

  it('finds them at any depth below "synonyms" and by their ending, and nothing else', async () => {
    const lists = ['synonyms/license-kinds.txt', 'synonyms/streets/en.txt', 'x.synonyms'];
    const folder = folderWith({
      ...OTHERS,
      'synonyms/words.txt': 'sofa\ncouch\n',
      ...Object.fromEntries(lists.map((path) => [path, 'a, b\n'])),
    });
    const { datasets, problems } = await jsonFrom(folder, 'check', '.');
    assert.deepEqual([datasets.map(({ path }) => path).sort(), problems], [lists, []]);
    assert.deepEqual(await rulesOf(folder, 'check', 'x.synonyms'), []);
  });

  it('takes terms that only look like another kind of list where they are few, or declared', async () => {
    const folder = folderWith({
      'a.txt': 'heat - gas, b\nheat - oil, c\nsofa, couch\n',
      'b.txt': OTHERS['names.synonyms'],
    });
    assert.deepEqual(await rulesOf(folder, 'check', 'a.txt'), []);
    assert.deepEqual(await rulesOf(folder, 'check', 'b.txt', '--input-format', 'solr'), []);
  });

  it('still reads an export that looks like another kind of list', async () => {
    const folder = folderWith({ 'a.txt': 'carbon dioxide\nnitrous oxide\nnitric oxide\n' });
    assert.equal((await jsonFrom(folder, 'lookup', 'a.txt', 'nitric oxide')).name, 'nitric oxide');
  });

  it('reads an export whose terms are sentences or have a bar, and any such rules once declared', async () => {
    const folder = folderWith({
      'a.txt': 'How do I get a new password for my account?, I forgot it.\n',
      'b.txt': 'a|b, c\n',
      'c.txt': 'how do i get a new password for my account, i forgot it\n',
    });
    assert.match((await jsonFrom(folder, 'lookup', 'a.txt', 'I forgot it.')).name, /^How do I/);
    assert.equal((await jsonFrom(folder, 'lookup', 'b.txt', 'c')).name, 'a|b');
    await fails(folder, ['lookup', 'c.txt', 'i forgot it'], 1, /This is prose.*"solr" with --input-format/);
    for (const path of ['a.txt', 'b.txt', 'c.txt'])
      assert.deepEqual(await rulesOf(folder, 'check', path, '--input-format', 'solr'), []);
  });

  it('gives a new rule the direction that most have', async () => {
    const folder = folderWith({ 'a.txt': 'a, b\nc, d\ne => f\n', 'b.txt': 'a => b\nc => d\n' });
    for (const path of ['a.txt', 'b.txt']) await succeeds(folder, 'add', path, 'x', 'y');
    assert.deepEqual(
      [folder.read('a.txt'), folder.read('b.txt')],
      ['a, b\nc, d\ne => f\nx, y\n', 'a => b\nc => d\ny => x\n'],
    );
  });

  for (const [path, text] of Object.entries(OTHERS)) {
    it(`gives ${path} one message when it is named, and never fixes it`, async () => {
      const folder = folderWith({ [path]: text });
      const [problem, ...more] = (await jsonFrom(folder, 'check', path)).problems;
      assert.match(problem.message, /not a list of Solr synonyms/);
      assert.deepEqual(more, []);
      await synlist(folder, 'fix', path, '--unsafe');
      await fails(folder, ['add', path, 'new'], 1, /not a list of Solr synonyms/);
      assert.equal(folder.read(path), text);
    });
  }
});

describe('a Solr file in the library', () => {
  it('is loaded whole, and keeps its directions when it is saved', async () => {
    const folder = folderWith({ 'a.txt': 'tv => tv, telly\ntown => city\nvillage => city\ntv, box\n' });
    const list = await load(folder.path('a.txt'));
    assert.deepEqual(
      [...list].map(({ terms }) => [...terms]),
      [
        ['tv', 'telly'],
        ['city', 'town', 'village'],
        ['tv', 'box'],
      ],
    );
    list.addSynonym('city', 'burg');
    await save(list, folder.path('a.txt'));
    assert.equal(folder.read('a.txt'), 'tv => tv, telly\ntown => city\nvillage, burg => city\ntv, box\n');
  });
});

describe('real Solr files', () => {
  const tally = async (folder, path) => {
    const { problems } = await jsonFrom(folder, 'check', path);
    const listed = problems.filter(({ rule }) => rule !== 'shared-term');
    return Object.fromEntries(
      Array.from(
        groupBy(listed, ({ rule }) => rule),
        ([rule, all]) => [rule, all.length],
      ),
    );
  };

  it('ads.synonyms has 78 repeats, which fix --unsafe removes', async function () {
    const folder = folderWith({ 'ads.synonyms': readFileSync(corpusFile(this, 'solr/ads.synonyms')) });
    assert.deepEqual(await tally(folder, 'ads.synonyms'), {
      'repeated-rule': 78,
      'duplicate-term': 9,
      'misread-line': 1,
    });
    await succeeds(folder, 'fix', 'ads.synonyms', '--unsafe');
    assert.deepEqual(await tally(folder, 'ads.synonyms'), { 'duplicate-term': 1, 'misread-line': 1 });
    assert.equal((await jsonFrom(folder, 'check', 'ads.synonyms')).datasets[0].items, 1926 - 78);
  });

  it('emoji-synonyms.txt has all its rules read, and one term that has lost a bracket', async function () {
    const path = corpusFile(this, 'emoji-synonyms.txt');
    assert.deepEqual(await tally(folderWith(), path), { 'broken-term': 1 });
    assert.equal((await jsonFrom(folderWith(), 'check', path)).datasets[0].items, 3787);
  });
});
