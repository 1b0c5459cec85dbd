import assert from 'node:assert/strict';
import { openPlain } from '../formats/json/plain';
import { Fixture, jsonOf } from '../support/datasets';
import { choosing, versionsOf } from './support';

const items = (text) => text.split(' | ').map((item) => item.split(' '));
const list = (text, options) => jsonOf(typeof text === 'string' ? items(text) : text, options);
const lines = (text) => `${text.replaceAll(' | ', '\n')}\n`;

/** Merges both ways round, and asserts that the two agree on whether there is a conflict. */
async function merged(open, ...texts) {
  const [base, ours, theirs, ...rest] = texts;
  const { merge, read } = await versionsOf(await open(base || ours));
  const [result, exchanged] = [merge(...texts), merge(base, theirs, ours, ...rest)];
  assert.equal(result.type, 'merged', result.reason);
  assert.equal(exchanged.conflicts?.length, result.conflicts.length, exchanged.reason ?? exchanged.text);
  return { ...result, exchanged, read };
}

async function assertMerges(open, [base, ours, theirs], expected) {
  const { text, conflicts } = await merged(open, base, ours, theirs);
  assert.deepEqual([text, conflicts], [expected, []]);
}

/** `resolutions` are the texts that the two choices give. Where all is in dispute, they are the sides' own. */
async function assertConflict(open, [base, ours, theirs], reason, resolutions = [ours, theirs]) {
  const { text, conflicts } = await merged(open, base, ours, theirs);
  assert.match(conflicts.join('\n'), reason, text);
  assert.deepEqual([choosing(text, () => true), choosing(text, () => false)], resolutions);
}

