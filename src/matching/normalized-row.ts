import { guarded } from '../syntax/csv/cells';
import { joinTerms } from '../syntax/csv/lists';
import type { Resolution } from './results';

/** The columns that normalizing adds to a table. Users' scripts depend on their names. */
export const ADDED_HEADERS = ['synlist_name', 'synlist_match', 'synlist_suggestions'] as const;

export function addedCells({ name, match, suggestions }: Resolution): string[] {
  return [name ?? '', match, name === null ? joinTerms(suggestions) : ''].map(guarded);
}
