/** What the Simple Standard for Sharing Ontological Mappings adds to a mapping. */
import { quote } from '../../base/wording';
import type { ReadOptions } from '../../model/config';
import { labelsOf } from './csv/columns';
import type { Outline } from './csv/outline';

const REQUIRED = ['subject_id', 'predicate_id', 'object_id'];
const BUILT_IN_PREFIXES = ['owl', 'rdf', 'rdfs', 'semapv', 'skos', 'sssom', 'xsd', 'linkml'];
const CURIE = /^([A-Za-z_][\w.-]*):(?!\/\/)\S+$/;
/** What a row says of the entity on one side, as against how the two were matched. */
export const OF_OBJECT = /^object_(?:id|label|category|type|source|source_version)$/;
/** The grounds for mapping just this subject to just this object. */
export const EVIDENCE =
  /^(?:confidence|match_string|(?:semantic_)?similarity_\w+|(?:subject|object)_(?:match_field|preprocessing)|mapping_(?:tool\w*|date|cardinality)|reviewer_\w+|curation_rule\w*)$/;
/** It stands in place of an id, to say that nothing matches. */
export const NO_TERM_FOUND = 'sssom:NoTermFound';

export function isSssom(outline: Outline): boolean {
  const labels = outline.header?.cells.map((cell) => cell.trim()) ?? [];
  return REQUIRED.every((label) => labels.includes(label));
}

/** Then an id may well have several equivalents: one in each. */
export function mapsToSeveralVocabularies(outline: Outline): boolean {
  if (!isSssom(outline)) return false;
  const object = labelsOf(outline).indexOf('object_id');
  const ids = outline.sample.map(({ cells }) => cells[object] ?? '').filter((id) => id !== NO_TERM_FOUND);
  return new Set(ids.flatMap((id) => CURIE.exec(id)?.[1] ?? [])).size > 1;
}

/** The standard says what the columns mean, unless the user does. */
export function withSssomColumns(outline: Outline, options: ReadOptions): ReadOptions {
  if (!isSssom(outline)) return options;
  const {
    shape = 'mapping',
    nameColumn = 'object_id',
    casColumn = '',
    synonymsColumn = ['subject_id'],
  } = options;
  return { ...options, shape, nameColumn, casColumn, synonymsColumn };
}

/** By column, the cells of a mapping that a person has made. Early versions have `match_type` for the justification. */
export function manualCellsOf(outline: Outline): [column: number, cell: string][] {
  const cells: Record<string, string> = {
    mapping_justification: 'semapv:ManualMappingCuration',
    match_type: 'HumanCurated',
  };
  return labelsOf(outline).flatMap((label, column): [number, string][] =>
    Object.hasOwn(cells, label) ? [[column, cells[label]!]] : [],
  );
}

/** Why a row's cells are no valid mapping. `head` is the text above the rows, which may declare the prefixes. */
export function sssomFlawIn(
  cells: readonly string[],
  before: readonly string[] | undefined,
  outline: Outline,
  head: string,
): string | undefined {
  const labels = labelsOf(outline);
  const [subject, object] = ['subject_id', 'object_id'].map((label) => labels.indexOf(label)) as [
    number,
    number,
  ];
  for (const column of [subject, object]) {
    const id = cells[column]?.trim() ?? '';
    if (id === before?.[column]?.trim()) continue;
    if (id === '')
      return `in SSSOM each row needs a ${quote(labels[column]!)}, which this edit does not give. Add the row by hand.`;
    const prefix = CURIE.exec(id)?.[1];
    if (prefix === undefined)
      return `in SSSOM a ${quote(labels[column]!)} is a prefix and an id, such as "HP:0000411", and ${quote(id)} is not.`;
    if (!BUILT_IN_PREFIXES.includes(prefix) && !prefixesOf(outline, head, [subject, object]).has(prefix))
      return `the prefix of ${quote(id)} is not known in this file. Add it to the "curie_map" first.`;
  }
  return undefined;
}

/** The metadata may be in a file of its own, and then the first rows show what it declares. */
function prefixesOf({ sample }: Outline, head: string, columns: readonly number[]): Set<string | undefined> {
  const map = /^#( *)curie_map:.*[\r\n]+((?:#\1 .*[\r\n]+)+)/m.exec(head)?.[2];
  if (map !== undefined)
    return new Set(Array.from(map.matchAll(/^# +["']?([\w.-]+)["']? *:/gm), ([, prefix]) => prefix));
  return new Set(
    sample.flatMap(({ cells }) => columns.map((column) => CURIE.exec(cells[column] ?? '')?.[1])),
  );
}
