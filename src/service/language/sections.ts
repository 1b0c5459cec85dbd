import { addTo } from '../../base/collections';
import { count } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';

/** Names that agree for longer than this are not told apart by their beginnings. */
const LONGEST_KEY = 24;

interface Filed {
  readonly key: string;
  readonly entry: Entry;
}

/** A stretch of an alphabetical index, labelled like the pages of a dictionary: `B`, or `Ca – Ch`. */
export interface Section {
  readonly label: string;
  readonly filed: readonly Filed[];
}

export function* indexOf(entries: readonly Entry[]): Work<Section> {
  return { label: '', filed: yield* map(entries, (entry) => ({ key: filingKeyOf(nameOf(entry)), entry })) };
}

/** The parts of a section that has more than `most` entries, which may have to be divided in turn. */
export function* divide({ filed }: Section, most: number): Work<Section[]> {
  for (let length = 1; length <= LONGEST_KEY; length++) {
    const byBeginning = new Map<string, Filed[]>();
    yield* forEach(filed, (one) => addTo(byBeginning, beginningOf(one.key, length), one));
    if (byBeginning.size > 1)
      return gathered(
        [...byBeginning].sort(([a], [b]) => (a < b ? -1 : 1)),
        most,
      );
  }
  return Array.from({ length: Math.ceil(filed.length / most) }, (_, page) => {
    const part = filed.slice(page * most, (page + 1) * most);
    return { label: `${count(page * most + 1)} – ${count(page * most + part.length)}`, filed: part };
  });
}

export function entriesOf({ filed }: Section): Entry[] {
  return filed.toSorted((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ entry }) => entry);
}

/** As in a chemical catalogue, what stands before the first word does not count: `2,4-Dinitrophenol` is under D. */
function filingKeyOf(name: string): string {
  const plain = name
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase();
  const start = /^\p{L}\p{L}[ \p{L}]/u.test(plain) ? 0 : plain.search(/\p{L}{3}/u);
  return (start < 0 ? plain : plain.slice(start).replace(/[^\p{L}\p{N}]/gu, '')).slice(0, LONGEST_KEY);
}

function beginningOf(key: string, length: number): string {
  const endsInHalfACharacter = /[\ud800-\udbff]/.test(key.charAt(length - 1));
  return key.slice(0, length + Number(endsInHalfACharacter));
}

/** Neighbours share a section for as long as they fit into it. */
function gathered(groups: readonly (readonly [string, Filed[]])[], most: number): Section[] {
  const runs: { from: string; to: string; filed: Filed[] }[] = [];
  for (const [beginning, filed] of groups) {
    const last = runs.at(-1);
    if (last && last.filed.length + filed.length <= most) {
      last.to = beginning;
      last.filed.push(...filed);
    } else runs.push({ from: beginning, to: beginning, filed });
  }
  const shown = (beginning: string): string =>
    beginning.replace(/^./u, (first) => first.toUpperCase()) || '(no name)';
  return runs.map(({ from, to, filed }) => ({
    label: from === to ? shown(from) : `${shown(from)} – ${shown(to)}`,
    filed,
  }));
}
