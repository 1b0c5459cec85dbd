/** Has JSON's reader read the translation of a file, and puts each of its blocks back onto the YAML. */
import { shifted, type Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import {
  type Block,
  blockIndexAt,
  type BlockReader,
  type Fault,
  NO_FAULTS,
  type SourceFile,
  START,
} from '../../model/block';
import type { SourceView } from '../../model/list';
import { type AttributeFinder, FullRecord, isRecord } from '../../model/record';
import { isOpening, jsonListReader } from '../json/read/read-list';
import { isNotTextFault } from '../json/read/terms';
import { asJson, fromJson, type Translated, withinBlock } from '../json/read/translated';
import { Survey } from '../json/shapes/survey';
import { bareTermFault } from './bare-term';
import { isTrainingData, rasaBlocks, trainingDataOf } from './rasa/read';
import type { YamlNode } from './syntax/nodes';
import { parseYaml, type YamlFile } from './syntax/parse';
import { Translation } from './translation';

/** One text of a file, with all that was made of it. */
export interface ReadYaml {
  readonly parsed: YamlFile;
  readonly translation: Translation;
  readonly json: SourceFile;
}

const CORE_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|seq|map)$/;

const readings = new WeakMap<Block, ReadYaml>();
let versions = 0;

export function readingOf(file: SourceFile): ReadYaml {
  return readings.get(file.blocks[1]!)!;
}

/**
 * An anchor or a change of indentation has effects anywhere, so the first block is empty and looks at the whole text,
 * and no state of one version is that of another. What makes a keystroke cheap is that `parseYaml` remembers entries.
 */
export function yamlReader(source: SourceView, path: string): BlockReader {
  const survey = new Survey(path, source.config.nameKey, source.options);
  const old = source.file(path);
  let parsed = old && (trainingDataOf(old) ?? readingOf(old).parsed);
  let blocks: Iterator<Block, undefined> | undefined;
  return (file, text, start, state) => {
    if (state === START) {
      blocks = undefined;
      return {
        file,
        start,
        text: '',
        reach: Infinity,
        next: String(++versions),
        faults: NO_FAULTS,
        list: undefined,
      };
    }
    if (!blocks) {
      parsed = parseYaml(text, parsed);
      blocks = isTrainingData(parsed, source.options)
        ? rasaBlocks(file, text, parsed, state).values()
        : blocksOf(file, readAsJson(path, text, parsed, survey), state);
    }
    return blocks.next().value!;
  };
}

/**
 * Only the reader knows which values are terms. So a number or a flag that it wants as text is translated again as that,
 * and so are all numbers of a file that should hold a list and shows none, such as `one: 1`.
 */
function readAsJson(path: string, text: string, parsed: YamlFile, survey: Survey): ReadYaml {
  for (const texts = new Set<YamlNode>(); ;) {
    const translation = new Translation(text, parsed.root, texts);
    const blocks: Block[] = [];
    const json = { path, text: translation.json, blocks };
    const read = jsonListReader(survey);
    const known = texts.size;
    for (let [start, state]: [number, string | undefined] = [0, START]; state !== undefined;) {
      const block = read(json, json.text, start, state);
      blocks.push(block);
      for (const fault of block.faults) {
        const token = isNotTextFault(fault) ? translation.tokenAt(start + fault.start) : undefined;
        if (token?.node.kind === 'scalar' && token.node.value !== '') texts.add(token.node);
      }
      [start, state] = [start + block.text.length, block.next];
    }
    if (
      survey.expectsList &&
      !blocks.some((block) => isOpening(block) && block.opens.grounds) &&
      !blocks.some(isRecord)
    )
      for (const { node, start } of translation.tokens) if (/[-\d]/.test(json.text[start]!)) texts.add(node);
    if (texts.size === known) return { parsed, translation, json };
  }
}

