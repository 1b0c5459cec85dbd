import assert from 'node:assert/strict';
import { guessOf } from '../../../src/model/list-info';
import { finish } from '../../../src/base/work';
import { detach, move } from '../../../src/engine/edit/actions/by-terms';
import { chooseList } from '../../../src/engine/project/open';
import { jsonFrom, succeeds } from '../../support/cli';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { openPlain, PLAIN_FILE } from './plain';

const underlinedIn = async (...file) => (await openPlain(...file)).underlined;

describe('a key that is given twice', () => {
  for (const members of ['"er": "", "er": "sofa"', '"er": "sofa", "er": ""', '"er": "", "er": " "'])
    it(`is reported once, on the repeat: ${members}`, async () => {
      const { problems, text } = await openPlain(`{"couch": "sofa", "um": "", ${members}}`);
      assert.deepEqual(
        problems.map(({ rule, severity, term, start }) => [rule, severity, term, start]),
        [['duplicate-key', 'error', 'er', text.lastIndexOf('"er"')]],
      );
    });

  it('is seen among pairs that stand under their keys', async () => {
    const text = '{"couch": {"canonical": "sofa"}, "cot": {"canonical": "bed"}, "cot": {"canonical": ""}}';
    assert.deepEqual(await underlinedIn(text), ['duplicate-key "cot"']);
  });

  it('is no fault in a remark, or in two lists', async () => {
    assert.deepEqual(await underlinedIn('{"_comment": "", "couch": "sofa", "_comment": ""}'), []);
    assert.deepEqual(
      await underlinedIn('{"en": {"a": "b", "c": "b", "er": ""}, "de": {"er": "d", "e": "d"}}'),
      [],
    );
  });

  it('comes and goes with typing', async () => {
    const list = await openPlain('{"couch": "sofa", "er": "sofa", "ern": ""}');
    const start = list.text.indexOf('n"');
    finish(list.source.edit(PLAIN_FILE, { start, end: start + 1, text: '' }));
    assert.deepEqual(list.underlined, ['duplicate-key "er"']);
    finish(list.source.edit(PLAIN_FILE, { start, end: start, text: 'm' }));
    assert.deepEqual(list.underlined, []);
  });
});

describe('invalid-json', () => {
  for (const [text, underlined] of [
    ['{"sofa": ["couch",]}', ','],
    ['{"sofa": ["couch"],\n}', ','],
    ['[["sofa", "couch"], ["bed", "cot"],]', ','],
    ['{"synonyms": {"sofa": ["couch"]},}', ','],
    ['{"tags": [1,], "synonyms": {"sofa": ["couch"]}}', ','],
    ['// ours\n{"sofa": ["couch",], /* more */ "bed": []}', '// ours'],
    ['{"sofa": ["couch"], // seats\n"bed": ["cot"]}', '// seats'],
    ['{"sofa": ["couch"]} /* end */', '/* end */'],
  ])
    it(`is one warning in ${JSON.stringify(text)}`, async () => {
      const list = await openPlain(text);
      assert.deepEqual(list.underlined, [`invalid-json ${underlined}`]);
      assert.equal(list.problems[0].severity, 'warning');
      if (underlined === ',') JSON.parse((await list.fix('invalid-json', 'Remove the comma')).text);
    });

  it('is not seen in strings, in .jsonc or in a dialect', async () => {
    assert.deepEqual(await underlinedIn('{"sofa": ["couch", "a // b", "c,]", "\\"/*"]}'), []);
    assert.deepEqual(await underlinedIn('{"sofa": ["couch",]}', undefined, '/data/synonyms.jsonc'), []);
    assert.deepEqual(await underlinedIn(`// ours\n${jsonOf([['a', 'b']])}`), []);
  });
});

describe('what describes a file', () => {
  const header = { schema_version: '1.0', creator: 'me', license: 'MIT' };
  const models = { Acme: { A1: { make: 'Acme', model: 'Alpha' }, A2: { make: 'Acme', model: 'Alpha' } } };
  const open = (value) => openPlain(JSON.stringify(value), undefined, '/data/aliases.json');

  for (const key of ['header', 'preamble'])
    it(`is no list under ${key}, and the records that were not read are named`, async () => {
      const { source } = await open({ [key]: header, models });
      assert.throws(() => chooseList(source), /the records in "\/models" are not read/);
    });

  it('has those records named by a search of its folder too, which passes over mere settings', async () => {
    const folder = folderWith({
      'aliases.json': JSON.stringify({ header, models }),
      'shell/aliases.json': JSON.stringify({ models }),
    });
    const { problems } = await jsonFrom(folder, 'check', '.', '--format', 'json');
    assert.deepEqual(
      problems.map(({ file }) => file),
      ['aliases.json'],
    );
    assert.match(problems[0].message, /the records in "\/models" are not read/);
  });

  it('leaves the lists beside it, which name those records too', async () => {
    const { source } = await open({ header, models, makes: { ACME: 'Acme', 'Acme Inc': 'Acme' } });
    assert.deepEqual(
      source.infos.map((info) => [info.list, guessOf(info)]),
      [['/makes', 'aliases, each with its name, but without the records in "/models"']],
    );
  });

  it('is told from a map of the names of fields', async () => {
    const { items } = await open({ header: { title: 'name', author: 'writer' } });
    assert.deepEqual(items, [
      ['name', 'title'],
      ['writer', 'author'],
    ]);
  });
});

