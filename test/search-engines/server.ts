import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { retryingFor } from '../../scripts/test/eventually.mjs';

export const HOST = '127.0.0.1';
const SECONDS_TO_START = 300;

export async function freePort() {
  const listener = createServer().listen(0, HOST);
  await once(listener, 'listening');
  const { port } = listener.address();
  await once(listener.close(), 'close');
  return port;
}

/**
 * Starts a server that lasts until it is stopped, or until this process ends. `portOnceReady` is given its output so far,
 * and throws until that shows that it listens: so nothing is ever sent to another program that has taken the port.
 */
export async function startServer(command, args, options, portOnceReady) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  let [output, hasEnded] = ['', false];
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (chunk) => (output = (output + chunk).slice(-20_000)));
  child.on('error', ({ message }) => (output += message));
  const ended = new Promise((resolve) => child.once('close', resolve)).then(() => (hasEnded = true));
  const stop = () => {
    process.off('exit', kill);
    kill();
    return ended;
  };

  const port = await retryingFor(SECONDS_TO_START)(() =>
    hasEnded ? undefined : portOnceReady(output),
  ).catch(stop);
  if (hasEnded) throw new Error(`${command} did not start:\n${output}`);

  async function request(method, path, body) {
    const response = await fetch(`http://${HOST}:${port}${path}`, {
      method,
      headers: { 'content-type': 'application/json' },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    return { ok: response.ok, status: response.status, body: await response.json() };
  }

  /** The body of an answer that must be no refusal. */
  async function ask(method, path, body) {
    const answer = await request(method, path, body);
    if (!answer.ok) throw new Error(`${method} ${path} failed: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  return { port, request, ask, stop };
}
