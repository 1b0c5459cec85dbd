import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { runsOf } from '../../../src/service/review/present/text';
import { UNMATCHED, UnmatchedCases } from '../../../src/service/review/sources/unmatched';
import { Fixture, jsonOf } from '../../support/datasets';
import { Reviewer, textOf } from './support';

const reviewOf = async (items, options) =>
  new Reviewer(await Fixture.json(jsonOf(items, options), { casAsName: false }));
const WORDS = { kind: 'SynList', flag: '"ignoreCase": true' };

describe('a conflict under review', () => {
  it('is one case, with its items side by side and the reason why they cannot be merged', async () => {
    const user = await reviewOf([
      ['xylene', '1330-20-7', 'dimethylbenzene', { unit: 'kg', class: 'mixture' }],
      ['o-xylene', '95-47-6', 'Xylene', { unit: 'kg', class: 'isomer' }],
    ]);
    assert.deepEqual(user.groups, ['Conflicts 1', 'Likely duplicates 0']);
    assert.deepEqual(user.view.case.comparison.columns, [
      { caption: 'A', place: 'line 3' },
      { caption: 'B', place: 'line 4' },
    ]);
    assert.deepEqual(user.table, [
      'Name | *[x]ylene | o-xylene',
      'CAS number | differs | 1330-20-7 | 95-47-6',
      'Synonyms | dimethylbenzene | *[X]ylene',
      'class | differs | mixture | isomer',
      'unit | same | kg | kg',
    ]);
    assert.match(user.choices[3], /^1 Merge B into A · Merge A into B: .*different substances/);
    assert.deepEqual(user.choices.slice(0, 3), [
      '3 Keep the term only in A: o-xylene, 95-47-6, -Xylene',
      '4 Keep the term only in B: 1330-20-7, dimethylbenzene, -xylene',
      'd Accept it as it is: +xylene',
    ]);
    assert.match(user.view.case.choices[1].caution, /the name of A, which is then called "1330-20-7"/);
    assert.deepEqual((await user.after('3')).items[1], ['o-xylene', '95-47-6']);
    assert.deepEqual((await user.after('d')).problems, []);
  });

  it('gathers the attributes that agree in one row', async () => {
    const user = await reviewOf(
      ['a', 'b'].map((name) => [name, 'x', { unit: 'kg', phase: 'gas', id: name }]),
    );
    assert.deepEqual(user.table.slice(2), [
      'id | differs | a | b',
      'Other values | same | unit: kg, phase: gas',
    ]);
  });

  it('shows the values that a merge would lose', async () => {
    const user = await reviewOf([
      ['tin', { unit: 'kg' }],
      ['stannum', 'tin', { unit: 't' }],
    ]);
    assert.equal(user.choices[0], '1 Merge B into A anyway: tin, +stannum, -unit: t');
    assert.match(user.view.case.choices[0].caution, /differ in "unit"/);
    assert.equal(user.choices[4], '4 Keep the term only in B: "tin" is the only term of A.');
  });

  it('shows every value that a merge would gain, however many there are', async () => {
    const values = Object.fromEntries([...'abcdefghij'].map((key) => [key, 1]));
    const user = await reviewOf([
      ['tin', { unit: 'kg' }],
      ['stannum', 'tin', { unit: 't', formula: 'Sn', ...values }],
    ]);
    const gained = Object.keys(values).map((key) => `+${key}: 1`);
    assert.equal(
      user.choices[0],
      `1 Merge B into A anyway: tin, +stannum, -unit: t, +formula: Sn, ${gained.join(', ')}`,
    );
  });

  it('hands a name on to a real term, and never to a date', async () => {
    const user = await reviewOf([
      ['DCM', 'x'],
      ['DCM', '9/2/1975', 'dichloromethane'],
    ]);
    assert.deepEqual((await user.after('3')).items[1], ['dichloromethane', '9/2/1975']);
    const bare = await reviewOf([
      ['DCM', 'x'],
      ['DCM', '9/2/1975'],
    ]);
    assert.match(bare.choices.at(-1), /^3 Keep the term only in A: B would be called "9\/2\/1975"/);
  });

  it('touches only the items that it shows', async () => {
    const user = await reviewOf(
      ['a', 'b', 'c', 'd', 'e'].map((name) => [name, 'x']),
      WORDS,
    );
    assert.deepEqual((await user.after('5')).items, [['a', 'x'], ['b'], ['c'], ['d'], ['e', 'x']]);
  });
});

