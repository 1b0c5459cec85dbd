/** HTML's character references, which terms bring with them from web pages and XML. */

/** The names of HTML 4 that occur in terms, in runs of consecutive code points. A dash leaves one out. */
const RUNS: readonly (readonly [first: number, names: string])[] = [
  [0x22, 'quot - - - amp apos'],
  [0x3c, 'lt - gt'],
  [
    0xa0,
    `nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute micro
    para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil
    Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave
    Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml
    igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute
    thorn yuml`,
  ],
  [0x152, 'OElig oelig'],
  [0x160, 'Scaron scaron'],
  [
    0x391,
    'Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon Phi Chi Psi Omega',
  ],
  [
    0x3b1,
    'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega',
  ],
  [0x2013, 'ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip'],
  [0x2030, 'permil - prime Prime'],
  [0x20ac, 'euro'],
  [0x2122, 'trade'],
  [0x2190, 'larr uarr rarr darr harr'],
  [0x2212, 'minus'],
  [0x2264, 'le ge'],
];

const CODE_POINTS = new Map(
  RUNS.flatMap(([first, names]) => names.split(/\s+/).map((name, at) => [name, first + at] as const)),
);

/** Whatever has the form of one, known or not. */
export const ENTITY = /&(?:#\d{2,7}|#[xX][\da-fA-F]{2,6}|[A-Za-z][A-Za-z\d]{1,7});/;
const AMPERSAND = 0x26;
const LONGEST = '&#x10ffff;'.length;

function characterFor(entity: string): string | undefined {
  const name = entity.slice(1, -1);
  const code = name.startsWith('#') ? Number(`0${name.slice(1)}`) : CODE_POINTS.get(name);
  if (code === undefined || code > 0x10ffff) return undefined;
  const character = String.fromCodePoint(code);
  return /[\p{Cc}\p{Cs}\p{Cn}]/u.test(character) ? undefined : character;
}

/** Whether the semicolon at an offset closes a reference, as that of `&alpha;` does and that of `R&D;` does not. */
export function closesEntity(text: string, semicolon: number): boolean {
  for (let start = semicolon - 1; start >= 0 && start > semicolon - LONGEST; start--) {
    if (text.charCodeAt(start) !== AMPERSAND) continue;
    const entity = text.slice(start, semicolon + 1);
    return ENTITY.exec(entity)?.[0] === entity && characterFor(entity) !== undefined;
  }
  return false;
}

/** Text may have been escaped more than once, as in `&amp;alpha;`. */
export function withoutEntities(text: string): string {
  const once = text.replace(/&(?:amp;)+/g, '&');
  return once.replace(new RegExp(ENTITY, 'g'), (entity) => characterFor(entity) ?? entity);
}