describe('one string among arrays of synonyms', () => {
  it('is a slip, unless the shape is declared', async () => {
    const text = '{"sofa": "couch", "bed": ["cot"], "tv": ["telly"]}';
    assert.deepEqual(await underlinedIn(text), ['shape "couch"']);
    assert.deepEqual(await underlinedIn(text, { datasets: [{ files: ['*.json'], shape: 'names' }] }), []);
  });
});

describe('a term past the limit', () => {
  const long = 'x'.repeat(65_537);
  for (const [shape, value] of Object.entries({
    'a lone name': { sofa: [long] },
    names: { sofa: [long], bed: ['cot'] },
    aliases: { couch: long, cot: 'bed' },
    'the key of an alias': { [long]: 'sofa', cot: 'bed' },
    groups: [['sofa', long]],
    records: [{ value: long, synonyms: ['couch'] }],
    rules: [`sofa, ${long}`],
  }))
    it(`is named as the cause in ${shape}, also by a search`, async () => {
      const folder = folderWith({ 'synonyms.json': JSON.stringify(value) });
      const { problems } = await jsonFrom(folder, 'check', '.');
      assert.match(problems.map(({ message }) => message).join(), /limit of 65,536 characters/);
    });
});

describe('a list in the middle of a large file', () => {
  const filler = (name) =>
    Object.fromEntries(
      Array.from({ length: 6000 }, (_, at) => [`${name}_${String(at)}`, { type: 'keyword', doc: at }]),
    );
  const around = (middle) => JSON.stringify({ before: filler('a'), ...middle, after: filler('b') });

  for (const [kind, middle] of Object.entries({
    'a synonym filter': { filter: { ours: { type: 'synonym', synonyms: ['a => b => c'] } } },
    'names under "synonyms"': { synonyms: { sofa: ['couch'], divan: ['couch'] } },
    records: { entities: [{ value: 'sofa', synonyms: ['couch '] }] },
    'a dialect': { Flowables: [{ name: 'a ', synonyms: [] }] },
  }))
    it(`is found by a search as it is when named: ${kind}`, async () => {
      const folder = folderWith({ 'index.json': around(middle) });
      const named = await jsonFrom(folder, 'check', 'index.json');
      assert.ok(named.problems.length > 0);
      assert.deepEqual(await jsonFrom(folder, 'check', '.'), named);
    });

  it('is not seen in a field that is called synonyms', async () => {
    const folder = folderWith({ 'index.json': around({ properties: { synonyms: { type: 'text' } } }) });
    assert.deepEqual(await jsonFrom(folder, 'check', '.'), { datasets: [], problems: [] });
  });
});

describe('the comment of a term', () => {
  const synonyms = '[\n    // above\n    "divan", // beside\n    "couch"\n  ]';
  for (const [shape, text] of Object.entries({
    names: `{\n  "sofa": ${synonyms},\n  "bed": ["cot"]\n}`,
    groups: `[\n  ${synonyms.replace('[', '[\n    "sofa",')},\n  ["bed", "cot"]\n]`,
    records: `[\n  {"name": "sofa", "synonyms": ${synonyms}},\n  {"name": "bed", "synonyms": ["cot"]}\n]`,
    aliases: '{\n  "cot": "bed",\n  // above\n  "divan": "sofa", // beside\n  "couch": "sofa"\n}',
  }))
    for (const [operation, terms] of [
      [detach, ['divan']],
      [move, ['divan', 'bed']],
    ])
      it(`goes with it on ${operation.name}, in ${shape}`, async () => {
        const list = await openPlain(text, undefined, '/data/synonyms.jsonc');
        const { dataset } = await list.run(operation, terms);
        const commented = [...dataset.refs()]
          .flatMap(({ records }) => records)
          .filter((record) => record.text.includes('//'));
        assert.equal(commented.length, 1);
        assert.ok(commented[0].terms.includes('divan') && !commented[0].entry.terms.includes('sofa'));
        assert.match(commented[0].text, /\/\/ above[^]*\/\/ beside/);
      });
});

describe('case-clash', () => {
  it('is reported for formulas that differ in case, in a file that Python reads', async () => {
    const items = [
      ['cobalt chloride', 'CoCl2'],
      ['phosgene', 'COCl2'],
    ];
    assert.deepEqual(await underlinedIn(jsonOf(items, { flag: '' })), [
      'case-clash "CoCl2"',
      'case-clash "COCl2"',
    ]);
    assert.deepEqual(await underlinedIn(jsonOf(items)), []);
  });
});

describe('a copy for synonym_dict', () => {
  const notesOn = async (text) => {
    const folder = folderWith({ 'a.json': text });
    return (await succeeds(folder, 'convert', 'a.json', 'b.json', '--dialect', 'python-synonym-dict')).err;
  };

  it('names the terms that several items share', async () => {
    const items = [
      ['director', 'MD', 'Co'],
      ['physician', 'MD', 'CO'],
    ];
    const notes = await notesOn(jsonOf(items, { kind: 'SynList' }));
    assert.match(notes, /several items have "MD", since Python/);
    assert.doesNotMatch(notes, /Co/);
  });

  it('names the digits that Python takes for the CAS number of another item, and formulas that differ in case', async () => {
    const notes = await notesOn(
      jsonOf([
        ['part', '50000', 'CoCl2'],
        ['formaldehyde', '50-00-0', 'COCl2'],
      ]),
    );
    assert.match(notes, /difference of form in "50000\/50-00-0"/);
    assert.match(notes, /difference of case in "CoCl2\/COCl2"/);
  });
});
