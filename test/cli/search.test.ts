import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findDatasets } from '../../src/node/search';
import { pathsOf } from '../../src/engine/project/location';
import { absolutePath } from '../../src/node/disk-files';
import { MemoryWorkspace } from '../service/memory-workspace';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const LIST = jsonOf([['tar', 'pitch']]);
const TABLE = 'name,synonyms\ntar,pitch\n';

const FILES = {
  '.gitignore': 'ignored\n',
  '.synlistrc.json': JSON.stringify({
    include: ['odd/words.dat'],
    exclude: ['old'],
    datasets: [
      { files: ['declared.csv'] },
      { files: ['rules.list'], format: 'solr' },
      { files: ['parts/*.csv'], together: true },
    ],
  }),
  'a.json': LIST,
  '~$a.json': LIST,
  '.hidden/b.json': LIST,
  'aliases.tab': TABLE.replaceAll(',', '\t'),
  'declared.csv': TABLE,
  'ignored/c.json': LIST,
  'items/synlist.json': '{"kind": "SynList"}',
  'items/t/tar.json': '{"name": "tar", "synonyms": ["pitch"]}',
  'node_modules/d.json': LIST,
  'notes.txt': 'Buy tar, and pitch.\n',
  'odd/words.dat': LIST,
  'old/e.json': LIST,
  'package.json': '{"name": "tar"}',
  'parts/1.csv': TABLE,
  'parts/2.csv': 'name,synonyms\nsalt,halite\n',
  'rules.list': 'tar, pitch\n',
  'sub/.synlistrc.json': '{"exclude": ["f.json"]}',
  'sub/f.json': LIST,
  'sub/synonyms.csv': 'tar,pitch\n',
  'synonyms.txt': LIST,
  'sub/synonyms.txt': 'tar, pitch\n',
  'undeclared.csv': TABLE,
};

function described(locations, root) {
  const within = (path) => path.slice(root.length + 1);
  return locations.map((location) => `${pathsOf(location).map(within)} ${location.format.name}`).sort();
}

async function foundByCommandLine(files) {
  const root = absolutePath(folderWith(files).root);
  return described(await findDatasets(root), root);
}

async function foundByService(files) {
  const workspace = new MemoryWorkspace(files);
  workspace.searchSettingsOf = () => ({ exclude: [], usesIgnoreFiles: false, followsLinks: false });
  const { registry, errors } = workspace.serve();
  await workspace.settle();
  assert.deepEqual(errors, []);
  const locations = registry.tracked().map(({ location }) => location);
  return described(locations, workspace.folders()[0].path);
}

describe('the search of a folder', () => {
  it('finds on the command line what Git ignores, but not what the configuration excludes', async () => {
    assert.deepEqual(await foundByCommandLine(FILES), [
      '.hidden/b.json json',
      'a.json json',
      'aliases.tab tsv',
      'declared.csv csv',
      'ignored/c.json json',
      'items directory',
      'odd/words.dat json',
      'parts/1.csv,parts/2.csv csv',
      'rules.list solr',
      'sub/synonyms.csv csv',
      'sub/synonyms.txt solr',
      'synonyms.txt json',
    ]);
  });

  it('finds the same files, in the same formats, on the command line and in the service', async () => {
    const all = Object.entries(FILES);
    await fc.assert(
      fc.asyncProperty(fc.subarray(all), async (entries) => {
        const files = Object.fromEntries(entries);
        assert.deepEqual(await foundByService(files), await foundByCommandLine(files));
      }),
      { seed: 1, numRuns: 40, examples: [[all]] },
    );
  });
});
