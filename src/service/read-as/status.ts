import type { Format } from '../../model/format';
import type { ListInfo } from '../../model/list-info';
import { plausibleRivals } from '../../model/reading';
import { shortened } from '../language/labels';

/** The language status does not wrap, so more would push its link out of sight. */
const LONGEST_DETAIL = 32;

/** How the lists of one file are read, in a few words and in more. */
export function statusOf(
  { name }: Format,
  infos: readonly ListInfo[],
): { text: string; detail: string; isUnsure: boolean } {
  if (infos.length === 0) return { text: `Not read as ${name}`, detail: 'No list was found', isUnsure: true };
  const isUnsure = infos.some(({ verdict }) => plausibleRivals(verdict).length > 0);
  const isDeclared = infos.every(({ verdict }) => verdict?.isDeclared);
  return {
    text: `Read as ${name}${isUnsure ? ' (unsure)' : isDeclared ? ' (declared)' : ''}`,
    detail: shortened(infos.flatMap(({ verdict }) => verdict?.description ?? []).join('; '), LONGEST_DETAIL),
    isUnsure,
  };
}
