/** Every notification goes through here, since any of them may quote a term or a file name. */
import { window, workspace } from 'vscode';
import { FileError } from '../../model/files';
import { inert } from './inert-text';

const STATUS_MILLISECONDS = 5000;
const LONGEST_ON_ONE_LINE = 50;

export function showWarning(message: string): void {
  void window.showWarningMessage(inert(message), ...buttonsFor(message));
}

export function showInformation(message: string): void {
  void window.showInformationMessage(inert(message), ...buttonsFor(message));
}

/** A notification shows one line, unless it has a button. */
function buttonsFor(message: string): string[] {
  return message.length > LONGEST_ON_ONE_LINE ? ['OK'] : [];
}

/** For a result that the user can see for themselves, and so needs no notification. */
export function showStatus(message: string): void {
  window.setStatusBarMessage(`$(check) ${inert(message)}`, STATUS_MILLISECONDS);
}

export function showRefusal(error: Error): void {
  showWarning(refusalText(error));
}

export function refusalText(error: Error): string {
  return error instanceof FileError
    ? `${workspace.asRelativePath(error.path)}: ${error.reason}`
    : error.message;
}

/** Resolves to whether the user pressed the button, which may be never. */
export async function offer(message: string, button: string): Promise<boolean> {
  return (await window.showWarningMessage(inert(message), button)) === button;
}

/** A modal question. `detail` may be several lines. */
export async function confirm(
  question: string,
  detail: string | readonly string[],
  answer: string,
): Promise<boolean> {
  const options = { modal: true, detail: [detail].flat().map(inert).join('\n') };
  return (await window.showWarningMessage(inert(question), options, answer)) === answer;
}
