import { eolOf } from '../../../base/text-edit';
import { SYNONYMS } from '../../../core/item';
import type { FileRecord } from '../../../model/record';
import { type Spacing, spacingOf, splitContainer, startsLine } from '../../../syntax/json/container';
import { standardSpacing } from '../../../syntax/json/spacing';

/** How a file lays its records out, so that new text looks like the old. */
export interface Layout {
  readonly eol: string;
  readonly record: Spacing;
  readonly synonyms: Spacing;
  /** What stands between a key and its value. */
  readonly colon: string;
}

/** Records further on than this are not consulted about the layout. */
const MOST_SAMPLED = 50;

/** The layout of `JSON.stringify`, for records that are indented `depth` times. */
export function standardLayout(depth: number, indent = '  ', eol = '\n'): Layout {
  return {
    eol,
    record: standardSpacing(depth, indent, eol),
    synonyms: standardSpacing(depth + 1, indent, eol),
    colon: ': ',
  };
}

/** Learns the layout from the first sound records, preferring one with several synonyms. */
export function layoutOf(records: Iterable<FileRecord>, usual: Layout): Layout {
  let best: FileRecord | undefined;
  let sampled = 0;
  for (const record of records) {
    if (record.faults.length === 0 && record.terms.length > (best?.terms.length ?? 0)) best = record;
    if (++sampled >= MOST_SAMPLED || (best?.terms.length ?? 0) > 2) break;
  }
  if (!best) return usual;

  const members = splitContainer(best.text.slice(best.bodyStart, best.bodyEnd));
  const colon = /"([ \t]*:[ \t]*)$/.exec(members.parts[0]?.head ?? '')?.[1] ?? usual.colon;
  const inline = { first: '', between: colon.endsWith(' ') ? ' ' : '', closing: '' };
  const record = spacingOf(members, inline);
  const synonyms = members.parts.find(({ key }) => key === SYNONYMS)?.value ?? '[]';
  const guess = startsLine(record.between) ? nestedIn(record) : inline;
  return {
    eol: eolOf(best.text) ?? usual.eol,
    record,
    synonyms: spacingOf(splitContainer(synonyms), guess),
    colon,
  };
}

function nestedIn({ between, closing }: Spacing): Spacing {
  const indent = between.startsWith(closing) && startsLine(closing) ? between.slice(closing.length) : '  ';
  return { first: between + indent, between: between + indent, closing: between };
}
