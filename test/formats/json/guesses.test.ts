import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { add } from '../../../src/engine/edit/actions/by-terms';
import { guessOf } from '../../../src/model/list-info';
import { plausibleRivals } from '../../../src/model/reading';
import { jsonFrom, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { openPlain, PLAIN_FILE } from './plain';

const open = (value) => openPlain(JSON.stringify(value, null, 2));
const doubtsOf = ({ info }) => plausibleRivals(info.verdict).map(({ evidence }) => evidence);
const many = (make) => Array.from({ length: 250 }, (_, at) => make(`name ${at}`, `other ${at}`));

const EMOJI = {
  smile: { name: 'smiling', shortname: ':smile:', aliases: [':grin:'] },
  grin: { name: 'grinning', shortname: ':grin:', aliases: [] },
};

const UNSURE = {
  'a key that looks like terms': [EMOJI, /"shortname" is not read, and holds ":smile:"/],
  'words that named records stand under': [
    {
      sofa: { name: 'Big sofa', synonyms: ['couch'] },
      bed: { name: 'Small bed', synonyms: ['sofa'] },
      tv: { name: 'Set' },
    },
    /the key "bed" is not read/,
  ],
  'a key for one language': [
    [{ name: 'sofa', synonyms: ['couch'], name_de: 'Liege' }],
    /"name_de" is not read/,
  ],
  'such a key far down': [
    [...many((name, other) => ({ name, synonyms: [other] })), { name: 'sofa', aliases: ['couch'] }],
    /"aliases" is not read, and holds "couch"/,
  ],
  'CAS numbers far down': [
    [...many((name, other) => ({ name, synonyms: [other] })), { name: 'water', cas: '7732-18-5' }],
    /"cas" is not read/,
  ],
  'divided text far down in records': [
    [...many((name, synonyms) => ({ name, synonyms })), { name: 'sofa', synonyms: 'couch, settee' }],
    /"couch, settee" looks like several terms/,
  ],
  'divided text far down in a map': [
    { ...Object.fromEntries(many((...pair) => pair)), sofa: 'couch, settee', bed: 'cot, couch' },
    /"couch, settee" looks like several terms/,
  ],
  'one name with a comma for all aliases': [
    { ROK: 'Korea, Republic of', 'South Korea': 'Korea, Republic of' },
    /looks like several terms/,
  ],
  'several arrays under unknown keys': [
    [
      { name: 'sofa', said: ['couch'], skus: ['F-a'] },
      { name: 'bed', said: ['cot'], skus: ['F-b'] },
    ],
    /"said" and "skus"/,
  ],
};

const SURE = {
  'names with divided synonyms': { sofa: 'couch, settee', bed: 'cot, couch' },
  'aliases of a name with a comma': {
    ROK: 'Korea, Republic of',
    UK: 'Britain',
    GB: 'Britain',
    US: 'America',
  },
  'aliases of chemicals': { EDC: '1,2-dichloroethane', TCA: '1,1,1-trichloroethane' },
  'aliases of emoticons': { wink: ';)', blank: ':|', amp: 'R&amp;D' },
  'a key that repeats the terms': [{ name: 'sofa', display_name: 'sofa', synonyms: ['couch'], tags: ['x'] }],
  'records under unknown keys': [
    { get: ['couch'], set: 'sofa' },
    { get: ['cot'], set: 'bed' },
  ],
  'records with no name': [{ id: 'a', synonyms: ['sofa', 'couch'] }],
  'records by their names': { sofa: { synonyms: ['couch'] } },
  pairs: [
    { term: 'couch', normalized: 'sofa' },
    { term: 'a, b', normalized: 'sofa' },
  ],
  'pairs by synonym': { couch: { canonical: 'sofa' }, settee: { canonical: 'sofa' } },
  'languages for keys': [{ canonical: 'sofa', en: ['couch'], de: { primary: 'Liege' } }],
  'names by language': [{ name: { en: 'sofa', de: 'Liege' }, synonyms: { en: ['couch'] } }],
  'rules in records': [{ id: 'a', synonyms: 'sofa, couch' }],
  "an engine's records": [{ objectID: 'a', type: 'synonym', synonyms: ['sofa', 'couch'] }],
  "an engine's map": { rankingRules: [], synonyms: { sofa: ['couch'] } },
  'a dialect': { SynList: [{ name: 'sofa', synonyms: ['couch'] }], ignoreCase: true },
};

describe('the guesses of JSON', () => {
  it('take texts with commas for synonyms', async () => {
    const { items, underlined } = await open(SURE['names with divided synonyms']);
    assert.deepEqual(items[0], ['sofa', 'couch', 'settee']);
    assert.deepEqual(underlined, ['shared-term couch', 'shared-term couch']);
  });

  it('stay with a separator however many texts have none', async () => {
    let fixture = await open({ sofa: 'couch|settee', bed: 'cot|bunk', lamp: 'light' });
    for (const name of 'abcdefgh') fixture = await fixture.run(add, [name, `${name}2`]);
    assert.equal(JSON.parse(fixture.text).h, 'h2');
    assert.deepEqual(doubtsOf(fixture.dataset), []);
    assert.match(guessOf(fixture.dataset.info), /divided by "\|"/);
  });

  it('stay with text for synonyms when some become an array', async () => {
    const fixture = await open([
      { label: 'cot', aliases: 'sofa' },
      { label: 'light', aliases: '' },
    ]);
    assert.deepEqual(JSON.parse((await fixture.run(add, ['cot', 'rug'])).text)[0].aliases, ['sofa', 'rug']);
  });

  it('read a list under the name of a field, but not what describes the file', async () => {
    const { source } = await open({
      colour: { navy: 'blue' },
      description: { plush: 'soft' },
      title: { en: 'Ours', de: 'Unsere' },
      author: { name: 'Ann', url: 'https://example.org' },
    });
    assert.deepEqual(
      source.infos.map(({ list }) => list),
      ['/colour', '/description'],
    );
  });

  for (const [title, [value, evidence]] of Object.entries(UNSURE)) {
    it(`are unsure of ${title}, and each rival can be declared`, async () => {
      const { dataset, text } = await open(value);
      assert.match(doubtsOf(dataset)[0] ?? '', evidence);
      for (const { reading } of plausibleRivals(dataset.info.verdict)) {
        const { nameColumn: name, synonymsColumn: synonyms, casColumn: cas, ...rest } = reading;
        const declaration = { files: ['*.json'], ...rest, columns: { name, synonyms, cas } };
        const { verdict } = (await openPlain(text, { datasets: [declaration] })).dataset.info;
        assert.deepEqual([verdict.reading, verdict.rivals], [reading, []]);
      }
    });
  }

  for (const [title, value] of Object.entries(SURE)) {
    it(`are sure of ${title}, and declaring that changes nothing`, async () => {
      const { dataset, text, items } = await open(value);
      assert.deepEqual(doubtsOf(dataset), []);
      const folder = folderWith({ 'synonyms.json': text });
      await succeeds(folder, 'declare', 'synonyms.json');
      const declared = await openPlain(text, JSON.parse(folder.read('.synlistrc.json')));
      const { verdict, ...info } = declared.dataset.info;
      assert.deepEqual(declared.items, items);
      assert.deepEqual(
        { ...info, verdict: verdict.reading },
        { ...dataset.info, verdict: dataset.info.verdict.reading },
      );
      assert.ok(verdict.isDeclared);
    });
  }

  it('follow an edit, near the top or far down, without reading the list again', async () => {
    for (const term of ['other 3"', 'other 200"']) {
      const { source, text } = await open(many((name, other) => ({ name, synonyms: [other] })));
      const start = text.indexOf(']', text.indexOf(term)) + 1;
      const before = new Set(source.file(PLAIN_FILE).blocks);
      finish(source.edit(PLAIN_FILE, { start, end: start, text: ', "acronym": "NM"' }));
      assert.deepEqual(doubtsOf(source.datasets[0]), ['"acronym" is not read, and holds "NM"']);
      assert.ok(source.file(PLAIN_FILE).blocks.filter((block) => !before.has(block)).length <= 4);
      finish(source.edit(PLAIN_FILE, { start, end: start + 17, text: '' }));
      assert.deepEqual(doubtsOf(source.datasets[0]), []);
    }
  });

  it('pass over translations and labels', async () => {
    const folder = folderWith({
      'locales/en/s/search.json': '{"name": "Name", "synonyms": "Synonyms"}',
      'aliases.json': '{"first_name": "First name", "last_name": "Last name", "email": "E-mail"}',
      'spellings/aliases.json': '{"javascript": "JavaScript", "nodejs": "Node.js"}',
    });
    const { datasets, problems } = await jsonFrom(folder, 'check', '.');
    assert.deepEqual([datasets.map(({ path }) => path), problems], [['spellings/aliases.json'], []]);
  });
});
