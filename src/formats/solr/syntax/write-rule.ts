import { applyEdits } from '../../../base/text-edit';
import { quote, quoteAll } from '../../../base/wording';
import type { RecordItem } from '../../../model/change';
import { SynListError } from '../../../model/errors';
import { inputsOf, type RuleTerms, targetsOf } from '../../../model/search-rule';
import { ARROW, escapeTerm, isWritable } from './line';
import { readRule, type RuleContent } from './read-rule';

interface RuleStyle {
  readonly comma: string;
  readonly arrow: string;
}

const USUAL_STYLE: RuleStyle = { comma: ', ', arrow: ` ${ARROW} ` };

/** The text of a rule with the item's terms. It keeps its direction, its spacing and the escapes of its old terms. */
export function rewriteRule(text: string, item: RecordItem): string {
  const { content: old, faults } = readRule(text);
  if (!old) return newRule(item);
  refuseAttributes(item);
  const { terms, targets = old.targets } = item;
  const spans = old.terms.map((_, at) => ({
    start: old.termOffsets[2 * at]!,
    end: old.termOffsets[2 * at + 1]!,
  }));
  const written = new Map(spans.map(({ start, end }, at) => [old.terms[at]!, text.slice(start, end)]));
  const pieces = terms.map((term) => {
    const piece = written.get(term);
    // A last backslash, or an arrow with nothing on one side, would mean something else beside another term.
    return piece === undefined || piece.endsWith('\\') || piece.includes(ARROW) ? spell(term) : piece;
  });
  const hasSameForm = faults.length === 0 && terms.length === spans.length && targets === old.targets;
  const rule = hasSameForm
    ? applyEdits(
        text,
        spans.map((span, at) => ({ ...span, text: pieces[at]! })),
      )
    : join({ terms: pieces, targets }, styleOf(text, old));
  return rule.startsWith('#') ? `\\${rule}` : rule;
}

/** A rule for a new item, in the style of the rule `model`. It is one-way if that has a single target. */
export function newRule(item: RecordItem, model = ''): string {
  refuseAttributes(item);
  const { content } = readRule(model);
  const targets = content?.targets === 1 && item.terms.length > 1 ? 1 : undefined;
  return join({ terms: item.terms.map(spell), targets }, content ? styleOf(model, content) : USUAL_STYLE);
}

/** `name, synonym`, or one-way `synonym => name`. Each term must be writable. */
export function plainRule(terms: readonly string[], isOneWay: boolean): string {
  return join({ terms: terms.map(escapeTerm), targets: isOneWay ? 1 : undefined }, USUAL_STYLE);
}

function refuseAttributes({ attributes }: RecordItem): void {
  if (attributes.size === 0) return;
  throw new SynListError(`A Solr rule cannot hold attributes, such as ${quoteAll([...attributes.keys()])}.`);
}

function spell(term: string): string {
  if (isWritable(term)) return escapeTerm(term);
  throw new SynListError(
    `A Solr rule cannot hold ${quote(term)}: it has a line break or a control character.`,
  );
}

function join(rule: RuleTerms, { comma, arrow }: RuleStyle): string {
  if (rule.targets === undefined) return rule.terms.join(comma);
  const targets = targetsOf(rule).join(comma);
  return (inputsOf(rule).join(comma) || targets) + arrow + targets;
}

function styleOf(text: string, { terms, termOffsets, targets }: RuleContent): RuleStyle {
  const first = targets === 1 ? 1 : 0;
  const comma =
    terms.length > first + 1 ? text.slice(termOffsets[2 * first + 1], termOffsets[2 * first + 2]) : '';
  const arrow = text.slice(termOffsets.at(-1), termOffsets[0]);
  return {
    comma: /^[ \t]*,[ \t]*$/.test(comma) ? comma : USUAL_STYLE.comma,
    arrow: arrow.trim() === ARROW ? arrow : USUAL_STYLE.arrow,
  };
}
