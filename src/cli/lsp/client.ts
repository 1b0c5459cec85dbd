import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Location,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
} from 'vscode-languageserver/node';
import { CancellationError } from '../../base/work';
import { SynListError } from '../../model/errors';
import type { DiskWorkspace } from '../../node/disk-workspace';
import type { UriRange } from '../../service/workspace';
import type { ClientDocument } from './client-document';
import { Progress, unlessCancelled } from './progress';

/** The editor at the other end. */
export class Client {
  readonly progress: Progress;

  constructor(
    readonly connection: Connection,
    readonly capabilities: ClientCapabilities,
    readonly workspace: DiskWorkspace<ClientDocument>,
  ) {
    this.progress = new Progress(connection.window, workspace.scheduler);
  }

  /** A client may know an open file only as it has spelt it. */
  spell(uri: string): string {
    return this.workspace.documentAt(uri)?.clientUri ?? uri;
  }

  toLocation({ uri, range }: UriRange): Location {
    return { uri: this.spell(uri), range };
  }

  /** The library's `showWarningMessage` is a request, which some editors show as a dialog. */
  tell(message: string, type: MessageType = MessageType.Warning): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type, message });
  }

  /** The answer to a request about a document, unless that has changed meanwhile. A refusal becomes the protocol's error. */
  async answer<Result>(
    uri: string | undefined,
    token: CancellationToken,
    request: () => Promise<Result>,
  ): Promise<Result> {
    const document = uri === undefined ? undefined : this.workspace.documentAt(uri);
    const version = document?.version;
    try {
      const result = await unlessCancelled(token, request);
      if (document?.version !== version) throw new CancellationError();
      return result;
    } catch (error) {
      if (error instanceof CancellationError)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The request is out of date.');
      throw error instanceof SynListError
        ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
        : error;
    }
  }
}
