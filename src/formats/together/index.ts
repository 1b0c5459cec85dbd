import { addTo } from '../../base/collections';
import { quote } from '../../base/wording';
import type { RecordChange, Step } from '../../model/change';
import type { Surroundings } from '../../model/contents';
import { RefusedWriteError } from '../../model/files';
import type { Format } from '../../model/format';
import { nameOf, NO_ATTRIBUTES } from '../../model/item';
import type { SourceView } from '../../model/list';
import { type ListInfo, isIn, type Part } from '../../model/list-info';
import type { FileRecord } from '../../model/record';
import { joinLists } from './join-lists';
import { type Member, MemberView } from './member-view';
import { refuseToStrandValues } from './stranded-values';

/** The format of several files that are one list. Each file is read and written by its own format. */
export function together(members: readonly Member[]): Format {
  const formats = members.map(({ format }) => format);
  const memberAt = (path: string): Member => members.find((member) => member.path === path)!;
  const [first] = formats as [Format];
  return {
    ...first,
    members,
    isEditable: formats.every(({ isEditable }) => isEditable),
    rules: first.rules.filter((rule) => formats.every(({ rules }) => rules.includes(rule))),
    completion: undefined,

    tolerates: (content, path) => memberAt(path).format.tolerates?.(content, path) ?? false,
    readerFor: (source, path, content) =>
      memberAt(path).format.readerFor(new MemberView(source, memberAt(path)), path, content),
    findLists: (source) => joinLists(source, members),
    optionsFor: (source) =>
      members.flatMap((member) => member.format.optionsFor(new MemberView(source, member))),
    ownValuesOf: (record) => memberAt(record.file.path).format.ownValuesOf?.(record) ?? NO_ATTRIBUTES,
    idOf: (record) => memberAt(record.file.path).format.idOf?.(record),
    alignVersions: (base, ...sides) => memberAt(base.path).format.alignVersions?.(base, ...sides) ?? [],
    commentsOf: (record) => memberAt(record.file.path).format.commentsOf?.(record) ?? [],

    surroundingsOf: (source, { parts = [] }) =>
      joinSurroundings(
        parts.map(({ path, info }) =>
          memberAt(path).format.surroundingsOf(new MemberView(source, memberAt(path)), info),
        ),
      ),

    *write(source, whole, changes, options) {
      if (!options.force)
        refuseToStrandValues(changes, (record) => memberAt(record.file.path).format, source.home);
      const steps: Step[] = [];
      for (const [{ path, info }, own] of changesByPart(source, whole, changes, memberAt))
        steps.push(
          ...(yield* memberAt(path).format.write(new MemberView(source, memberAt(path)), info, own, options)),
        );
      return steps;
    },
  };
}

function changesByPart(
  source: SourceView,
  { parts = [] }: ListInfo,
  changes: readonly RecordChange[],
  memberAt: (path: string) => Member,
): Map<Part, RecordChange[]> {
  const partOf = (record: FileRecord | undefined): Part => {
    const path = record?.file.path ?? source.home;
    const part = parts.find((other) => other.path === path && (!record || isIn(other.info, record)));
    if (!part) throw new RefusedWriteError(path, 'it holds no list that a new item could join.');
    return part;
  };
  const byPart = new Map<Part, RecordChange[]>();
  for (const change of changes) {
    const part = partOf(change.type === 'create' ? change.origin : change.ref);
    const heirsPart = change.type === 'remove' && change.heir ? partOf(change.heir) : part;
    if (change.type !== 'remove' || heirsPart === part) {
      addTo(byPart, part, change);
      continue;
    }
    // An heir in the same format can take the record's comments over. In another, they would be lost.
    const { format } = memberAt(part.path);
    if (memberAt(heirsPart.path).format === format && heirsPart.path !== part.path)
      addTo(byPart, heirsPart, change);
    else if (format.commentsOf?.(change.ref).length) {
      const reason = `the comments of ${quote(nameOf(change.ref))} cannot go with it into another list. Move or remove them first.`;
      throw new RefusedWriteError(part.path, reason);
    }
    addTo(byPart, part, { type: 'remove', ref: change.ref });
  }
  return byPart;
}

function joinSurroundings(all: readonly Surroundings[]): Surroundings {
  const members = new Map<string, string>();
  const leftOut = all.flatMap((surroundings) => surroundings.leftOut);
  for (const [key, value] of all.flatMap((surroundings) => [...surroundings.members])) {
    if (!members.has(key)) members.set(key, value);
    else if (members.get(key) !== value) leftOut.push(`another value of the top-level key ${quote(key)}`);
  }
  const hasJsonRecords = all.every((surroundings) => surroundings.hasJsonRecords);
  if (!hasJsonRecords && all.some((surroundings) => surroundings.hasJsonRecords))
    leftOut.push('any comments within the items of the JSON files');
  return { members, comments: all.flatMap(({ comments }) => comments), hasJsonRecords, leftOut };
}
