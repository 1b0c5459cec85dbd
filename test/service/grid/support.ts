import assert from 'node:assert/strict';
import { CancellationError } from '../../../src/base/work';
import { Grid } from '../../../src/service/grid/grid';
import { questionToForce } from '../../../src/service/language/plan';
import { MemoryWorkspace } from '../memory-workspace';

export const listOf = (items, kind = 'SynList') => JSON.stringify({ [kind]: items }, null, 2);

/** A grid on files in memory, with the parts of both its editor and its webview. */
export class GridFixture {
  messages = [];
  revealed = [];
  questions = [];
  agrees = true;
  isReadOnly = false;

  static async open(files, path = Object.keys(files)[0], bytes = undefined) {
    const fixture = new GridFixture();
    const workspace = new MemoryWorkspace(files);
    const stored = workspace.storedFiles();
    if (bytes) workspace.storedFiles = () => ({ ...stored, readBytes: async () => bytes });
    const { registry, errors } = workspace.serve();
    await workspace.settle();
    if (!bytes) workspace.open(path);
    const live = await workspace.settle(registry.find(workspace.uriOf(path), true));
    const grid = new Grid(registry, live, {
      post: (message) => fixture.messages.push(structuredClone(message)),
      reveal: async (place) => void fixture.revealed.push(place),
      isReadOnly: async () => fixture.isReadOnly,
      apply: (plan) => fixture.apply(plan),
    });
    // A workbook's reader is loaded on demand, which takes real time.
    let isReady = false;
    void grid.receive({ type: 'ready' }).then(() => (isReady = true));
    while (!isReady) await workspace.settle();
    return Object.assign(fixture, { workspace, grid, path, errors });
  }

  get header() {
    return this.messages.findLast(({ type }) => type === 'header').header;
  }

  get text() {
    return this.workspace.open(this.path).getText();
  }

  /** Rejects with the text of a refusal. */
  async ask(method, params) {
    const id = this.messages.length;
    await this.workspace.settle(this.grid.receive({ type: 'request', id, method, params }));
    assert.deepEqual(this.errors, []);
    const answer = this.messages.findLast((message) => message.id === id);
    if (answer.type === 'error') throw new Error(answer.text);
    return answer.result;
  }

  edit(edit) {
    return this.ask('edit', edit);
  }

  async rows(filter = {}) {
    return (await this.ask('rows', { filter, start: 0, end: 1000 })).rows;
  }

  async row(name) {
    return (await this.rows()).find((row) => row.name.text === name);
  }

  async names(filter) {
    return (await this.rows(filter)).map(({ name }) => name.text);
  }

  async terms(filter) {
    return (await this.rows(filter)).map(termsOf);
  }

  async paste(text, options = {}) {
    const { revision } = await this.ask('previewPaste', { text, ...options });
    return this.edit({ type: 'paste', text, revision, ...options });
  }

  /** As in a text editor beside the grid. */
  async replace(old, text) {
    const start = this.text.indexOf(old);
    assert.ok(start >= 0, old);
    this.workspace.type(this.path, { start, end: start + old.length, text });
    await this.workspace.settle();
  }

  async apply(plan) {
    const { workspace } = this;
    const { steps } = await plan({}).catch((error) => {
      const question = questionToForce(error);
      if (!question) throw error;
      this.questions.push(question.message);
      if (!this.agrees) throw new CancellationError();
      return plan({ force: true });
    });
    const relative = (path) => path.slice(workspace.uriOf('').path.length);
    for (const step of steps) {
      const path = relative(step.path);
      if (step.type === 'create') workspace.write(path, step.text);
      else if (step.type === 'delete') workspace.remove(path);
      else if (step.type === 'rename') workspace.rename(path, relative(step.to));
      else {
        workspace.open(path);
        for (const edit of step.edits.toSorted((a, b) => a.start - b.start).reverse())
          workspace.type(path, edit);
        workspace.save(path);
      }
    }
    // An editor resolves once the source shows the result, and the watcher is a little late.
    await workspace.scheduler.sleep(1000);
    return steps.length > 0;
  }
}

export function termsOf({ name, cas, terms }) {
  return [name, ...cas.filter(({ at }) => at > 0), ...terms]
    .sort((a, b) => a.at - b.at)
    .map(({ text }) => text);
}

export function chipOf({ name, cas, terms }, text) {
  return [name, ...cas, ...terms].find((chip) => chip.text === text);
}
