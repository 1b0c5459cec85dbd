import assert from 'node:assert/strict';
import { succeeds, synlist } from '../support/cli';
import { Fixture } from '../support/datasets';
import { folderWith } from '../support/folders';

type Lists = Record<string, string[]>;

function times<T>(amount: number, make: (at: number) => T): T[] {
  return Array.from({ length: amount }, (_, at) => make(at));
}

function apart(amount: number): Lists {
  return Object.fromEntries(times(amount, (at) => [`name ${at}`, [`other ${at}`]]));
}

function wrongMerges(amount: number): Lists {
  const items = times(2 * amount, (at) => [`item ${at}`, [`shared ${Math.floor(at / 2)}`]] as const);
  return Object.fromEntries(items.map(([name, terms]) => [name, [...terms]]));
}

function asTable(lists: Lists, header = 'Name,Synonyms'): string {
  const rows = Object.entries(lists).map(([name, terms]) => `${name},${terms.join('|')}\n`);
  return `${header}\n${rows.join('')}`;
}

function reportsOf({ problems }: Fixture): string[] {
  return problems.map(({ severity, rule }) => `${severity} ${rule}`);
}

const EXPANSIONS: Lists = {
  rat: ['rodent', 'pest'],
  rodent: ['rat', 'mouse'],
  bus: ['transit', 'coach'],
  transit: ['bus', 'subway'],
  metro: ['subway'],
  vermin: ['pest'],
};

describe('a list of query expansions', () => {
  it('is asked about once if its entries list each other', async () => {
    const lists = { ...EXPANSIONS, ...apart(15) };
    const json = await Fixture.json(JSON.stringify({ synonyms: lists }));
    assert.deepEqual(reportsOf(json), ['warning unsure-reading']);
    assert.deepEqual(reportsOf(await Fixture.table(asTable(lists))), ['error unsure-reading']);
  });

  const FEW = { ...wrongMerges(1), ...apart(30) };

  it('gets only a note if its header or its key says what it is', async () => {
    const records = Object.entries(FEW).map(([term, expansions]) => ({ term, expansions }));
    for (const [path, text] of [
      ['a.csv', asTable(FEW, 'term,expansions')],
      ['a.csv', asTable(FEW, 'term,related_terms')],
      ['synonyms.json', JSON.stringify({ query_expansions: FEW })],
      ['synonyms.json', JSON.stringify(records)],
    ] as const) {
      const { code, out } = await synlist(folderWith({ [path]: text }), 'check', '--strict', path);
      assert.equal(code, 0);
      assert.match(out, /info: This list is a thesaurus/);
    }
  });

  it('still fails where the configuration says that overlap is not meant', async () => {
    for (const config of [{ thesaurus: false }, { rules: { 'shared-term': 'error' } }]) {
      const list = asTable(FEW, 'term,expansions');
      const folder = folderWith({ 'a.csv': list, '.synlistrc.json': JSON.stringify(config) });
      const { code, out } = await synlist(folder, 'check', 'a.csv');
      assert.equal(code, 1);
      assert.match(out, /"shared 0" also refers to/);
    }
  });
});

