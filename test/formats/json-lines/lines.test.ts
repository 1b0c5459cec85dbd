import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { add, merge, remove } from '../../../src/engine/edit/actions/by-terms';
import { contentsOf, exportTo } from '../../../src/engine/edit/convert';
import { locateIn } from '../../../src/engine/project/locate';
import { Recogniser } from '../../../src/engine/project/recogniser';
import { formatNamed } from '../../../src/formats';
import { Fixture } from '../../support/datasets';
import { MemoryFiles } from '../../support/memory-files';

const PATH = '/data/synonyms.jsonl';
const SOFA = '{"name": "sofa", "synonyms": ["couch"]}';
const TV = '{"name": "tv", "synonyms": ["telly"]}';
const MONGO = [
  '{"_id":{"$oid":"65a1"},"mappingType":"equivalent","synonyms":["car","auto"]}',
  '{"_id":{"$oid":"65a2"},"mappingType":"explicit","input":["pants"],"synonyms":["slacks"]}',
];

async function open(text, path = PATH) {
  const files = new MemoryFiles({ [path]: text });
  return Fixture.open(files, await locateIn(files, path));
}

async function formatFound(path, text) {
  return (await new Recogniser(new MemoryFiles({ [path]: text })).locationOf(path))?.format.name;
}

