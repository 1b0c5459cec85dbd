/** Merging within one block, where there are no items to go by. */
import { diffArrays } from 'diff';

export const TOKEN = /[\p{L}\p{N}_]+|\s+|[^]/gu;
export const LINE = /[^\n]*\n|[^\n]+/g;
/** Finding the shortest diff takes time in the square of its length. */
const LONGEST_DIFF = 2000;

interface Replacement {
  readonly start: number;
  end: number;
  text: string;
}

/** The text without its layout: spaces, and a comma that only parts it from what follows. */
export function withoutLayout(text: string): string {
  const tokens = text.replace(/,(?!\s*[\p{L}\p{N}",])/gu, '').match(TOKEN) ?? [];
  return tokens.filter((token) => token.trim() !== '').join(' ');
}

/** By tokens or by lines. `undefined` where the two have changed the same place, or neighbouring ones, in different ways. */
export function mergeTexts(unit: RegExp, base: string, one: string, other: string): string | undefined {
  const units = base.match(unit) ?? [];
  const [ones, others] = [one, other].map((text) => changesBetween(units, text.match(unit) ?? []));
  if (!ones || !others) return undefined;
  let merged = '';
  let last: Replacement | undefined;
  for (const change of [...ones, ...others].sort((a, b) => a.start - b.start)) {
    if (last?.start === change.start && last.end === change.end && last.text === change.text) continue;
    if (last && change.start <= last.end) return undefined;
    merged += units.slice(last?.end ?? 0, change.start).join('') + change.text;
    last = change;
  }
  return merged + units.slice(last?.end ?? 0).join('');
}

function changesBetween(before: string[], after: string[]): Replacement[] | undefined {
  const parts = diffArrays(before, after, { maxEditLength: LONGEST_DIFF });
  if (!parts) return undefined;
  const changes: Replacement[] = [];
  let at = 0;
  for (const { added, removed, value } of parts) {
    if ((added || removed) && changes.at(-1)?.end !== at) changes.push({ start: at, end: at, text: '' });
    if (added) changes.at(-1)!.text += value.join('');
    else at += value.length;
    if (removed) changes.at(-1)!.end = at;
  }
  return changes;
}
