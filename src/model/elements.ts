/** Each symbol with its English names, up to the last element that is made in amounts that can be weighed. */
const TABLE = `H hydrogen, He helium, Li lithium, Be beryllium, B boron, C carbon, N nitrogen, O oxygen, F fluorine,
  Ne neon, Na sodium, Mg magnesium, Al aluminium aluminum, Si silicon, P phosphorus, S sulfur sulphur, Cl chlorine,
  Ar argon, K potassium, Ca calcium, Sc scandium, Ti titanium, V vanadium, Cr chromium, Mn manganese,
  Fe iron ferric ferrous, Co cobalt, Ni nickel, Cu copper cupric cuprous, Zn zinc, Ga gallium, Ge germanium, As arsenic,
  Se selenium, Br bromine, Kr krypton, Rb rubidium, Sr strontium, Y yttrium, Zr zirconium, Nb niobium, Mo molybdenum,
  Tc technetium, Ru ruthenium, Rh rhodium, Pd palladium, Ag silver, Cd cadmium, In indium, Sn tin stannic stannous,
  Sb antimony, Te tellurium, I iodine, Xe xenon, Cs caesium cesium, Ba barium, La lanthanum, Ce cerium,
  Pr praseodymium, Nd neodymium, Pm promethium, Sm samarium, Eu europium, Gd gadolinium, Tb terbium, Dy dysprosium,
  Ho holmium, Er erbium, Tm thulium, Yb ytterbium, Lu lutetium, Hf hafnium, Ta tantalum, W tungsten, Re rhenium,
  Os osmium, Ir iridium, Pt platinum, Au gold, Hg mercury mercuric mercurous, Tl thallium, Pb lead, Bi bismuth,
  Po polonium, At astatine, Rn radon, Fr francium, Ra radium, Ac actinium, Th thorium, Pa protactinium, U uranium,
  Np neptunium, Pu plutonium, Am americium, Cm curium, Bk berkelium, Cf californium, Es einsteinium`;

const ROWS = TABLE.split(',').map((row) => row.trim().split(' ') as [symbol: string, ...names: string[]]);
const NAMES = new Map(ROWS.map(([symbol, name]) => [symbol, name!]));
const SYMBOLS = new Map(ROWS.flatMap(([symbol, ...names]) => names.map((name) => [name, symbol] as const)));

const HALOGEN_STEMS = new Map([
  ['chlor', 'Cl'],
  ['brom', 'Br'],
  ['fluor', 'F'],
  ['iod', 'I'],
]);
/** An element's name is a word, perhaps after a count: `disodium`. */
export const ELEMENT_WORD = `(?<![a-z])(?:mono|di|tri|tetra|penta|hexa)?(${[...SYMBOLS.keys()].join('|')})(?![a-z])`;
/** The halogens are plain within a word too. Chlorophyll, fluorene and fluoranthene have none. */
const HALOGEN =
  '(chlor|brom|fluor|iod)(?<!des?(?:chlor|brom|fluor|iod)|(?:th|per)iod)(?:ide|o(?!phyl|gen|sis|phore))';
const MENTION = new RegExp(`${ELEMENT_WORD}|${HALOGEN}`, 'g');
/** `Nitrate, as nitrogen`, `lead-free` and `silver grey` do not say what the substance holds. */
const NOT_A_CONSTITUENT =
  /\b(?:as|from|in|without|non|low)[ -][a-z]+|[a-z]+[ -](?:free|grey|gray|yellow|orange|equivalents?|eq)\b/g;

/** Matches one symbol, of two letters where it can. */
export const ANY_SYMBOL = `(?:${[...NAMES.keys()].sort((a, b) => b.length - a.length).join('|')})`;

export function isElement(symbol: string): boolean {
  return NAMES.has(symbol);
}

export function atomicNumberOf(symbol: string): number {
  return ROWS.findIndex(([own]) => own === symbol) + 1;
}

export function nameOfElement(symbol: string): string {
  return NAMES.get(symbol)!;
}

/** The symbols of the elements that a substance's name plainly names. */
export function elementsNamedIn(name: string): string[] {
  return elementsMentionedIn(name.toLowerCase().replace(NOT_A_CONSTITUENT, ' '));
}

/** The same and perhaps more, in a fraction of the time. */
export function elementsMentionedIn(name: string): string[] {
  const text = name.toLowerCase();
  const symbols: string[] = [];
  for (let found = MENTION.exec(text); found; found = MENTION.exec(text)) {
    const symbol = found[1] ? SYMBOLS.get(found[1])! : HALOGEN_STEMS.get(found[2]!)!;
    if (!symbols.includes(symbol)) symbols.push(symbol);
  }
  return symbols;
}
