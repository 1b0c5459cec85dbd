import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { relatedPlacesOf } from '../../src/engine/check/problems';
import { quickFixesFor } from '../../src/engine/edit/actions/quick-fixes';
import { FILE, Fixture, jsonOf } from '../support/datasets';

const open = (items, config) => Fixture.json(jsonOf(items), { casAsName: false, ...config });
const titles = (fixes) => fixes.map(({ title }) => title);

describe('rules about one term', () => {
  // The term, its problem, the spellings that are offered, and whether fix-all applies it.
  for (const [term, rule, offered = [], isSafe = false] of [
    [' water', 'untrimmed-term', ['water'], true],
    ['60200-06-8\u00a0', 'untrimmed-term', ['60200-06-8'], true],
    ['000050-00-0', 'cas-format', ['50-00-0'], true],
    ['126-22-7:', 'cas-format', ['126-22-7']],
    ['CAS 126-22-7', 'cas-format', ['126-22-7']],
    ['(CAS No. 126-22-7)', 'cas-format', ['126-22-7']],
    ['126–22–7', 'cas-format', ['126-22-7']],
    ['71-63-3', 'cas-check-digit'],
    ['3/4/4342', 'cas-as-date', ['4342-03-4']],
    ['04.03.4342', 'cas-as-date', ['4342-03-4']],
    ['1975-09-02 00:00:00', 'cas-as-date', ['75-09-2']],
    ['9/4/6089', 'cas-as-date', ['6089-09-4', '6089-04-9']],
    ['9/2/75', 'cas-as-date', ['75-09-2']],
    ['0103-05-09', 'cas-as-date', ['103-05-9']],
    ['1/1/2021', 'cas-as-date'],
    ['Iso\u200bamyl acetate', 'hidden-character', ['Isoamyl acetate']],
    ['amyl\u00a0acetate', 'hidden-character', ['amyl acetate']],
    ['amyl\u200dacetate', 'hidden-character', ['amylacetate']],
    ['Isoamyl  acetate', 'double-space', ['Isoamyl acetate']],
    ['Ã„pple', 'garbled-text', ['Äpple']],
    ['Ã\u0084pple', 'garbled-text', ['Äpple']],
    ['Ãƒâ€žpple', 'garbled-text', ['Äpple']],
    ['Î±-pinene', 'garbled-text', ['α-pinene']],
  ]) {
    it(`reports ${JSON.stringify(term)} as ${rule}`, async () => {
      const fixture = await open([['x', term]]);
      assert.deepEqual(fixture.underlined, [`${rule} ${JSON.stringify(term)}`]);
      const fixed = await Promise.all(fixture.fixesOf(rule).map((fix) => fixture.after(fix.plan())));
      assert.deepEqual(
        fixed.map(({ items }) => items[0][1]),
        offered,
      );
      assert.equal((await fixture.fixAll()).items[0][1], isSafe ? offered[0] : term);
      assert.equal(
        (await fixture.fixAll({ unsafe: true })).items[0][1],
        offered.length === 1 ? offered[0] : term,
      );
    });
  }

  for (const term of [
    '1228284-64-7',
    '124389',
    'Äpple',
    'São Tomé',
    'CAFÉ’s',
    '👨‍👩‍👧',
    'می‌خواهم',
    '2020-12-25',
    'PCB 1-22-3',
  ]) {
    it(`has nothing against ${term}`, async () => assert.deepEqual((await open([['x', term]])).problems, []));
  }

  it('leaves CAS numbers alone outside Flowables', async () => {
    const items = [['x', '71-63-3', '000050-00-0', '74-82-8', '3/4/4342']];
    assert.deepEqual((await Fixture.json(jsonOf(items, { kind: 'SynList' }))).problems, []);
  });

  it('names the hidden character', async () => {
    assert.match((await open([['Iso\u200bamyl']])).problems[0].message, /cannot be seen: U\+200B/);
  });

  it('offers no respelling that would be an error, and drops one that the item has', async () => {
    assert.deepEqual((await open([['x', 'CAS 50-00-0'], ['50-00-0']])).fixesOf('cas-format'), []);
    assert.deepEqual((await open([['74-82-8', 'CAS 50-00-0']])).fixesOf('cas-format'), []);
    assert.deepEqual((await (await open([['x', 'y ', 'y']])).fix('untrimmed-term', 'Trim to "y"')).items, [
      ['x', 'y'],
    ]);
  });
});

