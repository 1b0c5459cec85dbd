/** Writes the body that each engine's API takes. */
import { ensure } from '../../../base/collections';
import type { JsonObject, JsonValue } from '../../../base/json-value';
import { forEach, map, type Work } from '../../../base/work';
import type { ContentRule, Contents, ExportedText, ExportOptions, RuleForms } from '../../../model/contents';
import { ENGINE_NAMES, type EngineName, ENGINES } from '../../../model/engines';
import type { ExportStyle } from '../../../model/format';
import { NO_ATTRIBUTES } from '../../../model/item';
import type { FileRecord } from '../../../model/record';
import { exactKey } from '../../../model/terms';
import { ruleLosses } from '../../losses';
import { LINE_FORMS, lineOfRule } from '../../solr/export';
import { commentsIn, withoutComments } from '../syntax/container';
import { hasOwnRecords, recordsOf } from './export-records';
import { RECORD_LAYOUTS } from './layouts';
import { blockOf, inline, nested } from './text';

/** Contents whose rules are all in forms that the engine has. */
export type FittedContents = Contents & { readonly rules: readonly ContentRule[] };

interface Body extends RuleForms {
  readonly description: string;
  /** The keys that lead to what the engine's layout describes, and the other members of each object on the way. */
  readonly within?: readonly string[];
  readonly beside?: readonly JsonObject[];
  write(contents: FittedContents, engine: EngineName): Work<ExportedText>;
}

const BODIES: Record<EngineName, Body> = {
  solr: { description: 'managed synonyms', forms: 'any', write: managedSynonyms },
  elasticsearch: { description: 'a synonyms set', ...LINE_FORMS, hasIds: true, write: records },
  opensearch: { description: 'index settings', ...LINE_FORMS, write: indexSettings },
  meilisearch: { description: 'the synonyms setting', forms: 'expansions', write: synonymsSetting },
  algolia: { description: 'a batch of synonyms', forms: 'expansions', hasIds: true, write: records },
  typesense: { description: 'a synonym set', forms: 'expansions', hasIds: true, write: records },
  mongodb: { description: 'a synonym source collection', forms: 'any', hasIds: true, write: records },
  dialogflow: {
    description: 'an entity type',
    forms: 'names',
    hasOneValue: true,
    write: records,
    within: ['entities'],
    beside: [{ displayName: 'synonyms', kind: 'KIND_MAP' }],
  },
  alexa: {
    description: 'a version of a slot type',
    forms: 'values',
    hasIds: true,
    write: records,
    within: ['slotType', 'definition', 'valueSupplier'],
    beside: [{}, {}, {}, { type: 'InlineValueSupplier' }],
  },
  rasa: { description: 'training data', forms: 'names', hasOneValue: true, write: records },
};

export const ENGINE_STYLES: readonly ExportStyle[] = ENGINE_NAMES.map((engine) => ({
  label: `JSON for ${ENGINES[engine].title}`,
  description: BODIES[engine].description,
  engine,
}));

export function jsonRuleForms({ shape, engine }: Partial<ExportOptions>): RuleForms | undefined {
  if (engine) return BODIES[engine];
  if (shape === 'names' || shape === 'records') return { forms: 'names', keepsMirrors: true };
  return shape === 'rules' ? LINE_FORMS : undefined;
}

/** For an engine or, without one, as an array of Solr rules. */
export function* exportRules(contents: FittedContents, engine?: EngineName): Work<ExportedText> {
  const { text, leftOut } = engine
    ? yield* BODIES[engine].write(contents, engine)
    : yield* ruleArray(contents);
  return { text: `${text}\n`, leftOut };
}

/** It goes to no API, so it can keep the comments of a JSON source. */
function* ruleArray(contents: FittedContents): Work<ExportedText> {
  const commented = new Set<FileRecord>();
  const lines = yield* map(contents.rules, (rule) => {
    const { originals = [] } = rule.item;
    const records = (rule.record && originals.length > 0 ? [rule.record] : originals).filter(
      (record) => !commented.has(record) && commented.add(record),
    );
    const comments = records.flatMap(({ text }) => commentsIn(text));
    return [...comments, inline(lineOfRule(rule, contents))].join('\n  ');
  });
  const items = contents.items.map((item) => ({
    ...item,
    originals: item.originals?.filter((record) => !commented.has(record)),
  }));
  return {
    text: [...contents.comments, blockOf('[', lines, 0)].join('\n'),
    leftOut: yield* ruleLosses({ ...contents, items, comments: [] }),
  };
}

