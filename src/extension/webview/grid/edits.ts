/** Sends edits one after another, so that a quick typist need not wait for any. */
import type { Edit, EditResult, RowRef } from '../../../service/grid/protocol';
import { cursorStamp, moveToItem, refreshed } from './cursor';
import { request, send } from './extension';
import { chipsOf, refOf, report, state, update, type Term } from './state';

let queue: Promise<unknown> = Promise.resolve();

interface Outcome {
  /** Whether the cursor goes to the resulting item, and to which of its terms. */
  readonly follow?: boolean | string;
  readonly onDone?: () => void;
  readonly onRefusal?: (error: unknown) => void;
}

/** A function is called only when the edits before it are done. */
export function edit(
  what: Edit | (() => Promise<Edit>),
  { follow, onDone, onRefusal = report }: Outcome = {},
): void {
  const cursor = cursorStamp();
  const finish = async ({ isDone, message, row }: EditResult): Promise<void> => {
    if (isDone) onDone?.();
    await refreshed();
    const shouldFollow = follow !== undefined && row !== undefined && cursor === cursorStamp();
    const isHidden =
      shouldFollow && !(await moveToItem(row, typeof follow === 'string' ? follow : undefined));
    const text = message && isHidden ? `${message} The filter hides the item.` : message;
    update({ notice: text === undefined ? undefined : { text } });
  };
  queue = queue
    .then(async () => request('edit', typeof what === 'function' ? await what() : what))
    .then(finish, onRefusal)
    .catch(report);
}

export function runCommand(name: 'undo' | 'redo' | 'save'): void {
  queue = queue.then(() => {
    send({ type: 'command', name });
    update({ notice: undefined });
  });
}

/** A term where it is now, since an earlier edit may have moved it. If it is gone, the service will say so. */
export async function latestPlaceOf({ row, chip }: Term): Promise<{ row: RowRef; at: number }> {
  const latest = await request('row', { id: row.id, filter: state.filter });
  const isMoved = latest && latest.stamp !== row.stamp;
  const [same, twin] = isMoved ? chipsOf(latest).filter(({ text }) => text === chip.text) : [];
  return latest && same && !twin ? { row: refOf(latest), at: same.at } : { row: refOf(row), at: chip.at };
}

/** For the edits that depend on no more of an item than `column`, if on that. */
export async function latestRefOf(row: Term['row'], column?: string): Promise<RowRef> {
  const latest = await request('row', { id: row.id, filter: state.filter });
  const isSame = column === undefined || latest?.cells[column]?.text === row.cells[column]?.text;
  return refOf(latest && isSame ? latest : row);
}

export function moveTerm(term: Term, to: Term['row']): void {
  update({ moving: undefined, dropIndex: undefined });
  if (to.id === term.row.id) return;
  edit(async () => ({ type: 'moveTerm', ...(await latestPlaceOf(term)), to: await latestRefOf(to) }), {
    follow: term.chip.text,
  });
}
