/** Offsets count UTF-16 units, and `end` is the first one after the span. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Span {
  readonly text: string;
}

export function shifted<Located extends Span>(span: Located, by: number): Located {
  return { ...span, start: span.start + by, end: span.end + by };
}

export function compareSpans(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** Applies edits that do not overlap, all given in offsets of the original text. At one offset, an insertion comes first. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const pieces: string[] = [];
  let copied = 0;
  for (const edit of edits.toSorted(compareSpans)) {
    pieces.push(text.slice(copied, edit.start), edit.text);
    copied = edit.end;
  }
  pieces.push(text.slice(copied));
  return pieces.join('');
}

/** The edits that give `before` back, once `edits` have been applied to it. */
export function inverseEdits(before: string, edits: readonly TextEdit[]): TextEdit[] {
  let shift = 0;
  return edits.toSorted(compareSpans).map(({ start, end, text }) => {
    const at = start + shift;
    shift += text.length - (end - start);
    // A copy, since a slice would keep the whole of this version of the file in memory.
    return { start: at, end: at + text.length, text: structuredClone(before.slice(start, end)) };
  });
}

/** The one edit that turns `before` into `after` and spares their common start and end. None if they are equal. */
export function editsBetween(before: string, after: string, offset = 0): TextEdit[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  if (splitsPair(before, head) || splitsPair(after, head)) head--;
  let tail = 0;
  while (
    tail < shorter - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  ) {
    tail++;
  }
  if (tail > 0 && (splitsPair(before, before.length - tail) || splitsPair(after, after.length - tail)))
    tail--;
  return [
    {
      start: offset + head,
      end: offset + before.length - tail,
      text: after.slice(head, after.length - tail),
    },
  ];
}

/** An editor has no position inside a CRLF or a surrogate pair. */
function splitsPair(text: string, offset: number): boolean {
  return offset > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(offset - 1, offset + 1));
}

export function eolOf(text: string): string | undefined {
  return /\r?\n/.exec(text)?.[0];
}
