// The command line as whole processes, start-up included.
import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '../../scripts/support/project.mjs';
import { DIRECTORY_FILES, SIZES } from './data.mjs';
import { ms, report, sideBySide, thousands } from './report.mjs';

const CLI = projectPath('dist/cli.js');

/** The least that any reader must do: no positions, and no rules. */
const FILE_FLOOR = `
  const keys = new Map();
  for (const item of JSON.parse(fs.readFileSync(process.argv[1], 'utf8')).Flowables)
    for (const term of [item.name, ...item.synonyms]) keys.set(term.trim().toLowerCase(), item);`;
const LINES_FLOOR = `
  const keys = new Map();
  for (const line of fs.readFileSync(process.argv[1], 'utf8').trimEnd().split('\\n')) {
    const item = JSON.parse(line);
    for (const term of [item.name, ...item.synonyms]) keys.set(term.trim().toLowerCase(), item);
  }`;
const TABLE_FLOOR = `
  const keys = new Map();
  for (const line of fs.readFileSync(process.argv[1], 'utf8').split('\\n'))
    for (const term of line.split(/[,;]/)) keys.set(term.trim().toLowerCase(), line);`;
const DIRECTORY_FLOOR = `
  const root = process.argv[1];
  for (const folder of fs.readdirSync(root).filter((name) => name.length === 1))
    for (const name of fs.readdirSync(root + '/' + folder)) JSON.parse(fs.readFileSync(root + '/' + folder + '/' + name, 'utf8'));`;
const PRINT_PEAK = `process.on('exit', () => console.error('\\n' + process.resourceUsage().maxRSS));`;

export async function measureProcesses(folder) {
  const node = (...args) => {
    const { status, stderr } = spawnSync(process.execPath, args, {
      cwd: folder,
      stdio: ['ignore', 'ignore', 'pipe'],
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
    return stderr;
  };
  const againstFloor = async (measure, floor, path, target = 2) => {
    const [least, check] = await sideBySide(7, [
      () => node('-e', floor, path),
      () => node(CLI, 'check', path),
    ]);
    report(measure, check / least, target, '×', `${ms(check)}, floor ${ms(least)}`);
  };
  for (const size of SIZES)
    await againstFloor(
      `Full check of ${thousands(size)} items, to the floor`,
      FILE_FLOOR,
      `${size}.json`,
      size === SIZES[0] ? 2 : 1.5,
    );
  await againstFloor(
    `JSON Lines of ${thousands(SIZES[0])} items, to the floor`,
    LINES_FLOOR,
    `${SIZES[0]}.jsonl`,
  );
  await againstFloor(`Table of ${thousands(SIZES[1])} rows, to the floor`, TABLE_FLOOR, 'list.csv');
  await againstFloor(
    `Directory of ${thousands(DIRECTORY_FILES)} files, to reading and parsing`,
    DIRECTORY_FLOOR,
    'directory',
  );

  writeFileSync(join(folder, 'peak.cjs'), PRINT_PEAK);
  let copies = 0;
  const commands = {
    check: (size) => [`${size}.json`],
    convert: (size) => [`${size}.json`, `copy-${size}-${copies++}.json`],
    normalize: (size) => [`${size}.json`, `${size}.csv`, '--column', 'flow'],
    duplicates: (size) => [`${size}.json`],
    map: (size) => [`${size}-other.json`, `${size}.json`],
    'map --output': (size) => [`mapping-${copies++}.csv`, ...commands.map(size)],
    absorb(size) {
      const into = `into-${copies++}.json`;
      copyFileSync(join(folder, `${size}.json`), join(folder, into));
      return [into, `${size}-other.json`];
    },
  };
  const megabytes = {};
  for (const [command, argumentsFor] of Object.entries(commands)) {
    const peaks = [];
    const run = (size, at) => () => {
      peaks[at] =
        Number(
          node('-r', './peak.cjs', CLI, ...command.split(' '), ...argumentsFor(size))
            .trim()
            .split('\n')
            .at(-1),
        ) / 1024;
    };
    const [small, large] = await sideBySide(3, SIZES.map(run));
    report(`Ten times the data: time of ${command}`, large / small, 15, '×', `${ms(small)} to ${ms(large)}`);
    report(
      `Ten times the data: memory of ${command}`,
      peaks[1] / peaks[0],
      12,
      '×',
      `${peaks.map(Math.round).join(' to ')} MB`,
    );
    megabytes[command] = peaks[1];
  }

  const large = `${SIZES[1]}.json`;
  const normalizing = (table) => () => node(CLI, 'normalize', large, table, '--column', 'flow');
  const [check, whole, oneVariant, oneStranger] = await sideBySide(7, [
    () => node(CLI, 'check', large),
    ...[`${SIZES[1]}.csv`, 'variant.csv', 'stranger.csv'].map(normalizing),
  ]);
  report('Normalizing, to a check', whole / check, 5, '×', `${ms(whole)}, check ${ms(check)}`);
  report('Normalizing, memory', megabytes.normalize, 600, ' MB');
  for (const [command, target] of Object.entries({ map: 4, 'map --output': 5, absorb: 5, duplicates: 4 })) {
    const [least, own] = await sideBySide(3, [
      () => node(CLI, 'check', large),
      () => node(CLI, ...command.split(' '), ...commands[command](SIZES[1])),
    ]);
    report(`${command}, to a check`, own / least, target, '×', `${ms(own)}, check ${ms(least)}`);
    report(`${command}, memory`, megabytes[command], 800, ' MB');
  }
  report('The index for suggestions, to a check', (oneStranger - oneVariant) / check, 2, '×');
}
