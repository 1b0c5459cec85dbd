import { applyEdits, editsBetween, type Span } from '../../../base/text-edit';
import type { Fault } from '../../../model/block';
import { ARROW, hasNoWord, type Line } from './line';

export const WILL_NOT_START = 'The search engine will not start';
/** A generated line may have thousands of the same fault. */
const MOST_FAULTS = 20;

/** What makes Lucene reject the line. */
export function errorsIn(text: string, { sides, sideSpans }: Line): Fault[] {
  if (hasNoWord(text)) {
    const span = { start: 0, end: text.length };
    const repair = { title: 'Empty the line', edit: { ...span, text: '' } };
    return [{ ...blankFault(span, 'this line holds only white space'), repair }];
  }
  if (sides.length > 2) {
    const start = sideSpans[1]!.end;
    const arrow = { start, end: start + ARROW.length };
    return [{ ...rejection(arrow, 'a line may have only one "=>"'), isLocal: true }];
  }
  return sides.flatMap((side) =>
    side
      .filter(({ term }) => hasNoWord(term))
      .slice(0, MOST_FAULTS)
      .map(({ start, end }): Fault => {
        const [from, to] = text[start - 1] === ',' ? [start - 1, end] : [start, end + 1];
        const edit = { start: from, end: to, text: '' };
        const repair = side.length > 1 ? { title: 'Remove the blank term', edit } : undefined;
        return { ...blankFault({ start, end }, 'there is only white space where a term should be'), repair };
      }),
  );
}

function blankFault(span: Span, reason: string): Fault {
  const ifLenient = {
    rule: 'misread-line',
    message: `Unless its filter is set to "lenient", the search engine refuses this: ${reason}.`,
  };
  return { ...rejection(span, reason), isRecovered: true, ifLenient };
}

function rejection(span: Span, reason: string): Fault {
  return { rule: 'syntax', ...span, message: `${WILL_NOT_START}: ${reason}.` };
}

interface Pitfall {
  /** Tested on the line with each escaped character blanked out. Its first group is underlined. */
  readonly pattern: RegExp;
  readonly message: string;
  readonly onlyWithoutMapping?: boolean;
  /** `bare` is the line as the pattern saw it. */
  readonly repair?: (span: Span, text: string, bare: string) => Fault['repair'];
}

const LOCANT = String.raw`(?:\d\d?|[NOSnop])['′]*`;
/** `1,2-` or `N,N-`, before a chemical word or a letter such as that of `2,4-D`. `4,4-wheel drive` is two terms. */
const LOCANTS = new RegExp(
  String.raw`(?<![^\s,>([_-])(${LOCANT}(?:,${LOCANT}){1,30})-(?=[([]|(?<!\b\2,(\d)-)[A-Z]{1,4}\b|[a-zA-Z]*?(?:[Dd]i(?!mens|git|s[ck])|[Tt]ri|[Tt]etra|[PpHh]e[nxp]t?a|[Oo]cta|[Bb]is|[ae]ne\b|yl|ol\b|oxy|DI|TRI|TETRA))`,
  'd',
);

