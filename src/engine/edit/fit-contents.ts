/** The guard of every conversion from or for an engine: a copy keeps each effect, or is refused. */
import { ensure } from '../../base/collections';
import { sameValue } from '../../base/json-value';
import { count, quoteAll } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import { compareBlocks } from '../../model/block';
import type { ContentItem, ContentRule, Contents, ExportOptions, RuleForms } from '../../model/contents';
import { inputsOf, targetsOf } from '../../model/direction';
import { ENGINES } from '../../model/engines';
import { UnfaithfulCopyError } from '../../model/files';
import { withAttribute } from '../../model/item';
import type { KeyFunction } from '../../model/policy';
import { exactKey, isBlank, tidyTerms } from '../../model/terms';
import { fitRules } from './fit-rules';

/** The attributes in which a plain list may have the ids of its items. */
const ID_KEYS = ['id', 'objectID'];

/** For each kind of copy: what it holds, and what becomes of the rest if it is forced. */
const LIMITS: Record<RuleForms['forms'], readonly [holds: string, outcome: string]> = {
  any: ['A rule cannot hold a term with a line break or a control character.', 'leaves such terms out'],
  mappings: ['A mapping to a name works in one way only.', 'replaces each synonym by its name'],
  expansions: [
    'This engine adds terms to a query, and never replaces one.',
    'keeps each replaced term beside its targets',
  ],
  names: [
    'This format has only names, each with the synonyms that lead to it.',
    'leaves out what does not fit',
  ],
  values: [
    'This engine has only values, each with the synonyms that lead to it.',
    'leaves out what does not fit',
  ],
  sets: [
    'The terms of a set all find each other.',
    'makes a rule with one target two-way, and leaves the others out',
  ],
};

/** The contents with the rules that the copy is to have, and with the items that say the same. */
export function* fitContents(
  contents: Contents,
  forms: RuleForms,
  path: string,
  { engine, force }: ExportOptions,
): Work<Contents> {
  const { keyOf = exactKey } = contents;
  const isFromOwnEngine = engine !== undefined && engine === contents.engine;
  const holdsItems = forms.forms === 'names' && !engine;
  const written = yield* rulesOf(contents);
  // Items keep their conflicts, but another engine would act on what Rasa passes over.
  const isDecided = contents.engine === 'rasa' && !holdsItems && !isFromOwnEngine;
  const source = isDecided ? withLastValues(written, keyOf) : written;
  const isFromValues = givesValues(contents);
  const target = { ...forms, isFromLines: contents.analysis !== undefined, isFromValues, isFromOwnEngine };
  const { rules, lost } = yield* fitRules(source, target, keyOf);
  const { canHold = () => true } = forms;
  const hasUnwritable = lost.some(({ inputs, targets = [] }) => ![...inputs, ...targets].every(canHold));
  const [holds, outcome] = LIMITS[hasUnwritable ? 'any' : forms.forms];
  refuseLosses(lost, forms.hasOneValue ? `${holds} A term can belong to only one.` : holds, outcome);
  const scoped = isFromOwnEngine ? [] : ofMixedScopes(source);
  refuseLosses(scoped, 'Here a rule cannot be limited to a locale.', 'applies each rule to every search');

  function refuseLosses(losses: readonly ContentRule[], holds: string, outcome: string): void {
    if (losses.length === 0 || force) return;
    const objection = `the copy would not keep ${effectsIn(losses)}. ${holds}`;
    throw new UnfaithfulCopyError(path, objection, `the copy ${outcome}`);
  }

  // Sets that were forced into mappings have all their terms, and do what was asked for.
  const losses = forms.forms === 'mappings' && target.isFromLines ? [] : [...new Set([...lost, ...scoped])];
  // A name or a chatbot's value is of use by itself, and an engine's own records stay as they are.
  const keepsLone = holdsItems || givesValues({ engine }) || (isFromOwnEngine && forms.hasIds);
  const lone = new Set(keepsLone ? [] : loneAmong(rules, keyOf));
  const loneTerms = Array.from(lone, ({ inputs }) => inputs[0]!);
  return {
    ...contents,
    rules: rules.filter((rule) => !lone.has(rule)),
    items: holdsItems ? yield* itemsOf(rules, keyOf) : sourcesOf(rules, forms),
    leftOut: [
      ...(lone.size > 0 ? [`${count(lone.size, 'term')} with no synonym: ${quoteAll(loneTerms)}`] : []),
      ...(losses.length > 0 ? [effectsIn(losses)] : []),
      ...(holdsItems ? directionLosses(contents, rules.filter(({ targets }) => targets).length) : []),
      ...contents.leftOut,
    ],
  };
}

/** The rules of a single term, which do nothing, unless they keep a term that another rule replaces. */
function loneAmong(rules: readonly ContentRule[], keyOf: KeyFunction): ContentRule[] {
  const lone = rules.filter(({ inputs, targets = [] }) =>
    [inputs, targets].every((side) => side.every((term) => term === inputs[0])),
  );
  if (lone.length === 0) return lone;
  const replaced = new Set(
    rules.flatMap(({ inputs, targets }) => {
      const kept = targets && new Set(targets.map(keyOf));
      return kept ? inputs.map(keyOf).filter((key) => !kept.has(key)) : [];
    }),
  );
  return lone.filter(({ inputs }) => !replaced.has(keyOf(inputs[0]!)));
}

