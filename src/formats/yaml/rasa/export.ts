import { count, quoteAll } from '../../../base/wording';
import { concatenate, type Work } from '../../../base/work';
import type { ContentRule, Contents, ExportedText } from '../../../model/contents';
import { recordsOf } from '../../json/engines/export-records';
import { ruleLosses } from '../../losses';
import { canBeExample, entryLines } from './edit-section';

export function* exportRasa(contents: Contents): Work<ExportedText> {
  const rules: readonly ContentRule[] = contents.rules!;
  const unwritable: string[] = [];
  const lone: string[] = [];
  const entries = yield* concatenate(yield* recordsOf(contents, rules, 'rasa', false), (record) => {
    const { value, synonyms } = record as { value: string; synonyms: string[] };
    const examples: string[] = [];
    for (const synonym of synonyms) (canBeExample(synonym) ? examples : unwritable).push(synonym);
    if (examples.length > 0) return `${entryLines([value, ...examples]).join('\n')}\n`;
    lone.push(value);
    return '';
  });
  const losses = (terms: readonly string[], reason: string): string[] =>
    terms.length > 0 ? [`${count(terms.length, 'term')} ${reason}: ${quoteAll(terms)}`] : [];
  return {
    text: `version: "3.1"\nnlu:\n${entries}`,
    leftOut: [
      ...losses(unwritable, 'that an example cannot hold'),
      ...losses(lone, 'with no synonym'),
      ...(yield* ruleLosses({ ...contents, ignoreCase: false })),
    ],
  };
}