const PITFALLS: readonly Pitfall[] = [
  {
    pattern: /^(\s+#)/d,
    message: 'This line is read as a rule. To make it a comment, remove the space before "#".',
    repair: asComment,
  },
  {
    pattern: /^(\s*\/\/+)/d,
    message: 'This line is read as a rule. To make it a comment, begin it with "#" instead of "//".',
    repair: asComment,
  },
  {
    pattern: /\s((?:#|\/\/)(?:\s.*|$))/d,
    message:
      'This is read as part of a term, not as a comment. Move the comment to a line of its own. If the character belongs to the term, put a backslash before it.',
  },
  {
    pattern: /(=>)/d,
    onlyWithoutMapping: true,
    message:
      'This "=>" has nothing on one side, so it is read as part of a term. Add the missing term, or remove the arrow.',
  },
  {
    pattern: /\s(=\s>|=|->|→)\s/d,
    onlyWithoutMapping: true,
    message:
      'The search engine reads this sign as part of a term. To replace one term by another, write "=>" between them.',
    repair: (span) => ({ title: 'Write "=>"', edit: { ...span, text: ARROW } }),
  },
  {
    pattern: /(?:^|,|=>) ?("[^"]*"|[“”„][^“”„]*[“”]|‘[^‘]*?’(?!\p{L}))/du,
    message:
      'The search engine reads these quotes as part of a term. Remove them, and write any comma within the term as "\\,".',
    repair: withoutQuotes,
  },
  {
    pattern: /([，、﹐､])/d,
    message:
      'The search engine reads this kind of comma as part of a term. Separate terms with a plain comma (",").',
    repair: withAsciiCommas,
  },
  {
    pattern: LOCANTS,
    message: 'This comma cuts a chemical name into separate terms. Within a term, write "\\,".',
    repair: withEscapedLocants,
  },
  {
    pattern: /(\\)$/d,
    message:
      'This backslash is read as part of the term, and does not continue the rule. Write the whole rule on one line.',
  },
  { pattern: /(\\[a-z\d])/di, message: 'This backslash is dropped. To keep it, write it twice.' },
];

/** Each pitfall has one of these, and most lines have none. */
export const SUSPECT = /[#="→“”‘，、﹐､]|->|\/\/|\\(?!,)|,(?<=[\dNOSnop'′],)(?:\d\d?|[NOSnop])['′]*[-,]/;

/** What shows that a line was meant to have several terms. */
const DIVIDER = /[,;|\t=]/;

/** With no spaces around it, it may belong to a term, so it is pointed out only in a line that does nothing. */
const MISWRITTEN_ARROW = /=(?!>)|->|→/;

/** What Lucene accepts, but reads otherwise than anyone would mean it. */
export function pitfallsIn(text: string, { sides }: Line): Fault[] {
  const bare = text.includes('\\') ? text.replace(/\\[^a-z\d]/gi, '__') : text;
  for (const { pattern, message, onlyWithoutMapping, repair } of SUSPECT.test(text) ? PITFALLS : []) {
    const [start, end] =
      (onlyWithoutMapping && sides.length > 1 ? null : pattern.exec(bare))?.indices?.[1] ?? [];
    if (start !== undefined && end !== undefined)
      return [misread({ start, end }, message, repair?.({ start, end }, text, bare))];
  }
  const isIdle = sides.length === 1 ? sides[0]!.length < 2 : sides.some(({ length }) => length === 0);
  if (!isIdle) return [];
  const [arrow] = (sides.length === 1 && MISWRITTEN_ARROW.exec(bare)) || [];
  const message = arrow
    ? `This line does nothing, because the search engine reads "${arrow}" as part of a term. To replace one term by another, write "=>" between them.`
    : 'This line does nothing: a rule needs at least two terms, with a comma or "=>" between them.';
  return [{ ...misread({ start: 0, end: text.length }, message), isLoneTerm: !DIVIDER.test(bare.trim()) }];
}

function asComment(span: Span): Fault['repair'] {
  return { title: 'Make it a comment', edit: { ...span, text: '#' } };
}

/** Quotes around a whole line come from a list of lines, and their commas still separate terms. */
function withoutQuotes(span: Span, text: string): Fault['repair'] {
  const quoted = text.slice(span.start + 1, span.end - 1);
  if (hasNoWord(quoted)) return undefined;
  const isWholeLine = span.end - span.start === text.trim().length;
  const term = isWholeLine ? quoted : quoted.replace(/\\[^]|,|=(?=>)|^#/g, (part) => part.padStart(2, '\\'));
  return { title: 'Remove the quotes', edit: { ...span, text: term } };
}

/** Commas in a row become one, since white space between them would stop the engine. */
function withAsciiCommas(_span: Span, text: string, bare: string): Fault['repair'] {
  const edits = Array.from(bare.matchAll(/[,，、﹐､](?:\s*[,，、﹐､])*(?:\s+$)?/g), ({ 0: run, index }) => ({
    start: index,
    end: index + run.length,
    text: ',',
  }));
  return { title: 'Write ASCII commas', edit: editsBetween(text, applyEdits(text, edits))[0]! };
}

function withEscapedLocants(_span: Span, text: string, bare: string): Fault['repair'] {
  const edits = Array.from(bare.matchAll(new RegExp(LOCANTS, 'g')), ({ 0: locants, index }) => ({
    start: index,
    end: index + locants.length,
    text: locants.replaceAll(',', '\\,'),
  }));
  return { title: 'Write "\\,"', edit: editsBetween(text, applyEdits(text, edits))[0]!, isEvident: true };
}

function misread(span: Span, message: string, repair?: Fault['repair']): Fault {
  return { rule: 'misread-line', ...span, message, repair, isRecovered: true };
}
