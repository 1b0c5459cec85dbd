/** One key for the names that the rules of chemical nomenclature show to be one substance's. */
import { isFormula } from '../../model/formula';
import { withPlainCharges } from '../text/charges';
import { uninverted } from '../text/index-names';
import { plainShapes } from '../text/shapes';
import { congenerName } from './congeners';
import { halocarbonName } from './halocarbons';
import { isotopeName } from './symbols';
import { withPlainWords, withSystematicParent } from './respelling';
import { CHAIN_STEMS, MULTIPLIERS } from './skeletons';
import { ALKYL, substitutiveKey } from './substitution';

const LONGEST_NAME = 120;
/** A footnote's star, and the tags of an index or a standard. A long name with a star has been cut short. */
const TAG =
  /\*$(?<=^.{2,38}[a-z].)| \((?:[6-9]ci,? ?)+\)$| \((?:(?:bsi|iso|ansi|inn|usan):?)+\)$|[, ]+(?:an|cat)?ion$(?<=(?:ate|ide|ite|onium),? \w+)/;
const CODE_AFTER_NAME = /, ((?:h?c?f[ceo]|hcfe|hcc|pfc|r|halon)[ -]\S+)$/;
/** The `-ate` of such an acid may keep a hydrogen atom, so that only the ratio tells which salt is meant. */
const POLYBASIC =
  /(?:phosph(?:or|on)|carbon|sulfur|sulphur|bor|arsen|arson|chrom|silic|selen|citr|tartar|oxal|malon|succin|male?|fumar|adip|phthal|glutam|aspart|dio|(?:di|tri|tetra)(?:carboxyl|sulfon|acet))(?:ic|ous) acid/;
const CATION = 'sodium|potassium|lithium|ammonium';
const RATIO = new RegExp(
  `(${CATION}) salt \\(1:([1-4])\\)$|(hydrochloride|hydrobromide) \\(1:([1-4])\\)$| \\(1:1\\)$(?<=[ai]nium, .*ide \\(1:1\\))`,
);
const NEEDLESS_MONO = new RegExp(
  `\\bmono(?=(?:${CATION}) salt|hydrochloride|chloro|bromo|fluoro|methylamine|ethanolamine)`,
);
/** Both ends of the acid are taken, so the locants add nothing. */
const DIESTER_LOCANTS = new RegExp(`(?<=, )\\d,\\d+-(?=(?:di(?:${ALKYL})|bis\\(.*\\)) ester$)`);
const PARTNER_AFTER_ACID = /(?<= acid) \(?(?=[^,]+ (?:salt|ester)\)?$)/;
/** `Dalapon (sodium salt)` and `Dalapon-sodium`. */
const PARTNER_AFTER_NAME = new RegExp(
  `^(.+?[a-z])(?:,? | - |-| \\()((?:di)?(?:${CATION}|calcium)|[a-z]+ammonium|${ALKYL})(?: salt| ester)\\)?$|^([a-z]+)[- ]((?:di)?(?:${CATION})|[a-z]+ammonium|methyl|ethyl|butyl)$`,
);
const STEREO = /(?<![a-z\d,'])(?:\(((?:\d*[ez],?)+|cis|trans)\)|((?:(?:cis|trans),?)+)(?![a-z]))-?/g;

/** A gap that divides a salt or an ester into its parts. Any other is of no account. */
const PART_GAP = /(?<=yl\)?|ium) (?=\S.*[ai]te$)|(?<=[^l]) (?=(?:di|tri)?hydro(?:chlor|brom)ide$)/;
/** No group can stand on these acids, so they end an ester even without the gap. Phenylacetate is another matter. */
const CLOSED_ESTER =
  /(?=(?:formate|phosphate|sulfate|nitrate|nitrite|carbonate|(?:iso)?(?:thio)?cyanate|(?:meth)?acrylate)$)(?<=yl\)?)|-?(?=(?:tere|iso)?phthalate$|adipate$|sebacate$)(?<=^(?:di|bis)\S+yl\)?-?)|(?=acetate$)(?<=(?:eth|prop|but|pent|hex|vin)yl)/;

/** After a symbol, a hyphen that joins nothing is a charge. */
const CHARGE_SIGN = /-(?= |$)(?<=\b[a-z]{1,2}\d*-)/g;

const BRANCHED: Readonly<Record<string, string>> = {
  isoprop: '2-%propan',
  secbut: '2-%butan',
  isobut: '1-%-2-methylpropan',
  tertbut: '2-%-2-methylpropan',
  isopent: '1-%-3-methylbutan',
  vin: '1-%ethen',
  all: '3-%propen',
};
const CLASS_GROUPS: Readonly<Record<string, string>> = {
  fluoride: 'fluor',
  chloride: 'chlor',
  bromide: 'brom',
  iodide: 'iodo',
  alcohol: 'hydroxy',
  amine: 'amino',
  mercaptan: 'mercapto',
};
const CLASS_NAME = new RegExp(
  `^(${[...Object.keys(BRANCHED), ...CHAIN_STEMS].join('|')})yl(?:(idene|ene)(?:di)?(?=[a-z]+ide$))?(${Object.keys(CLASS_GROUPS).join('|')})$`,
);

const KETONE_NAME = new RegExp(`^(di)?(${CHAIN_STEMS.join('|')})yl(?:(${CHAIN_STEMS.join('|')})yl)?ketone$`);

