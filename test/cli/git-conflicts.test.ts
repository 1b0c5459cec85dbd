import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { nodeBundleOptions } from '../../scripts/build/bundles.mjs';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { repositoryWith } from '../support/repositories';

const ethanol = (formula, ...synonyms) => jsonOf([['Ethanol', ...synonyms, { formula }], ['Water']]);
const VERSIONS = [ethanol('?'), ethanol('C2H6O', 'spirit'), ethanol('C2H5OH', 'EtOH')];

describe('a conflict in Git', () => {
  const program = folderWith().path('cli.js');
  before(() =>
    buildSync({ ...nodeBundleOptions, entryPoints: ['src/cli/main.ts'], outfile: program, sourcemap: false }),
  );

  function diverged([base, ours, theirs], attributes = '') {
    const repository = repositoryWith({ 'a.json': base, '.gitattributes': attributes });
    assert.equal(spawnSync(process.execPath, [program, 'git-setup'], { cwd: repository.root }).status, 0);
    repository.commit();
    repository.git('checkout', '--quiet', '-b', 'theirs');
    repository.commit({ 'a.json': theirs });
    repository.git('checkout', '--quiet', 'main');
    repository.commit({ 'a.json': ours });
    return repository;
  }
  const markersIn = (text) => text.match(/^[<|=>]{7,}/gm);

  for (const style of ['diff3', 'zdiff3'])
    it(`has markers of the size that is asked for, and the base in the style ${style}`, () => {
      const unreadable = VERSIONS.with(2, `${VERSIONS[2]}]`);
      for (const versions of [VERSIONS, unreadable]) {
        const repository = diverged(versions, '*.json conflict-marker-size=12\n');
        assert.equal(repository.tryGit('-c', `merge.conflictStyle=${style}`, 'merge', 'theirs').status, 1);
        const text = repository.read('a.json');
        assert.deepEqual(
          markersIn(text),
          [...'<|=>'].map((sign) => sign.repeat(12)),
        );
        assert.match(text, /\| base\n.*"formula": "\?".*\n=/);
        assert.equal(text.includes('ours: For "formula"'), versions === VERSIONS);
      }
    });

  it('is not decided by -X theirs, and can be given to one side as the manual says', () => {
    const repository = diverged(VERSIONS);
    assert.equal(repository.tryGit('merge', '-X', 'theirs', 'theirs').status, 1);
    assert.deepEqual(markersIn(repository.read('a.json')), ['<<<<<<<', '=======', '>>>>>>>']);
    repository.git('checkout', '--theirs', '--', 'a.json');
    assert.equal(repository.read('a.json'), VERSIONS[2]);
  });
});
