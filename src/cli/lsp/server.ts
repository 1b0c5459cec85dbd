/** The language server: the protocol's messages, turned into calls of the service. */
import {
  type ClientCapabilities,
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { version } from '../../../package.json';
import { DiskWorkspace } from '../../node/disk-workspace';
import { createService } from '../../service';
import type { Logger } from '../../service/workspace';
import { Client } from './client';
import { ClientDocument } from './client-document';
import { provideEditing } from './editing';
import { provideReading } from './reading';

export function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  connection.onInitialize((params) => {
    const workspace = new DiskWorkspace<ClientDocument>();
    const client = new Client(connection, params.capabilities, workspace);
    const service = createService(workspace, loggerOf(client));
    workspace.setFolders(foldersIn(params));
    connection.onInitialized(() => {
      followFiles(connection, params.capabilities, workspace);
      client.progress.followLoading(service.registry);
      service.start();
      client.progress.show('Searching for synonym datasets', service.registry.searched);
    });
    const capabilities: ServerCapabilities = {
      ...followDocuments(connection, workspace),
      ...provideReading(client, service),
      ...provideEditing(client, service),
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    };
    return { capabilities, serverInfo: { name: 'synlist', version } };
  });
  connection.listen();
}

// eslint-disable-next-line @typescript-eslint/no-deprecated -- A client that has no workspace folders names only a root.
function foldersIn({ workspaceFolders, rootUri }: InitializeParams): URI[] {
  const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
  return uris.map((uri) => URI.parse(uri));
}

/** A file that cannot be read has no diagnostics, and must not pass for one without problems. */
function loggerOf(client: Client): Logger {
  const { console } = client.connection;
  const shown = new Set<string>();
  return {
    info: (message) => console.info(message),
    error(error) {
      const message = typeof error === 'string' ? error : `Unexpected failure: ${String(error)}`;
      console.error(typeof error === 'string' ? error : (error.stack ?? message));
      // It is tried again at each keystroke.
      if (!shown.has(message)) client.tell(message, MessageType.Error);
      shown.add(message);
    },
  };
}

function followDocuments(
  connection: Connection,
  workspace: DiskWorkspace<ClientDocument>,
): ServerCapabilities {
  const close = (uri: string): void => {
    const document = workspace.documentAt(uri);
    if (document) workspace.close(Object.assign(document, { isClosed: true }));
  };
  connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
    close(uri);
    workspace.open(new ClientDocument(uri, languageId, version, text));
  });
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    const document = workspace.documentAt(uri);
    if (!document) return;
    const previousVersion = document.version;
    const edits = document.update(contentChanges, version);
    workspace.report({ type: 'edited', document, previousVersion, edits });
  });
  connection.onDidSaveTextDocument(({ textDocument }) => {
    const document = workspace.documentAt(textDocument.uri);
    if (document) workspace.report({ type: 'saved', document });
  });
  connection.onDidCloseTextDocument(({ textDocument }) => close(textDocument.uri));
  return {
    positionEncoding: 'utf-16',
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  };
}

/** The workspace watches the disk itself. A client's watcher adds to that where the system has run out of watchers. */
function followFiles(
  connection: Connection,
  { workspace: supported }: ClientCapabilities,
  workspace: DiskWorkspace<ClientDocument>,
): void {
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) workspace.report({ type: 'stored', uri: URI.parse(uri) });
  });
  if (supported?.didChangeWatchedFiles?.dynamicRegistration)
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*' }] })
      .catch(() => undefined);
  if (!supported?.workspaceFolders) return;
  connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = removed.map(({ uri }) => URI.parse(uri.replace(/\/$/, '')).toString());
    const kept = workspace.folders().filter((folder) => !gone.includes(folder.toString()));
    workspace.setFolders([...kept, ...added.map(({ uri }) => URI.parse(uri))]);
    workspace.report({ type: 'scope' });
  });
}
