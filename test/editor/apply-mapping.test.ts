import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { answering, treeOf, writeFiles } from './support';

const MAPPING =
  'SourceFlowName,SourceUnit,ConversionFactor,TargetFlowName,TargetUnit\nRn222,Bq,0.001,Radon-222,kBq\nAB,kg,0.1,A,kg\nAB,kg,0.9,B,kg\n';

/** Each test names its mapping differently: that of the test before is offered too, until it is seen to be gone. */
async function mappedCopy(table, mappingFile, answers) {
  const uriOf = writeFiles({ [mappingFile]: MAPPING, 't.csv': table });
  await answering(answers, () => vscode.commands.executeCommand('synlist.applyMapping', uriOf('t.csv')));
  const { 't-mapped.csv': copy, ...others } = treeOf(uriOf());
  assert.deepEqual(others, { [mappingFile]: MAPPING, 't.csv': table });
  return copy;
}

describe('Apply Mapping', () => {
  it('writes a copy with targets and amounts, and asks only for the mapping', async () => {
    assert.equal(
      await mappedCopy('flow,unit,amount\nRn222,Bq,5000\nAB,kg,3\nLead,kg,1\n', 'ours.csv', ['ours.csv']),
      'flow,unit,amount,synlist_target,synlist_target_unit,synlist_amount\n' +
        'Rn222,Bq,5000,Radon-222,kBq,5\nAB,kg,3,A,kg,0.3\nAB,kg,3,B,kg,2.7\nLead,kg,1,,,\n',
    );
  });

  it('asks for the columns and the decimal mark that the table does not show', async () => {
    assert.equal(
      await mappedCopy('what;in;load\nRn222;Bq;1.500\n', 'theirs.csv', [
        'what',
        'theirs.csv',
        'in',
        'load',
        'A comma',
      ]),
      'what;in;load;synlist_target;synlist_target_unit;synlist_amount\nRn222;Bq;1.500;Radon-222;kBq;"1,5"\n',
    );
  });
});
