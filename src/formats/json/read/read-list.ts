/**
 * Reads a JSON file as blocks: one for each element or member of a list, and of each section on the way to a list.
 * The block that opens a container looks ahead to tell what it is. Anything else is read whole, as one value.
 */
import type { JsonValue } from '../../../base/json-value';
import type { Span } from '../../../base/text-edit';
import { type Block, type BlockReader, compareBlocks, type SourceFile, START } from '../../../model/block';
import type { RecordContent } from '../../../model/record';
import { holdsTerms } from '../shapes/schema';
import type { Scope, Survey } from '../shapes/survey';
import { Parser } from '../syntax/parser';
import type { Token } from '../syntax/scanner';
import { sketchAt } from '../syntax/sketch';
import { KNOWN_KINDS } from './dialects';
import { RecordMaker } from './lean-records';
import { Place } from './place';
import { readElement, readMember } from './read-entry';

/** It ends at the bracket of a container that is read a block at a time. */
export interface Opening extends Block {
  readonly opens: Scope;
}

/** A member of the root object, or one further in that is an `Opening`. An opening has no value. */
export interface MemberBlock extends Block {
  readonly key: string;
  readonly keySpan: Span;
  readonly value: JsonValue | undefined;
  readonly valueSpan: Span;
  /** The pointer of its object. */
  readonly within: string;
  readonly opens: Scope | undefined;
}

export function isMember(block: Block): block is MemberBlock {
  return 'key' in block;
}

export function isOpening(block: Block): block is Opening {
  return 'opens' in block && block.opens !== undefined;
}

/** Those of the root, in the order of the file. */
export function membersAmong(blocks: Iterable<Block>): MemberBlock[] {
  return [...blocks]
    .filter(isMember)
    .filter(({ within }) => within === '')
    .sort(compareBlocks);
}

/** In the order of the file. */
export function openingsAmong(blocks: Iterable<Block>): Opening[] {
  return [...blocks].filter(isOpening).sort(compareBlocks);
}

const NEVER_BEGIN_A_BLOCK: readonly Token[] = [',', ':', '[', 'word', 'broken'];
const DEEPEST_SECTION = 16;
const GLANCE_CHARACTERS = 200;
const PLAIN_ROOT: Scope = { bracket: '{', pointer: '' };

/** Without a survey it finds no list, and reads the members of the root alone. */
export function jsonListReader(survey?: Survey): BlockReader {
  let place = Place.inRoot(PLAIN_ROOT);
  let maker: RecordMaker | undefined;
  const makerFor = (file: SourceFile, within: Place): RecordMaker =>
    maker?.place === within && maker.file === file ? maker : (maker = new RecordMaker(file, within));
  return (file, text, start, state) => {
    if (state !== START && state !== place.state) place = Place.of(state);
    const isInList = state !== START && place.scope.schema && !place.isAfterRoot;
    const plain = isInList && makerFor(file, place).readPlain(text, start);
    if (plain) return plain;
    const reading = new BlockReading(file, new Parser(text, start), start, survey, makerFor);
    if (state === START) return reading.root();
    return place.isAfterRoot ? reading.afterRoot(place) : reading.next(place);
  };
}

class BlockReading {
  constructor(
    private readonly file: SourceFile,
    private readonly parser: Parser,
    private readonly start: number,
    private readonly survey: Survey | undefined,
    private readonly makerFor: (file: SourceFile, place: Place) => RecordMaker,
  ) {}

  root(): Block {
    const { parser, survey } = this;
    if (parser.at('{') || (parser.at('[') && survey)) {
      const glance = sketchAt(parser, GLANCE_CHARACTERS);
      const sketch = survey?.isSettledBy(glance) ? glance : sketchAt(parser);
      const { scope, lists } = survey?.find(sketch) ?? { scope: PLAIN_ROOT, lists: [] };
      if (parser.at('{') || lists.length > 0 || survey?.mayHideList(scope, sketch))
        return this.opening(Place.inRoot(scope));
    }
    if (survey && (parser.at('[') || (parser.at('word') && parser.peek() === 'end') || this.atSoleString())) {
      parser.readValue(0);
      if (!parser.at('end')) this.reportFollowingText();
      return this.lastBlock();
    }
    const message = parser.at('end')
      ? 'This file is empty. It should hold a list.'
      : `A dataset must begin with "{"${survey ? ' or "["' : ''}.`;
    parser.reportSyntax(parser.start, parser.end, message);
    const place = Place.inRoot(PLAIN_ROOT);
    if (parser.at('string')) return this.member(place);
    return parser.at('[') || parser.at('end') ? this.lastBlock() : this.block(parser.end, place);
  }

  next(place: Place): Block {
    return place.scope.bracket === '{' ? this.member(place) : this.element(place);
  }

  afterRoot(place: Place): Block {
    const { parser } = this;
    if (parser.at('end')) return this.lastBlock();
    if (parser.at('{') && place.scope.latest) return this.member(place.reopen());
    this.reportFollowingText();
    return this.block(parser.end, place.reopen());
  }

