import { count, quoteAll } from '../../base/wording';
import type { BlockReader } from '../../model/block';
import { NO_SURROUNDINGS, type Surroundings } from '../../model/contents';
import { type FileContent, FileError, RefusedWriteError } from '../../model/files';
import type { SourceView } from '../../model/list';
import { labelsOf } from '../../syntax/csv/columns';
import { isTsv } from '../../syntax/csv/rows';
import { aboutTable } from '../../syntax/csv/table-errors';
import type { Format, FoundLists } from '../format';
import { asFile } from '../single-file';
import { exportTable } from './export';
import { describePlan, LAYOUTS, planTable, roleOf, type TablePlan } from './plan';
import { isPlanBlock, tableReader } from './read-table';

export const csv = tableFormat('csv', ',');
export const tsv = tableFormat('tsv', '\t');

/** It is read once, and never edited. */
function tableFormat(name: string, delimiter: string): Format {
  const label = name.toUpperCase();
  return {
    name,
    endings: [`.${name}`],
    languages: [],
    isEditable: false,
    isLossless: false,
    rules: [],
    shapes: LAYOUTS,
    exportStyles: [
      {
        label: `${label}, a row for each item`,
        description: 'columns: name, CAS number if any, synonyms, attributes',
        shape: 'wide',
      },
      { label: `${label}, a row for each term`, description: 'columns: term, name', shape: 'long' },
      { label: `${label}, bare terms`, description: 'no header; a cell for each term', shape: 'ragged' },
    ],
    // Tables are too common to be taken for a dataset unasked.
    recognises: () => Promise.resolve(false),
    readerFor,
    findLists,
    optionsFor: () => [
      'shape',
      'delimiter',
      'header',
      'nameColumn',
      'casColumn',
      'synonymsColumn',
      'kind',
      'ignoreCase',
    ],
    surroundingsOf,
    write({ path }) {
      throw new RefusedWriteError(path, 'a table is not edited in place. Convert it to JSON first.');
    },
    export: asFile((contents, options) => exportTable(contents, options, delimiter)),
  };
}

function readerFor({ options }: SourceView, path: string, { text, fault }: FileContent): BlockReader {
  const plan = aboutTable(path, () => planTable(fault ? '' : text, isTsv(path), fault ? {} : options));
  if (plan.name !== undefined) return tableReader(plan, text);
  throw new FileError(
    path,
    `which column holds the names? Choose among ${quoteAll(labelsOf(plan))} with --name-column.`,
  );
}

function planOf({ frame }: SourceView): TablePlan {
  return [...frame].find(isPlanBlock)!.plan;
}

function findLists(source: SourceView): FoundLists {
  const plan = planOf(source);
  const { kind = plan.cas === undefined ? 'SynList' : 'Flowables', ignoreCase = false } = source.options;
  const guess = source.storageOf(source.path)?.fault ? undefined : describePlan(plan);
  // A table has a column for the name and another for the CAS number, so it follows no other convention.
  return { headers: [{ list: '', kind, ignoreCase, guess, defaults: { casAsName: false } }], faults: [] };
}

function surroundingsOf(source: SourceView): Surroundings {
  const plan = planOf(source);
  const titles = source
    .file(source.path)!
    .blocks.filter(({ start, text }) => start < (plan.header?.start ?? 0) && /[\p{L}\p{N}]/u.test(text));
  const unused =
    plan.layout === 'long' ? labelsOf(plan).filter((_, at) => roleOf(plan, at) === 'attribute') : [];
  const leftOut = [
    titles.length > 0 && `${count(titles.length, 'row')} above the header`,
    unused.length > 0 && `${quoteAll(unused)}, since a long table has no attributes`,
  ];
  return { ...NO_SURROUNDINGS, leftOut: leftOut.filter((phrase) => phrase !== false) };
}
