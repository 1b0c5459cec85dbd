/** Names that the user has selected in some file: how to read them, and how to write others in their place. */
import { lastAtMost } from '../../base/binary-search';
import { groupBy } from '../../base/collections';
import { applyEdits, type Span, type TextEdit } from '../../base/text-edit';
import { findOutline, guarded, isQuoted, readRows, writeCell } from '../../formats';

/** How a file sets its values apart. */
type Quoting = 'csv' | 'tsv' | 'json' | 'none';

/** A value in quotes, as the whole of a selected line of a table or of a JSON array. */
const IN_QUOTES = /^"(.+)",?$/;
/** The start of a line of JSON, up to a place within a string. */
const ENDS_IN_STRING = /^(?:[^"]|"(?:[^"\\]|\\.)*")*"(?:[^"\\]|\\.)*$/;

export function quotingOf(path: string, language: string): Quoting {
  const fits = (kind: string): boolean =>
    new RegExp(`(?:^|\\.)${kind}$`, 'i').test(path) || new RegExp(`^${kind}`).test(language);
  return fits('tsv') ? 'tsv' : fits('csv') ? 'csv' : fits('json[cl]?') ? 'json' : 'none';
}

/** The name in the selected part of a line, without the spaces and quotes around it. `start` counts within that part. */
export function nameIn(part: string, quoting: Quoting): { start: number; written: string; value: string } {
  const inner = quoting === 'none' ? undefined : IN_QUOTES.exec(part.trim())?.[1];
  const written = (inner ?? part).trim();
  const start = part.indexOf(written, inner === undefined ? 0 : part.indexOf('"') + 1);
  if (quoting !== 'json')
    return { start, written, value: quoting === 'none' ? written : written.replaceAll('""', '"') };
  try {
    return { start, written, value: (JSON.parse(`"${written}"`) as string).trim() };
  } catch {
    return { start, written, value: written };
  }
}

/** Turns edits that insert bare names into edits after which the file has the same cells or strings as before. */
export function quotedEdits(text: string, quoting: Quoting, edits: readonly TextEdit[]): TextEdit[] {
  if (quoting === 'csv' || quoting === 'tsv') return cellEdits(text, quoting === 'tsv', edits);
  return edits.map((edit) => {
    const before = text.slice(text.lastIndexOf('\n', edit.start) + 1, edit.start);
    const isInString = quoting === 'json' && ENDS_IN_STRING.test(before);
    return isInString ? { ...edit, text: JSON.stringify(edit.text).slice(1, -1) } : edit;
  });
}

function cellEdits(text: string, isTsv: boolean, edits: readonly TextEdit[]): TextEdit[] {
  const outline = findOutline(text, { isTsv }, [], false);
  const cells = [...readRows(text, outline)].flatMap((row) =>
    row.cellStarts.map((start, at) => ({
      start: row.start + start,
      end: row.start + (row.cellStarts[at + 1] ?? row.text.length + 1) - 1,
      isQuoted: isQuoted(row, at),
    })),
  );
  const cellAt = (offset: number): Span & { isQuoted: boolean } =>
    cells[lastAtMost(cells.length, (at) => cells[at]!.start, offset)]!;
  return [...groupBy(edits, ({ start }) => cellAt(start))].flatMap(([{ start, isQuoted }, inCell]) => {
    if (isQuoted) return inCell.map((edit) => ({ ...edit, text: edit.text.replaceAll('"', '""') }));
    // A name with a comma that lacked its quotes reaches into the next cell.
    const { end } = cellAt(Math.max(...inCell.map((edit) => edit.end)));
    const shifted = inCell.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
    const cell = applyEdits(text.slice(start, end), shifted);
    return [
      {
        start,
        end,
        text: writeCell(shifted.some((edit) => edit.start === 0) ? guarded(cell) : cell, outline.delimiter),
      },
    ];
  });
}
