import { REPLACEMENT } from '../../base/encodings';
import { quote } from '../../base/wording';
import { readsAs, type TermRule } from '../../model/rule';
import { removalOf } from '../../model/removal';

const PLAIN = String.raw`[^()[\]{}]*`;
const withBrackets = (inner: string): string => String.raw`${PLAIN}(?:[([{]${inner}[)\]}]${PLAIN}){0,99}`;
/** Brackets abound in chemical names, so the trigger lets pass those that pair up, to a depth of three. */
const PAIRED = withBrackets(withBrackets(withBrackets(PLAIN)));

/** What is left of `2-butanol` or `2,4-D` that was cut at the hyphen. */
const LOCANTS_ALONE = /^\d\d?'*(?:,\d\d?'*)*-$/;
/** Wiki markup for italics. After a letter or a digit, two apostrophes are a double prime. */
const LEADING_MARKUP = /^'{2,}(?=\p{L})/u;
/** Chemical Abstracts leaves this bracket open: `Ethane, 1,1'-oxybis[2-chloro-`. */
const OPEN_BY_CONVENTION = /, .*(?:bis|tris|kis)$/i;
/** The bracket of a face such as `:-(`, of a list such as `a)`, or one that is itself the subject. */
const LONE_BRACKET = /[:;=]['^o-]?[()[\]{}]+(?!\w)|(?<!\w)[([]-?[:;=]|^\w{1,2}\)|(?<!\S)[()[\]{}]+(?!\S)/g;
const HAS_WORD = /\p{L}{3}/u;

const brokenTerm: TermRule = {
  scope: 'term',
  name: 'broken-term',
  severity: 'warning',
  appliesTo: (list) => !readsAs(list, 'mapping'),
  trigger: new RegExp(String.raw`${REPLACEMENT}|^(?:\s|''|\d[\d,']*-\s*$|(?!${PAIRED}$))`),
  check(written) {
    const term = written.trim();
    const damage = damageIn(term);
    return damage && `${quote(term)} ${damage}. Restore the whole term, or remove it.`;
  },
  respellings(written) {
    const term = written.trim();
    const spelling = term.replace(LEADING_MARKUP, '').replace(/(?<=\p{L}{2})'{2,}(?= |$)/u, '');
    return LEADING_MARKUP.test(term)
      ? [{ title: `Write ${quote(spelling)}`, spelling, safety: 'unsafe' }]
      : [];
  },
  fixes: removalOf,
};

/** The sources of a mapping are another list's names, and must stay as that list has cut them. */
export const BROKEN_TERM: readonly TermRule[] = [
  brokenTerm,
  {
    ...brokenTerm,
    appliesTo: (list) => readsAs(list, 'mapping'),
    check: (term, item) =>
      term !== item.terms[0] && unpairedBracketIn(term) ? undefined : brokenTerm.check(term, item),
  },
];

function damageIn(term: string): string | undefined {
  if (term.includes(REPLACEMENT) && term !== REPLACEMENT)
    return 'holds U+FFFD, which stands for a character that was lost in a wrong encoding';
  if (LOCANTS_ALONE.test(term)) return 'is only the beginning of a name';
  if (LEADING_MARKUP.test(term)) return 'begins with two apostrophes, which are left from markup or quoting';
  const bracket = unpairedBracketIn(term) && unpairedBracketIn(term.replace(LONE_BRACKET, ' '));
  if (!bracket || !HAS_WORD.test(term)) return undefined;
  return `has a ${quote(bracket)} that is never ${'([{'.includes(bracket) ? 'closed' : 'opened'}, so a part may have been cut off`;
}

/** Any bracket closes any other, since names often mix their shapes and are whole all the same. */
function unpairedBracketIn(term: string): string | undefined {
  const open: number[] = [];
  for (const { 0: bracket, index } of term.matchAll(/[()[\]{}（）]/g)) {
    if ('([{（'.includes(bracket)) open.push(index);
    else if (open.pop() === undefined) return bracket;
  }
  if (open.length === 0) return undefined;
  return open.length === 1 && OPEN_BY_CONVENTION.test(term.slice(0, open[0]).slice(-1000))
    ? undefined
    : term[open.at(-1)!];
}
