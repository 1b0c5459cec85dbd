/** What the two Python packages cannot load, or would load as something else. */
import { ensure, groupBy } from '../../base/collections';
import { count, quote, quoteAll } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import type { ContentItem, Contents } from '../../model/contents';
import { SynListError } from '../../model/errors';
import { nameOf, PARENT } from '../../model/item';
import { exactKey, lowerKey, tidyTerms } from '../../model/terms';
import { parentTermOf } from '../../model/tree';
import { attributeKeysOf, commentLosses, sharedCasLosses } from '../losses';
import { withoutComments } from './syntax/container';

/** What Python's SynList takes for a CAS number, whatever its check digit. */
const CAS_SHAPED = /^\d{0,6}-\d\d-\d$/;
/** The same for `synonym_dict`, which also takes bare digits, and any one mark for the hyphens. */
const LOOSE_CAS = /^0*(\d{2,6})(\W?)(\d\d)\2(\d)$/;

/** The contents as the package can load them, with what that leaves out. Refuses where only a person can choose. */
export function* fitForPython(contents: Contents, dialect: string): Work<Contents> {
  const isTree = dialect === 'python-synonym-dict' && contents.kind === 'Compartments';
  // `synonym_dict` passes a compartment's other keys to a constructor that knows none of them.
  const strangers = isTree ? attributeKeysOf(contents).filter((key) => key !== PARENT) : [];
  const items = yield* map(contents.items, (item): ContentItem => {
    if (dialect === 'python-synlist' && contents.kind === 'Flowables') refuseTwoNumbers(item);
    return {
      terms: item.terms,
      attributes:
        strangers.length > 0
          ? new Map([...item.attributes].filter(([key]) => !strangers.includes(key)))
          : item.attributes,
      // A copy takes its text from the originals, with their comments and trailing commas.
      originals: item.originals?.filter(({ text }) => withoutComments(text) === text),
    };
  });
  const leftOut = [
    ...(yield* commentLosses(contents)).map((comments) => `${comments}, which Python cannot read`),
    ...(strangers.length > 0
      ? [
          `${count(strangers.length, 'attribute')} that a compartment cannot have there: ${quoteAll(strangers)}`,
        ]
      : []),
    ...(yield* clashLosses(contents, dialect)),
    ...sharedCasLosses(contents),
  ];
  return {
    ...contents,
    items: isTree ? yield* parentsFirst(items) : items,
    comments: [],
    members: new Map([...contents.members].map(([key, value]) => [key, withoutComments(value)])),
    leftOut,
  };
}

function refuseTwoNumbers(item: ContentItem): void {
  const shaped = item.terms.filter((term) => CAS_SHAPED.test(term));
  const numbers = [...new Set(shaped.map((term) => term.replace(/^0+/, '')))];
  if (numbers.length < 2) return;
  throw new SynListError(
    `Python's SynList cannot load ${quote(nameOf(item))}: it takes ${quoteAll(numbers)} for different CAS numbers. Detach or remove all but one.`,
  );
}

/** The terms of different items that the package takes for one. */
function* clashLosses(contents: Contents, dialect: string): Work<string[]> {
  const keyOf = pythonKeyFor(contents, dialect);
  const firstPlaces = new Map<string, { term: string; item: ContentItem }>();
  const spellings = new Map<string, Set<string>>();
  yield* forEach(contents.items, (item) => {
    for (const term of tidyTerms(item.terms)) {
      const key = keyOf(term);
      const first = ensure(firstPlaces, key, () => ({ term, item }));
      if (first.item !== item) ensure(spellings, key, () => new Set([first.term])).add(term);
    }
  });
  for (const cas of contents.sharedCas ?? []) spellings.delete(keyOf(cas));
  const clashes = groupBy(spellings.values(), (terms) =>
    terms.size === 1 ? 'shared' : new Set([...terms].map(lowerKey)).size === 1 ? 'case' : 'form',
  );
  return Array.from(clashes, ([kind, groups]) => {
    const terms = quoteAll(groups.map((group) => [...group].join('/')));
    return kind === 'shared'
      ? `that several items have ${terms}, since Python gives a term to one item, and mixes up those that share it`
      : `the difference of ${kind} in ${terms}, since Python takes each for one term, and mixes up their items`;
  });
}

function pythonKeyFor({ kind, ignoreCase }: Contents, dialect: string): (term: string) => string {
  const isSynList = dialect === 'python-synlist';
  if (kind !== 'Flowables') return (isSynList ? ignoreCase : kind === 'Compartments') ? lowerKey : exactKey;
  if (isSynList) return (term) => (CAS_SHAPED.test(term) ? term.replace(/^0+/, '') : lowerKey(term));
  return (term) => lowerKey(term.replace(LOOSE_CAS, '$1-$3-$4'));
}

/** `synonym_dict` looks a parent up as it reads the child. */
function* parentsFirst(items: readonly ContentItem[]): Work<ContentItem[]> {
  const owners = new Map<string, ContentItem>();
  yield* forEach(items, (item) => {
    for (const term of item.terms) owners.set(lowerKey(term), item);
  });
  const ordered = new Set<ContentItem>();
  yield* forEach(items, (item) => {
    const lineage = new Set<ContentItem>();
    for (let at: ContentItem | undefined = item; at && !ordered.has(at) && !lineage.has(at);) {
      lineage.add(at);
      const parent = parentTermOf(at);
      at = parent === undefined ? undefined : owners.get(lowerKey(parent));
    }
    for (const member of [...lineage].reverse()) ordered.add(member);
  });
  return [...ordered];
}
