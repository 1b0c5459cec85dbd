/** Reads a name that is built by substitution: groups with their locants, then a parent, then perhaps a suffix. */
import { type Attachment, CHAIN_STEMS, MULTIPLIERS, SKELETONS, structureOf } from './skeletons';

const longestFirst = (words: Iterable<string>): string =>
  [...words].sort((a, b) => b.length - a.length).join('|');

const COUNT = longestFirst([...MULTIPLIERS.slice(1), 'bis', 'tris', 'tetrakis']);
const COUNTS = new Map([
  ...MULTIPLIERS.map((word, at) => [word, at + 1] as const),
  ['bis', 2],
  ['tris', 3],
  ['tetrakis', 4],
]);
export const ALKYL = `(?:iso|sec|tert|cyclo)?(?:${longestFirst(CHAIN_STEMS)})yl|vinyl|allyl|benzyl|phenyl`;
/** Nothing can be attached to these, so what stands before one is on the parent too. */
const END_GROUP = '(?:perfluor|fluor|chlor|brom)|iodo|nitroso|nitro|cyano|hydroxy';
const PLAIN_GROUP = `${END_GROUP}|${ALKYL}|(?:meth|eth|prop|but|phen)oxy|amino|mercapto|oxo|acetyl|hydro`;
const LOCANT = "(?:\\d+[a-f]?|[nos]\\d?|alpha|beta)'*";
const LOCANTS = `${LOCANT}(?:,${LOCANT})*`;
const BRACKET = '\\((?:[^()]|\\((?:[^()]|\\([^()]*\\))*\\))*\\)';

/** A name such as `tridecyl` is tried whole before it is read as three of `decyl`. */
const PREFIX = new RegExp(
  `-?(?:(${LOCANTS})-)?(?:(${COUNT})-?)??(?:(${PLAIN_GROUP})(?!idene|ene(?!d))|(${BRACKET}))`,
  'y',
);
const ENDS_GROUP = new RegExp(`^(?:${END_GROUP})$`);
const IN_NEEDLESS_BRACKETS = new RegExp(`^\\((${PLAIN_GROUP})\\)$`);

/** The groups that a suffix stands for. */
const SUFFIXES = new Map(
  Object.entries({
    ol: ['hydroxy'],
    amine: ['amino'],
    thiol: ['mercapto'],
    one: ['oxo'],
    al: ['oxo', 'hydro'],
    oicacid: ['oxo', 'hydroxy'],
    oate: ['oxo', 'oxido'],
    amide: ['oxo', 'amino'],
    nitrile: ['nitrilo'],
    carbonitrile: ['cyano'],
    methanol: ['(hydroxymethyl)'],
    ...Object.fromEntries(
      'carboxylicacid carboxylate carboxamide carboxaldehyde sulfonicacid sulfonate sulfonamide'
        .split(' ')
        .map((suffix) => [suffix, [suffix]]),
    ),
  }),
);
/** These can only be at the end of a chain. */
const AT_END = /^(?:al|oicacid|oate|amide|nitrile)$/;
const NUMBERS = "\\d+'?(?:,\\d+'?)*";
const PARENT = new RegExp(
  `^-?(?:(?<first>${NUMBERS})-)?(?<stem>${longestFirst(SKELETONS.keys())})` +
    `(?<ending>an|a?(?:-(?<bondPlaces>${NUMBERS})-)?(?<bonds>di|tri)?(?<bond>en|yn))?e?` +
    `(?:(?:-(?<places>${NUMBERS})-)?(?<count>di|tri|tetra?)?(?<suffix>${longestFirst(SUFFIXES.keys())}))?$`,
);

interface Prefix {
  readonly places: readonly (string | undefined)[];
  readonly group: string;
}

/** The same for names of one molecule. The name has no spaces, and is in the spelling that `respelt` gives. */
export function substitutiveKey(name: string): string {
  const prefixes: Prefix[] = [];
  let rest = name;
  for (;;) {
    const parent = PARENT.exec(rest)?.groups;
    const structure = parent && structureWith(parent, prefixes);
    if (structure) return structure;
    PREFIX.lastIndex = 0;
    const [all, locants, count, plain, bracket] = PREFIX.exec(rest) ?? [];
    if (all === undefined) break;
    const times = COUNTS.get(count ?? 'mono')!;
    const places = locants?.split(',') ?? Array<undefined>(times).fill(undefined);
    const group = plain ?? bracket!.replace(IN_NEEDLESS_BRACKETS, '$1');
    // In `chloromethylbenzene`, the chlorine may be on the methyl group.
    const mayBearEarlier = prefixes.length > 0 && !locants && !ENDS_GROUP.test(group);
    if (places.length !== times || mayBearEarlier) break;
    prefixes.push({ places, group: runTogether(group) });
    rest = rest.slice(all.length);
  }
  return openKey(prefixes, rest);
}

