import { quote, quoteAll } from '../../base/wording';
import type { List } from '../../model/list';
import type { MappingRow } from '../../model/mapping';
import { lowerKey } from '../../model/terms';
import { areIncompatible, conversionFactor, isAbout } from '../../model/units';
import { itemsNamed, retargeting } from './reference-target';
import { cellOf, rowRule } from './row-rule';

/** A share of a mixture, or a ratio of molar masses, stays within this factor. A prefix that was forgotten does not. */
const BEYOND_CHEMISTRY = 100;

export const unitMismatch = rowRule({
  name: 'unit-mismatch',
  severity: 'warning',
  appliesTo: ({ info, reference }) => info.mapping?.hasFactors === true || reference !== undefined,

  check(rows, report, list) {
    for (const row of rows) {
      const complaint = complaintAboutFactor(row);
      if (complaint !== undefined) report(row, cellOf(row, 'factor'), complaint);
      const units = otherUnitsInReference(row, list);
      if (units.length === 0) continue;
      const { name, unit } = row.target!;
      const message = `${quote(name)} is in ${quote(unit)} here, but in ${quoteAll(units)} in ${list.reference!.name}. Correct the unit, and the factor with it.`;
      report(row, cellOf(row, 'target.unit'), message);
    }
  },
  repairs(row, { start }, list) {
    const { source, target } = row;
    if (start === row.spanOf('factor')?.start) {
      const factor = conversionFactor(source.unit, target!.unit);
      if (factor === undefined) return [];
      return [{ title: `Set the factor to ${factor}`, text: row.textWith({ factor: String(factor) }) }];
    }
    const [unit, another] = otherUnitsInReference(row, list);
    const text = retargeting(row, itemsNamed(list.reference!, target!.name)[0]!, list.reference!, true);
    return text === undefined || another ? [] : [{ title: `Convert to ${quote(unit!)}`, text }];
  },
});

function complaintAboutFactor(row: MappingRow): string | undefined {
  const { factor } = row;
  if (Number.isNaN(factor) && row.target) {
    const text = row.textOf('factor');
    return /^[+-]?\d+[.,]\d{3}$/.test(text)
      ? `The factor ${quote(text)} can mean two numbers. Write it with no thousands separator, and with the decimal mark of the other factors.`
      : `The factor ${quote(text)} is not a number. Write it like 1000 or 0.001.`;
  }
  const [from, to] = [row.textOf('source.unit'), row.textOf('target.unit')];
  if ((from === to && (factor ?? 1) === 1) || !row.spanOf('factor') || !row.target) return undefined;
  const expected = conversionFactor(from, to);
  if (expected === undefined || !contradicts(row, expected)) return undefined;
  const truth = `1 ${from} is ${expected} ${to}`;
  return factor === undefined
    ? `The factor is blank. SynList converts by the units, since ${truth}, but other programs take a blank for 1. Fill in the factor.`
    : `The factor is ${row.textOf('factor')}, but ${truth}. Correct the factor or the units.`;
}

/** A factor may also hold a share, so it is wrong only where it looks like a slip in converting. */
function contradicts({ source, target, factor = 1 }: MappingRow, expected: number): boolean {
  const share = factor / expected;
  if (isAbout(share, 1) || share <= 0) return false;
  const isPowerOfThousand = isAbout(share, 1000 ** Math.round(Math.log10(share) / 3));
  if (isPowerOfThousand && lowerKey(source.name) === lowerKey(target!.name)) return true;
  return expected !== 1 && (factor === 1 || isAbout(factor, 1 / expected) || share >= BEYOND_CHEMISTRY);
}

/** The target's units in the reference, unless the row has one of them, or one that may be. */
function otherUnitsInReference(row: MappingRow, { reference }: List): string[] {
  const target = reference && row.target;
  if (!target?.unit) return [];
  const flows = itemsNamed(reference!, target.name).flatMap(reference!.flowsOf);
  const units = [...new Set(flows.map(({ unit }) => unit).filter(Boolean))];
  const differs = (unit: string): boolean =>
    areIncompatible(target.unit, unit) || (conversionFactor(target.unit, unit) ?? 1) !== 1;
  return units.every(differs) ? units : [];
}
