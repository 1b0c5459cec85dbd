/** Brings the words of a chemical name, which have many spellings and trivial forms, to one of them. */
import { CHAIN_STEMS } from './skeletons';

const STEM = `(?:${CHAIN_STEMS.join('|')})`;
const LONG_STEM = `(?:${CHAIN_STEMS.slice(2).join('|')})`;

/** The first of each row stands for the others, wherever in a word they are. */
const SPELLINGS = `sulf sulph, aluminum aluminium, cesium caesium, estr oestr, naphth napth, fluor fluoro, chlor chloro,
  brom bromo, carbamoyl carbamyl, hydrazino hydrazinyl, mercapto sulfanyl, pyridyl pyridinyl, naphthyl naphthalenyl,
  furyl furanyl, vinyl ethenyl, dodecyl lauryl, hexadecyl cetyl, octadecyl stearyl, tetradecyl myristyl, eicos icos,
  pyrrolidone pyrrolidinone, carboxaldehyde carbaldehyde carboxyaldehyde,
  biphenyl 1,1'-biphenyl (1,1'-biphenyl), benzyl (phenylmethyl), alpha .alpha. α, beta .beta. β, gamma .gamma. γ`;

/** Acids by their trivial stem. Each has an `-ic acid` and an `-ate`. */
const ACIDS = `methano form, ethano acet, propano propion, butano butyr, 2-methylpropano isobutyr, pentano valer,
  3-methylbutano isovaler, hexano capro, octano capryl, dodecano laur, tetradecano myrist, hexadecano palmit,
  octadecano stear, 2-propeno acryl, 2-methyl-2-propeno methacryl, ethanedio oxal, propanedio malon,
  butanedio succin, pentanedio glutar, hexanedio adip, nonanedio azela, decanedio sebac, 2-hydroxypropano lact,
  benzenecarboxyl benzo, 2-hydroxybenzenecarboxyl salicyl, 2-aminobenzenecarboxyl anthranil,
  1,2-benzenedicarboxyl phthal, 1,3-benzenedicarboxyl isophthal, 1,4-benzenedicarboxyl terephthal,
  3-pyridinecarboxyl nicotin, 4-pyridinecarboxyl isonicotin`;

/** Parents by their trivial name, which ends the whole name. */
const PARENTS = `benzenol phenol, benzenamine aniline, benzenethiol thiophenol, 1-methylbenzene toluene,
  1-methoxybenzene anisole, 1-vinylbenzene styrene, 1-isopropylbenzene cumene, 1,2-benzenediol catechol pyrocatechol,
  1,3-benzenediol resorcinol, 1,4-benzenediol hydroquinone, benzenecarboxaldehyde benzaldehyde,
  benzenecarbonitrile benzonitrile, benzenecarboxamide benzamide, benzenemethanol benzylalcohol,
  benzenediamine phenylenediamine, naphthalenol naphthol, naphthalenamine naphthylamine, ethanamide acetamide,
  methanamide formamide, propanamide propionamide, 2-propenamide acrylamide, ethanenitrile acetonitrile,
  propanenitrile propionitrile, butanenitrile butyronitrile, 2-propenenitrile acrylonitrile, ethanal acetaldehyde,
  propanal propionaldehyde, butanal butyraldehyde, pentanal valeraldehyde, 2-propanone acetone, ethyne acetylene,
  9,10-anthracenedione anthraquinone, naphthalenedione naphthoquinone, 2-methyl-1-propanol isobutanol,
  2-propanol isopropanol, 3-methyl-1-butanol isopentanol, 2-methyl-2-propanol tertbutanol, 2-butanol secbutanol,
  2-methylpropane isobutane, 2-methylbutane isopentane, 2,2-dimethylpropane neopentane, hydrogen-3 tritium`;

/** Benzenes with two groups, of which a locant places the first: `o-cresol` is `2-methylbenzenol`. */
const PLACED = `methylbenzenol cresol, methylbenzenamine toluidine, methoxybenzenamine anisidine,
  ethoxybenzenamine phenetidine, methylbenzenecarboxaldehyde tolualdehyde, methyl-1-methylbenzene xylene,
  isopropyl-1-methylbenzene cymene, dimethylbenzenol xylenol, dimethylbenzenamine xylidine, methylpyridine picoline,
  dimethylpyridine lutidine`;

function tableOf(text: string): Map<string, string> {
  const rows = text.split(/,\s+/).map((row) => row.split(' ') as [string, ...string[]]);
  return new Map(rows.flatMap(([kept, ...others]) => others.map((other) => [other, kept] as const)));
}

const anyOf = (table: ReadonlyMap<string, string>): string =>
  [...table.keys()].map((word) => word.replace(/[.()]/g, '\\$&')).join('|');

const [spellings, acids, parents, placed] = [SPELLINGS, ACIDS, PARENTS, PLACED].map(tableOf) as [
  Map<string, string>,
  Map<string, string>,
  Map<string, string>,
  Map<string, string>,
];
const SPELLING = new RegExp(`(?:${anyOf(spellings)})(?<!eicos)`, 'g');
/** A parent begins the name, or follows a group or a locant. */
const BEFORE_PARENT = '(?<=^|[-)]|yl|oxy|[^h]o|fluor|chlor|brom)';
const ACID = new RegExp(`${BEFORE_PARENT}(${anyOf(acids)})(icacid|ate)$`);
const PARENT = new RegExp(`${BEFORE_PARENT}(?:${anyOf(parents)})$`);
const PLACED_PARENT = new RegExp(`(?<=\\d-)(?:${anyOf(placed)})$`);

