import assert from 'node:assert/strict';
import { ProblemLocator } from '../../src/engine/check/problem-locator';
import { jsonFrom } from '../support/cli';
import { Fixture, jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

async function messageOf(rule, items, config) {
  const { problems } = await Fixture.json(jsonOf(items), config);
  return new ProblemLocator().messageOf(problems.find((problem) => problem.rule === rule));
}

describe('the message of shared-term', () => {
  for (const [items, ending] of [
    [
      [
        ['xylene', '95-47-6'],
        ['Xylene', '1330-20-7'],
      ],
      '"Xylene". That one has the CAS number 1330-20-7, and this one has 95-47-6. See line 4.',
    ],
    [
      [
        ['a', 'x'],
        ['b', 'x', '95-47-6'],
      ],
      '"b". That one has the CAS number 95-47-6, and this one has none.',
    ],
    [
      [
        ['a', 'x', '95-47-6'],
        ['b', 'x'],
        ['c', 'x'],
      ],
      '"b" and "c". The first has no CAS number, and this one has 95-47-6.',
    ],
    [
      [
        ['a', '95-47-6', { link: 'https://example.org/a', unit: 'kg' }],
        ['b', '95-47-6', { link: 'https://example.org/b', unit: 'MJ' }],
      ],
      '"b". Both have the CAS number 95-47-6. That one has "MJ" as its "unit", and this one has "kg".',
    ],
    [
      [
        ['a', 'x', { unit: 'kg' }],
        ['b', 'x', { unit: 'kg' }],
      ],
      '"b".',
    ],
    [[['o-xylene', 'xylene'], ['xylene']], '"xylene". See line 4.'],
  ]) {
    it(`ends on ${ending}`, async () => {
      assert.equal((await messageOf('shared-term', items)).replace(/^.*?: /, ''), ending);
    });
  }

  it('names the other file, on the command line', async () => {
    const folder = folderWith({
      'in/a.json': jsonOf([['a', 'x']]),
      'in/b.json': jsonOf([['z'], ['b', 'x']]),
    });
    const { problems } = await jsonFrom(folder, 'check', 'in', '--together');
    assert.equal(problems[0].message, '"x" also refers to another item: "b". See line 4 of "b.json".');
  });
});

describe('the message of cas-not-name', () => {
  const benzene = ['benzene', '71-43-2'];
  for (const [items, config, reason] of [
    [[benzene], undefined, 'To keep names as they are, set "casAsName" to false.'],
    [[benzene, ['95-47-6']], undefined, 'This list names 1 other item that way.'],
    [[benzene], { casAsName: true }, 'The setting "casAsName" asks for that.'],
  ]) {
    it(`says: ${reason}`, async () => {
      assert.equal(
        await messageOf('cas-not-name', items, config),
        `"benzene" is not named by its CAS number. ${reason}`,
      );
    });
  }
});
