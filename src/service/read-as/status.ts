import type { Format } from '../../model/format';
import { guessOf, type ListInfo } from '../../model/list-info';
import { plausibleRivals } from '../../model/reading';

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
    detail: infos.flatMap((info) => info.verdict?.description ?? guessOf(info) ?? []).join('; '),
    isUnsure,
  };
}
