/** Writes rules as the records of an engine, by its layout. */
import { groupBy } from '../../../base/collections';
import { isObject, type JsonObject, type JsonValue } from '../../../base/json-value';
import { map, type Work } from '../../../base/work';
import type { ContentRule, Contents } from '../../../model/contents';
import type { EngineName } from '../../../model/engines';
import { exactKey } from '../../../model/terms';
import { lineOfRule } from '../../solr/export';
import { asJson } from '../read/translated';
import { withoutComments } from '../syntax/container';
import { idsFor } from './ids';
import { RECORD_LAYOUTS, type RecordLayout } from './layouts';

/** Whether the source's records are the engine's own. They may say more than their effects do, as a correction does. */
export function hasOwnRecords({ engine, rules = [] }: Contents, target: EngineName): boolean {
  const { holdsRules, typeKey, wrapperKey, plain } = RECORD_LAYOUTS[target]!;
  if (engine !== target || holdsRules) return false;
  const key = typeKey ?? wrapperKey ?? plain.nameKey ?? plain.synonymsKey;
  return rules.every((rule) => originalOf(rule)?.[key] !== undefined);
}

export function* recordsOf(
  contents: Contents,
  rules: readonly ContentRule[],
  engine: EngineName,
  areOwn: boolean,
): Work<JsonObject[]> {
  const layout = RECORD_LAYOUTS[engine]!;
  const { idKey, makesIds } = layout;
  const parts = areOwn
    ? Array.from(groupBy(rules, ({ record }) => record).values(), ([rule]) => rule!)
    : yield* oneForEachRecord(contents, rules, layout);
  const ids = idKey === undefined ? [] : yield* idsFor(parts);
  return yield* map(parts, (rule, at) => {
    const fields = areOwn ? originalOf(rule)! : fieldsOf(rule, layout, contents);
    if (idKey === undefined || (makesIds && (areOwn || rule.id === undefined))) return fields;
    return Object.assign({ [idKey]: '' }, fields, { [idKey]: ids[at]! });
  });
}

function originalOf({ record }: ContentRule): JsonObject | undefined {
  const json = record && asJson(record);
  const body = json?.text.slice(json.bodyStart, json.bodyEnd);
  const value: unknown = body?.startsWith('{') ? JSON.parse(withoutComments(body)) : undefined;
  return isObject(value) ? (value as JsonObject) : undefined;
}

/** An engine of values has one record for each value. Most others have room for one input in a one-way record. */
function* oneForEachRecord(
  { keyOf = exactKey }: Contents,
  rules: readonly ContentRule[],
  { direction, oneWay, repeatsName }: RecordLayout,
): Work<ContentRule[]> {
  if (direction) {
    const applied = new Set(repeatsName ? rules.flatMap(({ inputs }) => inputs.map(keyOf)) : []);
    return yield* map(
      groupBy(rules, ({ inputs, targets = inputs }) => targets[0]!),
      ([value, own]) => {
        const inputs = new Set(own.flatMap((rule) => rule.inputs));
        // A value that no rule applies to stays as it is, so it has to match itself.
        if (!repeatsName) inputs.delete(value);
        const unmatched = repeatsName && !applied.has(keyOf(value)) ? [value] : [];
        return { ...own[0]!, inputs: [...unmatched, ...inputs], targets: [value] };
      },
    );
  }
  if (oneWay?.nameKey === undefined) return [...rules];
  const parts = yield* map(rules, (rule) =>
    rule.targets
      ? rule.inputs.map((input) => {
          const targets = rule.targets!.filter((target) => keyOf(target) !== keyOf(input));
          return { ...rule, inputs: [input], targets };
        })
      : rule,
  );
  return parts.flat().filter(({ targets }) => targets?.length !== 0);
}

function fieldsOf(rule: ContentRule, layout: RecordLayout, contents: Contents): JsonObject {
  const { inputs, targets } = rule;
  const { plain, oneWay = plain, typeKey, wrapperKey } = layout;
  const { type, nameKey, inputsKey, synonymsKey } = targets ? oneWay : plain;
  if (layout.holdsRules) return { [synonymsKey]: lineOfRule(rule, contents) };
  const [first, second] = !targets ? [[], inputs] : layout.direction ? [targets, inputs] : [inputs, targets];
  const fields: Record<string, JsonValue> = {};
  if (typeKey !== undefined) fields[typeKey] = type!;
  if (nameKey !== undefined) fields[nameKey] = first[0]!;
  if (inputsKey !== undefined) fields[inputsKey] = first;
  fields[synonymsKey] = second;
  return wrapperKey === undefined ? fields : { [wrapperKey]: fields };
}
