import type { Span } from '../base/text-edit';
import type { Fault } from './block';

/** Matches the start of a line that Git wrote into a file that it could not merge. */
export const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})/;

const MESSAGE = 'This is a Git conflict marker. Resolve the merge conflict first.';

export function conflictFault({ start, end }: Span): Fault {
  return { rule: 'syntax', start, end, message: MESSAGE, forbidsWrites: true };
}

export function isConflictFault({ message }: Fault): boolean {
  return message === MESSAGE;
}
