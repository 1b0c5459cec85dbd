import assert from 'node:assert/strict';
import { synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';

export const uuid = (number) => `00000000-0000-4000-8000-${String(number).padStart(12, '0')}`;

const HEADER =
  'SourceFlowName,SourceFlowUUID,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,TargetFlowName,TargetFlowUUID,TargetFlowContext,TargetUnit';

/** Asserts a failure that changes no file. A note on how the table was read may come before the complaint. */
export async function refuses(folder, args, code, pattern) {
  const before = folder.tree();
  const result = await synlist(folder, ...args);
  assert.match(result.err, pattern);
  assert.deepEqual([result.code, folder.tree()], [code, before]);
}

/** A folder with these rows in `mapping.csv`. */
export function mappingWith(rows, files = {}) {
  return folderWith({ 'mapping.csv': [HEADER, ...rows, ''].join('\n'), ...files });
}
