import { type Disposable, type DocumentSelector, languages } from 'vscode';
import { SynListError, TakenTermError } from '../../model/errors';
import type { Service } from '../../service';
import { targetOf } from '../../service/language/request';
import { offerMerge } from '../commands/rename';
import { Subject } from '../commands/subject';
import { Transaction } from '../commands/transaction';
import { inert } from '../ui/inert-text';
import { refusalText } from '../ui/notifications';
import { toRange } from '../workspace/editor-document';
import { toWorkspaceEdit } from '../writing/apply-steps';

export function provideRename(service: Service, selector: DocumentSelector): Disposable {
  return languages.registerRenameProvider(selector, {
    async prepareRename({ uri }, position) {
      const found = await service.prepareRename(uri.toString(), position);
      return found && { ...found, range: toRange(found.range) };
    },

    async provideRenameEdits({ uri }, position, spelling, token) {
      try {
        const plan = await service.rename(uri.toString(), position, spelling, token);
        if (!plan) return undefined;
        const transaction = await Transaction.resume(service.registry, plan.revision);
        const edit = await toWorkspaceEdit(transaction.live, transaction.source, plan.steps);
        await transaction.refuseIfStale();
        transaction.warnOfLosses(plan.steps);
        if (plan.remark) transaction.inform(plan.remark);
        return edit;
      } catch (error) {
        const taken =
          error instanceof TakenTermError && (await targetOf(service.registry, uri.toString(), position));
        if (taken)
          offerMerge(new Subject(new Transaction(taken.live, taken.source), taken.dataset), taken, spelling);
        // VS Code shows the message in a notification, which can have no button.
        throw error instanceof SynListError ? new Error(inert(refusalText(error))) : error;
      }
    },
  });
}