describe('another problem under review', () => {
  it('takes a typed correction, and says why one will not do', async () => {
    const user = await reviewOf([
      ['butanol', '71-63-3'],
      ['benzene', '71-43-2'],
    ]);
    user.review.type('71-43-2');
    assert.equal(user.choices[0], '1 Write it as "71-43-2": "71-43-2" already refers to "benzene".');
    user.review.type('71-36-3');
    assert.equal(user.choices[0], '1 Write it as "71-36-3": butanol, -71-63-3, +71-36-3');
  });

  it('takes the right formula, and leaves a synonym of the same text alone', async () => {
    const user = await reviewOf([['chlorobenzene', 'C6H6', { formula: 'C6H6' }]]);
    assert.deepEqual(user.groups, ['Formulas unlike their names 1', 'Likely duplicates 0']);
    assert.deepEqual(user.view.case.field, { label: 'Type the right formula', text: 'C6H6' });
    user.review.type('C6H5Cl');
    const [entry] = (await user.after('1')).dataset.refs();
    assert.deepEqual([entry.terms, entry.attributes.get('formula')], [['chlorobenzene', 'C6H6'], 'C6H5Cl']);
  });

  it('repairs a broken file, and refuses other edits until then', async () => {
    const text = jsonOf([['tin ']], WORDS).replace('"ignoreCase"', '"x": 1 "ignoreCase"');
    const user = new Reviewer(await Fixture.json(text));
    assert.deepEqual(user.groups, ['Syntax errors 1', 'Spaces around terms 1', 'Likely duplicates 0']);
    assert.deepEqual(
      (await user.after('1')).problems.map(({ rule }) => rule),
      ['untrimmed-term'],
    );
    const broken = new Reviewer(await Fixture.json(jsonOf([['tin ']], WORDS).replace('true', '?')));
    assert.match(broken.do('moveGroup', { by: 1 }).choices.at(-1), /^1 Trim to "tin": Mend line 5 first/);
  });

  it('spells out hidden characters, and marks the words that differ', () => {
    const marked = (...texts) => textOf({ runs: runsOf(...texts) });
    assert.equal(marked(' a\u200bb  c d\xa0'), '{␣}a{U+200B}b{␣}{␣}c d{U+00A0}');
    assert.equal(
      marked('2,4-Dichloro phenol, salt', '2,6-DICHLORO PHENOL, ESTER'),
      '2,[4]-Dichloro phenol, [salt]',
    );
    assert.equal(marked('Physicain', 'Physician'), 'Physic[ai]n');
    assert.equal(marked('General Director', 'Gen. Dir'), 'Gen[eral] Dir[ector]');
    assert.equal(marked('Book-keeper', 'Bookkeeper'), 'Book[-]keeper');
    assert.equal(marked('Nurse', 'Doc'), 'Nurse');
  });
});

describe('likely duplicates under review', () => {
  const TWINS = [['Bookkeeper'], ['Book-keeper'], ['Book keeper'], ['Pilot']];

  it('follow their items through a merge', async () => {
    const user = await reviewOf(TWINS, WORDS);
    assert.deepEqual(user.groups, ['Likely duplicates 3']);
    assert.deepEqual(user.choose('1').groups, ['Likely duplicates 1']);
    assert.deepEqual(user.choose('1').groups, ['Likely duplicates 0']);
    assert.equal(user.fixture.items.length, 2);
  });

  it('are not asked about again once they are called different', async () => {
    const user = (await reviewOf(TWINS, WORDS)).do('selectAll');
    assert.deepEqual(new Reviewer(await user.after('d')).groups, ['Likely duplicates 0']);
  });
});

