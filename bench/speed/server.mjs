// The language server over its standard input and output, each figure beside a full check of the same file.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectPath } from '../../scripts/support/project.mjs';
import { temporaryFolder } from '../../scripts/support/temporary-folder.mjs';
import { LspClient } from '../../test/support/lsp-client.mjs';
import { makeItems, textOf } from './data.mjs';
import { median, ms, report, sideBySide, thousands } from './report.mjs';

const CLI = projectPath('dist/cli.js');
const FILE = 'list.json';
const STARTS = 5;
const REQUESTS = 31;

export async function measureServer() {
  for (const size of [2000, 200_000]) {
    const folder = temporaryFolder('server');
    const items = makeItems(size);
    // One shared term in the middle gives diagnostics to wait for, and merges to offer.
    for (const item of items.slice(size / 2, size / 2 + 2)) item.synonyms.push('in common');
    const text = textOf(items);
    writeFileSync(join(folder, FILE), text);

    const clients = [];
    const starts = [];
    const [check] = await sideBySide(STARTS, [
      () => spawnSync(process.execPath, [CLI, 'check', FILE], { cwd: folder, stdio: 'ignore' }),
      async () => {
        const began = performance.now();
        const client = new LspClient(CLI, folder);
        await client.initialize();
        client.open(FILE, text);
        await published(client, 1);
        starts.push(performance.now() - began);
        if (clients.push(client) < STARTS) await client.stop();
      },
    ]);
    const client = clients.at(-1);
    const place = client.at(FILE, 'common');
    const { uri } = place.textDocument;
    const typingAt = client.at(FILE, items[size / 2].name).range.end;
    let version = 1;
    const requests = {
      'a keystroke': () => {
        // The client's own copy of the text is left alone, since editing that would be measured too.
        const range = { start: typingAt, end: typingAt };
        const textDocument = { uri, version: ++version };
        client.notify('textDocument/didChange', { textDocument, contentChanges: [{ range, text: 'x' }] });
        return published(client, version);
      },
      hover: () => client.request('textDocument/hover', place),
      'code actions': () =>
        client.request('textDocument/codeAction', { ...place, context: { diagnostics: [] } }),
    };
    const beside = (measure, time, limit) =>
      report(
        `${thousands(size)} items: ${measure}, to a check`,
        (100 * time) / check,
        limit,
        '%',
        `${ms(time)}, check ${ms(check)}`,
      );
    beside('first diagnostics', median(starts), 200);
    const times = await sideBySide(REQUESTS, Object.values(requests));
    for (const [at, measure] of Object.keys(requests).entries()) beside(measure, times[at], 2);
    assert.ok((await requests.hover()) && (await requests['code actions']()).length > 2);
    await client.stop();
  }
}

function published(client, version) {
  return client.until(() => client.diagnostics.get(client.uriOf(FILE))?.version === version);
}
