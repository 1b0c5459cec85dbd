import type { Change } from '../../model/catalog';
import { update } from '../../model/operations';
import type { Entry, FileRecord } from '../../model/record';
import type { Cluster } from './clusters';

/**
 * Where each row repeats its item's terms, a term that one side has added to all of them also belongs in the rows that
 * the other side has added or edited. The item alone does not show that, since it has a term if any row has.
 */
export function rowsToFill({ lineages }: Cluster, entry: Entry): Change<FileRecord>[] {
  if (entry.records.length < 2 || entry.records[0]!.grouping !== 'repeated') return [];
  const isInEveryRow = (term: string) => (of: Entry) => of.records.every(({ terms }) => terms.includes(term));
  const lineage = lineages.find(({ ours, theirs }) =>
    [...ours, ...theirs].some(({ terms }) => terms[0] === entry.terms[0]),
  );
  const { base = [], ours = [], theirs = [] } = lineage ?? {};
  const spread = entry.terms.filter(
    (term) =>
      [...ours, ...theirs].some(isInEveryRow(term)) &&
      !(base.length > 0 && base.every(({ terms }) => terms.includes(term))),
  );
  return entry.records.flatMap((record) => {
    const missing = spread.filter((term) => !record.terms.includes(term));
    return missing.length > 0
      ? update(record, { terms: [...record.terms, ...missing], attributes: record.attributes })
      : [];
  });
}
