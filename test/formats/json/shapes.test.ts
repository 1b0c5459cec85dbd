import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { finish } from '../../../src/base/work';
import { formatNamed } from '../../../src/formats';
import { END_LENGTH } from '../../../src/model/files';
import { guessOf } from '../../../src/model/list-info';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { openPlain, PLAIN_FILE } from './plain';

const json = formatNamed('json');
const isFound = (path, text) => json.recognises({ path, ends: async () => text });
const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value, null, 2));

/** Each list by its pointer, with its items as their distinct terms. */
async function listsIn(value, config, path) {
  const { source } = await openPlain(textOf(value), config, path);
  return Object.fromEntries(
    source.datasets.map((dataset) => [
      dataset.info.list,
      [...dataset.refs()].map(({ terms }) => [...new Set(terms)].join('|')),
    ]),
  );
}

const SOFA = ['sofa|couch|settee', 'tv|telly'];
const NAMES = { sofa: ['couch', 'settee'], tv: ['telly'] };
const RULES = ['sofa, couch, settee', 'telly => tv'];
const RECORDS = [
  { value: 'sofa', synonyms: ['sofa', 'couch', 'settee'] },
  { value: 'tv', synonyms: ['tv', 'telly'] },
];

/** Its name has to say what it is. */
const TOLD = {
  'pairs by synonym': [
    { couch: { canonical: 'sofa' }, telly: { canonical: 'tv' }, settee: { canonical: 'sofa' } },
    '',
  ],
  'records with a list for each language': [
    [
      { name: 'sofa', us: ['couch'], uk: ['settee'] },
      { name: 'tv', us: [], uk: ['telly'] },
    ],
    '',
  ],
  'records with a sentence beside their terms': [
    SOFA.map((terms, at) => ({ terms: terms.split('|'), why: `Our cards say it in way ${at}.` })),
    '',
  ],
  'records under numbers': [
    '{"7": {"n": "sofa", "aka": ["couch", "settee"]}, "8": {"n": "tv", "aka": ["telly"]}}',
    '',
  ],
  'aliases beside words to drop': [
    { um: '', couch: 'sofa', the: '', telly: 'tv', settee: 'sofa', a: ' ' },
    '',
  ],
  'pairs beside words to drop': [
    Object.entries({ um: '', couch: 'sofa', the: '', telly: 'tv', settee: 'sofa' }).map(([from, to]) => ({
      from,
      to,
    })),
    '',
  ],
  names: [NAMES, ''],
  'names with metadata': [
    { $schema: './s.json', _comment: ['a', 'b'], version: 2, description: 'x', ...NAMES },
    '',
  ],
  aliases: [{ _comment: 'Keep it sorted', version: '1.2', couch: 'sofa', telly: 'tv', settee: 'sofa' }, ''],
  groups: [[['sofa', 'couch', 'settee'], ['tv', 'telly'], []], ''],
  rules: [['# Furniture', ...RULES], ''],
  pairs: [
    [
      ['couch', 'sofa'],
      ['telly', 'tv'],
      ['settee', 'sofa'],
    ].map(([term, normalized]) => ({ term, normalized })),
    '',
  ],
  'records under unknown keys': [
    {
      list: [
        { get: ['couch', 'settee'], set: 'sofa' },
        { get: ['telly'], set: 'tv' },
      ],
    },
    '/list',
  ],
  'records with divided text': [
    [
      { word: 'sofa', synonyms: 'couch; settee' },
      { word: 'tv', synonyms: 'telly' },
    ],
    '',
  ],
  'a section beside other data': [
    {
      meta: { by: 'me', for: 'me' },
      words: { couch: 'sofa', settee: 'sofa', telly: 'tv' },
      articles: ['a', 'the'],
    },
    '/words',
  ],
};

