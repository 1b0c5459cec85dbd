/** Writes the body that each engine's API takes. */
import { ensure } from '../../../base/collections';
import { count, quoteAll } from '../../../base/wording';
import { forEach, map, type Work } from '../../../base/work';
import type { ContentRule, Contents, ExportedText, ExportOptions, RuleForms } from '../../../model/contents';
import { ENGINE_NAMES, type EngineName, ENGINES } from '../../../model/engines';
import type { ExportStyle } from '../../../model/format';
import { exactKey } from '../../../model/terms';
import { ruleLosses } from '../../losses';
import { LINE_FORMS, lineOfRule } from '../../solr/export';
import { idsFor } from './ids';
import { blockOf, inline, nested } from './text';

/** Contents whose rules are all in forms that the engine has. */
export type FittedContents = Contents & { readonly rules: readonly ContentRule[] };

interface Body extends RuleForms {
  readonly description: string;
  write(contents: FittedContents, engine: EngineName): Work<ExportedText>;
}

const BODIES: Partial<Record<EngineName, Body>> = {
  solr: { description: 'managed synonyms', forms: 'any', write: managedSynonyms },
  elasticsearch: { description: 'a synonyms set', ...LINE_FORMS, hasIds: true, write: synonymsSet },
  opensearch: { description: 'index settings', ...LINE_FORMS, write: indexSettings },
  meilisearch: { description: 'the synonyms setting', forms: 'expansions', write: synonymsSetting },
};

export const ENGINE_STYLES: readonly ExportStyle[] = ENGINE_NAMES.filter((engine) => BODIES[engine]).map(
  (engine) => ({
    label: `JSON for ${ENGINES[engine].title}`,
    description: BODIES[engine]!.description,
    engine,
  }),
);

export function jsonRuleForms({ shape, engine }: Partial<ExportOptions>): RuleForms | undefined {
  if (engine) return BODIES[engine];
  return shape === 'rules' ? LINE_FORMS : undefined;
}

/** For an engine or, without one, as an array of Solr rules. */
export function* exportRules(contents: FittedContents, engine?: EngineName): Work<ExportedText> {
  const { text, leftOut } = engine
    ? yield* BODIES[engine]!.write(contents, engine)
    : { text: blockOf('[', yield* linesOf(contents), 0), leftOut: yield* ruleLosses(contents) };
  return { text: `${text}\n`, leftOut };
}

function linesOf(contents: FittedContents): Work<string[]> {
  return map(contents.rules, (rule) => inline(lineOfRule(rule, contents)));
}

function* synonymsSet(contents: FittedContents): Work<ExportedText> {
  const ids = yield* idsFor(contents.rules);
  const records = yield* map(contents.rules, (rule, at) =>
    inline({ id: ids[at]!, synonyms: lineOfRule(rule, contents) }),
  );
  return {
    text: nested(['synonyms_set'], (depth) => blockOf('[', records, depth)),
    leftOut: yield* ruleLosses(contents),
  };
}

/** The analyzer reads terms as the source was read, since it decides what each rule does. */
function* indexSettings(contents: FittedContents): Work<ExportedText> {
  const lines = yield* linesOf(contents);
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
  const { active, leftOut } = withEffect(contents);
  const valuesByKey = new Map<string, Set<string>>();
  yield* forEach(active, ({ inputs, targets = inputs }) => {
    for (const input of inputs) {
      const key = keyOf(input);
      for (const target of targets)
        if (isKeyReplaced || keyOf(target) !== key)
          ensure(valuesByKey, input, () => new Set<string>()).add(target);
    }
  });
  return {
    members: yield* map(valuesByKey, ([key, values]) => `${inline(key)}: ${inline([...values])}`),
    leftOut: [...leftOut, ...(yield* ruleLosses({ ...contents, ignoreCase: false }))],
  };
}

/** A search engine has no use for a term by itself, and some refuse one. */
function withEffect({ rules }: FittedContents): { active: ContentRule[]; leftOut: string[] } {
  const isLone = ({ inputs, targets = [] }: ContentRule): boolean =>
    new Set([...inputs, ...targets]).size === 1;
  const lone = rules.filter(isLone).map(({ inputs }) => inputs[0]!);
  return {
    active: rules.filter((rule) => !isLone(rule)),
    leftOut: lone.length > 0 ? [`${count(lone.length, 'term')} with no synonym: ${quoteAll(lone)}`] : [],
  };
}

function foldsCase({ ignoreCase, engine }: Contents): boolean {
  return ignoreCase || (engine !== undefined && ENGINES[engine].folds !== undefined);
}
