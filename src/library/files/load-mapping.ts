import { MappingIndex } from '../../matching/apply/mapping-index';
import { openPath } from '../../node/open-path';
import { monitorFor, readingWith } from '../calls/monitor';
import { Mapping } from '../matching/mapping';
import { type LoadOptions, readingOf } from './load';

/** Reads a mapping table with all of its rows, also those that make no synonyms. */
export async function loadMapping(
  path: string,
  options: Pick<LoadOptions, 'encoding' | 'signal' | 'onProgress'> = {},
): Promise<Mapping> {
  const monitor = monitorFor(options);
  const reading = readingOf(path, options, monitor);
  return new Mapping(new MappingIndex(await openPath(path, { ...readingWith(monitor), reading })));
}
