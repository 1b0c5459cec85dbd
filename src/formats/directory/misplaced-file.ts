import { baseName, foldPath, parentPath } from '../../base/paths';
import { quote } from '../../base/wording';
import { nameOf } from '../../core/item';
import { firstRecordOf } from '../../model/entry';
import type { Entry } from '../../model/record';
import type { ItemRule } from '../../rules/rule';
import { folderFor } from './file-names';

export const misplacedFile: ItemRule = {
  scope: 'item',
  name: 'misplaced-file',
  severity: 'warning',
  check(entry, report) {
    const [actual, expected] = [baseName(parentPath(firstRecordOf(entry).file.path)), folderOf(entry)];
    if (entry.terms[0] === '' || actual === expected || foldPath(actual) === foldPath(expected)) return;
    report(
      0,
      `The file of ${quote(nameOf(entry))} belongs in the folder ${quote(expected)}, not ${quote(actual)}.`,
    );
  },
  fixes: ({ ref: entry }) => [
    {
      title: `Move the file to the folder ${quote(folderOf(entry))}`,
      safety: 'unsafe',
      changes: () => [{ type: 'relocate', ref: entry }],
    },
  ],
};

function folderOf(entry: Entry): string {
  return folderFor(nameOf(entry));
}
