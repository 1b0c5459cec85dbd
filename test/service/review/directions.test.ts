import assert from 'node:assert/strict';
import { compare } from '../../../src/service/review/present/comparison';
import { Fixture } from '../../support/datasets';
import { textOf } from './support';

describe('rules side by side in a review', () => {
  async function directionsIn(text) {
    const { dataset } = await Fixture.solr(text);
    const { rows } = compare(
      Array.from(dataset.refs(), (item) => ({ item })),
      dataset,
      String,
    );
    return rows.find(({ label }) => label === 'Direction')?.cells.map(({ terms }) => terms.map(textOf));
  }

  it('have a row for their direction, if one of them is one-way', async () => {
    assert.deepEqual(await directionsIn('a => b\nc => b\na, d\n'), [['a, c => b'], ['two-way']]);
    assert.equal(await directionsIn('a, b\na, d\n'), undefined);
  });
});
