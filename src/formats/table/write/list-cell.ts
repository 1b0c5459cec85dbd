import { sameValue } from '../../../base/json-value';
import { type CellTerm, guarded, unguarded, withLineFeeds } from '../csv/cells';
import type { ListSyntax } from '../csv/lists';
import type { Slot } from './slots';

export interface ListStyle {
  readonly syntax: ListSyntax;
  /** What the table has between two terms. */
  readonly joint: string;
  read(cell: string): readonly CellTerm[];
  /** A lone term with a comma gets a separator after it, lest the table be taken for one with lists by commas. */
  readonly showsSeparator?: boolean;
}

/** The cell with its slots changed and more terms after them. What stays keeps its spelling and its spacing. */
export function rewriteList(
  cell: string,
  slots: readonly Slot[],
  added: readonly string[],
  style: ListStyle,
): string {
  const { syntax } = style;
  const gaps = slots.map(({ start }, at) => cell.slice(slots[at - 1]?.end ?? start, start));
  const pieces = [
    ...slots.flatMap(({ term, becomes, start, end }, at) =>
      becomes === undefined
        ? []
        : {
            gap: gaps[at]!,
            term: becomes,
            text: becomes === term ? cell.slice(start, end) : syntax.escape(becomes),
          },
    ),
    ...added.map((term) => ({ gap: gaps[1] ?? style.joint, term, text: syntax.escape(term) })),
  ];
  if (pieces.length === 0) return '';
  const terms = pieces.map(({ term }) => term.trim());
  const before = cell.slice(cell.length - unguarded(cell).length, slots[0]?.start ?? 0);
  const after = cell.slice(slots.at(-1)?.end ?? cell.length);
  const closed = syntax.join([...terms, '']).trimEnd();
  if (style.showsSeparator && terms.length === 1 && terms[0]!.includes(',')) return guarded(closed);
  const inPlace = before + pieces.map(({ gap, text }, at) => (at > 0 ? gap : '') + text).join('') + after;
  // A backslash, or a word like "n/a", may mean something else in its new place.
  const readsBack = (text: string): boolean =>
    sameValue(
      style.read(text).map(({ term }) => withLineFeeds(term)),
      terms,
    );
  return [inPlace, syntax.join(terms)].map(guarded).find(readsBack) ?? guarded(closed);
}
