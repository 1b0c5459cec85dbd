import { readerProblemsOf } from '../../engine/check/problems';
import type { Source } from '../../engine/dataset/source';
import { partsIn } from '../../engine/project/declare';
import { UNSURE_READING } from '../../model/reading';
import { shortened } from '../language/labels';

/** The language status does not wrap, so more would push its link out of sight. */
const LONGEST_DETAIL = 32;

/** How one file of a source is read, in a few words and in more. */
export function statusOf(source: Source, path: string): { text: string; detail: string; isUnsure: boolean } {
  const { name } = (source.members?.find((member) => member.path === path) ?? source).format;
  const verdicts = partsIn(source).flatMap((part) => (part.path === path ? [part.info.verdict] : []));
  if (verdicts.length === 0)
    return { text: `Not read as ${name}`, detail: 'No list was found', isUnsure: true };
  const isUnsure = [...readerProblemsOf(source)].some(
    ({ rule, file }) => rule === UNSURE_READING && file.path === path,
  );
  const isDeclared = verdicts.every((verdict) => verdict?.isDeclared);
  return {
    text: `Read as ${name}${isUnsure ? ' (unsure)' : isDeclared ? ' (declared)' : ''}`,
    detail: shortened(verdicts.flatMap((verdict) => verdict?.description ?? []).join('; '), LONGEST_DETAIL),
    isUnsure,
  };
}
