import { sharedEnds } from '../text/difference';

const SHORTEST_STRETCH = 3;
const LONGEST_STRETCH = 20;
/** Two terms with less than this in common, padding included, are different names and show no rule. */
const LEAST_SHARED = 6;
/** Bounds on work and memory, whatever the size of an item, the list or a text. */
const TERMS_COMPARED = 6;
const MOST_STRETCHES = 50_000;
const MOST_REPLACEMENTS = 32;
const MOST_REWRITES = 24;

/**
 * The habits of a list's own synonyms. An item with `ethyl alcohol` and `ethanol` shows that `yl alcoh` can stand
 * for `an`, so `butyl alcohol` is also sought as `butanol`. Texts are tokens joined by spaces.
 */
export class Rewrites {
  /** For a stretch of text, what has stood in its place, and how often. */
  private readonly rules = new Map<string, Map<string, number>>();

  /** Counts what the terms of one item show, or takes it back. */
  count(terms: readonly string[], step: 1 | -1): void {
    const padded = terms.slice(0, TERMS_COMPARED).map((term) => ` ${term} `);
    for (const a of padded) {
      for (const b of padded) {
        const rule = a === b ? undefined : ruleBetween(a, b);
        if (rule) this.countRule(...rule, step);
      }
    }
  }

  /** The text with one rule applied, in the likeliest ways: long stretches and common rules first. */
  of(text: string): string[] {
    const padded = ` ${text} `;
    const uses: { start: number; end: number; replacement: string; weight: number }[] = [];
    for (let start = 0; start < padded.length; start++) {
      const last = Math.min(start + LONGEST_STRETCH, padded.length);
      for (let end = start + SHORTEST_STRETCH; end <= last; end++) {
        this.rules.get(padded.slice(start, end))?.forEach((times, replacement) => {
          uses.push({ start, end, replacement, weight: (end - start) * Math.log1p(times) });
        });
      }
    }
    return uses
      .sort((a, b) => b.weight - a.weight)
      .slice(0, MOST_REWRITES)
      .map(({ start, end, replacement }) =>
        (padded.slice(0, start) + replacement + padded.slice(end)).trim(),
      );
  }

  private countRule(stretch: string, replacement: string, step: 1 | -1): void {
    const known = this.rules.get(stretch);
    if (!known && this.rules.size >= MOST_STRETCHES) return;
    const replacements = known ?? new Map<string, number>();
    const times = (replacements.get(replacement) ?? 0) + step;
    if (times <= 0) replacements.delete(replacement);
    else if (times > 1 || step < 0 || replacements.size < MOST_REPLACEMENTS)
      replacements.set(replacement, times);

    if (replacements.size === 0) this.rules.delete(stretch);
    else this.rules.set(stretch, replacements);
  }
}

function ruleBetween(a: string, b: string): [stretch: string, replacement: string] | undefined {
  let { head, tail } = sharedEnds(a, b);
  if (head + tail < LEAST_SHARED) return undefined;
  // A very short stretch would be found everywhere, so it takes its neighbours along.
  while (a.length - head - tail < SHORTEST_STRETCH) {
    head = Math.max(head - 1, 0);
    tail = Math.max(tail - 1, 0);
  }
  if (Math.max(a.length, b.length) - head - tail > LONGEST_STRETCH) return undefined;
  return [a.slice(head, a.length - tail), b.slice(head, b.length - tail)];
}