const UNMISTAKABLE = {
  Meilisearch: [
    { rankingRules: ['words'], stopWords: ['a'], faceting: { sort: ['a'] }, synonyms: NAMES },
    '/synonyms',
  ],
  "Solr's managed synonyms": [
    { initArgs: { ignoreCase: true }, initializedOn: '2020', managedMap: NAMES },
    '/managedMap',
  ],
  Dialogflow: [RECORDS, ''],
  Alexa: [
    { types: [{ name: 'Thing', values: RECORDS.map((name, id) => ({ id, name })) }] },
    '/types/0/values',
  ],
  LUIS: [RECORDS.map(({ value, synonyms }) => ({ canonicalForm: value, list: synonyms })), ''],
  'families of synonyms beside settings': [
    { shifts: ['day', 'night'], roles: ['nurse'], synonym_families: NAMES },
    '/synonym_families',
  ],
  'an entity of a bot': [{ entities: [{ entity: 'thing', values: RECORDS }] }, '/entities/0/values'],
  'records by name': [
    { sofa: { synonyms: NAMES.sofa, antonyms: ['floor'] }, tv: { synonyms: NAMES.tv } },
    '',
  ],
  'records by id': [
    { C1: { label: 'sofa', synonyms: NAMES.sofa }, C2: { label: 'tv', synonyms: NAMES.tv } },
    '',
  ],
  Algolia: [
    [
      { objectID: 'a', type: 'synonym', synonyms: ['sofa', 'couch', 'settee'] },
      { objectID: 'b', type: 'altCorrection1', word: 'tv', corrections: ['telly'] },
    ],
    '',
  ],
  Typesense: [
    {
      synonyms: [
        { id: 'a', root: '', locale: 'en', synonyms: ['sofa', 'couch', 'settee'] },
        { id: 'b', root: 'tv', locale: 'de', synonyms: ['telly'] },
      ],
    },
    '/synonyms',
  ],
  "Elasticsearch's filter": [
    {
      aliases: { current: {} },
      settings: {
        analysis: {
          analyzer: { synonym: { tokenizer: 'standard', filter: ['lowercase', 'mine'] } },
          filter: { mine: { type: 'synonym_graph', synonyms: RULES } },
        },
      },
      mappings: { properties: { synonyms: { type: 'text', analyzer: 'synonym' } } },
    },
    '/settings/analysis/filter/mine/synonyms',
  ],
  "Elasticsearch's set": [
    { synonyms_set: RULES.map((synonyms, id) => ({ id: `r${id}`, synonyms })) },
    '/synonyms_set',
  ],
};