describe('merging by items', () => {
  for (const [title, base, ours, theirs, expected] of [
    ['two new items of one name', 'a', 'a | b x', 'a | b y', 'a | b x y'],
    ['a synonym for an item that is merged', 'a | b | c', 'a b | c', 'a | b y | c', 'a b y | c'],
    ['a synonym for a repeated item that is merged', 'a b | b | c', 'a b | c', 'a b | b y | c', 'a b y | c'],
    ['merges in a chain', 'a | b | c', 'a b | c', 'a | b c', 'a b c'],
    ['a split and a new synonym', 'a x', 'a | x', 'a x y', 'a y | x'],
    ['a move and a new name', 'a x | b y', 'a | b y x', 'a x | y b', 'a | y b x'],
    ['an item removed, and a term of it', 'a | b x', 'a', 'a | b', 'a'],
    ['the last item removed, and one added after it', 'a | b', 'a', 'a | b | c', 'a | c'],
    ['an error that a side had', 'a | b', 'a x | b x', 'a y | b', 'a x y | b x'],
    ['an item moved, and edited', 'a | b | c', 'a x | b | c', 'b | c | a', 'b | c | a x'],
  ])
    it(`takes ${title}`, () =>
      assertMerges(
        Fixture.json,
        [base, ours, theirs].map((one) => list(one)),
        list(expected),
      ));

  for (const [title, base, ours, theirs, reason] of [
    [
      'merges into two items',
      'a | b | c',
      'a b | c',
      'a | c b',
      /name of .*, ours has "a" and "c" and theirs/,
    ],
    ['merges both ways round', 'a | b', 'a b', 'b a', /ours has "a" and theirs has "b"/],
    [
      'a term moved and removed',
      'a x | b',
      'a | b x',
      'a | b',
      /Theirs removes "x" from "a", and ours gives it to "b"/,
    ],
    ['a term moved to two items', 'a x | b | c', 'a | b x | c', 'a | b | c x', /"x" also refers/],
    ['a name that the other removes', 'a x y', 'x a y', 'a y', /makes "x" the name/],
    ['an item merged and removed', 'a | b | c', 'a b | c', 'a | c', /Theirs removes "b", and ours merges it/],
  ])
    it(`has a conflict for ${title}`, () =>
      assertConflict(
        Fixture.json,
        [base, ours, theirs].map((one) => list(one)),
        reason,
      ));

  it('merges attributes by key, and follows a merge with them', async () => {
    const versions = [
      [
        ['a', { u: 1 }],
        ['b', { v: 1 }],
      ],
      [['a', 'b', { u: 2, v: 1 }]],
      [
        ['a', { u: 1, w: 1 }],
        ['b', { v: 3 }],
      ],
    ];
    const { text, read } = await merged(Fixture.json, ...versions.map((one) => list(one)));
    assert.deepEqual(Object.fromEntries(read(text).entries[0].attributes), { u: 2, v: 3, w: 1 });
    const removal = [{ u: 1 }, {}, { u: 2 }].map((values) => list([['a', values]]));
    await assertConflict(Fixture.json, removal, /For "u" of "a", ours has none and theirs has "2"/);
  });

  it('has a conflict for a parent that the other side removes, and for a ring', async () => {
    const tree = (...all) => list(all, { kind: 'Compartments' });
    const orphan = [tree(['a'], ['b']), tree(['b']), tree(['a'], ['b'], ['c', { parent: 'a' }])];
    await assertConflict(Fixture.json, orphan, /would have an error/, [tree(['b'], ['c']), orphan[2]]);
    const ring = [
      tree(['a'], ['b']),
      tree(['a', { parent: 'b' }], ['b']),
      tree(['a'], ['b', { parent: 'a' }]),
    ];
    await assertConflict(Fixture.json, ring, /would have an error/);
  });

  it('lets both sides give a term away where the list allows that', async () => {
    const versions = ['a | b', 'a x | b', 'a | b x'].map((one) => list(one));
    for (const config of [{ rules: { 'shared-term': 'info' } }, { accept: { 'shared-term': ['x'] } }])
      await assertMerges((text) => Fixture.json(text, config), versions, list('a x | b x'));
  });

  it('marks only the records concerned, with the reason, and merges the rest', async () => {
    const { text } = await merged(
      Fixture.json,
      list('a | b | c'),
      list('a p | b 71-43-2 | c'),
      list('a q | b 74-82-8 | c | d'),
    );
    assert.deepEqual(text.split('\n').slice(2, -4), [
      '  {"name": "a", "synonyms": ["p", "q"]},',
      '<<<<<<< ours: Merged, the list would have an error: 74-82-8 is a second CAS number: "b" already has 71-43-2. Remove the wrong one, or detach it as an item of its own.',
      '  {"name": "b", "synonyms": ["71-43-2"]},',
      '=======',
      '  {"name": "b", "synonyms": ["74-82-8"]},',
      '>>>>>>> theirs',
      '  {"name": "c", "synonyms": []},',
      '  {"name": "d", "synonyms": []}',
    ]);
  });

  it('merges around a misshapen record, and carries a change to it', () => {
    const misshapen = (text, value) =>
      list(text).replace('"b", "synonyms": []', `"b", "synonyms": [${value}]`);
    const versions = [misshapen('a | b', 1), misshapen('a x | b', 1), misshapen('a y | b', 2)];
    return assertMerges(Fixture.json, versions, misshapen('a x y | b', 2));
  });

  it('keeps the order of a side that has sorted a long list', async () => {
    const all = Array.from({ length: 40 }, (_, at) => [`item ${at}`]);
    const edited = all.with(5, ['item 5', 'x']);
    const { text, exchanged } = await merged(Fixture.json, list(all), list(all.toReversed()), list(edited));
    assert.deepEqual([text, exchanged.text], Array(2).fill(list(edited.toReversed())));
  });

  it('writes an edit into a plain list that the other side has reformatted', () => {
    const names = (indent, sofa) => JSON.stringify({ synonyms: { sofa, cup: ['mug'] } }, null, indent);
    const versions = [names(0, ['couch']), names(2, ['couch']), names(0, ['couch', 'settee'])];
    return assertMerges(Fixture.json, versions, names(2, ['couch', 'settee']));
  });

  it('merges a file that both sides have added', () =>
    assertMerges(Fixture.json, ['', list('a x | b'), list('a y | c')], list('a x y | b | c')));

  it('keeps the line ends and the layout of the side that changed them', async () => {
    const spread = (text) =>
      `${JSON.stringify(JSON.parse(list(text)), null, '\t')}\n`.replaceAll('\n', '\r\n');
    const { text, exchanged } = await merged(
      Fixture.json,
      list('a p | b q'),
      spread('a p | b q'),
      list('a p x | b q | c r'),
    );
    assert.deepEqual([text, exchanged.text], Array(2).fill(spread('a p x | b q | c r')));
  });

  it('merges hundreds of changes at once', async () => {
    const many = (edit) => list(Array.from({ length: 600 }, (_, at) => [`item ${at}`, ...edit(at)]));
    const [ours, theirs] = [(at) => (at % 2 ? [`o${at}`] : []), (at) => (at % 3 ? [] : [`t${at}`])];
    await assertMerges(
      Fixture.json,
      [many(() => []), many(ours), many(theirs)],
      many((at) => [...ours(at), ...theirs(at)]),
    );
  });

  describe('what is not an item', () => {
    const noted = (text, name, note) => text.replace(`  {"name": "${name}"`, `  // ${note}\n$&`);
    const keyed = (text, member) => text.replace('"ignoreCase": false', `$&,\n${member}`);

    it('keeps the comments of both sides, also through a merge', async () => {
      const base = list('a | b | c');
      await assertMerges(
        Fixture.json,
        [base, list('a | b x | c'), noted(base, 'b', 'why')],
        noted(list('a | b x | c'), 'b', 'why'),
      );
      await assertMerges(
        Fixture.json,
        [base, list('a b | c'), noted(base, 'b', 'why')],
        noted(list('a b | c'), 'a', 'why'),
      );
      await assertMerges(
        Fixture.json,
        [noted(base, 'b', 'old'), noted(list('a | b x | c'), 'b', 'old'), base],
        list('a | b x | c'),
      );
    });

    it('has a conflict where a comment would be lost', async () => {
      const base = list('a | b | c');
      await assertConflict(
        Fixture.json,
        [base, noted(base, 'b', 'one'), noted(base, 'b', 'other')],
        /cannot be carried over/,
      );
      await assertConflict(Fixture.json, [base, list('a | c'), noted(base, 'b', '???')], /\/\/ \?\?\?/);
    });

    it('merges keys beside the list', async () => {
      const base = keyed(list('a'), '"version": 1');
      const ours = keyed(list('a | b'), '"owner": "x",\n"version": 1');
      const theirs = keyed(list('a | c'), '"version": 2,\n"tags": ["t"]');
      await assertMerges(
        Fixture.json,
        [base, ours, theirs],
        keyed(list('a | b | c'), '"owner": "x",\n"version": 2,\n"tags": ["t"]'),
      );
      const versions = [2, 3].map((version) => keyed(list('a'), `"version": ${version}`));
      for (const from of [base, list('a')])
        await assertConflict(Fixture.json, [from, ...versions], /differ on "version"/);
    });

    it("keeps a table's other cells, its rows and its columns", async () => {
      const table = (rows) => lines(rows.startsWith('Name') ? rows : `Name,Synonyms,Context,Unit | ${rows}`);
      const [air, soil, lead] = ['water,aqua,air,kg', 'water,aqua,soil,kg', 'lead,plumbum,air,t'];
      const base = `${air} | ${soil} | ${lead}`;
      const more = (rows) => rows.replaceAll('aqua', 'aqua; H2O');
      const wider = (rows) => `Name,Synonyms,Id,Context,Unit | ${rows.replace(/(aqua|plumbum)/g, '$1,id')}`;
      for (const [ours, theirs, expected] of [
        [more(base), base.replace('soil,kg', 'soil,g'), more(base).replace('soil,kg', 'soil,g')],
        [more(base), `${base} | water,aqua,sea,kg`, more(`${base} | water,aqua,sea,kg`)],
        [
          `${base} | lead,plumbum,sea,t`,
          `${base} | lead,plumbum,soil,t`,
          `${base} | lead,plumbum,sea,t | lead,plumbum,soil,t`,
        ],
        [`${air} | ${lead}`, more(base), more(`${air} | ${lead}`)],
        [wider(base), `${base} | tin,stannum,air,t`, `${wider(base)} | tin,stannum,,air,t`],
      ])
        await assertMerges(Fixture.table, [base, ours, theirs].map(table), table(expected));
      const units = ['kg', 'g', 't'].map((unit) => table(base.replace('soil,kg', `soil,${unit}`)));
      await assertConflict(
        Fixture.table,
        units,
        /Ours has "g" and theirs "t" as "Unit" in the row of "water" in "soil"/,
      );
    });

    it("keeps a rule's direction, comment lines and rules with several targets", async () => {
      for (const [base, ours, theirs, expected] of [
        ['a, b', 'a, b, x', 'b => a', 'b, x => a'],
        [
          'a, b',
          'a, b | # one | c, d',
          'a, b | # other | e => f, g',
          'a, b | # one | c, d | # other | e => f, g',
        ],
        ['a => b, c', 'a, x => b, c', 'a => b, c, y', 'a, x => b, c, y'],
        ['# old | a, b', '# new | a, b', '# old | a, b, x', '# new | a, b, x'],
        ['a, b', 'a, b | c, d', 'a, b | c, e', 'a, b | c, d | c, e'],
        ['p => a', 'p => a | x => a', 'p, y => a', 'p, y => a | x => a'],
      ])
        await assertMerges(Fixture.solr, [base, ours, theirs].map(lines), lines(expected));
      await assertMerges(Fixture.solr, ['a, b', 'a, b\nc, d', 'a, b\ne, f'], 'a, b\nc, d\ne, f');
    });
  });

  it('has a conflict where a side makes a rule one-way, and the other gives it another name', async () => {
    for (const versions of [
      ['a, b', 'a => b', 'b => a'],
      ['a, b, c', 'b, c => a', 'b, a, c'],
    ])
      await assertConflict(Fixture.solr, versions.map(lines), /changes the direction of the rule of "a"/);
    await assertMerges(Fixture.solr, ['a, b', 'b => a', 'z, b'].map(lines), lines('b => z'));
  });

  it('has a conflict where both sides take the same id for a new item', async () => {
    const array = (...records) => `[\n${records.map((record) => JSON.stringify(record)).join(',\n')}\n]\n`;
    const algolia = (objectID, name) => ({ objectID, type: 'synonym', synonyms: [name, `${name}2`] });
    const numbered = (id, name) => ({ id, name, synonyms: [] });
    for (const record of [algolia, numbered]) {
      const adding = (id, name) => array(record('1', 'a'), record(id, name));
      const base = array(record('1', 'a'));
      const { text, conflicts, read } = await merged(openPlain, base, adding('2', 'b'), adding('2', 'c'));
      assert.match(conflicts.join(), /give the "\w+" "2"/);
      for (const [isOurs, keeper] of [
        [true, 'b'],
        [false, 'c'],
      ]) {
        const chosen = choosing(text, () => isOurs);
        assert.deepEqual(
          read(chosen)
            .items.map(([name]) => name)
            .sort(),
          ['a', 'b', 'c'],
        );
        assert.deepEqual(
          JSON.parse(chosen).filter(({ id, objectID }) => (id ?? objectID) === '2'),
          [record('2', keeper)],
        );
      }
      await assertMerges(
        openPlain,
        [base, adding('2', 'b'), adding('3', 'c')],
        array(record('1', 'a'), record('2', 'b'), record('3', 'c')),
      );
    }
    const rows = (text) => lines(`Name,Synonyms,List ID | ${text}`);
    await assertConflict(
      Fixture.table,
      ['a,,1', 'a,,1 | b,,2', 'a,,1 | c,,2'].map(rows),
      /"List ID" "2"/,
      ['a,,1 | b,,2 | c,,', 'a,,1 | b,, | c,,2'].map(rows),
    );
    const shared = (more) => rows(`a,,1 | z,,1${more}`);
    await assertMerges(Fixture.table, ['', ' | b,,2', ' | c,,2'].map(shared), shared(' | b,,2 | c,,2'));
  });

  it('takes once a term that one side adds, and that the other makes by respelling', () => {
    const map = (...keys) => `{\n${keys.map((key) => `"${key}": "sofa"`).join(',\n')}\n}\n`;
    return assertMerges(
      openPlain,
      [map('cuoch', 'divan'), map('cuoch', 'divan', 'couch'), map('couch', 'divan')],
      map('divan', 'couch'),
    );
  });

  it('never turns a long number into text', async () => {
    const record = (more) => `[\n{"value": "a", "synonyms": ["b"]${more}}\n]\n`;
    const { text, exchanged } = await merged(
      openPlain,
      ...['', ', "g": 2', ', "f": 12345678901234567890'].map(record),
    );
    for (const result of [text, exchanged.text]) assert.match(result, /"f": 12345678901234567890[,}]/);
  });

  it('declines where the lists of an array have changed their places', async () => {
    const entities = (...all) =>
      JSON.stringify(
        all.map((names) => ({ values: [...names].map((value) => ({ value, synonyms: [`${value}2`] })) })),
        null,
        1,
      );
    const base = entities('ab', 'cd');
    const { merge } = await versionsOf(await openPlain(base));
    for (const ours of [entities('xy', 'ab', 'cd'), entities('cd'), entities('cd', 'ab')])
      assert.match(merge(base, ours, entities('ab', 'cde')).reason, /given a list another key/);
    assert.equal(merge(base, entities('abz', 'cd'), entities('ab', 'cde')).text, entities('abz', 'cde'));
  });

  it('declines where a side cannot be read, and tells what a merge by lines would break', async () => {
    const { merge } = await versionsOf(await Fixture.json(list('a')));
    assert.match(
      merge(list('a'), list('a x'), list('a y').replace(']}', '')).reason,
      /^theirs cannot be read/,
    );
    const other = (text) => list(text, { kind: 'SynList' });
    const { type, errors } = merge(list('a | b'), other('a x | b'), list('a | b x'), other('a x | b x'));
    assert.deepEqual([type, errors.length], ['declined', 2]);
  });
});
