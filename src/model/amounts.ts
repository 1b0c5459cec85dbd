/** Amounts as tables write them. They are multiplied as decimals, since binary numbers would add digits and lose others. */

export type DecimalMark = '.' | ',';

/** `digits` times ten to the `exponent`. The digits have no zeros at their ends, unless they are `0`. */
export interface Decimal {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly exponent: number;
  /** The one that it was written with, if any. */
  readonly mark: DecimalMark | undefined;
}

/** How a table writes its numbers. */
export interface Notation {
  readonly mark: DecimalMark | undefined;
  /** Only the user's word makes a thousand of `1,000`. */
  readonly isDeclared: boolean;
}

const PLAIN = /^([+\-−]?)(?=[.,]?\d)(\d*)(?:([.,])(\d*))?(?:e([+-]?\d{1,4}))?$/i;
const GROUPED = /^([+\-−]?[1-9]\d{0,2})([.,'’ \u00a0\u202f])(\d{3}(?:\2\d{3})*)((?!\2)[.,]\d*)?$/;
const TWO_WAYS = /^[+\-−]?[1-9]\d{0,2}[.,]\d{3}$/;
const LONGEST_NUMBER = 400;
/** A product of this many digits is exact as a `number`. */
const SAFE_DIGITS = 15;
const ZERO = 0x30;

/** What a table's first amounts show. Where they show nothing, only semicolons leave the mark in doubt. */
export function notationOf(amounts: readonly string[], delimiter: string, declared?: DecimalMark): Notation {
  if (declared) return { mark: declared, isDeclared: true };
  const marks = new Set<DecimalMark>();
  for (const text of amounts) {
    const amount = readAmount(text, { mark: undefined, isDeclared: false });
    if (typeof amount !== 'string' && amount.mark) marks.add(amount.mark);
  }
  if (marks.size === 0 && delimiter !== ';') marks.add('.');
  return { mark: marks.size === 1 ? [...marks][0] : undefined, isDeclared: false };
}

/** The number, or why there is none. */
export function readAmount(cell: string, notation: Notation): Decimal | 'amount' | 'separator' {
  const text = cell.trim();
  if (text.length > LONGEST_NUMBER) return 'amount';
  let amount = plainDecimal(text);
  if (amount?.mark && amount.mark !== notation.mark && TWO_WAYS.test(text)) {
    if (!notation.isDeclared) return 'separator';
    amount = undefined;
  }
  amount ??= groupedDecimal(text);
  return !amount || (notation.isDeclared && amount.mark && amount.mark !== notation.mark) ? 'amount' : amount;
}

/** Takes a comma for a decimal mark. */
export function plainDecimal(text: string): Decimal | undefined {
  const parts = PLAIN.exec(text);
  if (!parts) return undefined;
  const fraction = parts[4] ?? '';
  const digits = parts[2]! + fraction;
  let [start, end] = [0, digits.length];
  while (start < end - 1 && digits.charCodeAt(start) === ZERO) start++;
  while (start < end - 1 && digits.charCodeAt(end - 1) === ZERO) end--;
  return {
    isNegative: parts[1] === '-' || parts[1] === '−',
    digits: digits.slice(start, end),
    exponent: Number(parts[5] ?? 0) - fraction.length + digits.length - end,
    mark: parts[3] as DecimalMark | undefined,
  };
}

function groupedDecimal(text: string): Decimal | undefined {
  const [, head, separator, groups, fraction = ''] = GROUPED.exec(text) ?? [];
  if (!groups) return undefined;
  const mark = separator === '.' ? ',' : separator === ',' ? '.' : '';
  return plainDecimal(head! + groups.replaceAll(separator!, '') + (fraction || mark));
}

/** The exact product. Like JavaScript, it writes an exponent only below 1e-6 and from 1e21 on. */
export function writeProduct(a: Decimal, b: Decimal, mark: DecimalMark): string {
  const product = productOf(a.digits, b.digits);
  if (product === '0') return product;
  let { length } = product;
  const point = length + a.exponent + b.exponent;
  while (product.charCodeAt(length - 1) === ZERO) length--;
  const digits = product.slice(0, length);
  const sign = a.isNegative === b.isNegative ? '' : '-';
  if (point > 21 || point < -5)
    return `${sign}${digits[0]!}${length > 1 ? mark : ''}${digits.slice(1)}e${point - 1}`;
  if (point <= 0) return `${sign}0${mark}${'0'.repeat(-point)}${digits}`;
  if (point >= length) return sign + digits.padEnd(point, '0');
  return sign + digits.slice(0, point) + mark + digits.slice(point);
}

function productOf(a: string, b: string): string {
  if (b === '1') return a;
  return String(a.length + b.length <= SAFE_DIGITS ? Number(a) * Number(b) : BigInt(a) * BigInt(b));
}

export function toNumber({ isNegative, digits, exponent }: Decimal): number {
  return Number(`${isNegative ? '-' : ''}${digits}e${exponent}`);
}
