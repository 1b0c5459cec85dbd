/**
 * Reads a JSON file as blocks: one for each member of the root object, and one for each element of an array
 * there. Which of those arrays are synonym lists is decided afterwards, since the case flag may come last.
 */
import type { JsonValue } from '../../../base/json-value';
import type { Span } from '../../../base/text-edit';
import { SYNONYMS } from '../../../core/item';
import { type Block, type BlockReader, compareBlocks, type SourceFile, START } from '../../../model/block';
import { FileRecord } from '../../../model/record';
import { Parser } from '../../../syntax/json/parser';
import type { Token } from '../../../syntax/json/scanner';
import { KNOWN_KINDS } from './dialects';
import { readNonRecord, readRecord, type RecordShape } from './read-entry';

/** A member of the root object. For an array, the block ends at the `[` and has no value. */
export interface MemberBlock extends Block {
  readonly key: string;
  readonly keySpan: Span;
  readonly value: JsonValue | undefined;
  readonly valueSpan: Span;
  readonly opensArray: boolean;
}

export function isMember(block: Block): block is MemberBlock {
  return 'key' in block;
}

/** In the order of the file. */
export function membersAmong(blocks: Iterable<Block>): MemberBlock[] {
  return [...blocks].filter(isMember).sort(compareBlocks);
}

// A state is one of these marks, then the key of the latest array: after a stray bracket, reading returns to it.
const IN_ROOT = '{';
const IN_ARRAY = '[';
const AFTER_ROOT = '}';

const NEVER_BEGIN_A_BLOCK: readonly Token[] = [',', ':', '[', 'word', 'broken'];

export function jsonListReader(nameKey: string): BlockReader {
  const shape = { nameKey, depth: 3 };
  // Nearly every block is in the same array as the one before, and can share one copy of its key.
  let latest = { state: START, list: '' };
  return (file, text, start, state) => {
    if (state !== latest.state) latest = { state, list: state === START ? '' : state.slice(1) };
    const reading = new BlockReading(file, new Parser(text, start), start, latest.list, shape);
    if (state === START) return reading.rootOpening();
    if (state.startsWith(IN_ARRAY)) return reading.element(state);
    return state.startsWith(IN_ROOT) ? reading.member() : reading.afterRoot();
  };
}

class BlockReading {
  constructor(
    private readonly file: SourceFile,
    private readonly parser: Parser,
    private readonly start: number,
    private readonly list: string,
    private readonly shape: RecordShape,
  ) {}

  rootOpening(): Block {
    const { parser } = this;
    if (parser.at('{')) return this.block(parser.end, IN_ROOT);
    const message = parser.at('end')
      ? 'This file is empty. It should hold a list.'
      : 'A dataset must begin with "{".';
    parser.reportSyntax(parser.start, parser.end, message);
    if (parser.at('string')) return this.member();
    if (parser.at('[') || parser.at('end')) return this.lastBlock();
    return this.block(parser.end, IN_ROOT);
  }

  member(): Block {
    const { parser, list } = this;
    if (parser.at('}')) return this.block(parser.end, AFTER_ROOT + list);
    if (parser.at('end')) return this.endsEarly('}');
    if (parser.at('{') && list !== '') {
      parser.reportSyntax(
        parser.start,
        parser.end,
        'This item is outside its list. Look for a stray bracket before it.',
      );
      return this.record(IN_ARRAY + list);
    }
    if (!parser.at('string') && !parser.atUnquotedKey()) return this.stray(IN_ROOT + list);
    const keySpan = { start: parser.start - this.start, end: parser.end - this.start };

    const key = parser.readKey() ?? '';
    const start = parser.start - this.start;
    if (parser.at('[')) {
      const valueSpan = { start, end: start + 1 };
      return this.memberBlock(this.block(parser.end, IN_ARRAY + key), {
        key,
        keySpan,
        value: undefined,
        valueSpan,
        opensArray: true,
      });
    }
    const value = parser.readValue(1);
    const valueSpan = {
      start: Math.min(start, parser.previousEnd - this.start),
      end: parser.previousEnd - this.start,
    };
    return this.memberBlock(this.block(parser.finishElement(), IN_ROOT + list), {
      key,
      keySpan,
      value,
      valueSpan,
      opensArray: false,
    });
  }

  element(state: string): Block {
    const { parser, list } = this;
    if (parser.at('{')) return this.record(state);
    if (parser.at('end')) return this.endsEarly(']');
    if (parser.at(']')) {
      parser.advance();
      return this.block(parser.finishElement(), IN_ROOT + list);
    }
    if (parser.at('}') && parser.peek() === 'end') return this.leaveOpenArray();
    if (parser.at('}') || parser.at(',') || parser.at(':')) return this.stray(state);
    // Read as an array, a stray bracket between two records would swallow the rest of the list.
    if (parser.at('[') && KNOWN_KINDS.includes(list) && [',', '{'].includes(parser.peek()))
      return this.stray(state);
    if (parser.at('string') && parser.peek() === ':') {
      return [this.shape.nameKey, SYNONYMS].includes(parser.string())
        ? this.record(state)
        : this.leaveOpenArray();
    }
    readNonRecord(parser, this.shape);
    return this.block(parser.finishElement(), state, list);
  }

  afterRoot(): Block {
    const { parser } = this;
    if (parser.at('end')) return this.lastBlock();
    if (parser.at('{') && this.list !== '') return this.member();
    parser.reportSyntax(parser.start, parser.end, 'Text follows the "}" that closes the dataset.');
    return this.block(parser.end, IN_ROOT + this.list);
  }

  private record(next: string): FileRecord {
    const content = readRecord(this.parser, this.start, this.shape);
    return new FileRecord(this.block(this.parser.finishElement(), next, this.list), content);
  }

  private leaveOpenArray(): Block {
    this.parser.reportSyntax(this.parser.start, this.parser.end, 'A closing "]" is missing before this.');
    return this.member();
  }

  /** One fault for a whole run of tokens that cannot begin anything. */
  private stray(next: string): Block {
    const { parser } = this;
    if (!parser.at('broken')) parser.reportUnexpected();
    do parser.advance();
    while (NEVER_BEGIN_A_BLOCK.includes(parser.token));
    return this.block(parser.previousEnd, next);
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

  private memberBlock(block: Block, member: Omit<MemberBlock, keyof Block>): MemberBlock {
    return { ...block, ...member };
  }

  private block(end: number, next: string | undefined, list?: string): Block {
    const { file, parser, start } = this;
    const text = parser.text.slice(start, end);
    return { file, start, text, reach: parser.reach - start, next, faults: parser.faultsBefore(end), list };
  }
}
