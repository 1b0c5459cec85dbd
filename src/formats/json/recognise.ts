import { quote } from '../../core/wording';
import { type Block, type Fault, isEntry, type SourceFile } from '../block';
import { blockIndexAt } from '../block-file';
import type { Dialect, Header } from '../header';
import { resembles } from './near-keys';
import { describe } from './read-entry';
import type { MemberBlock } from './read-list';

export const KNOWN_KINDS: readonly string[] = ['SynList', 'SynonymSets', 'Flowables', 'Compartments'];

/** The spelling of the case flag tells the dialect. `synonym_dict` has no flag. */
export const CASE_FLAGS: ReadonlyMap<string, Dialect> = new Map([
  ['ignoreCase', 'synlist'],
  ['ignore_case', 'python-synlist'],
]);

/** How much of each end of a file is looked at before deciding to read it. */
export const GLIMPSE_LENGTH = 64 * 1024;

const KNOWN_LIST = new RegExp(`"(?:${KNOWN_KINDS.join('|')})"\\s*:\\s*[[/]`);
/** Its quotes or its colon are missing or wrong. */
const MISTYPED_LIST = new RegExp(`[{,]\\s*["'“]?(?:${KNOWN_KINDS.join('|')})["'”]?\\s*[:=]?\\s*\\[`);
/** Other programs have `compartments` too, so a list under such a key has to show an entry, or to break off. */
const NEAR_LIST = /"(?:syn_?lists?|synonym_?sets?|flowables?|compartments?)"\s*:\s*\[(\s*$)?/i;
const CASE_FLAG = /"ignore[_ -]?case"\s*:/i;
/** With no entry to go by, only its capital tells a kind from a setting such as `"words": []`. */
const EMPTY_LIST = /"[A-Z]\w*"\s*:\s*\[\s*\]/;
const SYNONYMS_KEY = /"s[yi]n+on?[yi]m+e?s?"\s*:/i;
/** Not the configuration, `.synlistrc.json`, which is empty too when it is new. */
const TELLING_NAME = /synonym|synlist(?!rc)|flowable|compartment/i;

export function beginsAsJson(text: string): boolean {
  return /^\s*(?:\{|\/[/*])/.test(text);
}

/** Whether a file is worth reading, judged from its two ends. Where it is empty, only its name can tell. */
export function mayBeDataset(glimpse: string, fileName = ''): boolean {
  if (KNOWN_LIST.test(glimpse) || MISTYPED_LIST.test(glimpse)) return true;
  const nearList = NEAR_LIST.exec(glimpse);
  if (
    nearList &&
    (nearList[1] !== undefined || /flowable|syn/i.test(nearList[0]) || SYNONYMS_KEY.test(glimpse))
  )
    return true;
  if (CASE_FLAG.test(glimpse)) return SYNONYMS_KEY.test(glimpse) || EMPTY_LIST.test(glimpse);
  return TELLING_NAME.test(fileName) && glimpse.trim() === '';
}

export interface Recognition {
  readonly headers: Header[];
  /** Faults that show only when the root's members are seen together. */
  readonly faults: { readonly block: Block; readonly fault: Fault }[];
}

/** Finds the lists among the root's members. For a file that is `vouchedFor`, an array of any objects will do. */
export function recogniseLists(members: readonly MemberBlock[], vouchedFor: boolean): Recognition {
  const flag = members.find(({ key }) => CASE_FLAGS.has(key));
  const hasFlag = members.some(({ key }) => resembles(key, 'ignoreCase'));
  const arrays = members.filter((member) => member.opensArray);
  let lists = arrays.filter((array) => KNOWN_KINDS.includes(array.key) || (hasFlag && holdsSynonyms(array)));
  const nearLists = arrays.filter(
    (array) =>
      !KNOWN_KINDS.includes(array.key) &&
      kindResembling(array.key) !== undefined &&
      (holdsSynonyms(array) ||
        (lists.length === 0 && !/^compartment/i.test(array.key) && elementsOf(array).every(isEntry))),
  );
  lists = arrays.filter((array) => lists.includes(array) || nearLists.includes(array));
  if (lists.length === 0 && hasFlag)
    lists = arrays.filter((array) => /^[A-Z]/.test(array.key) && elementsOf(array).length === 0);
  if (lists.length === 0 && vouchedFor) lists = arrays.filter(holdsSynonyms);
  if (lists.length === 0 && vouchedFor)
    lists = arrays.filter((array) => elementsOf(array).every(isEntry)).slice(0, 1);

  const dialect = (flag && CASE_FLAGS.get(flag.key)) ?? 'python-synonym-dict';
  const kinds = new Set(lists.map(({ key }) => key));
  return {
    headers: [...kinds].map((kind) => ({ list: kind, kind, ignoreCase: flag?.value === true, dialect })),
    faults: [...memberFaults(members), ...(lists.length > 0 ? misspeltKeys(members, nearLists) : [])],
  };
}

export function kindResembling(key: string): string | undefined {
  return KNOWN_KINDS.find((kind) => resembles(key, kind));
}

function misspeltKeys(
  members: readonly MemberBlock[],
  nearLists: readonly MemberBlock[],
): Recognition['faults'] {
  const has = (wanted: string): boolean =>
    members.some(({ key }) => key === wanted || (CASE_FLAGS.has(key) && CASE_FLAGS.has(wanted)));
  return members.flatMap((member) => {
    const isFlag = !CASE_FLAGS.has(member.key) && resembles(member.key, 'ignoreCase');
    if (!isFlag && !nearLists.includes(member)) return [];
    const meant = isFlag
      ? /[_ -]/.test(member.key)
        ? 'ignore_case'
        : 'ignoreCase'
      : kindResembling(member.key)!;
    const effect = isFlag ? 'has no effect' : 'is read as a kind of your own, with no checks of its own';
    return misspeltKey(member, meant, effect, !has(meant));
  });
}

export function misspeltKey(
  block: MemberBlock,
  meant: string,
  effect: string,
  canRename: boolean,
): Recognition['faults'][number] {
  const { key, keySpan } = block;
  const message = `${quote(key)} ${effect}. The key that SynList knows is ${quote(meant)}.`;
  const repair = {
    title: `Change the key to ${quote(meant)}`,
    edit: { ...keySpan, text: JSON.stringify(meant) },
  };
  return {
    block,
    fault: {
      rule: 'misspelt-key',
      ...keySpan,
      message,
      repair: canRename ? repair : undefined,
      isReadWhole: true,
    },
  };
}

export function memberFaults(members: readonly MemberBlock[]): Recognition['faults'] {
  const faults: Recognition['faults'] = [];
  const seen = new Set<string>();
  for (const block of members) {
    const { key, value, valueSpan, opensArray } = block;
    const report = (message: string): number =>
      faults.push({ block, fault: { rule: 'shape', ...valueSpan, message } });
    const identity = CASE_FLAGS.has(key) ? 'ignoreCase' : key;
    const written = opensArray ? [] : value;
    if (seen.has(identity))
      report(`${CASE_FLAGS.has(key) ? 'The case flag' : `The key ${quote(key)}`} is given twice.`);
    else if (CASE_FLAGS.has(key) && written !== undefined && typeof written !== 'boolean') {
      report(`${quote(key)} must be true or false, not ${describe(written)}.`);
    }
    seen.add(identity);
  }
  return faults;
}

/** Entries further in than this do not decide whether an array is a list. */
const MOST_ELEMENTS_CONSULTED = 100;

function elementsOf(array: MemberBlock): Block[] {
  const file: SourceFile = array.file;
  const first = blockIndexAt(file, array.start) + 1;
  return file.blocks
    .slice(first, first + MOST_ELEMENTS_CONSULTED)
    .filter((block) => block.list === array.key);
}

function holdsSynonyms(array: MemberBlock): boolean {
  return elementsOf(array).some((block) => isEntry(block) && SYNONYMS_KEY.test(block.text));
}
