import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { projectPath, readJson } from '../../scripts/support/project.mjs';

describe("the manifest's browser bundle", () => {
  const code = () => readFileSync(projectPath(readJson(projectPath('package.json')).browser), 'utf8');

  it('requires only vscode', () => {
    const required = Array.from(code().matchAll(/\brequire\(([^)]*)\)/g), ([, name]) => name);
    assert.deepEqual([...new Set(required)], ['"vscode"']);
  });
});
