import {
  commentsIn,
  type Container,
  joinContainer,
  type Part,
  spaceOf,
  type Spacing,
  spacingOf,
  startsLine,
  withComments,
} from './container';

/** A part on its way into a container. */
export interface ArrangedPart {
  readonly part: Part;
  /** Present if the part stood in this same container before. */
  readonly home?: { readonly wasFirst: boolean };
  /** Its value is old text, still indented for where it stood. */
  readonly isAsWritten?: boolean;
}

/** Writes a container. Parts that were in it keep their spacing, and new ones are spaced like them. */
export function arrange(
  brackets: '[]' | '{}',
  pieces: readonly ArrangedPart[],
  old: Container | undefined,
  usual: Spacing,
  eol: string,
): string {
  const spacing = old ? spacingOf(old, usual) : usual;
  const parts = pieces.map(({ part, home, isAsWritten }, at): Part => {
    const comments = commentsIn(part.lead);
    if (home && (home.wasFirst === (at === 0) || comments.length > 0)) return part;
    const space = at === 0 ? spacing.first : spacing.between;
    const value = isAsWritten ? reindented(part.value, spaceOf(part.lead), space) : part.value;
    return { ...part, lead: withComments(space, comments, eol), value };
  });
  const keepsClosing = old && (old.parts.length > 0 || commentsIn(old.closing).length > 0);
  const closing = keepsClosing ? old.closing : spacing.closing;
  return joinContainer(brackets, { parts, hasTrailingComma: old?.hasTrailingComma ?? false, closing }, eol);
}

/** Moves the further lines of a value from one indentation to another. Both spaces include their line break. */
function reindented(value: string, from: string, to: string): string {
  return startsLine(from) && startsLine(to) ? value.replaceAll(from, to) : value;
}
