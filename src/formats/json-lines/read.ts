/**
 * Reads a file as a block for each line, with its line break. An empty block at the start stands for the bracket that
 * would open an array, and another ends the file.
 */
import {
  type Block,
  type BlockReader,
  type Fault,
  NO_FAULTS,
  type SourceFile,
  START,
} from '../../model/block';
import { RecordMaker } from '../json/read/lean-records';
import { readElement } from '../json/read/read-entry';
import type { Opening } from '../json/read/read-list';
import { ScopeStack } from '../json/read/scope-stack';
import { hasObjects } from '../json/shapes/schema';
import type { Finding, Survey } from '../json/shapes/survey';
import { firstCommentOrLastComma, MAY_BE_LAX } from '../json/syntax/container';
import { Parser } from '../json/syntax/parser';
import { Scanner } from '../json/syntax/scanner';
import { MOST_CHARACTERS, MOST_VALUES, type Sketch, valueAhead } from '../json/syntax/sketch';

const LINE = /([^\r\n]*)(?:\r\n?|\n)?/y;
/** The patterns of the space within a record, and of what ends it. */
const ON_A_LINE = { space: '[ \\t]*', end: '\\r?\\n' };
/** For lines that are no record with a slip, but something else. */
const LINE_MESSAGES: readonly (readonly [RegExp, string])[] = [
  [/^\s*[[{]\s*$/, 'This bracket is not closed on its line. In JSON Lines, each record stands on one line.'],
  [/^```/, 'This line is the fence of a Markdown code block, which is not JSON. Remove it.'],
];

export function lineReader(survey: Survey): BlockReader {
  let maker: RecordMaker | undefined;
  return (file, text, start, state) => {
    if (state === START) return readStart(file, text, survey);
    if (start === text.length)
      return { file, start, text: '', reach: 0, next: undefined, faults: NO_FAULTS, list: undefined };
    if (maker?.file !== file || maker.stack.state !== state)
      maker = new RecordMaker(file, ScopeStack.of(state), ON_A_LINE);
    return maker.readPlain(text, start) ?? readLine(maker, text, start);
  };
}

/** The lines from the start of a text that tell what it holds, without their breaks, and where they end. */
export function firstLines(text: string): { lines: string[]; end: number } {
  const lines: string[] = [];
  let end = 0;
  while (end < text.length && lines.length < MOST_VALUES && (end < MOST_CHARACTERS || lines.length < 2)) {
    const [whole, line] = lineAt(text, end);
    if (line.trim() !== '') lines.push(line);
    end += whole.length;
  }
  return { lines, end };
}

/** The list that the lines are, if they are one. They are judged as the elements of an array would be. */
export function listOf(lines: readonly string[], survey: Survey): Finding | undefined {
  // A line that is no JSON at all says nothing about the others.
  const all = lines.map((line) => valueAhead(new Scanner(line)));
  const values = all.some((value) => value !== null) ? all.filter((value) => value !== null) : all;
  const sketch: Sketch = { bracket: '[', keys: [], values, isWhole: false };
  const found = survey.find(sketch);
  const { schema } = found.scope;
  return schema && (hasObjects(schema) || schema.shape === 'groups') ? found : undefined;
}

/** Why a line is not one JSON value, if it is not. */
export function syntaxFaultsOf(line: string): readonly Fault[] {
  const parser = new Parser(line, 0);
  parser.readValue(0);
  return faultsOf(parser);
}

function readStart(file: SourceFile, text: string, survey: Survey): Block {
  const { lines, end } = firstLines(text);
  const found = listOf(lines, survey);
  const block = { file, start: 0, list: undefined };
  if (!found) return { ...block, text, reach: text.length, next: undefined, faults: firstFaultIn(text, end) };
  const { scope: opens, guesses } = found;
  const next = ScopeStack.inRoot(opens).state;
  const opening: Opening = { ...block, text: '', reach: end, next, faults: NO_FAULTS, opens, guesses };
  return opening;
}

/** It may be the reason why the file shows no list. */
function firstFaultIn(text: string, end: number): readonly Fault[] {
  for (const { 0: line, index } of text.slice(0, end).matchAll(/\S[^\r\n]*/g)) {
    const [fault] = syntaxFaultsOf(line);
    if (fault) return [{ ...fault, start: index + fault.start, end: index + fault.end, repair: undefined }];
  }
  return NO_FAULTS;
}

/** The parser sees this line alone, so no slip in it can upset another. */
function readLine(maker: RecordMaker, text: string, start: number): Block {
  const { file, stack } = maker;
  const [whole, line] = lineAt(text, start);
  const parser = new Parser(line, 0);
  const content = parser.at('end') ? undefined : readElement(parser, 0, stack.scope.schema!, stack.depth);
  const faults = faultsOf(parser);
  const block = { file, start, text: whole, reach: whole.length, next: stack.state, faults, list: '' };
  return content ? maker.make(block, content) : block;
}

/** After the parser has read a line's value. A line that is no JSON gets one fault. */
function faultsOf(parser: Parser): readonly Fault[] {
  const { text, start, end } = parser;
  if (parser.at(',') && parser.peek() === 'end') {
    const repair = { title: 'Remove the comma', edit: { start, end, text: '' } };
    parser.reportSyntax(start, end, 'JSON Lines has no comma after a record. Remove it.', repair);
  } else if (!parser.at('end'))
    parser.reportSyntax(start, end, 'Text follows the record. Give each record a line of its own.');
  const lax = MAY_BE_LAX.test(text) ? firstCommentOrLastComma(text) : undefined;
  if (lax && text[lax.start] === ',') {
    const repair = { title: 'Remove the comma', edit: { ...lax, text: '' } };
    const message = 'JSON allows no comma before a closing bracket. Remove it.';
    parser.reportSyntax(lax.start, lax.end, message, repair);
  } else if (lax) parser.reportSyntax(lax.start, lax.end, 'JSON Lines allows no comments. Remove this one.');

  const faults = parser.faultsBefore(Infinity);
  const [first] = faults;
  if (first?.rule !== 'syntax') return faults;
  const message = LINE_MESSAGES.find(([pattern]) => pattern.test(text))?.[1] ?? first.message;
  return [{ ...first, message, isLocal: true }];
}

function lineAt(text: string, start: number): [whole: string, line: string] {
  LINE.lastIndex = start;
  const match = LINE.exec(text)!;
  return [match[0], match[1]!];
}
