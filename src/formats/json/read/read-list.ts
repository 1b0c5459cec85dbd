/**
 * Reads a JSON file as blocks: one for each element or member of a list, and of each section on the way to a list.
 * The block that opens a container looks ahead to tell what it is. Anything else is read whole, as one value.
 */
import { isObject, type JsonValue } from '../../../base/json-value';
import type { Span } from '../../../base/text-edit';
import { type Block, type BlockReader, compareBlocks, type SourceFile, START } from '../../../model/block';
import type { RecordContent } from '../../../model/record';
import type { Guess } from '../shapes/evidence';
import { hasObjects, holdsTerms } from '../shapes/schema';
import { isMetadataSection } from '../shapes/metadata';
import type { Finding, Scope, Survey } from '../shapes/survey';
import { pointerTo } from '../syntax/pointer';
import { Parser } from '../syntax/parser';
import type { Token } from '../syntax/scanner';
import { sketchAt } from '../syntax/sketch';
import { KNOWN_KINDS } from './dialects';
import { RecordMaker } from './lean-records';
import { readElement, readMember } from './read-entry';
import { ScopeStack } from './scope-stack';
import { isAtSeveralLines, readStringLine } from './string-lines';

/** It ends at the bracket of a container that is read a block at a time. */
export interface Opening extends Block {
  readonly opens: Scope;
  /** The ways in which a list might be read, judged from its first entries. */
  readonly guesses?: readonly Guess[];
}

/** A member of the root object, or one further in that is an `Opening`. An opening has no value. */
export interface MemberBlock extends Omit<Opening, 'opens'> {
  readonly key: string;
  readonly keySpan: Span;
  readonly value: JsonValue | undefined;
  readonly valueSpan: Span;
  /** The pointer of its object. */
  readonly within: string;
  readonly opens: Scope | undefined;
}

/** A member of a section that holds records, though they make no list. */
export interface UnreadRecords extends Block {
  readonly recordsAt: string;
}

export function isUnreadRecords(block: Block): block is UnreadRecords {
  return 'recordsAt' in block;
}

const MOST_VALUES_CONSULTED = 10;

export function holdsRecords(value: JsonValue | undefined): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const values = Object.values<JsonValue>(value).slice(0, MOST_VALUES_CONSULTED);
  return values.filter(isObject).length > 1 || values.some(holdsRecords);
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
  let stack = ScopeStack.inRoot(PLAIN_ROOT);
  let maker: RecordMaker | undefined;
  const makerFor = (file: SourceFile, within: ScopeStack): RecordMaker =>
    maker?.stack === within && maker.file === file ? maker : (maker = new RecordMaker(file, within));
  return (file, text, start, state) => {
    if (state !== START && state !== stack.state) stack = ScopeStack.of(state);
    if (state !== START && stack.scope.isInString) return readStringLine(file, text, stack, { start });
    const isInList = state !== START && stack.scope.schema && !stack.isAfterRoot;
    const plain = isInList && makerFor(file, stack).readPlain(text, start);
    if (plain) return plain;
    const blocks = new BlockParser(file, new Parser(text, start), start, survey, makerFor);
    if (state === START) return blocks.root();
    return stack.isAfterRoot ? blocks.afterRoot(stack) : blocks.next(stack);
  };
}

class BlockParser {
  constructor(
    private readonly file: SourceFile,
    private readonly parser: Parser,
    private readonly start: number,
    private readonly survey: Survey | undefined,
    private readonly makerFor: (file: SourceFile, stack: ScopeStack) => RecordMaker,
  ) {}

  root(): Block {
    const { parser, survey } = this;
    if (parser.at('{') || (parser.at('[') && survey)) {
      const glance = sketchAt(parser, GLANCE_CHARACTERS);
      const sketch = survey?.isSettledBy(glance) ? glance : sketchAt(parser);
      const { scope, lists, guesses }: Finding = survey?.find(sketch) ?? { scope: PLAIN_ROOT, lists: [] };
      if (parser.at('{') || lists.length > 0 || survey?.mayHideList(scope, sketch))
        return this.opening(ScopeStack.inRoot(scope), guesses);
    }
    if (survey && (parser.at('[') || (parser.at('word') && parser.peek() === 'end') || this.atSoleString())) {
      parser.readValue(0);
      if (!parser.at('end')) this.reportFollowingText();
      return this.lastBlock();
    }
    const message = parser.at('end')
      ? 'This file is empty. It should hold a list.'
      : parser.text.startsWith('```', parser.start)
        ? 'This line is the fence of a Markdown code block, which is not JSON. Remove it, and the one that closes it.'
        : `A dataset must begin with "{"${survey ? ' or "["' : ''}.`;
    parser.reportSyntax(parser.start, parser.end, message);
    const stack = ScopeStack.inRoot(PLAIN_ROOT);
    if (parser.at('string')) return this.member(stack);
    return parser.at('[') || parser.at('end') ? this.lastBlock() : this.block(parser.end, stack);
  }

  next(stack: ScopeStack): Block {
    return stack.scope.bracket === '{' ? this.member(stack) : this.element(stack);
  }

  afterRoot(stack: ScopeStack): Block {
    const { parser } = this;
    if (parser.at('end')) return this.lastBlock();
    if (parser.at('{') && stack.scope.latest) return this.member(stack.reopen());
    this.reportFollowingText();
    return this.block(parser.end, stack.reopen());
  }

