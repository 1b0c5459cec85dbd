// The command line, as whole processes. A case gives its `args`, and says in `expect` how the output shows its work.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EDITS } from './input.mjs';
import { runNode } from './process.mjs';
import { repeat } from './rounds.mjs';

const JSON_OUTPUT = ['--format', 'json'];
const read = (path) => readFileSync(path, 'utf8');
const lineCount = (text) => text.split('\n').length;
const wroteFiles = ({ stdout }) => JSON.parse(stdout).files.length > 0;
const wroteConfiguration = ({ stdout, stderr }) => /Wrote .*\.synlistrc\.json/.test(stdout + stderr);
const printedMostRows = ({ stdout }, { size }) => lineCount(stdout) > 0.8 * size;
const printedLastItem = ({ stdout }, { items }) =>
  stdout.toLowerCase().includes(items.at(-1).name.toLowerCase());

/** `operandsOf` is given two items that are still as they were. */
const smallEdit = (name, operandsOf, ...needs) => ({
  name,
  needs: ['writable', ...needs],
  args: async (input) => [
    await input.list('scratch'),
    ...operandsOf(input.freshItem(), input.freshItem()),
    ...JSON_OUTPUT,
  ],
  expect: wroteFiles,
});

const diffWith = (name, variant, more) => ({
  name,
  target: 3,
  args: async (input) => [await input.list(), await input.list(variant), ...JSON_OUTPUT],
  expect: ({ stdout }) => stdout.match(/our term \d+/g).length >= EDITS,
  ...more,
});

const mergeOf = (name, ours, theirs, more) => ({
  name,
  needs: ['text'],
  args: async (input) => [
    await input.list(),
    await input.copy(ours),
    await input.list(theirs),
    await input.list(),
  ],
  expect: ({ args, stderr }) => !stderr.includes('left to Git') && read(args[1]).includes('their term 0'),
  ...more,
});

