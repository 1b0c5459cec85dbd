import assert from 'node:assert/strict';
import { openPlain } from '../formats/json/plain';
import { Fixture } from '../support/datasets';

const words = (length, prefix = 'w') => Array.from({ length }, (_, at) => `${prefix}${at}`);
const messagesIn = async (opening) =>
  (await opening).problems.filter(({ rule }) => rule === 'engine-limit').map(({ message }) => message);
const inJson = (value) => messagesIn(openPlain(JSON.stringify(value)));
const inMeilisearch = (synonyms) => inJson({ rankingRules: ['words'], synonyms });

describe('engine-limit', () => {
  it('reports a key of more than three words in Meilisearch, and no such value', async () => {
    assert.deepEqual(
      await inMeilisearch({ 'état de l’art': ['x'], 'one two three': ['a b c d'], 'wi-fi': ['y'] }),
      [
        '"état de l’art" is 4 words to Meilisearch, which looks up at most 3, so a search for it finds no synonyms. Use a shorter key.',
      ],
    );
    assert.equal(
      (await inMeilisearch({ modern: ['state-of-the-art'], 'state-of-the-art': ['modern'] })).length,
      1,
    );
  });

  it('reports more than 50 values in Meilisearch, or more than 100 words in them', async () => {
    assert.deepEqual(await inMeilisearch({ key: words(50, 'a ') }), []);
    assert.match((await inMeilisearch({ key: words(51) })).join(), /^"key" leads to 51 terms/);
    assert.match((await inMeilisearch({ key: words(34, 'a b ') })).join(), /^"key" leads to 102 words/);
  });

  it('reports more than 1,024 outputs in Lucene once, also where several rules add up to them', async () => {
    const inSolr = (...lines) => messagesIn(Fixture.solr(`${lines.join('\n')}\n`));
    assert.deepEqual(await inSolr(words(1024).join(), `${words(2000, 'x').join()} => y`), []);
    assert.equal((await inSolr(words(1025).join())).length, 1);
    assert.deepEqual(await inSolr(`a => ${words(600).join()}`, `a => ${words(600, 'x').join()}`), [
      '"a" leads to 1,200 terms, which is more than 1,024. A search for it fails, unless the server allows more clauses than by default. Remove some.',
    ]);
  });

  it('reports the first rule that a set of Elasticsearch has no room for', async () => {
    const inSet = (length) =>
      inJson({ synonyms_set: words(length).map((id) => ({ id, synonyms: `${id}, x${id}` })) });
    assert.deepEqual(await inSet(10_000), []);
    assert.match((await inSet(10_002)).join('|'), /^A set of Elasticsearch holds at most 10,000 rules[^|]*$/);
  });

  it('reports more than 200 synonyms in Dialogflow', async () => {
    const inEntity = (length) =>
      inJson({ kind: 'KIND_MAP', entities: [{ value: 'w0', synonyms: words(length) }] });
    assert.deepEqual(await inEntity(200), []);
    assert.match((await inEntity(201)).join('|'), /^This entry has 201 synonyms[^|]*$/);
  });
});
