/** The many ways to write a metal's charge or oxidation state, brought to one. */
import { ROMAN_NUMERALS } from './numbers';

/** The elements whose names are commonly given with a state. Symbols of one letter are too often something else. */
const ELEMENTS = new Map(
  `Ag silver, Al aluminium, Am americium, As arsenic, Au gold, Ba barium, Be beryllium, Bi bismuth, Ca calcium,
  Cd cadmium, Ce cerium, Co cobalt, Cr chromium, Cs caesium, Cu copper, Eu europium, Fe iron, Ga gallium,
  Gd gadolinium, Ge germanium, Hf hafnium, Hg mercury, In indium, Ir iridium, La lanthanum, Li lithium,
  Mg magnesium, Mn manganese, Mo molybdenum, Na sodium, Nb niobium, Nd neodymium, Ni nickel, Os osmium, Pb lead,
  Pd palladium, Pt platinum, Pu plutonium, Rb rubidium, Re rhenium, Rh rhodium, Ru ruthenium, Sb antimony,
  Sc scandium, Se selenium, Sm samarium, Sn tin, Sr strontium, Ta tantalum, Te tellurium, Th thorium, Ti titanium,
  Tl thallium, Zn zinc, Zr zirconium`
    .split(/,\s+/)
    .map((pair) => pair.split(' ') as [string, string]),
);
const NAMES = [
  ...ELEMENTS.values(),
  ...'aluminum cesium potassium tungsten uranium vanadium'.split(' '),
].join('|');
const VALENCES = ['mono', 'di', 'tri', 'tetra', 'penta', 'hexa', 'hepta'];
const LATIN_STATES = new Map([
  ['ferrous', 'iron II'],
  ['ferric', 'iron III'],
  ['cuprous', 'copper I'],
  ['cupric', 'copper II'],
  ['stannous', 'tin II'],
  ['stannic', 'tin IV'],
  ['mercurous', 'mercury I'],
  ['mercuric', 'mercury II'],
]);

const ROMAN = '(?:VI{0,3}|IV|I{1,3})';
const VALENT = `(?:${VALENCES.join('|')})valent`;
const STATE = `\\+?${ROMAN}\\+?|\\+[1-8]|[1-8]\\+|[1-8]-(?=$|[ )])|${VALENT}`;
const STATE_AFTER = `(?: ?\\((${STATE})\\)|(?:,? |(?=[+\\d]))(${STATE})(?![\\w+-]))(?:,? (?:cat)?ions?$)?`;

/** Every term is put to this, so most of its branches are tried only where a word begins. */
const MAY_HAVE_STATE = new RegExp(
  `[+⁺]|\\d-(?:$|[ )])|\\b(?:[iv]+\\b|${VALENT}|${[...LATIN_STATES.keys()].join('|')})`,
  'i',
);
const SYMBOL_WITH_STATE = new RegExp(`^(?:${[...ELEMENTS.keys()].join('|')})(?=${STATE_AFTER})`);
const NAME_WITH_STATE = new RegExp(`\\b(${NAMES})${STATE_AFTER}`, 'gi');
const VALENT_NAME = new RegExp(`\\b(${VALENT}) (${NAMES})\\b`, 'gi');
const LATIN_NAME = new RegExp(`\\b(?:${[...LATIN_STATES.keys()].join('|')})\\b`, 'gi');

/** `Cr6+`, `Chromium (+VI)` and `hexavalent chromium` all give `chromium VI`. The text has plain shapes. */
export function withPlainCharges(text: string): string {
  if (!MAY_HAVE_STATE.test(text)) return text;
  return text
    .replace(/[¹²³⁴-⁸]⁺/g, (charge) => charge.normalize('NFKC'))
    .replace(SYMBOL_WITH_STATE, (symbol) => ELEMENTS.get(symbol)!)
    .replace(VALENT_NAME, '$2 $1')
    .replace(
      NAME_WITH_STATE,
      (_all, name: string, bracketed?: string, bare?: string) =>
        `${name} ${numeralOf((bracketed ?? bare)!)} `,
    )
    .replace(LATIN_NAME, (name) => LATIN_STATES.get(name.toLowerCase())!)
    .trim();
}

function numeralOf(state: string): string {
  const bare = state.replace(/[+-]/g, '').toLowerCase();
  const value = Number(bare) || VALENCES.indexOf(bare.replace('valent', '')) + 1;
  const numeral = (ROMAN_NUMERALS[value - 1] ?? bare).toUpperCase();
  return state.endsWith('-') ? `(-${numeral})` : numeral;
}
