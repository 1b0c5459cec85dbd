// `normalize` and `apply` on long tables and line by line. SYNLIST_BENCH_ROWS takes the place of a million, for a quick look.
import { spawn, spawnSync } from 'node:child_process';
import { appendFileSync, closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import Papa from 'papaparse';
import { projectPath } from '../../scripts/support/project.mjs';
import { installedProgram } from '../../scripts/test/programs.mjs';
import { makeItems, randomSource, SIZES, textOf } from './data.mjs';
import { median, ms, report, sideBySide, thousands } from './report.mjs';

export const ROWS = Number(process.env.SYNLIST_BENCH_ROWS ?? 1_000_000);
const CLI = projectPath('dist/cli.js');
const ROWS_A_WRITE = 10_000;
const LINES_ASKED = 2000;

/** Streams, as SynList does, which is also papaparse's fastest way through a long file. */
export const REWRITE_FLOOR = `
  const Papa = require(${JSON.stringify(projectPath('node_modules/papaparse'))});
  Papa.parse(fs.createReadStream(process.argv[1], 'utf8'), {
    chunk: ({ data }) => fs.writeSync(1, Papa.unparse(data, { newline: '\\n' }) + '\\n'),
  });`;
const PRINT_PEAK = `process.on('exit', () => console.error('\\n' + process.resourceUsage().maxRSS));`;

/** Writes the tables, and gives the spellings of the dirty one, each with the name that it means, or '' for none. */
export function writePipelineData(folder) {
  const all = makeItems(SIZES[0] + 1000);
  const [items, strangers] = [all.slice(0, SIZES[0]), all.slice(SIZES[0])];
  writeFileSync(join(folder, 'flows.json'), textOf(items));
  const header = ['SourceFlowName', 'SourceUnit', 'ConversionFactor', 'TargetFlowName', 'TargetUnit'];
  const mapping = items.flatMap(({ name, synonyms }) =>
    [name, ...synonyms].map((term) => [term, 'kg', 0.001, name, 't']),
  );
  writeFileSync(join(folder, 'mapping.csv'), Papa.unparse([header, ...mapping]));
  const random = randomSource(1);
  // Few flows make most rows of an inventory.
  const pick = (choices) => choices[random(1 + random(choices.length))];
  const clean = () => {
    const { name, synonyms } = pick(items);
    const term = random(2) === 0 ? name : pick(synonyms);
    return random(10) === 0 ? term.replace(' ', '-') : term;
  };
  const slips = [
    (text, at) => text.slice(0, at) + text.slice(at + 1),
    (text, at) => text.slice(0, at) + text[at] + text.slice(at),
    (text, at) => text.slice(0, at - 1) + text[at] + text[at - 1] + text.slice(at + 1),
  ];
  const meanings = new Map(strangers.slice(0, ROWS / 1000).map(({ name }) => [name, '']));
  while (meanings.size < ROWS / 100) {
    const { name } = items[random(items.length)];
    meanings.set(slips[random(slips.length)](name, 5 + random(name.length - 5)), name);
  }
  const spellings = [...meanings.keys()];
  const write = (name, rows, flowOf) => {
    writeFileSync(join(folder, name), 'id,site,flow,unit,amount\n');
    for (let from = 0; from < rows; from += ROWS_A_WRITE) {
      const batch = Array.from({ length: ROWS_A_WRITE }, (_, at) => [
        from + at,
        `Site ${random(50)}`,
        flowOf(),
        'kg',
        random(100_000) / 100,
      ]);
      appendFileSync(join(folder, name), `${Papa.unparse(batch, { newline: '\n' })}\n`);
    }
  };
  write('clean.csv', ROWS, clean);
  write('long.csv', 10 * ROWS, clean);
  write('dirty.csv', ROWS, () => (random(10) === 0 ? spellings[random(spellings.length)] : clean()));
  return meanings;
}

export async function measurePipelines(folder) {
  const meanings = writePipelineData(folder);
  const run = (program, args, output = 'out.csv') => {
    const file = openSync(join(folder, output), 'w');
    const { status, stderr } = spawnSync(program, args, {
      cwd: folder,
      stdio: ['ignore', file, 'pipe'],
      encoding: 'utf8',
    });
    closeSync(file);
    if (status !== 0) throw new Error(`${program} ${args.join(' ')} failed:\n${stderr}`);
    return stderr;
  };
  const normalizing = (table) => [CLI, 'normalize', 'flows.json', table, '--column', 'flow'];

  const applying = (table) => [CLI, 'apply', 'mapping.csv', table];
  writeFileSync(join(folder, 'peak.cjs'), PRINT_PEAK);
  for (const [activity, command] of Object.entries({ Normalizing: normalizing, Applying: applying })) {
    const [floor, own] = await sideBySide(5, [
      () => run(process.execPath, ['-e', REWRITE_FLOOR, 'clean.csv']),
      () => run(process.execPath, command('clean.csv')),
    ]);
    report(
      `${activity} ${thousands(ROWS)} rows, to papaparse`,
      own / floor,
      1.5,
      '×',
      `${ms(own)}, floor ${ms(floor)}`,
    );
    const peaks = ['clean.csv', 'long.csv'].map(
      (table) =>
        run(process.execPath, ['-r', './peak.cjs', ...command(table)])
          .trim()
          .split('\n')
          .at(-1) / 1024,
    );
    report(
      `${activity} ten times the rows: memory`,
      peaks[1] / peaks[0],
      1.1,
      '×',
      `${peaks.map(Math.round).join(' to ')} MB`,
    );
  }

  const times = await answerTimes(folder, [...meanings.keys()].slice(0, LINES_ASKED));
  const slowest = times.toSorted((a, b) => a - b)[Math.floor(0.95 * times.length)];
  report('A new misspelt line, answered', median(times), 2, ' ms', `95% within ${ms(slowest)}`);

  const python = installedProgram('python');
  if (!python) return console.log('  Python is missing: run `npm run install:programs -- python`.');
  const [theirs, ours] = await sideBySide(3, [
    () =>
      run(python, [projectPath('bench/speed/normalize.py'), 'flows.json', 'dirty.csv', '90'], 'python.csv'),
    () => run(process.execPath, [...normalizing('dirty.csv'), '--threshold', '0.8'], 'synlist.csv'),
  ]);
  report('Dirty rows, to a dict and rapidfuzz', ours / theirs, 0.5, '×', `${ms(ours)}, Python ${ms(theirs)}`);
  const [rival, found] = ['python.csv', 'synlist.csv'].map((name) =>
    verdictsIn(join(folder, name), meanings),
  );
  report(
    'Dirty spellings matched wrongly',
    found.wrong,
    rival.wrong,
    '',
    `right ${found.right}, Python ${rival.right}, of ${meanings.size}`,
  );
}

/** There and back through the pipes. The first answer, which waits for the index, is left out. */
async function answerTimes(folder, lines) {
  const args = [CLI, 'normalize', 'flows.json', '-', '--rows', 'lines', '--format', 'jsonl'];
  const child = spawn(process.execPath, args, { cwd: folder, stdio: ['pipe', 'pipe', 'ignore'] });
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const times = [];
  for (const line of lines) {
    const start = performance.now();
    child.stdin.write(`${line}\n`);
    await answers.next();
    times.push(performance.now() - start);
  }
  child.stdin.end();
  return times.slice(1);
}

function verdictsIn(path, meanings) {
  const { data } = Papa.parse(readFileSync(path, 'utf8'), { header: true, skipEmptyLines: true });
  const taken = new Map(
    data
      .filter((row) => meanings.has(row.flow) && row.synlist_name)
      .map((row) => [row.flow, row.synlist_name]),
  );
  const right = [...taken].filter(([spelling, name]) => meanings.get(spelling) === name).length;
  return { right, wrong: taken.size - right };
}
