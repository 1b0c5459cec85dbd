/** Merging within one block, where there are no items to go by. */
import { diffArrays } from 'diff';

const TOKEN = /[\p{L}\p{N}_]+|\s+|[^]/gu;
const LINE = /[^\n]*\n|[^\n]+/g;
/** Finding the shortest diff takes time in the square of its length. */
const LONGEST_DIFF = 2000;

interface Hunk {
  readonly start: number;
  end: number;
  text: string;
}

export function mergeLines(base: string, one: string, other: string): string | undefined {
  return mergeUnits(LINE, base, one, other);
}

export function mergeTokens(base: string, one: string, other: string): string | undefined {
  return mergeUnits(TOKEN, base, one, other);
}

/** The text without its layout: spaces, and a comma that only parts it from what follows. */
export function withoutLayout(text: string): string {
  const tokens = text.replace(/,(?!\s*[\p{L}\p{N}",])/gu, '').match(TOKEN) ?? [];
  return tokens.filter((token) => token.trim() !== '').join(' ');
}

/** `undefined` where the two have changed the same place, or neighbouring ones, in different ways. */
function mergeUnits(unit: RegExp, base: string, one: string, other: string): string | undefined {
  const units = base.match(unit) ?? [];
  const [ones, others] = [one, other].map((text) => hunksBetween(units, text.match(unit) ?? []));
  if (!ones || !others) return undefined;
  let merged = '';
  let last: Hunk | undefined;
  for (const hunk of [...ones, ...others].sort((a, b) => a.start - b.start)) {
    if (last?.start === hunk.start && last.end === hunk.end && last.text === hunk.text) continue;
    if (last && hunk.start <= last.end) return undefined;
    merged += units.slice(last?.end ?? 0, hunk.start).join('') + hunk.text;
    last = hunk;
  }
  return merged + units.slice(last?.end ?? 0).join('');
}

function hunksBetween(before: string[], after: string[]): Hunk[] | undefined {
  const parts = diffArrays(before, after, { maxEditLength: LONGEST_DIFF });
  if (!parts) return undefined;
  const hunks: Hunk[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    if ((added || removed) && hunks.at(-1)?.end !== at) hunks.push({ start: at, end: at, text: '' });
    if (added) hunks.at(-1)!.text += value.join('');
    else at += value.length;
    if (removed) hunks.at(-1)!.end = at;
  }
  return hunks;
}
