import { formatNamed } from '../../../src/formats';
import { Fixture } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';

export const PATH = '/data/synonyms.yml';

export function openYaml(text) {
  return Fixture.open(new MemoryFiles({ [PATH]: text }), { path: PATH, format: formatNamed('yaml') });
}
