import assert from 'node:assert/strict';
import { applyEdits } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import { locate } from '../../../src/model/catalog';
import { completeParent, itemSnippetAt } from '../../../src/service/language/completion';
import { rename } from '../../../src/engine/edit/actions/rename';
import { Fixture, jsonOf, ROOT } from '../../support/datasets';
import { openAtMark, textOf, treeOf } from './support';

describe('renaming a term', () => {
  const renamed = async (text, term, spelling) => {
    const operation = (dataset) => finish(rename(dataset, locate(dataset, term), spelling));
    return (await (await Fixture.json(text)).run(operation, [])).text;
  };

  it('carries a change of case to the parents that are spelled the same', async () => {
    assert.equal(
      await renamed(treeOf(['air'], ['a', { parent: 'air' }], ['b', { parent: 'AIR' }]), 'air', 'Air'),
      treeOf(['Air'], ['a', { parent: 'Air' }], ['b', { parent: 'AIR' }]),
    );
  });

  it('renames an item that is its own parent in one change', async () => {
    assert.equal(await renamed(treeOf(['a', { parent: 'a' }]), 'a', 'b'), treeOf(['b', { parent: 'b' }]));
  });

  it('keeps the name repeated in the dialect that repeats it', async () => {
    const python = (name) => jsonOf([[name, name, 'x']], { flag: '"ignore_case": false' });
    assert.equal(await renamed(python('a'), 'a', 'b'), python('b'));
  });

  it("refuses another item's spelling, even one that is shared already, and a second CAS number", async () => {
    await assert.rejects(renamed(treeOf(['a', 'x'], ['b', 'x']), 'b', 'X'), /already refers to "a"/);
    await assert.rejects(renamed(jsonOf([['74-82-8', 'x']]), 'x', '71-43-2'), /different substances/);
  });
});

describe('completing a parent', () => {
  const complete = async (value) => {
    const others =
      '{"name": "air"}, {"name": "caf\\u00e9", "synonyms": ["fair"]}, {"name": "kid", "parent": "me"}';
    const { fixture, source, path, offset } = await openAtMark(
      `{"Compartments": [${others},\n{"name": "me", ${value}\n}]}`,
    );
    const found = finish(completeParent(source, path, offset, 10));
    return found && [textOf(fixture, found.replaced), ...found.choices.map(({ literal }) => literal)];
  };

  it("offers every name but its own and its descendants', written as the file writes them", async () => {
    assert.deepEqual(await complete('"parent": "|"'), ['""', '"air"', '"caf\\u00e9"']);
  });

  it('finds any term, and replaces the whole value', async () => {
    assert.deepEqual(await complete('"parent": "ai|xx"'), ['"aixx"', '"air"', '"fair"']);
  });

  it('works before the value is readable', async () => {
    assert.deepEqual(await complete('"parent": "fa|'), ['"fa', '"fair"']);
    assert.deepEqual(await complete('"parent": |'), ['', '"air"', '"caf\\u00e9"']);
  });

  it('offers nothing in another value, or after this one', async () => {
    assert.equal(await complete('"sense": "|"'), undefined);
    assert.equal(await complete('"parent": "air"|'), undefined);
  });
});

describe('the snippet for a new item', () => {
  const NEW = '{"name": "${1:name}", "synonyms": ["${2:synonym}"]}';
  const A = '{"name": "a", "synonyms": ["b", "c"]}';
  const list = (inside) => `{"SynList": [${inside}], "ignoreCase": true}`;
  const inserted = async (marked) => {
    const { fixture, source, path, offset } = await openAtMark(marked);
    const word = { start: marked.search(/\w*\|/), end: offset };
    const snippet = itemSnippetAt(source, path, word);
    const comma = snippet?.commaAt ? [{ start: snippet.commaAt, end: snippet.commaAt, text: ',' }] : [];
    return snippet && applyEdits(fixture.text, [...comma, { ...word, text: snippet.text }]);
  };

  it('brings the commas that it needs', async () => {
    assert.equal(await inserted(list(`it| ${A}`)), list(`${NEW}, ${A}`));
    assert.equal(await inserted(list(`${A}, /* , */ it| ${A}`)), list(`${A}, /* , */ ${NEW}, ${A}`));
    assert.equal(await inserted(list(`${A}, ${A} it|`)), list(`${A}, ${A}, ${NEW}`));
    assert.equal(await inserted(list(`${A}, |`)), list(`${A}, ${NEW}`));
  });

  it("follows the file's layout and dialect", async () => {
    const python = (...items) => JSON.stringify({ SynList: items, ignore_case: true }, null, '\t');
    const first = { name: 'a', synonyms: ['a', 'b'] };
    assert.equal(
      await inserted(python(first, 0).replace('0', '|')),
      python(first, { name: '${1:name}', synonyms: ['${1:name}', '${2:synonym}'] }),
    );
  });

  it('is not offered inside an item, outside the list, or in another array', async () => {
    assert.equal(await inserted(list(`${A}, {"name": "d", |}`)), undefined);
    assert.equal(await inserted(`{"SynList": [${A}], |}`), undefined);
    assert.equal(await inserted(`{"SynList": [${A}], "people": [|]}`), undefined);
  });

  it('fills an empty file of a directory', async () => {
    const { source } = await Fixture.directory({ 'a/a.json': A, 'n/new.json': 'it' });
    assert.equal(itemSnippetAt(source, `${ROOT}/n/new.json`, { start: 0, end: 2 }).text, NEW);
    assert.equal(itemSnippetAt(source, `${ROOT}/a/a.json`, { start: 0, end: 0 }), undefined);
  });
});
