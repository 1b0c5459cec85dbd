import { suggestOnce } from '../../matching/resolve/suggest-once';
import type { NearestItems } from '../../model/rule';

const MOST_NEAR_ITEMS = 3;

/** For the fixes of rules, which know nothing of matching. */
export const nearestItems: NearestItems = (list, text) =>
  suggestOnce(list, text, MOST_NEAR_ITEMS).map(({ ref }) => ref);
