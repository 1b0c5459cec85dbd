import { quote } from '../../base/wording';
import type { FoundLists } from '../../model/format';
import type { SourceView } from '../../model/list';
import type { Part } from '../../model/list-info';
import { familyOf } from '../../model/policy';
import { type Member, MemberView } from './member-view';

/** The one list that the members' lists make. A file that cannot be part of it is reported, and never passed over. */
export function joinLists(source: SourceView, members: readonly Member[]): FoundLists {
  const faults: FoundLists['faults'][number][] = [];
  const complain = (path: string, message: string): void => {
    faults.push([source.file(path)!.blocks[0]!, { rule: 'shape', start: 0, end: 0, message, isLocal: true }]);
  };
  const found = members.flatMap((member): Part[] => {
    const { path, format } = member;
    if (!source.file(path)) return [];
    const lists = format.findLists(new MemberView(source, member));
    faults.push(...lists.faults);
    if (lists.infos.length + lists.faults.length === 0)
      complain(path, 'This file is declared as part of a list, but holds none.');
    return lists.infos.map((info) => ({ path, info }));
  });

  // A file without CAS numbers cannot tell that it holds substances, so one with them speaks for it.
  const leading = found.find(({ info }) => familyOf(info.kind) === 'flowables') ?? found[0];
  if (!leading) return { infos: [], faults };
  const isTree = ({ info }: Part): boolean => familyOf(info.kind) === 'compartments';
  const parts = found.filter((part) => isTree(part) === isTree(leading));
  for (const { path, info } of found.filter((part) => !parts.includes(part)))
    complain(path, `Its list ${quote(info.kind)} cannot be one list with ${quote(leading.info.kind)}.`);
  const ignoreCase = parts.some(({ info }) => info.ignoreCase);
  const isAllAnalyzed = parts.every(({ info }) => info.analysis);
  const analysis = isAllAnalyzed ? leading.info.analysis : undefined;
  return {
    infos: [{ ...leading.info, guess: undefined, isUnsure: false, ignoreCase, analysis, parts }],
    faults,
  };
}
