import assert from 'node:assert/strict';
import fc from 'fast-check';
import { finish } from '../../src/base/work';
import { findDuplicates } from '../../src/library/matching';
import { duplicatesIn } from '../../src/matching/duplicates/find-duplicates';
import { signaturesNear, signaturesOf } from '../../src/matching/text/signatures';
import { tokenize } from '../../src/matching/text/tokens';
import { seeded } from '../support/arbitraries';
import { datasetOf, flowables, plainList } from './support';

describe('duplicates', () => {
  it('ranks pairs, each with its reason', () => {
    const list = plainList(
      ...['Gen. Dir', 'General Director', 'Sales Manager', 'Manager, Sales', 'Accountant', 'Acountant'],
      ...['Vice-President', 'Vice President', 'Cook', 'cook', 'Clerk'],
    );
    assert.deepEqual(
      findDuplicates(list).map(({ reason }) => reason),
      [
        '"Vice-President" and "Vice President" differ only in spacing, accents or the shape of punctuation.',
        '"Cook" and "cook" differ only in case, spacing or punctuation.',
        '"Sales Manager" and "Manager, Sales" have the same words in another order.',
        '"Accountant" and "Acountant" differ as if by a typing error.',
        '"Gen. Dir" and "General Director" may be the short and the long form of one name.',
      ],
    );
  });

  it('gives a pair once, by its best evidence in any of its terms', () => {
    const list = flowables(['toluene', 'methyl benzene', '108-88-3'], ['tolueen', 'methylbenzene']);
    assert.deepEqual(
      findDuplicates(list).map(({ names, score }) => [names, score]),
      [[['toluene', 'tolueen'], 0.99]],
    );
  });

  it('leaves different substances alone', () => {
    const list = flowables(
      ['ethyl amyl ketone', '106-68-3'],
      ['ethylamyl ketone', '541-85-5'],
      ...[
        'sodium nitrite',
        'sodium nitrate',
        '1,2-dichloroethane',
        '1,1-dichloroethane',
        'Co',
        'CO',
        'Fe2+',
        'Fe2-',
      ],
      ...['cerium', 'cesium', 'cerium oxide', 'cesium iodide'],
    );
    assert.deepEqual(findDuplicates(list), []);
  });

  it("finds a dataset's shared terms and CAS numbers", async () => {
    const dataset = await datasetOf(
      ['benzene', '000071-43-2'],
      ['benzol', '71-43-2'],
      'Water',
      'water',
      'CoCl2',
      'COCl2',
    );
    assert.deepEqual(
      finish(duplicatesIn(dataset)).map(({ first, second, score }) => [
        first.terms[0],
        second.terms[0],
        score,
      ]),
      [
        ['benzene', 'benzol', 1],
        ['Water', 'water', 1],
      ],
    );
  });

  it('stays linear where all items share a term', async () => {
    const dataset = await datasetOf(...Array.from({ length: 500 }, (_, at) => [`item ${at}`, 'other']));
    const pairs = finish(duplicatesIn(dataset));
    assert.ok(pairs.length <= 12 * 500);
    assert.equal(new Set(pairs.flatMap(({ first, second }) => [first, second])).size, 500);
  });

  it('gives many items that are all alike as one group, beside the pairs', () => {
    const spelling = (bits) =>
      [...'abcdefghijkl'].map((letter, at) => ((bits >> at) & 1 ? letter.toUpperCase() : letter)).join('');
    const alike = Array.from({ length: 3000 }, (_, bits) => spelling(bits));
    const found = findDuplicates(plainList(...alike, 'Accountant', 'Acountant'));
    assert.deepEqual(
      found.map(({ names }) => names.toSorted()),
      [alike.toSorted(), ['Accountant', 'Acountant']],
    );
    assert.match(found[0].reason, /^These 3,000 items are alike/);
  });

  it('gives any two words that are one edit apart a common signature', () => {
    const { policy } = flowables().store;
    const property = fc.property(fc.stringMatching(/^[a-h]{6,30}$/), fc.nat(), (word, place) => {
      const at = place % word.length;
      const [head, letter, next, rest] = [
        word.slice(0, at),
        word[at],
        word[at + 1] ?? '',
        word.slice(at + 2),
      ];
      const signatures = new Set(signaturesOf(tokenize(word), policy));
      for (const edit of [next, `z${next}`, `z${letter}${next}`, `${letter}${next}z`, `${next}${letter}`]) {
        assert.ok(
          [...signaturesNear(tokenize(head + edit + rest), policy)].some((hash) => signatures.has(hash)),
        );
      }
    });
    fc.assert(property, seeded());
  });
});