describe('JSON Lines', () => {
  describe('a search', () => {
    for (const [path, text, format] of [
      ['/a/synonyms.jsonl', '["a", "b"]\n["c", "d"]\n', 'jsonl'],
      ['/a/synonyms.ndjson', SOFA, 'jsonl'],
      ['/a/export.jsonl', '{"objectID": "1", "type": "synonym", "synonyms": ["a", "b"]}\n', 'jsonl'],
      ['/a/dump.json', `${MONGO.join('\n')}\n`, 'jsonl'],
      ['/a/dump.json', `${MONGO[0]}\n`, 'jsonl'],
      ['/a/synonyms.json', `{"name": "a" "synonyms": []}\n${SOFA}\n${TV}\n`, 'jsonl'],
      ['/a/synonyms.json', `[${SOFA},\n${TV}]\n`, 'json'],
      ['/a/synonyms.json', `[\n${SOFA}\n${TV}\n]\n`, 'json'],
      ['/a/synonyms.json', '{"sofa": ["couch"]}\n', 'json'],
      ['/a/synonyms.jsonl', `[\n${SOFA},\n${TV}\n]\n`, 'json'],
      ['/a/pairs.jsonl', '["a", "b"]\n["c", "d"]\n', undefined],
      ['/a/app.jsonl', '{"level": "info", "msg": "loaded", "type": "synonym"}\n'.repeat(3), undefined],
      ['/a/app.jsonl', '{"level": "info", "query": "tv", "synonyms": ["telly"]}\n'.repeat(3), undefined],
      ['/a/synonym-misses.jsonl', '{"time": 1, "hits": 0}\n{"time": 2, "hits": 0}\n', undefined],
    ]) {
      it(`takes ${JSON.stringify(text.slice(0, 50))} in ${path} for ${format ?? 'no list'}`, async () =>
        assert.equal(await formatFound(path, text), format));
    }
  });

  it("knows an engine's records, with their directions", async () => {
    const { dataset, problems } = await open(MONGO.join('\n'), '/data/dump.json');
    assert.equal(dataset.info.engine, 'mongodb');
    assert.deepEqual(
      [...dataset.refs()].map(({ terms, direction }) => [terms, direction?.first]),
      [
        [['car', 'auto'], undefined],
        [['pants', 'slacks'], 'inputs'],
      ],
    );
    assert.deepEqual(problems, []);
  });

  for (const [line, underlined] of [
    ['{"name": "a", "synonyms": ["b" "c"', '"b"'],
    ['{"name": "a', '"a'],
    ['oops: no JSON', 'oops'],
    ['{"name": "a"},', ','],
    ['{"name": "a", "synonyms": ["b",]}', ','],
    ['{"name": "a"} // why', '// why'],
    ['{"name": "a"}{"name": "b"}', '{'],
    ['{', '{'],
  ]) {
    it(`reports ${line} once, and reads and edits the other lines`, async () => {
      const fixture = await open(`${SOFA}\n${line}\n${TV}\n`);
      assert.deepEqual(
        fixture.underlined.filter((problem) => !problem.startsWith('empty')),
        [`syntax ${underlined}`],
      );
      const after = await fixture.run(add, ['tv', 'box']);
      assert.equal(after.text, `${SOFA}\n${line}\n${TV.replace('"]', '", "box"]')}\n`);
    });
  }

  it('refuses to edit a file with conflict markers', async () => {
    const fixture = await open(`${SOFA}\n<<<<<<< ours\n${TV}\n=======\n>>>>>>> theirs\n`);
    assert.throws(() => fixture.plan(add, ['sofa', 'divan']), /conflict marker/);
  });

  it('keeps blank lines, CRLF and a missing last line break', async () => {
    const fixture = await open(`${SOFA}\r\n\r\n${TV}`);
    const added = await fixture.run(add, ['car', 'auto']);
    assert.equal(added.text, `${SOFA}\r\n\r\n${TV}\r\n{"name": "car", "synonyms": ["auto"]}`);
    const merged = await added.run(merge, ['tv', 'car']);
    assert.equal(merged.text, `${SOFA}\r\n\r\n{"name": "tv", "synonyms": ["telly", "car", "auto"]}`);
  });

  it('adds after the last record, before the blank lines that end the file', async () => {
    const after = await (await open('["a","b"]\n\n')).run(add, ['c', 'd']);
    assert.equal(after.text, '["a","b"]\n["c","d"]\n\n');
  });

  it('refuses to leave a .json file with one line that would be read as plain JSON', async () => {
    const fixture = await open(`${SOFA}\n${TV}\n`, '/data/synonyms.json');
    assert.throws(() => fixture.plan(merge, ['sofa', 'tv']), /Give it the ending \.jsonl first/);
    assert.equal((await fixture.run(remove, ['telly'])).items.length, 2);
  });

  it('writes a copy with each record on one line, and says that comments are left out', async () => {
    const text = `[\n  // Furniture\n  {\n    "name": "sofa",\n    "synonyms": [\n      "a  couch"\n    ],\n    "size": {\n      "cm": [\n        1.50\n      ]\n    }\n  },\n  ${TV}\n]`;
    const { dataset } = await open(text, '/data/synonyms.jsonc');
    const copy = finish(
      exportTo(finish(contentsOf(dataset)), formatNamed('jsonl'), { path: PATH }, { nameKey: 'name' }),
    );
    assert.equal(
      copy.steps[0].text,
      `{"name": "sofa", "synonyms": ["a  couch"], "size": {"cm": [1.50]}}\n${TV}\n`,
    );
    assert.deepEqual(copy.leftOut, ['1 comment']);
  });

  it('writes a copy of an item with very many terms', async () => {
    const item = { name: 'sofa', synonyms: Array.from({ length: 30_000 }, (_, at) => `couch ${at}`) };
    const { dataset } = await open(JSON.stringify([item], null, 2), '/data/synonyms.json');
    const copy = finish(
      exportTo(finish(contentsOf(dataset)), formatNamed('jsonl'), { path: PATH }, { nameKey: 'name' }),
    );
    assert.equal(copy.steps[0].text, `${JSON.stringify(item).replace(/[,:]/g, '$& ')}\n`);
  });

  it('offers a new item on an empty line only', async () => {
    const { source } = await open(`${SOFA}\n\n${TV}`);
    const at = (start) =>
      source.format.completion.newItemAt(source, source.file(PATH), { start, end: start });
    assert.equal(at(SOFA.length + 1).text, '{"name": "${1:name}", "synonyms": ["${2:synonym}"]}');
    assert.deepEqual([at(SOFA.length), at(SOFA.length + 2 + TV.length)], [undefined, undefined]);
  });
});
