import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fails, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const linesOf = (...lines) => `${lines.join('\n')}\n`;
const MAPPING = linesOf(
  'SourceFlowName,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,TargetFlowName,TargetFlowUUID,TargetFlowContext,TargetUnit',
  'Rn222,air,Bq,=,0.001,Radon-222,r1,emission/air,kBq',
  'Xylenes,air,kg,>,0.1,m-Xylene,x1,emission/air,kg',
  'Xylenes,air,kg,>,0.9,p-Xylene,x2,emission/air,kg',
);
const SMALL = linesOf('source,target,factor', 'a,=A,0.1');
const ADDED =
  'synlist_target,synlist_target_id,synlist_target_context,synlist_target_unit,synlist_amount,synlist_condition';
const INVENTORY = linesOf(
  'flow,compartment,unit,amount',
  'Rn222,air,Bq,5000',
  'Xylenes,air,kg,-3',
  '',
  'Rn222,air,kBq,5',
  'Rn222,air,Bq,',
  'Lead,air,kg,1',
  'Lead,air,kg,2',
);

async function apply(mapping, table, ...flags) {
  const folder = folderWith({ 'm.csv': mapping, 't.csv': table });
  return { folder, ...(await synlist(folder, 'apply', 'm.csv', 't.csv', ...flags)) };
}

describe('synlist apply', () => {
  it('adds targets and amounts, splits, keeps every row, and counts the reasons', async () => {
    const { code, out, err } = await apply(MAPPING, INVENTORY);
    assert.equal(code, 0);
    assert.equal(
      out,
      linesOf(
        `flow,compartment,unit,amount,${ADDED}`,
        'Rn222,air,Bq,5000,Radon-222,r1,emission/air,kBq,5,=',
        'Xylenes,air,kg,-3,m-Xylene,x1,emission/air,kg,-0.3,>',
        'Xylenes,air,kg,-3,p-Xylene,x2,emission/air,kg,-2.7,>',
        '',
        'Rn222,air,kBq,5,,,,,,',
        'Rn222,air,Bq,,,,,,,',
        'Lead,air,kg,1,,,,,,',
        'Lead,air,kg,2,,,,,,',
      ),
    );
    assert.match(err, /Mapped 2 of 6 rows \(1 split, 1 to a target that is not equal\)\./);
    assert.match(err, /2 with a name that .*; 1 whose unit is not .*; 1 whose amount is not a number\./);
  });

  it('lists the misses, and fails past a limit', async () => {
    const { folder, code } = await apply(MAPPING, INVENTORY, '--misses', 'x.csv', '--max-unmatched', '50%');
    assert.equal(code, 1);
    assert.equal(
      folder.read('x.csv'),
      linesOf(
        'input,count,id,context,unit,reason',
        'Lead,2,,air,kg,name',
        'Rn222,1,,air,kBq,unit',
        'Rn222,1,,air,Bq,amount',
      ),
    );
    await succeeds(folder, 'apply', 'm.csv', 't.csv', '--misses', 'x.csv', '--max-unmatched', '4');
  });

  it('takes columns by flags, and adds only what the mapping has', async () => {
    const { out } = await apply(SMALL, 'x,y\na,3\n', '--column', 'x', '--amount-column', '2');
    assert.equal(out, "x,y,synlist_target,synlist_amount\na,3,'=A,0.3\n");
  });

  it('gives the factor, and says so, where it finds no amounts', async () => {
    const { out, err } = await apply(SMALL, 'flow,y\na,3\n');
    assert.equal(out, "flow,y,synlist_target,synlist_factor\na,3,'=A,0.1\n");
    assert.match(err, /No column of amounts .* --amount-column/);
  });

  it('keeps a decimal comma, and reads a thousand only when it is told the mark', async () => {
    const table = 'flow;amount\na;2,5\na;3\na;1.234\n';
    const guessed = await apply(SMALL, table);
    assert.match(guessed.out, /;"0,25"\n.*;"0,3"\na;1\.234;;\n$/);
    assert.match(guessed.err, /1 whose amount .* may be a thousands separator\. Pass --decimal/);
    assert.match((await apply(SMALL, table, '--decimal', 'comma')).out, /;"123,4"\n$/);
  });

  it('reads JSON Lines from a pipe, and writes amounts as numbers with every digit', () => {
    const { root } = folderWith({ 'm.csv': SMALL });
    const { stdout: out } = spawnSync(
      process.execPath,
      [join(__dirname, '../../dist/cli.js'), 'apply', 'm.csv', '-', '--rows', 'jsonl'],
      { cwd: root, encoding: 'utf8', input: '{"flow":"a","amount":1.2345678901234567891}\n{"flow":"b"}\n' },
    );
    assert.equal(
      out,
      linesOf(
        '{"flow":"a","amount":1.2345678901234567891,"synlist_target":"=A","synlist_amount":0.12345678901234567891}',
        '{"flow":"b","synlist_target":null,"synlist_amount":null}',
      ),
    );
  });

  it('goes on from the targets of an earlier run, and never splits a row twice', async () => {
    const { folder } = await apply(MAPPING, INVENTORY, '--output', 'o.csv');
    await fails(folder, ['apply', 'm.csv', 'o.csv', '--column', 'flow'], 2, /would be split again/);
    const next = linesOf('source,source unit,target,target unit', 'Radon-222,kBq,Radon,MBq');
    const earlier = folder.read('o.csv');
    const { out } = await apply(next, earlier, '--column', 'synlist_target');
    assert.equal(out.split('\n')[1], 'Rn222,air,Bq,5000,Radon,,,MBq,0.005,=');
  });

  it('refuses columns that it cannot tell, and writing over its input', async () => {
    const folder = folderWith({ 'm.csv': SMALL, 't.csv': 'flow,amount,qty\na,1,2\n', 'u.csv': 'x,y\nb,1\n' });
    await fails(folder, ['apply', 'm.csv', 't.csv'], 2, /t\.csv: .*"qty" could each .* --amount-column/);
    await fails(folder, ['apply', 'm.csv', 'u.csv'], 2, /u\.csv: no header says .* --column/);
    await fails(folder, ['apply', 'm.csv', 'u.csv', '--output', 'm.csv'], 1, /another file/);
  });
});
