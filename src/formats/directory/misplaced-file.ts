import { baseName, foldPath, parentPath } from '../../base/paths';
import { quote } from '../../base/wording';
import { firstRecordOf } from '../../model/entry';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import type { ItemRule } from '../../model/rule';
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
