import { addTo } from '../../base/collections';
import { quote, quoteAll } from '../../base/wording';
import { ownersOf } from '../../model/catalog';
import type { Reference } from '../../model/list';
import { contextKey, type Flow } from '../../model/mapping';
import type { Entry } from '../../model/record';
import { itemsNamed, retargeting, targetNameOf } from './reference-target';
import { cellOf, rowRule } from './row-rule';

export const unknownTarget = rowRule({
  name: 'unknown-target',
  severity: 'error',
  appliesTo: ({ reference }) => reference !== undefined,

  check(rows, report, { reference }) {
    for (const row of rows) {
      const complaint = row.target && complaintAbout(row.target, reference!);
      if (complaint) report(row, cellOf(row, 'target.name'), complaint);
    }
  },
  repairs(row, _place, list, nearestIn) {
    const [reference, target] = [list.reference!, row.target!];
    const meant = [...itemsWithId(reference, target.id), ...ownersOf(reference.list, target.name)];
    const candidates = meant.length > 0 ? meant : nearestIn(reference.list, target.name);
    return [...new Set(candidates)].flatMap((entry) => {
      const text = retargeting(row, entry, reference, meant.length === 1);
      return text === undefined || text === row.block.text
        ? []
        : { title: `Map to ${quote(targetNameOf(entry))}`, text };
    });
  },
});

function complaintAbout({ name, id, context }: Flow, reference: Reference): string | undefined {
  const named = itemsNamed(reference, name);
  const withId = itemsWithId(reference, id);
  if (withId.length > 0 && !withId.some((entry) => named.includes(entry)))
    return `In ${reference.name}, the id ${quote(id)} is that of ${quoteAll(withId.map(targetNameOf))}, and not of ${quote(name)}. Correct the name or the id.`;
  if (named.length === 0) {
    const owners = ownersOf(reference.list, name);
    return owners.length > 0
      ? `In ${reference.name}, ${quote(name)} is only a synonym of ${quoteAll(owners.map(targetNameOf))}. Map to the name.`
      : `${quote(name)} is not in ${reference.name}. Choose a target that is.`;
  }
  const contexts = context === '' ? [] : named.flatMap(reference.flowsOf).map((flow) => flow.context);
  if (
    contexts.length === 0 ||
    contexts.some((known) => known === '' || contextKey(known) === contextKey(context))
  )
    return undefined;
  return `In ${reference.name}, ${quote(name)} is not in ${quote(context)}, but in ${quoteAll([...new Set(contexts)])}. Correct the context.`;
}

const itemsById = new WeakMap<Reference, Map<string, Entry[]>>();

function itemsWithId(reference: Reference, id: string): readonly Entry[] {
  if (id === '') return [];
  let byId = itemsById.get(reference);
  if (!byId) {
    itemsById.set(reference, (byId = new Map<string, Entry[]>()));
    for (const entry of reference.list.refs())
      for (const known of new Set(reference.flowsOf(entry).map((flow) => flow.id.toLowerCase())))
        addTo(byId, known, entry);
  }
  return byId.get(id.toLowerCase()) ?? [];
}
