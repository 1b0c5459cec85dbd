import { unmixed } from '../../model/scripts';

const PLAIN_ASCII = /^[ !#-Z^_a-z|~]*$/;
/** Elsewhere a combining mark is a vowel, or makes another letter. */
const ACCENTS = /(?<=[\p{Script=Latin}\p{Script=Greek}])\p{Mn}+/gu;
/** Ligatures, subscripts and full-width forms. Superscripts stay: `O²⁻` is not `O₂⁻`. */
const COMPATIBILITY_FORMS = /[\u00b5\u2080-\u2089\ufb00-\ufb06\uff01-\uff5e]/g;

const SHAPES: readonly (readonly [RegExp, string])[] = [
  [/[\u00ad\u200b\u200e\u200f\u2060\ufeff]/g, ''],
  [/\s+/g, ' '],
  [/[\p{Pd}\u2212]/gu, '-'],
  [/[[{]/g, '('],
  [/[\]}]/g, ')'],
  [/[`´‘’ʹʼ′]/g, "'"],
  [/["“”ʺ″]/g, "''"],
  [/‴/g, "'''"],
];

/** The text with single spaces, one shape of dash, bracket and prime, one alphabet in a word, and without accents or invisible characters. */
export function plainShapes(text: string): string {
  if (PLAIN_ASCII.test(text) && !text.includes('  ')) return text.trim();
  let plain = unmixed(text)
    .replace(COMPATIBILITY_FORMS, (form) => form.normalize('NFKC'))
    .normalize('NFD')
    .replace(ACCENTS, '')
    .normalize('NFC');
  for (const [shapes, replacement] of SHAPES) plain = plain.replace(shapes, replacement);
  return plain.trim();
}
