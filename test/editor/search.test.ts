import assert from 'node:assert/strict';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { diagnosticsOf, expectUnderlined, jsonOf, show, writeFiles } from './support';

const PADDED = jsonOf([['a ']]);
const PROBLEM = ['untrimmed-term "a "'];
/** Deeper than the ignored files, so that a search that took those would have come to them first. */
const LAST = 'x/y/z/last.json';

describe('the search for datasets', () => {
  it('passes over what .gitignore names, until it is opened', async () => {
    const uriOf = writeFiles({ '.gitignore': 'out/\n', 'out/list.json': PADDED, [LAST]: PADDED });
    await expectUnderlined(uriOf(LAST), PROBLEM);
    assert.deepEqual(diagnosticsOf(uriOf('out/list.json')), []);

    writeFileSync(uriOf('out/later.json').fsPath, PADDED);
    writeFileSync(uriOf('x/y/z/later.json').fsPath, PADDED);
    await expectUnderlined(uriOf('x/y/z/later.json'), PROBLEM);
    assert.deepEqual(diagnosticsOf(uriOf('out/later.json')), []);

    await show(uriOf('out/list.json'));
    await expectUnderlined(uriOf('out/list.json'), PROBLEM);
  });

  it('checks a closed table whose name says synonyms, and JSON in a synonyms.txt, but no other table', async () => {
    const table = 'name,synonyms\nsofa ,couch\n';
    const uriOf = writeFiles({ 'stock.csv': table, 'x/synonyms.txt': PADDED, 'x/y/aliases.csv': table });
    await expectUnderlined(uriOf('x/y/aliases.csv'), ['untrimmed-term sofa ']);
    await expectUnderlined(uriOf('x/synonyms.txt'), PROBLEM);
    assert.deepEqual(diagnosticsOf(uriOf('stock.csv')), []);

    await show(uriOf('x/synonyms.txt'));
    await expectUnderlined(uriOf('x/synonyms.txt'), PROBLEM);
  });

  it('follows a change to .gitignore, but keeps to an open file', async () => {
    const uriOf = writeFiles({
      '.gitignore': 'a.json',
      'a.json': PADDED,
      'b.json': PADDED,
      'c.json': PADDED,
    });
    await show(uriOf('c.json'));
    await expectUnderlined(uriOf('b.json'), PROBLEM);
    writeFileSync(uriOf('.gitignore').fsPath, 'b.json\nc.json');
    await expectUnderlined(uriOf('a.json'), PROBLEM);
    await expectUnderlined(uriOf('b.json'), []);
    await expectUnderlined(uriOf('c.json'), PROBLEM);
  });

  for (const section of ['files', 'search']) {
    it(`passes over what ${section}.exclude names, for as long as it does`, async () => {
      const exclude = (globs) => vscode.workspace.getConfiguration(section).update('exclude', globs, true);
      await exclude({ '**/hidden': true, '**/z': false });
      try {
        const uriOf = writeFiles({ 'hidden/list.json': PADDED, [LAST]: PADDED });
        await expectUnderlined(uriOf(LAST), PROBLEM);
        assert.deepEqual(diagnosticsOf(uriOf('hidden/list.json')), []);
        await exclude(undefined);
        await expectUnderlined(uriOf('hidden/list.json'), PROBLEM);
      } finally {
        await exclude(undefined);
      }
    });
  }

  it('finds an ignored file that is included or declared, whatever its ending', async () => {
    const config = { include: ['out/list.json'], datasets: [{ files: ['out/*.words'], format: 'solr' }] };
    const uriOf = writeFiles({
      '.gitignore': 'out',
      '.synlistrc.json': JSON.stringify(config),
      'out/other.json': PADDED,
      'out/list.json': PADDED,
      'out/en.words': 'a, b, b\n',
    });
    await expectUnderlined(uriOf('out/list.json'), PROBLEM);
    await expectUnderlined(uriOf('out/en.words'), ['duplicate-term b']);
    assert.deepEqual(diagnosticsOf(uriOf('out/other.json')), []);
  });

  it('looks through a folder that is moved out of an ignored one', async () => {
    const uriOf = writeFiles({ '.gitignore': 'out', 'out/lists/deep/list.json': PADDED, [LAST]: PADDED });
    await expectUnderlined(uriOf(LAST), PROBLEM);
    mkdirSync(uriOf('kept').fsPath);
    renameSync(uriOf('out/lists').fsPath, uriOf('kept/lists').fsPath);
    await expectUnderlined(uriOf('kept/lists/deep/list.json'), PROBLEM);
  });
});
