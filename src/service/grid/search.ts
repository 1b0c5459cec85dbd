/**
 * Finds rows as the user types. It scans a folded text that each row keeps, since the indexes of `matching/` take
 * seconds to build for a large list, and match whole names rather than their beginnings.
 */
import { isTimeToPause, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { asLookedUp, ownersOf } from '../../model/catalog';
import type { Entry } from '../../model/record';
import { escapeRegExp } from '../../model/terms';
import type { ItemRow } from './rows';

/** Shorter words are too often one letter from another word, and numbers always are. */
const MAY_BE_MISTYPED = /^(?=.*\p{L}{3}).{5,60}$/u;
/** With more rows found than this, near matches would only be in the way. */
const MOST_BEFORE_NEAR = 20;
const [WHOLE, BEGINNING, WITHIN, NOT_FOUND, NEAR, FAR] = [0, 1, 2, 3, 4, 5];
const BEYOND_PLAIN = /[^ -~]/;

/** Without case, accents and hidden characters, and on one line. */
export function folded(text: string): string {
  if (!BEYOND_PLAIN.test(text)) return text.toLowerCase();
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f\p{Cf}]/gu, '')
    .replace(/\s/g, ' ');
}

/** Each term stands between two line feeds. */
export function searchTextOf(row: ItemRow): string {
  return (row.searchText ??= ['', ...row.entry.terms.map(folded), ''].join('\n'));
}

export class Search {
  private readonly asBeginning: string;
  private readonly asTerm: string;
  /** The longest first, since it rules out most. */
  private readonly words: readonly string[];
  private readonly nearPatterns: readonly RegExp[];
  /** What a lookup would find, which need not have the words: `124389` is `124-38-9`. */
  private readonly owners: ReadonlySet<Entry>;
  private readonly lookedUp: string;

  constructor(
    private readonly dataset: Dataset,
    private readonly query: string,
  ) {
    const words = folded(query).trim().split(/ +/);
    this.asBeginning = `\n${words.join(' ')}`;
    this.asTerm = `${this.asBeginning}\n`;
    this.words = words.sort((a, b) => b.length - a.length);
    this.nearPatterns = words.map(nearPatternOf);
    const term = asLookedUp(dataset, query);
    this.lookedUp = dataset.policy.keyOf(term);
    this.owners = new Set(ownersOf(dataset, term));
  }

  matchOf(term: string): 'found' | 'near' | undefined {
    const text = folded(term);
    if (this.isFoundIn(text) || this.dataset.policy.keyOf(term) === this.lookedUp) return 'found';
    return this.isNearIn(text) ? 'near' : undefined;
  }

  /** Whole terms come first, then beginnings, then other places, and near matches last. */
  *among(rows: readonly ItemRow[]): Work<ItemRow[]> {
    const { query, owners } = this;
    const byRank: [ItemRow[], ItemRow[], ItemRow[]] = [[], [], []];
    for (let at = 0; at < rows.length; at++) {
      if (isTimeToPause(at + 1)) yield;
      const row = rows[at]!;
      if (row.query !== query) {
        row.query = query;
        row.rank = this.rankIn(searchTextOf(row));
      }
      const rank = owners.size > 0 && owners.has(row.entry) ? WHOLE : row.rank;
      if (rank < NOT_FOUND) byRank[rank]!.push(row);
    }
    const found = byRank[0].concat(byRank[1], byRank[2]);
    if (found.length > MOST_BEFORE_NEAR || !this.words.some((word) => MAY_BE_MISTYPED.test(word)))
      return found;

    // One slip leaves one end of a word as it is.
    const [word = ''] = this.words;
    const [head, tail] = [word.slice(0, word.length >> 1), word.slice((word.length >> 1) + 1)];
    for (let at = 0; at < rows.length; at++) {
      if (isTimeToPause(at + 1)) yield;
      const row = rows[at]!;
      if (row.rank === NOT_FOUND) {
        const text = row.searchText!;
        row.rank =
          (text.includes(head) || text.includes(tail)) && inOneTerm(text, this.isNearIn) ? NEAR : FAR;
      }
      if (row.rank === NEAR && !owners.has(row.entry)) found.push(row);
    }
    return found;
  }

  private rankIn(text: string): number {
    const { words } = this;
    if (!text.includes(words[0]!) || (words.length > 1 && !inOneTerm(text, this.isFoundIn))) return NOT_FOUND;
    return !text.includes(this.asBeginning) ? WITHIN : text.includes(this.asTerm) ? WHOLE : BEGINNING;
  }

  private readonly isFoundIn = (text: string): boolean => this.words.every((word) => text.includes(word));
  private readonly isNearIn = (text: string): boolean => this.nearPatterns.every((near) => near.test(text));
}

function inOneTerm(searchText: string, test: (text: string) => boolean): boolean {
  return test(searchText) && searchText.split('\n').some(test);
}

/** The word with one letter added, dropped or replaced, two neighbours swapped, or `ph` for `f`. */
function nearPatternOf(word: string): RegExp {
  if (!MAY_BE_MISTYPED.test(word)) return new RegExp(escapeRegExp(word));
  const letters = word.split('').map(escapeRegExp);
  const slips = letters.flatMap((letter, at) => [
    letters.toSpliced(at, 1, at === 0 ? '' : `(?:.?|.${letter})`),
    letters.toSpliced(at, 2, letters[at + 1] ?? '', letter),
  ]);
  const bySound = letters.join('').replace(/ph|f/g, '(?:ph|f)');
  return new RegExp([bySound, ...slips.map((slip) => slip.join(''))].join('|'));
}
