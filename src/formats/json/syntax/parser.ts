import type { JsonValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import { type Fault, interned, NO_FAULTS } from '../../../model/block';
import { Scanner } from './scanner';

const DEEPEST_NESTING = 64;

const UNQUOTED_KEY = /^['‘“]?(\w+)['’”]?$/;
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/**
 * Reads JSON values, reporting faults and going on. Its recovery aims to keep a fault inside its own record:
 * that keeps the other records checked, and keeps the work after a keystroke small.
 */
export class Parser extends Scanner {
  /** Where the record being read opens, and where the text before it begins. */
  private recordStart = Infinity;
  private recordBracket: '[' | '{' = '{';
  private readonly blockStart: number;
  private openArrays = 0;

  constructor(text: string, from: number) {
    super(text, from);
    this.blockStart = from;
  }

  beginRecord(): void {
    this.recordStart = this.start;
    this.recordBracket = this.at('[') ? '[' : '{';
  }

  /** `undefined` where no value can be read; that has then been reported. */
  readValue(depth: number, holdsTerms = false): JsonValue | undefined {
    if (this.at('[') || (this.at('{') && !this.atNextRecord(holdsTerms))) {
      if (depth >= DEEPEST_NESTING) return this.skipTooDeep();
      return this.at('{') ? this.readObject(depth + 1) : this.readArray(depth + 1);
    }
    let value: JsonValue | undefined;
    if (this.at('string')) value = this.string();
    else if (this.at('word')) value = this.readWord();
    else if (!this.at('broken')) {
      if (this.previous !== 'broken') this.reportAfterPrevious('A value is missing here.');
      return undefined;
    }
    this.advance();
    return value;
  }

  atUnquotedKey(): boolean {
    return this.at('word') && UNQUOTED_KEY.test(this.raw()) && this.peek() === ':';
  }

  /** Reads `"key":`, or whatever stands in its place. */
  readKey(): string | undefined {
    let key = this.at('string') ? this.string() : undefined;
    if (this.at('word')) {
      key = this.atUnquotedKey() ? UNQUOTED_KEY.exec(this.raw())![1] : undefined;
      this.reportUnquoted(key);
    } else if (key === undefined && !this.at('broken')) this.reportUnexpected();
    this.advance();
    if (this.at(':')) this.advance();
    else if (key !== undefined) this.reportMissing(':', 'colon');
    return key;
  }

  /** Moves to an object's next key. False after its end. */
  nextMember(): boolean {
    for (let isSeparated = this.previous === '{'; ;) {
      isSeparated = this.skipSeparators(isSeparated);
      if (this.at('}')) return this.close();
      // A stray bracket usually lost its partner while the array was being retyped; the last one closes the list.
      if (this.at(']') && this.openArrays === 0 && this.peek() !== '}') {
        this.reportUnexpected();
        this.advance();
      } else if (this.at(']') || this.at('{') || this.at('end')) {
        this.reportAfterPrevious('A closing "}" is missing.');
        return false;
      } else {
        if (!isSeparated) this.reportMissing(',', 'comma');
        return true;
      }
    }
  }

  openArray(): void {
    this.openArrays++;
    this.advance();
  }

  /** Moves to the next element of an array that `openArray` opened. False after its end. */
  nextElement(holdsTerms: boolean): boolean {
    const isSeparated = this.skipSeparators(this.previous === '[');
    if (!this.at(']') && !this.at('}') && !this.at('end') && !this.atNextRecord(holdsTerms)) {
      if (!isSeparated) this.reportMissing(',', 'comma');
      return true;
    }
    this.openArrays--;
    if (this.at(']')) return this.close();
    this.reportAfterPrevious('A closing "]" is missing.');
    return false;
  }

  /** Ends an array at a string that a colon follows, which is the key of the next member. */
  leavesArrayAtKey(): boolean {
    if (!this.atKey()) return false;
    this.openArrays--;
    this.reportAfterPrevious('A closing "]" is missing.');
    return true;
  }

  /** Whether the member whose key was just read has no value, so that this is the next key already. */
  lacksValue(): boolean {
    if (!this.atKey()) return false;
    if (this.previous === ':') this.reportAfterPrevious('A value is missing here.');
    return true;
  }

  /** After an element of a list or a member of the root: takes its comma and comments, and returns where they end. */
  finishElement(): number {
    if (this.at(',')) return this.trailingCommentsEnd(this.end);
    if (
      !this.at(']') &&
      !this.at('}') &&
      !this.at('end') &&
      this.faults.every((fault) => fault.start >= this.previousEnd || (fault.isLocal ?? fault.isRecovered))
    ) {
      this.reportMissing(',', 'comma');
    }
    return this.trailingCommentsEnd(this.previousEnd);
  }

  /** The faults before `end`, relative to the block. Those further on were met while looking ahead. */
  faultsBefore(end: number): readonly Fault[] {
    if (this.faults.length === 0) return NO_FAULTS;
    const own = this.faults.filter((fault) => fault.start < end || fault.end <= end);
    // What a broken record seems to lack is a consequence, not a second fault.
    const syntax = own.filter((fault) => fault.rule === 'syntax');
    return interned(syntax.length > 0 ? syntax : own, this.blockStart);
  }

  reportUnexpected(): void {
    const { start, end } = this;
    const repair = this.at(',')
      ? { title: 'Remove the extra comma', edit: { start, end, text: '' } }
      : undefined;
    this.reportSyntax(start, end, `${quote(this.raw())} does not belong here.`, repair);
  }

  private atKey(): boolean {
    return this.text[this.end] === ':' && this.at('string');
  }

  private reportAfterPrevious(message: string): void {
    this.reportSyntax(this.previousStart, this.previousEnd, message);
  }

  private reportMissing(text: string, noun: string): void {
    if (this.previous === 'broken') return;
    const edit = { start: this.previousEnd, end: this.previousEnd, text };
    this.reportSyntax(this.previousStart, this.previousEnd, `A ${noun} is missing after this.`, {
      title: `Insert the ${noun}`,
      edit,
    });
  }

  private reportUnquoted(meant?: string): void {
    const { start, end } = this;
    const message = `${quote(this.raw())} is not JSON. Text needs straight double quotes around it.`;
    const edit = { start, end, text: JSON.stringify(meant) };
    this.reportSyntax(
      start,
      end,
      message,
      meant === undefined ? undefined : { title: 'Put it in double quotes', edit },
    );
  }

  private close(): false {
    this.advance();
    return false;
  }

  private skipSeparators(wasSeparated: boolean): boolean {
    let isSeparated = wasSeparated;
    while (this.at(',') || this.at(':')) {
      if (isSeparated || this.at(':')) this.reportUnexpected();
      isSeparated = true;
      this.advance();
    }
    return isSeparated;
  }

  private readWord(): JsonValue | undefined {
    // As numbers, two long identifiers could be rounded to the same, and a merge would drop one unasked.
    if (/^-?[1-9]\d*$/.test(this.raw()) && isRounded(this.raw())) return this.raw();
    if (LITERAL.test(this.raw())) return JSON.parse(this.raw()) as JsonValue;
    this.reportUnquoted();
    return undefined;
  }

  private readObject(depth: number): JsonValue {
    const members: [string, JsonValue][] = [];
    this.advance();
    while (this.nextMember()) {
      const key = this.readKey();
      const value = this.readValue(depth);
      if (key !== undefined && value !== undefined) members.push([key, value]);
    }
    // Unlike assignment, fromEntries makes "__proto__" an ordinary key.
    return Object.fromEntries(members);
  }

  private readArray(depth: number): JsonValue {
    const elements: JsonValue[] = [];
    this.openArray();
    while (this.nextElement(false)) elements.push(this.readValue(depth) ?? null);
    return elements;
  }

  private skipTooDeep(): JsonValue | undefined {
    this.reportSyntax(
      this.start,
      this.end,
      `Values are nested deeper than the limit of ${String(DEEPEST_NESTING)} levels.`,
    );
    this.skipValue();
    return undefined;
  }

  /** Whether a bracket inside a record is really the next record, after one that was left unfinished. */
  private atNextRecord(holdsTerms: boolean): boolean {
    if (!this.at(this.recordBracket) || this.start <= this.recordStart) return false;
    const isBroken = this.faults.some((fault) => fault.rule === 'syntax');
    if (isBroken && holdsTerms) return true;
    const indent = this.indentAt(this.start);
    return (isBroken || holdsTerms) && indent > 0 && indent <= this.indentAt(this.recordStart);
  }

  /** The width of the white space before a token that starts its line, or -1. */
  private indentAt(offset: number): number {
    let at = offset;
    while (at > this.blockStart && (this.text[at - 1] === ' ' || this.text[at - 1] === '\t')) at--;
    return at > this.blockStart && this.text[at - 1] === '\n' ? offset - at : -1;
  }
}

function isRounded(digits: string): boolean {
  return !Number.isSafeInteger(Number(digits)) && String(Number(digits)) !== digits;
}
