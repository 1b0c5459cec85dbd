/** Keys that are a slip away from one that means something. Taken for other data, they would hide terms or a setting. */
import { SYNONYMS } from '../../../model/item';

/** Whether two keys differ at most in case, in separators, and in one letter: missing, wrong or out of order. */
export function resembles(key: string, known: string): boolean {
  const [a, b] = [key, known].map((text) => text.toLowerCase().replace(/[\s_-]/g, '')) as [string, string];
  if (Math.abs(a.length - b.length) > 1) return false;
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const agreeAfter = (inA: number, inB: number): boolean => a.slice(same + inA) === b.slice(same + inB);
  const isSwap = a[same] === b[same + 1] && a[same + 1] === b[same] && agreeAfter(2, 2);
  return isSwap || agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1);
}

export function resemblesSynonymsKey(key: string): boolean {
  return /^\s*s/i.test(key) && resembles(key, SYNONYMS);
}
