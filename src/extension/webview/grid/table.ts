/**
 * AG Grid lays out, scrolls and loads the rows. The cursor and the selection are the page's own, since they go by terms
 * and by items that may not be loaded. The keyboard stays on one element, so no key is lost while rows are replaced.
 */
import {
  ColumnApiModule,
  createGrid,
  createTheme,
  InfiniteRowModelModule,
  RowApiModule,
  ScrollApiModule,
  type ColDef,
  type GridApi,
  type ICellRendererComp,
  type ICellRendererParams,
  type IGetRowsParams,
} from 'ag-grid-community';
import { nothing, render } from 'lit';
import type { Column, Row, RowFilter, RowWindow } from '../../../service/grid/protocol';
import { icon, ICONS } from '../icons';
import { cellContent, chipsIn, cursorId, SELECT, type CellPlace } from './cells';
import { measureIn, widthOf, widthOfChip } from './chips';
import { keep, kept, request } from './extension';
import { currentList, isEditable, report, state, update } from './state';

const ROW_HEIGHT = 28;
/** About how much wider bold text is. */
const BOLD = 1.15;
/** AG Grid adds style sheets, which the content security policy allows only with this. */
const NONCE = document.currentScript?.nonce ?? '';

export const tableElement = Object.assign(document.createElement('div'), { id: 'table' });
const cells = new Set<Cell>();
let api: GridApi<Row>;
let keyboardElement: HTMLElement;
let shownColumns = '';

class Cell implements ICellRendererComp<Row> {
  private readonly element = Object.assign(document.createElement('div'), { className: 'cell' });
  private params!: ICellRendererParams<Row>;

  init(params: ICellRendererParams<Row>): void {
    cells.add(this);
    this.refresh(params);
  }

  getGui(): HTMLElement {
    return this.element;
  }

  refresh(params: ICellRendererParams<Row>): boolean {
    this.params = params;
    this.draw();
    return true;
  }

  destroy(): void {
    cells.delete(this);
  }

  draw(): void {
    const { node, column, eGridCell } = this.params;
    const [index, id] = [node.rowIndex ?? -1, column!.getColId()];
    const place = placeAt(index, id, node.data);
    const { cursor } = state;
    const isCurrent = index === cursor.index && id === cursor.column;
    Object.assign(this.element.dataset, { index, column: id });
    this.element.classList.toggle('in-current-row', index === cursor.index);
    this.element.classList.toggle('is-current', isCurrent && cursor.slot === undefined);
    this.element.classList.toggle('is-target', index === state.dropIndex);
    eGridCell.id = isCurrent && cursor.slot === undefined ? cursorId() : '';
    eGridCell.ariaSelected = String(place !== undefined && state.selected.has(place.row.id));
    render(place ? cellContent(place) : nothing, this.element);
  }
}

/** A sign, since the column is too narrow for its title. */
class ProblemsHeader {
  getGui(): HTMLElement {
    const element = Object.assign(document.createElement('span'), { role: 'img', title: 'Problems' });
    render(icon('warning'), element);
    return element;
  }
}

export function createTable(listeners: {
  onSort: (sort: RowFilter['sort']) => void;
  onLoad: () => void;
}): void {
  measureIn(document.body);
  const getRows = async (block: IGetRowsParams): Promise<void> => {
    const wanted = { filter: state.filter, start: block.startRow, end: block.endRow };
    try {
      const { rows, total } =
        state.total === undefined ? { rows: [], total: 0 } : await request('rows', wanted);
      block.successCallback([...rows], total);
      listeners.onLoad();
    } catch (error) {
      block.failCallback();
      report(error);
    }
  };
  api = createGrid<Row>(
    tableElement,
    {
      theme: createTheme(),
      styleNonce: NONCE,
      icons: { sortAscending: ICONS.arrowUp, sortDescending: ICONS.arrowDown },
      rowModelType: 'infinite',
      datasource: { getRows: (block) => void getRows(block) },
      cacheBlockSize: 50,
      maxBlocksInCache: 4,
      rowBuffer: 6,
      rowHeight: ROW_HEIGHT,
      headerHeight: ROW_HEIGHT,
      columnDefs: [],
      defaultColDef: { cellRenderer: Cell, cellDataType: false, suppressMovable: true },
      animateRows: false,
      suppressCellFocus: true,
      suppressHeaderFocus: true,
      suppressMultiSort: true,
      suppressScrollOnNewData: true,
      suppressOverlays: ['loading', 'noRows', 'noMatchingRows'],
      ensureDomOrder: true,
      onSortChanged: () => listeners.onSort(sortOfHeader()),
      onBodyScrollEnd: () => keep({ firstRow: rowsInSight().first }),
      onColumnResized: ({ column, source }) => {
        if (column && source === 'uiColumnResized')
          keep({ columnWidths: { ...kept().columnWidths, [column.getColId()]: column.getActualWidth() } });
        update();
      },
    },
    { modules: [InfiniteRowModelModule, ColumnApiModule, RowApiModule, ScrollApiModule] },
  );
  keyboardElement = tableElement.querySelector('[role="grid"]')!;
  Object.assign(keyboardElement, { tabIndex: 0, ariaLabel: 'Items', ariaMultiSelectable: 'true' });
  tableElement.addEventListener('focusin', focusTable);
}

export function focusTable(): void {
  keyboardElement.focus({ preventScroll: true });
}