describe('the plain shapes of JSON', () => {
  for (const [title, [value, pointer]] of Object.entries({ ...TOLD, ...UNMISTAKABLE })) {
    it(`reads ${title}`, async () => {
      assert.deepEqual(await listsIn(value), { [pointer]: SOFA });
      assert.deepEqual((await openPlain(textOf(value))).underlined, []);
      assert.ok(await isFound('/a/synonyms/en.json', textOf(value)));
      assert.equal(await isFound('/a/data.json', textOf(value)), title in UNMISTAKABLE);
      if (title in UNMISTAKABLE)
        assert.deepEqual(await listsIn(value, undefined, '/data/a.json'), { [pointer]: SOFA });
    });
  }

  it('takes each section for a list', async () => {
    assert.deepEqual(
      await listsIn({ en: NAMES, 'de/at': { Sofa: ['Couch'] }, more: { rules: RULES.concat('a, b') } }),
      {
        '/en': SOFA,
        '/de~1at': ['Sofa|Couch'],
        '/more/rules': [...SOFA, 'a|b'],
      },
    );
  });

  it('takes maps of aliases that begin alike for lists, and not for records', async () => {
    const map = { none: 'null', null: 'null' };
    assert.deepEqual(Object.keys(await listsIn({ a: { x: map }, b: { y: map, z: map } })), [
      '/a/x',
      '/b/y',
      '/b/z',
    ]);
  });

  it('says that the records within records are not read', async () => {
    const { dataset } = await openPlain(textOf([{ ...RECORDS[0], children: [RECORDS[1]] }]));
    assert.match(guessOf(dataset.info), /without the records within "children"/);
  });

  it('finds a list behind more data than it looks ahead', async () => {
    const properties = Object.fromEntries(
      Array.from({ length: 2000 }, (_, at) => [`field${at}`, { type: 'text', store: 'text' }]),
    );
    const value = { index: { mappings: { properties }, filter: { type: 'synonym', synonyms: RULES } } };
    assert.deepEqual(await listsIn(value, undefined, '/data/a.json'), { '/index/filter/synonyms': SOFA });
  });

  it('reads names in a file that is called after its language', async () =>
    assert.deepEqual(await listsIn(NAMES, undefined, '/data/en.json'), { '': SOFA }));

  it('takes any key for a term', async () => {
    const keys = [
      '10',
      '__proto__',
      'constructor',
      '2',
      'name',
      'version',
      'synonyms',
      'Flowables',
      'dependencies',
    ];
    const text = `{${keys.map((key, at) => `"${key}": ["s${at}"]`).join(', ')}}`;
    assert.deepEqual(await listsIn(text), { '': keys.map((key, at) => `${key}|s${at}`) });
  });

  it("ignores case where Solr's map says so", async () => {
    const { dataset } = await openPlain(
      textOf({ synonymMappings: UNMISTAKABLE["Solr's managed synonyms"][0] }),
    );
    assert.equal(dataset.info.ignoreCase, true);
  });

  it('keeps its shape, and checks the other items, at every stage of typing one', async () => {
    for (const [open, close, line] of [
      ['{', '}', (a, b) => `"${a}": ["${b}", "${b}s"]`],
      ['{', '}', (a, b) => `"${b}": "${a}"`],
      ['[', ']', (a, b) => `["${a}", "${b}"]`],
      ['[', ']', (a, b) => `"${a}, ${b}"`],
      ['[', ']', (a, b) => `{"value": "${a}", "synonyms": ["${b}"]}`],
    ]) {
      const rest = ['b', 'c', 'd', 'e'].map((name) => `  ${line(name, `${name}2`)}`).join(',\n');
      const typed = `${line('a', 'a2')},`;
      for (let length = 0; length <= typed.length; length++) {
        const text = `${open}\n  ${typed.slice(0, length)}\n${rest}\n${close}`;
        const fixture = await openPlain(text);
        assert.deepEqual(fixture.dataset && fixture.items.slice(-2).map(([name]) => name), ['d', 'e'], text);
        assert.ok(fixture.problems.length <= 4, text);
      }
    }
  });

  it('reads little again after a keystroke, also within the look ahead', async () => {
    const names = Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`name ${at}`, [`other ${at}`]]));
    const { source, text, dataset } = await openPlain(textOf({ synonyms: names }));
    for (const term of ['other 20', 'other 150']) {
      const before = new Set(source.file(PLAIN_FILE).blocks);
      const start = text.indexOf(term);
      finish(source.edit(PLAIN_FILE, { start, end: start + 1, text: 'O' }));
      assert.ok(source.file(PLAIN_FILE).blocks.filter((block) => !before.has(block)).length <= 4);
      assert.equal(source.datasets[0], dataset);
    }
  });

  for (const [text, ...expected] of [
    ['{"a": ["b"], "c": "d", "e": ["f"]}', 'shape "d"'],
    ['{"a": ["b", 10], "c": null, "e": ["f"]}', 'shape 10', 'shape null'],
    ['{"a": "b", "c": "b", "ten": 10}', 'shape 10'],
    ['[["a", "b"], "c", ["d"]]', 'shape "c"'],
    [
      '[{"name": {"value": "a", "synonyms": [], "id": 1}}, {"name": {"value": "b"}, "synonyms": []}]',
      'shape 1',
      'shape []',
    ],
    ['{"en": {"a": ["b"], "c": ["d"]}, "en": {"e": ["f"]}}', 'shape {'],
    ['["a, b", "\\u00e9 => c => d", "\\u00e9\\t = f"]', 'syntax =>', 'misread-line ='],
  ]) {
    it(`reports the slips in ${text}`, async () => {
      const { underlined } = await openPlain(text);
      assert.deepEqual(
        underlined.filter((problem) => /^(?:shape|syntax|misread)/.test(problem)),
        expected,
      );
    });
  }
});

describe('JSON that is no list', () => {
  for (const [path, value] of [
    ['aliases.json', { '@app': './src/app', '@lib': './src/lib', utils: 'src/utils' }],
    ['aliases.json', { '@/*': ['./src/*'], react: ['preact/compat'] }],
    ['aliases.json', { _hooks: 'hooks', _pages: 'pages' }],
    ['aliases.json', { gb: 'git branch', ll: 'ls -l', np: 'notepad' }],
    ['components.json', { style: 'plain', aliases: { ui: '@/components/ui', lib: '@/lib' } }],
    ['locales/de.json', { yes: 'Ja', ok: 'Ja', synonyms: { title: 'Synonyme', add: 'Neu' } }],
    ['synonyms/package.json', { name: 'synonyms', main: 'a', module: 'a', files: ['a'], keywords: ['b'] }],
    ['s/synonyms.json', { name: 'synonyms', synonyms: ['equivalents'] }],
    ['synonyms.schema.json', { type: 'object', properties: { synonyms: { type: 'array' } } }],
    ['ship.json', { Compartments: [1200, 900] }],
    ['synonyms.json', { a: 1, b: 2 }],
    ['synonyms.json', { a: { colour: 'red', size: 'big' }, b: { colour: 'blue', size: 'big' } }],
    ['synonyms.json', ['one', 'two']],
    ['synonyms.json', [1, [2]]],
    ['synonyms.json', '"text"'],
  ]) {
    it(`${path}: ${JSON.stringify(value)}`, async () => {
      const folder = folderWith({ [path]: textOf(value) });
      assert.equal(await isFound(`/a/${path}`, textOf(value)), false);
      if (path.startsWith('s/')) return;
      await fails(
        folder,
        ['check', path],
        2,
        /not a synonym dataset.*names.*aliases.*records.*groups.*rules/,
      );
    });
  }

  it('is all that node_modules holds', async () => {
    const root = join(__dirname, '../../../node_modules');
    const paths = readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && /\.jsonc?$/.test(entry.name))
      .map((entry) => join(entry.parentPath, entry.name).replaceAll('\\', '/'));
    const found = [];
    for (const path of paths) {
      const text = readFileSync(path, 'utf8');
      if (await isFound(path, text.slice(0, END_LENGTH) + text.slice(END_LENGTH).slice(-END_LENGTH)))
        found.push(path);
    }
    assert.ok(paths.length > 300);
    assert.deepEqual(found, []);
  });
});

