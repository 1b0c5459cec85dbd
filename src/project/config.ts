import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { selectingPattern } from '../base/globs';
import { LineIndex } from '../base/line-index';
import { foldersUpFrom, joinPath, parentPath, pathWithin } from '../base/paths';
import { quote } from '../base/wording';
import { SYNONYMS } from '../core/item';
import { RULE_NAMES } from '../formats';
import { type Config, CONFIG_FILE, type ConfigMistake, DEFAULT_CONFIG, type Settings } from '../model/config';
import { FileError, type Files } from '../model/files';
import { type Level, SEVERITIES } from '../model/problem';

/** The nearest configuration in or above the folder. */
export async function findConfig(files: Files, folder: string): Promise<Config> {
  for (const candidate of foldersUpFrom(folder)) {
    const config = await configIn(files, candidate);
    if (config) return config;
  }
  return DEFAULT_CONFIG;
}

export async function configIn(files: Files, folder: string): Promise<Config | undefined> {
  const path = joinPath(folder, CONFIG_FILE);
  return (await files.typeOf(path)) === 'file' ? parseConfig(path, (await files.read(path)).text) : undefined;
}

/** Refuses a configuration with a mistake, since results would silently differ from those that it asks for. */
export async function findSoundConfig(files: Files, folder: string): Promise<Config> {
  const config = await findConfig(files, folder);
  const [mistake] = config.file?.mistakes ?? [];
  if (!config.file || !mistake) return config;
  const { line, column } = new LineIndex(config.file.text).positionAt(mistake.start);
  throw new FileError(config.file.path, `line ${line + 1}, column ${column + 1}: ${mistake.message}`);
}

/** Whether a pattern, relative to the configuration's folder, selects the path or a folder above it. */
export function matches(config: Config, patterns: 'include' | 'exclude', path: string): boolean {
  return patternFor(config, patterns, path) !== undefined;
}

export function patternFor(
  config: Config,
  patterns: 'include' | 'exclude',
  path: string,
): string | undefined {
  const relative = config.file && pathWithin(parentPath(config.file.path), path);
  return relative === undefined ? undefined : selectingPattern(config[patterns], relative);
}

type Complain = (node: Node, message: string) => void;
type Read<Value> = (node: Node, subject: string, complain: Complain) => Value | undefined;

const readBoolean: Read<boolean> = (node, subject, complain) => {
  if (node.type === 'boolean') return node.value as boolean;
  complain(node, `${subject} must be true or false.`);
  return undefined;
};

const readNameKey: Read<string> = (node, subject, complain) => {
  if (node.type === 'string' && node.value !== SYNONYMS) return node.value as string;
  complain(node, `${subject} must be the key that holds an item's name, in quotes.`);
  return undefined;
};

const readStrings: Read<string[]> = (node, subject, complain) => {
  const wrong = node.type === 'array' ? node.children?.find((child) => child.type !== 'string') : node;
  if (!wrong) return node.children?.map((child) => child.value as string);
  complain(wrong, `${subject} must be an array of strings.`);
  return undefined;
};

const readPatterns: Read<string[]> = (node, subject, complain) =>
  readStrings(node, subject, complain)?.filter((pattern) => pattern !== '');

const readPairs: Read<string[][]> = (node, subject, complain) => {
  const wrong = node.type === 'array' ? node.children?.find((pair) => pair.children?.length !== 2) : node;
  if (!wrong) return node.children?.map((pair) => readStrings(pair, 'A pair', complain) ?? []);
  complain(wrong, `${subject} must be an array of pairs, such as [["a", "b"]].`);
  return undefined;
};

const readLevel: Read<Level> = (node, subject, complain) => {
  const level = [...SEVERITIES, 'off' as const].find((known) => known === node.value);
  if (!level) complain(node, `${subject} must be "error", "warning", "info" or "off".`);
  return level;
};

function byRule<Value>(read: Read<Value>): Read<Map<string, Value>> {
  return (node, subject, complain) =>
    readMembers(node, subject, complain, 'rule', new Map(RULE_NAMES.map((name) => [name, read])));
}

function readMembers<Value>(
  node: Node,
  subject: string,
  complain: Complain,
  noun: string,
  readers: ReadonlyMap<string, Read<Value>>,
): Map<string, Value> {
  const values = new Map<string, Value>();
  if (node.type !== 'object') complain(node, `${subject} must be an object.`);
  for (const { children: [keyNode, valueNode] = [] } of node.type === 'object' ? (node.children ?? []) : []) {
    if (!keyNode || !valueNode || keyNode.value === '$schema') continue;
    const key = keyNode.value as string;
    const read = readers.get(key);
    if (!read)
      complain(
        keyNode,
        `There is no ${noun} ${quote(key)}. The ${noun}s are: ${[...readers.keys()].join(', ')}.`,
      );
    if (values.has(key)) complain(keyNode, `${quote(key)} is given twice.`);
    const value = read?.(valueNode, quote(key), complain);
    if (value !== undefined) values.set(key, value);
  }
  return values;
}

const READERS: { readonly [Key in keyof Settings]-?: Read<Settings[Key]> } = {
  rules: byRule(readLevel),
  casAsName: readBoolean,
  multipleCas: readBoolean,
  nameKey: readNameKey,
  include: readPatterns,
  exclude: readPatterns,
  accept: byRule(readStrings),
  distinct: readPairs,
};

export function parseConfig(path: string, text: string): Config {
  const mistakes: ConfigMistake[] = [];
  const complain: Complain = ({ offset, length }, message) => {
    mistakes.push({ start: offset, end: offset + length, message });
  };
  const root = parseJson(text, mistakes);
  const settings =
    root &&
    readMembers<unknown>(root, 'The configuration', complain, 'setting', new Map(Object.entries(READERS)));
  return { ...DEFAULT_CONFIG, ...Object.fromEntries(settings ?? []), file: { path, text, mistakes } };
}

function parseJson(text: string, mistakes: ConfigMistake[]): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    for (const { error, offset, length } of errors.slice(0, 1)) {
      const cause = printParseErrorCode(error)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      mistakes.push({ start: offset, end: offset + length, message: `This is not valid JSON: ${cause}.` });
    }
    return root;
  } catch {
    // The parser recurses, so only nesting can make it throw.
    mistakes.push({ start: 0, end: 0, message: 'The configuration is nested too deeply.' });
    return undefined;
  }
}
