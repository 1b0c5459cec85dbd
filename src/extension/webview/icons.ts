import check from '@vscode/codicons/src/icons/check.svg';
import circleSlash from '@vscode/codicons/src/icons/circle-slash.svg';
import copy from '@vscode/codicons/src/icons/copy.svg';
import error from '@vscode/codicons/src/icons/error.svg';
import info from '@vscode/codicons/src/icons/info.svg';
import loading from '@vscode/codicons/src/icons/loading.svg';
import pass from '@vscode/codicons/src/icons/pass.svg';
import question from '@vscode/codicons/src/icons/question.svg';
import warning from '@vscode/codicons/src/icons/warning.svg';
import { html, type TemplateResult } from 'lit';
import { unsafeSVG } from 'lit/directives/unsafe-svg.js';

const ICONS = {
  error,
  warning,
  info,
  duplicate: copy,
  unmatched: question,
  check,
  done: pass,
  loading,
  refused: circleSlash,
};

/** Drawn in the page, which spares it the icon font and leave to load one. */
export function icon(name: keyof typeof ICONS): TemplateResult {
  return html`<span class="icon ${name}" aria-hidden="true">${unsafeSVG(ICONS[name])}</span>`;
}
