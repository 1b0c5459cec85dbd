import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import * as operations from '../../../src/engine/edit/actions/by-terms';
import { formatNamed } from '../../../src/formats';
import { SynListError } from '../../../src/index';
import { Fixture } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';
import { skipForLackOf } from '../../support/programs';
import { exported, OPERATIONS, textsFor } from '../subjects';
import { subjects } from './subjects';
import { openYaml, PATH } from './support';

const edited = async (text, [name, ...terms]) =>
  (await (await openYaml(text)).run(operations[name], terms)).text;

/** Each as the file, the operation, and the file afterwards. */
const EDITS = {
  'a new record, which gets only the values that all others have': [
    '- {name: a, synonyms: [x], area: FI, by: me}\n- {name: b, synonyms: [z], area: FI, by: me}\n- {name: c, synonyms: [v], area: SD, by: me}\n',
    ['add', 'd', 'w'],
    '- {name: a, synonyms: [x], area: FI, by: me}\n- {name: b, synonyms: [z], area: FI, by: me}\n- {name: c, synonyms: [v], area: SD, by: me}\n- {name: d, synonyms: [w], area: "", by: me}\n',
  ],
  'a name with an empty value': [
    'sofa:\n- couch\nbed:\n',
    ['add', 'bed', 'cot'],
    'sofa:\n- couch\nbed:\n- cot\n',
  ],
  'a comment above the first synonym': [
    'sofa:\n  # old\n  - couch\n  - settee\n',
    ['remove', 'couch'],
    '# old\nsofa:\n  - settee\n',
  ],
  'a comment that ends the item before': [
    'sofa:\n  - couch\n  # - divan\ntv:\n  - telly\nbed:\n  - cot\n',
    ['merge', 'bed', 'tv'],
    'sofa:\n  - couch\n  # - divan\nbed:\n  - cot\n  - tv\n  - telly\n',
  ],
  'a list that is indented': [
    'sofa:\n    - couch\ntv: [telly]\n',
    ['add', 'sofa', 'settee'],
    'sofa:\n    - couch\n    - settee\ntv: [telly]\n',
  ],
  'a list that is not, with no last newline': [
    'tv:\r\n- telly\r\nsofa:\r\n- couch',
    ['add', 'sofa', 'settee'],
    'tv:\r\n- telly\r\nsofa:\r\n- couch\r\n- settee',
  ],
  'padded brackets and quotes': [
    `- [ 'sofa', 'couch' ]  # seats\n- [ "tv", "telly" ]\n`,
    ['add', 'sofa', "it's"],
    `- [ 'sofa', 'couch', 'it''s' ]  # seats\n- [ "tv", "telly" ]\n`,
  ],
  'brackets over several lines': [
    'sofa: [\n  couch,  # old\n]\n',
    ['add', 'sofa', 'a, b'],
    'sofa: [\n  couch,  # old\n  "a, b",\n]\n',
  ],
  'the kind of quotes that the file has': [
    "sofa: [couch]\ntv: ['no']\n",
    ['add', 'sofa', '0.10'],
    "sofa: [couch, '0.10']\ntv: ['no']\n",
  ],
  'an empty list': [
    'sofa: []  # seats\ntv:\n- telly\n',
    ['add', 'sofa', 'couch'],
    '# seats\nsofa:\n- couch\ntv:\n- telly\n',
  ],
  'a list that is emptied': [
    'sofa: # seats\n  - couch\ntv:\n  - telly\n',
    ['remove', 'couch'],
    'sofa: [] # seats\ntv:\n  - telly\n',
  ],
  'a record that had no synonyms': [
    '-   name: sofa\n    id: 1\n-   name: tv\n    synonyms:\n        - telly\n    id: 2\n',
    ['add', 'sofa', 'couch'],
    '-   name: sofa\n    synonyms:\n        - couch\n    id: 1\n-   name: tv\n    synonyms:\n        - telly\n    id: 2\n',
  ],
  'blank lines between records': [
    'synonyms:\n- name: sofa\n  synonyms: [couch]\n\n- name: tv\n  synonyms: [telly]\n\n# end\nv: 1\n',
    ['add', 'bed', 'cot'],
    'synonyms:\n- name: sofa\n  synonyms: [couch]\n\n- name: tv\n  synonyms: [telly]\n\n- name: bed\n  synonyms: [cot]\n\n# end\nv: 1\n',
  ],
  'the header and a heading, when the first entry goes': [
    '# Mine\n---\n# Seats\ncouch: sofa\nsettee: sofa\n\n# Other\ntelly: tv\n',
    ['remove', 'couch'],
    '# Mine\n---\n# Seats\nsettee: sofa\n\n# Other\ntelly: tv\n',
  ],
  'a comment that another one begins with': [
    '- name: rug\n  synonyms: []\n# check\n- # check the size\n  name: sofa\n  synonyms: [couch]\n',
    ['remove', 'rug'],
    '# check\n- # check the size\n  name: sofa\n  synonyms: [couch]\n',
  ],
  'the comment of a term that moves': [
    'sofa:\n  - couch\n  - telly # wrong\ntv:\n  - box\n',
    ['move', 'telly', 'tv'],
    'sofa:\n  - couch\ntv:\n  - box\n  - telly # wrong\n',
  ],
  'the comments and the date of a record that is merged': [
    '- name: sofa\n  synonyms: [couch]\n# rare\n- name: divan\n  since: 2020-01-31\n',
    ['merge', 'sofa', 'divan'],
    '# rare\n- name: sofa\n  synonyms: [couch, divan]\n  since: 2020-01-31\n',
  ],
  'a key that is renamed': [
    '"sofa":   [couch]  # seats\ntv: [telly]\n',
    ['rename', 'sofa', 'divan'],
    '"divan":   [couch]  # seats\ntv: [telly]\n',
  ],
  'the first term of a nested list': [
    '- - sofa\n  - couch\n  - settee\n- - tv\n  - telly\n',
    ['remove', 'sofa'],
    '- - couch\n  - settee\n- - tv\n  - telly\n',
  ],
  'a block of rules': [
    'synonyms:\n  - | # all\n    sofa, couch\n    tv, telly\nv: 1\n',
    ['add', 'tv', 'box'],
    'synonyms:\n  - | # all\n    sofa, couch\n    tv, telly, box\nv: 1\n',
  ],
  'a folded text with a comment': [
    '- name: >- # long\n    sofa\n  synonyms: [couch]\n',
    ['rename', 'sofa', 'divan'],
    '- name: divan # long\n  synonyms: [couch]\n',
  ],
  'a merge key beside the edit': [
    'base: &b {lang: en, on: 1}\nsynonyms:\n- <<: *b\n  name: sofa\n  synonyms: [couch]\n',
    ['add', 'sofa', 'settee'],
    'base: &b {lang: en, on: 1}\nsynonyms:\n- <<: *b\n  name: sofa\n  synonyms: [couch, settee]\n',
  ],
  'an anchor that nothing uses': [
    'sofa: &a\n  - couch\n',
    ['add', 'sofa', 'settee'],
    'sofa: &a\n  - couch\n  - settee\n',
  ],
};

