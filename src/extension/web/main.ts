/** The entry point in a browser's web worker: vscode.dev and github.dev. */
import type { ExtensionContext } from 'vscode';
import { activateOn } from '../activate';
import type { Host } from '../host';

export function activate(context: ExtensionContext): void {
  activateOn({ defer: deferringByMessage() }, context);
}

/** A browser holds a timer back for 4 ms, and for far longer in a hidden tab. It delivers a message at once. */
function deferringByMessage(): Host['defer'] {
  const waiting: (() => void)[] = [];
  const { port1: receiver, port2: sender } = new MessageChannel();
  receiver.addEventListener('message', () => waiting.shift()?.());
  receiver.start();
  return (callback) => {
    waiting.push(callback);
    sender.postMessage(undefined);
  };
}
