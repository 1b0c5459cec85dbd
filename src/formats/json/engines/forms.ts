/** Which of its engine's forms a record has, and which one an item is stored in. */
import { ensure } from '../../../base/collections';
import type { RecordItem } from '../../../model/change';
import { inputsOf, targetsOf, withCount } from '../../../model/direction';
import type { EngineName } from '../../../model/engines';
import type { ListSchema } from '../shapes/schema';
import { RECORD_LAYOUTS, type RecordForm, type RecordLayout } from './layouts';

export function layoutOf({ layout }: ListSchema): RecordLayout | undefined {
  return layout && RECORD_LAYOUTS[layout];
}

export function formsOf({ plain, oneWay, special = [] }: RecordLayout): RecordForm[] {
  return [plain, ...(oneWay ? [oneWay] : []), ...special];
}

/** The schema of a list of the engine's records, if it keeps such. */
export function schemaFor(engine: EngineName): ListSchema | undefined {
  const layout = RECORD_LAYOUTS[engine];
  if (!layout) return undefined;
  const { idKey, typeKey, wrapperKey, direction } = layout;
  const shape = layout.holdsRules ? 'rules' : 'records';
  return { shape, engine, layout: engine, direction, idKey, typeKey, wrapperKey, ...keysOf(formsOf(layout)) };
}

const schemasByForm = new WeakMap<ListSchema, Map<RecordForm, ListSchema>>();

/** The schema of one record. Where records have a type, the engine ignores the keys of the other types. */
export function schemaOfForm(schema: ListSchema, form: RecordForm | undefined): ListSchema {
  if (!form || schema.typeKey === undefined) return schema;
  const schemas = ensure(schemasByForm, schema, () => new Map<RecordForm, ListSchema>());
  return ensure(schemas, form, () => ({ ...schema, ...keysOf([form]) }));
}

function keysOf(
  forms: readonly RecordForm[],
): Pick<ListSchema, 'nameKeys' | 'isNameOptional' | 'inputsKey' | 'synonymsKeys'> {
  return {
    nameKeys: [...new Set(forms.flatMap(({ nameKey }) => nameKey ?? []))],
    isNameOptional: forms.some(({ nameKey }) => nameKey === undefined),
    inputsKey: forms.find(({ inputsKey }) => inputsKey !== undefined)?.inputsKey,
    synonymsKeys: [...new Set(forms.map(({ synonymsKey }) => synonymsKey))],
  };
}

export function formOfType(layout: RecordLayout, type: unknown): RecordForm | undefined {
  if (typeof type !== 'string') return undefined;
  const forms = formsOf(layout);
  const exact = forms.find((form) => form.type === type);
  if (exact ?? !layout.takesAnyCase) return exact;
  const wanted = type.toLowerCase().replace('_', '');
  return forms.find((form) => form.type?.toLowerCase() === wanted);
}

/** The form that holds the item's terms in their order: the `preferred` one, if that does. */
export function formFor(
  layout: RecordLayout,
  { direction }: RecordItem,
  preferred?: RecordForm,
): RecordForm | undefined {
  if (direction === undefined || direction === 'two-way' || !layout.oneWay) return layout.plain;
  return [preferred, layout.oneWay].find(
    (form) =>
      form?.direction?.first === direction.first &&
      Boolean(form.direction.keepsInputs) === Boolean(direction.keepsInputs) &&
      !direction.appliesToTargets &&
      (direction.count === 1 || form.inputsKey !== undefined),
  );
}

/** Items with the same effect, each of which has a form. `undefined` where the engine cannot express that effect. */
export function recast(
  layout: RecordLayout,
  item: RecordItem,
  preferred?: RecordForm,
): RecordItem[] | undefined {
  const { terms, direction } = item;
  if (direction === undefined || direction === 'two-way' || layout.holdsRules) return [item];
  const { oneWay } = layout;
  if (oneWay && formFor(layout, item, preferred)) return [item];

  const inputs = inputsOf({ terms, direction });
  const targets = targetsOf({ terms, direction });
  if (!oneWay?.direction) {
    const isToOneName = targets.length === 1 && !direction.keepsInputs;
    if (!isToOneName) return undefined;
    return [
      {
        ...item,
        terms: direction.first === 'targets' ? terms : [...targets, ...inputs],
        direction: undefined,
      },
    ];
  }
  if (oneWay.inputsKey !== undefined) {
    // Each kept input would otherwise find the other inputs too.
    const groups = direction.keepsInputs ? inputs.map((input) => [input]) : [inputs];
    return groups.map((group) => ({
      ...item,
      terms: [...group, ...new Set([...(direction.keepsInputs ? group : []), ...targets])],
      direction: withCount(oneWay.direction!, group.length),
    }));
  }
  if (!direction.keepsInputs && !inputs.every((input) => targets.includes(input))) return undefined;
  return inputs
    .map((input) => ({ ...item, terms: [...new Set([input, ...targets])], direction: oneWay.direction }))
    .filter((one) => one.terms.length > 1);
}
