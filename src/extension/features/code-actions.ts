import {
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  commands,
  Disposable,
  type DocumentSelector,
  languages,
  Uri,
  WorkspaceEdit,
} from 'vscode';
import { cursorAt } from '../../engine/dataset/cursor';
import { SynListError } from '../../model/errors';
import type { Service } from '../../service';
import {
  CODE_ACTION_KINDS,
  type CodeActionId,
  type Dialog,
  FIX_ALL,
  mends,
} from '../../service/language/code-actions';
import type { Registry } from '../../service/live/registry';
import { askAbout, showingRefusals } from '../commands/command';
import { fixAllCommand } from '../commands/fix-all';
import { mergeCommand } from '../commands/merge';
import { moveCommand } from '../commands/move';
import { addOneWayCommand } from '../commands/one-way';
import { Subject } from '../commands/subject';
import { askingToForce, Transaction } from '../commands/transaction';
import { declareEncoding } from '../declaring/encoding';
import { RESOLVE_BY_ITEMS } from '../git/resolve-by-items';
import { SHOW_CASE } from '../review/ids';
import { withProgress } from '../ui/progress';
import { addEdits } from '../writing/workspace-edits';

/** Actions run as a command, not as an edit: only then can they check for staleness, ask, and save in order. */
const APPLY_ACTION = 'synlist.applyAction';

export function provideCodeActions(service: Service, selector: DocumentSelector): Disposable {
  const toKind = (kind: string): CodeActionKind => CodeActionKind.Empty.append(kind);
  return languages.registerCodeActionsProvider(
    selector,
    {
      async provideCodeActions(document, range, { only, triggerKind, diagnostics }) {
        const offered = await service.codeActions(document.uri.toString(), range, {
          only: only && [only.value],
          isAutomatic: triggerKind === CodeActionTriggerKind.Automatic,
        });
        const actions: CodeAction[] = [];
        for (const offer of offered) {
          const { id, isPreferred, dialog, edits } = offer;
          const { title, kind } = id;
          const action = Object.assign(new CodeAction(title, toKind(kind)), {
            isPreferred,
            diagnostics: diagnostics.filter((diagnostic) => mends(offer, diagnostic)),
          });
          try {
            // A command that saved would wait for the save that has asked for it.
            if (edits) action.edit = await addEdits(new WorkspaceEdit(), document, edits);
            else if (kind === FIX_ALL)
              action.command = { title, command: fixAllCommand.id, arguments: [document.uri] };
            else action.command = { title, command: APPLY_ACTION, arguments: [id, dialog] };
            actions.push(action);
          } catch (error) {
            // The user has typed on, which is no occasion for a complaint.
            if (!(error instanceof SynListError)) throw error;
          }
        }
        return actions;
      },
    },
    { providedCodeActionKinds: CODE_ACTION_KINDS.map(toKind) },
  );
}

export function registerActionCommand(service: Service): Disposable {
  return commands.registerCommand(APPLY_ACTION, (id: CodeActionId, dialog?: Dialog) =>
    showingRefusals(() => (dialog ? ask(service.registry, id, dialog) : apply(service, id))),
  );
}

async function apply(service: Service, id: CodeActionId): Promise<void> {
  const transaction = await Transaction.resume(service.registry, id.revision);
  const { steps } = await askingToForce((options) =>
    withProgress(id.title, ({ token }) => service.resolveCodeAction(id, options, token)),
  );
  if (await transaction.write(steps)) await transaction.showResult(id.title);
}

async function ask(registry: Registry, { revision, span }: CodeActionId, dialog: Dialog): Promise<unknown> {
  const uri = Uri.parse(revision.uri);
  const live = registry.owning(uri);
  if (dialog.name === 'resolveByItems') return commands.executeCommand(RESOLVE_BY_ITEMS, uri);
  if (live && dialog.name === 'review')
    return commands.executeCommand(SHOW_CASE, live, { id: dialog.caseId });
  if (live && dialog.name === 'encoding')
    return declareEncoding(live.files.storedUriOf(live.files.pathOf(uri)));
  const transaction = await Transaction.resume(registry, revision);
  const { dataset, entry, term } = cursorAt(
    transaction.source,
    transaction.live.files.pathOf(uri),
    span.start,
  )!;
  const subject = new Subject(transaction, dataset, entry, term?.text);
  if (dialog.name === 'oneWay') return askAbout(subject, addOneWayCommand);
  return askAbout(subject, dialog.name === 'merge' ? mergeCommand : moveCommand);
}
