import assert from 'node:assert/strict';
import { jsonFrom, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { mappingWith } from './support';

const RADON = 'Rn222,,air,Bq,=,0.001,Radon-222,,air,kBq';

describe('a mapping table', () => {
  for (const copy of ['copy.csv', 'copy.xlsx']) {
    it(`names every column and kind of row that ${copy} lacks`, async () => {
      const folder = mappingWith([RADON, 'Xylenes,,air,kg,~,1,Xylene,,air,kg', 'Noise,,air,kg,,,,,,']);
      const { err } = await succeeds(folder, 'convert', 'mapping.csv', copy);
      assert.match(
        err,
        /Left out: the columns .*"SourceUnit", "ConversionFactor", .* and "TargetUnit", since/,
      );
      assert.match(err, /Left out: 1 row whose condition .*\nLeft out: 1 row with no target\./);
    });
  }

  it('has no note on the rows that say there is no match', async () => {
    const decided = [RADON, 'Noise,,air,kg,no match,,,,,', 'Heat,,air,MJ,,,n.a.,,,'];
    const messagesOn = async (rows) =>
      (await jsonFrom(mappingWith(rows), 'check', 'mapping.csv')).problems.map(({ message }) => message);
    assert.deepEqual(await messagesOn(decided), []);
    assert.match(
      (await messagesOn([...decided, 'Dust,,air,kg,,,,,,'])).join(),
      /^This row is not read .* no target/,
    );
  });

  for (const [other, factor, amount] of [
    ['0,5', '1.200', ''],
    ['0,5', '1,200', '2.4'],
    ['0.5', '1,200', ''],
    ['0,5', '1.025,5', '2051'],
    ['0.5', '1,025.5', '2051'],
    ['1', '1,200', ''],
    ['0.5', '1.200', '2.4'],
  ]) {
    it(`${amount ? 'applies' : 'does not apply'} the factor ${factor} beside ${other}`, async () => {
      const folder = folderWith({
        'mapping.csv': `SourceFlowName;ConversionFactor;TargetFlowName\nNOx;${other};Nitrogen\nBrine;${factor};Water\n`,
        'plant.csv': 'flow,amount\nBrine,2\n',
      });
      const { out } = await succeeds(folder, 'apply', 'mapping.csv', 'plant.csv');
      assert.equal(out.trim().split(',').at(-1), amount);
    });
  }

  it('does not apply a factor that is upside down', async () => {
    const folder = mappingWith([RADON.replace('0.001', '1000')], {
      'plant.csv': 'flow,unit,amount\nRn222,Bq,2\n',
    });
    const { out, err } = await succeeds(folder, 'apply', 'mapping.csv', 'plant.csv');
    assert.match(out, /\nRn222,Bq,2,+\n/);
    assert.match(err, /contradicts the units/);
  });

  it('says why it cannot read a factor that may have a thousands separator', async () => {
    const folder = mappingWith([RADON, 'Brine,,sea,m3,=,"1,200",Water,,sea,kg']);
    const { problems } = await jsonFrom(folder, 'check', 'mapping.csv');
    assert.match(problems[0].message, /"1,200" can mean two numbers/);
  });

  it('gets its new factors with a decimal comma, if it has that', async () => {
    const folder = folderWith({
      'from.csv': 'name,cas,unit\nLead,7439-92-1,g\nRadon-222,14859-67-7,Bq\n',
      'to.csv': 'name,cas,unit\nLead,7439-92-1,kg\nRadon-222,14859-67-7,kBq\n',
      'mapping.csv':
        'SourceFlowName;SourceUnit;ConversionFactor;TargetFlowName;TargetUnit\nLead;g;0,001;Lead;kg\n',
    });
    await succeeds(folder, 'map', 'from.csv', 'to.csv', '--output', 'mapping.csv');
    assert.match(folder.read('mapping.csv'), /\nRadon-222;Bq;"0,001";Radon-222;kBq\n$/);
  });
});
