import { DEFAULT_CONFIG } from '../../../model/config';
import { Scanner } from '../../../syntax/json/scanner';
import { sketchAt } from '../../../syntax/json/sketch';
import { isTellingPath } from '../shapes/signs';
import { Survey } from '../shapes/survey';
import { KNOWN_KINDS } from './dialects';

const KNOWN_LIST = new RegExp(`"(?:${KNOWN_KINDS.join('|')})"\\s*:\\s*(?:/|\\[(?!\\s*[-\\d]))`);
/** Its quotes or its colon are missing or wrong. */
const MISTYPED_LIST = new RegExp(
  `[{,]\\s*["'“]?(?:${KNOWN_KINDS.join('|')})["'”]?\\s*[:=]?\\s*\\[(?!\\s*[-\\d])`,
);
/** Other programs have `compartments` too, so a list under such a key has to show a record, or to break off. */
const NEAR_LIST = /"(?:syn_?lists?|synonym_?sets?|flowables?|compartments?)"\s*:\s*\[(\s*$)?/i;
const CASE_FLAG = /"ignore[_ -]?case"\s*:/i;
/** With no record to go by, only its capital tells a kind from a setting such as `"words": []`. */
const EMPTY_LIST = /"[A-Z]\w*"\s*:\s*\[\s*\]/;
export const SYNONYMS_KEY = /"s[yi]n+on?[yi]m+e?s?"\s*:/i;
/** Not the configuration, `.synlistrc.json`, which is empty too when it is new. */
const TELLING_NAME = /synonym|synlist(?!rc)|flowable|compartment/i;

/** Whether a file is worth reading, judged from its two ends. Where it is empty, only its name can tell. */
export function mayBeDataset(ends: string, fileName = ''): boolean {
  if (KNOWN_LIST.test(ends) || MISTYPED_LIST.test(ends)) return true;
  const nearList = NEAR_LIST.exec(ends);
  if (nearList && (nearList[1] !== undefined || /flowable|syn/i.test(nearList[0]) || SYNONYMS_KEY.test(ends)))
    return true;
  if (CASE_FLAG.test(ends)) return SYNONYMS_KEY.test(ends) || EMPTY_LIST.test(ends);
  return TELLING_NAME.test(fileName) && ends.trim() === '';
}

const MANAGED_OR_FILTER = /"managedMap"\s*:\s*\{|"type"\s*:\s*"synonym(?:_graph)?"|"synonyms_set"\s*:\s*\[/;
const SURE_KEY = /synonym[\w -]*"\s*:\s*[[{]|"canonicalForm"/i;

/** The same for a list in a plain shape: the path has to say so and the content to fit, or the content to be unmistakable. */
export function mayHoldPlainList(ends: string, path: string): boolean {
  if (MANAGED_OR_FILTER.test(ends)) return true;
  const isTold = isTellingPath(path);
  if (!isTold && !SURE_KEY.test(ends)) return false;
  const scanner = new Scanner(ends);
  if (!scanner.at('{') && !scanner.at('[')) return false;
  const { lists } = new Survey(path, DEFAULT_CONFIG.nameKey, {}).find(sketchAt(scanner));
  return lists.some(({ scope, size }) => isTold || (scope.grounds === 'sure' && size > 0));
}
