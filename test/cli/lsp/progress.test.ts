import assert from 'node:assert/strict';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CancellationToken, CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { Emitter } from '../../../src/base/events';
import { Client } from '../../../src/cli/lsp/client';
import { Scheduler } from '../../../src/service/scheduler';

const CANCELLED = { code: LSPErrorCodes.RequestCancelled };
const endless = () => new Promise(() => {});

describe('long work in the language server', () => {
  let client, shown, timers, button;

  beforeEach(() => {
    [shown, timers, button] = [[], [], new CancellationTokenSource()];
    const createWorkDoneProgress = async () => ({
      token: button.token,
      begin: (title, _percentage, _message, isCancellable) => shown.push([title, isCancellable]),
      done: () => shown.push('done'),
    });
    const scheduler = new Scheduler({ after: (_milliseconds, callback) => timers.push(callback) });
    client = new Client({ window: { createWorkDoneProgress } }, {}, { scheduler });
  });

  async function passTime() {
    await nextTurn();
    for (const callback of timers.splice(0)) callback();
    await nextTurn();
  }

  it('shows nothing if it ends soon', async () => {
    assert.equal(await client.progress.during('Renaming', CancellationToken.None, async () => 1), 1);
    await passTime();
    assert.deepEqual(shown, []);
  });

  it('shows progress, whose button stops the work and answers the request', async () => {
    let given;
    const running = client.progress.during('Renaming', CancellationToken.None, (token) => {
      given = token;
      return endless();
    });
    await passTime();
    assert.deepEqual(shown, [['Renaming', true]]);
    button.cancel();
    await assert.rejects(running, CANCELLED);
    await nextTurn();
    assert.deepEqual([given.isCancellationRequested, shown.at(-1)], [true, 'done']);
  });

  it('answers a cancelled request without waiting for its work, or without starting it', async () => {
    const request = new CancellationTokenSource();
    const answer = client.answer(undefined, request.token, endless);
    request.cancel();
    await assert.rejects(answer, CANCELLED);
    await assert.rejects(client.answer(undefined, request.token, assert.fail), CANCELLED);
  });

  it('shows that a list is being read, once, until it has settled', async () => {
    const [changed, removed] = [new Emitter(), new Emitter()];
    client.progress.followLoading({ onDidChange: changed.event, onDidRemove: removed.event });
    const live = { name: 'a.json', isBusy: true };
    changed.fire(live);
    changed.fire(live);
    await passTime();
    assert.deepEqual(shown, [['Reading a.json', false]]);
    changed.fire(Object.assign(live, { isBusy: false }));
    await nextTurn();
    assert.deepEqual(shown, [['Reading a.json', false], 'done']);
  });
});
