import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** What an editor of today can do. */
export const CAPABLE = {
  workspace: { applyEdit: true, workspaceFolders: true, workspaceEdit: { documentChanges: true } },
  textDocument: {
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    completion: { completionItem: { snippetSupport: true } },
    codeAction: { dataSupport: true, resolveSupport: { properties: ['edit', 'command'] } },
  },
};

/** A small editor that talks to `synlist lsp --stdio`. Paths are relative to its folder. */
export class LspClient {
  documents = new Map();
  /** The latest that were published, by URI. */
  diagnostics = new Map();
  messages = [];
  questions = [];
  registrations = [];
  /** The button that the user presses when asked. */
  answer;
  news = new EventEmitter();

  constructor(cli, root) {
    this.root = root;
    this.process = spawn(process.execPath, [cli, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
    this.exited = once(this.process, 'exit').then(([code]) => code);
    this.connection = createProtocolConnection(this.process.stdout, this.process.stdin);
    const handlers = {
      'textDocument/publishDiagnostics': (params) => void this.diagnostics.set(params.uri, params),
      'window/showMessage': ({ message }) => void this.messages.push(message),
      'window/showMessageRequest': ({ message, actions }) => {
        this.questions.push(message);
        return actions.find(({ title }) => title === this.answer) ?? null;
      },
      'workspace/applyEdit': ({ edit }) => ({ applied: this.apply(edit) }),
      'client/registerCapability': ({ registrations }) => void this.registrations.push(...registrations),
    };
    for (const [method, handler] of Object.entries(handlers)) {
      const handle = (params) => {
        const result = handler(params);
        this.news.emit('news');
        return result;
      };
      this.connection.onNotification(method, handle);
      this.connection.onRequest(method, handle);
    }
    this.connection.listen();
  }

  async initialize({ capabilities = CAPABLE, hasFolder = true, processId = process.pid } = {}) {
    const workspaceFolders = hasFolder ? [{ uri: this.uriOf(''), name: 'root' }] : null;
    const result = await this.request('initialize', {
      processId,
      rootUri: null,
      workspaceFolders,
      capabilities,
    });
    this.notify('initialized', {});
    return result;
  }

  async stop() {
    await this.request('shutdown');
    this.notify('exit');
    return this.exited;
  }

  request = (...args) => this.connection.sendRequest(...args);
  notify = (...args) => void this.connection.sendNotification(...args);
  uriOf = (path) => pathToFileURL(join(this.root, path)).href;
  textOf = (path) => this.documents.get(this.uriOf(path)).getText();

  /** Waits for a message from the server after which the condition holds. */
  async until(condition) {
    while (!condition()) await once(this.news, 'news');
  }

  open(path, text = readFileSync(join(this.root, path), 'utf8')) {
    const [uri, languageId] = [this.uriOf(path), path.split('.').at(-1)];
    this.documents.set(uri, TextDocument.create(uri, languageId, 1, text));
    this.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  close(path) {
    this.documents.delete(this.uriOf(path));
    this.notify('textDocument/didClose', { textDocument: { uri: this.uriOf(path) } });
  }

  change(uri, contentChanges) {
    const document = this.documents.get(uri);
    TextDocument.update(document, contentChanges, document.version + 1);
    this.notify('textDocument/didChange', {
      textDocument: { uri, version: document.version },
      contentChanges,
    });
  }

  /** The first occurrence of a text, in the forms in which requests name a place. */
  at(path, text) {
    const document = this.documents.get(this.uriOf(path));
    const offset = document.getText().indexOf(text);
    if (offset < 0) throw new Error(`${path} lacks ${text}.`);
    const [start, end] = [offset, offset + text.length].map((at) => document.positionAt(at));
    return { textDocument: { uri: document.uri }, position: start, range: { start, end } };
  }

  replace(path, old, text) {
    this.change(this.uriOf(path), [{ range: this.at(path, old).range, text }]);
  }

  /** Returns whether the edit was for the present text. */
  apply({ changes = {}, documentChanges }) {
    const [{ textDocument, edits }] =
      documentChanges ?? Object.entries(changes).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
    const { version } = this.documents.get(textDocument.uri);
    if ((textDocument.version ?? version) !== version) return false;
    this.change(textDocument.uri, edits.map(({ range, newText }) => ({ range, text: newText })).reverse());
    return true;
  }

  actionsAt(path, text, context = {}) {
    return this.request('textDocument/codeAction', {
      ...this.at(path, text),
      context: { diagnostics: [], ...context },
    });
  }

  async choose(action) {
    const { edit, command } = action.data ? await this.request('codeAction/resolve', action) : action;
    if (edit) this.apply(edit);
    if (command) await this.request('workspace/executeCommand', command);
  }
}
