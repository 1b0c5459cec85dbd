import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { problemsAt } from '../../src/engine/check/problems';
import { quickFixesFor } from '../../src/engine/edit/actions/quick-fixes';
import { flowsOf, formatNamed } from '../../src/formats';
import { mappingRowsOf } from '../../src/model/mapping';
import { nearestItems } from '../../src/service/language/nearest-items';
import { assertEdit, assertRefused, lines } from '../formats/table/support';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { Fixture, jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { MemoryFiles } from '../support/memory-files';

const HEADER =
  'SourceFlowName,SourceFlowUUID,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,TargetFlowName,TargetFlowUUID,TargetFlowContext,TargetUnit';
const mapping = (rows) => lines(`${HEADER} / ${rows}`);
const FLOWS = lines(
  'Flowable,CAS No,Formula,Synonyms,Unit,Context,Flow UUID / Methane,74-82-8,CH4,Marsh gas,kg,air,m-air / Methane,74-82-8,CH4,Marsh gas,kg,water,m-water / Radon-222,,,,kBq,air,r-air / "Water, fresh",,,,kg,water,w-water',
);
const CHEMICALS = lines(
  'name,cas,formula,synonyms / Benzene,71-43-2,C6H6,Benzol / Toluene,108-88-3,C7H8, / Ethanol,64-17-5,C2H6O,',
);

function open(text, reference, more = {}) {
  const config = JSON.stringify({ datasets: [{ files: ['*.csv'], reference: 'ref.csv' }], ...more });
  const texts = reference && { '/data/ref.csv': reference, '/data/.synlistrc.json': config };
  const files = new MemoryFiles({ '/data/a.csv': text, ...texts });
  return Fixture.open(files, { path: '/data/a.csv', format: formatNamed('csv') });
}

const isFault = ({ rule }) => rule !== 'skipped-row';
const reported = async (...given) =>
  (await open(...given)).problems.filter(isFault).map(({ rule, message }) => `${rule}: ${message}`);

/** By title, the rows as each fix of the first problem leaves them. */
async function fixed(rows, reference) {
  const fixture = await open(mapping(rows), reference);
  const results = {};
  for (const fix of quickFixesFor(fixture.source, fixture.problems.find(isFault), nearestItems))
    if (!fix.changesConfig)
      results[fix.title] = (await fixture.after(fix.plan())).text.trim().split('\n').slice(1).join(' / ');
  return results;
}

describe("a mapping's rows", () => {
  it('are all read, with those that make no synonym', async () => {
    const { source } = await open(
      mapping('a,1,air,g,=,1e-3,A,x,air,kg / b,,,,<,"0,5",B,,, / c,,,,,,,,, / d,,,,,,D,,,'),
    );
    const rows = [...mappingRowsOf(source)];
    assert.deepEqual(
      rows.map(({ source, condition, factor, target }) => [source.name, condition, factor, target?.name]),
      [
        ['a', '=', 0.001, 'A'],
        ['b', '<', 0.5, 'B'],
        ['c', '=', undefined, undefined],
        ['d', '=', undefined, 'D'],
      ],
    );
    assert.deepEqual(rows[0].source, { name: 'a', id: '1', context: 'air', unit: 'g', cas: '' });
    assert.equal(rows[2].textWith({ 'target.name': 'C, c', condition: '=' }), 'c,,,,=,,"C, c",,,\n');
    assert.deepEqual(
      [...source.datasets[0].refs()].map(({ terms }) => terms),
      [
        ['A', 'a'],
        ['D', 'd'],
      ],
    );
  });

  it('have their condition read where the first hundreds leave it blank', async () => {
    const undecided = Array.from({ length: 250 }, (_, at) => `flow ${at},,,,,,,,,`).join(' / ');
    assert.deepEqual((await open(mapping(`${undecided} / b,,,,<,,B,,, / c,,,,=,,C,,,`))).items, [['C', 'c']]);
  });

  it("give a list's flows, once for each context", async () => {
    const flowsIn = ({ dataset }) =>
      [...dataset.refs()].flatMap(flowsOf).map((flow) =>
        Object.values(flow)
          .filter((value) => value !== flow.entry)
          .join(),
      );
    assert.deepEqual(flowsIn(await open(FLOWS)).slice(0, 2), [
      'Methane,74-82-8,m-air,air,kg,CH4',
      'Methane,74-82-8,m-water,water,kg,CH4',
    ]);
    const json = jsonOf([
      ['Methane', { uuid: 'm', compartment: ['air', 'urban'], unit: 'kg', parentId: 'p' }],
    ]);
    assert.deepEqual(flowsIn(await Fixture.json(json)), ['Methane,,m,air/urban,kg,']);
  });
});

describe('a source with several targets', () => {
  for (const [why, rows] of [
    ['contexts', 'Water,,air,kg,=,1,Vapour,,,kg / Water,,water,kg,=,1,Fresh water,,,kg'],
    ['units', 'Water,,,m3,=,1000,Vapour,,,kg / Water,,,kg,=,1,Fresh water,,,kg'],
    ['ids', 'Water,1,,kg,=,1,Vapour,,,kg / Water,2,,kg,=,1,Fresh water,,,kg'],
    ['shares', 'Both,,,kg,=,0.5,Aldrin,,,kg / Both,,,kg,=,0.5,Dieldrin,,,kg'],
    ['shares in another unit', 'Both,,,t,=,500,Aldrin,,,kg / Both,,,t,=,500,Dieldrin,,,kg'],
    ['sides', 'Chromium,,,kg,=,1,Chromium(III),,,kg / Cr,,,kg,=,1,Chromium,,,kg'],
  ]) {
    it(`is no fault where ${why} tell them apart`, async () =>
      assert.deepEqual(await reported(mapping(rows)), []));
  }

  it('is reported in the rows that each take the whole amount', async () => {
    const { problems, text, source } = await open(
      mapping(
        'Rn,,soil,Bq,=,0.001,Radon,,,kBq / Rn,,air,Bq,=,0.001,Radon,,,kBq / Rn,,Air,Bq,=,0.001,Gases,,,kBq',
      ),
    );
    assert.deepEqual(
      problems.map(({ rule, start }) => `${rule} ${text.slice(start, start + 7)}`),
      ['shared-term Rn,,air', 'shared-term Rn,,Air'],
    );
    const fixes = quickFixesFor(source, problems[0]).filter(({ changesConfig }) => !changesConfig);
    assert.deepEqual(fixes, [], 'a fix by names would take the row for soil too');
  });

  it('stays ambiguous in a lookup and in normalize', async () => {
    const folder = folderWith({
      'm.csv': mapping('Water,,air,kg,=,1,Vapour,,,kg / Water,,water,kg,=,1,Water,,,kg'),
      'in.csv': 'name\nWater\n',
    });
    const lookup = await synlist(folder, 'lookup', 'm.csv', 'Water');
    assert.match(lookup.out + lookup.err, /Vapour/);
    assert.equal(lookup.code, 1);
    const normalized = await synlist(folder, 'normalize', 'm.csv', 'in.csv', '--column', 'name');
    assert.match(normalized.out + normalized.err, /^Water,,none,"Vapour; Water"$/m);
  });
});

describe('unit-mismatch', () => {
  for (const [row, message] of [
    ['a,,,Bq,=,1,A,,,kBq', /^unit-mismatch: The factor is 1, but 1 Bq is 0.001 kBq/],
    ['a,,,Bq,~,1000,A,,,kBq', /The factor is 1000/],
    ['a,,,Bq,=,0.5,A,,,kBq', /The factor is 0.5/],
    ['a,,,lb,=,,A,,,kg', /is blank. SynList converts by the units, .* other programs take a blank for 1/],
    ['A,,,kg,=,1000,A,,,kg', /1 kg is 1 kg/],
    ['a,,,kg,=,half,A,,,kg', /"half" is not a number/],
  ]) {
    it(`reports ${row}`, async () => assert.match((await reported(mapping(row))).join(), message));
  }

  it('leaves shares, rounding, densities and unknown units alone', async () => {
    const rows =
      'a,,,Bq,=,0.0005,A,,,kBq / b,,,lb,=,0.45,B,,,kg / c,,,m3,=,1000,C,,,kg / d,,,ton,=,1,D,,,kg / e,,,kg,=,4.43,E,,,kg / f,,,m3,=,,F,,,kg';
    assert.deepEqual(await reported(mapping(rows)), []);
  });

  it('offers the factor of the units', async () =>
    assert.deepEqual(await fixed('a,,,Bq,~,1,A,,,kBq'), {
      'Set the factor to 0.001': 'a,,,Bq,~,0.001,A,,,kBq',
    }));

  it("reports a target's unit that is not the reference's, and converts it", async () => {
    const row = 'Rn,,air,Bq,=,1,Radon-222,r-air,air,Bq';
    assert.match(
      (await reported(mapping(row), FLOWS)).join(),
      /^unit-mismatch: "Radon-222" is in "Bq" here, but in "kBq" in "ref.csv"/,
    );
    assert.deepEqual(await fixed(row, FLOWS), {
      'Convert to "kBq"': 'Rn,,air,Bq,=,0.001,Radon-222,r-air,air,kBq',
    });
  });
});

describe('repeated-row', () => {
  for (const sign of ['=', '~']) {
    it(`reports the later of two rows with ${sign}, and removes it`, async () => {
      const rows = `a,,air,kg,${sign},1,A,,,kg / a,,water,kg,${sign},1,A,,,kg`;
      const repeated = `${rows} / "a",,air,kg,${sign},1.0,A,,,kg`;
      const { source, problems, text } = await open(mapping(repeated));
      const start = text.indexOf('"a"');
      assert.deepEqual(
        problems.filter(isFault).map((one) => [one.rule, one.start]),
        [['repeated-row', start]],
      );
      assert.deepEqual(
        problemsAt(source, source.path, { start: start + 1, end: start + 1 }, 9).map(({ rule }) => rule),
        ['repeated-row'],
      );
      assert.deepEqual(await fixed(repeated), { 'Remove this row': rows });
      finish(source.edit(source.path, { start, end: start + 3, text: 'b' }));
      assert.deepEqual(problemsAt(source, source.path, { start, end: start + 1 }, 9), []);
    });
  }
});

describe('unknown-target', () => {
  for (const [row, message, fixes] of [
    [
      'x,,,kg,=,1,Methan,m-water,water,kg',
      /the id "m-water" is that of "Methane", and not of "Methan"/,
      { 'Map to "Methane"': 'x,,,kg,=,1,Methane,m-water,water,kg' },
    ],
    [
      'x,,,g,<,1,Marsh gas,old,air,g',
      /"Marsh gas" is only a synonym of "Methane"/,
      { 'Map to "Methane"': 'x,,,g,<,0.001,Methane,m-air,air,kg' },
    ],
    [
      'x,,,kg,=,1,Water fresh,,,kg',
      /"Water fresh" is not in "ref.csv"/,
      { 'Map to "Water, fresh"': 'x,,,kg,=,1,"Water, fresh",w-water,,kg' },
    ],
    ['x,,,m3,=,1,Water fresh,,,m3', /is not in/, {}],
    ['x,,,kg,=,1,Methan,old,,kg', /is not in/, {}],
    ['x,,,kg,=,1,Methane,,soil,kg', /is not in "soil", but in "air" and "water"/, {}],
  ]) {
    it(`reports ${row}`, async () => {
      const [problem, ...others] = await reported(mapping(row), FLOWS);
      assert.match(problem, /^unknown-target/);
      assert.match(problem, message);
      assert.deepEqual([await fixed(row, FLOWS), others], [fixes, []]);
    });
  }

  it('passes known targets, undecided rows and accepted names', async () => {
    const rows = mapping('x,,,kg,=,1,Methane,m-air,Air,kg / y,,,,,,,,, / z,,,,~,,Noise,,,');
    assert.deepEqual(await reported(rows, FLOWS, { accept: { 'unknown-target': ['Noise'] } }), []);
  });
});

describe('reference-mismatch', () => {
  const own = (rows) => reported(lines(`name,cas,formula / ${rows}`), CHEMICALS);

  it('gives both values', async () => {
    assert.deepEqual(await own('Benzene,108-88-3,C6H6 / Ethanol,64-17-5,CH4O'), [
      'reference-mismatch: "Benzene" has the CAS number 108-88-3 here. In "ref.csv", it has 71-43-2, and 108-88-3 is "Toluene". One of the two lists is wrong.',
      'reference-mismatch: "Ethanol" has the formula "CH4O" here, but "C2H6O" in "ref.csv". One of the two lists is wrong.',
    ]);
  });

  it('passes synonyms, other notations and items that the reference lacks', async () =>
    assert.deepEqual(await own('Benzol,71-43-2,C6H6 / Alcohol,64-17-5,CH3CH2OH / Methane,74-82-8,CH4'), []));
});

describe('a reference', () => {
  const MAPPING = lines('source,target / x,Benzol');
  const declaring = (reference) => JSON.stringify({ datasets: [{ files: ['m.csv'], reference }] });

  it('may be in any format, and is only read', async () => {
    const folder = folderWith({ 'm.csv': MAPPING, 'ref.json': jsonOf([['Benzene', 'Benzol']]) });
    const before = folder.tree();
    const { problems } = await jsonFrom(folder, 'check', 'm.csv', '--reference', 'ref.json');
    assert.deepEqual(
      problems.map(({ rule }) => rule),
      ['unknown-target'],
    );
    await synlist(folder, 'fix', 'm.csv', '--unsafe', '--reference', 'ref.json');
    assert.deepEqual(folder.tree(), before);
  });

  it('is refused on the command line if it is missing or broken', async () => {
    const folder = folderWith({
      'm.csv': MAPPING,
      'ref.json': '{"Flowables": [{"name": "a", "synonyms": []},\n{"name',
    });
    await fails(
      folder,
      ['check', 'm.csv', '--reference', 'gone.csv'],
      2,
      /gone.csv: the reference cannot be read: there is no such file/,
    );
    await fails(
      folder,
      ['check', 'm.csv', '--reference', 'ref.json'],
      2,
      /ref.json: the reference cannot be read: line 2/,
    );
  });

  it('is an error of the list if it is declared and missing, and lookups still answer', async () => {
    const folder = folderWith({ 'm.csv': MAPPING, '.synlistrc.json': declaring('gone.csv') });
    const { code, out } = await synlist(folder, 'check', 'm.csv');
    assert.match(out, /m.csv:1:1: error: The reference "gone.csv" cannot be read.*\[broken-reference\]/);
    assert.equal(code, 1);
    await succeeds(folder, 'lookup', 'm.csv', 'x');
  });
});

describe('removing a term from a mapping', () => {
  it('is refused for a target', () =>
    assertRefused(
      'source,target / cot,bed / bunk,bed',
      ['remove', 'bed'],
      /is the target of a mapping.*whole item/,
    ));

  it("drops the row of a target's last source", () =>
    assertEdit('source,target / cot,bed / couch,sofa', ['remove', 'cot'], 'source,target / couch,sofa'));

  it('keeps a row that maps the target to itself', () =>
    assertEdit('source,target / cot,bed / bed,bed', ['remove', 'cot'], 'source,target / bed,bed'));
});
