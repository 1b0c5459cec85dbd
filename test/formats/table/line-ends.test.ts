import assert from 'node:assert/strict';
import { Fixture } from '../../support/datasets';

describe("the kind of a table's line ends", () => {
  const termsIn = async (text: string) =>
    [...(await Fixture.table(text)).dataset.refs()].map(({ terms }) => terms);

  for (const eol of ['\r', '\n', '\r\n'])
    it(`is told to be ${JSON.stringify(eol)} although a comment has a lone quote`, async () => {
      const rows = ['# Our "terms', '#by: me', '"Name"\t"Synonyms"', '"sofa"\t"couch"', '"bed"\t""'];
      assert.deepEqual(await termsIn(rows.join(eol)), [['sofa', 'couch'], ['bed']]);
    });

  it('is not taken from within a quoted cell', async () => {
    assert.deepEqual(await termsIn('Name,Synonyms,"A ""long""\nnote"\rsofa,couch,\r'), [['sofa', 'couch']]);
  });
});
