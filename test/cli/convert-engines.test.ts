import assert from 'node:assert/strict';
import { ENGINE_NAMES } from '../../src/model/engines';
import { fails, succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

const RULES = ['auto => car', 'tv => tv,television', 'sofa ,  couch', '1\\,2-diol, "glycol'];
const lines = (rules) => rules.map((rule) => `${rule}\n`).join('');
const asFile = (content) => (typeof content === 'string' ? content : JSON.stringify(content));
const sourceWith = (content) => {
  const from = typeof content === 'string' ? 'synonyms.txt' : 'synonyms.json';
  return [folderWith({ [from]: asFile(content) }), from];
};

/** The copy of Solr's text, or of a JSON value. */
async function copyOf(content, to, ...flags) {
  const [folder, from] = sourceWith(content);
  await succeeds(folder, 'convert', from, to, ...flags);
  return to.endsWith('.json') ? JSON.parse(folder.read(to)) : folder.read(to);
}
const bodyOf = (content, engine, ...flags) => copyOf(content, 'copy.json', '--engine', engine, ...flags);

async function refuses(content, args, pattern) {
  const [folder, from] = sourceWith(content);
  await fails(folder, ['convert', from, ...args], 1, pattern);
}

const TABLET = { objectID: 't', type: 'oneWaySynonym', input: 'tablet', synonyms: ['ipad', 'galaxy'] };
const SOFA = { objectID: 's', type: 'synonym', synonyms: ['sofa', 'couch'] };

describe('converting rules to rules', () => {
  it('writes them as they are, to a synonyms set, to an array and back', async () => {
    const set = await bodyOf(lines(RULES), 'elasticsearch');
    assert.deepEqual(
      set.synonyms_set.map(({ synonyms }) => synonyms),
      RULES,
    );
    assert.equal(await copyOf(set, 'back.txt'), lines(RULES));
    assert.deepEqual(await copyOf(lines(RULES), 'copy.json', '--as', 'rules'), RULES);
  });

  it('gives ids that are distinct, and that other rules do not alter', async () => {
    const idsOf = async (rules) =>
      (await bodyOf(lines(rules), 'elasticsearch')).synonyms_set.map(({ id }) => id);
    const ids = await idsOf(RULES);
    const more = await idsOf(['auto => bus', ...RULES, RULES[0]]);
    assert.deepEqual(more.slice(1, -1), ids);
    assert.equal(new Set(more).size, more.length);
  });

  it('keeps the ids of records, and of a table', async () => {
    assert.deepEqual((await bodyOf([TABLET, SOFA], 'elasticsearch')).synonyms_set, [
      { id: 't', synonyms: 'tablet => tablet, ipad, galaxy' },
      { id: 's', synonyms: 'sofa, couch' },
    ]);
    const folder = folderWith({ 'a.csv': 'id,name,synonyms\nx1,sofa,couch\n' });
    const { err } = await succeeds(folder, 'convert', 'a.csv', 'b.json', '--engine', 'algolia');
    assert.deepEqual(JSON.parse(folder.read('b.json')), [{ ...SOFA, objectID: 'x1' }]);
    assert.doesNotMatch(err, /Left out/);
  });

  it('keeps the comments of JSON in an array of rules', async () => {
    const text = '// mine\n[\n  "a, b",\n  // why\n  "c => d, e"\n]\n';
    const folder = folderWith({ 'synonyms.jsonc': text });
    const { err } = await succeeds(folder, 'convert', 'synonyms.jsonc', 'a.jsonc', '--as', 'rules');
    assert.equal(folder.read('a.jsonc'), text);
    assert.doesNotMatch(err, /Left out/);
  });

  it('writes out what sets mean where they do not expand', async () => {
    assert.deepEqual(await copyOf('a, b\n', 'a.json', '--as', 'rules', '--no-expand'), ['a, b => a']);
  });

  it('leaves no gap between commas, which Elasticsearch refuses', async () => {
    assert.equal((await bodyOf('a,,b\n', 'elasticsearch')).synonyms_set[0].synonyms, 'a, b');
  });

  it('writes the direction of other engines as mappings', async () => {
    const managedMap = { mad: ['angry'], sofa: ['sofa', 'couch'], couch: ['sofa', 'couch'] };
    assert.equal(
      await copyOf({ managedMap }, 'a.txt', '--as', 'mappings'),
      'mad => angry\nsofa, couch => sofa, couch\n',
    );
    assert.equal(await copyOf([TABLET], 'a.txt', '--as', 'mappings'), 'tablet => tablet, ipad, galaxy\n');
  });

  it('takes mirrored keys for one two-way rule', async () => {
    const map = { sofa: ['couch'], couch: ['sofa'], phone: ['iphone'] };
    assert.equal(
      await copyOf(map, 'a.txt', '--input-engine', 'meilisearch'),
      'sofa, couch\nphone => phone, iphone\n',
    );
  });

  it('gives a synonym of Rasa only its last value', async () => {
    const entity_synonyms = [
      { value: 'a', synonyms: ['x', 'y'] },
      { value: 'b', synonyms: ['x'] },
    ];
    assert.equal(await copyOf({ rasa_nlu_data: { entity_synonyms } }, 'a.txt'), 'y => a\nx => b\n');
  });
});

describe('converting for an engine', () => {
  const EXPANDING = {
    synonyms_set: [
      { id: 's', synonyms: 'sofa, couch' },
      { id: 't', synonyms: 'tablet => tablet, ipad, galaxy' },
    ],
  };
  const REPLACING = 'sofa, couch\nauto => car\nwheels => car\n';
  const values = [
    { value: 'sofa', synonyms: ['couch'] },
    { value: 'car', synonyms: ['auto', 'wheels'] },
  ];
  const filter = {
    synonyms: { type: 'synonym_graph', synonyms: ['sofa, couch', 'tablet => tablet, ipad, galaxy'] },
  };
  const analyzer = { with_synonyms: { tokenizer: 'whitespace', filter: ['synonyms'] } };
  const bodies = {
    solr: [
      EXPANDING,
      {
        initArgs: { ignoreCase: false },
        managedMap: {
          sofa: ['sofa', 'couch'],
          couch: ['sofa', 'couch'],
          tablet: ['tablet', 'ipad', 'galaxy'],
        },
      },
    ],
    elasticsearch: [EXPANDING, EXPANDING],
    opensearch: [EXPANDING, { settings: { analysis: { analyzer, filter } } }],
    meilisearch: [EXPANDING, { sofa: ['couch'], couch: ['sofa'], tablet: ['ipad', 'galaxy'] }],
    algolia: [EXPANDING, [SOFA, TABLET]],
    typesense: [
      EXPANDING,
      {
        items: [
          { id: 's', synonyms: ['sofa', 'couch'] },
          { id: 't', root: 'tablet', synonyms: ['ipad', 'galaxy'] },
        ],
      },
    ],
    mongodb: [
      'sofa, couch\nauto, wheels => car\n',
      [
        { mappingType: 'equivalent', synonyms: ['sofa', 'couch'] },
        { mappingType: 'explicit', input: ['auto', 'wheels'], synonyms: ['car'] },
      ],
    ],
    dialogflow: [
      REPLACING,
      {
        displayName: 'synonyms',
        kind: 'KIND_MAP',
        entities: values.map(({ value, synonyms }) => ({ value, synonyms: [value, ...synonyms] })),
      },
    ],
    alexa: [
      REPLACING,
      {
        slotType: {
          definition: {
            valueSupplier: { type: 'InlineValueSupplier', values: values.map((name) => ({ name })) },
          },
        },
      },
    ],
    rasa: [REPLACING, { rasa_nlu_data: { entity_synonyms: values } }],
  };
  for (const engine of ENGINE_NAMES) {
    it(`writes the body of ${engine}, and reads it back as that`, async () => {
      const [source, body] = bodies[engine];
      assert.deepEqual(await bodyOf(source, engine), body);
      const declared = engine === 'meilisearch' ? ['--input-engine', engine] : [];
      assert.deepEqual(await bodyOf(body, engine, ...declared), body);
    });
  }

  it('keeps what only its own engine can say', async () => {
    const records = [
      { objectID: 'c', type: 'altCorrection2', word: 'tv', corrections: ['telly'] },
      { objectID: 'p', type: 'placeholder', placeholder: '<n>', replacements: ['1', '2'] },
    ];
    assert.deepEqual(await bodyOf(records, 'algolia'), records);
    const list = { displayName: 'size', kind: 'KIND_LIST', entities: [{ value: 'S', synonyms: ['S'] }] };
    assert.deepEqual(await bodyOf(list, 'dialogflow'), list);
    const items = [
      { id: 'a', synonyms: ['gift', 'toxin'], locale: 'de' },
      { id: 'b', synonyms: ['gift', 'present'] },
    ];
    assert.deepEqual(await bodyOf({ items }, 'typesense'), { items });
    await refuses({ items }, ['a.txt'], /"gift, toxin".*locale/);
  });

  it('refuses a copy that the engine would not use, and a file that it does not read', async () => {
    await refuses(
      'state of the art, modern\n',
      ['a.json', '--engine', 'meilisearch'],
      /Meilisearch would not use/,
    );
    const [folder, from] = sourceWith('a, b\n');
    await fails(folder, ['convert', from, 'a.txt', '--engine', 'algolia'], 2, /--input-engine/);
  });
});

describe('a conversion that would lose an effect', () => {
  for (const [source, args, named, forced] of [
    ['a, b\ntv => tv, telly\n', ['a.csv'], 'tv => tv, telly', 'name,synonyms\na,b\n'],
    [
      [SOFA, TABLET],
      ['a.csv', '--as', 'long'],
      'tablet => tablet, ipad, galaxy',
      'term,name\nsofa,sofa\ncouch,sofa\n',
    ],
    ['auto => car\n', ['a.txt', '--as', 'sets'], 'auto => car', 'car, auto\n'],
    ['sofa, couch\n', ['a.txt', '--as', 'mappings'], 'sofa, couch', 'couch => sofa\n'],
    ['auto => car\n', ['a.json', '--engine', 'meilisearch'], 'auto => car', { auto: ['car'] }],
    [
      'x => a\nx => b\n',
      ['a.json', '--engine', 'rasa'],
      'x => b',
      { rasa_nlu_data: { entity_synonyms: [{ value: 'a', synonyms: ['x'] }] } },
    ],
    [{ managedMap: { a: ['b', 'c\nd'] } }, ['a.txt'], 'a => b, c<U\\+000A>d', 'a => b\n'],
  ]) {
    it(`names ${named} for ${args.join(' ')}, and writes only if it is forced`, async () => {
      await refuses(source, args, new RegExp(`1 rule: "${named}".*--force`));
      const copy = await copyOf(source, args[0], ...args.slice(1), '--force');
      assert.deepEqual(typeof copy === 'string' ? copy.replaceAll('\r', '') : copy, forced);
    });
  }

  for (const engine of ['dialogflow', 'rasa']) {
    it(`names overlapping rules, whose terms would get different values in ${engine}`, async () => {
      const args = ['a.json', '--engine', engine];
      await refuses('couch, bed\nbed, divan\n', args, /"bed, divan"/);
      await refuses('bunk, stool\nsofa => stool\n', args, /"sofa => stool"/);
      assert.deepEqual(await bodyOf('a, b\nb, a\n', engine), await bodyOf('a, b\n', engine));
    });
  }

  it('is none where other rules make up for it', async () => {
    assert.deepEqual(await bodyOf('a => b\na => a\n', 'meilisearch'), { a: ['b'] });
    assert.match(await copyOf('a, b => a, b\n', 'a.csv'), /^a,b\r?$/m);
  });

  it('is none where a target becomes the name', async () => {
    const { SynList } = await copyOf({ managedMap: { mad: ['angry'] } }, 'a.json');
    assert.deepEqual(SynList, [{ name: 'angry', synonyms: ['mad'] }]);
  });

  it('does not empty a file, even if it is forced', async () => {
    const folder = folderWith({ 'synonyms.txt': 'a => b, c\n', 'a.csv': 'name\nx\n' });
    await fails(folder, ['convert', 'synonyms.txt', 'a.csv', '--force'], 1, /would be emptied/);
  });
});
