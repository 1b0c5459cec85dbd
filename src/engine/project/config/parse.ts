import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { parentPath } from '../../../base/paths';
import { type Config, type ConfigMistake, DEFAULT_CONFIG, type Settings } from '../../../model/config';
import { declarationsIn } from './declarations';
import { type Complain, LIST_SETTINGS, objectOf, readNameKey, readPairs, readPatterns } from './values';

export function parseConfig(path: string, text: string): Config {
  const mistakes: ConfigMistake[] = [];
  const complain: Complain = ({ offset, length }, message) => {
    mistakes.push({ start: offset, end: offset + length, message });
  };
  const read = objectOf<Settings>('setting', {
    ...LIST_SETTINGS,
    nameKey: readNameKey,
    include: readPatterns,
    exclude: readPatterns,
    distinct: readPairs,
    datasets: declarationsIn(parentPath(path)),
  });
  const root = parseJson(text, mistakes);
  const settings = root && read(root, 'The configuration', complain);
  return { ...DEFAULT_CONFIG, ...settings, file: { path, text, mistakes } };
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
