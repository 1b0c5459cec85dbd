/** The chains and rings whose numbering is known, so that two numberings of one molecule can be told to be one. */

export const CHAIN_STEMS =
  `meth eth prop but pent hex hept oct non dec undec dodec tridec tetradec pentadec hexadec heptadec octadec nonadec
  eicos`.split(/\s+/);

/** By value, from 1. */
export const MULTIPLIERS = ['mono', 'di', 'tri', 'tetra', ...CHAIN_STEMS.slice(4).map((stem) => `${stem}a`)];

export interface Skeleton {
  readonly name: string;
  readonly isAromatic: boolean;
  /** By place, how many hydrogen atoms the bare skeleton has. The place `2=` is the bond after atom 2. */
  readonly hydrogens: ReadonlyMap<string, number>;
  /** The places in each order that gives the same skeleton. */
  readonly numberings: readonly (readonly string[])[];
}

/** A group at a place. Without one, the name leaves it open. */
export type Attachment = readonly [place: string | undefined, group: string];

/** How many hydrogen atoms a group replaces, if not one. A multiple bond does so at both of its ends. */
const VALENCES = new Map([
  ['oxo', 2],
  ['yn', 2],
  ['nitrilo', 3],
]);

const range = (length: number): number[] => Array.from({ length }, (_, at) => at + 1);
const withBonds = (length: number): string[] => range(length).flatMap((atom) => [`${atom}`, `${atom}=`]);
const rotations = (places: readonly string[], step: number): string[][] =>
  range(places.length / step).map((turn) => [...places.slice(turn * step), ...places.slice(0, turn * step)]);

function chain(length: number): Skeleton {
  const places = withBonds(length).slice(0, -1);
  const hydrogens = range(length).map(
    (atom) => [`${atom}`, 2 + Number(atom === 1) + Number(atom === length)] as const,
  );
  return {
    name: `C${length}`,
    isAromatic: false,
    hydrogens: new Map(hydrogens),
    numberings: [places, places.toReversed()],
  };
}

function ring(size: number): Skeleton {
  const places = withBonds(size);
  const backwards = ['1', ...places.slice(1).reverse()];
  return {
    name: `cycloC${size}`,
    isAromatic: false,
    hydrogens: new Map(range(size).map((atom) => [`${atom}`, 2])),
    numberings: [...rotations(places, 2), ...rotations(backwards, 2)],
  };
}

function aromatic(name: string, orders: readonly string[]): [string, Skeleton] {
  const numberings = orders.map((order) => order.match(/\d'?/g)!);
  return [
    name,
    { name, isAromatic: true, hydrogens: new Map(numberings[0]!.map((place) => [place, 1])), numberings },
  ];
}

const HEXAGON = ['123456', '654321'].flatMap((order) =>
  rotations(Array.from(order), 1).map((one) => one.join('')),
);
const PHENYL = ['23456', '65432'];
const TWO_PHENYLS = PHENYL.flatMap((first) =>
  PHENYL.map((second) => second.replace(/\d/g, "$&'")).flatMap((second) => [first + second, second + first]),
);

/** By the stem that names it: `hex` and `cyclohex` go on with `an` or `en`, and the others with a suffix or `e`. */
export const SKELETONS: ReadonlyMap<string, Skeleton> = new Map([
  ...CHAIN_STEMS.map((stem, at) => [stem, chain(at + 1)] as const),
  ...CHAIN_STEMS.slice(2, 8).map((stem, at) => [`cyclo${stem}`, ring(at + 3)] as const),
  aromatic('benzen', HEXAGON),
  aromatic('naphthalen', ['12345678', '43218765', '56781234', '87654321']),
  aromatic('biphenyl', TWO_PHENYLS),
  aromatic('pyridin', PHENYL),
  aromatic('furan', ['2345', '5432']),
  aromatic('thiophen', ['2345', '5432']),
]);

/** One text for all numberings of a molecule, or `undefined` if the skeleton has no room for the groups. */
export function structureOf(skeleton: Skeleton, attachments: readonly Attachment[]): string | undefined {
  const room = roomLeft(skeleton, attachments);
  if (!room) return undefined;
  const open = attachments.filter(([place]) => place === undefined).map(([, group]) => group);
  const fixed = attachments.filter(([place]) => place !== undefined);
  // `Pentachlorophenol` needs no locants, where `chlorophenol` is any of three.
  const structures = new Set(placings(room, open).map((placed) => lowest(skeleton, [...fixed, ...placed])));
  return structures.size === 1 ? [...structures][0] : lowest(skeleton, attachments);
}

function roomLeft(
  { hydrogens }: Skeleton,
  attachments: readonly Attachment[],
): Map<string, number> | undefined {
  const room = new Map(hydrogens);
  for (const [place, group] of attachments) {
    if (place === undefined || !/^\d/.test(place)) continue;
    const atom = parseInt(place);
    for (const end of place.endsWith('=') ? [`${atom}`, `${(atom % room.size) + 1}`] : [place]) {
      const left = (room.get(end) ?? 0) - (VALENCES.get(group) ?? 1);
      if (left < 0) return undefined;
      room.set(end, left);
    }
  }
  return room;
}

/** Every way to place the groups, where the ways are few enough that they may all be one molecule. */
function placings(room: ReadonlyMap<string, number>, groups: readonly string[]): Attachment[][] {
  if (groups.length === 0 || groups.some((group) => VALENCES.has(group) || group === 'en')) return [];
  const free = [...room].flatMap(([place, left]) => Array<string>(left).fill(place));
  const onto = (places: readonly string[]): Attachment[] => places.map((place, at) => [place, groups[at]!]);
  if (groups[0] === 'perfluor') return groups.length > 1 ? [] : [free.map((place) => [place, 'fluor'])];
  if (groups.length > free.length) return [];
  if (free[0] === free.at(-1)) return [onto(free.slice(0, groups.length))];
  if (groups.some((group) => group !== groups[0])) return [];
  if (groups.length === free.length) return [onto(free)];
  if (groups.length === 1) return free.map((place) => onto([place]));
  return groups.length === free.length - 1 ? free.map((_, at) => onto(free.toSpliced(at, 1))) : [];
}

function lowest({ name, numberings }: Skeleton, attachments: readonly Attachment[]): string {
  const written = (places: readonly string[]): string =>
    attachments
      .map(([place, group]) => `${places.indexOf(place!) + 1 || (place ?? '?')}:${group}`)
      .sort()
      .join(' ');
  return `${name} ${numberings.map(written).sort()[0]!}`;
}
