import { cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { Argument, Option, program } from 'commander';
import { buildBundles } from '../scripts/build/bundles.mjs';
import { projectPath } from '../scripts/support/project.mjs';
import { temporaryFolder } from '../scripts/support/temporary-folder.mjs';
import { stopEditors } from '../test/browser/editor.mjs';
import { writeData } from './speed/data.mjs';
import {
  measureEditor,
  measureEngine,
  measureGrid,
  measureSearch,
  measureSteps,
  measureTables,
  measureYaml,
} from './speed/hosts.mjs';
import { measurePipelines } from './speed/pipelines.mjs';
import { measureReview } from './speed/review.mjs';
import { cli } from './speed/sweep/cli.mjs';
import { commands } from './speed/sweep/commands.mjs';
import { FORMATS } from './speed/sweep/formats.mjs';
import { library } from './speed/sweep/library.mjs';
import { server } from './speed/sweep/server.mjs';
import { reportWorst, sweep } from './speed/sweep/sweep.mjs';

/** Each has a table of cases, which are run on every format at two sizes. */
const INTERFACES = { cli, library, server, commands };
/** What is no ratio of times on one list: memory, long tables, and how long the editor is held up. */
const STUDIES = {
  pipelines: measurePipelines,
  engine: measureEngine,
  tables: measureTables,
  yaml: measureYaml,
  steps: measureSteps,
  editor: measureEditor,
  review: measureReview,
  grid: measureGrid,
  search: measureSearch,
};
const PARTS = Object.keys({ ...INTERFACES, ...STUDIES });

program
  .name('npm run bench --')
  .addArgument(new Argument('[part...]', 'by default all').choices(PARTS))
  .option('--only <case...>', 'the cases of these names; "convert" includes "convert into"')
  .addOption(new Option('--format <format...>', 'these formats').choices(Object.keys(FORMATS)))
  .addOption(new Option('--size <size...>', 'these sizes').choices(['small', 'large']))
  .option('--rounds <number>', 'how often each case is run; the median counts', Number, 3)
  .option('--dist <folder>', 'the build of another checkout, in place of a fresh one of this')
  .parse();
const options = program.opts();
const parts = program.args.length > 0 ? program.args : PARTS;
const [interfaces, studies] = [INTERFACES, STUDIES].map((all) => parts.filter((name) => name in all));
if (studies.length > 0 && Object.keys(options).some((key) => program.getOptionValueSource(key) === 'cli'))
  program.error(`The options are for the parts ${Object.keys(INTERFACES).join(', ')}. Name some of those.`);
if (!(options.rounds >= 1)) program.error('Give --rounds a number, of 1 or more.');

if (!options.dist) await buildBundles();
console.log(
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
const figures = await sweep(
  interfaces.map((name) => ({ name, ...INTERFACES[name] })),
  { ...options, dist: resolve(options.dist ?? projectPath('dist')) },
);
if (studies.length > 0) {
  const folder = temporaryFolder('bench');
  writeData(folder);
  for (const name of studies) {
    console.log(`\n${name}`);
    await STUDIES[name](folder);
  }
  await stopEditors();
}
if (interfaces.length > 0) {
  if (figures.length === 0) program.error('No case has that name in those formats.');
  reportWorst(figures);
  // An older build lacks some functions and formats.
  if (!options.dist && figures.some(({ failure }) => failure)) process.exitCode = 1;
}
