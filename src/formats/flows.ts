/** The flows of a list in any format, told from the headers or keys of its values. */
import { ensure } from '../base/collections';
import { type JsonValue, valueAsText } from '../base/json-value';
import { casNumbersOf } from '../model/cas';
import { isFormulaKey, nameOf } from '../model/item';
import { isLinked } from '../model/links';
import { contextKey, type Flow } from '../model/mapping';
import type { Entry, FileRecord } from '../model/record';
import { isPlaceholder } from './columns';
import { flowFieldOf } from './columns/flow-labels';
import { mappingRowOf } from './table/read/mapping-rows';
import { ownValuesOf } from './table/read/notes';
import { isTable, schemaIn } from './table/read/reader';

export interface ListedFlow extends Flow {
  readonly entry: Entry;
  readonly formula: string;
}

type Facts = Pick<ListedFlow, 'id' | 'context' | 'unit' | 'formula'>;

const MOST_REMEMBERED = 2000;
const fieldsByKey = new Map<string, keyof Facts | null>();

/** An item once for each of its contexts and units, and at least once. An item of a mapping is its target. */
export function flowsOf(entry: Entry): ListedFlow[] {
  const [name, [cas = '']] = [nameOf(entry), casNumbersOf(entry.terms)];
  const { records } = entry;
  if (records.length === 1 || isLinked(records[0]!)) {
    const { id, context, unit, formula } = factsIn(records[0]!);
    return [{ entry, name, cas, id, context, unit, formula }];
  }
  const flows = new Map<string, ListedFlow>();
  for (const record of records) {
    const facts = factsIn(record);
    // Rows for one synonym each may number themselves, or leave the values to the first.
    const isRowOfTerm = record.grouping !== 'repeated';
    if (isRowOfTerm && flows.size > 0 && facts.context === '' && facts.unit === '') continue;
    const key = [isRowOfTerm ? '' : facts.id, contextKey(facts.context), facts.unit].join('\0');
    ensure(flows, key, () => ({ entry, name, cas, ...facts }));
  }
  return [...flows.values()];
}

function factsIn(record: FileRecord): Facts {
  const facts = { id: '', context: '', unit: '', formula: '' };
  const target = mappingRowOf(record)?.target;
  if (target) return { ...facts, id: target.id, context: target.context, unit: target.unit };
  const hasOwnValues = record.attributes.size === 0 && record.grouping !== undefined && isTable(record.file);
  const side = sideOf(record);
  for (const [label, value] of hasOwnValues ? ownValuesOf(record) : record.attributes) {
    const key = side && label.toLowerCase().startsWith(side) ? label.slice(side.length) : label;
    // Brightway calls a flow's id its code. Other lists have codes of all kinds.
    const field = key === 'code' && record.attributes.has('categories') ? 'id' : fieldOf(key);
    const text = field ? textOf(value) : '';
    if (!field || text === '' || (field !== 'formula' ? isPlaceholder(text) : text === '-')) continue;
    if (facts[field] === '') facts[field] = text;
    else if (field === 'context') facts.context += `/${text}`;
    else if (field === 'id' && /uuid|^code$/i.test(key)) facts.id = text;
  }
  return facts;
}

/** Where one side of a mapping is read as a list, by its name's column, the other columns of that side describe it. */
function sideOf({ file }: FileRecord): string | undefined {
  if (!isTable(file)) return undefined;
  const { header, name = -1 } = schemaIn(file);
  return /^(?:source|target)/i.exec(header?.cells[name] ?? '')?.[0].toLowerCase();
}

function fieldOf(key: string): keyof Facts | null {
  if (fieldsByKey.size >= MOST_REMEMBERED) fieldsByKey.clear();
  return ensure(fieldsByKey, key, () => {
    const field = isFormulaKey(key) ? 'formula' : flowFieldOf(key);
    return field === undefined || field === 'cas' ? null : field;
  });
}

function textOf(value: JsonValue): string {
  if (value === null) return '';
  return Array.isArray(value) ? value.map(textOf).filter(Boolean).join('/') : valueAsText(value).trim();
}
