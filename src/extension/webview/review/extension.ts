import type { FromPanel, ToPanel } from '../../../service/review/protocol';

const api = acquireVsCodeApi<object>();

export function send(message: FromPanel): void {
  api.postMessage(message);
}

export function listen(receive: (message: Exclude<ToPanel, { type: 'keep' }>) => void): void {
  window.addEventListener('message', ({ data }: MessageEvent<ToPanel>) => {
    if (data.type === 'keep') api.setState({ ...api.getState(), ...data.state });
    else receive(data);
  });
}
