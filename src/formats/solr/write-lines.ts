import { addTo } from '../../base/collections';
import { editsBetween, eolOf, type TextEdit } from '../../base/text-edit';
import { count, quote, quoteAll } from '../../base/wording';
import { concatenate, forEach, map, type Work } from '../../base/work';
import type { Change } from '../../core/catalog';
import { SynListError } from '../../core/errors';
import type { Item } from '../../core/item';
import { tidyTerms } from '../../core/terms';
import type { Block, SourceFile } from '../../model/block';
import type { Contents, ExportedText, ExportOptions } from '../../model/contents';
import { type FileRecord, isRecord } from '../../model/record';
import { attributeLosses, commentLosses, headerLosses } from '../losses';
import { ARROW, escapeTerm, isWritable } from './line';
import { isOneWay } from './read-line';

interface LineStyle {
  readonly comma: string;
  /** Present for a one-way line. */
  readonly arrow: string | undefined;
}

const USUAL_COMMA = ', ';
const USUAL_ARROW = ` ${ARROW} `;

/** The edits that apply the changes. Other lines keep their bytes, and a one-way line stays one-way. */
export function* editLines(file: SourceFile, changes: readonly Change<FileRecord>[]): Work<TextEdit[]> {
  const last = file.blocks.at(-1)!;
  const lastRecord = file.blocks.findLast(isRecord);
  const own = new Map<Block, string[]>();
  const followers = new Map<Block, string[]>();
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') own.set(change.ref, []);
    else if (change.type === 'update') own.set(change.ref, [rewrite(change.ref, change.item)]);
    else addTo(followers, change.origin ?? last, newLine(change.item, change.origin ?? lastRecord));
  });

  const usualEol = eolOf(file.blocks[0]!.text) ?? '\n';
  const edits = yield* map(new Set([...own.keys(), ...followers.keys()]), (block) => {
    const content = block.text.replace(/[\r\n]+$/, '');
    const ending = block.text === '' ? usualEol : block.text.slice(content.length);
    const lines = [...(own.get(block) ?? (content ? [content] : [])), ...(followers.get(block) ?? [])];
    return editsBetween(
      block.text,
      lines.length > 0 ? lines.join(ending || usualEol) + ending : '',
      block.start,
    );
  });
  return edits.flat();
}

export function* exportSolr(contents: Contents, { shape }: ExportOptions): Work<ExportedText> {
  const style = { comma: USUAL_COMMA, arrow: shape === 'mappings' ? USUAL_ARROW : undefined };
  const unwritable: string[] = [];
  const text = yield* concatenate(contents.items, (item) => {
    const terms: string[] = [];
    for (const term of tidyTerms(item.terms)) (isWritable(term) ? terms : unwritable).push(term);
    return terms.length > 0 ? `${join(terms.map(escapeTerm), style)}\n` : '';
  });
  const dropped = `${count(unwritable.length, 'term')} with a line break or a control character: ${quoteAll(unwritable)}`;
  return {
    text,
    leftOut: [
      ...headerLosses(contents, 'SynList'),
      ...attributeLosses(contents),
      ...(yield* commentLosses(contents)),
      ...(unwritable.length > 0 ? [dropped] : []),
    ],
  };
}

function rewrite(record: FileRecord, item: Item): string {
  const { text, terms, termOffsets } = record;
  const written = new Map(
    terms.map((term, at) => [term, text.slice(termOffsets[2 * at], termOffsets[2 * at + 1])]),
  );
  const pieces = termsOf(item).map((term) => {
    const old = written.get(term);
    // A last backslash, or an arrow with nothing on one side, would mean something else beside another term.
    return old === undefined || old.endsWith('\\') || old.includes(ARROW) ? spell(term) : old;
  });
  const line = join(pieces, styleOf(record));
  return line.startsWith('#') ? `\\${line}` : line;
}

function newLine(item: Item, model: FileRecord | undefined): string {
  const style = model ? styleOf(model) : { comma: USUAL_COMMA, arrow: undefined };
  const terms = termsOf(item);
  return join(terms.map(spell), terms.length > 1 ? style : { ...style, arrow: undefined });
}

function termsOf({ terms, attributes }: Item): readonly string[] {
  if (attributes.size === 0) return terms;
  throw new SynListError(`A Solr file cannot hold attributes, such as ${quoteAll([...attributes.keys()])}.`);
}

function spell(term: string): string {
  if (isWritable(term)) return escapeTerm(term);
  throw new SynListError(
    `A Solr file cannot hold ${quote(term)}: it has a line break or a control character.`,
  );
}

function join([name, ...synonyms]: readonly string[], { comma, arrow }: LineStyle): string {
  if (arrow === undefined) return [name, ...synonyms].join(comma);
  return (synonyms.length > 0 ? synonyms.join(comma) : name!) + arrow + name!;
}

function styleOf(record: FileRecord): LineStyle {
  const { text, termOffsets } = record;
  const oneWay = isOneWay(record);
  const firstEnd = oneWay ? 3 : 1;
  const comma = text.slice(termOffsets[firstEnd], termOffsets[firstEnd + 1] ?? 0);
  const arrow = text.slice(termOffsets.at(-1), termOffsets[0]);
  return {
    comma: /^[ \t]*,[ \t]*$/.test(comma) ? comma : USUAL_COMMA,
    arrow: !oneWay ? undefined : arrow.trim() === ARROW ? arrow : USUAL_ARROW,
  };
}