describe('shared-term', () => {
  const shared = [
    ['benzene', 'benzol'],
    ['cyclohexatriene', 'Benzol'],
  ];

  it('is reported in each item, naming and linking the other', async () => {
    const { problems, underlined, source, text } = await open(shared);
    assert.deepEqual(underlined, ['shared-term "benzol"', 'shared-term "Benzol"']);
    assert.equal(problems[0].message, '"benzol" also refers to another item: "cyclohexatriene".');
    assert.deepEqual(
      relatedPlacesOf(source, problems[0]).map(({ start, end }) => text.slice(start, end)),
      ['"Benzol"'],
    );
  });

  it('compares by key', async () => {
    assert.equal((await open([['caf\u00e9'], ['cafe\u0301']])).problems.length, 2);
    assert.deepEqual((await open([['Co'], ['CO']])).problems, []);
    assert.deepEqual((await open([['000050-00-0'], ['50-00-0']])).underlined, [
      'cas-format "000050-00-0"',
      'shared-term "000050-00-0"',
      'shared-term "50-00-0"',
    ]);
  });

  it('links to ten others at most', async () => {
    const { problems, source } = await open(Array.from({ length: 30 }, (_, at) => [`item ${at}`, 'same']));
    assert.equal(relatedPlacesOf(source, problems[0]).length, 10);
    assert.match(problems[0].message, /"item 5" and 24 more/);
  });

  for (const [title, items] of [
    ['Merge "benzene" into "cyclohexatriene"', [['cyclohexatriene', 'Benzol', 'benzene', 'benzol']]],
    ['Merge "cyclohexatriene" into "benzene"', [['benzene', 'benzol', 'cyclohexatriene', 'Benzol']]],
    ['Remove "benzol" here', [['benzene'], ['cyclohexatriene', 'Benzol']]],
    ['Keep "benzol" only here', [['benzene', 'benzol'], ['cyclohexatriene']]],
  ]) {
    it(`is mended by: ${title}`, async () =>
      assert.equal((await (await open(shared)).fix('shared-term', title)).text, jsonOf(items)));
  }

  it('offers no merge of different substances, even when one has been given the other’s number', async () => {
    const fixture = await open([
      ['methane', '74-82-8', '71-43-2'],
      ['benzene', '71-43-2'],
    ]);
    assert.deepEqual(titles(fixture.fixesOf('shared-term')), [
      'Remove "71-43-2" here',
      'Keep "71-43-2" only here',
    ]);
    assert.deepEqual(titles(fixture.fixesOf('shared-term', 1)), [
      'Remove "71-43-2" here',
      'Keep "71-43-2" only here',
    ]);
  });

  it('never deletes an item by removing its only term', async () => {
    assert.ok(
      !titles(
        (
          await open([
            ['a', { unit: 'kg' }],
            ['b', 'a'],
          ])
        ).fixesOf('shared-term'),
      ).includes('Remove "a" here'),
    );
  });

  it('is silenced for a term that the team accepts', async () => {
    const fixture = await Fixture.json(
      jsonOf([['cobalt chloride', 'CoCl2'], ['phosgene', 'COCL2'], ['a '], ['b ']]),
    );
    const accept = (from) => from.after(quickFixesFor(from.source, from.problems[0]).at(-1).plan());
    const accepted = await accept(await accept(fixture));
    assert.deepEqual(accepted.underlined, ['untrimmed-term "b "']);
    assert.deepEqual(JSON.parse(accepted.files.texts.get('/data/.synlistrc.json')), {
      accept: {
        'shared-term': [{ term: 'CoCl2', items: ['cobalt chloride', 'phosgene'], file: 'list.json' }],
        'untrimmed-term': [{ term: 'a', items: ['a'], file: 'list.json' }],
      },
    });
  });
});

