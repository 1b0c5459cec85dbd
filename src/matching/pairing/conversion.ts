import { quote } from '../../base/wording';
import { areIncompatible, conversionFactor } from '../../model/units';

/** What a pair's units call for. Where both have one and no factor follows from them, the note says why. */
export function conversionBetween(from: string, to: string): { factor?: number; note?: string } {
  if (from === '' || to === '') return {};
  const factor = conversionFactor(from, to);
  if (factor !== undefined) return { factor };
  const why = areIncompatible(from, to) ? 'measure different quantities' : 'are not both known units';
  return { note: `no factor, since ${quote(from)} and ${quote(to)} ${why}` };
}
