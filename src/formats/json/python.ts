/** What the two Python packages cannot load, or would load as something else. */
import { groupBy } from '../../base/collections';
import { count, quote, quoteAll } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import { SynListError } from '../../core/errors';
import { nameOf, PARENT } from '../../core/item';
import { isShort } from '../../core/policy';
import { lowerKey, tidyTerms } from '../../core/terms';
import { parentTermOf } from '../../core/tree';
import type { ContentItem, Contents } from '../../model/contents';
import { withoutComments } from '../../syntax/json/container';
import { attributeKeysOf, commentLosses, sharedCasLosses } from '../losses';

/** `synonym_dict` passes a compartment's other keys to its constructor, which knows only these. */
const COMPARTMENT_KEYS = [PARENT, 'sense'];
/** What Python's SynList takes for a CAS number, whatever its check digit. */
const CAS_SHAPED = /^\d{0,6}-\d\d-\d$/;

/** The contents as the package can load them, with what that leaves out. Refuses where only a person can choose. */
export function* fitForPython(contents: Contents, dialect: string): Work<Contents> {
  const isTree = dialect === 'python-synonym-dict' && contents.kind === 'Compartments';
  const strangers = isTree ? attributeKeysOf(contents).filter((key) => !COMPARTMENT_KEYS.includes(key)) : [];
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
    ...(contents.kind === 'Flowables' ? yield* caseLosses(items) : []),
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

function* caseLosses(items: readonly ContentItem[]): Work<string[]> {
  const short: { term: string; item: ContentItem }[] = [];
  yield* forEach(items, (item) => {
    for (const term of tidyTerms(item.terms.filter((written) => isShort(written.trim()))))
      short.push({ term, item });
  });
  const clashes = [...groupBy(short, ({ term }) => lowerKey(term)).values()].flatMap((group) => {
    const terms = new Set(group.map(({ term }) => term));
    return terms.size > 1 && new Set(group.map(({ item }) => item)).size > 1 ? [...terms].join('/') : [];
  });
  return clashes.length > 0
    ? [
        `the difference of case in ${quoteAll(clashes)}, since Python takes each for one term, and mixes up their items`,
      ]
    : [];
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
