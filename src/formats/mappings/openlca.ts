import { addTo } from '../../base/collections';
import { count } from '../../base/wording';
import { guarded } from '../table/csv/cells';
import { writeRow } from '../table/csv/write';
import { isUuid, OPENLCA_COLUMNS, OPENLCA_DELIMITER } from '../table/openlca';
import type { Link, MappingWriter } from './writer';

export const openLca: MappingWriter = {
  shape: 'openlca',
  ending: '.csv',
  program: 'openLCA',
  label: 'openLCA mapping',
  description: 'a CSV file of the rows that have both UUIDs',

  objectionsAmong(sources) {
    const outcomes = new Map<string, string[]>();
    for (const { source, target, factor } of sources.flat())
      addTo(outcomes, source.id.toLowerCase(), `${target.id.toLowerCase()} ${factor}`);
    return (links) => {
      if (!links.every(({ source, target }) => isUuid(source.id) && isUuid(target.id)))
        return 'without both UUIDs';
      const isSplit = new Set(outcomes.get(links[0]!.source.id.toLowerCase())).size > 1;
      return isSplit ? 'of split sources, since openLCA maps a flow to one other' : undefined;
    };
  },

  write(sources) {
    const links = sources.flat();
    const inexact = links.filter(({ condition }) => condition !== '=').length;
    return {
      text: links.map((link) => writeRow(cellsOf(link), OPENLCA_DELIMITER)).join(''),
      leftOut: inexact > 0 ? [`that the match is not exact in ${count(inexact, 'row')}`] : [],
    };
  },
};

function cellsOf(link: Link): string[] {
  if (link.openLcaCells)
    return link.openLcaCells.map(guarded).with(OPENLCA_COLUMNS.factor, String(link.factor));
  const cells: string[] = [];
  cells[OPENLCA_COLUMNS.factor] = String(link.factor);
  for (const side of ['source', 'target'] as const) {
    for (const field of ['id', 'name', 'context', 'unit'] as const)
      cells[OPENLCA_COLUMNS[`${side}.${field}`]] = guarded(link[side][field]);
  }
  return Array.from(cells, (cell: string | undefined) => cell ?? '');
}
