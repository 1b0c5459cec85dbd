import { applyEdits } from '../../../base/text-edit';
import { quote, quoteAll } from '../../../base/wording';
import type { RecordItem } from '../../../model/change';
import {
  type DirectedTerms,
  inputsOf,
  REPLACED_BY_NAME,
  targetsOf,
  withCount,
} from '../../../model/direction';
import { SynListError } from '../../../model/errors';
import { spanOfTerm } from '../../../model/record';
import { ARROW, escapeTerm, isWritable } from './line';
import { type LineContent, readLine } from './read-line';

interface LineStyle {
  readonly comma: string;
  readonly arrow: string;
}

const USUAL_STYLE: LineStyle = { comma: ', ', arrow: ` ${ARROW} ` };

/** The text of a line with the item's terms. It keeps its direction, its spacing and the escapes of its old terms. */
export function rewriteLine(text: string, item: RecordItem): string {
  const { content: old, faults } = readLine(text);
  if (!old) return lineFor(item);
  refuseAttributes(item);
  const { terms, direction } = asWritten(item, old.direction);
  const spans = old.terms.map((_, at) => spanOfTerm(old, at));
  const written = new Map(spans.map(({ start, end }, at) => [old.terms[at]!, text.slice(start, end)]));
  const pieces = terms.map((term) => {
    const piece = written.get(term);
    // A last backslash, or an arrow with nothing on one side, would mean something else beside another term.
    return piece === undefined || piece.endsWith('\\') || piece.includes(ARROW) ? spell(term) : piece;
  });
  const hasSameForm =
    faults.length === 0 && terms.length === spans.length && direction?.count === old.direction?.count;
  const line = hasSameForm
    ? applyEdits(
        text,
        spans.map((span, at) => ({ ...span, text: pieces[at]! })),
      )
    : join({ terms: pieces, direction }, styleOf(text, old));
  return line.startsWith('#') ? `\\${line}` : line;
}

/** A line for a new item, in the style of the line `model`. Unless the item says, it is one-way if that has a single target. */
export function lineFor(item: RecordItem, model = ''): string {
  refuseAttributes(item);
  const { content } = readLine(model);
  const usual = content?.direction?.count === 1 && item.terms.length > 1 ? REPLACED_BY_NAME : undefined;
  const { terms, direction } = asWritten(item, usual);
  return join({ terms: terms.map(spell), direction }, content ? styleOf(model, content) : USUAL_STYLE);
}

/** `a, b`, or with targets `a, b => c`. Each term must be writable. */
export function plainLine(inputs: readonly string[], targets?: readonly string[]): string {
  const terms = (targets?.concat(inputs) ?? inputs).map(escapeTerm);
  return join({ terms, direction: targets && withCount(REPLACED_BY_NAME, targets.length) }, USUAL_STYLE);
}

/** A line has its targets first among its terms, and keeps an input by having it on both sides. */
function asWritten({ terms, direction }: RecordItem, usual: DirectedTerms['direction']): DirectedTerms {
  if (direction === 'two-way') return { terms };
  if (!direction) return { terms, direction: usual };
  const inputs = inputsOf({ terms, direction });
  const written = targetsOf({ terms, direction });
  const targets = direction.keepsInputs ? [...new Set([...inputs, ...written])] : written;
  return { terms: [...targets, ...inputs], direction: withCount(REPLACED_BY_NAME, targets.length) };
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

function join(line: DirectedTerms, { comma, arrow }: LineStyle): string {
  if (line.direction === undefined) return line.terms.join(comma);
  const targets = targetsOf(line).join(comma);
  return (inputsOf(line).join(comma) || targets) + arrow + targets;
}

function styleOf(text: string, { terms, termOffsets, direction }: LineContent): LineStyle {
  const first = direction?.count === 1 ? 1 : 0;
  const comma =
    terms.length > first + 1 ? text.slice(termOffsets[2 * first + 1], termOffsets[2 * first + 2]) : '';
  const arrow = text.slice(termOffsets.at(-1), termOffsets[0]);
  return {
    comma: /^[ \t]*,[ \t]*$/.test(comma) ? comma : USUAL_STYLE.comma,
    arrow: arrow.trim() === ARROW ? arrow : USUAL_STYLE.arrow,
  };
}
