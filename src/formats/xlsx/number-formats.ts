/** A cell stores a date, a time or a code such as `01234` as a number, and only its format says which it is. */
import type * as Numfmt from 'numfmt';

/** A spreadsheet shows no more, and what follows is the noise of binary fractions. */
const DIGITS_SHOWN = 15;
const DAY = 24 * 60 * 60 * 1000;
/** Days are counted from 30 December 1899. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const FIRST_GREGORIAN_DAY = Date.UTC(1582, 9, 15);
const DAYS_BEFORE_1904 = 1462;

/** The built-in formats that show a date as the reader's system does, which no file tells. */
const SYSTEM_DATES: Readonly<Partial<Record<number, string>>> = { 14: 'yyyy-mm-dd', 22: 'yyyy-mm-dd hh:mm' };
const ISO_DATE_TIME = /^(\d{4}-\d\d-\d\d)?T?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[+-]\d\d:\d\d)?$/;

export interface NumberFormat {
  readonly code: string;
  readonly kind: 'date' | 'time' | 'duration' | 'digits' | 'other';
  readonly decimals: number;
}

export const GENERAL: NumberFormat = { code: 'General', kind: 'other', decimals: 0 };

export class NumberFormatter {
  constructor(
    private readonly numfmt: typeof Numfmt,
    private readonly options: { readonly countsFrom1904: boolean; readonly asShown: boolean },
  ) {}

  formatOf(id: number, ownCode: string | undefined): NumberFormat {
    const { getFormatFromId, getFormatInfo, isValidFormat, tokenize, TOKEN_DURATION } = this.numfmt;
    const code = ownCode ?? SYSTEM_DATES[id] ?? getFormatFromId(id);
    if (!isValidFormat(code)) return GENERAL;
    const { type, isDate, scale, maxDecimals: decimals } = getFormatInfo(code);
    if (!isDate) return { code, kind: type === 'number' && scale === 1 ? 'digits' : 'other', decimals };
    if (tokenize(code).some((token) => token.type === TOKEN_DURATION))
      return { code, kind: 'duration', decimals };
    return { code, kind: type === 'time' ? 'time' : 'date', decimals };
  }

  textOfNumber(value: number, format: NumberFormat): string {
    const { kind, code } = format;
    // LibreOffice stores a negative time, which has no sign on a clock.
    if (kind === 'duration' || (kind === 'time' && value >= 0 && value < 1))
      return this.numfmt.format(code, value).trim();
    if (kind === 'date' || kind === 'time') {
      const days = this.options.countsFrom1904 ? value + DAYS_BEFORE_1904 : withoutLeapDayOf1900(value);
      return this.textOfDays(inCalendarOfItsTime(days), format);
    }
    const exact = Number(value.toPrecision(DIGITS_SHOWN));
    // A format that would round a number or hide its sign is passed over, since the digits would be lost.
    const isWhole = kind === 'digits' && exact >= 0 && Number(exact.toFixed(format.decimals)) === exact;
    // In a list, a whole number may be a CAS number without its hyphens, which decimals would disguise.
    const isWanted = this.options.asShown || format.decimals === 0 || !Number.isInteger(exact);
    const shown = isWhole && isWanted ? this.numfmt.format(code, exact).trim() : '';
    return /\d/.test(shown) ? shown : String(exact);
  }

  /** A cell has no time zone, so the time is taken as it is written. */
  textOfIsoDate(text: string, format: NumberFormat): string {
    const [, date, time = '00:00'] = ISO_DATE_TIME.exec(text) ?? [];
    const days = (Date.parse(`${date ?? '1899-12-30'}T${time}Z`) - DAY_ZERO) / DAY;
    if (!ISO_DATE_TIME.test(text) || Number.isNaN(days)) return text;
    const isClock = format.kind === 'time' || format.kind === 'duration';
    if (days >= 0 && days < 1 && isClock) return this.textOfNumber(days, format);
    return date === undefined ? time : this.textOfDays(days, format);
  }

  /** In the form of ISO 8601, no rule has to guess whether the month comes first, or what the year is. */
  private textOfDays(days: number, { kind, code }: NumberFormat): string {
    const isAsShown = this.options.asShown && (kind === 'date' || kind === 'time');
    const text = this.numfmt.format(isAsShown ? code : 'yyyy-mm-dd hh:mm:ss', days, { leap1900: false });
    return isAsShown ? text.trim() : text.replace(/ 00:00:00$/, '');
  }
}

/** Excel counts a 29 February 1900 that never was, so it is a day behind until then. */
function withoutLeapDayOf1900(days: number): number {
  return days >= 1 && days < 60 ? days + 1 : days;
}

/**
 * LibreOffice makes a date of `141-05-9` too, and counts such early days by the Julian calendar. Read as Gregorian,
 * it would be a day or more off, and so another CAS number.
 */
function inCalendarOfItsTime(days: number): number {
  if (DAY_ZERO + days * DAY >= FIRST_GREGORIAN_DAY) return days;
  // The calendars drift apart at the end of February, by three days in four centuries.
  const shifted = (near: number): number => {
    const date = new Date(DAY_ZERO + near * DAY);
    const century = Math.floor((date.getUTCFullYear() - Number(date.getUTCMonth() < 2)) / 100);
    return days - (century - Math.floor(century / 4) - 2) || days;
  };
  return shifted(shifted(days));
}
