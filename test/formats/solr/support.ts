import { formatNamed } from '../../../src/formats';
import { Fixture } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';

/** A Solr file with a declaration. `stopWords` are the words themselves. */
export function declared(text, { stopWords, ...declaration } = {}) {
  const datasets = [{ files: ['a.txt'], ...declaration, ...(stopWords && { stopWords: 'stop.txt' }) }];
  const files = new MemoryFiles({
    '/data/a.txt': text,
    '/data/stop.txt': (stopWords ?? []).join('\n'),
    '/data/.synlistrc.json': JSON.stringify({ datasets }),
  });
  return Fixture.open(files, { path: '/data/a.txt', format: formatNamed('solr') });
}
