/** The headers and keys under which a flow has its id, its context, its unit and its CAS number. */
import type { Flow } from '../../model/mapping';
import { foldLabel, meaningOf } from './labels';

const FLOW = '(?:(?:elementary)?(?:flow|exchange)|flowable|substance)?';
/** Narrower than all that ends in "id", which may be a parent's, or that of another register. */
const ID = new RegExp(`^${FLOW}(?:(?:uu|gu)?id|identifier)$`);
const UNIT = new RegExp(`^${FLOW}(?:ref|reference)?(?:units?(?:name)?|einheit|unite|unidad)$`);

export function flowFieldOf(label: string): Exclude<keyof Flow, 'name'> | undefined {
  const meaning = meaningOf(label);
  if (meaning === 'context' || meaning === 'cas') return meaning;
  const folded = foldLabel(label);
  // Brightway's word. A category in the singular is more often a class of substances.
  if (folded === 'categories') return 'context';
  if (ID.test(folded)) return 'id';
  return UNIT.test(folded) ? 'unit' : undefined;
}