/** PyYAML or another parser would take each for something other than its text. */
const TRICKY = [
  ...['no', 'Y', 'off', '~', 'null', '0.10', '007', '1e3', '0x1F', '1_000', '1:30', '.inf', '+1', '=', '<<'],
  ...[
    '2020-01-31',
    '7732-18-5',
    '2001-12-14 21:59:43',
    'a: b',
    'a #b',
    '#a',
    '- a',
    '? a',
    'why?',
    '*a',
    '&a',
  ],
  ...[
    '!a',
    '|',
    '>',
    '%a',
    '@a',
    '`a',
    '[a]',
    '{a}',
    "'a",
    '"a',
    'a:',
    'a\\b',
    '---',
    '...',
    'a\u0085b',
    'a\u2028b',
  ],
];

describe('editing YAML', () => {
  for (const [title, [before, operation, after]] of Object.entries(EDITS))
    it(`keeps the style of ${title}`, async () => assert.equal(await edited(before, operation), after));

  it('makes an edit for each place that changes, and none for what is between', async () => {
    const list = await openYaml('sofa: [couch]\ntv: [telly]\ndivan: [settee]\n');
    assert.deepEqual(
      list
        .plan(operations.merge, ['sofa', 'divan'])[0]
        .edits.map(({ start, end }) => list.text.slice(start, end)),
      ['', '\ndivan: [settee]'],
    );
  });

  const shared =
    '- &r\n  name: sofa\n  synonyms: &s [couch]\n- name: divan\n  synonyms: *s\n- <<: *r\n  name: bed\n';
  for (const [operation, reason] of [
    [['add', 'sofa', 'seat'], 'the anchor "&r"'],
    [['rename', 'sofa', 'seat'], 'the anchor "&r"'],
    [['add', 'divan', 'seat'], 'the alias "*s"'],
    [['add', 'bed', 'seat'], 'the merge key "<<"'],
  ])
    it(`refuses to ${operation.join(' ')} through ${reason}`, () =>
      assert.rejects(edited(shared, operation), ({ message }) => message.includes(`goes through ${reason}`)));

  it('completes a parent in the quotes that it is typed in', async () => {
    for (const [written, literal] of [
      ['ai', '"no"'],
      ["'ai'", "'no'"],
    ]) {
      const { source, dataset, text } = await openYaml(
        `Compartments:\n- name: air\n- name: urban\n  parent: ${written} # up\n`,
      );
      const record = [...dataset.refs()][1];
      const value = source.format.completion.parentAt(
        source,
        dataset.info,
        record,
        text.lastIndexOf('ai') + 1,
      );
      assert.deepEqual(
        [value.typed, text.slice(value.replaced.start, value.replaced.end), value.literalOf('no')],
        ['a', written, literal],
      );
    }
  });

  it('exports in block style, and groups on a line each', () => {
    const items = [['sofa', 'no'], ['tv']];
    const textIn = (shape) => exported({ format: 'yaml', path: PATH, shape }, items).texts[PATH];
    assert.equal(textIn('names'), 'sofa:\n  - "no"\ntv: []\n');
    assert.equal(textIn('groups'), '- [sofa, "no"]\n- [tv]\n');
  });

  it('writes what PyYAML reads as the same terms', async function () {
    const python = (script, input) =>
      spawnSync('/usr/bin/python3', ['-c', script], { input, encoding: 'utf8' });
    if (python('import yaml', '').status !== 0)
      skipForLackOf(this, "PyYAML, such as Debian's package python3-yaml");

    const texts = Object.values(EDITS).map(([, , after]) => after);
    for (const shape of ['names', 'aliases', 'groups', 'records'])
      texts.push(
        exported(
          { format: 'yaml', path: PATH, shape },
          TRICKY.map((term, at) => [term, `t${at}`]),
        ).texts[PATH],
      );
    for (const start of [
      'sofa:\n- couch\n',
      'sofa: [couch]\n',
      "sofa: ['couch']\n",
      'couch: sofa\nseat: sofa\n',
    ])
      texts.push(await edited(start, ['add', 'sofa', ...TRICKY]));
    for (const subject of subjects.filter(({ path }) => path === PATH))
      for (const [files, sequence] of fc.sample(fc.tuple(textsFor(subject), OPERATIONS), {
        seed: 1,
        numRuns: 12,
      })) {
        let list = await openYaml(files[PATH]);
        for (const [name, terms] of sequence)
          try {
            list = await list.run(operations[name], terms);
            texts.push(list.text);
          } catch (error) {
            if (!(error instanceof SynListError)) throw error;
          }
      }

    // A key that is no text must not pass for it in JSON.
    const script = `import json, sys, yaml
def plain(v):
    if isinstance(v, dict): return {k if isinstance(k, str) else "not text: %r" % k: plain(x) for k, x in v.items()}
    return [plain(x) for x in v] if isinstance(v, list) else v
json.dump([json.dumps(plain(yaml.safe_load(t)), default=repr) for t in json.load(sys.stdin.buffer)], sys.stdout)`;
    const { stdout, stderr } = python(script, JSON.stringify(texts));
    assert.equal(stderr, '');
    const location = { path: '/data/synonyms.json', format: formatNamed('json') };
    for (const [at, json] of JSON.parse(stdout).entries()) {
      const theirs = await Fixture.open(new MemoryFiles({ [location.path]: json }), location);
      assert.deepEqual((await openYaml(texts[at])).items, theirs.items, texts[at]);
    }
  });
});
