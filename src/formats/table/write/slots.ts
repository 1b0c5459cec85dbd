/** Which of a row's terms stay, which are replaced, and which have yet to find a cell; and what a list in a cell then becomes. */
import { ensure } from '../../../base/collections';
import { sameValue } from '../../../base/json-value';
import { casShape } from '../../../model/cas';
import { foldLabel } from '../../columns';
import { type CellTerm, guarded, unguarded, withLineFeeds } from '../csv/cells';
import type { ListSyntax } from '../csv/lists';
import type { RowTerms } from '../read/row-terms';
import { hasRowForEachTerm } from '../schema/schema';

/** The place of a term beside the name. */
export interface Slot extends CellTerm {
  readonly column: number;
  /** What is to stand there, if anything. */
  becomes: string | undefined;
}

export function slotsIn(cells: readonly string[], rowTerms: RowTerms): Slot[] {
  const nameColumn = rowTerms.nameColumnOf(cells);
  return cells.flatMap((cell, column) => {
    const role = column === nameColumn ? 'name' : rowTerms.roleOf(column);
    const terms =
      role === 'cas' ? rowTerms.casIn(cell) : role === 'synonyms' ? rowTerms.synonymsIn(cell) : [];
    return terms.map(({ term, start, end }) => ({
      term: withLineFeeds(term),
      start,
      end,
      column,
      becomes: undefined,
    }));
  });
}

/** Says what becomes of each slot. Returns the synonyms for which there is none. */
export function fillSlots(
  slots: readonly Slot[],
  [oldName, ...oldSynonyms]: readonly string[],
  [name, ...synonyms]: readonly string[],
  { schema, mayRepeatAcross }: RowTerms,
): string[] {
  const wanted = new Map<string, number>();
  for (const term of synonyms) wanted.set(term, (wanted.get(term) ?? 0) + 1);
  const take = (term: string): boolean => {
    const times = wanted.get(term) ?? 0;
    if (times > 0) wanted.set(term, times - 1);
    return times > 0;
  };
  const isCas = ({ column }: Slot): boolean => column === schema.cas;
  const fits = (slot: Slot, term: string): boolean =>
    !isCas(slot) || casShape(term) !== undefined || foldLabel(term) === foldLabel(slot.term);

  const echoes = mayRepeatAcross ? echoesAmong(slots, oldName) : new Map<Slot, Slot>();
  const own = slots.filter((slot) => !echoes.has(slot));
  // A cell that merely repeats the name goes on doing so.
  const repeated = oldSynonyms.includes(oldName!) ? undefined : oldName;
  for (const slot of own) {
    if (take(slot.term) || (slot.term === name && (name === repeated || isCas(slot))))
      slot.becomes = slot.term;
    else if (slot.term === repeated && fits(slot, name!)) slot.becomes = name;
  }

  const vacant = own.filter(({ becomes }) => becomes === undefined);
  const isCasCellFree = (): boolean =>
    schema.cas !== undefined &&
    schema.cas !== schema.name &&
    !slots.some((slot) => isCas(slot) && slot.becomes);
  const rest = synonyms.filter(take).filter((term) => {
    // A CAS number belongs in its own column, even where a synonym's place has come free.
    const prefersCasCell = casShape(term) !== undefined && isCasCellFree();
    const at = vacant.findIndex((slot) => (prefersCasCell ? isCas(slot) : fits(slot, term)));
    if (at >= 0) vacant.splice(at, 1)[0]!.becomes = term;
    return at < 0;
  });
  // A row for one term is not left without it.
  for (const slot of vacant)
    if (hasRowForEachTerm(schema) && slot.term === name && rest.length === 0) slot.becomes = name;
  for (const [echo, first] of echoes) echo.becomes = first.becomes;
  return rest;
}

/** The slots whose term an earlier column has too, each with that slot. The two are read as one, and share their fate. */
function echoesAmong(slots: readonly Slot[], name: string | undefined): Map<Slot, Slot> {
  const firsts = new Map<string, Slot>();
  const echoes = new Map<Slot, Slot>();
  for (const slot of slots) {
    const first = ensure(firsts, slot.term, () => slot);
    if (first.column !== slot.column && slot.term !== name) echoes.set(slot, first);
  }
  return echoes;
}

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
