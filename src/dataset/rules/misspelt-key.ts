import { withAttribute, withTerms } from '../../core/item';
import type { JsonValue } from '../../core/json-value';
import { SYNONYMS } from '../../core/list-json';
import { update } from '../../core/operations';
import { quote } from '../../core/wording';
import type { Entry } from '../../formats/block';
import { resemblesSynonymsKey } from '../../formats/json/near-keys';
import type { Span } from '../../formats/text-edit';
import type { Remark, Rule } from './rule';

/** In an entry. The readers report the keys around the list. */
export const misspeltKey: Rule = {
  name: 'misspelt-key',
  severity: 'warning',
  appliesTo: ({ source }) => source.holdsJson,
  checkEntry(entry) {
    let remarks: Remark[] | undefined;
    for (const key of entry.attributes.keys()) {
      if (!resemblesSynonymsKey(key) || !termsIn(entry.attributes.get(key)!)) continue;
      const message = `${quote(key)} is read as an attribute, so its terms are not checked or found. The key for them is ${quote(SYNONYMS)}.`;
      (remarks ??= []).push({ ...keySpan(entry, key), term: key, message });
    }
    return remarks;
  },
  fixes: ({ entry, term: key }, dataset) => [
    {
      title: `Change the key to ${quote(SYNONYMS)}`,
      changes() {
        // The terms are the item's already, so they arrive with whatever conflicts they have.
        const asTheyAre = { ...dataset.policy, casAsName: false, multipleCas: true };
        const item = withAttribute(dataset.itemOf(entry), key, undefined);
        return [update(entry, withTerms(item, termsIn(entry.attributes.get(key)!)!, asTheyAre))];
      },
    },
  ],
};

function termsIn(value: JsonValue): string[] | undefined {
  const values: readonly JsonValue[] = Array.isArray(value) ? value : [value];
  return values.every((term) => typeof term === 'string') ? [...values] : undefined;
}

function keySpan({ text, bodyStart }: Entry, key: string): Span {
  const literal = JSON.stringify(key);
  const start = text.indexOf(literal, bodyStart);
  return start < 0 ? { start: bodyStart, end: bodyStart + 1 } : { start, end: start + literal.length };
}
