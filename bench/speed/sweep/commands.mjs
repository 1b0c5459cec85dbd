// The editor's commands that a script can call, in code-server, on a list that is open and has been read. A case's name
// is the command's, and it gives the `variant` of the list and the `terms`. `commands-in-editor.ts` runs them.
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { runInEditor } from '../hosts.mjs';
import { attempt, medianOf } from './rounds.mjs';

const smallEdit = (name, terms, ...needs) => ({ name, needs: ['writable', ...needs], target: 1, terms });

const CASES = [
  // These come first, since the copies could not hold the one-way rule that is added below.
  { name: 'convert', needs: ['writable'], target: 2, copy: 'copy.json' },
  { name: 'export', needs: ['writable'], target: 2, copy: 'copy.csv' },
  smallEdit('addSynonym', (item) => [item.name, item.newTerm]),
  smallEdit('newItem', (item, other) => [item.newTerm, other.newTerm]),
  smallEdit('rename', (item) => [item.synonym, item.newTerm]),
  smallEdit('merge', (item, other) => [item.name, other.name]),
  smallEdit('move', (item, other) => [item.synonym, other.name]),
  smallEdit('detach', (item) => [item.synonym], 'names'),
  smallEdit('setName', (item) => [item.synonym], 'names'),
  smallEdit('remove', (item) => [item.synonym]),
  smallEdit('removeItem', (item) => [item.name]),
  smallEdit('addOneWayRule', (item, other) => [item.newTerm, other.newTerm], 'rules'),
  {
    name: 'makeTwoWay',
    needs: ['rules'],
    target: 1,
    variant: 'oneWay',
    terms: (_, __, { items }) => [items[11].name],
  },
  { name: 'canonicalizeCas', needs: ['writable', 'cas'], variant: 'padded' },
  { name: 'fixAll', needs: ['writable'], variant: 'untidy' },
];

async function* measure(cases, input, { dist, rounds }) {
  const shared = await input.copy();
  const calls = [];
  for (const { name, variant, terms, copy } of cases) {
    for (let round = 0; round < rounds; round++) {
      const { name: known, newTerm } = input.freshItem();
      calls.push({
        name,
        path: variant ? await input.copy(variant) : shared,
        terms: terms?.(input.freshItem(), input.freshItem(), input),
        to: copy && input.freePath(copy),
        firstEdit: [known, newTerm],
      });
    }
  }
  const file = input.freePath('calls.json');
  writeFileSync(file, JSON.stringify(calls));
  const crash = await attempt(() => runInEditor('sweep/commands-in-editor', file, dirname(dist)));
  const results = JSON.parse(readFileSync(file, 'utf8'));
  for (const one of cases) {
    const own = results.filter(({ name }) => name === one.name).map(({ result }) => result ?? crash);
    yield [one, own.find(({ failure }) => failure) ?? medianOf(own)];
  }
}

export const commands = { cases: CASES, measure, isInProcess: true };
