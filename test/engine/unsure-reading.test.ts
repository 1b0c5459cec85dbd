import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { add } from '../../src/engine/edit/actions/by-terms';
import { Reviewer } from '../service/review/support';
import { succeeds, synlist } from '../support/cli';
import { Fixture } from '../support/datasets';
import { folderWith } from '../support/folders';
import { workbookOf } from '../support/workbooks';

function pairs(amount: number): string {
  const entries = Array.from({ length: amount }, (_, at) => `"a${at}": ["x${at}"], "b${at}": ["x${at}"]`);
  return `{"synonyms": {${entries.join(',\n')}}}`;
}

function reportsOf({ problems }: Fixture): string[] {
  return [...new Set<string>(problems.map(({ severity, rule }) => `${severity} ${rule}`))];
}

async function refusalOf(folder: ReturnType<typeof folderWith>, args: string[]): Promise<string> {
  const before = folder.tree();
  const { code, err } = await synlist(folder, ...args);
  assert.deepEqual([code, folder.tree()], [1, before]);
  return err;
}

describe('a list in which most items overlap', () => {
  it('has a warning however many pairs there are', async () => {
    assert.deepEqual(reportsOf(await Fixture.json(pairs(7))), ['warning shared-term']);
    assert.deepEqual(reportsOf(await Fixture.json(pairs(8))), ['warning unsure-reading']);
    const { problems } = await Fixture.json(pairs(21));
    assert.deepEqual(
      problems.map(({ severity, rule }) => [severity, rule]),
      [['warning', 'unsure-reading']],
    );
    assert.match(problems[0].message, /21 terms are shared among 42 of its 42 items, such as "x0"/);
  });

  it('is settled by either fix', async () => {
    const fixture = await Fixture.json(pairs(21));
    const meant = await fixture.fix('unsure-reading', 'Declare that overlap is meant');
    assert.deepEqual(reportsOf(meant), ['info thesaurus']);
    assert.equal((await fixture.fix('unsure-reading', 'Report each shared term')).problems.length, 42);
  });

  it('is settled in the review panel', async () => {
    const user = new Reviewer(await Fixture.json(pairs(21), { multipleCas: true }));
    assert.match(user.choices[0], /^1 Declare that overlap is meant: .*"thesaurus": true/);
    assert.deepEqual(reportsOf(await user.after('1')), ['info thesaurus']);
  });

  it('stays a thesaurus once that is declared, however small it gets', async () => {
    assert.deepEqual(reportsOf(await Fixture.json(pairs(1), { thesaurus: true })), ['info thesaurus']);
  });

  it('hides no term where the question is turned off', async () => {
    const fixture = await Fixture.json(pairs(21), { rules: { 'unsure-reading': 'off' } });
    assert.deepEqual(reportsOf(fixture), ['warning shared-term']);
  });

  it('is not asked about where the note has a level', async () => {
    assert.deepEqual(reportsOf(await Fixture.json(pairs(21), { rules: { thesaurus: 'off' } })), []);
  });

  it('follows typing', async () => {
    const fixture = await Fixture.json(pairs(7));
    const start = fixture.text.indexOf('"a0"');
    const text = '"c": ["y"], "d": ["y"], ';
    finish(fixture.source.edit(fixture.source.path, { start, end: start, text }));
    const fresh = await Fixture.json(fixture.source.file(fixture.source.path).text);
    assert.deepEqual(reportsOf(fixture), ['warning unsure-reading']);
    assert.equal(fixture.problems[0].message, fresh.problems[0].message);
  });
});

