import assert from 'node:assert/strict';
import { cli } from '../../bench/speed/sweep/cli.mjs';
import { library } from '../../bench/speed/sweep/library.mjs';
import * as synlist from '../../src';
import { COMMANDS } from '../../src/cli/commands';

function withoutCase(names, { cases }) {
  const covered = new Set(cases.flatMap(({ name, covers = [] }) => [name.split(' ')[0], ...covers]));
  return names.filter((name) => !covered.has(name));
}

describe('the benchmark', () => {
  it('has a case for every command but the language server, which has cases of its own', () => {
    const names = COMMANDS.map(({ usage }) => usage.split(' ')[0]);
    assert.deepEqual(withoutCase(names, cli), ['lsp']);
  });

  it('has a case for every function and class of the library', () => {
    const names = Object.keys(synlist).filter((name) => !(synlist[name].prototype instanceof Error));
    assert.ok(names.includes('load'));
    assert.deepEqual(withoutCase(names, library), []);
  });
});
