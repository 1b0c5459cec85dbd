import { commands, Uri } from 'vscode';
import { baseName } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import { count } from '../../base/wording';
import { reopener } from '../../engine/project/open';
import { SynListError } from '../../model/errors';
import { type FileContent, FileError } from '../../model/files';
import type { Registry } from '../../service/live/registry';
import { MERGE_CONFLICTS } from '../../service/review/sources/merge-conflicts';
import { caseIdOf } from '../../service/review/sources/problems';
import { filesInConflict } from '../../versions/conflicted-text';
import { errorsSinceBase, resolveByItems } from '../../versions/resolve';
import { Transaction } from '../commands/transaction';
import { SHOW_CASE } from '../review/ids';
import { activeFile } from '../ui/active-file';
import { showInformation, showStatus, showWarning } from '../ui/notifications';
import { gitFor } from './access';

export const RESOLVE_BY_ITEMS = 'synlist.resolveByItems';

/** Merges what can be merged of a file that Git has left in conflict, and takes the rest to the review. */
export async function resolveByItemsCommand(registry: Registry, argument: unknown): Promise<void> {
  const uri = argument instanceof Uri ? argument : activeFile();
  const live = uri && (await registry.find(uri));
  if (!live) throw new SynListError('Open the synonym file that is in conflict first.');
  const transaction = await Transaction.begin(live, uri);
  const { source } = transaction;
  const path = live.files.pathOf(uri);
  const [file, name] = [source.file(path), baseName(path)];
  if (!file || !filesInConflict(source).has(file)) {
    showInformation(`${name} has no conflict markers.`);
    return;
  }

  const content = { ...source.storageOf(path)!, text: file.text };
  const { base, whyNot } = await storedBaseOf(uri, content.encoding);
  const open = reopener(source, path);
  const result = await transaction.compute(`Merging ${name}`, resolveByItems({ path, open }, content, base));
  if (result?.type === 'merged') {
    const left = result.conflicts.length;
    const checked =
      left === 0
        ? await transaction.compute(`Checking ${name}`, errorsSinceBase(open, result.content, base))
        : undefined;
    await transaction.write([{ type: 'edit', path, edits: editsBetween(content.text, result.content.text) }]);
    if (checked?.errors[0]) {
      showStatus(
        [`Merged ${name} by items. Mend its errors before you stage it.`, ...result.notes].join(' '),
      );
      const [error] = checked.errors;
      await commands.executeCommand(SHOW_CASE, live, {
        group: error.rule,
        id: caseIdOf(checked.source, error),
      });
      return;
    }
    if (left === 0) {
      showInformation([`Merged ${name} by items. Save it and stage it.`, ...result.notes].join(' '));
      return;
    }
    // A notification would cover the foot of the review.
    showStatus(
      [`Merged ${name} by items, except for ${count(left, 'conflict')}.`, ...result.notes].join(' '),
    );
  } else if (result) showWarning(`${name} cannot be merged by items: ${result.reason}`);
  else {
    showWarning(
      `Nothing was merged, because the version that both sides began with is not available. The markers in ${name} are not in the diff3 style, and ${whyNot!}.`,
    );
  }
  await commands.executeCommand(SHOW_CASE, live, { group: MERGE_CONFLICTS.id });
}

async function storedBaseOf(
  uri: Uri,
  encoding: FileContent['encoding'],
): Promise<{ base?: string; whyNot?: string }> {
  const git = gitFor(uri);
  if (typeof git === 'string') return { whyNot: git };
  try {
    return { base: await git.mergeBaseOf(uri, encoding), whyNot: 'Git is not merging the file' };
  } catch (error) {
    if (error instanceof FileError) return { whyNot: error.reason.replace(/\.$/, '') };
    throw error;
  }
}
