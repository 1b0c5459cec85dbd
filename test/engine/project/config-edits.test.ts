import assert from 'node:assert/strict';
import { withDeclaration, withExclusion } from '../../../src/engine/project/config/edits';
import { parseConfig } from '../../../src/engine/project/config/parse';
import { declarationsOf, matches } from '../../../src/engine/project/config/patterns';

const PATH = '/p/.synlistrc.json';
const file = (text) => ({ path: PATH, text });

describe('declaring one file', () => {
  it('starts a configuration', () => {
    assert.equal(
      withDeclaration(file(''), '/p/in/a.csv', {
        format: 'csv',
        shape: 'wide',
        nameColumn: '2',
        synonymsColumn: ['3', '4'],
      }),
      '{\n  "datasets": [\n    { "files": ["in/a.csv"], "format": "csv", "shape": "wide", "columns": { "name": "2", "synonyms": ["3", "4"] } }\n  ]\n}\n',
    );
  });

  it('changes only what is asked, where it stands', () => {
    const text = (columns, last) => `{
  "datasets": [
    // ours
    {
      "files": ["a"],
      "columns": ${columns}, // as agreed
      "separator": "/",
      ${last}
    },
    { "files": ["b"] }
  ]
}`;
    const changes = { nameColumn: 'x', casColumn: undefined, shape: undefined, ignoreCase: true };
    assert.equal(
      withDeclaration(
        file(text('{ "name": 2, "synonyms": [3], "cas": 1 }', '"shape": "long"')),
        '/p/a',
        changes,
      ),
      text('{ "name": "x", "synonyms": [3] }', '"ignoreCase": true'),
    );
  });

  const afterChanging = (datasets, changes, list) =>
    JSON.parse(withDeclaration(file(JSON.stringify({ datasets })), '/p/a', changes, list)).datasets;

  it('overrules a pattern for this file alone', () => {
    const datasets = [
      { files: ['a'], kind: 'Flowables' },
      { files: ['*'], ignoreCase: false, separator: '/' },
    ];
    assert.deepEqual(afterChanging(datasets, { ignoreCase: true }), [
      ...datasets,
      { files: ['a'], ignoreCase: true },
    ]);
    assert.deepEqual(afterChanging(datasets, {}), datasets);
  });

  it('leaves the other lists of the file as they are', () => {
    const [x, y] = [
      { files: ['a'], at: '/x' },
      { files: ['a'], at: '/y' },
    ];
    assert.deepEqual(afterChanging([x, y], { ignoreCase: true }, '/x'), [{ ...x, ignoreCase: true }, y]);
  });

  it('names that file alone, whatever its name holds', () => {
    for (const name of ['!a', 'a [1].json', 'a (b|c)*?.json', '{a,b}', 'a+(b)']) {
      const config = parseConfig(PATH, withDeclaration(file(''), `/p/${name}`, { format: 'json' }));
      const counts = [name, 'a', 'a 1.json', 'a bcd.json', 'ab'].map(
        (other) => declarationsOf(config, `/p/${other}`).length,
      );
      assert.deepEqual(counts, [1, 0, 0, 0, 0], name);
    }
  });

  it('takes an exclusion back, and the other way round', () => {
    let text = '{"exclude": ["old"]}';
    for (const isExcluded of [false, true, false]) {
      text = isExcluded
        ? withExclusion(file(text), '/p/old/a')
        : withDeclaration(file(text), '/p/old/a', { format: 'solr' });
      const config = parseConfig(PATH, text);
      assert.deepEqual(
        [matches(config, 'exclude', '/p/old/a'), config.exclude.length, config.datasets.length],
        [isExcluded, 2, 1],
      );
    }
  });

  it('refuses a configuration with a mistake', () => {
    assert.throws(() => withExclusion(file('{"exclude": '), '/p/a'), /mend it first/);
  });
});