  private member(place: Place): Block {
    const { parser } = this;
    const { schema, pointer, latest } = place.scope;
    if (parser.at('}')) return this.closing(place);
    if (parser.at('end')) return this.endsEarly('}');
    if (parser.at('{') && latest) {
      const message = 'This item is outside its list. Look for a stray bracket before it.';
      parser.reportSyntax(parser.start, parser.end, message);
      return this.element(place.enter(latest));
    }
    if (!parser.at('string') && !parser.atUnquotedKey()) return this.stray(place);
    if (schema) return this.record(place, readMember(parser, this.start, schema, place.depth));

    const keySpan = { start: parser.start - this.start, end: parser.end - this.start };
    const key = parser.readKey() ?? '';
    const start = parser.start - this.start;
    const opens = this.scopeAhead(place, key);
    const value = opens ? undefined : parser.readValue(place.depth);
    const end = opens ? start + 1 : parser.previousEnd - this.start;
    // A large section would swell the frame, which is gone through after every edit.
    if (!opens && pointer !== '') return this.block(parser.finishElement(), place, pointer);
    const block = opens
      ? this.block(parser.end, place.enter(opens))
      : this.block(parser.finishElement(), place);
    const valueSpan = { start: Math.min(start, end), end };
    const member: MemberBlock = { ...block, key, keySpan, value, valueSpan, within: pointer, opens };
    return member;
  }

  private element(place: Place): Block {
    const { parser } = this;
    const { schema, pointer, index = 0 } = place.scope;
    if (parser.at('end')) return this.endsEarly(']');
    if (parser.at(']')) return this.closing(place);
    if (place.depth > 1 && parser.at('}') && parser.peek() === 'end') return this.leaveOpenArray(place);
    if (parser.at('}') || parser.at(',') || parser.at(':') || this.atStrayBracket(place.scope))
      return this.stray(place);
    if (parser.at('string') && parser.peek() === ':' && !(schema && holdsTerms(schema, parser.string())))
      return place.depth > 1 ? this.leaveOpenArray(place) : this.stray(place);
    if (schema) return this.record(place, readElement(parser, this.start, schema, place.depth));

    const opens = this.scopeAhead(place, String(index));
    if (opens) return this.opening(place.afterElement().enter(opens));
    parser.readValue(place.depth);
    return this.block(parser.finishElement(), place.afterElement(), pointer);
  }

  /** What the container at the parser is, if it has to be read a block at a time. */
  private scopeAhead({ scope: parent, depth }: Place, key: string): Scope | undefined {
    const { parser, survey } = this;
    if (!survey || !(parser.at('[') || parser.at('{')) || depth >= DEEPEST_SECTION) return undefined;
    const sketch = sketchAt(parser);
    const { scope, lists } = survey.find(sketch, parent, key);
    return scope.schema || lists.length > 0 || survey.mayHideList(scope, sketch) ? scope : undefined;
  }

  /** Read as an array, a stray bracket between two records would swallow the rest of the list. */
  private atStrayBracket({ pointer }: Scope): boolean {
    const { parser } = this;
    return parser.at('[') && KNOWN_KINDS.includes(pointer.slice(1)) && [',', '{'].includes(parser.peek());
  }

  private atSoleString(): boolean {
    return this.parser.at('string') && this.parser.peek() === 'end';
  }

  private record(place: Place, content: RecordContent | undefined): Block {
    const block = this.block(this.parser.finishElement(), place, place.scope.pointer);
    return content ? this.makerFor(this.file, place).make(block, content) : block;
  }

  private opening(inside: Place): Opening {
    return { ...this.block(this.parser.end, inside), opens: inside.scope };
  }

  private closing(place: Place): Block {
    const { parser } = this;
    if (place.depth === 1) return this.block(parser.end, place.leave());
    parser.advance();
    return this.block(parser.finishElement(), place.leave());
  }

  private leaveOpenArray(place: Place): Block {
    this.parser.reportSyntax(this.parser.start, this.parser.end, 'A closing "]" is missing before this.');
    return this.next(place.leave());
  }

  /** One fault for a whole run of tokens that cannot begin anything. */
  private stray(place: Place): Block {
    const { parser } = this;
    const endsAtArray = place.scope.schema?.shape === 'groups';
    if (!parser.at('broken')) parser.reportUnexpected();
    do parser.advance();
    while (NEVER_BEGIN_A_BLOCK.includes(parser.token) && !(endsAtArray && parser.at('[')));
    return this.block(parser.previousEnd, place);
  }

  private reportFollowingText(): void {
    const { parser } = this;
    parser.reportSyntax(parser.start, parser.end, 'Text follows the bracket that closes the dataset.');
  }

  private endsEarly(bracket: string): Block {
    const { parser } = this;
    parser.reportSyntax(
      parser.start,
      parser.end,
      `The file ends too early: a closing "${bracket}" is missing.`,
    );
    return this.lastBlock();
  }

  private lastBlock(): Block {
    this.parser.reach = this.parser.text.length;
    return this.block(this.parser.text.length, undefined);
  }

  private block(end: number, next: Place | undefined, list?: string): Block {
    const { file, parser, start } = this;
    const text = parser.text.slice(start, end);
    const faults = parser.faultsBefore(end);
    return { file, start, text, reach: parser.reach - start, next: next?.state, faults, list };
  }
}
