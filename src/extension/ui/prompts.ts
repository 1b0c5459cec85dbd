import { type QuickPickItem, window } from 'vscode';
import { CancellationError } from '../../base/work';
import { objectionTo } from '../../model/errors';
import { inert } from './inert-text';

export interface Choice<Value> extends QuickPickItem {
  readonly value: Value;
}

/** Asks the user to choose, unless there is only one choice. Rejects with `CancellationError` if they leave. */
export async function choose<Value>(
  title: string,
  choices: readonly Choice<Value>[],
  hint?: string,
): Promise<Value> {
  if (choices.length === 1) return choices[0]!.value;
  const rows = choices.map((choice) => ({
    ...choice,
    label: inert(choice.label),
    description: choice.description && inert(choice.description),
    detail: choice.detail && inert(choice.detail),
  }));
  return answered(
    await window.showQuickPick(rows, {
      title: inert(title),
      placeHolder: hint && inert(hint),
      matchOnDescription: true,
    }),
  ).value;
}

/** `objection` gives the reason why a text will not do, if there is one. */
export async function askForText(
  title: string,
  objection: (text: string) => string | undefined,
  value = '',
): Promise<string> {
  const validateInput = (text: string): string | undefined => {
    const reason = objection(text);
    return reason && inert(reason);
  };
  return answered(await window.showInputBox({ title: inert(title), value, validateInput }));
}

/** The reason why an operation would be refused, as an objection to a text. */
export function refusalOf(attempt: () => unknown): string | undefined {
  return objectionTo(attempt)?.message;
}

export function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw new CancellationError();
  return answer;
}
