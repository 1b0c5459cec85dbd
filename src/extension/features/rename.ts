import { type Disposable, type DocumentSelector, languages } from 'vscode';
import { planChanges } from '../../engine/edit/plan';
import { SynListError, TakenTermError } from '../../model/errors';
import { describeDroppedTerm, rename } from '../../service/language/rename';
import type { Registry } from '../../service/live/registry';
import { offerMerge } from '../commands/rename';
import { Subject } from '../commands/subject';
import { Transaction } from '../commands/transaction';
import { inert } from '../ui/inert-text';
import { refusalText } from '../ui/notifications';
import { toWorkspaceEdit } from '../writing/apply-steps';
import { sourceOf, targetOf } from './selector';

export function provideRename(registry: Registry, selector: DocumentSelector): Disposable {
  return languages.registerRenameProvider(selector, {
    async prepareRename(document, position) {
      const target = await targetOf(registry, document, position);
      if (target) return { range: target.range, placeholder: target.term };
      if (await sourceOf(registry, document)) throw new Error('Only a term of an item can be renamed.');
      return undefined;
    },

    async provideRenameEdits(document, position, spelling, token) {
      const target = await targetOf(registry, document, position);
      if (!target) return undefined;
      const { live, source, dataset } = target;
      const transaction = new Transaction(live, source);
      try {
        const changes = await live.read(rename(dataset, target, spelling), token);
        const steps = await live.read(planChanges(dataset, changes), token);
        const edit = await toWorkspaceEdit(live, source, steps);
        await transaction.refuseIfStale();
        transaction.warnOfLosses(steps);
        const dropped = describeDroppedTerm(target, spelling);
        if (dropped) transaction.inform(dropped);
        return edit;
      } catch (error) {
        if (error instanceof TakenTermError) offerMerge(new Subject(transaction, dataset), target, spelling);
        // VS Code shows the message in a notification, which can have no button.
        throw error instanceof SynListError ? new Error(inert(refusalText(error))) : error;
      }
    },
  });
}
