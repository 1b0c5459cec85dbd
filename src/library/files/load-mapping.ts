import { encodingNamed, UNKNOWN_ENCODING } from '../../base/encodings';
import { MappingIndex } from '../../matching/apply/mapping-index';
import { FileError } from '../../model/files';
import { openPath } from '../../node/open-path';
import { monitorFor, readingWith } from '../calls/monitor';
import { Mapping } from '../matching/mapping';
import type { LoadOptions } from './load';

/** Reads a mapping table with all of its rows, also those that make no synonyms. */
export async function loadMapping(
  path: string,
  options: Pick<LoadOptions, 'encoding' | 'signal' | 'onProgress'> = {},
): Promise<Mapping> {
  const encoding = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  if (encoding === undefined && options.encoding !== undefined) throw new FileError(path, UNKNOWN_ENCODING);
  return new Mapping(
    new MappingIndex(await openPath(path, { ...readingWith(monitorFor(options)), reading: { encoding } })),
  );
}
