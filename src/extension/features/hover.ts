import { type Disposable, Hover, languages, MarkdownString } from 'vscode';
import { itemCard } from '../../language/item-card';
import type { Registry } from '../workspace/registry';
import { DATASET_LANGUAGES, targetOf } from './selector';

export function provideHovers(registry: Registry): Disposable {
  return languages.registerHoverProvider(DATASET_LANGUAGES, {
    async provideHover(document, position) {
      const target = await targetOf(registry, document, position);
      return target && new Hover(new MarkdownString(itemCard(target.dataset, target.ref)), target.range);
    },
  });
}