describe('a table whose commas may or may not divide synonyms', () => {
  const TABLE = 'Name,Synonyms\nParis,"Paris, France"\nRome,"Roma, Italia"\nOslo,Christiania\nWien,Vienna\n';

  it('has one warning on its header, which each of its fixes ends', async () => {
    const fixture = await Fixture.table(TABLE);
    assert.deepEqual(fixture.underlined, ['unsure-reading Name,Synonyms']);
    assert.match(
      fixture.problems[0].message,
      /also be read with names in "Name" and synonyms in "Synonyms" split at "," \("Paris, France"/,
    );
    const [kept, rival] = await Promise.all(
      fixture.fixesOf('unsure-reading').map((fix) => fixture.after(fix.plan())),
    );
    assert.deepEqual(kept.items, fixture.items);
    assert.notDeepEqual(rival.items, fixture.items);
    for (const { problems } of [kept, rival])
      assert.ok(problems.every(({ rule }) => rule !== 'unsure-reading'));
  });

  it('takes an edit that means the same either way', async () => {
    const fixture = await Fixture.table(TABLE);
    assert.equal((await fixture.run(add, ['Bern', 'Berne'])).text, `${TABLE}Bern,Berne\n`);
  });

  it('refuses another, even by force, until the command that it names has been run', async () => {
    const folder = folderWith({ 't.csv': TABLE });
    assert.match(
      await refusalOf(folder, ['add', 't.csv', 'Rome', 'Urbs', '--force']),
      /synlist declare \S*t\.csv/,
    );
    await succeeds(folder, 'declare', 't.csv');
    await succeeds(folder, 'add', 't.csv', 'Rome', 'Urbs');
    assert.match(folder.read('t.csv'), /^Rome,.*Urbs/m);
  });

  it('is doubted and changed alone where it is read together with another', async () => {
    const folder = folderWith({
      'a.csv': 'Name,Synonyms\nsofa,couch\n',
      'b.csv': TABLE,
      '.synlistrc.json': '{"datasets": [{"files": ["*.csv"], "together": true}]}',
    });
    assert.match((await succeeds(folder, 'check', '.')).out, /^b\.csv.*unsure-reading/m);
    await succeeds(folder, 'add', 'a.csv', 'sofa', 'settee');
    assert.match(await refusalOf(folder, ['add', 'a.csv', 'Rome', 'Urbs']), /synlist declare \S*b\.csv/);
  });
});

describe('a list with no synonyms', () => {
  const names = (amount: number): string =>
    Array.from({ length: amount }, (_, at) => `name ${at}x,\n`).join('');

  for (const [what, text, expected] of [
    ['is empty', 'Name,Synonyms\n', []],
    ['has just been started', `Name,Synonyms\n${names(9)}`, []],
    ['has names and CAS numbers', 'Name,CAS\nwater,7732-18-5\nethanol,64-17-5\n', []],
    ['has many names', `Name,Synonyms\n${names(10)}`, ['warning unsure-reading']],
    ['has no place for any', 'Name,Price\nsofa,3\nbed,4\n', ['warning unsure-reading']],
  ] as const) {
    it(`is ${expected.length > 0 ? 'doubted' : 'quiet'} if it ${what}`, async () => {
      assert.deepEqual(reportsOf(await Fixture.table(text)), expected);
    });
  }

  it('is quiet once it is declared, or a synonym is typed', async () => {
    const fixture = await Fixture.table(`Name,Synonyms\n${names(10)}`);
    assert.deepEqual(reportsOf(await fixture.after(fixture.fixesOf('unsure-reading')[0].plan())), []);
    const start = fixture.text.length - 1;
    finish(fixture.source.edit(fixture.source.path, { start, end: start, text: 'other' }));
    assert.deepEqual(reportsOf(fixture), []);
  });
});

describe('a workbook with two sheets that look like lists', () => {
  it('is doubted until one is declared', async () => {
    const sheet = (...row: string[]): string[][] => [['Name', 'Synonyms'], row];
    const folder = folderWith({
      'a.xlsx': workbookOf({ Seats: sheet('sofa', 'couch'), Beds: sheet('bed', 'cot') }),
    });
    assert.match(
      (await succeeds(folder, 'check', 'a.xlsx')).out,
      /also be read as the sheet "Beds".*unsure-reading/,
    );
    await succeeds(folder, 'declare', 'a.xlsx');
    await succeeds(folder, 'check', '--strict', 'a.xlsx');
  });
});

describe('a stored configuration', () => {
  it('opens although it names a rule that is gone', async () => {
    const { source } = await Fixture.json(pairs(1), { rules: { 'unsplit-cells': 'off' } });
    assert.deepEqual(source.config.file.mistakes, []);
  });
});
