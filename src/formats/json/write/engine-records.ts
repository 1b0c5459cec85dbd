import { count, quote } from '../../../base/wording';
import type { Change } from '../../../model/catalog';
import type { RecordItem } from '../../../model/change';
import { ENGINES } from '../../../model/engines';
import { SynListError } from '../../../model/errors';
import { type Attributes, nameOf } from '../../../model/item';
import type { MergeOptions } from '../../../model/operations';
import type { FileRecord } from '../../../model/record';
import { formFor, layoutOf, recast } from '../engines/forms';
import type { RecordLayout } from '../engines/layouts';
import { objectionsTo } from '../engines/objections';
import { formOf } from '../read/find-member';
import type { ListSchema } from '../shapes/schema';

/** The change as the engine's records have room for it. Each item then states its direction, if it has one. */
export function inEngineForms(
  change: Change<FileRecord>,
  schema: ListSchema,
  { force }: MergeOptions,
): Change<FileRecord>[] {
  const layout = layoutOf(schema)!;
  if (change.type === 'remove' && change.heir && !force) refuseOtherForm(change.ref, change.heir, layout);
  if (change.type === 'remove' || layout.holdsRules) return [change];
  const own = change.type === 'update' ? change.ref : undefined;
  const origin = change.type === 'create' ? change.origin : change.ref;
  const item: RecordItem = change.item;
  const attributes = own ? item.attributes : withSettings(item, origin, layout);
  const items = recast(
    layout,
    { ...item, attributes, direction: item.direction ?? own?.direction },
    own && formOf(own),
  );
  if (!items) {
    const { title } = ENGINES[schema.layout!];
    throw new SynListError(
      layout.direction
        ? `${title} leads each synonym to one value, so it cannot hold this rule for ${quote(nameOf(item))}.`
        : `${title} always searches for a term beside its synonyms, so it cannot replace ${quote(nameOf(item))}.`,
    );
  }
  for (const one of items) refuseObjections(one, own, schema, force);
  return items.map((one, at) =>
    at === 0 ? { ...change, item: one } : { type: 'create', item: one, origin },
  );
}

/** A correction ranks below a synonym, although both have one direction. */
function refuseOtherForm(absorbed: FileRecord, heir: FileRecord, { special = [] }: RecordLayout): void {
  const [from, to] = [formOf(absorbed), formOf(heir)];
  if (!from || !to || from === to || ![from, to].some((form) => special.includes(form))) return;
  throw new SynListError(
    `The entry of ${quote(nameOf(absorbed))} has the type ${quote(from.type!)}, and that of ${quote(nameOf(heir))} has ${quote(to.type!)}. Give both one type before you merge them.`,
  );
}

/** What the record has had already hinders no edit, and a limit gives way to force. */
function refuseObjections(
  item: RecordItem,
  own: FileRecord | undefined,
  schema: ListSchema,
  force = false,
): void {
  const { terms, direction } = item;
  const form = formFor(layoutOf(schema)!, item, own && formOf(own))!;
  const objection = objectionsTo(
    { terms, direction: direction === 'two-way' ? undefined : direction },
    form,
    schema,
  ).find(
    ({ rule, at = 0 }) =>
      !(force && rule === 'engine-limit') &&
      !own?.faults.some((old) => old.rule === rule && (at === 0 || old.term === terms[at])),
  );
  if (objection) throw new SynListError(objection.message);

  const { title, limits: { inputs: most = Infinity } = {} } = ENGINES[schema.engine ?? schema.layout!];
  // A new record has its name among its synonyms too.
  const synonyms = own ? terms.length - 1 : new Set(terms).size;
  if (schema.engine && !force && synonyms > most && terms.length > (own?.terms.length ?? 0))
    throw new SynListError(
      `${quote(nameOf(item))} would have ${count(synonyms, 'synonym')}, and ${title} takes at most ${count(most)}. Remove some first.`,
    );
}

/** A record that is split off is applied as its origin is. */
function withSettings(item: RecordItem, origin: FileRecord | undefined, layout: RecordLayout): Attributes {
  const { settingKeys = [], scopeKey } = layout;
  const settings = new Map([...(origin?.attributes ?? [])].filter(([key]) => settingKeys.includes(key)));
  if (scopeKey !== undefined && item.scope) settings.set(scopeKey, item.scope);
  return settings.size > 0 ? new Map([...settings, ...item.attributes]) : item.attributes;
}
