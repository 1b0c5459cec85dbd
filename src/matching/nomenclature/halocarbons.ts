/** Halocarbons go by codes that spell out their atoms, in the schemes of ASHRAE Standard 34 and of the halons. */
import { CHAIN_STEMS } from './skeletons';

const CODE =
  /^(?:h?c?fc|hc?fo|pfc|hcc|freon|r)[ -]?(c-?)?(1(?=\d{3}))?(\d?)-?(\d)-?(\d|(?<=-)\d\d)([a-fx-z]{0,2})$/;
const ANY_ISOMER = /^h?c?f([ce])[ -]?(\d)(\d)(\d)(?:[a-z]+\d?)?$/;
const HALON = /^halon[ -]?([12])(\d)(\d)(\d)$/;

type Atom = 'hydro' | 'fluoro' | 'chloro' | 'bromo';
const MASSES: Readonly<Record<Atom, number>> = { hydro: 1, fluoro: 19, chloro: 35.5, bromo: 80 };
/** What a letter says that one carbon atom bears. */
const LETTERED: Readonly<Record<string, readonly Atom[]>> = {
  a: ['chloro', 'chloro'],
  b: ['chloro', 'fluoro'],
  c: ['fluoro', 'fluoro'],
  d: ['chloro', 'hydro'],
  e: ['fluoro', 'hydro'],
  f: ['hydro', 'hydro'],
  x: ['chloro'],
  y: ['fluoro'],
  z: ['hydro'],
};

/** `1,1,1,2-tetrafluoroethane` for `hfc-134a`, with a prefix for each atom. A code that leaves the isomer open gives none. */
export function halocarbonName(code: string): string | undefined {
  const halon = HALON.exec(code)?.slice(1).map(Number) as [number, number, number, number] | undefined;
  if (halon) {
    const [carbons, fluoro, chloro, bromo] = halon;
    const atoms = atomsOf({ fluoro, chloro, bromo, hydro: 2 * carbons + 2 - fluoro - chloro - bromo });
    return carbons === 1 && atoms ? nameOf([atoms], 'methane') : undefined;
  }
  const [, cyclo, double, first, second, last, letters = ''] = CODE.exec(code) ?? [];
  if (last === undefined) return undefined;
  const [carbons, hydro, fluoro] = [Number(first) + 1, Number(second) - 1, Number(last)];
  const stem = CHAIN_STEMS[carbons - 1]!;
  // No chain of a perfluorocarbon has chlorine, so two atoms fewer make a ring.
  const isRing = cyclo !== undefined || (code.startsWith('pfc') && !double && fluoro === 2 * carbons);
  const places = 2 * carbons + (double || isRing ? 0 : 2);
  if (!double && hydro === 0 && fluoro === places) return `perfluoro${isRing ? 'cyclo' : ''}${stem}ane`;
  const atoms = atomsOf({ hydro, fluoro, chloro: places - hydro - fluoro });
  const bearers = atoms && !isRing ? distribute(atoms, carbons, double !== undefined, letters) : undefined;
  return bearers && nameOf(bearers, stem + (double ? 'ene' : 'ane'));
}

/** `C3H3F5O` for `HFE-245fa2`. The digits give the atoms, even where the letters are not understood. */
export function halocarbonFormula(code: string): string | undefined {
  const [, ether, first, second, last] = ANY_ISOMER.exec(code.toLowerCase()) ?? [];
  if (last === undefined) return undefined;
  const [C, H, F] = [Number(first) + 1, Number(second) - 1, Number(last)];
  const counts = Object.entries({ C, H, F, Cl: 2 * C + 2 - H - F, O: Number(ether === 'e') });
  return counts.map(([symbol, count]) => (count === 0 ? '' : `${symbol}${count}`)).join('');
}

function atomsOf(counts: Partial<Record<Atom, number>>): Atom[] | undefined {
  const entries = Object.entries(counts) as [Atom, number][];
  if (entries.some(([, count]) => count < 0)) return undefined;
  return entries.flatMap(([atom, count]) => Array<Atom>(count).fill(atom));
}

/** For each carbon atom, what it bears. */
function distribute(
  atoms: readonly Atom[],
  carbons: number,
  isDouble: boolean,
  letters: string,
): (readonly Atom[])[] | undefined {
  if (carbons === 1) return letters === '' ? [atoms] : undefined;
  if (carbons === 2)
    return letters.length > 1
      ? undefined
      : halves(atoms)[letters === '' ? 0 : 'abc'.indexOf(letters) + 1 || -1];
  const [middle, end] = Array.from(letters).map((letter) => LETTERED[letter]);
  const rest =
    carbons === 3 && middle && end && middle.length === (isDouble ? 1 : 2)
      ? without(atoms, middle)
      : undefined;
  if (!rest) return undefined;
  const ends = isDouble ? [end, without(rest, end!)] : halves(rest)['abcdef'.indexOf(letters[1]!)];
  return ends?.[0] && ends[1] ? [ends[0], middle!, ends[1]] : undefined;
}

function without(atoms: readonly Atom[], taken: readonly Atom[]): Atom[] | undefined {
  const rest = [...atoms];
  for (const atom of taken) {
    if (!rest.includes(atom)) return undefined;
    rest.splice(rest.indexOf(atom), 1);
  }
  return rest;
}

/** The ways to share the atoms between two ends. The letters run from the most even in mass to the least. */
function halves(atoms: readonly Atom[]): Atom[][][] {
  const massOf = (some: readonly Atom[]): number => some.reduce((sum, atom) => sum + MASSES[atom], 0);
  const byImbalance = new Map<number, Atom[][]>();
  for (let chosen = 0; chosen < 1 << atoms.length; chosen++) {
    const [a, b] = [1, 0].map((side) => atoms.filter((_, at) => ((chosen >> at) & 1) === side)) as [
      Atom[],
      Atom[],
    ];
    if (a.length === b.length) byImbalance.set(Math.abs(massOf(a) - massOf(b)), [a, b]);
  }
  return [...byImbalance].sort(([a], [b]) => a - b).map(([, ends]) => ends);
}

function nameOf(bearers: readonly (readonly Atom[])[], parent: string): string {
  const prefixes = bearers.flatMap((atoms, at) =>
    atoms.filter((atom) => atom !== 'hydro').map((atom) => `${at + 1}-${atom}`),
  );
  return prefixes.join('-') + parent;
}
