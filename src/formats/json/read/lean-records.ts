/** Reads the JSON records that hold nothing but terms, and keeps them lean. */
import type { Block, SourceFile } from '../../../model/block';
import { ItemRecord, LeanRecord, RecordOrigin } from '../../../model/lean-record';
import { type FileRecord, FullRecord, type Grouping, type RecordContent } from '../../../model/record';
import { escapeRegExp, isBlank } from '../../../model/terms';
import { mayBeMetadata } from '../shapes/metadata';
import { hasObjects, type ListSchema } from '../shapes/schema';
import { Parser } from '../syntax/parser';
import { readElement, readMember } from './read-entry';
import type { ScopeStack } from './scope-stack';

/** Makes the records of one list. */
export class RecordMaker {
  private readonly schema: ListSchema;
  private readonly plainPattern: RegExp | undefined;
  private latestName = '';
  private readonly origin: RecordOrigin;

  constructor(
    readonly file: SourceFile,
    readonly stack: ScopeStack,
    surround = IN_A_CONTAINER,
  ) {
    this.schema = stack.scope.schema!;
    this.plainPattern = plainPatternOf(this.schema, surround);
    const read = stack.scope.bracket === '{' ? readMember : readElement;
    this.origin = new RecordOrigin(file, stack.scope.pointer, stack.state, (text) =>
      read(new Parser(text, 0), 0, this.schema, stack.depth)!,
    );
  }

  /** The record that begins at `start`, unless it takes the parser to read it. */
  readPlain(text: string, start: number): FileRecord | undefined {
    const { plainPattern, schema } = this;
    if (!plainPattern) return undefined;
    plainPattern.lastIndex = start;
    const match = plainPattern.exec(text);
    if (!match) return undefined;
    const terms = termsIn(match);
    if (schema.key && mayBeMetadata(terms[0]!)) return undefined;
    if (schema.shape !== 'aliases')
      return new ItemRecord(this.origin, start, match[0], match[0].length + LOOKAHEAD, terms);
    if (isBlank(terms[1]!)) return undefined;
    // The aliases of a name mostly stand together, and can share one copy of it.
    if (terms[1] !== this.latestName) this.latestName = terms[1]!;
    return new AliasRecord(this.origin, start, match[0], this.latestName, terms[0]!);
  }

  /** For a record that the parser has read. */
  make(block: Block, content: RecordContent): FileRecord {
    const hasOnlyTerms = content.attributes.size === 0 && block.faults.length === 0;
    return hasOnlyTerms && this.plainPattern && this.schema.shape !== 'aliases'
      ? new ItemRecord(this.origin, block.start, block.text, block.reach, content.terms)
      : new FullRecord(block, content);
  }
}

class AliasRecord extends LeanRecord {
  constructor(
    origin: RecordOrigin,
    start: number,
    text: string,
    private readonly name: string,
    private readonly alias: string,
  ) {
    super(origin, start, text);
  }

  get reach(): number {
    return this.text.length + LOOKAHEAD;
  }

  get terms(): readonly string[] {
    return [this.name, this.alias];
  }

  get grouping(): Grouping {
    return 'divided';
  }
}

/** How far a pattern looks beyond the comma that ends its record. */
const LOOKAHEAD = 2;

/** The patterns of the space within a record, and of what ends its block. */
interface Surround {
  readonly space: string;
  readonly end: string;
}

/** A comment after the comma would belong to the record. */
const IN_A_CONTAINER: Surround = { space: String.raw`[ \t\r\n]*`, end: String.raw`,(?= ?[^ \t/])` };
/** The limits on repeats keep the engine's stack small. */
const TEXT = String.raw`"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*){0,200}"`;

/**
 * A sticky pattern for a record's whole block. Its two groups, of which the second may be missing, hold the terms.
 * Most records are well-formed, and hold nothing but terms. A pattern and `JSON.parse` read those in a third of the
 * parser's time, and with no warming up. Any other record is left to the parser, which would read these the same.
 */
export function plainPatternOf(schema: ListSchema, { space, end }: Surround): RegExp | undefined {
  const tokens = tokensOf(schema, space);
  return tokens && new RegExp(['', ...tokens, end].join(space), 'y');
}

/** In the order in which they are written. */
export function termsIn(match: RegExpExecArray): string[] {
  return JSON.parse(match[2] === undefined ? `[${match[1]!}]` : `[${match[1]!},${match[2]}]`) as string[];
}

function tokensOf(schema: ListSchema, space: string): string[] | undefined {
  const texts = `${TEXT}(?:${space},${space}${TEXT}){0,200}`;
  const synonyms = ['\\[', `(?:(${texts})${space})?\\]`];
  if (schema.shape === 'aliases') return [`(${TEXT})`, ':', `(${TEXT})`];
  // A lean record has no direction, and no engine objects to it.
  if (schema.layout !== undefined && (schema.isNameOptional || schema.engine)) return undefined;
  if (schema.shape === 'rules' || schema.isPaired || schema.wrapperKey !== undefined) return undefined;
  if (schema.languages || schema.hasContexts) return undefined;
  if (schema.shape === 'groups') return schema.key ? undefined : ['\\[', `(${texts})`, '\\]'];
  if (!hasObjects(schema)) return schema.key === 'name' ? [`(${TEXT})`, ':', ...synonyms] : undefined;

  const [nameKey, synonymsKey] = [schema.nameKeys[0], schema.synonymsKeys[0]];
  const otherKeys = [...schema.synonymsKeys, schema.casKey, schema.idKey];
  if (schema.key || nameKey === undefined || synonymsKey === undefined) return undefined;
  if (otherKeys.includes(nameKey) || synonymsKey === schema.idKey) return undefined;
  const member = [',', literal(synonymsKey), ':', ...synonyms, ''].join(space);
  // An empty name may stand for none.
  return ['\\{', literal(nameKey), ':', `(?!"")(${TEXT})`, `(?:${member})?\\}`];
}

function literal(key: string): string {
  return escapeRegExp(JSON.stringify(key));
}
