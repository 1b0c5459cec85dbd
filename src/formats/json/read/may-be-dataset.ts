import { KNOWN_KINDS } from './dialects';

const KNOWN_LIST = new RegExp(`"(?:${KNOWN_KINDS.join('|')})"\\s*:\\s*[[/]`);
/** Its quotes or its colon are missing or wrong. */
const MISTYPED_LIST = new RegExp(`[{,]\\s*["'“]?(?:${KNOWN_KINDS.join('|')})["'”]?\\s*[:=]?\\s*\\[`);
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
