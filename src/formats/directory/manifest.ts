import { quote } from '../../core/wording';
import { resembles } from '../json/near-keys';
import type { MemberBlock } from '../json/read-list';
import { kindResembling, misspeltKey, type Recognition } from '../json/recognise';
import { IGNORE_CASE_FILE, KIND } from './file-names';

/** What a directory's manifest seems to say, but does not. */
export function manifestSlips(members: readonly MemberBlock[], ignoresCase: boolean): Recognition['faults'] {
  const hasKind = members.some(({ key }) => key === KIND);
  return members.flatMap((block) => {
    const { key, keySpan, value, valueSpan } = block;
    const kind = typeof value === 'string' ? kindResembling(value) : undefined;
    const slip = { rule: 'misspelt-key', isReadWhole: true } as const;
    if (kind !== undefined && key !== KIND && resembles(key, KIND))
      return misspeltKey(block, KIND, 'has no effect', !hasKind);
    if (kind !== undefined && key === KIND && value !== kind) {
      const message = `${quote(value as string)} is read as a kind of your own. The kind that SynList knows is ${quote(kind)}.`;
      const repair = {
        title: `Change it to ${quote(kind)}`,
        edit: { ...valueSpan, text: JSON.stringify(kind) },
      };
      return { block, fault: { ...slip, ...valueSpan, message, repair } };
    }
    if (value !== !ignoresCase || !resembles(key, IGNORE_CASE_FILE)) return [];
    const message = `${quote(key)} has no effect here. A directory ignores case when it has a file named ${quote(IGNORE_CASE_FILE)}.`;
    return { block, fault: { ...slip, ...keySpan, message } };
  });
}
