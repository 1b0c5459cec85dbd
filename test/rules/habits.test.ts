import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import * as operations from '../../src/engine/edit/actions/by-terms';
import { load, save } from '../../src/index';
import { FILE, Fixture, jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const times = (amount, make) => Array.from({ length: amount }, (_, at) => make(at));
const summaryOf = ({ problems }) => problems.map(({ severity, rule }) => `${severity} ${rule}`);

function casNumber(at) {
  const digits = String(1000 + at);
  const sum = [...digits].reverse().reduce((total, digit, place) => total + (place + 1) * Number(digit), 0);
  return `${digits.slice(0, 2)}-${digits.slice(2)}-${sum % 10}`;
}

describe('the habit of padding CAS numbers', () => {
  const padded = (amount) => times(amount, (at) => [`substance ${at}`, `0000${casNumber(at)}`]);
  const open = (more = [], config = undefined) => Fixture.json(jsonOf([...padded(30), ...more]), config);

  it('is one note, and the exceptions are reported', async () => {
    const fixture = await open([
      ['methane', '74-82-8'],
      ['water', '0007732-18-5'],
      ['long', '104040-79-1'],
      ['like a date', '1918-02-1'],
    ]);
    assert.deepEqual(summaryOf(fixture), ['info cas-format', ...times(3, () => 'warning cas-format')]);
    assert.match(fixture.problems[0].message, /^30 of the 33 short CAS numbers are padded with zeros to 6 /);
    const fixed = await fixture.fixAll({ unsafe: true });
    assert.deepEqual(fixed.items, [
      ...padded(30),
      ['methane', '000074-82-8'],
      ['water', '007732-18-5'],
      ['long', '104040-79-1'],
      ['like a date', '001918-02-1'],
    ]);
  });

  it('gives way to a level in the configuration, so that fix-all removes the zeros', async () => {
    const fixture = await open([], { rules: { 'cas-format': 'warning' } });
    assert.equal(fixture.problems.length, 30);
    assert.equal((await fixture.fixAll()).items[0][1], casNumber(0));
  });

  it('is followed without a note where the rule is off', async () => {
    const fixture = await open([], { rules: { 'cas-format': 'off' } });
    assert.deepEqual(fixture.problems, []);
    assert.equal((await fixture.run(operations.add, ['methane', '74-82-8'])).items[30][1], '000074-82-8');
  });

  it('is followed by adding, renaming, restoring a date and canonicalizing', async () => {
    const fixture = await open([['methane'], ['ethyl', '9/2/1975'], ['water', 'CAS 7732-18-5']]);
    assert.equal((await fixture.run(operations.add, ['methane', '74-82-8'])).items[30][1], '000074-82-8');
    assert.equal((await fixture.fixAll({ unsafe: true })).items[31][1], '000075-09-2');
    const canonical = await fixture.run(operations.canonicalizeCas, []);
    assert.deepEqual([canonical.items[0], canonical.items[32][1]], [padded(1)[0], '007732-18-5']);
    assert.equal((await fixture.run(operations.rename, ['10-00-4', '50-00-0'])).items[0][1], '000050-00-0');
  });

  it('is followed by a list that the library has loaded', async () => {
    const folder = folderWith({ 'flowables.json': jsonOf(padded(30)) });
    const path = folder.path('flowables.json');
    const list = await load(path);
    list.addSynonym('methane', '74-82-8');
    await save(list, path);
    assert.equal(folder.read('flowables.json'), jsonOf([...padded(30), ['methane', '000074-82-8']]));
  });

  it('holds while the user types, and is what a fresh check finds after a save', async () => {
    const fixture = await Fixture.json(jsonOf(padded(20)));
    const start = fixture.text.indexOf('000010-00-4');
    const messagesOf = ({ problems }) => problems.map(({ message }) => message);
    finish(fixture.source.edit(FILE, { start, end: start, text: 'x' }));
    assert.deepEqual(summaryOf(fixture), ['info cas-format']);
    fixture.dataset.reconsiderHabits();
    const fresh = await Fixture.json(fixture.source.file(FILE).text);
    assert.equal(summaryOf(fresh).filter((one) => one === 'warning cas-format').length, 19);
    assert.deepEqual(messagesOf(fixture), messagesOf(fresh));
  });
});

describe('the habit of several CAS numbers', () => {
  const items = (several) =>
    times(60, (at) => [`substance ${at}`, casNumber(at), ...(at < several ? [casNumber(100 + at)] : [])]);

  it('is one error until it is declared, and lets no edit join two substances', async () => {
    assert.deepEqual(
      summaryOf(await Fixture.json(jsonOf(items(12)))),
      times(12, () => 'error second-cas'),
    );
    const fixture = await Fixture.json(jsonOf(items(13)));
    assert.deepEqual(summaryOf(fixture), ['error second-cas']);
    assert.throws(() => fixture.plan(operations.merge, ['substance 20', 'substance 21']), /CAS/);
  });
});

describe('the habit of placeholder lines', () => {
  const lines = (amount, make) => times(amount, make).join('');
  const rules = lines(40, (at) => `sofa ${at}, couch ${at}\n`);

  it('is one note, beside the lines that were meant to have several terms', async () => {
    const fixture = await Fixture.solr(`${rules}${lines(93, (at) => `word${at}\n`)}bed; cot\nlamp,\n`);
    assert.deepEqual(fixture.underlined.slice(1), ['misread-line bed; cot', 'misread-line lamp,']);
    assert.equal(fixture.problems[0].severity, 'info');
    assert.match(fixture.problems[0].message, /^93 of the 135 lines have a single term/);
  });

  it('is not made by a few lines', async () => {
    const fixture = await Fixture.solr(rules + lines(5, (at) => `word${at}\n`));
    assert.deepEqual(
      summaryOf(fixture),
      times(5, () => 'warning misread-line'),
    );
  });
});

describe('the habit of raw spellings', () => {
  const rows = times(40, (at) => [`raw ${at}${at % 2 ? ' ' : ''}`, `item ${at % 4}`]);

  for (const [layout, text] of [
    ['a mapping', `source,target\n${rows.map((row) => `${row.join()}\n`).join('')}couch,sofa \n`],
    [
      'a long table',
      `name,synonym\n${rows.map((row) => `${row.toReversed().join()}\n`).join('')}sofa ,couch\n`,
    ],
  ]) {
    it(`is one note in ${layout}, where fix-all trims only the names`, async () => {
      const fixture = await Fixture.table(text);
      assert.deepEqual(summaryOf(fixture), ['info untrimmed-term', 'warning untrimmed-term']);
      assert.equal((await fixture.fixAll()).text, text.replace('sofa ', 'sofa'));
    });
  }

  it('is none in a list with an entry for each item', async () => {
    const fixture = await Fixture.json(jsonOf(times(30, (at) => [`item ${at}`, `raw ${at} `])));
    assert.equal(fixture.problems.length, 30);
  });
});
