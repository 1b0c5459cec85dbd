/** Which class a list of each kind gets. */
import type { Dataset } from '../../engine/dataset/dataset';
import type { BaseList, ListClass, SynListOptions } from './base-list';
import { Compartments } from './compartments';
import { Flowables } from './flowables';
import { SynonymDict } from './synonym-dict';

/** `General` is for any other kind. A kind or a name key that no class has gets a subclass, which writes it back. */
export function classFor<Options extends SynListOptions>(
  { info, source }: Dataset,
  General: typeof BaseList,
): ListClass<BaseList, Options> {
  const { nameKey } = source.config;
  const known = [General, Flowables, Compartments, SynonymDict].find(({ kind }) => kind === info.kind);
  if (known?.nameKey === nameKey) return known;
  return class extends ((known ?? General) as typeof BaseList) {
    static override kind = info.kind;
    static override nameKey = nameKey;
  };
}
