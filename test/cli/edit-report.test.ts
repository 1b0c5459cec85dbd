import assert from 'node:assert/strict';
import { COMMANDS } from '../../src/cli/commands';
import { fails, jsonFrom } from '../support/cli';
import { folderWith } from '../support/folders';

const FILES = {
  'list.csv': 'Name,Synonyms,CAS\nmethane,marsh gas;firedamp,000074-82-8\nwater,aqua;aqua,\nsteam,vapour,\n',
  'synonyms.txt': 'mad => angry\n',
  'other.csv': 'Name,Synonyms\nwater,H2O\n',
  'names.csv': 'substance\nmarsh-gas\n',
};
const ARGUMENTS = {
  fix: ['list.csv'],
  accept: ['list.csv', 'duplicate-term', 'aqua'],
  declare: ['list.csv'],
  add: ['list.csv', 'water', 'H2O'],
  remove: ['list.csv', 'firedamp'],
  rename: ['list.csv', 'firedamp', 'natural gas'],
  merge: ['list.csv', 'water', 'steam'],
  detach: ['list.csv', 'vapour'],
  move: ['list.csv', 'vapour', 'water'],
  'set-name': ['list.csv', 'vapour'],
  'two-way': ['synonyms.txt', 'mad'],
  canonicalize: ['list.csv'],
  map: ['other.csv', 'list.csv', '--output', 'mapping.csv'],
  absorb: ['list.csv', 'other.csv'],
  convert: ['list.csv', 'copy.json'],
  normalize: ['list.csv', 'names.csv', '--column', 'substance', '--learn', '--output', 'rows.json'],
};
const LEAVE_ITEMS = ['declare', 'accept', 'convert', 'map'];

describe('the JSON of an editing command', () => {
  for (const { usage, options } of COMMANDS) {
    const [name] = usage.split(' ');
    if (!options.some(({ long }) => long === '--dry-run')) continue;
    it(`has one shape for ${name}, and a dry run foretells it`, async () => {
      const folder = folderWith(FILES);
      const foretold = await jsonFrom(folder, name, ...ARGUMENTS[name], '--dry-run');
      assert.deepEqual(folder.tree(), FILES);
      assert.deepEqual(Object.keys(foretold).slice(0, 4), ['dryRun', 'changes', 'files', 'leftOut']);
      assert.equal(foretold.changes.length === 0, LEAVE_ITEMS.includes(name));

      const report = await jsonFrom(folder, name, ...ARGUMENTS[name]);
      assert.deepEqual([foretold.dryRun, report], [true, { ...foretold, dryRun: false }]);
      const written = Object.entries(folder.tree())
        .filter(([path, text]) => text !== FILES[path] && path !== 'rows.json')
        .map(([path]) => ({ path, type: path in FILES ? 'edited' : 'created' }));
      assert.deepEqual([report.files, written.length], [written, 1]);
    });
  }

  it('has the changes that diff finds, and the files of a directory', async () => {
    const directory = (root) => ({
      [`${root}/synlist.json`]: '{"kind": "SynList"}',
      [`${root}/s/sofa.json`]: '{"name": "sofa", "synonyms": ["couch"]}',
    });
    const folder = folderWith({ ...directory('old'), ...directory('new') });
    const { changes, files } = await jsonFrom(folder, 'rename', 'new', 'sofa', 'divan');
    assert.equal(changes[0].type, 'renamed');
    assert.deepEqual(changes, (await jsonFrom(folder, 'diff', 'old', 'new')).changes);
    assert.deepEqual(files.map(({ type, path }) => `${type} ${path}`).sort(), [
      'created new/d/divan.json',
      'deleted new/s/sofa.json',
    ]);
  });

  it('names what is left out, and the list in a file with several', async () => {
    const text = '{"SynList": [\n  // soft\n  {"name": "sofa", "synonyms": []}\n], "Flowables": []}';
    const args = ['remove', 'list.json', 'sofa', '--list', 'SynList'];
    const { changes, leftOut } = await jsonFrom(folderWith({ 'list.json': text }), ...args);
    assert.deepEqual(changes, [{ type: 'removed', name: 'sofa', terms: ['sofa'], list: 'SynList' }]);
    assert.deepEqual(leftOut, ['the comment "soft"']);
  });

  it('is empty where there is nothing to change', async () => {
    const report = await jsonFrom(folderWith(FILES), 'add', 'list.csv', 'steam', 'vapour');
    assert.deepEqual(report, { dryRun: false, changes: [], files: [], leftOut: [] });
  });

  it('gives way to the reason of a refusal', () =>
    fails(
      folderWith(FILES),
      ['set-name', 'synonyms.txt', 'mad', '--format', 'json'],
      1,
      /would no longer find/,
    ));
});
