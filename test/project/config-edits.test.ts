import assert from 'node:assert/strict';
import { withDeclaration, withExclusion } from '../../src/project/config/edits';
import { parseConfig } from '../../src/project/config/parse';
import { declarationsOf, matches } from '../../src/project/config/patterns';

const PATH = '/p/.synlistrc.json';
const file = (text) => ({ path: PATH, text });

describe('declaring one file', () => {
  it('starts a configuration', () => {
    assert.equal(
      withDeclaration(file(''), '/p/in/a.csv', 'csv', {
        shape: 'wide',
        nameColumn: '2',
        synonymsColumn: ['3', '4'],
      }),
      '{\n  "datasets": [\n    { "files": ["in/a.csv"], "format": "csv", "shape": "wide", "columns": { "name": "2", "synonyms": ["3", "4"] } }\n  ]\n}\n',
    );
  });

  it('replaces how it was read, and keeps its settings, its comments and the other declarations', () => {
    const before = `{
  "datasets": [
    // ours
    { "files": ["a"], "format": "csv", "shape": "long", "sharedCas": true },
    { "files": ["b"] }
  ]
}`;
    const after = `{
  "datasets": [
    { "files": ["b"] },
    // ours
    { "files": ["a"], "format": "solr", "sharedCas": true }
  ]
}`;
    assert.equal(withDeclaration(file(before), '/p/a', 'solr', {}), after);
  });

  it('names that file alone, whatever its name holds', () => {
    for (const name of ['!a', 'a [1].json', 'a (b|c)*?.json', '{a,b}', 'a+(b)']) {
      const config = parseConfig(PATH, withDeclaration(file(''), `/p/${name}`, 'json', {}));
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
        : withDeclaration(file(text), '/p/old/a', 'solr', {});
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