describe('unmatched values under review', () => {
  async function normalizing(items, values, numbers) {
    const user = await reviewOf(items, WORDS);
    const cases = new UnmatchedCases(user.fixture.dataset.info.list, { values, numbers, noun: 'row' });
    user.review.setExtraSource(cases);
    user.review.queue.addGroup(UNMATCHED);
    user.review.queue.seek({ group: UNMATCHED.id });
    finish(user.review.refresh(user.fixture.source));
    const names = () =>
      [...finish(cases.resolutions(user.fixture.source, user.review.answers)).values()].map(
        ({ name }) => name,
      );
    return { user, cases, names };
  }

  it('come most frequent first, and a new item takes its variants along', async () => {
    const { user, cases, names } = await normalizing(
      [['Physician']],
      ['physician', 'Physicain', 'Air pilot', 'Air pilot', 'Air-pilot', ''],
    );
    assert.equal(user.heading, 'Air pilot');
    assert.equal(cases.matched, 1);
    assert.equal(user.choose('n').heading, 'Physicain');
    assert.match(user.choices[0], /^1 It means "Physician" \(\d+%\): \+Physicain$/);
    assert.equal(user.choose('1').heading, undefined);
    assert.deepEqual(names(), ['Air pilot', 'Physician', 'Physician', 'Air pilot']);
  });

  it('are searched for, and learned together', async () => {
    const { user } = await normalizing([['Physician'], ['Nurse']], ['Physicain', 'Physican', 'Qqq']);
    assert.deepEqual((await user.do('selectAll').after('1')).items[0], [
      'Physician',
      'Physicain',
      'Physican',
    ]);
    user.do('selectNone').do('move', { by: 2 }).review.type('nur');
    assert.equal(user.choices[0], '1 It means "Nurse": +Qqq');
  });

  it('are learned together only where the match is close, and show their scores', async () => {
    const { user } = await normalizing([['Physician'], ['Sales Manager']], ['Physicain', 'Sales clerk']);
    const [{ title, hint, results }] = user.do('selectAll').view.case.choices;
    assert.deepEqual(
      [title, hint, results.map(({ note }) => note)],
      ['Take the first suggestion of each', '1 of 2; 1 too doubtful to decide together', ['89%']],
    );
    assert.equal(user.choose('1').heading, 'Sales clerk');
    assert.match(user.choices[0], /^1 It means "Sales Manager" \(\d+%\)/);
  });

  it('are not matched or learned together against the CAS number of their row', async () => {
    const items = [
      ['Physician', '71-43-2'],
      ['Nurse', '108-88-3'],
    ];
    const values = ['Physicain', 'Physi-cian'];
    const numbered = (cas) => new Map(values.map((value) => [value, [[cas]]]));
    const agreeing = await normalizing(items, values, numbered('71-43-2'));
    assert.deepEqual(agreeing.names(), [null, 'Physician']);
    const { user, names } = await normalizing(items, values, numbered('108-88-3'));
    assert.deepEqual(names(), [null, null]);
    assert.match(user.choices[0], /^1 It means "Nurse"/);
    assert.equal(user.do('selectAll').view.case.choices[0].title, 'Make each a new item');
  });

  it('keep their suggestions for the copy', async () => {
    const { user, cases } = await normalizing([['Physician']], ['Physicain']);
    const resolutions = finish(cases.resolutions(user.fixture.source, new Map()));
    assert.deepEqual(resolutions.get('Physicain').suggestions, ['Physician']);
  });

  it('let the user say which item a shared term means, without an edit', async () => {
    const { user, names } = await normalizing(
      [
        ['Doctor', 'MD'],
        ['Director', 'MD'],
      ],
      ['md'],
    );
    assert.deepEqual(finish(user.decision('2').plan()), []);
    user.choose('2');
    assert.deepEqual(names(), ['Director']);
  });
});
