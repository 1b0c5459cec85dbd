/** Organic chemistry names a simple compound in two ways: by its class, `propyl bromide`, or by substitution. */

const ALKYL = '(?:(n|sec|tert) |(iso))?(meth|eth|prop|but|pent|hex|hept|oct|non|dec|dodec|vin)';
const CLASS_NAME = new RegExp(
  `^${ALKYL}(yl|ylene|ylidene) (?:(?:di)?(fluor|chlor|brom|iod)ide|(alcohol|mercaptan))$`,
);

/**
 * `sec butyl alcohol` gives `2 butanol`, and `methylene chloride` gives `dichloromethane`. Both are tokens joined by
 * spaces. It is good enough to search by, not to match.
 */
export function substitutiveName(phrase: string): string | undefined {
  const parts = CLASS_NAME.exec(phrase);
  if (!parts) return undefined;
  const [, position, iso, stem = '', radical, halogen, group] = parts;
  // A branched chain is named after a shorter one.
  if (position === 'tert' || (iso && stem !== 'prop')) return undefined;

  const parent = stem === 'vin' ? 'ethen' : `${stem}an`;
  const isDouble = radical !== 'yl';
  const isShort = stem === 'meth' || (!isDouble && parent.startsWith('eth'));
  const single = position === 'sec' || iso ? '2 ' : '1 ';
  const locants = isShort ? '' : !isDouble ? single : radical === 'ylene' ? '1,2 ' : '1,1 ';
  if (halogen) return `${locants}${isDouble ? 'di' : ''}${halogen}o${parent}e`;
  return isDouble ? undefined : locants + parent + (group === 'alcohol' ? 'ol' : 'ethiol');
}
