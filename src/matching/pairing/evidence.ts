/** What the items of two lists have in common, found without a comparison of all pairs. */
import { addTo } from '../../base/collections';
import { canonicalCas } from '../../model/cas';
import { Buckets } from '../buckets';

/** What an item's attributes say of it. */
export interface Facts {
  readonly ids: readonly string[];
  readonly formula: string;
}

/** All that counts in pairing an item. */
export interface Traits<Ref> extends Facts {
  readonly ref: Ref;
  /** Those that tell something of the item, its name first. */
  readonly terms: readonly string[];
  readonly casNumbers: readonly string[];
}

export interface Comparison {
  /** The same for terms that are alike. */
  hashOf(term: string): number;
  likenessOf(own: string, other: string): 'same' | 'variant' | undefined;
}

/** What an item has in common with one target. */
export interface Link<Ref> {
  readonly target: Traits<Ref>;
  id?: string;
  readonly cas?: string;
  /** Both have one name. */
  isNamesake: boolean;
  /** How the target has the item's name, as its own name or as a synonym. */
  hasName?: 'same' | 'variant';
  /** The first term that both have, other than a CAS number. */
  term?: string;
  /** The first of the target's terms that the item spells in another way. */
  variant?: string;
  /** How many terms both have. */
  shared: number;
}

export interface Links<Ref> {
  readonly links: Link<Ref>[];
  /** The owners of a term that too many have to link them all. Items with that term get the same array. */
  crowd?: readonly Ref[];
}

export const NO_FACTS: Facts = { ids: [], formula: '' };

/** A term that more items than this have tells nothing about any of them. */
export const MOST_OWNERS = 50;

const UUID = /[\da-f]{8}(?:-?[\da-f]{4}){3}-?[\da-f]{12}$/i;
const NIL_UUID = /^0+$/;
const SLOTS_PER_ITEM = 8;

/** The ids that mean the same in any list. Another id may only number the rows. */
export function universalIds(ids: readonly string[]): string[] {
  return ids
    .map((id) => UUID.exec(id)?.[0].toLowerCase() ?? '')
    .filter((id) => id && !NIL_UUID.test(bare(id)));
}

function bare(id: string): string {
  return id.replaceAll('-', '');
}

/** The items of one list, by their ids and their terms. */
export class Targets<Ref> {
  readonly all: Traits<Ref>[] = [];
  private readonly byId = new Map<string, number[]>();
  /** The positions of items. */
  private readonly byName: Buckets;
  /** Positions in `owners`, which has one for each term of each item. */
  private readonly byTerm: Buckets;
  /** By item, the position of its first term. */
  private readonly starts: number[] = [];
  private readonly owners: number[] = [];
  private readonly crowds = new Map<number, Ref[]>();

  constructor(
    private readonly comparison: Comparison,
    size: number,
  ) {
    this.byName = new Buckets(2 * size);
    this.byTerm = new Buckets(SLOTS_PER_ITEM * size);
  }

  add(target: Traits<Ref>): void {
    const at = this.all.push(target) - 1;
    this.starts.push(this.owners.length);
    for (const id of target.ids) addTo(this.byId, bare(id), at);
    target.terms.forEach((term, place) => {
      const hash = this.comparison.hashOf(term);
      if (place === 0) this.byName.add(hash, at);
      this.byTerm.add(hash, this.owners.push(at) - 1);
    });
  }

  /** In the targets' order. `asked` are the source's terms to look up, its name first. */
  linksOf(source: Traits<unknown>, asked = source.terms): Links<Ref> {
    const { all, comparison, owners } = this;
    const links = new Map<number, Link<Ref>>();
    const linkTo = (at: number): Link<Ref> => {
      let link = links.get(at);
      if (!link) links.set(at, (link = newLink(source, all[at]!)));
      return link;
    };
    let crowd: Ref[] | undefined;
    for (const id of source.ids)
      for (const at of this.byId.get(bare(id))?.slice(0, MOST_OWNERS) ?? []) linkTo(at).id ??= id;
    asked.forEach((term, place) => {
      const hash = comparison.hashOf(term);
      const fits = (other: string): boolean =>
        other === term || comparison.likenessOf(term, other) === 'same';
      const found: number[] = [];
      this.byTerm.collect(hash, MOST_OWNERS + 1, (position) => found.push(position));
      if (found.length <= MOST_OWNERS) {
        for (const position of found) {
          const other = this.termAt(position);
          const likeness = other === term ? 'same' : comparison.likenessOf(term, other);
          if (
            likeness === 'same' ||
            (likeness && canonicalCas(other) === undefined && canonicalCas(term) === undefined)
          )
            note(linkTo(owners[position]!), term, other, likeness, place === 0);
        }
        return;
      }
      if (fits(this.termAt(found[0]!))) crowd ??= this.crowdOf(hash);
      for (const at of place === 0 ? this.byName.latest([hash], MOST_OWNERS) : []) {
        const name = all[at]!.terms[0]!;
        if (fits(name)) note(linkTo(at), term, name, 'same', true);
      }
    });
    if (links.size < 2) return { links: [...links.values()], crowd };
    return { links: [...links].sort(([a], [b]) => a - b).map(([, link]) => link), crowd };
  }

  private termAt(position: number): string {
    const owner = this.owners[position]!;
    return this.all[owner]!.terms[position - this.starts[owner]!]!;
  }

  private crowdOf(hash: number): Ref[] {
    let crowd = this.crowds.get(hash);
    if (crowd) return crowd;
    const positions = [...this.byTerm.latest([hash], Infinity)].reverse();
    crowd = [...new Set(positions.map((position) => this.all[this.owners[position]!]!.ref))];
    this.crowds.set(hash, crowd);
    return crowd;
  }
}

/** With every field from the start, all links have one shape, which is faster to read. */
function newLink<Ref>(source: Traits<unknown>, target: Traits<Ref>): Link<Ref> {
  const none = undefined;
  return {
    target,
    id: none,
    cas: source.casNumbers.find((cas) => target.casNumbers.includes(cas)),
    isNamesake: false,
    hasName: none,
    term: none,
    variant: none,
    shared: 0,
  };
}

function note(
  link: Link<unknown>,
  own: string,
  other: string,
  likeness: 'same' | 'variant',
  isName: boolean,
): void {
  if (likeness === 'same') link.shared++;
  if (isName && likeness === 'same' && other === link.target.terms[0]) link.isNamesake = true;
  if (canonicalCas(own) !== undefined) return;
  if (likeness === 'same') link.term ??= own;
  else link.variant ??= other;
  if (isName && link.hasName !== 'same') link.hasName = likeness;
}
