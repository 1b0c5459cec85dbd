import { describeValue, type JsonValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import type { Fault } from '../../../model/block';
import { type KeyPath, languageAt, leadsToTerms, mayBeDivided } from '../shapes/languages';
import type { ListSchema } from '../shapes/schema';
import { offsetsIn } from '../syntax/literal';
import type { Parser } from '../syntax/parser';

interface Place {
  readonly language: string | undefined;
  /** It is a text by itself, and in no array. */
  readonly isAlone: boolean;
}

/** The terms of one record as they are read, each with its place. Offsets count from `origin`. */
export class Terms {
  readonly terms: string[] = [];
  readonly offsets: number[] = [];
  /** By the offset of a term. */
  private places: Map<number, Place> | undefined;

  constructor(
    private readonly parser: Parser,
    private readonly origin: number,
  ) {}

  add(term: string, start: number, end: number): void {
    this.terms.push(term);
    this.offsets.push(start - this.origin, end - this.origin);
  }

  /** Puts a term before all others. */
  addName(term: string, start: number, end: number): void {
    if (this.terms.length === 0) {
      this.add(term, start, end);
      return;
    }
    this.terms.unshift(term);
    this.offsets.unshift(start - this.origin, end - this.origin);
  }

  /** Puts the terms from `at` on before all others. */
  moveToFront(at: number): void {
    this.terms.unshift(...this.terms.splice(at));
    this.offsets.unshift(...this.offsets.splice(2 * at));
  }

  /** Reads the value that holds synonyms. `subject` names it in a message. */
  readSynonyms(schema: ListSchema, depth: number, subject: () => string): void {
    const { parser } = this;
    if (parser.at('[') && !schema.isPaired) {
      this.readArray(schema, depth);
      return;
    }
    const { start } = parser;
    const value = parser.readValue(depth, true);
    if (value === undefined || (value === null && schema.takesText)) return;
    const written = parser.text.slice(start, parser.previousEnd);
    if (typeof value === 'string' && schema.separator !== undefined) {
      const offsetOf = offsetsIn(written);
      for (const { term, at } of divided(value, schema.separator))
        this.add(term, start + offsetOf(at), start + offsetOf(at + term.length));
    } else if (typeof value === 'string' && schema.takesText) {
      if (value !== '' || schema.isPaired) this.add(value, start, parser.previousEnd);
    } else if (schema.isPaired) reportNotText(parser, start, value, 'A synonym');
    else {
      const array = value === null ? '[]' : typeof value === 'string' ? `[${written}]` : undefined;
      const message = `${subject()} ${NO_ARRAY}, not ${describeValue(value)}.`;
      reportShape(parser, start, message, array === undefined ? undefined : ['Make it an array', array]);
    }
  }

  /** Reads the value at `path` in a record that has its terms by language. */
  readByLanguage(path: KeyPath, schema: ListSchema, depth: number): void {
    const { parser, offsets } = this;
    if (!parser.at('{') || !mayBeDivided(path)) {
      const first = offsets.length;
      const place = { language: languageAt(path), isAlone: !parser.at('[') };
      this.readSynonyms({ ...schema, takesText: true }, depth, () => quote(path.at(-1)!));
      const places = (this.places ??= new Map<number, Place>());
      for (let at = first; at < offsets.length; at += 2) places.set(offsets[at]!, place);
      return;
    }
    const seen = new Set<string>();
    parser.advance();
    while (parser.nextMember()) {
      const { start } = parser;
      const key = parser.readKey() ?? '';
      if (leadsToTerms([...path, key])) this.readByLanguage([...path, key], schema, depth + 1);
      else parser.readValue(depth + 1);
      if (seen.has(key)) reportShape(parser, start, `The key ${quote(key)} is given twice in this item.`);
      seen.add(key);
    }
  }

  languages(): (string | undefined)[] | undefined {
    return this.places && this.terms.map((_, at) => this.placeOf(at)?.language);
  }

  localNames(): number[] | undefined {
    return this.places && this.terms.flatMap((_, at) => (this.placeOf(at)?.isAlone ? at : []));
  }

  private placeOf(at: number): Place | undefined {
    return this.places!.get(this.offsets[2 * at]!);
  }

  readArray({ shape }: ListSchema, depth: number): void {
    const { parser } = this;
    parser.openArray();
    while (parser.nextElement(true) && !(shape === 'names' && parser.leavesArrayAtKey())) {
      const { start, previous } = parser;
      const value = parser.readValue(depth + 1);
      // With a colon on either side, this is the next member of a record whose array was left open.
      if (value === undefined || previous === ':' || parser.at(':')) continue;
      if (typeof value === 'string') this.add(value, start, parser.previousEnd);
      else reportNotText(parser, start, value, 'A synonym');
    }
  }
}

/** The terms of a text, trimmed, each with its offset. */
export function divided(text: string, separator: string): { term: string; at: number }[] {
  let start = 0;
  return text.split(separator).flatMap((piece) => {
    const at = start + piece.length - piece.trimStart().length;
    start += piece.length + separator.length;
    return piece.trim() === '' ? [] : { term: piece.trim(), at };
  });
}

const NO_ARRAY = 'must be an array of terms';
const NOT_TEXT = 'must be text in double quotes';

export function isNoArrayFault({ rule, message }: Fault): boolean {
  return rule === 'shape' && message.includes(NO_ARRAY);
}

export function isNotTextFault({ rule, message }: Fault): boolean {
  return rule === 'shape' && message.includes(NOT_TEXT);
}

export function reportNotText(parser: Parser, start: number, value: JsonValue, subject: string): void {
  const quoted = `"${parser.text.slice(start, parser.previousEnd)}"`;
  const canBeQuoted = typeof value === 'number' || typeof value === 'boolean';
  const message = `${subject} ${NOT_TEXT}, not ${describeValue(value)}.`;
  reportShape(parser, start, message, canBeQuoted ? ['Put it in quotes', quoted] : undefined);
}

/** Reports the value that was just read. */
export function reportShape(
  parser: Parser,
  start: number,
  message: string,
  rewrite?: [title: string, text: string],
): void {
  const end = parser.previousEnd;
  const repair: Fault['repair'] = rewrite && { title: rewrite[0], edit: { start, end, text: rewrite[1] } };
  parser.report({ rule: 'shape', start, end, message, repair });
}