  private member(stack: ScopeStack): Block {
    const { parser } = this;
    const { schema, pointer, latest } = stack.scope;
    if (parser.at('}')) return this.closing(stack);
    if (parser.at('end')) return this.endsEarly('}');
    if (parser.at('{') && latest) {
      const message = 'This item is outside its list. Look for a stray bracket before it.';
      parser.reportSyntax(parser.start, parser.end, message);
      return this.element(stack.enter(latest));
    }
    if (!parser.at('string') && !parser.atUnquotedKey()) return this.stray(stack);
    if (schema) return this.record(stack, readMember(parser, this.start, schema, stack.depth));

    const keySpan = { start: parser.start - this.start, end: parser.end - this.start };
    const key = parser.readKey() ?? '';
    const start = parser.start - this.start;
    const { scope: opens, guesses } = this.findAhead(stack, key) ?? {};
    const value = opens ? undefined : parser.readValue(stack.depth);
    const end = opens ? start + 1 : parser.previousEnd - this.start;
    // A large section would swell the frame, which is gone through after every edit.
    if (!opens && pointer !== '') {
      const inner = this.block(parser.finishElement(), stack, pointer);
      if (!holdsRecords(value) || isMetadataSection(key, null)) return inner;
      const unread: UnreadRecords = { ...inner, recordsAt: pointerTo(pointer, key) };
      return unread;
    }
    const block = opens
      ? this.block(parser.end, stack.enter(opens))
      : this.block(parser.finishElement(), stack);
    const valueSpan = { start: Math.min(start, end), end };
    const member: MemberBlock = { ...block, key, keySpan, value, valueSpan, within: pointer, opens, guesses };
    return member;
  }

  private element(stack: ScopeStack): Block {
    const { parser } = this;
    const { schema, pointer, index = 0 } = stack.scope;
    if (parser.at('end')) return this.endsEarly(']');
    if (parser.at(']')) return this.closing(stack);
    if (stack.depth > 1 && parser.at('}') && parser.peek() === 'end') return this.leaveOpenArray(stack);
    if (parser.at('}') || parser.at(',') || parser.at(':') || this.atStrayBracket(stack.scope))
      return this.stray(stack);
    if (parser.at('string') && parser.peek() === ':' && !(schema && holdsTerms(schema, parser.string())))
      return stack.depth > 1 ? this.leaveOpenArray(stack) : this.stray(stack);
    if (schema?.shape === 'rules' && !hasObjects(schema) && isAtSeveralLines(parser)) {
      const place = { start: this.start, from: parser.start + 1, seen: parser.reach };
      return readStringLine(this.file, parser.text, stack, place);
    }
    if (schema) return this.record(stack, readElement(parser, this.start, schema, stack.depth));

    const found = this.findAhead(stack, String(index));
    if (found) return this.opening(stack.afterElement().enter(found.scope), found.guesses);
    parser.readValue(stack.depth);
    return this.block(parser.finishElement(), stack.afterElement(), pointer);
  }

  /** What the container at the parser is, if it has to be read a block at a time. */
  private findAhead({ scope: parent, depth }: ScopeStack, key: string): Finding | undefined {
    const { parser, survey } = this;
    if (!survey || !(parser.at('[') || parser.at('{')) || depth >= DEEPEST_SECTION) return undefined;
    const sketch = sketchAt(parser);
    const found = survey.find(sketch, parent, key);
    const { scope, lists } = found;
    return scope.schema || lists.length > 0 || survey.mayHideList(scope, sketch) ? found : undefined;
  }

  /** Read as an array, a stray bracket between two records would swallow the rest of the list. */
  private atStrayBracket({ pointer }: Scope): boolean {
    const { parser } = this;
    return parser.at('[') && KNOWN_KINDS.includes(pointer.slice(1)) && [',', '{'].includes(parser.peek());
  }

  private atSoleString(): boolean {
    return this.parser.at('string') && this.parser.peek() === 'end';
  }

  private record(stack: ScopeStack, content: RecordContent | undefined): Block {
    const block = this.block(this.parser.finishElement(), stack, stack.scope.pointer);
    return content ? this.makerFor(this.file, stack).make(block, content) : block;
  }

  private opening(inside: ScopeStack, guesses: Opening['guesses']): Opening {
    return { ...this.block(this.parser.end, inside), opens: inside.scope, guesses };
  }

  private closing(stack: ScopeStack): Block {
    const { parser } = this;
    if (stack.depth === 1) return this.block(parser.end, stack.leave());
    parser.advance();
    return this.block(parser.finishElement(), stack.leave());
  }

  private leaveOpenArray(stack: ScopeStack): Block {
    this.parser.reportSyntax(this.parser.start, this.parser.end, 'A closing "]" is missing before this.');
    return this.next(stack.leave());
  }

  /** One fault for a whole run of tokens that cannot begin anything. */
  private stray(stack: ScopeStack): Block {
    const { parser } = this;
    const endsAtArray = stack.scope.schema?.shape === 'groups';
    if (!parser.at('broken')) parser.reportUnexpected();
    do parser.advance();
    while (NEVER_BEGIN_A_BLOCK.includes(parser.token) && !(endsAtArray && parser.at('[')));
    return this.block(parser.previousEnd, stack);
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

  private block(end: number, next: ScopeStack | undefined, list?: string): Block {
    const { file, parser, start } = this;
    const text = parser.text.slice(start, end);
    const faults = parser.faultsBefore(end);
    return { file, start, text, reach: parser.reach - start, next: next?.state, faults, list };
  }
}
