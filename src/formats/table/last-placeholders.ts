import { addTo } from '../../base/collections';
import type { TextEdit } from '../../base/text-edit';
import type { SourceFile } from '../../model/block';
import { isRecord } from '../../model/record';
import { scanRow } from './csv/rows';
import { schemaIn } from './read/reader';
import { roleOf } from './schema/schema';

interface PlaceholderCell {
  readonly name: string;
  readonly emptying: TextEdit;
}

/**
 * A placeholder that stands only once is a term. So where a side, or the two together, would leave just one of the
 * base's, it is emptied in all three versions, as an edit empties it. Otherwise it would count as a new synonym.
 */
export function emptyLastPlaceholders(base: SourceFile, ours: SourceFile, theirs: SourceFile): TextEdit[][] {
  const { placeholders } = schemaIn(base);
  if (!placeholders) return [];
  const inBase = placeholderCellsIn(base, (cell) => placeholders.has(cell));
  if (inBase.size === 0) return [];
  const sides = [ours, theirs].map((file) => placeholderCellsIn(file, (cell) => inBase.has(cell)));
  const edits: TextEdit[][] = [[], [], []];
  for (const [cell, olds] of inBase) {
    const [inOurs = [], inTheirs = []] = sides.map((found) => found.get(cell));
    if (inOurs.length !== 1 && inTheirs.length !== 1 && inOurs.length + inTheirs.length - olds.length > 1)
      continue;
    [olds, inOurs, inTheirs].forEach((found, version) => {
      // Alone and in a row that did not have it, it is meant as a term.
      if (found.length === 1 && !olds.some(({ name }) => name === found[0]!.name)) return;
      for (const { emptying } of found) edits[version]!.push(emptying);
    });
  }
  return edits.map((own) => own.sort((a, b) => a.start - b.start));
}

/** By what they say, the cells of synonyms that pass the test. */
function placeholderCellsIn(
  file: SourceFile,
  isWanted: (cell: string) => boolean,
): Map<string, PlaceholderCell[]> {
  const schema = schemaIn(file);
  const found = new Map<string, PlaceholderCell[]>();
  for (const record of file.blocks.filter(isRecord)) {
    const { cells, cellStarts } = scanRow(record.text, 0, schema);
    cells.forEach((written, column) => {
      const cell = written.trim();
      if (roleOf(schema, column) !== 'synonyms' || !isWanted(cell)) return;
      const start = record.start + record.text.indexOf(cell, cellStarts[column]);
      addTo(found, cell, {
        name: record.terms[0]!,
        emptying: { start, end: start + cell.length, text: '' },
      });
    });
  }
  return found;
}
