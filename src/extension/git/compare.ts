import { commands, Disposable, EventEmitter, extensions, Uri, ViewColumn, window, workspace } from 'vscode';
import { untilCancelled } from '../../base/work';
import { SynListError } from '../../model/errors';
import { titleOf } from '../../model/list-info';
import type { Registry } from '../../service/live/registry';
import { diffLists, isEmpty } from '../../versions/diff';
import { codeSpan, diffAsMarkdown } from '../../versions/diff-report';
import { pairLists } from '../../versions/pair-lists';
import { registerDatasetCommand } from '../commands/command';
import type { Transaction } from '../commands/transaction';
import { showInformation } from '../ui/notifications';
import { withProgress } from '../ui/progress';
import { gitFor } from './access';

const SCHEME = 'synlist-changes';

/** Compare with Last Commit, and the read-only pages that show its results. */
export function registerComparing(registry: Registry): Disposable {
  const pages = new Map<string, string>();
  const changed = new EventEmitter<Uri>();
  const compare = async (transaction: Transaction): Promise<void> => {
    const { name, uri } = transaction.live;
    const text = await changesSinceLastCommit(transaction);
    const page = Uri.from({ scheme: SCHEME, path: `${uri.path} changes.md` });
    // A page that is still open must not go on showing an earlier result.
    pages.set(page.path, text ?? `${codeSpan(name)} has the items of the last commit.`);
    changed.fire(page);
    if (text === undefined) showInformation(`${name} has the items of the last commit.`);
    else if (extensions.getExtension('vscode.markdown-language-features'))
      await commands.executeCommand('markdown.showPreviewToSide', page);
    else await window.showTextDocument(page, { viewColumn: ViewColumn.Beside });
  };
  return Disposable.from(
    changed,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: ({ path }) => pages.get(path) ?? 'Run **Compare with Last Commit** again.',
    }),
    registerDatasetCommand(registry, {
      id: 'synlist.compareWithLastCommit',
      ask: ({ transaction }) => compare(transaction),
      run: compare,
    }),
  );
}

/** As Markdown, with the edits that are not saved yet. `undefined` if there are none. */
async function changesSinceLastCommit(transaction: Transaction): Promise<string | undefined> {
  const { live, source } = transaction;
  const git = gitFor(live.uri);
  if (typeof git === 'string') throw new SynListError(`The last commit cannot be read: ${git}.`);
  const committed = await withProgress('Reading the last commit', ({ run, token }) =>
    untilCancelled(
      git.lastCommitOf(live.location, (path) => live.files.storedUriOf(path), run),
      token.onCancellationRequested,
    ),
  );
  for (const [version, where] of [
    [source, ''],
    [committed, ' in the last commit'],
  ] as const) {
    const unread = version?.firstBreak();
    if (unread) throw new SynListError(`Part of ${live.name} cannot be read${where}. ${unread.message}`);
  }

  const pairs = pairLists(committed?.datasets ?? [], source.datasets);
  const lines: string[] = [];
  for (const [old, fresh] of pairs) {
    const difference = await transaction.compute('Comparing', diffLists(old, fresh));
    if (isEmpty(difference)) continue;
    if (pairs.length > 1) lines.push(`## ${codeSpan(titleOf((fresh ?? old)!.info))}`, '');
    lines.push(diffAsMarkdown(difference, { fitsComment: false }).join('\n'), '');
  }
  if (source.firstUnread() ?? committed?.firstUnread()) lines.push('Some records could not be read whole.');
  return lines.length > 0
    ? [`# ${codeSpan(live.name)} since the last commit`, '', ...lines].join('\n')
    : undefined;
}
