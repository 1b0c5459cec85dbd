import assert from 'node:assert/strict';
import { UNDECIDED, UndecidedRows } from '../../../src/service/review/sources/undecided-rows';
import { Fixture } from '../../support/datasets';
import { Reviewer } from './support';

const OURS = 'Name,CAS,Unit\nLead,7439-92-1,kg\nZinc,7440-66-6,kg\nWater,7732-18-5,kg\n';
const HEADER =
  'SourceFlowName,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,TargetFlowName,Evidence,Candidates\n';

async function reviewing(text) {
  const reviewer = new Reviewer(await Fixture.table(text));
  reviewer.review.setExtraSource(new UndecidedRows((await Fixture.table(OURS)).dataset));
  assert.match(reviewer.groups[0], /^Undecided rows/);
  return reviewer.do('openGroup', { id: UNDECIDED.id });
}

function rowsOf({ fixture: { source } }) {
  return source.file(source.path).text.trimEnd().split('\n').slice(1);
}

describe('the undecided rows of a mapping', () => {
  it("offers the row's candidates first, and fills in the target with its factor", async () => {
    const reviewer = await reviewing(`${HEADER}Galena,air,g,,,,,Zinc | Gone | Lead\n`);
    assert.deepEqual(reviewer.choices.slice(0, 2), [
      '1 Map to "Zinc": 7440-66-6, 1 g is 0.001 kg',
      '2 Map to "Lead": 7439-92-1, 1 g is 0.001 kg',
    ]);
    assert.deepEqual(rowsOf(reviewer.choose('2')), ['Galena,air,g,=,0.001,Lead,chosen in review,']);
  });

  it('writes the condition that is set, and forgets it for the next row', async () => {
    const reviewer = await reviewing(`${HEADER}a,,kg,,,,,Lead\nb,,kg,,,,,Lead\nc,,kg,~,,,,Lead\n`);
    reviewer.review.setMode('<');
    reviewer.choose('1').choose('1').choose('1');
    assert.deepEqual(
      rowsOf(reviewer).map((row) => row.split(',')[3]),
      ['<', '=', '~'],
    );
  });

  it('searches the other list, and warns where no factor converts the units', async () => {
    const reviewer = await reviewing(`${HEADER}Aqua,,m3,,,,,\n`);
    reviewer.review.type('wat');
    assert.match(reviewer.view.case.choices[0].caution, /No factor converts m3 to kg/);
    assert.match(rowsOf(reviewer.choose('1'))[0], /^Aqua,,m3,=,,Water,/);
  });

  it('decides one name in all its contexts at once', async () => {
    const reviewer = await reviewing(`${HEADER}Pb,air,kg,,,,,Lead\nPb,soil,g,,,,,Lead\n`);
    assert.deepEqual(rowsOf(reviewer.do('selectAll').choose('1')), [
      'Pb,air,kg,=,1,Lead,chosen in review,',
      'Pb,soil,g,=,0.001,Lead,chosen in review,',
    ]);
  });

  for (const [header, row, stored] of [
    [HEADER, 'Noise,,,=,,,Why,Lead', 'Noise,,,,,,no match,'],
    ['SourceFlowName,MatchCondition,TargetFlowName\n', 'Noise,,', 'Noise,no match,'],
    ['SourceFlowName,TargetFlowName\n', 'Noise,', 'Noise,n.a.'],
  ]) {
    it(`remembers that nothing matches as ${stored}`, async () => {
      const reviewer = (await reviewing(`${header}${row}\n`)).choose('n');
      assert.deepEqual(rowsOf(reviewer), [stored]);
      assert.equal(reviewer.groups[0], 'Undecided rows 0');
      assert.deepEqual(reviewer.fixture.items, []);
    });
  }
});
