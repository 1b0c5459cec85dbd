import { quote } from '../../base/wording';
import { finish } from '../../base/work';
import { canonicalCas } from '../../core/cas';
import type { List } from '../../model/list';
import type { Entry } from '../../model/record';
import { isFlowables, type TermRule } from '../rule';

const MIDNIGHT = String.raw`(?:[ T](?:0?0:00(?::00(?:\.0+)?)?Z?|12:00(?::00)? AM))?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4,5})(?:-(\d\d)-(\d\d)|[/.](\d\d?)[/.](\d\d?))${MIDNIGHT}$`);
const YEAR_LAST = new RegExp(String.raw`^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)${MIDNIGHT}$`);

const ORDERS = ['month first', 'day first'] as const;
type Order = (typeof ORDERS)[number];

export const casAsDate: TermRule = {
  scope: 'term',
  name: 'cas-as-date',
  severity: 'warning',
  titleForAll: (amount) => `Restore all ${amount} CAS numbers`,
  appliesTo: isFlowables,
  trigger: /^\s?\d{1,5}[/.-]\d\d?[/.-]\d|^\s\s/,
  check: (term) => (candidatesFor(term, ORDERS).length > 0 ? `${quote(term.trim())} is a date.` : undefined),
  respellings: (term, list) =>
    readingsOf(term, list.derived(ordersIn)).map((cas) => ({
      title: `Restore the CAS number ${cas}`,
      spelling: cas,
      safety: 'unsafe',
    })),

  explain({ term }, list) {
    const readings = readingsOf(term, list.derived(ordersIn));
    return readings.length > 0
      ? `A spreadsheet may have made it from the CAS number ${readings.join(' or ')}.`
      : 'A spreadsheet may have made it from a CAS number, but no reading has a valid check digit.';
  },
};

/** One date in ten has a valid reading either way. The others show how the spreadsheet wrote them, if they agree. */
function ordersIn(list: List): readonly Order[] {
  const shown = new Set<Order>();
  for (const { terms } of finish(list.select(mayHoldDate))) {
    for (const term of terms) {
      const possible = ORDERS.filter((order) => readingsOf(term, [order]).length > 0);
      if (possible.length === 1) shown.add(possible[0]!);
    }
  }
  return shown.size === 1 ? [...shown] : ORDERS;
}

function mayHoldDate({ terms }: Entry): boolean {
  return terms.some((term) => casAsDate.trigger.test(term));
}

function readingsOf(term: string, orders: readonly Order[]): string[] {
  return [...new Set(candidatesFor(term, orders).flatMap((candidate) => canonicalCas(candidate) ?? []))];
}

/** A spreadsheet reads `75-09-2` as year, month and day, and then shows that date the local way. */
function candidatesFor(term: string, orders: readonly Order[]): string[] {
  if (canonicalCas(term)) return [];
  const [year, ...monthAndDay] = (YEAR_FIRST.exec(term.trim())?.slice(1) ?? []).filter(Boolean);
  if (year !== undefined) return shapesOf(year, Number(monthAndDay[0]), Number(monthAndDay[1]));

  const [, first, separator, second, lastYear] = YEAR_LAST.exec(term.trim()) ?? [];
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
