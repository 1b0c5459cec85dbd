/** In `length` ascending values, the index of the last one that is at most `target`; 0 if there is none. */
export function lastAtMost(length: number, valueAt: (index: number) => number, target: number): number {
  let low = 0;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (valueAt(middle) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}
