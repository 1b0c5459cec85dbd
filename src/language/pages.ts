/** A stretch of a list: from `start` up to, but not including, `end`. */
export interface Page {
  readonly start: number;
  readonly end: number;
}

/**
 * Divides a stretch into at most `most` pages of a round size, which may have to be divided in turn.
 * A stretch that is short enough to show as it is has none.
 */
export function pagesOf({ start, end }: Page, most: number): Page[] {
  if (end - start <= most) return [];
  let size = most;
  while (size * most < end - start) size *= most;
  return Array.from({ length: Math.ceil((end - start) / size) }, (_, at) => ({
    start: start + at * size,
    end: Math.min(start + (at + 1) * size, end),
  }));
}
