import assert from 'node:assert/strict';
import { matchesGlob, reachOf } from '../../src/base/globs';
import { IgnoreRules } from '../../src/service/ignore-rules';
import { fails, jsonFrom } from '../support/cli';
import { folderWith } from '../support/folders';

describe('a glob', () => {
  for (const [glob, matched, unmatched] of [
    ['old (2023)/*.csv', ['old (2023)/a.csv'], ['old 2023/a.csv']],
    ['old (2023)', ['old (2023)', 'old (2023)/x/a.csv'], ['old 2023']],
    ['old \\(2023\\)', ['old (2023)'], ['old 2023']],
    ['a+(b)|c', ['a+(b)|c'], ['ab', 'c']],
    ['[!a]1', ['b1'], ['a1']],
    ['[^a]1', ['b1'], ['a1']],
    ['lists [2024]/*', ['lists [2024]/a', 'lists 2/a'], ['lists 3/a']],
    ['*.csv', ['a.csv', '.a.csv'], ['in/a.csv', 'a.CSV']],
    ['**/*.csv', ['a.csv', 'in/x/a.csv'], ['a.tsv']],
    ['**.csv', ['a.csv', 'in/a.csv'], ['a.tsv']],
    ['old/**', ['old', 'old/a'], ['older']],
    ['old/', ['old', 'old/a'], ['older']],
    ['{a,b/{c,d}}.{csv,tsv}', ['a.csv', 'b/d.tsv'], ['b.csv', 'c.csv']],
    ['a{,b}', ['a', 'ab'], ['ac']],
    ['\\{a,b\\}{x}', ['{a,b}{x}'], ['a{x}']],
    ['#a ', ['#a '], ['#a']],
  ]) {
    it(`${glob} matches ${matched.join(', ')}`, () => {
      assert.deepEqual(
        [...matched, ...unmatched].filter((path) => matchesGlob(glob, path)),
        matched,
      );
    });
  }

  it('answers for many stars, where trying every way would take years', () => {
    const glob = `${'*a'.repeat(16)}*b`;
    assert.deepEqual(
      ['a'.repeat(200), `${'a'.repeat(200)}b`].map((name) => matchesGlob(glob, name)),
      [false, true],
    );
    assert.equal(new IgnoreRules().with('/p', glob).ignores(`/p/${'a'.repeat(200)}`, false), false);
  });

  it('excludes characters with "!" in .gitignore too', () => {
    const rules = new IgnoreRules().with('/p', '[!a]1');
    assert.deepEqual([rules.ignores('/p/a1', false), rules.ignores('/p/b1', false)], [false, true]);
  });

  it('reaches only below its plain beginning', () => {
    assert.deepEqual(['./old (1)/*.csv', 'a\\[1\\]/b/', 'a/{b/c,d}/*', 'a/**/b'].map(reachOf), [
      { base: 'old (1)', depth: 1 },
      { base: 'a[1]/b', depth: Infinity },
      { base: 'a', depth: 3 },
      { base: 'a', depth: Infinity },
    ]);
  });

  it('declares and excludes files in a folder with parentheses', async () => {
    const folder = folderWith({
      '.synlistrc.json': JSON.stringify({
        exclude: ['new (2024)'],
        datasets: [{ files: ['old (2023)/*.csv'], together: true }, { files: ['new*/*.csv'] }],
      }),
      'old (2023)/a.csv': 'Name,Synonyms\nsofa,couch\n',
      'old (2023)/b.csv': 'Name,Synonyms\nbed,couch\n',
      'new (2024)/c.csv': 'Name,Synonyms\nlamp,light\nbulb,light\n',
    });
    const { problems } = await jsonFrom(folder, 'check', '.');
    assert.deepEqual(
      problems.map(({ file, rule }) => `${file} ${rule}`),
      ['old (2023)/a.csv shared-term', 'old (2023)/b.csv shared-term'],
    );
  });

  it('is refused where its braces stand for too many', () =>
    fails(
      folderWith({ '.synlistrc.json': JSON.stringify({ exclude: ['{a,b}'.repeat(40)] }) }),
      ['check', '.'],
      2,
      /column 13: .*limit of 1,000 patterns/,
    ));
});
