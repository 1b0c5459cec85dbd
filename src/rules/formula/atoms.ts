import { elementsOf } from './formula';

const TOKEN = /([A-Z][a-z]?|[)\]])(\d*)|[([]|[^]/g;
/** Between the parts of a hydrate or a salt. */
const DOT = /[.·•*]/;

/**
 * The same text for all ways to write the same atoms, such as `C2H6O` and `CH3CH2OH`. There is none for a formula whose
 * atoms cannot be counted, as with a rest, a polymer's `n` or a charge.
 */
export function atomsOf(formula: string): string | undefined {
  const plain = formula.normalize('NFKC').replace(/\s/g, '');
  // In "Fe0.9O" the dot is a decimal point.
  if (!elementsOf(plain) || /[A-Za-z]0/.test(plain)) return undefined;
  const total = new Map<string, number>();
  for (const part of plain.split(DOT)) {
    const [times] = /^\d*/.exec(part)!;
    const atoms = atomsIn(part.slice(times.length));
    // A number before a whole formula is an isotope's.
    if (!atoms || (times !== '' && part === plain)) return undefined;
    addAtoms(total, atoms, times);
  }
  return [...total].sort().join();
}

function atomsIn(part: string): Map<string, number> | undefined {
  const groups = [new Map<string, number>()];
  for (const [token, symbol, times = ''] of part.matchAll(TOKEN)) {
    if (token === '(' || token === '[') {
      groups.push(new Map());
      continue;
    }
    if (symbol === undefined) return undefined;
    const atoms =
      symbol === ')' || symbol === ']' ? groups.pop()! : new Map([[/^[DT]$/.test(symbol) ? 'H' : symbol, 1]]);
    if (groups.length === 0) return undefined;
    addAtoms(groups.at(-1)!, atoms, times);
  }
  return groups.length === 1 ? groups[0] : undefined;
}

function addAtoms(total: Map<string, number>, atoms: ReadonlyMap<string, number>, times: string): void {
  for (const [symbol, amount] of atoms)
    total.set(symbol, (total.get(symbol) ?? 0) + amount * Number(times || 1));
}
