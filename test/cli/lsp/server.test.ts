import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { linkSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { jsonFrom } from '../../support/cli';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { CAPABLE, LspClient } from '../../support/lsp-client.mjs';

const CLI = join(__dirname, '../../../dist/cli.js');
const SHARED = jsonOf([
  ['𝛂-benzene', '🧪', 'benzol'],
  ['naphtha', 'benzol'],
]);
const RULE_OFF = '{"rules": {"untrimmed-term": "off"}}';
const UNTRIMMED = jsonOf([['a ']]);
const COMMENTED = '{\n  "hob": "stove", // British\n  "range": "stove",\n  "hob": "oven"\n}\n';
const CLIENTS = {
  'resolves actions': CAPABLE,
  'applies edits, but resolves nothing': { workspace: { applyEdit: true } },
  'claims no capability': {},
};

describe('the language server', () => {
  let client, folder;

  async function start(files, options) {
    folder = folderWith(files);
    client = new LspClient(CLI, folder.root);
    return client.initialize(options);
  }

  async function startOn(text, options, path = 'a.json') {
    await start({ [path]: text }, options);
    client.open(path);
  }

  const diagnosticsOf = (path) => client.diagnostics.get(client.uriOf(path))?.diagnostics ?? [];
  const rulesIn = (path) => diagnosticsOf(path).map(({ code }) => code);
  const expectRules = (path, rules) => client.until(() => isDeepStrictEqual(rulesIn(path), rules));
  const ask = (feature, text, more) =>
    client.request(`textDocument/${feature}`, { ...client.at('a.json', text), ...more });
  const titlesAt = async (...args) => (await client.actionsAt(...args)).map(({ title }) => title);

  async function actionAt(path, text, title) {
    const actions = await client.actionsAt(path, text);
    return actions.find((action) => action.title === title) ?? assert.fail(JSON.stringify(actions));
  }

  afterEach(() => client?.process.kill());

  describe('diagnostics', () => {
    it('count UTF-16 units, and name the rule and the other place', async () => {
      await startOn(SHARED);
      await expectRules('a.json', ['shared-term', 'shared-term']);
      const [first, second] = diagnosticsOf('a.json');
      assert.equal(client.documents.get(client.uriOf('a.json')).getText(first.range), '"benzol"');
      assert.deepEqual([first.source, first.severity], ['synlist', 1]);
      assert.deepEqual(first.relatedInformation[0].location, {
        uri: client.uriOf('a.json'),
        range: second.range,
      });
    });

    it('follow ranges and whole texts, and go back to the stored file on closing', async () => {
      await startOn(SHARED);
      client.replace('a.json', 'benzol', 'benzine ');
      await expectRules('a.json', ['untrimmed-term']);
      client.change(client.uriOf('a.json'), [{ text: jsonOf([['a']]) }]);
      await expectRules('a.json', []);
      client.close('a.json');
      await expectRules('a.json', ['shared-term', 'shared-term']);
    });

    it('follow the index settings that name a file', async () => {
      const filter = { syn: { type: 'synonym', synonyms_path: 'analysis/words.txt' } };
      const analyzer = { text: { tokenizer: 'standard', filter: ['syn'] } };
      await start({
        'settings.json': JSON.stringify({ analysis: { filter, analyzer } }),
        'analysis/words.txt': 'plus, +\n',
      });
      await expectRules('analysis/words.txt', ['erased-term']);
      client.open('settings.json');
      client.replace('settings.json', 'standard', 'whitespace');
      await expectRules('analysis/words.txt', []);
    });

    it('agree with a full check after any edits', async () => {
      await startOn(SHARED);
      const uri = client.uriOf('a.json');
      const piece = fc.constantFrom('', ' ', '\n', '\r\n', '🧪', 'benzol', '", "', '"', ',');
      const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), piece), { minLength: 1, maxLength: 4 });
      for (const round of fc.sample(edits, { seed: 1, numRuns: 25 })) {
        client.change(uri, [{ text: SHARED }]);
        for (const [at, length, text] of round) {
          const document = client.documents.get(uri);
          const characters = [...document.getText()];
          const from = 20 + (at % (characters.length - 55));
          const [start, end] = [from, from + length].map((index) =>
            document.positionAt(characters.slice(0, index).join('').length),
          );
          client.change(uri, [{ range: { start, end }, text }]);
        }
        const copy = folderWith({ 'a.json': client.textOf('a.json') });
        const { problems } = await jsonFrom(copy, 'check', 'a.json');
        const expected = problems.map(({ rule, line }) => `${rule} ${line}`).sort();
        const shown = () =>
          diagnosticsOf('a.json')
            .filter(({ severity }) => severity < 4)
            .map(({ code, range }) => `${code} ${range.start.line + 1}`);
        await client.until(() => isDeepStrictEqual(shown().sort(), expected));
      }
    });

    it('work on a file alone, on one that was never saved, and on a text with its byte-order mark', async () => {
      await start({ 'a.json': UNTRIMMED, 'other.json': UNTRIMMED }, { hasFolder: false });
      client.open('a.json');
      client.open('new.json', '\ufeff{"Flowables": [{"name": "a ", "synonyms": []}]}');
      await expectRules('a.json', ['untrimmed-term']);
      await expectRules('new.json', ['untrimmed-term']);
      assert.deepEqual(diagnosticsOf('new.json')[0].range, client.at('new.json', '"a "').range);
      client.replace('new.json', 'a "', 'a"');
      await expectRules('new.json', []);
      assert.deepEqual(rulesIn('other.json'), []);
    });

    it('go to a file under the name that the client gave it', async () => {
      await startOn(UNTRIMMED, {}, 'a (1) & é.json');
      await expectRules('a (1) & é.json', ['untrimmed-term']);
    });

    it('take the text of a file in a declared encoding as the editor shows it', async () => {
      await start({
        'a.json': Buffer.from(jsonOf([['é ']]), 'latin1'),
        '.synlistrc.json': '{"datasets": [{"files": ["a.json"], "encoding": "windows1252"}]}',
      });
      client.open('a.json', jsonOf([['é '], ['è ']]));
      await expectRules('a.json', ['untrimmed-term', 'untrimmed-term']);
    });
  });

  describe('changes on disk', () => {
    it('are followed in closed files, and in folders that come, go and are replaced', async () => {
      await start({ 'sub/a.json': UNTRIMMED, 'empty/note.md': '' });
      await expectRules('sub/a.json', ['untrimmed-term']);
      folder.write('sub/a.json', jsonOf([['a']]));
      await expectRules('sub/a.json', []);
      folder.write('empty/new/deep/b.json', UNTRIMMED);
      await expectRules('empty/new/deep/b.json', ['untrimmed-term']);
      renameSync(folder.path('empty/new'), folder.path('moved'));
      await expectRules('empty/new/deep/b.json', []);
      await expectRules('moved/deep/b.json', ['untrimmed-term']);
      rmSync(folder.path('moved'), { recursive: true });
      folder.write('moved/deep/b.json', SHARED);
      await expectRules('moved/deep/b.json', ['shared-term', 'shared-term']);
      folder.write('moved/deep/b.json', UNTRIMMED);
      await expectRules('moved/deep/b.json', ['untrimmed-term']);
    });

    for (const hasFolder of [true, false])
      it(`are followed in a configuration further up, ${hasFolder ? 'in a workspace' : 'for a file alone'}`, async () => {
        await startOn(UNTRIMMED, { hasFolder }, 'sub/a.json');
        await expectRules('sub/a.json', ['untrimmed-term']);
        folder.write('.synlistrc.json', RULE_OFF);
        await expectRules('sub/a.json', []);
        folder.write('.synlistrc.json', '{"rules": 1}');
        await client.until(() => diagnosticsOf('.synlistrc.json').length === 1);
        rmSync(folder.path('.synlistrc.json'));
        await expectRules('sub/a.json', ['untrimmed-term']);
      });

    it('are asked of a client that can watch, and taken from it', async () => {
      const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
      const elsewhere = folderWith({ 'a.json': UNTRIMMED });
      await start({ 'b.json': UNTRIMMED }, { capabilities });
      await client.until(() => client.registrations.length > 0);
      assert.equal(client.registrations[0].method, 'workspace/didChangeWatchedFiles');
      // The server's own watcher cannot see a change that is made through a hard link.
      linkSync(elsewhere.path('a.json'), folder.path('a.json'));
      await expectRules('a.json', ['untrimmed-term']);
      elsewhere.write('a.json', SHARED);
      client.notify('workspace/didChangeWatchedFiles', {
        changes: [{ uri: client.uriOf('a.json'), type: 2 }],
      });
      await expectRules('a.json', ['shared-term', 'shared-term']);
    });

    it("follow a mapping's reference, whose names complete a target", async () => {
      await start({
        '.synlistrc.json': JSON.stringify({ datasets: [{ files: ['m.csv'], reference: 'a.json' }] }),
        'm.csv': 'source,target\nCH4,Meth\n',
        'a.json': jsonOf([['Methane']]),
      });
      client.open('m.csv');
      await expectRules('m.csv', ['unknown-target']);
      const { items } = await client.request('textDocument/completion', client.at('m.csv', 'Meth'));
      assert.deepEqual(
        items.map(({ textEdit }) => textEdit.newText),
        ['Methane'],
      );
      client.open('a.json');
      client.replace('a.json', 'Methane', 'Meth');
      await expectRules('m.csv', []);
      client.close('a.json');
      await expectRules('m.csv', ['unknown-target']);
    });

    it('are followed in the folders that the client adds, and no longer in those that it removes', async () => {
      await start({ 'a.json': UNTRIMMED }, { hasFolder: false });
      const root = [{ uri: client.uriOf(''), name: 'root' }];
      client.notify('workspace/didChangeWorkspaceFolders', { event: { added: root, removed: [] } });
      await expectRules('a.json', ['untrimmed-term']);
      client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: root } });
      await expectRules('a.json', []);
    });
  });

  describe('reading', () => {
    it('keeps a term text in a hover, as Markdown and as plain text', async () => {
      const list = jsonOf([['*a*', '[b](http://c)\\', '<i>']]);
      await startOn(list);
      assert.match((await ask('hover', '<i>')).contents.value, /^\*\*\\\*a\\\*\*\*[^]*\\\[b\\\]\\\(http/);
      await client.stop();
      await startOn(list, { capabilities: {} });
      assert.deepEqual(await ask('hover', '<i>'), {
        contents: {
          kind: 'plaintext',
          value: '*a*\n\n2 synonyms: [b](http://c)\\ · <i>\n\nCAS number: none',
        },
        range: client.at('a.json', '"<i>"').range,
      });
    });

    it('finds definitions, references and symbols', async () => {
      await startOn(SHARED);
      const name = { uri: client.uriOf('a.json'), range: client.at('a.json', '"𝛂-benzene"').range };
      assert.deepEqual(await ask('definition', 'benzol'), name);
      const references = await ask('references', 'benzol', { context: { includeDeclaration: true } });
      assert.deepEqual(
        references.map(({ range }) => range.start.line),
        [2, 2, 2, 3],
      );
      const symbols = await ask('documentSymbol', '');
      assert.deepEqual(
        symbols.map((symbol) => symbol.name),
        ['𝛂-benzene', 'naphtha'],
      );
      assert.deepEqual(symbols[0].selectionRange, name.range);
      const [found] = await client.request('workspace/symbol', { query: '🧪' });
      assert.deepEqual(
        [found.containerName, found.location.range],
        ['𝛂-benzene', client.at('a.json', '"🧪"').range],
      );
    });

    it('completes a parent', async () => {
      await startOn(jsonOf([['air'], ['urban', { parent: 'ai' }]], { kind: 'Compartments' }));
      const { items } = await ask('completion', '"}');
      assert.deepEqual(
        items.map(({ textEdit }) => textEdit),
        [{ range: client.at('a.json', '"ai"').range, newText: '"air"' }],
      );
    });

    it('has nothing to say in a file that is no dataset', async () => {
      await startOn('{"name": "a "}');
      for (const feature of ['hover', 'definition', 'documentSymbol', 'prepareRename', 'completion'])
        assert.equal(await ask(feature, 'a '), null);
      assert.deepEqual(await titlesAt('a.json', 'a '), []);
    });
  });

  describe('renaming', () => {
    it('respells a term, and refuses a spelling that is taken', async () => {
      await startOn(SHARED);
      assert.equal((await ask('prepareRename', '🧪')).placeholder, '🧪');
      await assert.rejects(ask('rename', '🧪', { newName: 'naphtha' }), /is the name of another item/);
      client.apply(await ask('rename', '🧪', { newName: '𝕏 "y"' }));
      assert.equal(client.textOf('a.json'), SHARED.replace('🧪', '𝕏 \\"y\\"'));
    });
  });

  for (const [kind, capabilities] of Object.entries(CLIENTS)) {
    describe(`code actions, for a client that ${kind},`, () => {
      const choose = async (text, title, path = 'a.json') => client.choose(await actionAt(path, text, title));

      it('merge in both directions', async () => {
        await startOn(SHARED, { capabilities });
        await choose('benzol', 'Merge "naphtha" into "𝛂-benzene"');
        assert.equal(client.textOf('a.json'), jsonOf([['𝛂-benzene', '🧪', 'benzol', 'naphtha']]));
        client.change(client.uriOf('a.json'), [{ text: SHARED }]);
        await choose('benzol', 'Merge "𝛂-benzene" into "naphtha"');
        assert.equal(client.textOf('a.json'), jsonOf([['naphtha', 'benzol', '𝛂-benzene', '🧪']]));
      });

      it('canonicalize, detach and fix all', async () => {
        await startOn(jsonOf([['methane', '000074-82-8', 'marsh gas'], ['b ']]), { capabilities });
        await choose('methane', 'Canonicalize the CAS number 74-82-8 and make it the name');
        await choose('marsh', 'Detach "marsh gas" as an item of its own');
        await choose('marsh', 'Apply all safe synonym fixes');
        assert.equal(client.textOf('a.json'), jsonOf([['74-82-8', 'methane'], ['marsh gas'], ['b']]));
      });

      it('ask before they drop a value', async () => {
        const list = jsonOf([
          ['a', 'x', { unit: 'kg' }],
          ['b', 'x', { unit: 'g' }],
        ]);
        await startOn(list, { capabilities });
        await choose('"x"', 'Merge "b" into "a"');
        assert.match(client.questions[0], /"unit" is "kg" for "a", but "g" for "b"/);
        assert.equal(client.textOf('a.json'), list);
        client.answer = 'Merge Anyway';
        await choose('"x"', 'Merge "b" into "a"');
        assert.equal(client.textOf('a.json'), jsonOf([['a', 'x', 'b', { unit: 'kg' }]]));
      });

      it('say what they leave out', async () => {
        await startOn(COMMENTED, { capabilities }, 'synonyms.json');
        await choose('"hob": "oven"', 'Keep this one, which the program reads', 'synonyms.json');
        await client.until(() => client.messages.length > 0);
        assert.match(client.messages.join('|'), /^Left out: [^|]*British[^|]*$/);
      });
    });
  }

  describe('code actions', () => {
    it('are refused once the text has changed', async () => {
      await startOn(SHARED);
      const action = await actionAt('a.json', 'benzol', 'Merge "naphtha" into "𝛂-benzene"');
      client.replace('a.json', '🧪', 'flask');
      await client.choose(action);
      assert.equal(client.textOf('a.json'), SHARED.replace('🧪', 'flask'));
      assert.deepEqual(client.messages, ['a.json has changed meanwhile, so nothing was done. Try again.']);
    });

    it('fix all with a plain edit on saving, and are silent if there is nothing to fix', async () => {
      await startOn(UNTRIMMED);
      const onSaving = { only: ['source.fixAll'], triggerKind: 2 };
      const [{ edit }] = await client.actionsAt('a.json', '', onSaving);
      client.apply(edit);
      assert.equal(client.textOf('a.json'), jsonOf([['a']]));
      assert.deepEqual(await titlesAt('a.json', '', onSaving), []);
    });

    it('name the diagnostic that they mend', async () => {
      await startOn(UNTRIMMED);
      await expectRules('a.json', ['untrimmed-term']);
      const diagnostics = diagnosticsOf('a.json');
      const actions = await client.actionsAt('a.json', '"a "', { diagnostics, only: ['quickfix'] });
      assert.deepEqual(
        actions.map((action) => [action.isPreferred, action.diagnostics]),
        [[true, diagnostics]],
      );
    });

    it('stay within the open file of a directory', async () => {
      await start({
        'd/synlist.json': '{"kind": "Flowables"}',
        'd/a/a.json': '{"name": "a", "synonyms": ["both", "other"]}',
        'd/b/b.json': '{"name": "b", "synonyms": ["both"]}',
      });
      client.open('d/a/a.json');
      assert.deepEqual(await titlesAt('d/a/a.json', 'both', { triggerKind: 2 }), ['Remove "both" here']);
      const renaming = { ...client.at('d/a/a.json', '"a"'), newName: 'z' };
      await assert.rejects(client.request('textDocument/rename', renaming), /edits only the open file/);
      await client.choose(await actionAt('d/a/a.json', 'both', 'Remove "both" here'));
      assert.equal(client.textOf('d/a/a.json'), '{"name": "a", "synonyms": ["other"]}');
      await expectRules('d/b/b.json', []);
    });
  });

  describe('its process', () => {
    it('ends when it is told to', async () => {
      await start({});
      assert.equal(await client.stop(), 0);
    });

    it('ends when its input does', async () => {
      await startOn(SHARED);
      await expectRules('a.json', ['shared-term', 'shared-term']);
      client.process.stdin.end();
      assert.equal(await client.exited, 1);
    });

    it('ends when the editor has died', async () => {
      const editor = spawn(process.execPath, ['-e', 'process.stdin.resume()']);
      await start({}, { processId: editor.pid });
      editor.kill();
      assert.equal(await client.exited, 1);
    });

    it('is loaded for no other command', () => {
      const listing = folderWith({
        'list.cjs': `process.on('exit', () => console.log(Object.keys(require.cache).join()))`,
        'a.json': UNTRIMMED,
      });
      const { stdout } = spawnSync(process.execPath, ['-r', './list.cjs', CLI, 'check', 'a.json'], {
        cwd: listing.root,
        encoding: 'utf8',
      });
      assert.match(stdout, /cli-check\.js/);
      assert.doesNotMatch(stdout, /lsp\.js/);
      assert.doesNotMatch(readFileSync(join(CLI, '../cli-main.js'), 'utf8'), /publishDiagnostics/);
    });
  });
});
