import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support/arbitraries';
import { Fixture } from '../support/datasets';
import { versionsOf } from './support';

const NAMES = { a: 'water', b: 'water', c: 'lead', d: 'lead', e: 'tin' };
const NUMBERS = { water: '7732-18-5', lead: '7439-92-1', tin: '7440-31-5' };

/** A row is known by its term and its context, and has two cells of its own. */
const LAYOUTS = {
  mapping: {
    header: 'SourceFlowName,SourceFlowContext,ConversionFactor,TargetUnit,TargetFlowName',
    cellsOf: (term, context, cells) => [term, context, ...cells, NAMES[term]],
  },
  long: {
    header: 'term,name,Context,Factor,Unit',
    cellsOf: (term, context, cells) => [term, NAMES[term], context, ...cells],
  },
  'long, with CAS numbers': {
    header: 'term,name,CAS,Context,Factor,Unit',
    cellsOf: (term, context, cells) => [term, NAMES[term], NUMBERS[NAMES[term]], context, ...cells],
  },
  contexts: {
    header: 'Name,Synonyms,Context,Factor,Unit',
    cellsOf: (term, context, cells) => [`${term} name`, term, context, ...cells],
  },
};

// So few values that a cell's new one mostly stands in another row already.
const values = [fc.constantFrom('1', '1000', '0.5', ''), fc.constantFrom('kg', 'g', 't')];
const keys = fc.tuple(fc.constantFrom(...Object.keys(NAMES)), fc.constantFrom('air', 'soil')).map(String);
const rows = fc.uniqueArray(fc.tuple(keys, fc.tuple(...values)), { minLength: 4, selector: ([key]) => key });
const edits = fc.array(fc.tuple(keys, fc.constantFrom(0, 1, 0, 1, 'remove'), fc.tuple(...values)), {
  minLength: 1,
  maxLength: 3,
});

function edited(base, sequence) {
  const result = new Map(base);
  for (const [key, column, cells] of sequence) {
    if (column === 'remove') result.delete(key);
    else result.set(key, result.get(key)?.with(column, cells[column]) ?? cells);
  }
  return result;
}

/** `undefined` where the sides disagree. */
function mergedByCells(base, ours, theirs) {
  const DISPUTED = Symbol();
  const agreed = (old, one, other) =>
    String(one) === String(old) ? other : [old, one].map(String).includes(String(other)) ? one : DISPUTED;
  const result = new Map();
  for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
    const versions = [base, ours, theirs].map((version) => version.get(key));
    const row = versions.every(Boolean)
      ? [0, 1].map((at) => agreed(...versions.map((cells) => cells[at])))
      : agreed(...versions);
    if (row === DISPUTED || row?.includes(DISPUTED)) return undefined;
    if (row) result.set(key, row);
  }
  return result;
}

describe('merging the rows of a table', () => {
  const MAPPING = 'SourceFlowName,SourceFlowContext,ConversionFactor,TargetFlowName,TargetFlowUUID';
  const BASE = 'aqua,air,1,water,w1 | plumbum,air,1,lead,p1';
  for (const [title, ours, theirs, reason] of [
    [
      'one new row with two factors',
      `${BASE} | aqua,soil,1,water,w1`,
      `${BASE} | aqua,soil,1000,water,w1`,
      'Ours has "1" and theirs "1000" as "ConversionFactor" in the row of "aqua" in "soil".',
    ],
    [
      'a row that is moved to another context and edited',
      BASE.replace('aqua,air', 'aqua,soil'),
      BASE.replace('1,water', '2,water'),
      'Ours removes the row of "aqua" in "air", and theirs changes it.',
    ],
    [
      'a new row with an id that has been replaced',
      BASE.replace('w1', 'w2'),
      `${BASE} | oxidane,air,1,water,w1`,
      'One side gives up the "TargetFlowUUID" "w1", and the other writes it into the row of "oxidane" in "air".',
    ],
  ]) {
    it(`makes a conflict of ${title}, which no merge by lines may settle`, async () => {
      const texts = [BASE, ours, theirs].map((one) => `${MAPPING}\n${one.replaceAll(' | ', '\n')}\n`);
      const { merge } = await versionsOf(await Fixture.table(texts[0]));
      const { conflicts, linesMayDo } = merge(...texts);
      assert.deepEqual([conflicts, linesMayDo], [[reason], false]);
    });
  }

  it('removes a row though the sides are read in different layouts', async () => {
    const base = 'term,name,Context,Unit\ne,tin,air,kg\na,water,air,kg\na,water,soil,kg\nc,lead,air,kg\n';
    const [more, less] = [(text) => `${text}d,lead,air,kg\n`, (text) => text.replace('a,water,air,kg\n', '')];
    const { merge } = await versionsOf(await Fixture.table(base));
    const { text, conflicts } = merge(base, more(base), less(base));
    assert.deepEqual([text, conflicts], [more(less(base)), []]);
  });

  it("never empties a new row's cells because the result is read in another layout", async () => {
    const rest = 'term,name,Context,Unit\na,water,air,kg\nd,lead,air,kg\na,water,soil,kg\n';
    const [base, added] = [`${rest}b,water,air,kg\n`, 'e,tin,air,kg\n'];
    const { merge } = await versionsOf(await Fixture.table(base));
    const { type, errors } = merge(base, base + added, rest, rest + added);
    assert.deepEqual([type, errors], ['declined', []], 'The merge by lines is right, and is taken.');
  });

  for (const [title, { header, cellsOf }] of Object.entries(LAYOUTS)) {
    const textOf = (version) =>
      [header, ...Array.from(version, ([key, cells]) => cellsOf(...key.split(','), cells)), ''].join('\n');

    it(`drops no row and no cell in the layout ${title}`, async () => {
      const tally = { clean: 0, needless: 0 };
      await fc.assert(
        fc.asyncProperty(rows, edits, edits, async (pairs, ourEdits, theirEdits) => {
          const base = new Map(pairs);
          const versions = [base, edited(base, ourEdits), edited(base, theirEdits)];
          const texts = versions.map(textOf);
          const { merge } = await versionsOf(await Fixture.table(texts[0]));
          const [result, expected] = [merge(...texts), mergedByCells(...versions)];
          const context = [...texts, result.text ?? result.reason].join('---\n');
          const isClean = result.conflicts?.length === 0;
          if (expected) tally[isClean ? 'clean' : 'needless']++;
          if (!isClean) return;
          assert.ok(expected, `The sides disagree.\n${context}`);
          assert.deepEqual(result.text.split('\n').sort(), textOf(expected).split('\n').sort(), context);
        }),
        seeded(150),
      );
      assert.ok(tally.needless < tally.clean / 10, JSON.stringify(tally));
    });
  }
});
