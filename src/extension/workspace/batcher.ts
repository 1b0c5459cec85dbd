import type { Disposable, Uri } from 'vscode';

/** Collects URIs for a moment and hands them over together: a checkout changes thousands of files at once. */
export class Batcher implements Disposable {
  private waiting = new Map<string, Uri>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Promise<void> = Promise.resolve();

  constructor(
    private readonly milliseconds: number,
    private readonly handle: (uris: Uri[]) => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  add(uri: Uri): void {
    this.waiting.set(uri.toString(), uri);
    this.timer ??= setTimeout(() => {
      const uris = [...this.waiting.values()];
      this.waiting = new Map();
      this.timer = undefined;
      this.running = this.running.then(() => this.handle(uris)).catch(this.onError);
    }, this.milliseconds);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
