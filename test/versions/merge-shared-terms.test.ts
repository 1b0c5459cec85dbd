import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { finish } from '../../src/base/work';
import { versionOpener } from '../../src/engine/project/open';
import { plainText } from '../../src/model/files';
import { errorsSinceBase } from '../../src/versions/resolve';
import { openPlain } from '../formats/json/plain';
import { synlist } from '../support/cli';
import { folderWith } from '../support/folders';
import { choosing } from './support';

const BASE = { sofa: ['couch'], rug: ['mat'], lamp: ['light'], bed: ['cot'] };
const giving = (list, name, term = 'divan') => ({ ...list, [name]: [...list[name], term] });
const lines = (list, lineOf) => Object.entries(list).map(([name, terms]) => lineOf(name, terms));
const json = (list) =>
  `{\n${lines(list, (name, terms) => `  "${name}": ${JSON.stringify(terms)}`).join(',\n')}\n}\n`;
const WRITERS = {
  'synonyms.json': json,
  'synonyms.yaml': (list) => lines(list, (name, terms) => `${name}: [${terms.join(', ')}]\n`).join(''),
  'synonyms.jsonl': (list) =>
    lines(list, (name, synonyms) => `${JSON.stringify({ name, synonyms })}\n`).join(''),
};
const divans = (text) => text.match(/divan/g).length;

async function merge(file, [base, ours, theirs], config) {
  const folder = folderWith({
    [file]: ours,
    base,
    ours,
    theirs,
    ...(config && { '.synlistrc.json': JSON.stringify(config) }),
  });
  const { code, err } = await synlist(folder, 'merge-driver', 'base', 'ours', 'theirs', file);
  return { code, err, text: readFileSync(folder.path('ours'), 'utf8') };
}

describe('a term that a merge would put into two items', () => {
  const versions = (base = BASE) => [base, giving(base, 'sofa'), giving(base, 'bed')];

  for (const [file, write] of Object.entries(WRITERS)) {
    it(`is a conflict in ${file}`, async () => {
      const { code, err, text } = await merge(file, versions().map(write));
      assert.equal(code, 1);
      assert.match(err, /conflict: .*"divan" also refers/);
      assert.deepEqual(
        [choosing(text, () => true), choosing(text, () => false)],
        versions().slice(1).map(write),
      );
    });

    it(`is left out of ${file} by absorb --base`, async () => {
      const [base, ours, theirs] = versions().map(write);
      const folder = folderWith({ [file]: ours, [`old/${file}`]: base, [`new/${file}`]: theirs });
      const { out, err } = await synlist(folder, 'absorb', file, `new/${file}`, '--base', `old/${file}`);
      assert.match(out + err, /"divan" also refers/);
      assert.equal(folder.read(file), ours);
    });
  }

  it('is a conflict where it makes a chain of aliases', async () => {
    const aliases = { couch: 'sofa', mat: 'rug', cot: 'bed' };
    const texts = [aliases, { divan: 'settee', ...aliases }, { ...aliases, settee: 'sofa' }].map(json);
    assert.equal((await merge('synonyms.json', texts)).code, 1);
  });

  it('is a conflict where it is a placeholder', async () => {
    const texts = [BASE, giving(BASE, 'sofa', 'N/A'), giving(BASE, 'bed', 'N/A')].map(json);
    assert.equal((await merge('synonyms.json', texts)).code, 1);
  });

  it('is a conflict in a list that only looks like a thesaurus', async () => {
    const ring = Array.from({ length: 30 }, (_, at) => [`word${at}`, [`link${at}`, `link${at + 1}`]]);
    const { code, err } = await merge(
      'synonyms.json',
      versions({ ...BASE, ...Object.fromEntries(ring) }).map(json),
    );
    assert.equal(code, 1);
    assert.match(err, /"divan" also refers/);
    assert.doesNotMatch(err, /link\d/);
  });

  it("is a conflict among a chatbot's values", async () => {
    const entities = (list) =>
      `[\n${lines(list, (value, terms) => JSON.stringify({ value, synonyms: [value, ...terms] })).join(',\n')}\n]\n`;
    const config = { datasets: [{ files: ['synonyms.json'], engine: 'dialogflow' }] };
    assert.equal((await merge('synonyms.json', versions().map(entities), config)).code, 1);
  });

  it("is a conflict in Git's own result", async () => {
    const [base, ours, theirs] = versions().map((list) => `{"en":\n${json(list)}}\n`);
    const { code, err } = await merge(
      'synonyms.json',
      [base, ours, theirs.replace('"en"', '"english"')].map((text) =>
        text.replace('{\n', '{\n  "desk": ["table"],\n'),
      ),
    );
    assert.equal(code, 1);
    assert.match(err, /Git's result has a problem .*"divan"/);
  });

  it('is found where Git has merged it outside its markers', async () => {
    const { files, location, source } = await openPlain(json(BASE));
    const open = await versionOpener(files, location, location.path, { config: source.config });
    const merged = plainText(json(giving(giving(BASE, 'sofa'), 'bed')));
    const { errors } = finish(errorsSinceBase(open, merged, json(BASE)));
    assert.deepEqual(
      errors.map(({ term }) => term),
      ['divan', 'divan'],
    );
  });

  for (const [title, config] of [
    ['a declared thesaurus', { thesaurus: true }],
    ['a list that has the rule turned off', { rules: { 'shared-term': 'off' } }],
    ["an engine's rules", { datasets: [{ files: ['synonyms.json'], engine: 'meilisearch' }] }],
  ])
    it(`is merged in ${title}`, async () => {
      const { code, text } = await merge('synonyms.json', versions().map(json), config);
      assert.deepEqual([code, divans(text)], [0, 2]);
    });

  it('is merged if either side had it in two items already', async () => {
    const sides = [giving(giving(BASE, 'sofa'), 'bed'), giving(BASE, 'rug', 'carpet')];
    for (const order of [sides, sides.toReversed()]) {
      const { code, text } = await merge('synonyms.json', [BASE, ...order].map(json));
      assert.deepEqual([code, divans(text)], [0, 2]);
    }
  });
});
