/** The columns of a table and the keys of JSON records, with the role of each. */
import { recordKeysIn } from './record-keys';
import {
  foldLabel,
  hasAttributes,
  labelsOf,
  type Outline,
  referencesTo,
  referenceTo,
  type Role,
  roleOf,
  schemaIn,
  type TableSchema,
} from '../../formats';
import type { Reading } from '../../model/reading';
import { shortened } from '../language/labels';
import type { Choice, Part } from './part';
import { type Preview, speltOut } from './preview';

const FEWEST_COLUMNS_SHOWN = 12;
const MOST_COLUMNS_SHOWN = 200;
const LONGEST_RUN_NAMED = 5;
const ROLES: Record<Role, string> = {
  name: 'Name',
  synonyms: 'Synonyms',
  cas: 'CAS number',
  attribute: 'Attribute',
};
const OWN_ID = "The row's id";
const ACCEPTED_ID = 'The id that it points at';

export function columnParts({ source }: Preview): Part[] {
  const file = source.file(source.path);
  if (!file) return [];
  const schema = schemaIn(file);
  const { links } = schema;
  const labels = labelsOf(schema);
  const roles = labels.map((_, column) => roleOf(schema, column));
  const names = { ...ROLES, ...(!hasAttributes(schema) && { attribute: 'Left out' }) };
  // Of a long run of synonyms at the end, the first few stand for all.
  const shown = Math.min(Math.max(runStartOf(roles) + 2, FEWEST_COLUMNS_SHOWN), MOST_COLUMNS_SHOWN);
  const changesFor = (wanted: readonly Role[]): Reading => ({
    ...columnsAs(schema, wanted),
    // Bare terms have no columns to speak of.
    ...(schema.layout === 'ragged' && { shape: 'wide' }),
  });
  return labels.slice(0, shown).map((label, column) => ({
    label,
    value: column === links?.id ? OWN_ID : column === links?.target ? ACCEPTED_ID : names[roles[column]!],
    examples: sampleOf(schema, column),
    choices: () => {
      const choices = roleChoices(names, roles, column, changesFor);
      if (links) {
        const reference = referenceTo(schema, column);
        choices.push(
          { label: OWN_ID, changes: { idColumn: reference } },
          { label: ACCEPTED_ID, changes: { acceptedColumn: reference } },
        );
      }
      if (labels.length <= LONGEST_RUN_NAMED) return choices;
      const fromHere = roles.map((old, at) =>
        at >= column ? (old === 'attribute' ? 'synonyms' : old) : old === 'synonyms' ? 'attribute' : old,
      );
      return [...choices, { label: 'The synonyms begin here', changes: changesFor(fromHere) }];
    },
  }));
}

export function keyParts(preview: Preview): Part[] {
  const { at: said, shape, nameColumn, casColumn, synonymsColumn } = speltOut(preview);
  const [info] = preview.source.infos;
  if (info && (info.dialect !== undefined || (shape ?? 'records') !== 'records')) return [];
  const lists = recordKeysIn(preview.content.text, preview.format);
  const at = said ?? info?.list ?? [...lists.keys()][0] ?? '';
  const fields = [...(lists.get(at) ?? [])].slice(0, MOST_COLUMNS_SHOWN);
  const roles = fields.map(([key]): Role => {
    if (key === nameColumn) return 'name';
    return key === casColumn ? 'cas' : synonymsColumn?.includes(key) ? 'synonyms' : 'attribute';
  });
  const changesFor = (wanted: readonly Role[]): Reading => {
    const keysOf = (role: Role): string[] => fields.flatMap(([key], n) => (wanted[n] === role ? key : []));
    // Such as a key that holds synonyms by language, and so has no text of its own.
    const unlisted =
      synonymsColumn?.filter(
        (key) => !lists.get(at)?.has(key) && preview.content.text.includes(JSON.stringify(key)),
      ) ?? [];
    const differs = (role: Role): boolean =>
      wanted.some((each, n) => (each === role) !== (roles[n] === role));
    return {
      ...(!info && { shape: 'records', ...(at !== '' && { at }) }),
      ...(differs('name') && { nameColumn: keysOf('name')[0] ?? '' }),
      ...(differs('cas') && { casColumn: keysOf('cas')[0] ?? '' }),
      ...(differs('synonyms') && { synonymsColumn: [...unlisted, ...keysOf('synonyms')] }),
    };
  };
  return fields.map(([label, values], key) => ({
    label,
    value: ROLES[roles[key]!],
    examples: shortened([...values].join(' · ')),
    choices: () => roleChoices(ROLES, roles, key, changesFor),
  }));
}

/** A column's first values, to tell it by. */
export function sampleOf({ sample }: Outline, column: number): string {
  const values = new Set(sample.map(({ cells }) => cells[column]?.trim() ?? ''));
  return shortened([...values].filter(Boolean).slice(0, 5).join(' · '));
}

/** The columns that have been named, in a form that needs no header. */
export function byNumbers({ source, draft }: Preview): Reading {
  const labels = labelsOf(schemaIn(source.file(source.path)!)).map(foldLabel);
  const numberOf = (column: string): string =>
    labels.includes(foldLabel(column)) ? String(labels.indexOf(foldLabel(column)) + 1) : column;
  return {
    nameColumn: draft.nameColumn && numberOf(draft.nameColumn),
    casColumn: draft.casColumn && numberOf(draft.casColumn),
    synonymsColumn: draft.synonymsColumn?.map(numberOf),
  };
}

function roleChoices(
  names: Record<Role, string>,
  roles: readonly Role[],
  changed: number,
  changesFor: (roles: readonly Role[]) => Reading,
): Choice[] {
  return (Object.keys(names) as Role[]).map((role) => {
    // Only one column holds the names, or the CAS numbers. The former names are still terms.
    const yielded = role === 'name' ? 'synonyms' : 'attribute';
    const wanted = roles.map((old, at) =>
      at === changed ? role : old === role && role !== 'synonyms' ? yielded : old,
    );
    return { label: names[role], changes: changesFor(wanted) };
  });
}

/** Says the roles that differ from those of the schema. */
function columnsAs(schema: TableSchema, roles: readonly Role[]): Reading {
  const differs = (role: Role): boolean =>
    (schema.layout === 'ragged' && role !== 'cas') ||
    roles.some((each, column) => (each === role) !== (roleOf(schema, column) === role));
  const columnOf = (role: Role): string | undefined =>
    roles.includes(role) ? referenceTo(schema, roles.indexOf(role)) : undefined;
  // Where the synonyms run to the last column, rows further down may be longer than any that was sampled.
  const runStart = runStartOf(roles);
  const isOpen =
    runStart < roles.length &&
    (!schema.header || schema.synonymsFrom !== undefined || roles.length - runStart > LONGEST_RUN_NAMED);
  const listed = roles.flatMap((role, at) => (role === 'synonyms' && !(isOpen && at >= runStart) ? at : []));
  const synonyms = referencesTo(schema, listed, isOpen ? runStart : undefined);
  return {
    ...(differs('name') && { nameColumn: columnOf('name') }),
    ...(differs('cas') && { casColumn: columnOf('cas') ?? '' }),
    ...(differs('synonyms') && { synonymsColumn: synonyms }),
  };
}

function runStartOf(roles: readonly Role[]): number {
  return roles.findLastIndex((role) => role !== 'synonyms') + 1;
}
