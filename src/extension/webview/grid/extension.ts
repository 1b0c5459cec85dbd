import type { FromGrid, GridState, Method, Requests, ToGrid } from '../../../service/grid/protocol';

const api = acquireVsCodeApi<GridState>();
const waiting = new Map<number, { resolve: (result: never) => void; reject: (error: Error) => void }>();
let lastId = 0;

export function send(message: FromGrid): void {
  api.postMessage(message);
}

/** A refusal rejects, with a message for the user. */
export function request<Name extends Method>(
  method: Name,
  params: Requests[Name][0],
): Promise<Requests[Name][1]> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastId, { resolve, reject });
    api.postMessage({ type: 'request', id: lastId, method, params });
  });
}

export function listen(receive: (message: Extract<ToGrid, { type: 'header' | 'failure' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToGrid>) => {
    if (data.type === 'response') waiting.get(data.id)?.resolve(data.result as never);
    else if (data.type === 'error') waiting.get(data.id)?.reject(new Error(data.text));
    else receive(data);
    if ('id' in data) waiting.delete(data.id);
  });
}

/** What outlives a reload of the window. */
export function kept(): GridState {
  return api.getState() ?? {};
}

export function keep(part: GridState): void {
  api.setState({ ...kept(), ...part });
}