describe('declaring lists in JSON', () => {
  const bot = textOf({
    things: [
      { a: 'sofa', b: 'couch/settee', c: 'x' },
      { a: 'divan', b: 'couch', c: 'y' },
    ],
    more: { colours: { red: ['ruby'], rose: ['ruby'] }, other: { a: ['b'] } },
  });
  const datasets = [
    { files: ['bot.json'], rules: { 'shared-term': 'info' } },
    {
      files: ['bot.json'],
      at: '/things',
      columns: { name: 'a', synonyms: 'b' },
      separator: '/',
      rules: { 'shared-term': 'error' },
    },
    { files: ['bot.json'], at: '/more/colours', shape: 'names' },
  ];
  const declaring = (some = datasets) =>
    folderWith({ 'bot.json': bot, '.synlistrc.json': textOf({ datasets: some }) });

  it('counts each place, with its own columns and rules', async () => {
    const report = await jsonFrom(declaring(), 'check', '.');
    assert.deepEqual(
      report.datasets.map(({ list, terms }) => [list, terms]),
      [
        ['/things', 4],
        ['/more/colours', 3],
      ],
    );
    assert.deepEqual(
      report.problems.map(({ term, severity }) => `${term} ${severity}`),
      ['couch error', 'couch error', 'ruby info', 'ruby info'],
    );
  });

  it('lets --list and --at choose by pointer', async () => {
    const folder = declaring();
    await fails(folder, ['detach', 'bot.json', 'settee'], 1, /"\/things" and "\/more\/colours"/);
    await succeeds(folder, 'detach', 'bot.json', 'settee', '--list', '/things');
    assert.deepEqual(JSON.parse(folder.read('bot.json')).things.slice(0, 2), [
      { a: 'sofa', b: 'couch', c: 'x' },
      { a: 'settee', b: '', c: '' },
    ]);
    assert.equal((await jsonFrom(folder, 'check', 'bot.json', '--at', '/more/other')).datasets[0].items, 1);
  });

  it('fixes every list of a file, unless one is chosen', async () => {
    const folder = folderWith({
      'synonyms.json': '{"en": {"a": ["b "], "e": []}, "de": {"c": ["d "], "f": []}}',
    });
    const { out } = await succeeds(folder, 'fix', 'synonyms.json', '--list', '/de', '--dry-run');
    assert.match(out, /^\+.*"b ".*"d"/m);
    assert.match((await succeeds(folder, 'fix', 'synonyms.json')).err, /Fixed 2 items/);
    assert.equal(folder.read('synonyms.json'), '{"en": {"a": ["b"], "e": []}, "de": {"c": ["d"], "f": []}}');
  });

  it('reports a place or a shape that is not there', async () => {
    for (const [declaration, message] of [
      [{ at: '/gone' }, /no synonym list at "\/gone"/],
      [{ at: 'things' }, /not a JSON Pointer/],
      [{ at: '/things', shape: 'names' }, /no list in the shape "names" at "\/things"/],
      [{ shape: 'groups' }, /holds no list in the shape "groups"/],
    ]) {
      const { code, out } = await synlist(declaring([{ files: ['bot.json'], ...declaration }]), 'check', '.');
      assert.match(out, message);
      assert.equal(code, 1);
    }
  });

  it('refuses a flag that the shape has no use for', async () => {
    const folder = folderWith({ 'a.json': textOf(NAMES) });
    await fails(folder, ['check', 'a.json', '--analyzer', 'standard'], 2, /--analyzer does not apply/);
    await succeeds(folder, 'lookup', 'a.json', 'COUCH', '--ignore-case');
  });
});
