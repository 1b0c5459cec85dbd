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

  it('is asked about once if its header says what it is', async () => {
    for (const header of ['term,expansions', 'term,related_terms']) {
      const fixture = await Fixture.table(asTable({ ...wrongMerges(2), ...apart(30) }, header));
      assert.deepEqual(reportsOf(fixture), ['error unsure-reading']);
      const meant = await fixture.fix('unsure-reading', 'Declare that overlap is meant');
      assert.deepEqual(reportsOf(meant), ['info thesaurus']);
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

  const SEVERAL_NUMBERS = (amount: number): string => {
    const cas = (at: number): string => {
      const digits = String(10_000 + at);
      const sum = [...digits].reverse().reduce((all, digit, place) => all + Number(digit) * (place + 1), 0);
      return `${digits.slice(0, 3)}-${digits.slice(3)}-${sum % 10}`;
    };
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
});
