import { finish } from '../../src/base/work';
import { mappingOf } from '../../src/matching/pairing/map-items';
import { pairLists } from '../../src/matching/pairing/pair-lists';
import type { Catalog } from '../../src/model/catalog';

/** Two catalogs paired one to one. */
export function mapped<From, To>(from: Catalog<From>, to: Catalog<To>) {
  return finish(mappingOf(finish(pairLists(from, to, { oneToOne: true })), to.refs(), true));
}
