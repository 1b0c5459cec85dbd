import { quote } from '../../base/wording';
import { nameOf } from '../../model/item';
import type { ItemRule } from '../../model/rule';
import { scanRow, spanOfCell } from './csv/rows';
import { isTable, schemaIn } from './read/reader';

/** The rows of a long table are joined by their name, which hides that their ids tell two items apart. */
export const secondId: ItemRule = {
  scope: 'item',
  name: 'second-id',
  severity: 'warning',

  check(entry, report) {
    if (entry.records.length < 2) return;
    const ids = new Set<string>();
    for (const record of entry.records) {
      const schema = isTable(record.file) ? schemaIn(record.file) : undefined;
      if (schema?.id === undefined) return;
      const row = scanRow(record.text, 0, schema);
      const id = row.cells[schema.id]?.trim();
      if (!id || ids.has(id)) continue;
      const [first] = ids.add(id);
      if (first !== id)
        report(
          { ...spanOfCell(row, schema.id), record, term: id },
          `${quote(nameOf(entry))} has two ids, ${quote(first!)} and ${quote(id)}, but its rows are read as one item. Correct the id, or give this item another name.`,
        );
    }
  },
};
