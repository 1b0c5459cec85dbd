import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded, term } from '../../support/arbitraries';
import { Fixture } from '../../support/datasets';

const awkward = fc.oneof(term, fc.constantFrom('', ' ', 'tab\there', 'a"],', '\ud800'));

async function readingOf(text) {
  const { dataset, underlined } = await Fixture.directory({ 'a/a.json': text });
  const records = [...dataset.refs()].map(({ terms, termOffsets, bodyStart, bodyEnd }) => ({
    terms,
    termOffsets,
    body: [bodyStart, bodyEnd],
  }));
  return { records, underlined };
}

describe('item files that a pattern reads', () => {
  it('are what the parser reads where a comment follows', () =>
    fc.assert(
      fc.asyncProperty(
        awkward,
        fc.option(fc.array(awkward, { maxLength: 4 }), { nil: undefined }),
        fc.constantFrom(0, 2, '\t'),
        fc.constantFrom('', '\n', '\r\n'),
        async (name, synonyms, indent, around) => {
          const text = around + JSON.stringify({ name, synonyms }, null, indent) + around;
          assert.deepEqual(await readingOf(text), await readingOf(`${text} // checked`));
        },
      ),
      seeded(100),
    ));
});
