import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, cpSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { run as runIn } from '../scripts/support/commands.mjs';
import { jsonOf } from './support/datasets';
import { folderWith } from './support/folders';
import { LspClient } from './support/lsp-client.mjs';
import { examplesOfManual, withAssertions } from './support/manual';
import { pathsBelow } from './support/paths';
import { workbookOf } from './support/workbooks';

const project = join(__dirname, '..');
const NOBODY = 65534;

describe('the npm package, installed from its tarball', function () {
  this.timeout(180_000);
  const user = folderWith({ 'package.json': '{"private": true}', 'a.json': jsonOf([['water', 'aqua']]) });
  const run = (command, ...args) => runIn(command, args, { cwd: user.root });
  const cli = user.path('node_modules/synlist/dist/cli.js');

  before(() => {
    // Packing builds `dist/` anew, under the feet of any test that runs beside this one.
    const tarball =
      process.env.SYNLIST_TARBALL ?? `./${run('npm', 'pack', '--silent', project).trim().split('\n').at(-1)}`;
    run('npm', 'install', '--offline', '--no-audit', '--no-fund', tarball);
  });

  it('runs as npx synlist', () => {
    assert.equal(
      JSON.parse(run('npx', '--offline', 'synlist', 'check', 'a.json', '--format', 'json')).datasets[0].terms,
      2,
    );
  });

  it('serves an editor', async () => {
    const client = new LspClient(cli, user.root);
    try {
      await client.initialize();
      client.open('a.json');
      const { contents } = await client.request('textDocument/hover', client.at('a.json', 'aqua'));
      assert.match(contents.value, /water/);
    } finally {
      assert.equal(await client.stop(), 0);
    }
  });

  it('reads a workbook, and loads its libraries only then', () => {
    user.write(
      'a.xlsx',
      workbookOf({
        Flows: [
          ['name', 'synonyms'],
          ['water', 'aqua'],
        ],
      }),
    );
    assert.equal(
      JSON.parse(run(process.execPath, cli, 'lookup', 'a.xlsx', 'aqua', '--format', 'json')).name,
      'water',
    );
    const use = `const { load } = require('synlist');
      const say = (list) => console.log(list.name('aqua'), Object.keys(require.cache).some((file) => /lazy/.test(file)));
      load('a.json').then(say).then(() => load('a.xlsx')).then(say);`;
    assert.equal(run(process.execPath, '-e', use), 'water false\nwater true\n');
  });

  it('can be required and imported, with no vscode in reach', () => {
    const use = 'load("a.json").then((list) => console.log(list.name("AQUA")))';
    assert.equal(run(process.execPath, '-e', `const { load } = require("synlist"); ${use}`), 'water\n');
    assert.equal(
      run(process.execPath, '--input-type=module', '-e', `import { load } from "synlist"; ${use}`),
      'water\n',
    );
  });

  it('hands out the same classes as synlist/core, which lacks only the disk', () => {
    const use = `const lacking = Object.keys(all).filter((name) => name !== 'default' && name !== 'module.exports' && all[name] !== core[name]);
      all.load('a.json').then((list) => console.log(lacking.sort().join(), list instanceof core.SynList));`;
    for (const [type, imports] of Object.entries({
      commonjs: 'const all = require("synlist"), core = require("synlist/core");',
      module: 'import * as all from "synlist"; import * as core from "synlist/core";',
    }))
      assert.equal(
        run('node', `--input-type=${type}`, '-e', imports + use),
        'absorb,check,convert,diff,load,loadMapping,map,save true\n',
      );
  });

  it('bundles synlist/core for a browser with no shims, and runs it with none of Node in reach', async () => {
    const contents = `import { checkText, Flowables, Resolver } from 'synlist/core';
      const list = new Flowables();
      list.addSet(['carbon dioxide', '124-38-9']);
      globalThis.found = list.cas(new Resolver(list).suggest('carbon dioxyde')[0].name);
      globalThis.checkText = checkText;`;
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: user.root },
      bundle: true,
      platform: 'browser',
      write: false,
    });
    const page = { TextDecoder, TextEncoder, structuredClone, setTimeout };
    runInNewContext(outputFiles[0].text, page);
    assert.equal(page.found, '124-38-9');
    for (const [name, content] of Object.entries({
      'a.json': '{"sofa ": ["couch"]}',
      'a.jsonl': '{"name": "sofa ", "synonyms": ["couch"]}\n',
      'a.yaml': 'sofa: [couch, couch]\nbed: [cot]\n',
      'a.csv': 'name,synonyms\nsofa,couch\nbed,couch\n',
      'mapping.csv':
        'SourceFlowName,SourceUnit,TargetFlowName,TargetUnit,ConversionFactor\nsand,lb,grit,kg,1\n',
      'a.tsv': 'name\tsynonyms\nsofa\tcouch\nbed\tcouch\n',
      'synonyms.txt': 'sofa => => couch\n',
    })) {
      user.write(`texts/${name}`, content);
      const { stdout } = spawnSync('node', [cli, 'check', name, '--format', 'json'], {
        cwd: user.path('texts'),
      });
      const result = structuredClone(await page.checkText(content, { name }));
      assert.deepEqual(result, JSON.parse(stdout));
      assert.notEqual(result.problems.length, 0, name);
    }
  });

  const scripts = examplesOfManual().filter(({ language }) => language === 'js');
  const IMPORT = /^import (\{[^}]*\}) from ('.*');$/gm;

  for (const [how, ending, scriptOf] of [
    ['import', 'mjs', (code) => `import assert from 'node:assert/strict';\n${code}`],
    [
      'require',
      'cjs',
      (code) => `const assert = require('node:assert/strict');
        (async () => {${code.replace(IMPORT, 'const $1 = require($2);')}})();`,
    ],
  ]) {
    it(`runs the manual's examples by ${how}`, () => {
      assert.notEqual(scripts.length, 0);
      for (const [at, { code }] of scripts.entries()) {
        const folder = `${how}/${at}`;
        cpSync(join(project, 'examples'), user.path(folder), { recursive: true });
        user.write(`${folder}/example.${ending}`, scriptOf(withAssertions(code)));
        runIn(process.execPath, [`example.${ending}`], { cwd: user.path(folder) });
      }
    });
  }

  it("has types that need no other package, and that the library's examples fit", () => {
    const examples = scripts
      .filter(({ page }) => page.endsWith('library.md'))
      .flatMap(({ code }, at) => {
        user.write(`example${at}.mts`, code);
        user.write(
          `example${at}.cts`,
          `${code.match(IMPORT).join('')} async () => {${code.replace(IMPORT, '')}};`,
        );
        return [`example${at}.mts`, `example${at}.cts`];
      });
    assert.notEqual(examples.length, 0);
    user.write(
      'use.mts',
      `import { check, diff, Flowables, load, map, SynonymDict } from 'synlist';
      import * as core from 'synlist/core';
      const suggestions: core.Suggestion[] = new core.Resolver(await load('a.json', { as: core.SynList })).suggest('a');
      // @ts-expect-error It has no disk.
      core.load;
      const cas: string | undefined = (await load('a.json', { as: Flowables })).cas('water');
      const meaning: string | undefined = new SynonymDict().get('a');
      const times: number = (await diff('a', 'b', { queries: 'log' })).queries[0].count;
      const lost: number = (await diff('a', { against: 'HEAD' })).lost.length;
      const rows: number = (await map('a', 'b', { output: 'c.csv', fromNameColumn: 'name' })).rows;
      // @ts-expect-error There is no such option.
      check('a', { agianst: 'HEAD' });
      // @ts-expect-error An index is a number.
      const index: string = new Flowables().addTerm('a');`,
    );
    const tsc = [
      join(project, 'node_modules/typescript/bin/tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'use.mts',
      ...examples,
    ];
    assert.equal(spawnSync('node', tsc, { cwd: user.root, encoding: 'utf8' }).stdout, '');
  });

  it('says in one line that its pipe was closed', async () => {
    user.write('noisy.json', jsonOf(Array.from({ length: 5000 }, (_, at) => [`item ${at} `])));
    const child = spawn('node', [cli, 'check', 'noisy.json', '--format', 'json'], { cwd: user.root });
    child.stdout.destroy();
    const [errors, [code]] = await Promise.all([text(child.stderr), once(child, 'close')]);
    assert.deepEqual(
      [errors, code],
      ['synlist: The output could not be written to its end: the pipe was closed.\n', 2],
    );
  });

  /** Runs the command line as a user who may not write in the folder. */
  function withReadOnly(folder, ...args) {
    for (const path of [dirname(user.root), user.root]) chmodSync(path, 0o755);
    for (const path of pathsBelow(user.path('locked'))) chmodSync(user.path(`locked/${path}`), 0o777);
    chmodSync(user.path('locked'), 0o777);
    chmodSync(user.path(folder), 0o555);
    // Root may write anywhere, so the program gives that up once it is loaded.
    user.write('drop-root.cjs', `if (process.getuid() === 0) process.setuid(${NOBODY});`);
    const { status, stderr } = spawnSync('node', ['-r', './drop-root.cjs', cli, ...args], {
      cwd: user.root,
      encoding: 'utf8',
    });
    chmodSync(user.path(folder), 0o755);
    return [status, stderr];
  }

  it('says in one line that a folder is read-only, and changes nothing', function () {
    // There a folder's mode keeps nobody from writing in it.
    if (process.platform === 'win32') this.skip();
    user.write('locked/a.json', jsonOf([['sofa'], ['bed']]));
    run(process.execPath, cli, 'convert', 'locked/a.json', 'locked/list');
    const before = user.tree('locked');
    assert.deepEqual(withReadOnly('locked', 'add', 'locked/a.json', 'b'), [
      2,
      'synlist: locked/a.json: permission denied.\n',
    ]);
    assert.deepEqual(withReadOnly('locked/list/b', 'merge', 'locked/list', 'sofa', 'bed'), [
      2,
      'synlist: locked/list/b/bed.json: permission denied.\n',
    ]);
    assert.deepEqual(user.tree('locked'), before);
  });
});
