import { quote } from '../../base/wording';
import { contextKey, type Flow, type MappingRow } from '../../model/mapping';
import { rowRule } from './row-rule';

export const repeatedRow = rowRule({
  name: 'repeated-row',
  severity: 'warning',
  // Where rows have nothing but their two names, `duplicate-term` says it.
  mayObject: ({ records }) =>
    records.length > 1 &&
    records[0]!.grouping !== 'divided' &&
    new Set(records.map(({ terms }) => terms[1]?.trim())).size < records.length,

  check(rows, report, { info }) {
    const firsts = new Map<string, MappingRow>();
    for (const row of rows) {
      const { source, target } = row;
      if (!target || source.name === '') continue;
      // In other mappings, any cell may be what a second row is for, as its justification is in SSSOM.
      const key = info.mapping!.describesFlows
        ? [source, target].flatMap(identityOf).join('\0')
        : row.block.text.trim();
      const first = firsts.get(key);
      if (!first) {
        firsts.set(key, row);
        continue;
      }
      const other = differenceBetween(first, row);
      const end = row.block.text.trimEnd().length;
      report(
        row,
        { start: 0, end, term: source.name },
        `An earlier row maps ${quote(source.name)} to ${quote(target.name)} too${other}, so its amount may be counted twice. Remove one of the two.`,
      );
    }
  },
  repairs: () => [{ title: 'Remove this row', text: '' }],
});

function identityOf({ name, id, context, unit, cas }: Flow): string[] {
  return [name, id.toLowerCase(), contextKey(context), unit, cas];
}

function differenceBetween(first: MappingRow, row: MappingRow): string {
  if (!Object.is(first.factor ?? 1, row.factor ?? 1))
    return `, with the factor ${first.textOf('factor') || '1'}`;
  return first.condition === row.condition ? '' : `, with the condition ${quote(first.textOf('condition'))}`;
}
