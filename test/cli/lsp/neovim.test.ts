import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { programFor } from '../../support/programs';

const project = join(__dirname, '../../..');

describe('the language server in Neovim', () => {
  let nvim;
  before(function () {
    nvim = programFor(this, 'nvim');
  });

  it("works with the manual's lines, among terms outside the Basic Multilingual Plane", () => {
    const manual = readFileSync(join(project, 'docs/editor.md'), 'utf8');
    const home = folderWith({ 'init.lua': /^```lua\r?\n([^]*?)^```/m.exec(manual)[1] });
    symlinkSync(join(project, 'dist/cli.js'), home.path('synlist'));
    const listWith = (term) =>
      jsonOf([
        ['𝛂-benzene', term, 'benzol', { unit: 'kg' }],
        ['naphtha', 'benzol', { unit: 'g' }],
      ]);
    const folder = folderWith({ 'list.json': listWith('🧪'), 'rules.synonyms': '🧪, 𝕏, 𝕏\r\n' });

    const places = ['CONFIG', 'DATA', 'STATE', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home.root]);
    const { status, stdout, stderr } = spawnSync(
      nvim,
      ['--headless', '-n', '-u', home.path('init.lua'), '-l', join(__dirname, 'neovim.lua')],
      {
        cwd: folder.root,
        encoding: 'utf8',
        env: {
          ...process.env,
          ...Object.fromEntries(places),
          PATH: home.root + delimiter + process.env.PATH,
        },
      },
    );
    assert.equal(status, 0, stderr);
    assert.deepEqual(JSON.parse(stdout), {
      opened: ['shared-term "benzol"', 'shared-term "benzol"'],
      hover: ['𝛂-benzene', '', '2 synonyms: 🧪 · benzol', '', 'CAS number: none', 'unit: kg'],
      definition: '"𝛂-benzene"',
      typed: ['untrimmed-term "🧪𝕏 "', 'shared-term "benzol"', 'shared-term "benzol"'],
      fixed: listWith('🧪𝕏'),
      renamed: listWith('000071-43-2'),
      merged: jsonOf([['𝛂-benzene', '000071-43-2', 'benzol', 'naphtha', { unit: 'kg' }]]),
      canonical: jsonOf([['71-43-2', '𝛂-benzene', 'benzol', 'naphtha', { unit: 'kg' }]]),
      detached: jsonOf([['71-43-2', '𝛂-benzene', 'benzol', { unit: 'kg' }], ['naphtha']]),
      rules: ['duplicate-term 𝕏'],
      reconfigured: [],
    });
    assert.equal(folder.read('list.json'), JSON.parse(stdout).detached);
  });
});