/** `undefined` for what is no name: a number, a formula, or a long text. */
export function substanceKey(text: string): string | undefined {
  if (text.length > LONGEST_NAME || !/[a-z]/i.test(text)) return undefined;
  const plain = withPlainCharges(plainShapes(text));
  const name = plain.toLowerCase().replace(TAG, '');
  const decoded = halocarbonName(name) ?? congenerName(name) ?? isotopeName(name);
  if (decoded === undefined && isFormula(plain)) return undefined;

  const [tail, code] = CODE_AFTER_NAME.exec(name) ?? [];
  const heading = tail && name.slice(0, -tail.length);
  if (heading !== undefined && (heading.endsWith('-') || halocarbonName(code!))) {
    const key = substanceKey(heading);
    if (!halocarbonName(code!) || substanceKey(code!) === key) return key;
  }
  const spoken = uninverted(withPlainSalt(decoded ?? name));
  return withPlainWords(spoken, /\bn-/.test(plain) && /[A-Z]/.test(plain))
    .replace(CLOSED_ESTER, ' ')
    .split(PART_GAP)
    .map(keyOfPart)
    .join(' | ');
}

function withPlainSalt(name: string): string {
  if (!/(?:salt|ester|ium|yl|ide|hcl|\))$|mono/.test(name)) return name;
  let plain = name.replace(/[ .,]+(2)?hcl$/, (_all, two?: string) => ` ${two ? 'di' : ''}hydrochloride`);
  if (!POLYBASIC.test(plain) || !/\(1:1\)$|mono/.test(plain)) {
    plain = plain
      .replace(RATIO, (_all, cation?: string, cations?: string, acid?: string, acids?: string) =>
        cation || acid
          ? `${MULTIPLIERS[Number(cations ?? acids) - 1]!}${cation ? `${cation} salt` : acid!}`
          : '',
      )
      .replace(NEEDLESS_MONO, '');
  }
  plain = plain.replace(/, (?=(?:di)?hydrochloride$)/, (comma, at: number) =>
    plain[at - 1] === '-' ? comma : ' ',
  );
  if (plain.includes(' acid'))
    return plain
      .replace(DIESTER_LOCANTS, '')
      .replace(PARTNER_AFTER_ACID, ', ')
      .replace(/(?<=salt|ester)\)$/, '');
  const [, head, partner, shortHead, shortPartner] = PARTNER_AFTER_NAME.exec(plain) ?? [];
  return (head ?? shortHead) === undefined || head?.includes(', ')
    ? plain
    : `${partner ?? shortPartner!} ${head ?? shortHead!}`;
}

function keyOfPart(part: string): string {
  let stereo = '';
  const bare = part
    .replace(CHARGE_SIGN, '\u2212')
    .replace(STEREO, (_all, bracketed?: string, plain?: string) => {
      const written = (bracketed ?? plain)!;
      if (/[ct]/.test(written) && hasGroupOnDoubleBond(part)) return written;
      const marks = written.replaceAll('cis', 'z').replaceAll('trans', 'e');
      // Locants matter only among marks that differ.
      stereo += marks.includes('e') && marks.includes('z') ? marks : marks.replace(/[\d,]/g, '');
      return '';
    });
  // A gap beside a lone letter or a number is a hyphen's equal, and any other is nothing.
  const word = (stereo ? bare.replace(/[ ,-]+$/, '') : bare)
    .replace(/(?<=[a-z]{2}) (?=[a-z]{2})/g, '')
    .trim()
    .replace(/[ -]{2,}| /g, '-');
  return `${stereo} ${substitutiveKey(fromClassName(word) ?? fromKetoneName(word) ?? withSystematicParent(word))}`;
}

/** There `cis` need not be `Z`, since the two go by different groups. */
function hasGroupOnDoubleBond(name: string): boolean {
  const [, before = '', place] = /^(.*?)(\d+)-[a-z]*en/.exec(name) ?? [];
  return (
    Number(place) > 1 &&
    (before.match(/\d+/g) ?? []).some((other) => [0, 1].includes(Number(other) - Number(place)))
  );
}

/** `methylbutylketone` gives `2-hexanone`. */
function fromKetoneName(word: string): string | undefined {
  const [, twice, first, other] = KETONE_NAME.exec(word) ?? [];
  const second = twice ? (other ? undefined : first) : other;
  if (second === undefined) return undefined;
  const [a, b] = [first!, second].map((stem) => CHAIN_STEMS.indexOf(stem) + 1) as [number, number];
  return CHAIN_STEMS[a + b] && `${a + 1}-${CHAIN_STEMS[a + b]!}anone`;
}

/** `secbutylalcohol` gives `2-hydroxybutane`, and `ethylidenechloride` gives `1,1-dichlorethane`. */
function fromClassName(word: string): string | undefined {
  const [, stem, twice, name] = CLASS_NAME.exec(word) ?? [];
  if (stem === undefined) return undefined;
  const group = CLASS_GROUPS[name!]!;
  if (twice === undefined) return `${(BRANCHED[stem] ?? `1-%${stem}an`).replace('%', group)}e`;
  if (!/^(?:meth|eth|prop|vin)$/.test(stem)) return undefined;
  return `1,${twice === 'ene' && stem !== 'meth' ? 2 : 1}-di${group}${stem === 'vin' ? 'ethene' : `${stem}ane`}`;
}
