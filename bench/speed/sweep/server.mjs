// The language server, over its standard input and output. The list is open, and has one term that two items share.
// A case's `run` is timed, and `expect` says how its answer shows the work.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { LspClient } from '../../../test/support/lsp-client.mjs';
import { itemFileIn } from '../data.mjs';
import { attempt, repeat } from './rounds.mjs';

/** A request is over too soon for one run to say much. */
const RUNS_A_ROUND = 5;
const PATIENCE_MILLISECONDS = 120_000;
const isFilled = (answer) => answer.length > 0;

const request = (name, run, expect, more) => ({
  name,
  needs: ['writable'],
  target: 0.02,
  isInstant: true,
  run,
  expect,
  ...more,
});
const atTerm = (method, params, expect, more) =>
  request(
    method,
    ({ client, place }) => client.request(`textDocument/${method}`, { ...place, ...params }),
    expect,
    more,
  );
const codeActions = ({ client, place }) =>
  client.request('textDocument/codeAction', { ...place, context: { diagnostics: [] } });
const mergeAction = async (session) =>
  (await codeActions(session)).find(({ title }) => title.startsWith('Merge'));

const CASES = [
  { name: 'start', needs: ['writable'], target: 2, isStart: true },
  atTerm('hover', {}, ({ contents }) => contents.value.includes('in common')),
  atTerm('definition', {}, ({ range }) => range !== undefined),
  atTerm('references', { context: { includeDeclaration: true } }, isFilled),
  // Among synonyms there is nothing to complete, and that is what most keystrokes ask.
  atTerm('completion', {}, (answer) => answer === null || Array.isArray(answer.items)),
  atTerm('prepareRename', {}, ({ placeholder }) => placeholder === 'in common'),
  atTerm('rename', { newName: 'apart' }, ({ documentChanges }) => isFilled(documentChanges), {
    needs: ['text'],
  }),
  request('codeAction', codeActions, isFilled),
  request(
    'codeAction resolve',
    ({ client }, action) => client.request('codeAction/resolve', action),
    ({ edit }) => edit !== undefined,
    { needs: ['text'], prepare: mergeAction },
  ),
  // These two go through every item.
  atTerm('documentSymbol', {}, isFilled, { target: 1, needs: ['text'] }),
  request(
    'workspace symbol',
    ({ client }) => client.request('workspace/symbol', { query: 'in common' }),
    isFilled,
    {
      target: 1,
    },
  ),
  request('keystroke', type, (version, session) => version === session.version),
];

/** Resolves when the diagnostics of the session's latest version have come. */
async function diagnosed(session) {
  const published = () => session.client.diagnostics.get(session.place.textDocument.uri);
  await session.client.until(() => published()?.version === session.version);
  return published().version;
}

/** The client's own copy of the text is left alone, since editing that would be measured too. */
function type(session) {
  const { client, place, typingAt } = session;
  client.notify('textDocument/didChange', {
    textDocument: { ...place.textDocument, version: ++session.version },
    contentChanges: [{ range: { start: typingAt, end: typingAt }, text: 'x' }],
  });
  return diagnosed(session);
}

/** A server that has stopped answering must not hold up the rest. */
function patiently(pending) {
  const signal = AbortSignal.timeout(PATIENCE_MILLISECONDS);
  return Promise.race([pending, new Promise((_, reject) => (signal.onabort = () => reject(signal.reason)))]);
}

async function* measure(cases, input, { dist, rounds }) {
  const list = await input.list('conflicting');
  const at = input.size / 2;
  const file = relative(
    dirname(list),
    input.formatName === 'directory' ? itemFileIn(list, input.items[at], at) : list,
  );
  const text = readFileSync(join(dirname(list), file), 'utf8');
  let session;
  const start = async () => {
    session?.client.process.kill();
    const began = performance.now();
    const client = new LspClient(join(dist, 'cli.js'), dirname(list));
    session = { client, version: 1, place: { textDocument: { uri: client.uriOf(file) } } };
    await patiently(client.initialize());
    client.open(file, text);
    await patiently(diagnosed(session));
    const time = performance.now() - began;
    session.place = client.at(file, 'common');
    // The conflict stays, so each keystroke has diagnostics to wait for. Some formats escape a comma.
    session.typingAt = client.at(file, input.items[at].name.split(',').at(-1)).range.end;
    return { time };
  };
  const started = await (cases[0].isStart ? repeat(rounds, start) : attempt(start));
  for (const one of cases) {
    const run = async () => {
      const prepared = await one.prepare?.(session);
      const began = performance.now();
      const answer = await patiently(one.run(session, prepared));
      const time = performance.now() - began;
      assert.ok(one.expect(answer, session), `Not done: ${JSON.stringify(answer)?.slice(0, 100)}`);
      return { time };
    };
    yield [one, one.isStart || started.failure ? started : await repeat(RUNS_A_ROUND * rounds, run)];
  }
  session.client.process.kill();
}

export const server = { cases: CASES, measure };
