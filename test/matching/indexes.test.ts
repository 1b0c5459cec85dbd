import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Buckets } from '../../src/matching/buckets';
import { GRAMS, MOST_GRAMS, phraseOf, writeGrams } from '../../src/matching/resolve/grams';
import { Postings } from '../../src/matching/resolve/postings';
import { variantBucket, variantHash } from '../../src/matching/text/variants';
import { seeded } from '../support/arbitraries';

const upTo = (length) => Array.from({ length }, (_, at) => at);

describe('the indexes for matching', () => {
  it('finds the latest members of a hash, whether it is asked after each one or only at the end', () => {
    for (const askEvery of [1, 2047, 2048, 10_000]) {
      const buckets = new Buckets(5);
      for (const member of upTo(10_000)) {
        buckets.add(member % 7, member);
        if ((member + 1) % askEvery === 0) assert.deepEqual([...buckets.latest([member % 7], 1)], [member]);
      }
      const expected = upTo(10_000).filter((member) => member % 7 === 3);
      assert.deepEqual([...buckets.latest([3, 8], Infinity)], expected.reverse());
    }
  });

  it('gives each member away once, the latest that fits first, and tries only so many', () => {
    const buckets = new Buckets(5);
    for (const member of upTo(5000)) buckets.add(member % 7, member);
    const isEven = (member) => member % 2 === 0;
    assert.equal(
      buckets.take(0, 1, (member) => member === 4991),
      undefined,
    );
    const taken = upTo(400).flatMap(() => buckets.take(0, Infinity, isEven) ?? []);
    const all = upTo(5000)
      .filter((member) => member % 7 === 0)
      .reverse();
    assert.deepEqual(taken, all.filter(isEven));
    assert.deepEqual(
      [...buckets.latest([0], Infinity)],
      all.filter((member) => !isEven(member)),
    );
    assert.equal(buckets.latest([5], Infinity).size, 714);
  });

  it("keeps a gram's first documents in order, and counts them all", () => {
    const postings = new Postings();
    const [common, rare] = [0, GRAMS - 1];
    for (const document of upTo(3000))
      postings.add(document, Int32Array.of(common, rare), document % 100 === 99 ? 2 : 1);
    postings.discount(common);
    assert.deepEqual([...postings.of(common)], upTo(2500));
    assert.deepEqual(
      [...postings.of(rare)],
      upTo(30).map((at) => 100 * at + 99),
    );
    assert.deepEqual([postings.frequencyOf(common), postings.frequencyOf(rare)], [2999, 30]);
  });

  it('gives each gram of a phrase once, whatever came before', () => {
    const gramsOf = (phrase) => {
      const grams = new Int32Array(MOST_GRAMS);
      return [...grams.subarray(0, writeGrams(phrase, grams))];
    };
    // Five pairs, four triples and the token.
    assert.equal(gramsOf('lead').length, 10);
    const tokens = fc.array(fc.stringMatching(/^[a-cß1]{1,9}$/), { maxLength: 80, size: 'max' });
    const property = fc.property(tokens.map(phraseOf), (phrase) => {
      const grams = gramsOf(phrase);
      assert.deepEqual(gramsOf(phrase), [...new Set(grams)]);
    });
    fc.assert(property, seeded(100));
  });

  it('hashes a text as its variant bucket, in ASCII and beyond', () => {
    const character = fc.constantFrom(...'00 1-aAzZ@`[{("\'\t\u007f+.éÉΣς–₂ﬁK\u00ad\u00a0');
    const property = fc.property(fc.string({ unit: character }), (text) => {
      assert.equal(variantHash(text), variantHash(variantBucket(text)));
    });
    fc.assert(property, seeded(2000));
    assert.equal(variantHash('000071-43-2'), variantHash('71–43–2'));
    assert.notEqual(variantHash('10'), variantHash('100'));
  });
});
