import type { JsonValue } from '../../../base/json-value';
import type { Span } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import { firstRecordOf } from '../../../model/entry';
import { SYNONYMS, withAttribute, withTerms } from '../../../model/item';
import { update } from '../../../model/operations';
import type { FileRecord } from '../../../model/record';
import type { ItemRule } from '../../../model/rule';
import { resemblesSynonymsKey } from '../read/dialects';
import { asJson, fromJson } from '../read/translated';

/** In a record. The readers report the keys around the list. */
export const misspeltSynonymsKey: ItemRule = {
  scope: 'item',
  name: 'misspelt-key',
  severity: 'warning',
  check(entry, report) {
    if (entry.attributes.size === 0) return;
    for (const [key, value] of entry.attributes) {
      if (!resemblesSynonymsKey(key) || !termsIn(value)) continue;
      const record = firstRecordOf(entry);
      report(
        { ...fromJson(record, keySpan(asJson(record), key)), record, term: key },
        `${quote(key)} is read as an attribute, so its terms are not checked or found. The key for them is ${quote(SYNONYMS)}.`,
      );
    }
  },
  fixes: ({ ref: entry, term: key }, list) => [
    {
      title: `Change the key to ${quote(SYNONYMS)}`,
      changes() {
        // The terms are the item's already, so they arrive with whatever conflicts they have.
        const asTheyAre = { ...list.policy, casAsName: false, multipleCas: true };
        const item = withAttribute(list.itemOf(entry), key, undefined);
        return [update(entry, withTerms(item, termsIn(entry.attributes.get(key)!)!, asTheyAre))];
      },
    },
  ],
};

function termsIn(value: JsonValue): string[] | undefined {
  const values: readonly JsonValue[] = Array.isArray(value) ? value : [value];
  return values.every((term) => typeof term === 'string') ? [...values] : undefined;
}

function keySpan({ text, bodyStart }: FileRecord, key: string): Span {
  const literal = JSON.stringify(key);
  const start = text.indexOf(literal, bodyStart);
  return start < 0 ? { start: bodyStart, end: bodyStart + 1 } : { start, end: start + literal.length };
}