export function drawTable(): void {
  for (const cell of cells) cell.draw();
  keyboardElement.setAttribute('aria-activedescendant', cursorId());
  keyboardElement.ariaReadOnly = String(!isEditable());
}

/** With all its terms, if it is the cursor's and they have come. */
export function rowAt(index: number, loaded?: Row): Row | undefined {
  if (index >= (state.total ?? 0)) return undefined;
  const row = loaded ?? api.getDisplayedRowAtIndex(index)?.data;
  return row && index === state.cursor.index && state.wholeRow?.id === row.id ? state.wholeRow : row;
}

export function placeAt(index: number, column: string, loaded?: Row): CellPlace | undefined {
  const row = rowAt(index, loaded);
  return row && { row, index, column, width: api.getColumn(column)?.getActualWidth() ?? 0 };
}

export function columnIds(): string[] {
  return api.getAllDisplayedColumns().map((column) => column.getColId());
}

/** The indexes of the first and the last row that can be seen. */
export function rowsInSight(): { first: number; last: number } {
  const first = Math.max(0, Math.round(api.getVerticalPixelRange().top / ROW_HEIGHT));
  return { first, last: first + Math.max(1, Math.floor(tableElement.clientHeight / ROW_HEIGHT) - 2) };
}

export function scrollToRow(index: number, position?: 'top' | 'middle'): void {
  if (index >= 0 && index < api.getDisplayedRowCount()) api.ensureIndexVisible(index, position);
}

export function scrollToCursor(): void {
  scrollToRow(state.cursor.index);
  if (api.getColumn(state.cursor.column)) api.ensureColumnVisible(state.cursor.column);
}

export function cursorElement(): Element | null {
  return document.getElementById(cursorId());
}

export function sortBy(column: string, sort: 'asc' | 'desc' | null): void {
  api.applyColumnState({ state: [{ colId: column, sort }], defaultState: { sort: null } });
}

function sortOfHeader(): RowFilter['sort'] {
  const sorted = api.getColumnState().find(({ sort }) => sort);
  return sorted && { column: sorted.colId, isDescending: sorted.sort === 'desc' };
}

/**
 * Puts new rows in place of those in sight all at once, so that nothing flickers, and then has the others loaded again.
 * The view moves along by `shift` rows.
 */
export function replaceRows(start: number, { total, rows }: RowWindow, shift = 0): void {
  const { scrollTop } = keyboardElement;
  const columns = currentList()?.columns ?? [];
  if (JSON.stringify(columns) !== shownColumns) {
    shownColumns = JSON.stringify(columns);
    api.setGridOption('columnDefs', definitionsOf(columns, rows));
  }
  state.total = total;
  api.setRowCount(total, true);
  rows.forEach((row, offset) => api.getDisplayedRowAtIndex(start + offset)?.updateData(row));
  if (shift !== 0) {
    // The first draws the rows at once, and the second is exact to the pixel.
    scrollToRow(Math.max(0, Math.round(scrollTop / ROW_HEIGHT) + shift), 'top');
    keyboardElement.scrollTop = scrollTop + shift * ROW_HEIGHT;
  }
  if (total > 0) api.refreshInfiniteCache();
}

function definitionsOf(columns: readonly Column[], sample: readonly Row[]): ColDef<Row>[] {
  const { sort } = state.filter;
  const definitionOf = ({ id, kind, title }: Column): ColDef<Row> => {
    const texts = sample.map((row) => row.cells[id]?.text ?? chipsIn(row, id)[0]?.text ?? '');
    const fitting =
      Math.max(widthOf(title) * BOLD, ...texts.map(widthOf)) * (kind === 'name' ? BOLD : 1) +
      (kind === 'attribute' ? 40 : 56);
    const casWidth = innerWidth > 800 && sample.some(({ cas }) => cas.length > 1) ? 240 : 140;
    // The name stays in sight, so in a narrow window it must leave room for the rest.
    const widest = kind === 'name' ? Math.max(innerWidth / 4, Math.min(240, innerWidth * 0.3)) : 240;
    const chosen = kept().columnWidths?.[id];
    const common: ColDef<Row> = {
      colId: id,
      headerName: title,
      initialWidth: chosen ?? Math.min(Math.max(fitting, { name: 170, cas: casWidth }[id] ?? 0), widest),
      initialSort: sort?.column === id ? (sort.isDescending ? 'desc' : 'asc') : null,
    };
    if (kind === 'name') return { ...common, initialPinned: 'left' };
    if (kind === 'terms' && chosen === undefined)
      return { ...common, initialFlex: 1, minWidth: leastWidthOfTerms(sample) };
    if (kind !== 'problems') return common;
    return { ...common, ...narrow(50), headerComponentParams: { innerHeaderComponent: ProblemsHeader } };
  };
  const ordered = columns.toSorted((a, b) => Number(b.kind === 'problems') - Number(a.kind === 'problems'));
  return [
    { ...narrow(30), colId: SELECT, headerName: 'Selected', sortable: false },
    ...ordered.map(definitionOf),
  ];
}

/** They take the room that is left, but should not push the attributes out of sight for nothing. */
function leastWidthOfTerms(sample: readonly Row[]): number {
  const widths = sample.map(({ terms }) => terms.reduce((sum, chip) => sum + widthOfChip(chip), 0));
  return Math.max(180, Math.min(Math.max(0, ...widths) + 40, 340, innerWidth / 2.5));
}

function narrow(width: number): ColDef<Row> {
  return { width, minWidth: width, resizable: false, initialPinned: 'left' };
}
