import { CancellationTokenSource, type QuickPickItem, QuickPickItemKind, ThemeIcon, window } from 'vscode';
import { CancellationError } from '../../base/work';
import type { Page, Row, User } from '../../service/read-as/dialog';
import { scheduler } from '../host';
import { inert } from '../ui/inert-text';

const ICONS = { chosen: 'check', warning: 'warning' };

/** Shows the pages of the reading dialog. They stay open while the user clicks into the file to look something up. */
export const quickInputs: User = {
  async choose<Value>({ title, hint, rows }: Page<Value>) {
    let isClosed = false;
    let failure: Error | undefined;
    const closing = new CancellationTokenSource();
    const items = rows((work) => scheduler.inSlices(work, () => isClosed)).then(
      (all) => all.flatMap(itemsOf),
      (error: unknown) => {
        if (!(error instanceof CancellationError)) failure = error as Error;
        closing.cancel();
        return [];
      },
    );
    const options = { title: inert(title), placeHolder: inert(hint), ignoreFocusOut: true };
    const picked = await window.showQuickPick(items, options, closing.token);
    isClosed = true;
    closing.dispose();
    if (failure) throw failure;
    return picked?.value;
  },
  type: async (title, validateInput) =>
    window.showInputBox({ title: inert(title), validateInput, ignoreFocusOut: true }),
};

function itemsOf<Value>(row: Row<Value>): (QuickPickItem & { value?: Value })[] {
  const { heading, mark, label, description, detail, value } = row;
  const item = {
    iconPath: new ThemeIcon(mark ? ICONS[mark] : 'blank'),
    label: inert(label),
    description: description && inert(description),
    detail: detail && inert(detail),
    value,
  };
  return heading === undefined ? [item] : [{ label: heading, kind: QuickPickItemKind.Separator }, item];
}
