import type { Span } from '../base/text-edit';
import type { Fault } from '../model/block';

/** Matches the start of a line that Git wrote into a file that it could not merge. */
export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})/;

export function conflictFault({ start, end }: Span): Fault {
  const message = 'This is a Git conflict marker. Resolve the merge conflict first.';
  return { rule: 'syntax', start, end, message, forbidsWrites: true };
}
