import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { inputsOf, targetsOf } from '../../../src/model/direction';
import { isRecord } from '../../../src/model/record';
import { tidyTerms } from '../../../src/model/terms';
import { seeded } from '../../support/arbitraries';
import { succeeds } from '../../support/cli';
import { corpusFile } from '../../support/corpus';
import { Fixture, jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';
import { askLucene, mapping, mappingsOf, requireLucene } from './lucene';

const PIECES = [...'aabbc,,,   =>\\\\#"\t\x01\x1c\xa0\u3000\u2028\x85é', '=>', '=>', ' => ', ', ', '😀'];
const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(''));
const sorted = (mappings) => [...new Set(mappings)].sort();

/** What our reader makes of a text, in Lucene's terms. */
async function ours(text) {
  const { problems, source } = await Fixture.solr(text);
  if (problems.some(({ rule }) => rule === 'syntax')) return 'error';
  const [file] = source.files();
  return sorted(
    file.blocks
      .filter(isRecord)
      .flatMap((record) =>
        record.direction === undefined
          ? mappingsOf(record.terms, false)
          : inputsOf(record).flatMap((input) => targetsOf(record).map((target) => mapping(input, target))),
      ),
  );
}

describe("agreement with Lucene's SolrSynonymParser", function () {
  this.timeout(120_000);
  before(function () {
    requireLucene(this);
  });

  it('finds the same errors and the same mappings in 6,000 generated texts', async () => {
    const texts = [
      ...fc.sample(textOf(PIECES, 12), seeded(5000)),
      ...fc.sample(textOf([...PIECES, '\n', '\r', '\r\n'], 12), seeded(1000)),
    ];
    const answers = askLucene(texts);
    for (const [at, text] of texts.entries())
      assert.deepEqual(await ours(text), answers[at], JSON.stringify(text));
    assert.ok(answers.filter((answer) => answer === 'error').length > 300);
    assert.ok(answers.filter((answer) => answer !== 'error' && answer.length > 0).length > 1000);
  });

  for (const shape of ['sets', 'mappings']) {
    it(`reads each term of an export as ${shape} as one term`, async () => {
      const term = textOf([...PIECES, '\n', '->', '<<<<<<<', '======='], 6);
      const items = fc.sample(fc.array(term, { minLength: 1, maxLength: 3 }), seeded(1000));
      const folder = folderWith({ 'a.json': jsonOf(items, { kind: 'SynList' }) });
      await succeeds(folder, 'convert', 'a.json', 'a.txt', '--as', shape);
      const carried = items
        .map((terms) =>
          tidyTerms(terms).filter((text) => !text.includes('\n') && text[0] > ' ' && text.at(-1) > ' '),
        )
        .filter(({ length }) => length > 0)
        .map((terms) => (shape === 'mappings' && terms.length === 1 ? [...terms, ...terms] : terms));
      assert.deepEqual(askLucene([folder.read('a.txt')]), [
        sorted(carried.flatMap((terms) => mappingsOf(terms, shape === 'mappings'))),
      ]);
      const { source, problems } = await Fixture.solr(folder.read('a.txt'));
      const readBack = source
        .file('/data/a.txt')
        .blocks.filter(isRecord)
        .map(({ terms }) => terms);
      assert.deepEqual(readBack, carried);
      assert.deepEqual(
        problems.filter(
          ({ rule, message }) =>
            rule === 'syntax' || (rule === 'misread-line' && !/does nothing|do nothing/.test(message)),
        ),
        [],
      );
    });
  }

  it('agrees on real files, and on exports of real lists', async function () {
    const folder = folderWith();
    for (const name of ['antelope-flowables.json', 'epa-chemicals.csv'])
      await succeeds(folder, 'convert', corpusFile(this, name), `${name}.txt`);
    const texts = [
      ...Object.values(folder.tree()),
      ...['earthworks', 'emoji'].map((name) =>
        readFileSync(corpusFile(this, `${name}-synonyms.txt`), 'utf8'),
      ),
    ];
    const answers = askLucene(texts);
    for (const [at, text] of texts.entries()) {
      assert.notEqual(answers[at], 'error');
      // The analyzer cuts a word after 255 characters.
      const short = (mappings) => mappings.filter((pair) => !/[^\0\ufffd]{255}/.test(pair));
      assert.deepEqual(short(await ours(text)), short(answers[at]));
    }
  });
});
