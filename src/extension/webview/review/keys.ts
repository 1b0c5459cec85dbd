import type { View } from '../../../service/review/protocol';
import { send } from './extension';
import { edit } from '../fields';
import { focusCases, rowsInSight } from './queue';

const FAR = Number.MAX_SAFE_INTEGER;

/** What a key does, if anything. A held key repeats only where it moves. */
export function actionOf(event: KeyboardEvent, view: View): (() => void) | undefined {
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const { shiftKey: extend, ctrlKey, metaKey, altKey, repeat, isComposing } = event;
  const target = event.target as Element;
  if (altKey || isComposing) return undefined;
  if ((ctrlKey || metaKey) && key === 's') return extend ? undefined : () => send({ type: 'save' });
  if (target.localName === 'vscode-textfield') {
    // VS Code would select all a moment later, when the next keys have been typed already.
    if ((ctrlKey || metaKey) && key === 'a') return () => edit(target.id);
    return ['Enter', 'Escape', 'ArrowDown'].includes(key) ? focusCases : undefined;
  }
  if (ctrlKey || metaKey) return extend ? undefined : shortcutOf(key);

  const by = distanceOf(key);
  if (by !== undefined) {
    return () => {
      send({ type: 'move', by, extend });
      focusCases();
    };
  }
  // A button that has the keyboard takes these two itself.
  if (repeat || ((key === 'Enter' || key === ' ') && target.closest('button, vscode-button')))
    return undefined;
  if (view.case?.modes?.options.some((one) => one.key === key)) return () => send({ type: 'setMode', key });
  const choice = view.case?.choices.find((one) => one.key === key);
  if (!choice) return commandOf(key, view);
  return () => {
    if (choice.refusal === undefined) send({ type: 'choose', key, stamp: view.stamp });
    focusCases();
  };
}

function distanceOf(key: string): number | undefined {
  const page = rowsInSight();
  const distances: Partial<Record<string, number>> = {
    ArrowDown: 1,
    j: 1,
    ArrowUp: -1,
    k: -1,
    PageDown: page,
    PageUp: -page,
    End: FAR,
    Home: -FAR,
  };
  return distances[key];
}

function shortcutOf(key: string): (() => void) | undefined {
  if (key === 'z') return () => send({ type: 'undo' });
  if (key === 'a') return () => send({ type: 'selectAll' });
  return key === 'f' ? () => edit('filter') : undefined;
}

function commandOf(key: string, { queue }: View): (() => void) | undefined {
  const commands: Partial<Record<string, () => void>> = {
    ArrowLeft: () => send({ type: 'moveGroup', by: -1 }),
    ArrowRight: () => send({ type: 'moveGroup', by: 1 }),
    ' ': () => send({ type: 'toggle' }),
    a: () => send({ type: 'selectAll' }),
    s: () => send({ type: 'skip' }),
    u: () => send({ type: 'undo' }),
    w: () => send({ type: 'finish' }),
    e: () => edit('field'),
    '/': () => edit('filter'),
    Enter: () => send({ type: 'reveal', column: 0 }),
    Escape: () => send(queue.selected > 0 ? { type: 'selectNone' } : { type: 'filter', text: '' }),
  };
  return commands[key];
}
