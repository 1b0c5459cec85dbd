import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { conversionBetween } from '../../src/matching/pairing/conversion';
import { pairLists } from '../../src/matching/pairing/pair-lists';
import { evidenceOf, isDecided } from '../../src/matching/pairing/verdict';
import { createPolicy } from '../../src/model/policy';

/** Each item is its terms, and its own ref. */
function listOf(items, options?) {
  const policy = createPolicy('flowables', options);
  return {
    policy,
    refs: () => items,
    itemOf: (terms) => ({ terms, attributes: new Map() }),
    ownersOfKey: (key) => items.filter((terms) => terms.some((term) => policy.keyOf(term) === key)),
  };
}

/** For each source, its target and the evidence, or its doubt and the candidates that are more than suggestions. */
function paired(from, to, { policy = {}, ...options } = {}) {
  return finish(pairLists<string[], string[]>(listOf(from, policy), listOf(to), options)).map((verdict) =>
    isDecided(verdict)
      ? `${verdict.to[0]}: ${evidenceOf(verdict)}`
      : [verdict.doubt, ...verdict.candidates.filter(({ by }) => by !== 'likeness').map(({ to }) => to[0])],
  );
}

const CO2 = '124-38-9';
const SORTS = [
  ['Carbon dioxide, fossil', CO2],
  ['Carbon dioxide, non-fossil', CO2],
];

describe('pairing two lists', () => {
  it('maps the sorts of a substance to it, and says that a qualifier was dropped', () => {
    const dropped = 'Carbon dioxide: same CAS number, qualifier dropped';
    assert.deepEqual(paired(SORTS, [['Carbon dioxide', CO2]]), [dropped, dropped]);
  });

  it('neither adds a qualifier nor exchanges one', () => {
    const doubt = ['other-qualifier', 'Carbon dioxide, fossil'];
    assert.deepEqual(paired([['Carbon dioxide', CO2], SORTS[1]], [SORTS[0]]), [doubt, doubt]);
  });

  it('decides for the very name, whoever shares its number', () => {
    const zinc = [
      ['Zinc, ion', '7440-66-6'],
      ['Zinc', '7440-66-6'],
    ];
    assert.deepEqual(paired(zinc, zinc), [
      'Zinc, ion: same name, same CAS number',
      'Zinc: same name, same CAS number',
    ]);
  });

  it('leaves undecided a name and a number that lead to different items', () => {
    const targets = [
      ['Toluene', '108-88-3'],
      ['Benzene', '71-43-2', 'benzol'],
    ];
    assert.deepEqual(
      paired(
        [
          ['Benzene', '108-88-3'],
          ['Benzol', '108-88-3'],
        ],
        targets,
      ),
      [
        ['name-or-cas', 'Benzene', 'Toluene'],
        ['name-or-cas', 'Toluene', 'Benzene'],
      ],
    );
  });

  it('gives a namesake with another number as a candidate, with the reason', () => {
    const [verdict] = finish(pairLists(listOf([['Diquat', '231-36-7']]), listOf([['Diquat', '2764-72-9']])));
    assert.deepEqual(
      [verdict.to, verdict.candidates.map(({ to }) => to[0]), verdict.reason],
      [undefined, ['Diquat'], 'It has the CAS number 231-36-7, but "Diquat" has 2764-72-9.'],
    );
  });

  it('pairs by a synonym, a variant or a slip, but by none against a number', () => {
    const targets = [['Methanol', 'wood alcohol'], ['Ethyl-benzene'], ['Naphthalene', '91-20-3']];
    const sources = [['Wood alcohol'], ['Ethylbenzene'], ['Naphthalnee'], ['Naphthalnee', '71-43-2']];
    assert.deepEqual(paired(sources, targets), [
      'Methanol: shared synonym "Wood alcohol"',
      'Ethyl-benzene: variant spelling of "Ethyl-benzene"',
      'Naphthalene: likely misspelling of "Naphthalene"',
      ['unknown', 'Naphthalene'],
    ]);
  });

  it('pairs nothing by a number alone where items may share one', () => {
    const [chalk, policy] = [['Chalk', '1317-65-3'], { sharedCas: true }];
    assert.deepEqual(paired([['Marble', '1317-65-3'], chalk], [chalk], { policy }), [
      ['shared-cas', 'Chalk'],
      'Chalk: same name, same CAS number',
    ]);
  });

  it('gives a target to its best source alone where pairs are one to one', () => {
    assert.deepEqual(
      paired([['Carbon dioxide'], ['CO2', CO2], SORTS[0]], [['Carbon dioxide', CO2]], { oneToOne: true }),
      ['Carbon dioxide: same name', ['taken', 'Carbon dioxide'], ['other-qualifier', 'Carbon dioxide']],
    );
  });

  it('converts between units of one quantity, and invents no other factor', () => {
    assert.deepEqual(conversionBetween('Bq', 'kBq'), { factor: 0.001 });
    assert.deepEqual(Object.keys(conversionBetween('m3', 'kg')), ['note']);
  });
});