function* records(contents: FittedContents, engine: EngineName): Work<ExportedText> {
  const { path } = RECORD_LAYOUTS[engine]!;
  const { within = [], beside: [root = {}, ...beside] = [] } = BODIES[engine];
  const areOwn = hasOwnRecords(contents, engine);
  const lines = yield* map(yield* recordsOf(contents, contents.rules, engine, areOwn), inline);

  // An entity type keeps its name, and its kind, which says what its entries mean.
  const members = new Map(contents.members);
  const header = Object.entries(root).map(([key, usual]): [string, JsonValue] => {
    const written = areOwn ? members.get(key) : undefined;
    if (written === undefined) return [key, usual];
    members.delete(key);
    return [key, JSON.parse(withoutComments(written)) as JsonValue];
  });
  const items = areOwn
    ? contents.items.map((item) => ({ ...item, attributes: NO_ATTRIBUTES }))
    : contents.items;
  const ignoreCase = contents.ignoreCase && !ENGINES[engine].folds;
  return {
    text: nested([...within, ...path], (depth) => blockOf('[', lines, depth), [
      Object.fromEntries(header),
      ...beside,
    ]),
    leftOut: yield* ruleLosses({ ...contents, members, items, ignoreCase }),
  };
}

/** The analyzer reads terms as the source was read, since it decides what each rule does. */
function* indexSettings(contents: FittedContents): Work<ExportedText> {
  const lines = yield* map(contents.rules, (rule) => inline(lineOfRule(rule, contents)));
  const analyzer = {
    tokenizer: contents.analysis?.analyzer ?? 'whitespace',
    filter: [...(foldsCase(contents) ? ['lowercase'] : []), 'synonyms'],
  };
  const text = nested(['settings', 'analysis'], (depth) => {
    const filter = nested(
      ['synonyms', 'synonyms'],
      (inner) => blockOf('[', lines, inner),
      [{}, { type: 'synonym_graph' }],
      depth + 1,
    );
    return blockOf('{', [`"analyzer": ${inline({ with_synonyms: analyzer })}`, `"filter": ${filter}`], depth);
  });
  return { text, leftOut: yield* ruleLosses({ ...contents, ignoreCase: false }) };
}

function* managedSynonyms(contents: FittedContents): Work<ExportedText> {
  const { members, leftOut } = yield* mapOf(contents, true);
  const initArgs = { ignoreCase: foldsCase(contents) };
  return { text: nested(['managedMap'], (depth) => blockOf('{', members, depth), [{ initArgs }]), leftOut };
}

function* synonymsSetting(contents: FittedContents): Work<ExportedText> {
  const { members, leftOut } = yield* mapOf(contents, false);
  return { text: blockOf('{', members, 0), leftOut };
}

/** Each input is a key. Where a key is replaced by its values, it is among them if it is kept. */
function* mapOf(
  contents: FittedContents,
  isKeyReplaced: boolean,
): Work<{ members: string[]; leftOut: string[] }> {
  const { keyOf = exactKey } = contents;
  const valuesByKey = new Map<string, Set<string>>();
  yield* forEach(contents.rules, ({ inputs, targets = inputs }) => {
    for (const input of inputs) {
      const key = keyOf(input);
      for (const target of targets)
        if (isKeyReplaced || keyOf(target) !== key)
          ensure(valuesByKey, input, () => new Set<string>()).add(target);
    }
  });
  return {
    members: yield* map(valuesByKey, ([key, values]) => `${inline(key)}: ${inline([...values])}`),
    leftOut: yield* ruleLosses({ ...contents, ignoreCase: false }),
  };
}

function foldsCase({ ignoreCase, engine }: Contents): boolean {
  return ignoreCase || (engine !== undefined && ENGINES[engine].folds !== undefined);
}
