import { formatNamed } from '../../../src/formats';
import { Fixture } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';

export const PLAIN_FILE = '/data/synonyms.json';

/** By default under a name that says what it holds. */
export function openPlain(text, config, path = PLAIN_FILE) {
  const texts = { [path]: text, ...(config && { '/data/.synlistrc.json': JSON.stringify(config) }) };
  return Fixture.open(new MemoryFiles(texts), { path, format: formatNamed('json') });
}
