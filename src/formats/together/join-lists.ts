import { quote } from '../../base/wording';
import { familyOf } from '../../core/policy';
import type { Part } from '../../model/header';
import type { SourceView } from '../../model/list';
import type { FoundLists } from '../format';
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
    if (lists.headers.length + lists.faults.length === 0)
      complain(path, 'This file is declared as part of a list, but holds none.');
    return lists.headers.map((header) => ({ path, header }));
  });

  // A file without CAS numbers cannot tell that it holds substances, so one with them speaks for it.
  const leading = found.find(({ header }) => familyOf(header.kind) === 'flowables') ?? found[0];
  if (!leading) return { headers: [], faults };
  const isTree = ({ header }: Part): boolean => familyOf(header.kind) === 'compartments';
  const parts = found.filter((part) => isTree(part) === isTree(leading));
  for (const { path, header } of found.filter((part) => !parts.includes(part)))
    complain(path, `Its list ${quote(header.kind)} cannot be one list with ${quote(leading.header.kind)}.`);
  const ignoreCase = parts.some(({ header }) => header.ignoreCase);
  const isAllRules = parts.every(({ header }) => header.analysis);
  const analysis = isAllRules ? leading.header.analysis : undefined;
  return {
    headers: [{ ...leading.header, guess: undefined, isUnsure: false, ignoreCase, analysis, parts }],
    faults,
  };
}
