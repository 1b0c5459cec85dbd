import assert from 'node:assert/strict';
import { chooseReading, plausibleRivals, type Proposal, SUPPORT } from '../../src/model/reading';

function proposal(shape: string, support: number, outcome?: string): Proposal {
  return { reading: { shape, nameColumn: 'Name' }, description: shape, support, outcome };
}

describe('choosing a reading', () => {
  const [wide, long] = [proposal('wide', SUPPORT.likely), proposal('long', SUPPORT.possible)];
  const doubtsOf = (proposals: Proposal[], said = {}): string[] =>
    plausibleRivals(chooseReading(proposals, said)?.verdict).map(({ description }) => description);

  it('takes the best supported, and the first among equals', () => {
    assert.equal(chooseReading([long, wide, proposal('mapping', SUPPORT.likely)], {})?.winner, wide);
    assert.equal(chooseReading([proposal('wide', 0)], {}), undefined);
  });

  it('is unsure where a rival is one grade below, and not two', () => {
    assert.deepEqual(doubtsOf([wide, long, proposal('mapping', SUPPORT.remote)]), ['long']);
  });

  it('is sure where the rival would give the same', () => {
    assert.deepEqual(doubtsOf([proposal('wide', 0.8, 'same'), proposal('long', 0.8, 'same')]), []);
  });

  it('follows what the user has said, and doubts only the rest', () => {
    assert.equal(chooseReading([wide, long], { shape: 'long' })?.winner, long);
    assert.deepEqual(doubtsOf([wide, long], { nameColumn: 'Name' }), ['long']);
  });

  it('has no doubt once the winner is declared', () => {
    const split = { ...long, reading: { ...wide.reading, separator: ',' } };
    assert.deepEqual(doubtsOf([wide, split]), ['long']);
    assert.deepEqual(doubtsOf([wide, split], wide.reading), []);
  });
});