describe('rules about one item', () => {
  it('reports a second CAS number, unless multipleCas allows it', async () => {
    const items = [['mecoprop', '7085-19-0', '93-65-2']];
    const fixture = await open(items);
    assert.deepEqual(fixture.underlined, ['second-cas "93-65-2"']);
    assert.deepEqual((await fixture.fix('second-cas', 'Detach 93-65-2 as an item of its own')).items, [
      ['mecoprop', '7085-19-0'],
      ['93-65-2'],
    ]);
    assert.deepEqual((await fixture.fix('second-cas', 'Remove "93-65-2" here')).items, [
      ['mecoprop', '7085-19-0'],
    ]);
    assert.deepEqual((await open(items, { multipleCas: true })).problems, []);
  });

  it('reports blanks and repeats, but not a name that the synonyms repeat', async () => {
    const fixture = await open([['a', 'a', '', 'b', ' ', 'b', 'B']]);
    assert.deepEqual(fixture.underlined, ['empty-term ""', 'empty-term " "', 'duplicate-term "b"']);
    assert.deepEqual((await fixture.fix('duplicate-term', 'Remove the duplicate')).items, [
      ['a', 'a', '', 'b', ' ', 'B'],
    ]);
    assert.deepEqual((await fixture.fix('empty-term', 'Remove the blank term')).items, [
      ['a', 'a', 'b', ' ', 'b', 'B'],
    ]);
  });

  it('counts each written occurrence where a dialect repeats the name, and mends both at once', async () => {
    const fixture = await Fixture.json(jsonOf([['a ', 'b', 'a ']], { flag: '"ignore_case": true' }));
    assert.equal(fixture.problems.length, 2);
    assert.deepEqual((await fixture.fix('untrimmed-term', 'Trim to "a"', 1)).items, [['a', 'b', 'a']]);
  });

  it('repairs an evident fault of syntax or shape, but nothing beside conflict markers', async () => {
    const repaired = async (entry, rule, title) =>
      (await (await Fixture.json(`{"SynList": [${entry}]}`)).fix(rule, title)).items;
    assert.deepEqual(await repaired('{"name": "a", "synonyms": "b"}', 'shape', 'Make it an array'), [
      ['a', 'b'],
    ]);
    assert.deepEqual(await repaired('{"name": 42}', 'shape', 'Put it in quotes'), [['42']]);
    assert.deepEqual(await repaired('{"name": "a"} {"name": "b"}', 'syntax', 'Insert the comma'), [
      ['a'],
      ['b'],
    ]);
    assert.deepEqual((await Fixture.json('{"SynList": [{"name": 42},\n=======\n]}')).fixesOf('shape'), []);
  });
});

describe('cas-not-name', () => {
  const substances = (amount) =>
    Array.from({ length: amount }, (_, at) => {
      const digits = String(1000 + at);
      const sum = [...digits].reverse().reduce((total, digit, place) => total + (place + 1) * digit, 0);
      return [`substance ${at}`, `${digits.slice(0, 2)}-${digits.slice(2)}-${sum % 10}`];
    });

  it('is reported until twenty items show another convention, or as configured', async () => {
    assert.equal((await Fixture.json(jsonOf(substances(19)))).problems.length, 19);
    assert.equal((await Fixture.json(jsonOf(substances(20)))).problems.length, 0);
    assert.equal((await open(substances(20), { casAsName: true })).problems.length, 20);
  });

  it('keeps to its convention while the user types, and reconsiders when asked', async () => {
    const fixture = await Fixture.json(jsonOf(substances(20)));
    const start = fixture.text.indexOf('10-00-4');
    finish(fixture.source.edit(FILE, { start, end: start, text: 'x' }));
    assert.equal(fixture.problems.length, 0);
    fixture.dataset.reconsiderHabits();
    assert.equal(fixture.problems.length, 19);
  });

  it('is mended by renaming, which is not safe', async () => {
    const fixture = await Fixture.json(jsonOf([['methane', 'CH4', '74-82-8']]));
    assert.deepEqual((await fixture.fix('cas-not-name', 'Make the CAS number the name')).items, [
      ['74-82-8', 'methane', 'CH4'],
    ]);
    assert.equal((await fixture.fixAll()).text, fixture.text);
  });
});

describe('fix-all', () => {
  it('mends a term with several faults in one run', async () => {
    const fixture = await Fixture.json(
      jsonOf([
        ['x', ' 000050-00-0', 'y ', 'y', '', 'y'],
        ['m', ' CAS  74-82-8'],
      ]),
    );
    assert.deepEqual((await fixture.fixAll()).items, [
      ['x', '50-00-0', 'y'],
      ['m', 'CAS  74-82-8'],
    ]);
    const unsafe = await fixture.fixAll({ unsafe: true });
    assert.deepEqual(
      [unsafe.items, unsafe.problems],
      [
        [
          ['50-00-0', 'x', 'y'],
          ['74-82-8', 'm'],
        ],
        [],
      ],
    );
  });

  it('does not let two respellings collide', async () => {
    const fixture = await open([['a  b'], ['a\u00a0b'], ['x', 'CAS 50-00-0', 'CAS 74-82-8']]);
    assert.deepEqual((await fixture.fixAll({ unsafe: true })).items, [
      ['a b'],
      ['a\u00a0b'],
      ['x', '50-00-0', 'CAS 74-82-8'],
    ]);
  });

  it('leaves accepted terms, rules that are off, and misshapen entries alone', async () => {
    const fixture = await open([['a ', 'b ', '']], {
      accept: { 'untrimmed-term': ['a'] },
      rules: { 'empty-term': 'off' },
    });
    assert.deepEqual((await fixture.fixAll()).items, [['a ', 'b', '']]);
    const misshapen = await Fixture.json(
      '{"SynList": [{"name": "a ", "synonyms": 1}], "Flowables": [{"name": "b "}]}',
    );
    assert.equal((await misshapen.fixAll()).text, misshapen.text.replace('"b "', '"b"'));
  });
});
