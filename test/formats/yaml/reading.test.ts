import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { formatNamed } from '../../../src/formats';
import { Fixture } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';
import { openYaml } from './support';

const SOFA = [
  ['sofa', 'couch', 'settee'],
  ['tv', 'telly'],
];

const messagesOf = async (text) => (await openYaml(text)).problems.map(({ message }) => message).join('\n');

describe('reading YAML', () => {
  for (const [title, text] of Object.entries({
    names: 'sofa:\n  - couch\n  - settee\ntv: [telly]\n',
    aliases: 'couch: sofa\nsettee: sofa\ntelly: tv',
    records: '- name: sofa\n  synonyms:\n  - couch\n  - settee\n- {name: tv, synonyms: [telly]}\n',
    groups: 'version: 2\nsynonyms:\n- [sofa, couch, settee]\n- - tv\n  - telly\n',
    rules: 'synonyms:\n  - sofa, couch, settee\n  - "tv, telly"\n',
    'rules in a block of text': 'synonyms:\n  - |\n    sofa, couch, settee\n    tv, telly\n',
    JSON: '{"sofa": ["couch", "settee"],\n"tv": ["telly"]}',
    'a document with its marks': '%YAML 1.2\n--- # start\nsofa: [couch, settee]\ntv: [telly]\n...\n---\n',
    'lines that end in a carriage return': 'sofa:\r- couch\r- settee\rtv:\r- telly\r',
    'tabs that are no indentation': 'sofa:\t[couch,\tsettee]\t# seats\ntv:\n  -\ttelly\n',
    'explicit keys and core tags': '? sofa\n: !!seq [couch, !!str settee]\ntv: [telly]\n',
    'an alias': 'sofa: [couch, &s settee]\ntv: [telly]\n_note: *s\n',
    'a merge key':
      '- &a {name: sofa, synonyms: [couch, settee]}\n- <<: *a\n  name: tv\n  synonyms: [telly]\n',
  }))
    it(`reads ${title}`, async () => {
      const { items, underlined } = await openYaml(text);
      assert.deepEqual({ items, underlined }, { items: SOFA, underlined: [] });
    });

  it('reads a long file in parts as it would in one', async () => {
    const item = (at) =>
      `  # ${at}\n  - name: item ${at}\n    note: |\n      - x\n\n      # y\n    synonyms: [\n      other ${at}\n    ]\n`;
    const text = `a:\n  b: 1\nsynonyms: # all\n${Array.from({ length: 60 }, (_, at) => item(at)).join('')}z: end\n`;
    const { dataset } = await openYaml(text);
    assert.deepEqual(
      [...dataset.refs()].map(({ terms, attributes }) => [terms, attributes.get('note')]),
      parse(text).synonyms.map(({ name, synonyms, note }) => [[name, ...synonyms], note]),
    );
  });

  it('takes a term for text, reports it if others would not, and leaves attributes their types', async () => {
    const list = await openYaml(
      '- name: 1984\n  synonyms: [no, 0.10, 50-00-0, 1:30, ~, 007, "yes", nowhere]\n  weight: 0.5\n  active: true\n',
    );
    const bare = ['1984', 'no', '0.10', '50-00-0', '1:30', '~', '007'];
    assert.deepEqual(list.items, [[...bare, 'yes', 'nowhere']]);
    assert.deepEqual(Object.fromEntries([...list.dataset.refs()][0].attributes), {
      weight: 0.5,
      active: true,
    });
    assert.deepEqual(
      list.underlined.filter((problem) => problem.startsWith('bare-term')),
      bare.map((term) => `bare-term ${term}`),
    );
    assert.equal(
      (await list.fixAll()).text,
      '- name: "1984"\n  synonyms: ["no", "0.10", "50-00-0", "1:30", "~", "007", "yes", nowhere]\n  weight: 0.5\n  active: true\n',
    );
  });

  it('takes numbers and flags for terms where a list has its terms', async () => {
    const itemsOf = async (text) => (await openYaml(text)).items.map((terms) => terms.join(' '));
    assert.deepEqual(await itemsOf('one: 1\nuno: 1\ntwo: 2\n'), ['1 one uno', '2 two']);
    assert.deepEqual(await itemsOf('couch: sofa\nseat: sofa\ntelly: tv\nbox: tv\nnope: false\n'), [
      'sofa couch seat',
      'tv telly box',
      'false nope',
    ]);
    assert.deepEqual(await itemsOf('sofa: [couch]\ntv: [telly]\nmissing: [404, 410]\n'), [
      'sofa couch',
      'tv telly',
      'missing 404 410',
    ]);
  });

  for (const [title, text, items] of [
    [
      'among names',
      'sofa: [couch]\nbed:\nlamp: # later\nrug:',
      [['sofa', 'couch'], ['bed'], ['lamp'], ['rug']],
    ],
    [
      'beside a version',
      'version: 1\nsofa: [couch]\ntv: [telly]\nbed:\n',
      [['sofa', 'couch'], ['tv', 'telly'], ['bed']],
    ],
    [
      'in a record',
      '- name: bed\n  synonyms:\n- name: tv\n  synonyms: [telly]\n',
      [['bed'], ['tv', 'telly']],
    ],
    ['for the whole list', 'port: 80\nsynonyms:\n', []],
  ])
    it(`takes an empty value ${title} for no synonyms`, async () => {
      const list = await openYaml(text);
      assert.deepEqual([list.items, list.underlined], [items, []]);
    });

  it('leaves an empty attribute without a value', async () => {
    const { dataset } = await openYaml('- name: tv\n  synonyms: [telly]\n  note:\n');
    assert.equal([...dataset.refs()][0].attributes.get('note'), null);
  });

  it('reports a bare term at its alias, unless its anchor is a term too', async () => {
    const list = await openYaml('code: &n no\nsynonyms:\n  norway: [*n]\n  tv: [telly]\n');
    assert.deepEqual(list.underlined, ['bare-term *n']);
    assert.equal(list.problems[0].fault.repair, undefined);
    assert.deepEqual(
      (await openYaml('norway: [&n no]\nnope: [*n]\n')).underlined.filter((one) => /^bare/.test(one)),
      ['bare-term no'],
    );
  });

  it('has nothing against a term that is folded for its length', async () => {
    const list = await openYaml(
      'ai:\n- convention on the prevention of marine pollution by\n  dumping\ntv: [telly]\n',
    );
    assert.deepEqual(list.underlined, []);
  });

  it('knows where a term stands within quotes, escapes and folded lines', async () => {
    const { dataset } = await openYaml(`- "caf\\u00e9, big one"\n- 'it''s, small'\n- a,\n  tiny\n  one\n`);
    const written = ({ text, terms, termOffsets }) =>
      terms.map((_, at) => text.slice(termOffsets[2 * at], termOffsets[2 * at + 1]));
    assert.deepEqual([...dataset.refs()].flatMap(written), [
      'caf\\u00e9',
      'big one',
      "it''s",
      'small',
      'a',
      'tiny\n  one',
    ]);
  });

  it('reports a key that is given twice, where it stands', async () => {
    const { problems } = await openYaml('sofa: [couch]\ntv: [telly]\nsofa: [settee]\n');
    assert.deepEqual(
      problems.map(({ rule, start, end }) => [rule, start, end]),
      [['duplicate-key', 26, 30]],
    );
  });

  it('keeps a slip in the syntax within its entry', async () => {
    const list = await openYaml('sofa: [couch]\nbed: [cot\ntv: [telly, couch]\n');
    assert.deepEqual(list.problems.map(({ rule }) => rule).sort(), ['shared-term', 'shared-term', 'syntax']);
  });

  for (const [title, text, message] of [
    ['a second document', 'sofa: [couch]\n---\ntv: [telly]\n', /^A second YAML document/],
    ['a tab', 'sofa:\n\t- couch\ntv: [telly]\n', /^YAML allows no tab/],
    [
      'a dash that is out of line',
      'sofa:\n  - couch\n    - settee\n',
      /"couch - settee".*line up their dashes/,
    ],
    ['a missing comma', 'sofa: [couch\n  settee]\n', /"couch settee".*the comma that is missing/],
    ['a colon in a term', 'film:\n- movie\n- Alien: Covenant\n', /^YAML takes what stands before this colon/],
    ['a term that is a comment', 'tag:\n- label\n- #hash\n', /^A term is missing here/],
    ['a key that is a list', 'sofa: [couch]\n[tv]: [telly]\n', /^A key must be text/],
    ['a no-break space', 'a: [b]\nsofa:\u00a0[couch]\n', /no-break space/],
    ['a fence', '```yaml\nsofa: [couch]\n```\n', /fence of a Markdown code block/],
    ['a tag', 'sofa: [couch, !env SEAT]\n', /^"!env" is a YAML tag/],
    ['an alias with no anchor', 'sofa: [couch, *star]\n', /^"\*star" is an alias/],
    ['an alias within its own anchor', 'sofa: &a [couch, *a]\n', /^"\*a" is an alias/],
    ['a line with no colon', 'sofa: [couch]\ntelly\n', /^This line is no entry/],
    ['a conflict', 'a: [b]\n<<<<<<< ours\nc: [d]\n=======\ne: [f]\n>>>>>>> theirs\n', /Git conflict marker/],
    ['an empty file', '# nothing\n', /^This file is empty/],
    ['deep brackets', `sofa: ${'['.repeat(1_000_000)}`, /^Values are nested deeper than the limit of 64/],
    ['deep dashes', `${'- '.repeat(500_000)}a`, /^Values are nested deeper than the limit of 64/],
    [
      'aliases that multiply',
      `a0: &a0 [x]\n${Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}, *a${at}]\n`).join('')}`,
      /^The aliases of this file expand to more than the limit of 100,000 values/,
    ],
  ])
    it(`says what is wrong with ${title}`, async () => assert.match(await messagesOf(text), message));

  it('finds in real files what it finds in their JSON', async function () {
    const corpus = process.env.SYNLIST_CORPUS ?? this.skip();
    const summary = ({ source }) =>
      source.datasets.map((dataset) =>
        [...dataset.refs()].map(({ terms, attributes }) => [terms, attributes]),
      );
    for (const name of ['docs-builder-synonyms.yml', 'infocom-synonyms.yml', 'sapstack-synonyms.yaml']) {
      const text = readFileSync(join(corpus, 'yaml', name), 'utf8');
      const location = { path: '/data/synonyms.json', format: formatNamed('json') };
      const json = await Fixture.open(
        new MemoryFiles({ [location.path]: JSON.stringify(parse(text)) }),
        location,
      );
      assert.deepEqual(summary(await openYaml(text)), summary(json));
    }
  });
});
