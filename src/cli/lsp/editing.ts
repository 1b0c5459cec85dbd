/** Renaming and code actions. Each edits one file: the protocol cannot save one before it touches the next. */
import {
  type CancellationToken,
  type CodeAction,
  CodeActionTriggerKind,
  type Command,
  MessageType,
  type ServerCapabilities,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { applyEdits, compareSpans, editsBetween, type TextEdit } from '../../base/text-edit';
import { SynListError } from '../../model/errors';
import type { Service } from '../../service';
import { CODE_ACTION_KINDS, type CodeActionId, mends } from '../../service/language/code-actions';
import { describeLeftOut, type Plan, questionToForce, staysWithin } from '../../service/language/plan';
import type { Client } from './client';

/** Carries out an action. Unlike an edit, it can ask first, and tell the user afterwards what was left out. */
const APPLY_ACTION = 'synlist.lsp.applyAction';

export function provideEditing(client: Client, service: Service): ServerCapabilities {
  const { connection, capabilities, progress } = client;
  const resolvable = capabilities.textDocument?.codeAction?.resolveSupport?.properties ?? [];
  const resolves = resolvable.includes('edit') && resolvable.includes('command');

  connection.onPrepareRename(({ textDocument: { uri }, position }, token) =>
    client.answer(uri, token, () => service.prepareRename(uri, position)),
  );
  connection.onRenameRequest(({ textDocument: { uri }, position, newName }, token) =>
    client.answer(uri, token, async () => {
      const plan = await progress.during('Renaming', token, (token) =>
        service.rename(uri, position, newName, token),
      );
      if (!plan) return undefined;
      const edit = editFor(client, plan);
      tellOfCost(client, plan);
      return edit;
    }),
  );

  connection.onCodeAction(({ textDocument: { uri }, range, context }, token) =>
    client.answer(uri, token, async () => {
      const isAutomatic = context.triggerKind === CodeActionTriggerKind.Automatic;
      const actions: CodeAction[] = [];
      for (const offer of await service.codeActions(uri, range, {
        only: context.only,
        isAutomatic,
        withinFile: true,
      })) {
        const { id, isPreferred, edits } = offer;
        const diagnostics = context.diagnostics.filter((diagnostic) => mends(offer, diagnostic));
        const action = { title: id.title, kind: id.kind, isPreferred, diagnostics };
        if (edits) actions.push({ ...action, edit: toWorkspaceEdit(client, uri, edits) });
        else if (resolves) actions.push({ ...action, data: id });
        else if (capabilities.workspace?.applyEdit) actions.push({ ...action, command: commandFor(id) });
        else actions.push({ ...action, ...(await effectOf(client, service, id, token)) });
      }
      return actions;
    }),
  );
  connection.onCodeActionResolve((action, token) => {
    const id = action.data as CodeActionId | undefined;
    if (!id) return action;
    return client.answer(id.revision.uri, token, async () => ({
      ...action,
      ...(await effectOf(client, service, id, token)),
    }));
  });
  connection.onExecuteCommand(({ arguments: [id] = [] }, token) =>
    client.answer(undefined, token, () =>
      apply(client, service, id as CodeActionId, token).catch((error: unknown) => {
        // Few clients show why a command has failed.
        if (!(error instanceof SynListError)) throw error;
        client.tell(error.message);
      }),
    ),
  );

  return {
    renameProvider: capabilities.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: { codeActionKinds: [...CODE_ACTION_KINDS], resolveProvider: true },
    executeCommandProvider: { commands: [APPLY_ACTION] },
  };
}

function commandFor(id: CodeActionId): Command {
  return { title: id.title, command: APPLY_ACTION, arguments: [id] };
}

/** A client may resolve an action only to preview it, so all that speaks to the user is left to the command. */
async function effectOf(
  client: Client,
  service: Service,
  id: CodeActionId,
  token: CancellationToken,
): Promise<Pick<CodeAction, 'edit' | 'command'>> {
  try {
    const plan = await client.progress.during(id.title, token, (token) =>
      service.resolveCodeAction(id, {}, token),
    );
    const isSilent = plan.steps.length > 0 && describeLeftOut(plan.steps) === undefined;
    return isSilent ? { edit: editFor(client, plan) } : { command: commandFor(id) };
  } catch (error) {
    if (error instanceof SynListError) return { command: commandFor(id) };
    throw error;
  }
}

async function apply(
  client: Client,
  service: Service,
  id: CodeActionId,
  token: CancellationToken,
): Promise<void> {
  const { window, workspace } = client.connection;
  const resolve = (options: { force?: boolean }): Promise<Plan> =>
    client.progress.during(id.title, token, (token) => service.resolveCodeAction(id, options, token));
  const plan = await resolve({}).catch(async (error: unknown) => {
    const question = questionToForce(error);
    if (!question) throw error;
    const message = [question.message, ...question.detail].join(' ');
    const chosen = await window.showWarningMessage(message, { title: question.answer }, { title: 'Cancel' });
    return chosen?.title === question.answer ? resolve({ force: true }) : undefined;
  });
  if (!plan) return;
  if (plan.steps.length === 0) throw new SynListError('There is nothing to fix safely.');
  const { applied } = await workspace.applyEdit({ label: id.title, edit: editFor(client, plan) });
  if (applied) tellOfCost(client, plan);
}

function tellOfCost(client: Client, { steps, remark }: Plan): void {
  const leftOut = describeLeftOut(steps);
  if (leftOut) client.tell(leftOut);
  if (remark) client.tell(remark, MessageType.Info);
}

function editFor(client: Client, { revision: { uri }, path, steps }: Plan): WorkspaceEdit {
  if (!staysWithin(path, steps))
    throw new SynListError(
      'This would move the file or change another one, and the language server edits only the open file. Use the VS Code extension for it.',
    );
  const rounds = steps.flatMap((step) => (step.type === 'edit' && step.edits.length > 0 ? [step.edits] : []));
  if (rounds.length <= 1) return toWorkspaceEdit(client, uri, rounds.flat());
  const text = client.workspace.documentAt(uri)?.getText() ?? '';
  return toWorkspaceEdit(client, uri, editsBetween(text, rounds.reduce(applyEdits, text)));
}

function toWorkspaceEdit(client: Client, uri: string, all: readonly TextEdit[]): WorkspaceEdit {
  const document = client.workspace.documentAt(uri);
  if (!document) throw new SynListError('The file has been closed, so nothing was done.');
  const edits = all.toSorted(compareSpans).map(({ start, end, text }) => ({
    range: { start: document.positionAt(start), end: document.positionAt(end) },
    newText: text,
  }));
  const { clientUri, clientVersion: version } = document;
  return client.capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri: clientUri, version }, edits }] }
    : { changes: { [clientUri]: edits } };
}
