import type { List } from '../../model/list';
import type { MappingField, MappingRow } from '../../model/mapping';
import { isRecord } from '../../model/record';
import type { ItemRule, RowChecks, RowPlace } from '../../model/rule';

/** A rule about a mapping's rows. Those of one target are an item, so a verdict is kept until one of them changes. */
export function rowRule(rule: Pick<ItemRule, 'name' | 'severity' | 'appliesTo'> & RowChecks): ItemRule {
  const { name, severity, ...rows } = rule;
  return {
    scope: 'item',
    name,
    severity,
    rows,
    appliesTo: (list: List) => list.info.mapping !== undefined && (rule.appliesTo?.(list) ?? true),
    check(entry, report, list) {
      if (rule.mayObject?.(entry) === false) return;
      const reportRow = ({ block }: MappingRow, place: RowPlace, message: string): void => {
        if (isRecord(block)) report({ ...place, record: block }, message);
      };
      rule.check(list.mappingRowsOf(entry), reportRow, list);
    },
  };
}

/** The place of a cell. A problem is known by its row's source, unless it is about the target's name. */
export function cellOf(row: MappingRow, field: MappingField): RowPlace {
  const span = row.spanOf(field) ?? row.spanOf('source.name')!;
  return { ...span, term: field === 'target.name' ? row.textOf(field) : row.source.name };
}