describe('wrong merges', () => {
  const MANY = times(25, (at) => `shared ${at}`);

  for (const [title, lists, amount] of [
    ['many in a short list', { ...wrongMerges(7), ...apart(3) }, 14],
    ['one of many terms', { sofa: MANY, bed: MANY, lamp: ['light'] }, 50],
    ['a few entered twice in a long list', { ...EXPANSIONS, ...apart(40) }, 12],
  ] as const)
    it(`are reported where they stand: ${title}`, async () => {
      const fixture = await Fixture.table(asTable(lists as Lists));
      assert.deepEqual(
        reportsOf(fixture),
        times(amount, () => 'error shared-term'),
      );
    });

  const cas = (at: number): string => {
    const digits = String(10_000 + at);
    const sum = [...digits].reverse().reduce((all, digit, place) => all + Number(digit) * (place + 1), 0);
    return `${digits.slice(0, 3)}-${digits.slice(3)}-${sum % 10}`;
  };
  const SEVERAL_NUMBERS = (amount: number): string => {
    const rows = times(30, (at) => `name ${at},${cas(at)},${at < amount ? cas(100 + at) : ''}\n`);
    return `Name,CAS,Synonyms\n${rows.join('')}`;
  };

  for (const [rule, listWith] of [
    ['unsure-reading', (amount: number) => asTable(wrongMerges(10 + amount))],
    ['second-cas', SEVERAL_NUMBERS],
  ] as const)
    it(`are new when the one ${rule} error stands for more of them`, async () => {
      const folder = folderWith({ 'few.csv': listWith(12), 'more.csv': listWith(13) });
      const { code, out } = await synlist(folder, 'check', 'more.csv', '--against', 'few.csv');
      assert.equal(code, 1);
      assert.match(out, new RegExp(`more\\.csv:1:.*${rule}`));
      await succeeds(folder, 'check', 'few.csv', '--against', 'more.csv');
    });

  const MERGED = wrongMerges(24);
  const NUMBERED = Object.fromEntries(
    times(30, (at) => [`name ${at}`, [cas(at), ...(at < 12 ? [cas(100 + at)] : [])]]),
  );
  const against = (before: Lists, after: Lists) => {
    // The first term of each item has a column of its own.
    const withNumbers = (lists: Lists) =>
      asTable(lists, 'Name,CAS,Synonyms').replace(/^(.*?\d)(?:\||$)/gm, '$1,');
    const write = before === NUMBERED ? withNumbers : asTable;
    const folder = folderWith({ 'old.csv': write(before), 'new.csv': write(after) });
    return synlist(folder, 'check', 'new.csv', '--against', 'old.csv');
  };

  for (const [change, before, changes, named] of [
    [
      'another term is shared',
      MERGED,
      { 'item 0': ['own'], 'item 2': ['shared 1', 'x'], 'item 4': ['shared 2', 'x'] },
      '"x" in "item 2"',
    ],
    [
      'another item takes the term',
      MERGED,
      { 'item 0': ['own'], 'item 2': ['shared 1', 'shared 0'] },
      '"shared 0" in "item 2"',
    ],
    [
      'an item that overlaps with the mended one takes the term',
      { ...MERGED, 'item 0': ['shared 0', 'shared 1'] },
      { 'item 0': ['shared 1'], 'item 2': ['shared 1', 'shared 0'] },
      '"shared 0" in "item 2"',
    ],
    [
      'another item gets a second number',
      NUMBERED,
      { 'name 0': [cas(0)], 'name 20': [cas(20), cas(100)] },
      `"${cas(100)}" in "name 20"`,
    ],
    [
      'an item gets a third number',
      NUMBERED,
      { 'name 1': [cas(1), cas(101), cas(200)] },
      `"${cas(200)}" in "name 1"`,
    ],
    [
      'the first number is replaced',
      NUMBERED,
      { 'name 1': [cas(200), cas(101)] },
      `"${cas(101)}" in "name 1"`,
    ],
  ] as const)
    it(`are new, though there are no more of them, where ${change}`, async () => {
      const { code, out, err } = await against(before as Lists, { ...before, ...changes } as Lists);
      assert.equal(code, 1);
      assert.match(out, /^new\.csv:1:/);
      assert.ok(err.includes(named), err);
    });

  for (const [title, lists] of [
    ['shared terms', MERGED],
    ['CAS numbers', NUMBERED],
  ] as const)
    it(`stay old when a list with many ${title} is sorted, renamed or partly mended`, async () => {
      const entries = Object.entries(lists);
      for (const after of [
        entries.toReversed().map(([name, terms]) => [name, terms.toReversed()]),
        entries.map(([name, terms]) => [`new ${name}`, [...terms, name]]),
        entries.slice(1),
        // So few are left that each is reported.
        entries.slice(0, 4),
      ]) {
        const { code, out, err } = await against(lists, Object.fromEntries(after));
        assert.equal(code, 0, out + err);
        assert.match(err, /had them already: \d+ error/);
      }
    });

  it('are new in any list of a file, although the file has one report', async () => {
    const fileWith = (more: Lists) =>
      JSON.stringify({ synonyms: { en: MERGED, de: { ...MERGED, ...more } } });
    const folder = folderWith({ 'old.json': fileWith({}), 'new.json': fileWith({ late: ['shared 3'] }) });
    const { code, out, err } = await synlist(
      folder,
      'check',
      'new.json',
      '--strict',
      '--against',
      'old.json',
    );
    assert.equal(code, 1);
    assert.match(out, /^new\.json:1:.*unsure-reading/);
    assert.match(err, /1 new case .*"shared 3" in "late"/);
  });
});

describe("the overlap of an engine's rules in JSON", () => {
  const rules = times(25, (at) => [
    { type: 'synonym', synonyms: [`shared ${at}`, `one ${at}`] },
    { type: 'synonym', synonyms: [`shared ${at}`, `other ${at}`] },
  ]).flat();

  it('is no warning in any output, and raises no question', async () => {
    const folder = folderWith({ 'synonyms.json': JSON.stringify(rules) });
    await succeeds(folder, 'check', 'synonyms.json', '--strict');
    const { problems } = JSON.parse(
      (await synlist(folder, 'check', 'synonyms.json', '--format', 'json')).out,
    );
    assert.deepEqual(
      problems.map(({ severity, rule }) => `${severity} ${rule}`),
      times(50, () => 'info shared-term'),
    );
  });
});
