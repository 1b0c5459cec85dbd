import { commands, type QuickPickItem, window } from 'vscode';
import { CancellationError } from '../../base/work';
import { scheduler } from '../host';
import { inert } from './inert-text';

export interface AnswerItem<Answer> extends QuickPickItem {
  /** Absent in a row that only informs. */
  readonly answer?: Answer;
}

export interface TypingOptions {
  readonly title: string;
  readonly placeholder: string;
  /** The text to start from. */
  readonly query?: string;
  /** Enter does nothing until something is typed or shown. */
  readonly waitsForFirstRows?: boolean;
}

/** A picker whose rows are made anew for each keystroke. Rejects with `CancellationError` if the user leaves. */
export function pickWhileTyping<Answer>(
  options: TypingOptions,
  rowsFor: (query: string, isStale: () => boolean) => Promise<AnswerItem<Answer>[]>,
): Promise<Answer> {
  const picker = window.createQuickPick<AnswerItem<Answer>>();
  picker.title = inert(options.title);
  picker.placeholder = inert(options.placeholder);
  picker.value = options.query ?? '';

  let isClosed = false;
  let latest: Promise<AnswerItem<Answer>[] | undefined>;
  const search = async (query: string): Promise<AnswerItem<Answer>[] | undefined> => {
    picker.busy = true;
    const isStale = (): boolean => isClosed || picker.value !== query;
    const rows = await rowsFor(query, isStale);
    if (isStale()) return undefined;
    picker.items = rows;
    picker.busy = false;
    return rows;
  };
  const refresh = (query: string): void => {
    latest = search(query).catch((error: unknown) => {
      if (error instanceof CancellationError) return undefined;
      throw error;
    });
  };

  return new Promise<Answer>((resolve, reject) => {
    picker.onDidChangeValue(refresh);
    const accept = async (): Promise<void> => {
      // With nothing typed and nothing shown yet, the user has not chosen anything.
      if (picker.value === '' && picker.items.length === 0 && options.waitsForFirstRows) return;
      // Enter may come before the rows for the last keystroke are shown, and rows are identified by position only.
      const rows = await latest;
      await untilShown();
      const row = picker.activeItems.find((active) => rows?.includes(active)) ?? rows?.[0];
      if (row?.answer !== undefined) resolve(row.answer);
    };
    let accepting: Promise<void> | undefined;
    picker.onDidAccept(() => (accepting = accept()));
    picker.onDidHide(async () => {
      // A user who presses Enter and moves on at once has still made their choice.
      await accepting;
      reject(new CancellationError());
    });
    refresh(picker.value);
    picker.show();
  }).finally(() => {
    isClosed = true;
    picker.dispose();
  });
}

/** Updates go out after a timer, and a reply from the window shows that it has seen all that was sent before. */
async function untilShown(): Promise<void> {
  await scheduler.sleep();
  await commands.executeCommand('noop');
}
