import { Disposable, type DocumentSelector, languages } from 'vscode';
import { bodySpan, termSpan } from '../../model/entry';
import { referencesTo } from '../../service/language/references';
import type { Registry } from '../../service/live/registry';
import { toLocation, toRange } from '../workspace/editor-document';
import { targetOf } from './selector';

const MOST_REFERENCES = 1000;

/** A term is defined by its item's name. */
export function provideNavigation(registry: Registry, selector: DocumentSelector): Disposable {
  return Disposable.from(
    languages.registerDefinitionProvider(selector, {
      async provideDefinition(document, position) {
        const target = await targetOf(registry, document, position);
        if (!target) return undefined;
        const { live, ref, range } = target;
        const name = termSpan(ref, 0);
        return [
          {
            originSelectionRange: range,
            targetUri: live.files.uriOf(name.file.path),
            targetRange: toRange(live.rangeOf(name.file, bodySpan(ref))),
            targetSelectionRange: toRange(live.rangeOf(name.file, name)),
          },
        ];
      },
    }),
    languages.registerReferenceProvider(selector, {
      async provideReferences(document, position, _context, token) {
        const target = await targetOf(registry, document, position);
        if (!target) return undefined;
        const { live, dataset, ref } = target;
        const references = await live.read(referencesTo(dataset, ref, MOST_REFERENCES), token);
        return references.map((reference) => toLocation(live.locationOf(reference.file, reference)));
      },
    }),
  );
}