/** Where the parent is not known, only the order of the prefixes and the place of its own locants are free. */
function openKey(prefixes: readonly Prefix[], parent: string): string {
  const [, locants, name] = /^-?(\d[\d,']*)-([a-z]+)$/.exec(parent) ?? [];
  const plain =
    name === undefined ? parent.replace(/^([a-z]+)-(\d[\d,']*)-([a-z]+)$/, '$2-$1$3') : `${locants!}-${name}`;
  const groups = attachmentsOf(prefixes).map(([place, group]) => `${place ?? '?'}:${group}`);
  // Without locants, the order is all that tells what is attached to what.
  if (prefixes.every(({ places }) => places[0] !== undefined)) groups.sort();
  return [...groups, runTogether(plain)].join(' ');
}

function attachmentsOf(prefixes: readonly Prefix[]): Attachment[] {
  return prefixes.flatMap(({ places, group }) => places.map((place): Attachment => [place, group]));
}

/** Without the hyphens that only join, and the `e` that is dropped before a vowel or by other languages. */
function runTogether(text: string): string {
  return text.replace(
    /^-(?=[\da-z(])|(?<=[a-z]{2}|\))-(?=[a-z]{2}|[\d(])|(?<=[\d'])-(?=[a-z(])|(?<=[a-z]{2}(?:[aeiy]n|ol))e(?![b-df-hj-np-tv-z])/g,
    '',
  );
}

function structureWith(
  parent: Partial<Record<string, string>>,
  prefixes: readonly Prefix[],
): string | undefined {
  const { first, stem = '', bond, suffix } = parent;
  const skeleton = SKELETONS.get(stem)!;
  const size = skeleton.hydrogens.size;
  const isChain = skeleton.name.startsWith('C');
  if (skeleton.isAromatic !== (parent.ending === undefined)) return undefined;
  const attachments = attachmentsOf(prefixes);
  const isEvenRing = /^(?:cyclo|benzen)/.test(stem);
  // In `4-chloronitrobenzene`, the count begins at the last group.
  const last = prefixes.at(-1);
  if (isEvenRing && !suffix && !bond && last?.places.length === 1 && last.group !== 'perfluor')
    attachments.splice(-1, 1, [last.places[0] ?? '1', last.group]);
  // The methyl groups of dimethylacetamide are on its nitrogen, and Greek letters count from the suffix.
  const isOpen = ([place, group]: Attachment): boolean =>
    place === undefined
      ? /ami[dn]e/.test(suffix ?? '') && !/^(?:fluor|chlor|brom|iod|nitro$|perf)/.test(group)
      : !/^[\dn]/.test(place);
  if (attachments.some(isOpen)) return undefined;

  // A locant before the stem belongs to the first ending that has none: `2-buten-1-ol`, `2-butanol`.
  const isFirstOfBond = bond !== undefined && parent.bondPlaces === undefined;
  if (first && !isFirstOfBond && (!suffix || parent.places)) return undefined;
  const isNumbered = attachments.some(([place]) => /^\d/.test(place ?? ''));

  if (bond) {
    const implied = size <= 3 || (!isChain && !suffix) ? ['1'] : [];
    const times = COUNTS.get(parent.bonds ?? 'mono')!;
    const places = (parent.bondPlaces ?? first)?.split(',') ?? (size === 3 && suffix ? ['2'] : implied);
    if (places.length !== times) return undefined;
    attachments.push(...places.map((place): Attachment => [`${place}=`, bond]));
  }
  if (suffix) {
    const times = COUNTS.get(parent.count?.replace(/tetr$/, 'tetra') ?? 'mono')!;
    const implied = (): string[] => {
      if (AT_END.test(suffix)) return ['1', `${size}`].slice(0, times);
      if (suffix === 'one' && isChain) return size === 3 || size === 4 ? ['2'] : size === 2 ? ['1'] : [];
      // All places of such a ring are alike, and a chain's other locants count from the suffix.
      return isEvenRing || (isChain && (size <= 2 || isNumbered)) ? ['1'] : [];
    };
    const places = (parent.places ?? (isFirstOfBond ? undefined : first))?.split(',') ?? implied();
    if (places.length !== times) return undefined;
    for (const place of places)
      attachments.push(...SUFFIXES.get(suffix)!.map((group): Attachment => [place, group]));
  }
  return structureOf(skeleton, attachments);
}
