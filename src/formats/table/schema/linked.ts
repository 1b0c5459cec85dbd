/** Tells whether a table's rows point at each other, and in which columns. */
import { quote } from '../../../base/wording';
import { howToSay, type ReadOptions } from '../../../model/config';
import { SynListError } from '../../../model/errors';
import { foldLabel, meaningOf } from '../../columns';
import { findColumn, labelsOf, referenceTo } from '../csv/columns';
import type { Outline } from '../csv/outline';
import { Guesses } from './guesses';
import { idIn, type LinkColumns, pointsAtNothing } from './links';
import { findRoles } from './roles';
import type { TableSchema } from './schema';

const POINTER =
  /^(?:dwc)?(?:(?:accepted|canonical|preferred|valid|master)(?!.*(?:parent|author|by))[a-z]*(?:id|key)|(?:is)?(?:synonym|alias|duplicate|variant)(?:of|for)(?:id)?|(?:mergedinto|replacedby|sameas)(?:id)?)$/;
const ROW_ID = /^(?:dwc)?(?:id|key|code|(?:taxon|usage|name|term|concept)(?:id|key))$/;
const SCIENTIFIC_NAME = /^(?:dwc)?scientificname$/;
const OWN_NAME = /^(?:name|term|(?:dwc)?scientificname)$/;
const ACCEPTED_USAGE = /^(?:dwc)?acceptednameusage$/;
const STATUS = /^(?:dwc)?(?:taxon(?:omic)?|name|term)?status$/;
const ACCEPTED_NAME = /^(?:dwc)?(?:accepted|canonical|preferred)(?:scientific|taxon)?name(?:usage)?$/;
const STATUS_WORD = /accepted|synonym|valid|preferred|canonical|alias/i;

/** `undefined` unless its rows are said, or headed and seen, to point at each other. */
export function linkedSchemaOf(
  outline: Outline,
  options: ReadOptions,
  guesses: Guesses,
): TableSchema | undefined {
  const { shape, idColumn, acceptedColumn, nameColumn } = options;
  if (shape !== undefined && shape !== 'linked') return undefined;
  const isSaid = (shape ?? idColumn ?? acceptedColumn) !== undefined;
  const target =
    acceptedColumn === undefined ? pointerColumnOf(outline) : findColumn(outline, acceptedColumn);
  const id = idColumn === undefined ? idColumnFor(outline, target) : findColumn(outline, idColumn);
  if (target === undefined || id === undefined) {
    if (!isSaid) return undefined;
    throw new SynListError(
      `one column must hold a row's id, and one the id that it points at. Say which ${howToSay(options, 'idColumn', 'acceptedColumn')}.`,
    );
  }
  const links = linkColumnsOf(outline, id, target);
  const said = nameColumn === undefined ? undefined : findColumn(outline, nameColumn);
  if (!isSaid && said !== undefined && (said === links.acceptedName || said === target)) return undefined;
  if (!isSaid && !arePointers(outline, links, guesses)) return undefined;

  // The columns of the link have no other role, whatever their headers suggest.
  const isName = OWN_NAME.test(foldLabel(labelsOf(outline)[id]!));
  const hidden = new Set(
    [isName ? undefined : id, target, links.status, links.acceptedName].filter((at) => at !== said),
  );
  const header = outline.header && {
    ...outline.header,
    cells: outline.header.cells.map((label, at) => (hidden.has(at) ? '' : label)),
  };
  const [scientific] = said === undefined ? headed(outline, SCIENTIFIC_NAME) : [];
  const given = scientific === undefined ? options : { ...options, nameColumn: String(scientific + 1) };
  const { columns, roles } = findRoles({ ...outline, header }, given, new Guesses());
  const synonyms = options.synonymsColumn ? columns.synonyms : roles.synonyms;
  const [separator, isLiteral] = [options.separator || undefined, options.literal === true];
  return { ...outline, ...columns, synonyms, layout: 'linked', links, separator, isLiteral };
}

function headed(outline: Outline, pattern: RegExp): number[] {
  return labelsOf(outline).flatMap((label, at) => (pattern.test(foldLabel(label)) ? at : []));
}

