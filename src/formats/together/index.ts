import { addTo } from '../../base/collections';
import { quote, quoteAll } from '../../base/wording';
import type { RecordChange, Step } from '../../model/change';
import type { Surroundings } from '../../model/contents';
import { DroppedValueError, RefusedWriteError } from '../../model/files';
import type { Format, FoundLists } from '../../model/format';
import { nameOf, NO_ATTRIBUTES } from '../../model/item';
import type { SourceView } from '../../model/list';
import { isIn, type ListInfo, type Part } from '../../model/list-info';
import { familyOf } from '../../model/policy';
import type { FileRecord } from '../../model/record';
import { type Member, MemberView } from './member-view';

/** The format of several files that are one list. Each file is read and written by its own format. */
export function together(members: readonly Member[]): Format {
  const formats = members.map(({ format }) => format);
  const memberAt = (path: string): Member => members.find((member) => member.path === path)!;
  const formatAt = (path: string): Format => memberAt(path).format;
  const viewAt = (source: SourceView, path: string): SourceView =>
    new MemberView(source, memberAt(path), members);
  const [first] = formats as [Format];
  return {
    ...first,
    members,
    isEditable: formats.every(({ isEditable }) => isEditable),
    rules: first.rules.filter((rule) => formats.every(({ rules }) => rules.includes(rule))),
    completion: undefined,

    tolerates: (content, path) => formatAt(path).tolerates?.(content, path) ?? false,
    readerFor: (source, path, content) => formatAt(path).readerFor(viewAt(source, path), path, content),
    findLists: (source) => joinLists(source, members),
    optionsFor: (source) =>
      members.flatMap((member) => member.format.optionsFor(new MemberView(source, member, members))),
    ownValuesOf: (record) => formatAt(record.file.path).ownValuesOf?.(record) ?? NO_ATTRIBUTES,
    valueColumnsIn: (file) => formatAt(file.path).valueColumnsIn?.(file) ?? [],
    mappingRowOf: (block) => formatAt(block.file.path).mappingRowOf?.(block),
    idOf: (record) => formatAt(record.file.path).idOf?.(record),
    alignVersions: (base, ...sides) => formatAt(base.path).alignVersions?.(base, ...sides) ?? [],
    commentsOf: (record) => formatAt(record.file.path).commentsOf?.(record) ?? [],

    surroundingsOf: (source, { parts = [] }) =>
      joinSurroundings(
        parts.map(({ path, info }) => formatAt(path).surroundingsOf(viewAt(source, path), info)),
      ),

    *write(source, whole, changes, options) {
      if (!options.force) refuseToStrandValues(changes, (record) => formatAt(record.file.path), source.home);
      const steps: Step[] = [];
      for (const [{ path, info }, own] of changesByPart(source, whole, changes, formatAt))
        steps.push(...(yield* formatAt(path).write(viewAt(source, path), info, own, options)));
      return steps;
    },
  };
}

function changesByPart(
  source: SourceView,
  { parts = [] }: ListInfo,
  changes: readonly RecordChange[],
  formatAt: (path: string) => Format,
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
    const format = formatAt(part.path);
    if (formatAt(heirsPart.path) === format && heirsPart.path !== part.path) addTo(byPart, heirsPart, change);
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
  const ids = all.find((surroundings) => surroundings.ids)?.ids;
  return { members, comments: all.flatMap(({ comments }) => comments), hasJsonRecords, ids, leftOut };
}

/** The one list that the members' lists make. A file that cannot be part of it is reported, and never passed over. */
function joinLists(source: SourceView, members: readonly Member[]): FoundLists {
  const faults: FoundLists['faults'][number][] = [];
  const complain = (path: string, message: string): void => {
    faults.push([source.file(path)!.blocks[0]!, { rule: 'shape', start: 0, end: 0, message, isLocal: true }]);
  };
  const found = members.flatMap((member): Part[] => {
    const { path, format } = member;
    if (!source.file(path)) return [];
    const lists = format.findLists(new MemberView(source, member, members));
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
  const mappings = parts.flatMap(({ info }) => info.mapping ?? []);
  const mapping = mappings[0] && {
    hasFactors: mappings.some(({ hasFactors }) => hasFactors),
    describesFlows: mappings.some(({ describesFlows }) => describesFlows),
  };
  const isAllAnalyzed = parts.every(({ info }) => info.analysis);
  const analysis = isAllAnalyzed ? leading.info.analysis : undefined;
  return {
    infos: [{ ...leading.info, verdict: undefined, ignoreCase, analysis, mapping, parts }],
    faults,
  };
}

/** Refuses to remove a record whose terms go to another file, if it has values that would not go with them. */
function refuseToStrandValues(
  changes: readonly RecordChange[],
  formatOf: (record: FileRecord) => Format,
  home: string,
): void {
  const destinations = new Map<string, string>();
  for (const change of changes) {
    if (change.type !== 'update' && change.type !== 'create') continue;
    const path = (change.type === 'update' ? change.ref : change.origin)?.file.path ?? home;
    for (const term of change.item.terms) destinations.set(term, path);
  }
  for (const change of changes) {
    if (change.type !== 'remove') continue;
    const { terms, file } = change.ref;
    const leaving = terms.findLast((term) => (destinations.get(term) ?? file.path) !== file.path);
    const keys =
      leaving === undefined ? [] : [...(formatOf(change.ref).ownValuesOf?.(change.ref).keys() ?? [])];
    if (keys.length > 0)
      throw new DroppedValueError(
        file.path,
        `what it says of ${quote(leaving!)} under ${quoteAll(keys)} cannot go into another file.`,
      );
  }
}
