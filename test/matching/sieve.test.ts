import assert from 'node:assert/strict';
import { resemblanceOf, Sieve } from '../../src/matching/duplicates/resemblance';
import { tokenize } from '../../src/matching/text/tokens';
import { createPolicy, type Policy } from '../../src/model/policy';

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

  it('holds back terms that only share their initials', () => {
    assert.equal(passes('Sales Manager', 'Ship Mate', createPolicy('plain')), false);
  });
});
