import assert from 'node:assert/strict';
import { findingOf } from '../../src/model/expansion';
import { Fixture } from '../support/datasets';
import { versionsOf } from './support';

const record = (value) => JSON.stringify(value);
const array = (records) => `[\n${records.map((one) => `  ${record(one)}`).join(',\n')}\n]\n`;

/** Each writes a rule, `[inputs, targets]` or `[terms]`, beside one that nobody touches. `undefined` if it cannot. */
const WRITERS = {
  solr: (inputs, targets) => `${inputs.join(', ')}${targets ? ` => ${targets.join(', ')}` : ''}\nx => y\n`,
  typesense: (inputs, targets) =>
    targets && inputs.length > 1
      ? undefined
      : array([
          targets ? { id: '1', root: inputs[0], synonyms: targets } : { id: '1', synonyms: inputs },
          { id: '2', root: 'x', synonyms: ['y'] },
        ]),
  algolia: (inputs, targets) =>
    targets && inputs.length > 1
      ? undefined
      : array([
          targets
            ? { objectID: '1', type: 'oneWaySynonym', input: inputs[0], synonyms: targets }
            : { objectID: '1', type: 'synonym', synonyms: inputs },
          { objectID: '2', type: 'synonym', synonyms: ['x', 'y'] },
        ]),
  mongodb: (inputs, targets) =>
    array([
      targets
        ? { mappingType: 'explicit', input: inputs, synonyms: targets }
        : { mappingType: 'equivalent', synonyms: inputs },
      { mappingType: 'equivalent', synonyms: ['x', 'y'] },
    ]),
  meilisearch(inputs, targets) {
    const entries = inputs.map((key) => [key, targets ?? inputs.filter((other) => other !== key)]);
    const members = [...entries, ['x', ['y']]].map(([key, values]) => `    "${key}": ${record(values)}`);
    return `{\n  "rankingRules": [],\n  "synonyms": {\n${members.join(',\n')}\n  }\n}\n`;
  },
};

const BASES = ['ab', 'a>b'];
const VERSIONS = ['ab', 'ba', 'abc', 'a>b', 'b>a', 'a>bc', 'ad>b', 'a>e', 'b>ac'];
/** Where a rule puts its name for its other terms, a new synonym gives way to that name too. */
const FOLLOW_THE_NAME = ['a>b ad>b b>a', 'ab abc b>a'];
const sidesOf = (rule) => rule.split('>').map((side) => [...side]);

/** `ab` stands for "a finds b". */
function findingsOf(rule) {
  const [inputs, targets = inputs] = sidesOf(rule);
  return new Set(inputs.flatMap((from) => targets.filter((to) => to !== from).map((to) => from + to)));
}

describe('the merge of a rule that both sides have changed', () => {
  for (const [engine, write] of Object.entries(WRITERS)) {
    it(`loses and reverses no direction of ${engine}`, async () => {
      const open = (text) => (engine === 'solr' ? Fixture.solr(text) : Fixture.json(text));
      const { merge } = await versionsOf(await open(write(['a', 'b'])));
      const faults = [];
      let merged = 0;
      const cases = BASES.flatMap((base) =>
        VERSIONS.flatMap((ours) => VERSIONS.map((theirs) => [base, ours, theirs])),
      ).filter((rules) => new Set(rules).size === 3);
      for (const rules of cases) {
        const texts = rules.map((rule) => write(...sidesOf(rule)));
        if (texts.includes(undefined)) continue;
        if (engine === 'solr' && FOLLOW_THE_NAME.includes([rules[0], ...rules.slice(1).sort()].join(' ')))
          continue;
        const { text, conflicts } = merge(...texts);
        if (conflicts?.length !== 0) continue;
        merged++;
        const { dataset } = await open(text);
        const found = new Set(
          [...'abcde'].flatMap((term) => findingOf(dataset, term)?.targets.map((to) => term + to) ?? []),
        );
        const [base, ...sides] = rules.map(findingsOf);
        const isKept = (term) => !rules[0].includes(term) || rules.every((rule) => rule.includes(term));
        const back = [...base].filter((pair) => found.has(pair) && sides.some((side) => !side.has(pair)));
        const lost = sides.flatMap((side) =>
          [...side].filter((pair) => !base.has(pair) && !found.has(pair) && [...pair].every(isKept)),
        );
        const reversed = [...found].filter(
          ([from, to]) =>
            sides.some((side) => side.has(to + from)) && !sides.some((side) => side.has(from + to)),
        );
        if (back.length + lost.length + reversed.length > 0)
          faults.push(`${rules.join(' ')}: back ${back}, lost ${lost}, reversed ${reversed} = ${[...found]}`);
      }
      assert.deepEqual(faults, []);
      assert.ok(merged > 0);
    });
  }

  it('is a conflict that says so where one side turns the rule, and the other adds to it', async () => {
    const { merge } = await versionsOf(await Fixture.solr('a, b\n'));
    assert.deepEqual(merge('a, b\n', 'a => b\n', 'a, b, c\n').conflicts, [
      'Ours changes the direction of the rule of "a", and theirs changes that rule too.',
    ]);
  });
});
