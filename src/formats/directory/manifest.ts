import { joinPath } from '../../base/paths';
import { quote } from '../../base/wording';
import type { Block, Fault } from '../../model/block';
import type { FoundLists } from '../../model/format';
import type { SourceView } from '../../model/list';
import { kindResembling, resembles } from '../json/read/dialects';
import { type MemberBlock, membersAmong } from '../json/read/read-list';
import { memberFaults, misspeltKey } from '../json/read/recognise';
import { IGNORE_CASE_FILE, KIND } from './file-names';

/** A directory holds one list, which its manifest and its marker describe. */
export function findList(source: SourceView): FoundLists {
  const members = membersAmong(source.frame);
  const ignoreCase = source.file(joinPath(source.path, IGNORE_CASE_FILE)) !== undefined;
  const faults = [...memberFaults(members), ...manifestSlips(members, ignoreCase)];
  const kind = members.find(({ key }) => key === KIND);
  if (kind && typeof kind.value !== 'string' && kind.faults.length === 0) {
    const message = `${quote(KIND)} must be text, such as "Flowables".`;
    faults.push([kind, { rule: 'shape', ...kind.valueSpan, message }]);
  }
  return {
    infos: [
      {
        list: '',
        kind: typeof kind?.value === 'string' ? kind.value : 'SynList',
        ignoreCase,
        dialect: 'synlist',
      },
    ],
    faults,
  };
}

/** What a directory's manifest seems to say, but does not. */
function manifestSlips(members: readonly MemberBlock[], ignoresCase: boolean): [Block, Fault][] {
  const hasKind = members.some(({ key }) => key === KIND);
  return members.flatMap((block): [Block, Fault][] => {
    const { key, keySpan, value, valueSpan } = block;
    const kind = typeof value === 'string' ? kindResembling(value) : undefined;
    const slip = { rule: 'misspelt-key', isRecovered: true } as const;
    if (kind !== undefined && key !== KIND && resembles(key, KIND))
      return [misspeltKey(block, KIND, 'has no effect', !hasKind)];
    if (kind !== undefined && key === KIND && value !== kind) {
      const message = `${quote(value as string)} is read as a kind of your own. The kind that SynList knows is ${quote(kind)}.`;
      const repair = {
        title: `Change it to ${quote(kind)}`,
        edit: { ...valueSpan, text: JSON.stringify(kind) },
      };
      return [[block, { ...slip, ...valueSpan, message, repair }]];
    }
    if (value !== !ignoresCase || !resembles(key, IGNORE_CASE_FILE)) return [];
    const message = `${quote(key)} has no effect here. A directory ignores case when it has a file named ${quote(IGNORE_CASE_FILE)}.`;
    return [[block, { ...slip, ...keySpan, message }]];
  });
}
