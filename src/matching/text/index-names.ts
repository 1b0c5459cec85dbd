/** An index puts a name's heading first. This puts it back. */

/** A space after the comma tells it from those between locants. `Ethene,trichloro-` has none, but ends in a hyphen. */
const COMMA = /, |(?<=\p{L}{4}),(?=.*\p{L}-$)/u;
const ESTER_OR_SALT = /^(.+) (?:ester|salt)( \(\d:\d\))?$/i;
/** A substituent is written onto the name, where a mark such as `trans-` keeps its hyphen. */
const SUBSTITUENT_HYPHEN = /(?<=\p{L}{2}(?:[^h]o|yl|oxy))-$/iu;
const ACID = /(?<=\p{L})(?:ic|ous) acid$/iu;
/** The acids whose anions drop a syllable. */
const LONG_STEM = /(?<=sul(?:f|ph))ur$|(?<=phosph)or$/i;

/**
 * The name as it is spoken: `Methane, bromo-` gives `bromoMethane`, `Manager, General` gives `General Manager`, and
 * `Acetic acid, chloro-, ethyl ester` gives `ethyl chloroAcetate`.
 */
export function uninverted(text: string): string {
  if (!text.includes(', ') && !text.endsWith('-')) return text;
  const [heading, ...rest] = text.split(COMMA) as [string, ...string[]];
  if (rest.length === 0) return text;

  const [, partner, ratio] = (ACID.test(heading) ? ESTER_OR_SALT.exec(rest.at(-1)!) : null) ?? [];
  if (partner !== undefined) rest.pop();
  // `Phenol, 2-methyl-, acetate, (Z)-`: what ends in a hyphen goes before, the later the further out.
  const isPrefix = (part: string): boolean => part.endsWith('-');
  const hasPrefix = rest.some(isPrefix);
  const before = hasPrefix ? rest.filter(isPrefix).reverse() : rest;
  const after = hasPrefix ? rest.filter((part) => !isPrefix(part)) : [];
  const name = before.map((part) => (hasPrefix ? part : `${part} `)).join('');
  return [
    partner ?? '',
    (/^\p{L}{2}/u.test(heading) ? name.replace(SUBSTITUENT_HYPHEN, '') : name) +
      (partner === undefined ? heading : anionOf(heading)),
    ...after,
    // It tells a carbonate from a bicarbonate.
    ratio ?? '',
  ]
    .join(' ')
    .trim();
}

function anionOf(acid: string): string {
  return acid.replace(ACID, '').replace(LONG_STEM, '') + (/ous acid$/i.test(acid) ? 'ite' : 'ate');
}
