import assert from 'node:assert/strict';
import { applyEdits } from '../../src/base/text-edit';
import { FileError, plainText } from '../../src/model/files';

/** The in-memory twin of a file system, which also carries out plans. */
export class MemoryFiles {
  constructor(texts = {}) {
    this.texts = new Map(Object.entries(texts));
  }

  async typeOf(path) {
    if (this.texts.has(path)) return 'file';
    return [...this.texts.keys()].some((other) => other.startsWith(`${path}/`)) ? 'folder' : undefined;
  }

  async list(folder) {
    const inside = [...this.texts.keys()].filter((path) => path.startsWith(`${folder}/`));
    const entries = inside.map((path) => path.slice(folder.length + 1).split('/'));
    const types = new Map(entries.map(([name, deeper]) => [name, deeper ? 'folder' : 'file']));
    return [...types].map(([name, type]) => ({ name, type }));
  }

  async read(path) {
    return plainText(await this.readEnds(path));
  }

  async readEnds(path) {
    if (!this.texts.has(path)) throw new FileError(path, 'no such file.');
    return this.texts.get(path);
  }

  async realPathOf(path) {
    return path;
  }

  apply(steps) {
    for (const step of steps) {
      const text = this.texts.get(step.path);
      assert.equal(text === undefined, step.type === 'create', `${step.type} ${step.path}`);
      if (step.type === 'create') this.texts.set(step.path, step.text);
      else if (step.type === 'edit') this.texts.set(step.path, applyEdits(text, step.edits));
      else this.texts.delete(step.path);
      if (step.type !== 'rename') continue;
      assert.ok(!this.texts.has(step.to), `${step.to} would be overwritten`);
      this.texts.set(step.to, text);
    }
    return this;
  }
}
