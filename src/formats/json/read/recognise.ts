import { describeValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import type { Block, Fault, SourceFile } from '../../../model/block';
import type { FoundLists } from '../../../model/format';
import { isRecord } from '../../../model/record';
import { pointerTo } from '../syntax/pointer';
import { CASE_FLAGS, kindResembling, KNOWN_KINDS, resembles } from './dialects';
import { SYNONYMS_KEY } from './may-be-dataset';
import type { MemberBlock } from './read-list';

/** How far a file is taken at its word: an array of any records with `synonyms` will do, or then of `any` objects. */
export type Leniency = 'none' | 'synonyms' | 'any';

/** Finds the lists of the three dialects among the root's members. */
export function recogniseLists(members: readonly MemberBlock[], leniency: Leniency): FoundLists {
  const flag = members.find(({ key }) => CASE_FLAGS.has(key));
  const hasFlag = members.some(({ key }) => resembles(key, 'ignoreCase'));
  const arrays = members.filter(({ opens }) => opens?.isOwn);
  let lists = arrays.filter((array) =>
    KNOWN_KINDS.includes(array.key) ? hasFlag || !holdsOtherData(array) : hasFlag && holdsSynonyms(array),
  );
  const nearLists = arrays.filter(
    (array) =>
      !KNOWN_KINDS.includes(array.key) &&
      kindResembling(array.key) !== undefined &&
      (holdsSynonyms(array) ||
        (lists.length === 0 && !/^compartment/i.test(array.key) && elementsOf(array).every(isRecord))),
  );
  lists = arrays.filter((array) => lists.includes(array) || nearLists.includes(array));
  if (lists.length === 0 && hasFlag)
    lists = arrays.filter((array) => /^[A-Z]/.test(array.key) && elementsOf(array).length === 0);
  if (lists.length === 0 && leniency !== 'none') lists = arrays.filter(holdsSynonyms);
  if (lists.length === 0 && leniency === 'any')
    lists = arrays.filter((array) => elementsOf(array).every(isRecord)).slice(0, 1);

  const dialect = (flag && CASE_FLAGS.get(flag.key)) ?? 'python-synonym-dict';
  const kinds = new Set(lists.map(({ key }) => key));
  return {
    infos: [...kinds].map((kind) => ({
      list: pointerTo('', kind),
      kind,
      ignoreCase: flag?.value === true,
      dialect,
    })),
    faults: lists.length > 0 ? misspeltKeys(members, nearLists) : [],
  };
}

function misspeltKeys(members: readonly MemberBlock[], nearLists: readonly MemberBlock[]): [Block, Fault][] {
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
    return [misspeltKey(member, meant, effect, !has(meant))];
  });
}

export function misspeltKey(
  block: MemberBlock,
  meant: string,
  effect: string,
  canRename: boolean,
): [Block, Fault] {
  const { key, keySpan } = block;
  const message = `${quote(key)} ${effect}. The key that SynList knows is ${quote(meant)}.`;
  const repair = {
    title: `Change the key to ${quote(meant)}`,
    edit: { ...keySpan, text: JSON.stringify(meant) },
  };
  return [
    block,
    { rule: 'misspelt-key', ...keySpan, message, repair: canRename ? repair : undefined, isRecovered: true },
  ];
}

export function memberFaults(members: readonly MemberBlock[]): [Block, Fault][] {
  const faults: [Block, Fault][] = [];
  const seen = new Set<string>();
  for (const block of members) {
    const { key, value, valueSpan, opens } = block;
    const report = (message: string): number =>
      faults.push([block, { rule: 'shape', ...valueSpan, message }]);
    const identity = CASE_FLAGS.has(key) ? 'ignoreCase' : key;
    const written = opens ? (opens.bracket === '[' ? [] : {}) : value;
    if (seen.has(identity))
      report(`${CASE_FLAGS.has(key) ? 'The case flag' : `The key ${quote(key)}`} is given twice.`);
    else if (CASE_FLAGS.has(key) && written !== undefined && typeof written !== 'boolean') {
      report(`${quote(key)} must be true or false, not ${describeValue(written)}.`);
    }
    seen.add(identity);
  }
  return faults;
}

/** Records further in than this do not decide whether an array is a list. */
const MOST_ELEMENTS_CONSULTED = 100;

function elementsOf(array: MemberBlock): Block[] {
  const file: SourceFile = array.file;
  const first = file.blocks.indexOf(array) + 1;
  return file.blocks
    .slice(first, first + MOST_ELEMENTS_CONSULTED)
    .filter((block) => block.list === array.opens?.pointer);
}

function holdsSynonyms(array: MemberBlock): boolean {
  return elementsOf(array).some((block) => isRecord(block) && SYNONYMS_KEY.test(block.text));
}

/** Other programs have `Compartments` too. */
function holdsOtherData(array: MemberBlock): boolean {
  const elements = elementsOf(array);
  return elements.length > 0 && elements.every(({ text }) => /^\s*[-\d[]/.test(text));
}
