// Runs the measurements that import the source. They are bundled as the product is, so that they run the same code.
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import * as esbuild from 'esbuild';
import { nodeBundleOptions } from '../../scripts/build/bundles.mjs';
import { projectPath } from '../../scripts/support/project.mjs';
import { temporaryFolder } from '../../scripts/support/temporary-folder.mjs';
import { codeServerHost } from '../../scripts/test/code-server-host.mjs';
import { SIZES } from './data.mjs';
import { measureGridPage } from './grid-page.mjs';
import { measurePicker } from './picker.mjs';

const EDITOR_MINUTES = 15;

async function bundled(name) {
  const outfile = projectPath(`out/bench/${name}.js`);
  await esbuild.build({ ...nodeBundleOptions, entryPoints: [`bench/speed/${name}.ts`], outfile });
  return outfile;
}

export async function measureEngine(folder) {
  execFileSync(process.execPath, ['--expose-gc', await bundled('engine'), folder], { stdio: 'inherit' });
}

export async function measureTables(folder) {
  const table = join(folder, 'list.csv');
  execFileSync(process.execPath, ['--expose-gc', await bundled('tables'), table], { stdio: 'inherit' });
}

export async function measureYaml(folder) {
  execFileSync(process.execPath, ['--expose-gc', await bundled('yaml'), folder], { stdio: 'inherit' });
}

export async function measureGrid(folder) {
  const bundle = await bundled('grid');
  const paths = [`${SIZES[1]}.json`, 'list.csv'].map((name) => join(folder, name));
  for (const path of paths) execFileSync(process.execPath, [bundle, path], { stdio: 'inherit' });
  for (const path of paths) await measureGridPage(path);
}

export async function measureSteps() {
  execFileSync(process.execPath, [await bundled('steps')], { stdio: 'inherit' });
}

/** `data` is a path for the module to read, and `extension` the checkout whose build it runs. */
export async function runInEditor(name, data, extension) {
  await codeServerHost.install();
  const passed = await codeServerHost.runTests({
    testsModule: await bundled(name),
    workspace: temporaryFolder('workspace'),
    extension,
    env: { SYNLIST_BENCH_DATA: data },
    signal: AbortSignal.timeout(EDITOR_MINUTES * 60_000),
  });
  if (!passed) throw new Error('The measurements in the editor failed.');
}

export const measureSearch = (folder) => runInEditor('search', folder);

export async function measureEditor(folder) {
  await runInEditor('editor', folder);
  const workspace = temporaryFolder('workspace');
  copyFileSync(join(folder, `${SIZES[1]}.json`), join(workspace, 'list.json'));
  await measurePicker(workspace);
}
