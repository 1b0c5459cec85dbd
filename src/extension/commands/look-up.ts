import type { Registry } from '../../service/live/registry';
import { pickItem } from '../ui/pick-item';
import { reveal } from '../ui/reveal';
import { selectedTerm } from '../ui/selected-text';
import { allDatasets } from './subject';

/** Finds an item in any dataset, starting from the argument if that is a string, and otherwise from the selection. */
export async function lookUp(registry: Registry, argument: unknown): Promise<void> {
  const query = typeof argument === 'string' ? argument : selectedTerm();
  const owners = await allDatasets(registry);
  const { dataset, entry, term } = await pickItem([...owners.keys()], {
    title: 'Look Up Term',
    query,
    suggestsNearTerms: true,
  });
  await reveal({ live: owners.get(dataset)!, entry, term });
}
