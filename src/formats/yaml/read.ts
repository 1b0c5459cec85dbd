/** Has JSON's reader read the translation of a file, and puts each of its blocks back onto the YAML. */
import { shifted } from '../../base/text-edit';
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
import { type FileRecord, isRecord, spanOfTerm } from '../../model/record';
import { isOpening, jsonListReader } from '../json/read/read-list';
import { isNoArrayFault, isNotTextFault } from '../json/read/terms';
import { TranslatedBlock, TranslatedRecord, withinBlock } from '../json/read/translated';
import { Survey } from '../json/shapes/survey';
import { bareTermFault, mayBeMisread, whyNoText } from './bare-term';
import { isTrainingData, rasaBlocks, trainingDataOf } from './rasa/read';
import { isBorrowed, isCollection, type YamlNode } from './syntax/nodes';
import { parseYaml, type YamlFile } from './syntax/parse';
import { type Token, Translation } from './translation';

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
 * and so are all numbers of a file that should hold a list and shows none, such as `one: 1`. Likewise an empty value
 * becomes an empty list.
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
        const node = translation.tokenAt(start + fault.start)?.node;
        if (node?.kind === 'scalar' && (node.value === '' ? isNoArrayFault(fault) : isNotTextFault(fault)))
          texts.add(node);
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
  const bareTerms = new Set<string>();
  let [start, nextToken] = [0, 0];
  for (const json of twin.blocks) {
    const jsonEnd = json.start + json.text.length;
    const next = json.next === undefined ? undefined : version;
    const end = next === undefined ? text.length : Math.max(translation.endOfBlock(jsonEnd), start);
    const Kind = isRecord(json) ? TranslatedRecord : TranslatedBlock;
    const block = new Kind(file, start, text.slice(start, end), next, json as FileRecord, translation);

    const faults: Fault[] = [];
    while (syntaxFaults.length > 0 && (next === undefined || syntaxFaults.at(-1)!.start < end)) {
      const fault = syntaxFaults.pop()!;
      faults.push({ ...fault, ...withinBlock(block, fault) });
    }
    // What a broken entry seems to lack is a consequence, not a second fault.
    const isSound = faults.length === 0;
    if (isSound) for (const fault of json.faults) faults.push(placedFault(fault, json, block, translation));
    let mayHaveBareTerm = false;
    for (; nextToken < tokens.length && tokens[nextToken]!.start < jsonEnd; nextToken++) {
      const { node, bracket } = tokens[nextToken]!;
      mayHaveBareTerm ||= mayBeMisread(node);
      const message = json.list === undefined ? undefined : objectionTo(node, bracket);
      if (message) faults.push({ rule: 'shape', ...withinBlock(block, node), message, isLocal: true });
    }
    if (isSound && mayHaveBareTerm && block instanceof TranslatedRecord)
      for (const [at, term] of block.terms.entries()) {
        const { node } = translation.tokenAt(json.start + block.json.termOffsets[2 * at]!)!;
        const fault = bareTermFault(node, term, block.text, spanOfTerm(block, at));
        // An alias needs no report of its own if its anchor is a term too.
        if (fault && !(isBorrowed(node) && bareTerms.has(term))) faults.push(fault);
        if (fault) bareTerms.add(term);
      }
    if (faults.length > 0) block.faults = faults;
    if (json === twin.blocks[0]) readings.set(block, reading);
    yield block;
    start = end;
  }
  return undefined;
}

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
  const node = isNotTextFault(fault) ? translation.tokenAt(json.start + fault.start)?.node : undefined;
  return {
    ...fault,
    message: (node && whyNoText(node, translation.text)) ?? fault.message,
    ...withinBlock(block, translation.place(shifted(fault, json.start))),
    repair: edit && { ...repair, edit: shifted(edit, -block.start) },
  };
}

/** What YAML can say and JSON cannot. Outside the lists, it is no concern of ours. */
function objectionTo(node: YamlNode, bracket: Token['bracket']): string | undefined {
  if (isCollection(node) && !bracket) return 'A key must be text. Put this one in quotes.';
  if (node.tag === undefined || CORE_TAG.test(node.tag) || bracket === 'closing') return undefined;
  const written = node.tag.replace('tag:yaml.org,2002:', '!!');
  return `${quote(written)} is a YAML tag, whose meaning SynList does not know. Remove it or, if it is text, put it in quotes.`;
}
