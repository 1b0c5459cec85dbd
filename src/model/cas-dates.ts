/** A spreadsheet reads `75-09-2` as year, month and day, and then saves that date the local way, or as a count of days. */
import { canonicalCas, casFromDigits } from './cas';

export const DATE_ORDERS = ['month first', 'day first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MIDNIGHT = String.raw`(?:[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? AM))?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4,5})(?:-(\d\d)-(\d\d)|[/.](\d\d?)[/.](\d\d?))${MIDNIGHT}$`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)${MIDNIGHT}$`);
const NAMED_MONTH = new RegExp(
  String.raw`^(?:(\d\d?)\.?[ /-]([a-z]{3,9})\.?|([a-z]{3,9})\.?[ -](\d\d?),?)[ /-](\d{4}|\d\d)${MIDNIGHT}$`,
  'i',
);
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

/** pandas writes a column of whole numbers that has gaps with `.0`. */
const SERIAL = /^[1-9]\d{3,6}(?:\.0)?$/;
const DAY_ZERO = Date.UTC(1899, 11, 30);
const MILLISECONDS_A_DAY = 86_400_000;
const LAST_YEAR = 9999;

/** Whether the term is a date that a CAS number may have become. A serial counts only if it has a valid reading. */
export function isCasDate(term: string): boolean {
  return isDateSerial(term) || shapesOfDate(term.trim(), DATE_ORDERS).length > 0;
}

/** Whether the term is the count of days of a date that spells a valid CAS number: `2095581` for `7637-07-2`. */
export function isDateSerial(term: string): boolean {
  return shapesOfSerial(term.trim()).some((shape) => canonicalCas(shape));
}

/** The valid CAS numbers that a spreadsheet would have turned into this date or serial. */
export function casNumbersOfDate(term: string, orders: readonly DateOrder[] = DATE_ORDERS): string[] {
  const shapes = [...shapesOfSerial(term.trim()), ...shapesOfDate(term.trim(), orders)];
  return [...new Set(shapes.flatMap((shape) => canonicalCas(shape) ?? []))];
}

/** The CAS number that a cell of bare digits stands for, unless they may as well be a date's serial. */
export function casFromUndatedDigits(term: string): string | undefined {
  return isDateSerial(term) ? undefined : casFromDigits(term.trim().replace(/\.0$/, ''));
}

function shapesOfSerial(text: string): string[] {
  if (!SERIAL.test(text)) return [];
  const date = new Date(DAY_ZERO + Number(text) * MILLISECONDS_A_DAY);
  const year = date.getUTCFullYear();
  return year > LAST_YEAR ? [] : shapesOf(String(year), date.getUTCMonth() + 1, date.getUTCDate());
}

function shapesOfDate(text: string, orders: readonly DateOrder[]): string[] {
  if (canonicalCas(text)) return [];
  const [year, ...monthAndDay] = (YEAR_FIRST.exec(text)?.slice(1) ?? []).filter(Boolean);
  if (year !== undefined) return shapesOf(year, Number(monthAndDay[0]), Number(monthAndDay[1]));

  const named = NAMED_MONTH.exec(text);
  if (named) {
    const name = (named[2] ?? named[3]!).toLowerCase();
    const month = MONTHS.findIndex((whole) => whole.startsWith(name)) + 1;
    return shapesOf(named[5]!, month, Number(named[1] ?? named[4]));
  }

  const [, first, separator, second, lastYear] = YEAR_LAST.exec(text) ?? [];
  // With hyphens and a short year, it is more likely a mistyped number than a date.
  if (lastYear === undefined || (separator === '-' && lastYear.length < 4)) return [];
  return orders.flatMap((order) =>
    order === 'day first' || separator === '.'
      ? shapesOf(lastYear, Number(second), Number(first))
      : shapesOf(lastYear, Number(first), Number(second)),
  );
}

function shapesOf(year: string, month: number, day: number): string[] {
  if (month < 1 || month > 12 || day < 1 || day > 9) return [];
  // Two digits are shown with a century before them, and four may be shown without theirs.
  const years = year.length === 2 ? [year] : /^(?:19|20)/.test(year) ? [year, year.slice(2)] : [year];
  return years.map((digits) => `${digits}-${String(month).padStart(2, '0')}-${String(day)}`);
}
