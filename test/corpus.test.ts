import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { groupBy } from '../src/base/collections';
import { jsonFrom, succeeds, synlist } from './support/cli';
import { corpusFile } from './support/corpus';
import { folderWith } from './support/folders';

describe('real public datasets', function () {
  this.timeout(60_000);

  async function check(test, name, ...flags) {
    const { datasets, problems } = await jsonFrom(folderWith(), 'check', corpusFile(test, name), ...flags);
    const of = (rule) => problems.filter((problem) => problem.rule === rule);
    const [{ kind, items, terms }] = datasets;
    const errors = problems.filter(({ severity }) => severity === 'error').length;
    return {
      kind,
      items,
      terms,
      errors,
      of,
      shared: groupBy(of('shared-term'), ({ term }) => term.trim().toLowerCase()).size,
    };
  }
  const rowsOf = (test, name) =>
    Papa.parse(readFileSync(corpusFile(test, name), 'utf8'), { header: true, skipEmptyLines: true }).data;

  it('antelope-flowables.json', async function () {
    const { items, terms, errors, of } = await check(this, 'antelope-flowables.json');
    assert.deepEqual(
      [items, terms, errors, of('untrimmed-term').length, of('cas-not-name').length],
      [4004, 7655, 0, 16, 0],
    );
  });

  it('antelope-contexts.json', async function () {
    const { kind, items, terms, errors } = await check(this, 'antelope-contexts.json');
    assert.deepEqual([kind, items, terms, errors], ['Compartments', 37, 167, 0]);
  });

  for (const name of ['antelope-flowables.json', 'antelope-contexts.json']) {
    it(`${name} keeps everything through a directory`, async function () {
      const folder = folderWith();
      await succeeds(folder, 'convert', corpusFile(this, name), 'list');
      await succeeds(folder, 'convert', 'list', 'back.json');
      const normal = (text) => {
        const { ignoreCase = false, ...rest } = JSON.parse(text);
        const [[kind, entries]] = Object.entries(rest);
        return [kind, ignoreCase, new Map(entries.map((entry) => [entry.name, { synonyms: [], ...entry }]))];
      };
      assert.deepEqual(
        normal(folder.read('back.json')),
        normal(readFileSync(corpusFile(this, name), 'utf8')),
      );
    });
  }

  for (const [name, expected] of Object.entries({
    'misakanet-synonyms.json': { items: 24, terms: 96, shared: 1, doubts: 0 },
    'constitution-synonyms.json': { items: 254, terms: 555, shared: 4, doubts: 0 },
    'share-synonyms.json': { items: 16_093, terms: 27_120, shared: 0, doubts: 1, says: /2,592 terms/ },
    'academy-synonyms.json': { items: 14, terms: 93, shared: 0, doubts: 0 },
    'parara-synonyms.json': { items: 478, terms: 1467, shared: 0, doubts: 1 },
  })) {
    it(`json/${name}`, async function () {
      const { says, ...counts } = expected;
      const { items, terms, shared, errors, of } = await check(this, `json/${name}`);
      assert.deepEqual(
        { items, terms, shared, errors, doubts: of('unsure-reading').length },
        { ...counts, errors: 0 },
      );
      if (says) assert.match(of('unsure-reading')[0].message, says);
    });
  }

  it('json/ons-index-settings.json', async function () {
    const { items, errors, of } = await check(this, 'json/ons-index-settings.json');
    assert.deepEqual([items, errors, of('repeated-rule').length], [80, 0, 1]);
  });

  it('json/, in which a search finds every list', async function () {
    const { datasets } = await jsonFrom(folderWith(), 'check', corpusFile(this, 'json'));
    assert.equal(datasets.length, 6);
    assert.deepEqual(
      datasets.flatMap(({ list }) => list ?? []),
      ['/settings/analysis/filter/ons_synonyms/synonyms'],
    );
  });

  it('epa-chemicals.csv', async function () {
    const { items, terms, shared, of } = await check(this, 'epa-chemicals.csv');
    assert.deepEqual(
      [items, terms, shared, of('cas-check-digit').map(({ line }) => line)],
      [5837, 16440, 5, [4665, 5290]],
    );
  });

  it('epa-chemicals-excel-dates.csv, whose 76 dates become the numbers that its maintainers restored', async function () {
    const dates = (await check(this, 'epa-chemicals-excel-dates.csv')).of('cas-as-date');
    const restored = new Set(rowsOf(this, 'epa-chemicals.csv').map((row) => row['CAS No']));
    assert.equal(dates.length, 76);
    assert.deepEqual(
      dates.filter(({ message }) => !restored.has(/CAS number (.*)\.$/.exec(message)[1])),
      [],
    );

    const before = readFileSync(corpusFile(this, 'epa-chemicals-excel-dates.csv'), 'utf8');
    const folder = folderWith({ 'a.csv': before });
    const faulty = new Set((await jsonFrom(folder, 'check', 'a.csv')).problems.map(({ line }) => line));
    await synlist(folder, 'fix', 'a.csv', '--unsafe');
    assert.deepEqual(
      (await jsonFrom(folder, 'check', 'a.csv')).problems.filter(({ rule }) => rule === 'cas-as-date'),
      [],
    );
    const sound = (text) => text.split('\n').filter((_, at) => !faulty.has(at + 1));
    assert.deepEqual(sound(folder.read('a.csv')), sound(before));
  });

  for (const [name, expected] of Object.entries({
    'epa-dmr.csv': { items: 583 },
    'tables/epa-recipe-mapping.csv': { items: 3459 },
    'tables/epa-groups.csv': { items: 334, terms: 501, errors: 0 },
    'tables/epa-geological.csv': { items: 455, terms: 581, shared: 14 },
    'tables/epa-hap.csv': { items: 185, terms: 524, shared: 0, errors: 2 },
  })) {
    it(name, async function () {
      const found = await check(this, name);
      assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, found[key]])), expected);
    });
  }

  it('three EPA tables together', async function () {
    const others = ['tables/epa-groups.csv', 'tables/epa-geological.csv'].map((name) =>
      corpusFile(this, name),
    );
    const { items, shared, of } = await check(this, 'epa-chemicals.csv', ...others, '--together');
    const byKey = groupBy(of('shared-term'), ({ term }) => term.trim().toLowerCase());
    const across = [...byKey.values()].filter((places) => new Set(places.map(({ file }) => file)).size > 1);
    assert.deepEqual([items, shared, across.length], [6626, 42, 24]);
    assert.deepEqual([of('formula-format').length, of('formula-mismatch').length], [98, 3]);
  });

  it('brightway-simapro.xlsx, once its columns are named', async function () {
    const columns = ['--at', 'ee', '--name-column', 'Ecoinvent 3', '--synonyms-column', 'SimaPro'];
    const { items, of } = await check(this, 'tables/brightway-simapro.xlsx', ...columns);
    assert.deepEqual([items, of('shared-term').at(-1).cell], [257, 'B346']);
  });

  it('chemicals-inorganic.tsv, until its columns are named', async function () {
    const { problems } = await jsonFrom(folderWith(), 'check', corpusFile(this, 'chemicals-inorganic.tsv'));
    assert.deepEqual(
      problems.map(({ rule }) => rule),
      ['shape'],
    );
  });

  it('chemicals-inorganic.tsv', async function () {
    const { items, shared, of } = await check(
      this,
      'chemicals-inorganic.tsv',
      '--name-column',
      '9',
      '--cas-column',
      '2',
      '--synonyms-column',
      '8,10-',
    );
    assert.deepEqual([items, shared, of('second-cas').length], [607, 134, 1]);
    assert.match(of('second-cas')[0].message, /^144 of the \d+ items with a CAS number have several/);
  });

  for (const name of ['earthworks-synonyms.txt', 'emoji-synonyms.txt']) {
    it(name, async function () {
      assert.equal((await check(this, name)).errors, 0);
    });
  }
});
