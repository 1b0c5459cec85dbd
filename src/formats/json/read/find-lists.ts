import { groupBy } from '../../../base/collections';
import { isObject, type JsonValue } from '../../../base/json-value';
import type { Span } from '../../../base/text-edit';
import { count, quote, quoteAll } from '../../../base/wording';
import type { SynonymFilter } from '../../../model/analysis';
import { type Block, blockIndexAt, compareBlocks, type Fault } from '../../../model/block';
import type { ReadOptions } from '../../../model/config';
import { type EngineName, ENGINES } from '../../../model/engines';
import type { FoundLists } from '../../../model/format';
import type { SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import { evidentReading } from '../../../model/reading';
import { isRecord } from '../../../model/record';
import { namesRelatedTerms } from '../../columns/ranks';
import { refusedFilterFault, SOLR_OPTIONS, solrListInfo } from '../../solr/list';
import { layoutOf } from '../engines/forms';
import { mapEngineOf } from '../engines/maps';
import { repeatedBlankKeys } from '../rules/duplicate-key';
import { hasObjects, type ListSchema, SHAPE_EXAMPLES } from '../shapes/schema';
import { isSynonymPath } from '../shapes/signs';
import { declaredLists, optionsAt } from '../shapes/survey';
import { firstCommentOrLastComma, MAY_BE_LAX } from '../syntax/container';
import { Parser } from '../syntax/parser';
import { pointerTo } from '../syntax/pointer';
import { Scanner } from '../syntax/scanner';
import { placeOfFilterWith, synonymFiltersIn } from './index-settings';
import { membersWithUnreadRecords } from './may-be-dataset';
import {
  isMember,
  isUnreadRecords,
  type MemberBlock,
  membersAmong,
  type Opening,
  openingsAmong,
} from './read-list';
import { memberFaults, recogniseLists } from './recognise';
import { isStringLine } from './string-lines';
import { verdictOn } from './verdict';

/** Each list is indexed by itself, in a pass over the whole file. */
const MOST_LISTS = 200;

export const NO_KNOWN_SHAPE = `The shapes that SynList reads in JSON are ${SHAPE_EXAMPLES}.`;

/** A file in one of the dialects holds those lists alone, unless the user points at others. */
export function findLists(source: SourceView): FoundLists {
  const { frame, options } = source;
  const members = membersAmong(frame);
  const openings = plainOpenings(source);
  const declared = declaredLists(options).map(({ at }) => at!);
  const isShaped = declared.length > 0 || options.shape !== undefined;
  const leniency = !options.isDeclared
    ? 'none'
    : openings.length === 0
      ? 'any'
      : isShaped
        ? 'none'
        : 'synonyms';
  const own = recogniseLists(members, leniency);

  const ownInfos = own.infos
    .filter(({ list }) => declared.length === 0 || declared.includes(list))
    .map((info) => ({
      ...info,
      verdict: evidentReading(
        { format: source.format.name, at: info.list },
        `the list ${quote(info.kind)}`,
        options,
      ),
    }));
  const filters = filtersHolding(openings, source);
  const inWordNet = openings.filter((opening) => filters.get(opening)?.isWordNet);
  const plain = openings
    .filter((opening) => !inWordNet.includes(opening))
    .filter(({ opens }) =>
      declared.length > 0 ? !ownInfos.some(({ list }) => list === opens.pointer) : ownInfos.length === 0,
    );
  const plainInfos = plain.slice(0, MOST_LISTS).map((one) => infoOf(one, source, filters.get(one)));
  const infos = [...ownInfos, ...withSlotTypeNames(plainInfos, source)];
  const sections = groupBy([...frame].filter(isMember).sort(compareBlocks), ({ within }) => within);
  const faults = [
    ...[...sections.values()].flatMap(memberFaults),
    ...own.faults,
    ...inWordNet.map(wordNetFault),
  ];

  for (const [at, info] of plainInfos.entries()) {
    const end = plain[at]!.text.length;
    const fault = refusedFilterFault(info, { start: end - 1, end });
    if (fault) faults.push([plain[at]!, fault]);
  }

  const beyond = plain[MOST_LISTS];
  if (beyond) {
    const message = `This file holds ${count(plain.length, 'list')}, and only the first ${count(MOST_LISTS)} are read. Point at the ones you want with "at".`;
    faults.push(faultAtEndOf(beyond, message));
  }
  faults.push(...missingLists(source, infos, declared));
  if (ownInfos.length > 0) return { infos, faults };
  if (infos.length > 0) faults.push(...invalidJsonFaults(source), ...repeatedBlankKeys(source, plain));
  const mayHoldMore = declared.length === 0 && isSynonymPath(source.path);
  return mayHoldMore
    ? namingUnreadRecords({ infos, faults }, [...sections.values()].flat(), source)
    : { infos, faults };
}

function namingUnreadRecords(
  found: FoundLists,
  members: readonly MemberBlock[],
  source: SourceView,
): FoundLists {
  const [first, ...others] = found.infos;
  if (first ? first.list === '' : found.faults.length > 0) return found;
  const lists = found.infos.map(({ list }) => list);
  const unread = membersWithUnreadRecords(members, lists);
  const nested = first ? [...source.selectBlocks(isUnreadRecords)].filter(isUnreadRecords) : [];
  const places = [
    ...unread.map(({ within, key }) => pointerTo(within, key)),
    ...nested.sort(compareBlocks).map(({ recordsAt }) => recordsAt),
  ];
  const outermost = places.filter(
    (place) => !unread.some(({ within, key }) => place.startsWith(`${pointerTo(within, key)}/`)),
  );
  if (outermost.length === 0) return found;
  const records = `the records in ${quoteAll(outermost)}`;
  if (first) {
    const description = `${first.verdict!.description}, but without ${records}`;
    const verdict = { ...first.verdict!, description, unread: records, isEvident: false };
    return { ...found, infos: [{ ...first, verdict }, ...others] };
  }
  const message = `This file holds no known synonym list: ${records} are not read, since none of their keys is known to hold synonyms. Declare "at" and "columns" in .synlistrc.json.`;
  const fault = { rule: 'shape', ...unread[0]!.keySpan, message, isLocal: true, needsDeclaring: true };
  return { ...found, faults: [[unread[0]!, fault]] };
}

/** Those that have an effect on the lists that were found. Without any, the shape is what to complain of. */
export function optionsFor({ frame, infos }: SourceView): (keyof ReadOptions)[] {
  const scopes = openingsAmong(frame).map(({ opens }) => opens);
  const schemas = infos.flatMap(({ list, dialect }) =>
    dialect ? [] : (scopes.find(({ pointer }) => pointer === list)?.schema ?? []),
  );
  const fields = ['nameColumn', 'synonymsColumn', 'casColumn', 'separator', 'kind', 'ignoreCase'] as const;
  return [
    'at',
    'shape',
    ...(infos.length === 0 ? fields : []),
    ...schemas.flatMap((schema): readonly (keyof ReadOptions)[] => {
      if (schema.shape === 'rules')
        return hasObjects(schema) ? [...SOLR_OPTIONS, 'synonymsColumn'] : SOLR_OPTIONS;
      if (schema.shape === 'names') return [...fields.slice(3), 'engine'];
      return schema.shape === 'records'
        ? [...fields, ...(schema.engine ? (['engine'] as const) : [])]
        : fields.slice(4);
    }),
  ];
}

/** Where some list is there for a reason, those that merely fit are settings, unless the whole file is about synonyms. */
function plainOpenings({ frame, path }: SourceView): Opening[] {
  const pointers = new Set<string>();
  const lists = openingsAmong(frame).filter(
    ({ opens }) => opens.grounds && !pointers.has(opens.pointer) && pointers.add(opens.pointer),
  );
  const grounded = lists.filter(({ opens }) => opens.grounds !== 'fits');
  return grounded.length > 0 && !isSynonymPath(path) ? grounded : lists;
}

/** For each list that stands in a synonym filter of index settings, that filter. */
function filtersHolding(
  openings: readonly Opening[],
  source: SourceView,
): Map<Opening, SynonymFilter | undefined> {
  const lists = openings.filter(({ opens }) => placeOfFilterWith(opens.pointer) !== undefined);
  if (lists.length === 0) return new Map();
  const pointers = lists.map(({ opens }) => opens.pointer);
  const text = textWithout(pointers, source);
  const filters = synonymFiltersIn(text, source.options.indexSettings?.wordLists);
  return new Map(
    lists.map((list) => [list, filters.find(({ place }) => place === placeOfFilterWith(list.opens.pointer))]),
  );
}

/** Alexa's lists are known by the `name` beside their `values`, rather than by their position. */
function withSlotTypeNames(infos: readonly ListInfo[], source: SourceView): readonly ListInfo[] {
  const pointers = infos.filter(({ engine }) => engine === 'alexa').map(({ list }) => list);
  if (pointers.length < 2) return infos;
  const names = new Map<string, string>();
  const visit = (value: JsonValue, pointer: string): void => {
    if (typeof value !== 'object' || value === null) return;
    if (isObject(value) && typeof value.name === 'string')
      names.set(pointerTo(pointer, 'values'), value.name);
    for (const [key, inner] of Object.entries(value)) visit(inner, pointerTo(pointer, key));
  };
  visit(new Parser(textWithout(pointers, source), 0).readValue(0) ?? null, '');
  const named = infos.map((info) => ({ ...info, name: names.get(info.list) }));
  return new Set(named.map(({ name, list }) => name ?? list)).size === infos.length ? named : infos;
}

/** The file's text, with these lists empty. */
function textWithout(pointers: readonly string[], source: SourceView): string {
  const blocks = source.file(source.path)!.blocks.filter(({ list }) => !list || !pointers.includes(list));
  return blocks.map((block) => block.text).join('');
}

function wordNetFault(opening: Opening): [Block, Fault] {
  const [block, fault] = faultAtEndOf(
    opening,
    "These rules are in WordNet's format, which SynList neither checks nor edits.",
  );
  return [block, { ...fault, rule: 'misread-line', needsDeclaring: true }];
}

function infoOf(opening: Opening, source: SourceView, filter: SynonymFilter | undefined): ListInfo {
  const { pointer, schema, ignoreCase = false } = opening.opens;
  const verdict = verdictOn(opening, source);
  const options = optionsAt(source.options, pointer);
  const title = pointer === '' ? undefined : pointer;
  if (schema?.shape === 'rules') {
    const info = solrListInfo(
      pointer,
      { ...options, engine: options.engine ?? schema.engine },
      filter && [filter],
    );
    // What the rules' own verdict says of index settings is worth telling.
    const { description, isEvident } = info.verdict!;
    return { ...info, title, verdict: { ...verdict, description, isEvident } };
  }
  const engine = schema?.engine ?? engineShownLater(source, pointer, schema);
  const labels = schema?.shape === 'names' ? pointer.split('/').slice(-1) : (schema?.synonymsKeys ?? []);
  const ofMap = mapEngineOf(opening.opens, options, source);
  return {
    list: pointer,
    title,
    engine,
    direction: schema?.direction,
    ...ofMap,
    kind: options.kind ?? (schema?.casKey === undefined ? 'SynList' : 'Flowables'),
    ignoreCase: options.ignoreCase ?? ignoreCase,
    verdict: ofMap ? { ...verdict, reading: { ...verdict.reading, engine: ofMap.engine } } : verdict,
    mayOverlap: true,
    ...(namesRelatedTerms(labels) && { hasRelatedTerms: true }),
    defaults: { rules: { 'shared-term': 'warning', 'rule-chain': 'warning' }, casAsName: false },
  };
}

/** The first records decide the schema, and Typesense's need not show any sign of it. */
function engineShownLater(
  source: SourceView,
  list: string,
  schema: ListSchema | undefined,
): EngineName | undefined {
  if (!schema || !layoutOf(schema)?.oneWay) return undefined;
  for (const block of source.selectBlocks(hasDirectionOrScope)) if (block.list === list) return schema.layout;
  return undefined;
}

function hasDirectionOrScope(block: Block): boolean {
  return isRecord(block) && (block.direction ?? block.scope) !== undefined;
}

/** What the user says is there must not go unchecked in silence. */
function missingLists(
  source: SourceView,
  infos: readonly ListInfo[],
  declared: readonly string[],
): [Block, Fault][] {
  const { options, frame, format } = source;
  const first = source.file(source.path)?.blocks[0];
  if (!first || [...frame].some(({ faults }) => faults.length > 0)) return [];
  const missing = declared.filter((at) => !infos.some(({ list }) => list === at));
  const wanted = (at: string): string => {
    const { shape } = optionsAt(options, at);
    return shape === undefined ? 'synonym list' : `list in the shape ${quote(shape)}`;
  };
  const messages = missing.map((at) =>
    at === '' || at.startsWith('/')
      ? `There is no ${wanted(at)} at ${quote(at)}. ${format.whatItReads!}`
      : `${quote(at)} is not a JSON Pointer. A pointer begins with "/", as in ${quote(`/${at}`)}.`,
  );
  if (options.isDeclared && declared.length + infos.length === 0)
    messages.push(`This file holds no ${wanted('')}. ${format.whatItReads!}`);
  for (const group of groupBy(infos, ({ list }) => optionsAt(options, list)).values()) {
    const { engine } = optionsAt(options, group[0]!.list);
    if (engine === undefined || group.some((info) => info.engine === engine)) continue;
    const [found] = group.flatMap((info) => info.engine ?? []);
    messages.push(
      `This list is said to be for ${ENGINES[engine].title}, but is ${found ? `written for ${ENGINES[found].title}` : 'not in a form that it takes'}. Correct or remove "engine".`,
    );
  }
  const start = Math.max(first.text.search(/\S/), 0);
  const end = Math.min(start + 1, first.text.length);
  return messages.map((message) => [first, { rule: 'shape', start, end, message, isLocal: true }]);
}

function faultAtEndOf(block: Block, message: string): [Block, Fault] {
  const end = block.text.length;
  return [block, { rule: 'shape', start: end - 1, end, message, isLocal: true, isRecovered: true }];
}

/** The first comment or trailing comma of a `.json` file. One is enough for a strict parser to refuse it all. */
function invalidJsonFaults(source: SourceView): [Block, Fault][] {
  if (!/\.json$/i.test(source.path)) return [];
  let first: Block | undefined;
  for (const blocks of [source.selectBlocks(isLax), [...source.frame].flatMap(commaBefore)])
    for (const block of blocks) if (!first || compareBlocks(block, first) < 0) first = block;
  if (!first) return [];

  const { text } = first;
  const span: Span = firstCommentOrLastComma(text) ?? { start: text.length - 1, end: text.length };
  const isComma = text[span.start] === ',';
  const message = `JSON allows no ${isComma ? 'comma before a closing bracket' : 'comments'}, so most programs cannot read this file. Remove ${isComma ? 'it' : 'them'}, or name the file .jsonc if your program accepts that.`;
  const repair = isComma ? { title: 'Remove the comma', edit: { ...span, text: '' } } : undefined;
  return [[first, { rule: 'invalid-json', ...span, message, repair, isRecovered: true }]];
}

function isLax(block: Block): boolean {
  return (
    MAY_BE_LAX.test(block.text) &&
    !isStringLine(block) &&
    isWellFormed(block) &&
    firstCommentOrLastComma(block.text) !== undefined
  );
}

/** After a syntax error, what looks like a comment may be part of a string. */
function isWellFormed({ faults }: Block): boolean {
  return faults.every(({ rule }) => rule !== 'syntax');
}

/** A list's closing bracket is a block of its own, and the comma before it belongs to the last element. */
function commaBefore(closing: Block): Block[] {
  const { token } = new Scanner(closing.text);
  if ((token !== ']' && token !== '}') || !isWellFormed(closing)) return [];
  const last = closing.file.blocks[blockIndexAt(closing.file, closing.start) - 1];
  return last?.text.endsWith(',') && isWellFormed(last) ? [last] : [];
}
