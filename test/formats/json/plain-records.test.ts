import assert from 'node:assert/strict';
import fc from 'fast-check';
import { layout, render, seeded, term } from '../../support/arbitraries';
import { openPlain } from './plain';

const SHAPES = {
  Flowables: (items) => ({ Flowables: items.map(([name, ...synonyms]) => ({ name, synonyms })) }),
  names: (items) => Object.fromEntries(items.map(([name, ...others]) => [name, others])),
  aliases: (items) => Object.fromEntries(items.map(([name, alias = name]) => [alias, name])),
  groups: (items) => items,
  records: (items) => items.map((terms) => ({ value: terms[0], synonyms: terms })),
};

const awkward = fc.oneof(
  term,
  fc.constantFrom('', ' ', 'tab\there', 'a"],', '_comment', '$schema', '\ud800'),
);
const items = fc.array(fc.array(awkward, { minLength: 1, maxLength: 4 }), { minLength: 3, maxLength: 8 });

/** All that was read, apart from where it stands. */
async function readingOf(text) {
  const { source, underlined } = await openPlain(text, undefined, '/data/synonyms.jsonc');
  const records = source.datasets.flatMap((dataset) => [...dataset.refs()].flatMap((entry) => entry.records));
  return {
    terms: records.map((record) => record.terms),
    written: records.map(({ text: block, terms, termOffsets }) =>
      terms.map((_, at) => block.slice(termOffsets[2 * at], termOffsets[2 * at + 1])),
    ),
    underlined,
  };
}

describe('JSON records that a pattern reads', () => {
  for (const [shape, write] of Object.entries(SHAPES)) {
    it(`are, as ${shape}, what the parser reads where there are comments`, () =>
      fc.assert(
        fc.asyncProperty(items, layout, async (list, style) => {
          const [plain, commented] = [0, 1].map((commentEvery) =>
            render(write(list), { ...style, commentEvery }),
          );
          assert.deepEqual(await readingOf(plain), await readingOf(commented));
        }),
        seeded(100),
      ));
  }
});
