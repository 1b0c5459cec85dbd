// Usage: speed.mjs [PART...], where a part is processes, pipelines, versions, engine, tables, steps, editor, review, search or server. By default, all.
import { cpus, totalmem } from 'node:os';
import { buildBundles } from '../scripts/build/bundles.mjs';
import { temporaryFolder } from '../scripts/support/temporary-folder.mjs';
import { writeData } from './speed/data.mjs';
import { measureEditor, measureEngine, measureSearch, measureSteps, measureTables } from './speed/hosts.mjs';
import { measurePipelines } from './speed/pipelines.mjs';
import { measureProcesses } from './speed/processes.mjs';
import { measureServer } from './speed/server.mjs';
import { measureVersions } from './speed/versions.mjs';
import { measureReview } from './speed/review.mjs';

const PARTS = {
  processes: measureProcesses,
  pipelines: measurePipelines,
  versions: measureVersions,
  engine: measureEngine,
  tables: measureTables,
  steps: measureSteps,
  editor: measureEditor,
  review: measureReview,
  search: measureSearch,
  server: measureServer,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown)
  throw new Error(`There is no part "${unknown}". The parts are: ${Object.keys(PARTS).join(', ')}.`);

await buildBundles();
const folder = temporaryFolder('bench');
writeData(folder);
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  await PARTS[name](folder);
}
