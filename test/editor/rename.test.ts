import assert from 'node:assert/strict';
import {
  eventually,
  itemFile,
  jsonOf,
  openText,
  rename,
  run,
  saveDocuments,
  show,
  treeOf,
  writeFiles,
} from './support';

const tree = (...items) => jsonOf(items, { kind: 'Compartments' });

describe('rename', () => {
  it('respells a term, escaping it as the file needs', async () => {
    const document = await openText(jsonOf([['benzene', 'benzol']]));
    await rename(document, '"benzol"', ' the "ring" ');
    assert.equal(document.getText(), jsonOf([['benzene', 'the "ring"']]));
  });

  it('takes along the parents that use the term, even when it starts from one', async () => {
    const document = await openText(
      tree(['to air', 'air'], ['urban', { parent: 'AIR' }], ['rural', { parent: 'to air' }]),
    );
    await rename(document, '"AIR"', 'sky');
    assert.equal(
      document.getText(),
      tree(['to air', 'sky'], ['urban', { parent: 'sky' }], ['rural', { parent: 'to air' }]),
    );
  });

  it('refuses a spelling that another item has, a blank, and a place that is no term', async () => {
    const text = jsonOf([['benzene', 'benzol'], ['water']]);
    const document = await openText(text);
    await assert.rejects(rename(document, '"benzol"', 'WATER'), /"WATER" already refers to "water"/);
    await assert.rejects(rename(document, '"benzol"', ' '), /cannot be blank/);
    await assert.rejects(rename(document, '"synonyms"', 'x'), /Only a term/);
    assert.equal(document.getText(), text);
  });

  it('makes no link of a term in its refusal', async () => {
    const link = '[x](command:workbench.action.closeWindow)';
    const document = await openText(jsonOf([['a'], [link]]));
    await assert.rejects(
      rename(document, '"a"', link),
      ({ message }) => /is the name of another item/.test(message) && !message.includes(']('),
    );
  });

  it("moves an item's file, and edits its children's, in a directory", async () => {
    const files = (name) => ({
      'synlist.json': '{"kind": "Compartments"}',
      [`${name[0]}/${name}.json`]: itemFile(name, 'atmosphere'),
      'u/urban.json': `{"name": "urban", "synonyms": [], "parent": "${name}"}`,
    });
    const uriOf = writeFiles(files('air'));
    const document = await show(uriOf('a/air.json'));
    await rename(document, '"air"', 'sky');
    await saveDocuments();
    await eventually(() => assert.deepEqual(treeOf(uriOf()), files('sky')));
  });

  it('respells a term of a Solr file, escaping a comma and keeping the direction', async () => {
    const document = await openText('tv, telly => television\n', 'synonyms.txt');
    await rename(document, 'telly', 'box, the');
    assert.equal(document.getText(), 'tv, box\\, the => television\n');
  });

  it('takes a spelling that another rule of a Solr file has, since rules may overlap', async () => {
    const document = await openText('tv, television\ntelevison, telly\n', 'synonyms.txt');
    await rename(document, 'televison', 'television');
    assert.equal(document.getText(), 'tv, television\ntelevision, telly\n');
  });

  it('is a command too', async () => {
    const document = await openText(tree(['air'], ['urban', { parent: 'air' }]));
    await run('rename', document.uri, ['air', 'sky']);
    assert.equal(document.getText(), tree(['sky'], ['urban', { parent: 'sky' }]));
    await assert.rejects(run('rename', document.uri, ['sky', 'urban']), /is the name of another item/);
  });
});
