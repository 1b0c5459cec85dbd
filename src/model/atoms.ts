/** What a chemical formula is made of. */
import { ANY_SYMBOL } from './elements';

export type Atoms = ReadonlyMap<string, number>;

const TOKEN = new RegExp(`(?:(${ANY_SYMBOL})(?![a-z])|([([{])|[)\\]}])(\\d*)`, 'y');
/** Without the space or the caret, `Fe3+` and `NH4+` are written alike, so such a formula is not read. */
const CHARGE = /[ ^]\d*[+-]$|(?<!\d)[+-]\d*$/;
const LONGEST_FORMULA = 200;

/** The count of each element, or `undefined` for a text that does not fix them, such as `(C2H4)n`. */
export function atomsOf(formula: string): Atoms | undefined {
  // In `Fe0.5`, the dot does not begin a hydrate's water.
  if (formula.length > LONGEST_FORMULA || /\d\.\d+(?!\d*H2O)/.test(formula)) return undefined;
  const atoms = new Map<string, number>();
  for (const part of formula
    .normalize('NFKC')
    .trim()
    .replace(CHARGE, '')
    .replaceAll(' ', '')
    .split(/[.·•*]/)) {
    const [, times, rest] = /^(\d*)(.*)$/s.exec(part)!;
    const own = atomsOfPart(rest!);
    if (!own?.size) return undefined;
    add(atoms, own, times!);
  }
  return atoms;
}

/**
 * Whether two formulas are of different substances, or `undefined` if one cannot be read. Lists give an acid for
 * its ion, and `Cl2` for `Cl`, so hydrogen does not count, nor does the number of atoms in an element.
 */
export function haveOtherAtoms(one: string, other: string): boolean | undefined {
  const [a, b] = [one, other].map((formula) => {
    const atoms = atomsOf(formula);
    const heavy = [...(atoms ?? [])].filter(([symbol]) => symbol !== 'H');
    return atoms && (atoms.size === 1 ? [...atoms.keys()].join() : heavy.map(String).sort().join());
  });
  return a === undefined || b === undefined ? undefined : a !== b;
}

function atomsOfPart(text: string): Atoms | undefined {
  const groups = [new Map<string, number>()];
  for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
    const token = TOKEN.exec(text);
    if (!token) return undefined;
    const [, symbol, opening, times] = token;
    if (opening && times) return undefined;
    if (opening) groups.push(new Map());
    else if (!symbol && groups.length === 1) return undefined;
    else {
      const atoms = symbol ? new Map([[symbol, 1]]) : groups.pop()!;
      add(groups.at(-1)!, atoms, times!);
    }
  }
  return groups.length === 1 ? groups[0] : undefined;
}

function add(sum: Map<string, number>, atoms: Atoms, times: string): void {
  for (const [symbol, count] of atoms) sum.set(symbol, (sum.get(symbol) ?? 0) + count * Number(times || 1));
}
