/** The review panel's page. It draws the view that the extension sends, and sends back what the user does. */
import { render } from 'lit';
import type { View } from '../../../service/review/protocol';
import { listen, send } from './extension';
import { actionOf } from './keys';
import { failurePage, page, waitingPage } from './page';
import { focusCases, layOutCases } from './queue';
import './styles.css';

let view: View | undefined;

listen((message) => {
  const before = view;
  view = message.type === 'view' ? message.view : undefined;
  render(message.type === 'view' ? page(message.view) : failurePage(message.text), document.body);
  if (!view) return;
  layOutCases(view.queue);
  if (view.queue.current !== before?.queue.current)
    for (const part of document.querySelectorAll('main, .comparison, .choices')) part.scrollTo(0, 0);
  if (document.hasFocus()) keepKeyboard();
});

document.addEventListener('keydown', (event) => {
  const action = view && actionOf(event, view);
  if (!action) return;
  // VS Code would otherwise run its own command for the key as well.
  event.stopPropagation();
  event.preventDefault();
  action();
});

window.addEventListener('focus', keepKeyboard);

function keepKeyboard(): void {
  if (document.activeElement === document.body) focusCases();
}

render(waitingPage(), document.body);
send({ type: 'ready' });