function* blocksOf(file: SourceFile, reading: ReadYaml, version: string): Generator<Block, undefined> {
  const { translation, json: twin, parsed } = reading;
  const { text, tokens } = translation;
  const syntaxFaults = parsed.faults.toSorted((a, b) => b.start - a.start);
  let [start, nextToken] = [0, 0];
  for (const json of twin.blocks) {
    const jsonEnd = json.start + json.text.length;
    const isLast = json.next === undefined;
    const end = isLast ? text.length : Math.max(translation.endOfBlock(jsonEnd), start);
    const place = { start, text: text.slice(start, end) };
    const placed = (span: Span): Span => withinBlock(place, translation.place(shifted(span, json.start)));

    const faults: Fault[] = [];
    while (syntaxFaults.length > 0 && (isLast || syntaxFaults.at(-1)!.start < end)) {
      const fault = syntaxFaults.pop()!;
      faults.push({ ...fault, ...withinBlock(place, fault) });
    }
    // What a broken entry seems to lack is a consequence, not a second fault.
    const isSound = faults.length === 0;
    if (isSound) for (const fault of json.faults) faults.push(placedFault(fault, json, place, translation));
    for (; nextToken < tokens.length && tokens[nextToken]!.start < jsonEnd; nextToken++) {
      const { node, bracket } = tokens[nextToken]!;
      if (
        node.tag !== undefined &&
        !CORE_TAG.test(node.tag) &&
        json.list !== undefined &&
        bracket !== 'closing'
      )
        faults.push({ ...tagFault(node.tag), ...withinBlock(place, node) });
    }

    const next = isLast ? undefined : version;
    let block: Block = { file, ...place, reach: 0, next, faults, list: json.list };
    if (isRecord(json)) {
      const { terms, attributes, grouping, direction, scope, languages, localNames } = json;
      const inJson = json.termOffsets;
      const termOffsets: number[] = [];
      for (let at = 0; at < inJson.length; at += 2) {
        const span = placed({ start: inJson[at]!, end: inJson[at + 1]! });
        termOffsets.push(span.start, span.end);
        const node = translation.tokenAt(json.start + inJson[at]!)!.node;
        const fault = isSound ? bareTermFault(node, terms[at / 2]!, span) : undefined;
        if (fault) faults.push(fault);
      }
      const { start: bodyStart, end: bodyEnd } = placed({ start: json.bodyStart, end: json.bodyEnd });
      const content = { terms, attributes, grouping, direction, scope, languages, localNames };
      block = new FullRecord(block, { ...content, termOffsets, bodyStart, bodyEnd, findAttribute });
    }
    const translated: Translated = Object.assign(block, { json, translation });
    if (json === twin.blocks[0]) readings.set(translated, reading);
    yield translated;
    start = end;
  }
  return undefined;
}

const findAttribute: AttributeFinder = (record, key) => {
  const json = asJson(record);
  const span = json.findAttribute?.(json, key);
  return span && fromJson(record, span);
};

/** A fault that JSON's format has found in the translation of a file, with the block of the file that it is in. */
export function inYaml(file: SourceFile, json: Block, fault: Fault): [Block, Fault] {
  const { translation } = readingOf(file);
  const block = file.blocks[blockIndexAt(file, translation.place(shifted(fault, json.start)).start)]!;
  return [block, placedFault(fault, json, block, translation)];
}

function placedFault(
  { repair, ...fault }: Fault,
  json: Block,
  block: Pick<Block, 'start' | 'text'>,
  translation: Translation,
): Fault {
  const edit = repair && translation.placeEdit(shifted(repair.edit, json.start));
  return {
    ...fault,
    ...withinBlock(block, translation.place(shifted(fault, json.start))),
    repair: edit && { ...repair, edit: shifted(edit, -block.start) },
  };
}

function tagFault(tag: string): Omit<Fault, keyof Span> {
  const written = tag.replace('tag:yaml.org,2002:', '!!');
  const message = `${quote(written)} is a YAML tag, whose meaning SynList does not know. Remove it or, if it is text, put it in quotes.`;
  return { rule: 'shape', message, isLocal: true };
}
