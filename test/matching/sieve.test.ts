import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resemblanceOf, Sieve } from '../../src/matching/duplicates/resemblance';
import { tokenize } from '../../src/matching/text/tokens';
import { createPolicy, type Policy } from '../../src/model/policy';
import { seeded } from '../support/arbitraries';

describe('the sieve for duplicates', () => {
  function passes(one: string, other: string, policy: Policy): boolean {
    const sieve = new Sieve(2, policy);
    sieve.set(0, tokenize(one));
    sieve.set(1, tokenize(other));
    return sieve.mayResemble(0, 1) && sieve.mayResemble(1, 0);
  }

  it('lets through terms that are alike, though their lengths differ', () => {
    for (const [family, one, other] of [
      ['plain', 'Gen. Dir', 'General Director'],
      ['plain', 'Senior Accountant', 'Senor Acountant'],
      ['plain', 'Sulphur Phosphate', 'Sulfur Phosfate'],
      ['plain', 'Manager (Sales)', 'Sales Manager'],
      ['flowables', 'Acetic acid, ethyl ester', 'ethyl acetate'],
      ['flowables', '0000124-38-9', '124-38-9'],
    ] as const) {
      const policy = createPolicy(family);
      assert.ok(
        resemblanceOf(tokenize(one), tokenize(other), policy, () => false),
        one,
      );
      assert.ok(passes(one, other, policy), one);
    }
  });

  it('lets through every pair that has a resemblance', () => {
    const policy = createPolicy('plain');
    const words =
      'sulphur sulfur sulfru sales sale salse Sal. seles 2 two ferrous iron II (iron) (sales) sale,';
    const term = fc
      .array(fc.constantFrom(...words.split(' ')), { minLength: 1, maxLength: 2 })
      .map((chosen) => chosen.join(' '));
    const property = fc.property(
      term,
      term,
      (one, other) =>
        passes(one, other, policy) || !resemblanceOf(tokenize(one), tokenize(other), policy, () => false),
    );
    fc.assert(property, seeded(3000));
  });

  it('holds back terms that only share their initials', () => {
    assert.equal(passes('Sales Manager', 'Ship Mate', createPolicy('plain')), false);
    assert.equal(passes('Sales Manager', 'Stock Marshal', createPolicy('plain')), false);
  });
});