/** Darwin Core lets a row give the name of its accepted row, where it gives no id. */
function pointerColumnOf(outline: Outline): number | undefined {
  const [[byId], [byName], [own]] = [
    headed(outline, POINTER),
    headed(outline, ACCEPTED_USAGE),
    headed(outline, SCIENTIFIC_NAME),
  ];
  if (byName === undefined || own === undefined) return byId;
  if (byId === undefined) return byName;
  const names = idsIn(outline, own);
  const namesOther = idsIn(outline, byName).some((name, row) => name !== '' && name !== names[row]);
  return namesOther && !idsIn(outline, byId).some(Boolean) ? byName : byId;
}

function idsIn({ sample }: Outline, column: number): string[] {
  return sample.map(({ cells }) => idIn(cells[column]));
}

function pointersTo(outline: Outline, id: number, target: number): string[] {
  const ids = new Set(idsIn(outline, id));
  return idsIn(outline, target).filter((pointer) => pointer !== '' && ids.has(pointer));
}

/** Of the columns that are headed like ids, the one that is pointed at most. */
function idColumnFor(outline: Outline, target: number | undefined): number | undefined {
  if (target === undefined) return undefined;
  const labelled = labelsOf(outline).flatMap((label, at) =>
    meaningOf(label) === 'id' && !/parent/i.test(label) && !POINTER.test(foldLabel(label)) ? at : [],
  );
  // Under "synonym_of" a row may as well give the name of another. If most have no row, the table is a mapping.
  const pointers = idsIn(outline, target).filter(Boolean).length;
  const names = /(?:id|key)$/.test(foldLabel(labelsOf(outline)[target]!))
    ? []
    : headed(outline, OWN_NAME).filter((at) => 2 * pointersTo(outline, at, target).length >= pointers);
  if (ACCEPTED_USAGE.test(foldLabel(labelsOf(outline)[target]!))) return names[0];
  return [...headed(outline, ROW_ID), ...labelled, ...names]
    .filter((column) => column !== target)
    .sort((a, b) => pointersTo(outline, b, target).length - pointersTo(outline, a, target).length)[0];
}

function linkColumnsOf(outline: Outline, id: number, target: number): LinkColumns {
  const labels = labelsOf(outline);
  const isStatus = (at: number): boolean =>
    /taxon/i.test(labels[at]!) || outline.sample.some(({ cells }) => STATUS_WORD.test(cells[at] ?? ''));
  // Alone, or beside a scientific name, a "canonicalName" is the row's own.
  const hasOwnName = labels.some((label) => meaningOf(label) === 'name');
  return {
    id,
    target,
    status: headed(outline, STATUS).find(isStatus),
    acceptedName: headed(outline, ACCEPTED_NAME).find(
      (at) => at !== target && (hasOwnName || /accepted/i.test(labels[at]!)),
    ),
    countsFromZero: idsIn(outline, id).includes('0'),
  };
}

/** A "canonical_id" may also be that of another database. The first rows of a large table need not hold a row that they point at. */
function arePointers(outline: Outline, { id, target }: LinkColumns, guesses: Guesses): boolean {
  const label = labelsOf(outline)[target]!;
  const pointers = idsIn(outline, target).filter((cell) => !pointsAtNothing(cell, false));
  const forms = new Set(idsIn(outline, id).map(formOf));
  const [idColumn, acceptedColumn] = [referenceTo(outline, id), referenceTo(outline, target)];
  const evidence = `${quote(pointers[0] ?? '')} under ${quote(label)} may be the id of another row`;
  const isDarwinCore = foldLabel(label).endsWith('acceptednameusageid');
  return guesses.favours(
    { reading: { shape: 'linked', idColumn, acceptedColumn }, evidence },
    { shape: 'wide' },
    {
      isHinted: true,
      isLikely: pointers.some((pointer) => forms.has(formOf(pointer))),
      isCertain: isDarwinCore || pointers.length === 0 || pointersTo(outline, id, target).length > 0,
    },
  );
}

function formOf(id: string): string {
  return id.replace(/[\da-f]*\d[\da-f]*/gi, '0');
}