/** A name with its synonyms means what a one-way rule does, but does not say so. A chatbot's values never said more. */
export function directionLosses(contents: Pick<Contents, 'engine'>, oneWay: number): string[] {
  return oneWay > 0 && !givesValues(contents) ? [`the direction of ${count(oneWay, 'one-way rule')}`] : [];
}

function givesValues({ engine }: Pick<Contents, 'engine'>): boolean {
  return engine !== undefined && (engine === 'rasa' || ENGINES[engine].resolvesValues === true);
}

/** In a list that is no engine's, each item is a two-way rule. */
function* rulesOf(contents: Contents): Work<ContentRule[]> {
  const rules: ContentRule[] = [];
  const termsIn = (terms: readonly string[]): readonly string[] =>
    !contents.analysis
      ? tidyTerms(terms)
      : terms.some(isBlank)
        ? terms.filter((term) => !isBlank(term))
        : terms;
  yield* forEach(contents.items, (item) => {
    const records = item.records ?? [];
    for (const record of contents.engine ? records : [undefined]) {
      const { terms, attributes } = record ?? item;
      const first = record ?? records[0];
      const id = (first && contents.idOf?.(first)) ?? ID_KEYS.map((key) => attributes.get(key)).find(Boolean);
      const direction = record && (record.direction ?? contents.direction);
      const inputs = termsIn(inputsOf({ terms, direction }));
      const written = direction ? termsIn(targetsOf({ terms, direction })) : inputs;
      if (inputs.length === 0 || written.length === 0) {
        // With one side empty it does nothing, but a list of items still has room for its terms.
        for (const term of [...inputs, ...written]) rules.push({ inputs: [term], item, id, record });
      } else if (!direction) rules.push({ inputs, item, id, record });
      else if (!direction.keepsInputs) rules.push({ inputs, targets: written, item, id, record });
      else {
        // Inputs that are kept do not find each other, so each has a rule of its own.
        for (const input of inputs)
          rules.push({ inputs: [input], targets: [...new Set([input, ...written])], item, id, record });
      }
    }
  });
  // The records of one item may lie far apart, and rules keep the order of their file.
  return contents.engine ? rules.sort((a, b) => compareBlocks(a.record!, b.record!)) : rules;
}

/** Each input stays only in the last rule that has it. */
function withLastValues(rules: readonly ContentRule[], keyOf: KeyFunction): ContentRule[] {
  const lastRules = new Map(
    rules.flatMap((rule) => rule.inputs.map((input) => [keyOf(input), rule] as const)),
  );
  return rules
    .map((rule) => ({ ...rule, inputs: rule.inputs.filter((input) => lastRules.get(keyOf(input)) === rule) }))
    .filter(({ inputs }) => inputs.length > 0);
}

/** A list that is all of one locale loses nothing without it. */
function ofMixedScopes(rules: readonly ContentRule[]): ContentRule[] {
  const isMixed = rules.some(({ record }) => record?.scope !== rules[0]!.record?.scope);
  return isMixed ? rules.filter(({ record }) => record?.scope !== undefined) : [];
}

/** The items that the rules come from, with the attributes that the rules do not carry. */
function sourcesOf(rules: readonly ContentRule[], { hasIds }: RuleForms): ContentItem[] {
  return Array.from(new Set(rules.map(({ item }) => item)), (item) => {
    const key = hasIds ? ID_KEYS.find((known) => item.attributes.has(known)) : undefined;
    return key === undefined ? item : withAttribute(item, key, undefined);
  });
}

/** A one-way rule is named by its target, on whichever side its record has that. */
function* itemsOf(rules: readonly ContentRule[], keyOf: KeyFunction): Work<ContentItem[]> {
  const items: ContentItem[] = [];
  const merged = new Map<ContentItem, Map<string, Set<string>>>();
  const places: [at: number, terms: Set<string>][] = [];
  yield* forEach(rules, ({ inputs, targets, item, record }) => {
    const terms = targets ? [...targets, ...inputs] : inputs;
    // Most items are one record that needs no change.
    if (record && item.records?.length === 1 && sameValue(terms, item.terms)) {
      items.push(item);
      return;
    }
    const byName = ensure(merged, item, () => new Map<string, Set<string>>());
    const all = ensure(byName, keyOf(terms[0]!), () => {
      const found = new Set<string>();
      places.push([items.push(item) - 1, found]);
      return found;
    });
    for (const term of terms) all.add(term);
  });
  for (const [at, terms] of places) items[at] = { ...items[at]!, terms: [...terms] };
  return items;
}

/** Each rule is named as Solr would write it, which shows its direction. */
function effectsIn(rules: readonly ContentRule[]): string {
  const texts = rules.map(({ inputs, targets }) =>
    [inputs, ...(targets ? [targets] : [])].map((side) => side.join(', ')).join(' => '),
  );
  return `the effect of ${count(rules.length, 'rule')}: ${quoteAll(texts)}`;
}
