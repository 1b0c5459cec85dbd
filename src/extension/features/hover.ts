import { type Disposable, type DocumentSelector, Hover, languages, MarkdownString } from 'vscode';
import { termCard } from '../../service/language/item-card';
import type { Registry } from '../../service/live/registry';
import { targetOf } from './selector';

export function provideHovers(registry: Registry, selector: DocumentSelector): Disposable {
  return languages.registerHoverProvider(selector, {
    async provideHover(document, position) {
      const target = await targetOf(registry, document, position);
      return target && new Hover(new MarkdownString(termCard(target.dataset, target)), target.range);
    },
  });
}
