import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InconsistencyError, UnknownTermError } from '../../src';
import { joinTables, TwoKeyTable } from '../../src/library/matching';
import { attempt, flowables, operationsOn, plainList } from '../matching/support';
import { seeded } from '../support/arbitraries';

const substances = () => flowables(['carbon dioxide', '124-38-9'], 'Methane', 'marsh gas');
const places = () => plainList(['to air', 'Air'], 'to water');

function factors() {
  return new TwoKeyTable(substances(), places())
    .set('Methane', 'to water', 0)
    .set('Methane', 'Air', 28)
    .set('carbon dioxide', 'to air', 1);
}

describe('a two-key table', () => {
  it('is reached by any terms', () => {
    const table = factors();
    assert.deepEqual([table.get('124-38-9', 'Air'), table.get('neon', 'Air')], [1, undefined]);
    assert.throws(() => table.set('neon', 'Air', 0), UnknownTermError);
    assert.deepEqual(
      [table.delete('methane', 'Air'), table.has('methane', 'Air'), table.size],
      [true, false, 2],
    );
  });

  it('has sorted views, a live transpose and a dense form', () => {
    const table = factors();
    assert.deepEqual(
      [...table.row('methane')],
      [
        ['to air', 28],
        ['to water', 0],
      ],
    );
    assert.deepEqual(
      [...table.column('Air')],
      [
        ['carbon dioxide', 1],
        ['Methane', 28],
      ],
    );
    table.transpose().set('Air', 'methane', 30);
    assert.deepEqual(table.toDense(null), {
      rows: ['carbon dioxide', 'Methane'],
      columns: ['to air', 'to water'],
      values: [
        [1, null],
        [30, 0],
      ],
    });
    assert.deepEqual([...table.transpose()][0], ['to air', 'carbon dioxide', 1]);
  });

  it('reports the cells that disagree after a merge, until they are set', () => {
    const table = factors().set('marsh gas', 'Air', 25).set('marsh gas', 'to water', 0);
    table.rowList.merge('Methane', 'marsh gas');
    assert.deepEqual(table.conflicts(), [{ row: 'Methane', column: 'to air', values: [28, 25] }]);
    assert.throws(() => table.get('marsh gas', 'Air'), InconsistencyError);
    assert.deepEqual([table.set('marsh gas', 'Air', 27).conflicts(), table.size], [[], 3]);
  });

  it('loses and invents no value, whatever happens to its lists', () => {
    const terms = ['a', 'b', 'c', 'd'];
    const property = fc.property(operationsOn(terms, fc.constant(['read'])), (calls) => {
      const list = plainList(...terms);
      const table = new TwoKeyTable(list, list);
      const written = terms.flatMap((row) => terms.map((column) => [row, column]));
      for (const [row, column] of written) table.set(row, column, row + column);
      for (const call of calls.slice(0, 6))
        attempt(call[0] === 'read' ? { read: () => table.size } : list, call);

      const heirOf = (term) => list.item(list.store.survivorOf(terms.indexOf(term)))?.name;
      const expected = written
        .filter((cell) => cell.every(heirOf))
        .map(([row, column]) => `${heirOf(row)} ${heirOf(column)} ${row}${column}`);
      const found = [];
      for (const { row, column, values } of table.conflicts()) {
        found.push(...values.map((value) => `${row} ${column} ${value}`));
        table.delete(row, column);
      }
      found.push(...[...table].map((cell) => cell.join(' ')));
      assert.deepEqual(found.sort(), expected.sort());
    });
    fc.assert(property, seeded());
  });
});

describe('joining', () => {
  const rows = (...cells) => cells.map(([flow, place]) => ({ flow, place }));
  const left = rows(['124-38-9', 'Air'], ['carbon-dioxide', 'to water'], ['methan', 'Air'], ['neon', 'Air']);
  const right = rows(['neon', 'Air'], ['Carbon Dioxide', 'to air'], ['methane', 'Air'], [124389, 'Air']);

  it('on two columns pairs every fitting row, and keeps the unmatched of both sides', () => {
    assert.deepEqual(joinTables(left, right, { flow: substances(), place: places() }), {
      pairs: [
        [left[0], right[1]],
        [left[0], right[3]],
      ],
      unmatchedLeft: left.slice(1),
      unmatchedRight: [right[0], right[2]],
    });
  });

  it('on one column takes variants, and never a guess', () => {
    assert.deepEqual(joinTables(left, right, { flow: substances() }).unmatchedLeft, left.slice(2));
  });

  it('needs a column that both tables have', () => {
    assert.throws(() => joinTables(left, right, {}), /needs a column/);
    assert.throws(() => joinTables(left, right, { Flow: substances() }), /no column "Flow"/);
  });
});
