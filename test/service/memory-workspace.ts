import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { Emitter } from '../../src/base/events';
import { createService } from '../../src/service';
import { Scheduler } from '../../src/service/scheduler';
import { MemoryFiles } from '../support/memory-files';

const ROOT = '/data';

/** Time passes only when a test lets it, so any order of events can be had again. */
class VirtualClock {
  time = 0;
  tasks = [];

  /** Each look at it takes a while, so that even short work is cut into slices. */
  now = () => (this.time += 2);
  defer = (callback) => this.after(0, callback);

  after(milliseconds, callback) {
    const due = this.time + milliseconds;
    this.tasks.splice(this.tasks.findLastIndex((task) => task.due <= due) + 1, 0, { due, callback });
  }

  /** Runs this many turns of the event loop, or all that there are. */
  async run(turns = Infinity) {
    for (let turn = 0; turn < turns; turn++) {
      await new Promise((resolve) => setImmediate(resolve));
      const task = this.tasks.shift();
      if (!task) return;
      this.time = Math.max(this.time, task.due);
      task.callback();
    }
  }
}

class MemoryDocument {
  version = 1;
  isDirty = false;
  isClosed = false;
  storage = { encoding: 'utf8', hasBom: false };

  constructor(uri, text) {
    this.uri = uri;
    this.languageId = uri.path.endsWith('.json') ? 'json' : 'plaintext';
    this.setText(text);
  }

  setText(text) {
    this.content = TextDocument.create('', '', 0, text);
  }

  get lineCount() {
    return this.content.lineCount;
  }

  lineAt = (line) => this.getText({ start: { line, character: 0 }, end: { line, character: Infinity } });
  getText = (range) => this.content.getText(range);
  offsetAt = (position) => this.content.offsetAt(position);
  positionAt = (offset) => this.content.positionAt(offset);
}

/** A folder and an editor on it, with what a user and other programs do to them. Paths are relative to the folder. */
export class MemoryWorkspace {
  clock = new VirtualClock();
  scheduler = new Scheduler(this.clock);
  events = new Emitter();
  onDidChange = this.events.event;
  opened = new Map();

  constructor(files = {}) {
    this.disk = new MemoryFiles(
      Object.fromEntries(Object.entries(files).map(([path, text]) => [`${ROOT}/${path}`, text])),
    );
  }

  folders = () => [URI.file(ROOT)];
  folderOf = (uri) => (`${uri.path}/`.startsWith(`${ROOT}/`) ? URI.file(ROOT) : undefined);
  documents = () => [...this.opened.values()];
  parseUri = (text) => URI.parse(text);
  realUriOf = () => undefined;
  sizeOf = async (uri) => this.disk.texts.get(uri.path)?.length ?? 0;
  encodingOf = () => 'utf8';
  searchSettingsOf = () => ({ exclude: [], usesIgnoreFiles: true, followsLinks: false });
  watch = () => undefined;

  /** As on a real disk, an answer is a turn old when it arrives. */
  storedFiles() {
    const late =
      (name) =>
      async (...args) => {
        const answer = this.disk[name](...args);
        answer.catch(() => undefined);
        await new Promise(this.clock.defer);
        return answer;
      };
    return Object.fromEntries(
      ['typeOf', 'list', 'read', 'readEnds', 'realPathOf'].map((name) => [name, late(name)]),
    );
  }

  uriOf(path) {
    return URI.file(`${ROOT}/${path}`);
  }

  stored(path) {
    return this.disk.texts.get(`${ROOT}/${path}`);
  }

  /** Starts a service. `shown` holds what it has published, by path, and `errors` what it has logged. */
  serve() {
    const [shown, errors] = [new Map(), []];
    const service = createService(this, { info() {}, error: (error) => errors.push(error) });
    service.diagnostics.onDidPublish(({ uri, diagnostics }) => {
      const path = URI.parse(uri).path.slice(ROOT.length + 1);
      if (diagnostics.length > 0) shown.set(path, diagnostics);
      else shown.delete(path);
    });
    service.start();
    return { ...service, shown, errors };
  }

  /** Lets time pass until there is nothing left to do, and gives what the request has resolved to by then. */
  async settle(request) {
    request?.catch(() => undefined);
    await this.clock.run();
    return request;
  }

  open(path) {
    if (this.opened.has(path) || this.stored(path) === undefined) return this.opened.get(path);
    const document = new MemoryDocument(this.uriOf(path), this.stored(path));
    this.opened.set(path, document);
    this.events.fire({ type: 'opened', document });
    return document;
  }

  type(path, edit, { isDirty = true } = {}) {
    const document = this.opened.get(path);
    const text = document.getText();
    document.setText(text.slice(0, edit.start) + edit.text + text.slice(edit.end));
    document.isDirty = isDirty;
    const previousVersion = document.version++;
    this.events.fire({ type: 'edited', document, previousVersion, edits: [edit] });
  }

  save(path) {
    const document = this.opened.get(path);
    if (!document) return;
    document.isDirty = false;
    this.write(path, document.getText());
    this.events.fire({ type: 'saved', document });
  }

  /** Without saving. */
  close(path) {
    const document = this.opened.get(path);
    if (!document) return;
    this.opened.delete(path);
    document.isClosed = true;
    this.events.fire({ type: 'closed', document });
  }

  /** An editor reloads a document that has no changes of its own. */
  write(path, text) {
    this.disk.texts.set(`${ROOT}/${path}`, text);
    this.report(path);
    const document = this.opened.get(path);
    if (document && !document.isDirty && document.getText() !== text)
      this.type(path, { start: 0, end: document.getText().length, text }, { isDirty: false });
  }

  /** A file or a folder, which reports only itself. An editor closes the documents that have no changes of their own. */
  remove(path) {
    const gone = this.pathsAt(path);
    for (const file of gone) this.disk.texts.delete(`${ROOT}/${file}`);
    this.report(path);
    for (const file of gone) if (!this.opened.get(file)?.isDirty) this.close(file);
  }

  rename(from, to) {
    const moved = this.pathsAt(from).map((file) => [to + file.slice(from.length), this.stored(file)]);
    if (moved.length === 0 || from === to) return;
    this.remove(to);
    this.remove(from);
    for (const [file, text] of moved) this.disk.texts.set(`${ROOT}/${file}`, text);
    this.report(to);
  }

  pathsAt(path) {
    const all = [...this.disk.texts.keys()].map((file) => file.slice(ROOT.length + 1));
    return all.filter((file) => `${file}/`.startsWith(`${path}/`));
  }

  /** A watcher is a little late. */
  report(path) {
    this.clock.after(20, () => this.events.fire({ type: 'stored', uri: this.uriOf(path) }));
  }
}
