import { type DataTransfer, DataTransferItem, type TreeDragAndDropController } from 'vscode';
import { SynListError } from '../../model/errors';
import type { Pointer } from '../../service/live/pointer';
import { askAbout, showingRefusals } from '../commands/command';
import { moveTerms } from '../commands/move';
import { Subject } from '../commands/subject';
import { type ViewRow, VIEW } from './row';

/** The type that VS Code gives to rows that are dragged within this view. */
const ROWS = `application/vnd.code.tree.${VIEW}`;

/** Terms that are dropped on an item, or on one of its terms, move to that item. */
export class DragAndDrop implements TreeDragAndDropController<ViewRow> {
  readonly dragMimeTypes = [];
  readonly dropMimeTypes = [ROWS];
  /** The rows stay here and only a ticket travels, because VS Code serializes whatever is in a transfer. */
  private drag: { readonly ticket: string; readonly pointers: readonly Pointer[] } | undefined;

  handleDrag(rows: readonly ViewRow[], transfer: DataTransfer): void {
    this.drag = { ticket: crypto.randomUUID(), pointers: rows.map(({ pointer }) => pointer) };
    transfer.set(ROWS, new DataTransferItem(this.drag.ticket));
  }

  async handleDrop(target: ViewRow | undefined, transfer: DataTransfer): Promise<void> {
    const { drag } = this;
    this.drag = undefined;
    if (!drag || transfer.get(ROWS)?.value !== drag.ticket || !target?.pointer.entry) return;
    await showingRefusals(() => drop(drag.pointers, { ...target.pointer, term: undefined }));
  }
}

async function drop(dragged: readonly Pointer[], destination: Pointer): Promise<void> {
  const terms = dragged.filter(({ term }) => term !== undefined);
  if (terms.length === 0 && dragged.some(({ entry }) => entry && entry !== destination.entry))
    throw new SynListError('Only terms can be dragged. To merge items, select them and choose Merge Items.');
  await askAbout(await Subject.at(destination), {
    ask(subject) {
      const places = terms.map((pointer) => ({ ref: subject.entryAt(pointer), term: pointer.term! }));
      return moveTerms(subject, places, subject.entry!);
    },
  });
}