const CASES = [
  { name: 'check', to: 'floor', target: (format) => format.checkTarget, isBaseline: true },
  {
    name: 'check with problems',
    args: async (input) => [await input.list('untidy'), ...JSON_OUTPUT],
    expect: ({ stdout }) => JSON.parse(stdout).problems.length > 0,
  },
  {
    name: 'fix',
    needs: ['writable'],
    args: async (input) => [await input.copy('untidy'), ...JSON_OUTPUT],
    expect: wroteFiles,
  },
  {
    name: 'accept',
    needs: ['names'],
    args: async (input) => [await input.copy('conflicting'), 'shared-term', 'in common'],
    expect: wroteConfiguration,
  },
  {
    name: 'declare',
    needs: ['text'],
    args: async (input) => [await input.copy()],
    expect: wroteConfiguration,
  },
  {
    name: 'lookup',
    args: async (input) => [await input.list(), input.items.at(-1).synonyms.at(-1)],
    expect: printedLastItem,
  },
  {
    name: 'expand',
    args: async (input) => [await input.list(), `pure ${input.items.at(-1).synonyms.at(-1)}`],
    expect: ({ stdout }, { items }) =>
      stdout.toLowerCase().includes(items.at(-1).name.toLowerCase().match(/\w+$/)[0]),
  },
  smallEdit('add', (item) => [item.name, item.newTerm]),
  smallEdit('remove', (item) => [item.synonym, '--item']),
  smallEdit('rename', (item) => [item.synonym, item.newTerm]),
  smallEdit('merge', (item, other) => [item.name, other.name]),
  smallEdit('detach', (item) => [item.synonym], 'names'),
  smallEdit('move', (item, other) => [item.synonym, other.name]),
  smallEdit('set-name', (item) => [item.synonym], 'names'),
  {
    name: 'two-way',
    needs: ['rules'],
    args: async (input) => [await input.copy('oneWay'), input.items[11].name, ...JSON_OUTPUT],
    expect: wroteFiles,
  },
  {
    name: 'canonicalize',
    needs: ['writable', 'cas'],
    args: async (input) => [await input.copy('padded'), ...JSON_OUTPUT],
    expect: wroteFiles,
  },
  {
    name: 'convert from',
    target: 2,
    args: async (input) => [await input.list(), input.freePath('copy.json'), ...JSON_OUTPUT],
    expect: ({ args }, input) => printedLastItem({ stdout: read(args[1]) }, input),
  },
  {
    name: 'convert into',
    needs: ['writable'],
    target: 2,
    async args(input) {
      const shape = input.formatName === 'plain' ? ['--as', 'names'] : [];
      return [await input.list('clean', 'json'), input.freePath(), ...shape, ...JSON_OUTPUT];
    },
    expect: wroteFiles,
  },
  {
    name: 'normalize',
    target: 4,
    args: async (input) => [await input.list(), input.table('inventory'), '--column', 'flow'],
    expect: printedMostRows,
  },
  {
    name: 'apply',
    format: 'csv',
    args: (input) => [input.table('mapping'), input.table('inventory'), '--column', 'flow'],
    expect: ({ stdout }, { size }) => stdout.match(/,t,/g).length > 0.8 * size,
  },
  {
    name: 'duplicates',
    target: 4,
    args: async (input) => [await input.list(), ...JSON_OUTPUT],
    expect: ({ stdout }) => JSON.parse(stdout).length > 0,
  },
  {
    name: 'find',
    needs: ['attributes'],
    args: async (input) => [await input.list('attributed'), '--where', `formula=C${input.size - 1}H4`],
    expect: printedLastItem,
  },
  {
    name: 'map',
    target: 4,
    args: async (input) => [await input.list('other'), await input.list()],
    expect: printedMostRows,
  },
  {
    name: 'map --output',
    format: 'json',
    args: async (input) => [
      await input.list('other'),
      await input.list(),
      '--output',
      input.freePath('map.csv'),
    ],
    expect: ({ args }, input) => printedMostRows({ stdout: read(args[3]) }, input),
  },
  {
    name: 'absorb',
    needs: ['writable'],
    args: async (input) => [await input.copy(), await input.list('other'), ...JSON_OUTPUT],
    expect: wroteFiles,
  },
  {
    name: 'join',
    args: async (input) => [
      input.table('inventory'),
      input.table('factors'),
      '--on',
      `flow=${await input.list()}`,
    ],
    expect: printedMostRows,
  },
  diffWith('diff', 'ours'),
  diffWith('diff sorted', 'sorted', { format: 'json' }),
  {
    name: 'git-setup',
    needs: ['writable'],
    async args(input) {
      const path = await input.copy();
      execFileSync('git', ['init', '--quiet'], { cwd: dirname(path) });
      return [path];
    },
    expect: ({ cwd }) => read(join(cwd, '.gitattributes')).includes('synlist'),
  },
  mergeOf('merge-driver', 'ours', 'theirs'),
  mergeOf('merge-driver conflict', 'ours', 'clashing', { format: 'json', exitCode: 1 }),
  mergeOf('merge-driver sorted', 'sorted', 'theirs', { format: 'json' }),
];

async function* measure(cases, input, { dist, rounds, baselines }) {
  for (const one of cases) {
    const run = async () => {
      const args = await one.args(input);
      const cwd = dirname(args[0]);
      const command = [join(dist, 'cli.js'), one.name.split(' ')[0], ...args];
      const { time, megabytes, ...output } = runNode(command, { ...input, cwd, exitCode: one.exitCode });
      assert.ok(one.expect({ ...output, args, cwd }, input), `Not done: ${output.stderr}${output.stdout}`);
      return { time, megabytes };
    };
    yield [
      one,
      one.isBaseline ? { time: baselines.check, megabytes: baselines.memory } : await repeat(rounds, run),
    ];
  }
}

export const cli = { cases: CASES, measure };