/** Branched groups, which an index names by their chain. */
const GROUPS: readonly (readonly [RegExp, string])[] = [
  [/\b(?:t|tert)-(?=but|pent|amyl|oct)/g, 'tert'],
  [/\bsec-(?=but)|^s-(?=butyl ?(?:acetate|alcohol|benzene))/g, 'sec'],
  [/\b(?:i|iso)-(?=prop|but|pent|amyl|oct)/g, 'iso'],
  [/(?<=^|[^a-z]|iso|tert|di)amyl(?!ase|o)/g, 'pentyl'],
  [/(?<![^ (])(?:1-methylethyl|propan-2-yl|2-propyl(?=\)| \S+ate$))(?![^ )])/g, 'isopropyl'],
  [/(?<![^ (])1,1-dimethylethyl(?![^ )])/g, 'tertbutyl'],
  [/(?<![^ (])2-methylpropyl(?![^ )])/g, 'isobutyl'],
  [/(?<![^ (])(?:1-methylpropyl|butan-2-yl)(?![^ )])/g, 'secbutyl'],
  [/(?<![^ (])3-methylbutyl(?![^ )])/g, 'isopentyl'],
  [/(?<![^ (]|di-)(?:2-propen-1-yl|2-propenyl|prop-2-en(?:-1-)?yl)(?![^ )])/g, 'allyl'],
];
const HAS_GROUP = /-(?:but|pent|oct|prop|methyl[epb]|dimethyle|2-)|amyl/;

/** What publishers add or abbreviate. */
const NEEDLESS =
  /^c[.,]? ?i[.,]? (?=[a-z]+ [a-z]+ \d)|(?<=glycol,? )mono(?=[a-z-]+yl ether)|\b1h-(?=indole|indene|(?:benz)?imidazole|pyrrole)|\b9h-(?=fluorene|carbazole)/;
const DIOXIN = /\b(di|tri|t|tetra|pe|penta|hx|hexa|hp|hepta|o|octa)cd([df])$/;
const DIOXIN_COUNTS: Readonly<Record<string, string>> = {
  t: 'tetra',
  pe: 'penta',
  hx: 'hexa',
  hp: 'hepta',
  o: 'octa',
};

/** `n-` says that a chain is straight, as it is unless the name says otherwise. `N-` places a group on nitrogen. Tri-n-decyl is not tridecyl. */
const NORMAL = new RegExp(
  `(?:(?<=di|tri|tetra|mono)-|(?<![a-z,']))n-(?!dec(?<=(?:tri|tetra)-n-dec))(?=${LONG_STEM}(?:yl|an|oxy|yr)|propion|valer|capr)`,
  'g',
);
const HAS_NITROGEN = /am[im]|imi|anil|urea|az[io]|idin|olin|nitroso|pyrrol|glycin|indol/;
const PLAIN_AMINE = new RegExp(`^(?:di-|tri-)?n-${STEM}yl ?amine$`);
const NORMAL_ALCOHOL = new RegExp(`^n-(?=${LONG_STEM}an(?:ol|ethiol)$)`);

/** The name is in lower case. `hasSmallN` says that it was written with `n-` among capitals. */
export function withPlainWords(name: string, hasSmallN: boolean): string {
  let plain = name
    .replace(NEEDLESS, '')
    .replace(
      DIOXIN,
      (_all, count: string, kind) =>
        `${DIOXIN_COUNTS[count] ?? count}chlorodibenzo${kind === 'd' ? '-p-dioxin' : 'furan'}`,
    );
  if (HAS_GROUP.test(plain)) for (const [group, word] of GROUPS) plain = plain.replace(group, word);
  if (plain.includes('n-') && (hasSmallN || !HAS_NITROGEN.test(plain) || PLAIN_AMINE.test(plain)))
    plain = plain.replace(NORMAL_ALCOHOL, '1-').replace(NORMAL, '');
  return plain.replace(SPELLING, (word) => spellings.get(word)!);
}

const RING_PLACES: Readonly<Record<string, string>> = {
  o: '2',
  m: '3',
  p: '4',
  ortho: '2',
  meta: '3',
  para: '4',
};
const RING_PLACE =
  /(?<![a-z,'\d])(o|m|p|ortho|meta|para)-(?=[a-z(])(di(?!methylamino|ethylamino)|phenylenedi|benzenedi)?/g;
const HAS_BENZENE = /benz|phen|tolu|anil|anis|cresol|xyl|styrene|cymene/;
/** There `O-` and `P-` place a group on an atom. */
const HAS_LETTERED_ATOMS = /phosph|thio(?:ate|ic)|oxime|hydroxylamine|serine|tyrosine|isourea/;

/** One word of a name, with locants for `ortho` and its like, and with the systematic name of its parent. */
export function withSystematicParent(word: string): string {
  const numbered =
    HAS_BENZENE.test(word) && !HAS_LETTERED_ATOMS.test(word)
      ? word.replace(
          RING_PLACE,
          (_all, place: string, two?: string) => `${two ? '1,' : ''}${RING_PLACES[place]!}-${two ?? ''}`,
        )
      : word.replace(
          /^(alpha|beta)-(?=naphth|picol)/,
          (_all, place) => `${Number(place === 'beta') + (word.includes('picol') ? 2 : 1)}-`,
        );
  const joined = (parent: string, at: number): string =>
    at > 0 && /^\d/.test(parent) && numbered[at - 1] !== '-' ? `-${parent}` : parent;
  return numbered
    .replace(PLACED_PARENT, (name) => placed.get(name)!)
    .replace(PARENT, (name, at: number) => joined(parents.get(name)!, at))
    .replace(ACID, (_all, stem: string, ending: string, at: number) => joined(acids.get(stem)!, at) + ending)
    .replace(/(?<=^|fluor|chlor|brom|iodo)(eth|prop)ylene$/, '$1ene');
}
