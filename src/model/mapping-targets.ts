/** What a mapping makes of one source: a target, the parts of a split, or nothing that is certain. */
import { type Decimal, plainDecimal, toNumber } from './amounts';
import { type Condition, contextKey, type Flow, type MappingRow } from './mapping';
import { exactKey, lowerKey } from './terms';
import { conversionFactor, isAbout } from './units';

export interface Target {
  readonly flow: Flow;
  readonly condition: Condition;
  readonly factor: Decimal;
}

export type NoTarget = 'undecided' | 'no-match' | 'ambiguous' | 'factor';

/** The factor with which the target takes the whole amount, if the units tell. */
function wholeFactorOf({ source, target }: MappingRow): number | undefined {
  return source.unit && target?.unit ? conversionFactor(source.unit, target.unit) : 1;
}

function takesWhole(row: MappingRow): boolean {
  return row.factor === undefined || row.factor === 1 || row.factor === wholeFactorOf(row);
}

/** What the rows of one source make of it. */
export function targetsIn(all: readonly MappingRow[]): readonly Target[] | NoTarget {
  const isDecided = ({ target, condition }: MappingRow): boolean => !!target && !!condition;
  const decided = all.filter(isDecided);
  // A share with no target would vanish from the inventory.
  const lacksShare = !decided.some(takesWhole) && all.some((row) => !isDecided(row) && !takesWhole(row));
  if (all.every(({ hasNoMatch }) => hasNoMatch)) return 'no-match';
  if (decided.length === 0 || lacksShare) return 'undecided';

  // Targets that take the whole amount are alternatives, and an equal one is better than a similar one.
  const hasEqual = decided.some((row) => row.condition === '=' && takesWhole(row));
  const rows = decided.filter(({ condition }) => condition === '=' || !hasEqual);
  const targets = new Map<string, Target>();
  for (const row of rows) {
    const factor = factorOf(row);
    if (!factor) return 'factor';
    const target = { flow: row.target!, condition: row.condition!, factor };
    if (rows.length === 1) return [target];
    targets.set(outcomeOf([target]), target);
  }
  const flows = new Set(rows.map(({ target }) => keyOf(target!)));
  return targets.size > flows.size || (flows.size > 1 && rows.some(takesWhole))
    ? 'ambiguous'
    : [...targets.values()];
}

/** A blank is what the units say. A 1 that they contradict is a default that nobody has changed, and their inverse is a slip. */
function factorOf(row: MappingRow): Decimal | undefined {
  const whole = wholeFactorOf(row);
  if (row.factor === undefined) return plainDecimal(String(whole));
  const isSlip = whole !== undefined && whole !== 1 && (row.factor === 1 || isAbout(row.factor, 1 / whole));
  if (!Number.isFinite(row.factor) || isSlip) return undefined;
  // The text has every digit, but may have thousands separators too.
  return plainDecimal(row.textOf('factor')) ?? plainDecimal(String(row.factor));
}

function keyOf({ name, id, context, unit }: Flow): string {
  return [lowerKey(id) || exactKey(name), contextKey(context), unit].join('\0');
}

/** Equal for answers that come to the same. */
export function outcomeOf(answer: readonly Target[] | NoTarget): string {
  if (typeof answer === 'string') return answer;
  return answer
    .map(({ flow, factor }) => `${keyOf(flow)}\0${toNumber(factor)}`)
    .sort()
    .join('\n');
}
