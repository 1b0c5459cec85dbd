/** These have the shapes of VS Code's, so that the two can be mixed. */
export interface Disposable {
  dispose(): void;
}

export type Event<Data> = (listener: (data: Data) => unknown) => Disposable;

export class Emitter<Data = void> {
  private readonly listeners = new Set<(data: Data) => unknown>();

  readonly event: Event<Data> = (listener) => {
    const own = (data: Data): unknown => listener(data);
    this.listeners.add(own);
    return { dispose: () => void this.listeners.delete(own) };
  };

  fire(data: Data): void {
    for (const listener of [...this.listeners]) listener(data);
  }
}

export function allOf(...disposables: readonly Disposable[]): Disposable {
  return { dispose: () => disposables.forEach((disposable) => disposable.dispose()) };
}
