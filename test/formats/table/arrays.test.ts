import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { assertEdit, itemsIn, lines, problemsIn } from './support';

describe('an array within a cell', () => {
  for (const [cell, synonyms] of [
    [`['Tylenol', 'Panadol']`, ['Tylenol', 'Panadol']],
    [`["a","b"]`, ['a', 'b']],
    [`['a' 'b']`, ['a', 'b']],
    [`[]`, []],
    [`['a; b', nan, '', 'c|d]']`, ['a; b', 'c|d]']],
    [String.raw`["St John's", '5" \'x\'', '\xe9\u03b1\\n']`, ["St John's", `5" 'x'`, 'éα\\n']],
    [`[1,1'-biphenyl]-4-ol`, [`[1,1'-biphenyl]-4-ol`]],
    [`[2,2'-bipyridine, 4,4']`, [`[2,2'-bipyridine, 4,4']`]],
    [`[BMIM][PF6]`, ['[BMIM][PF6]']],
  ]) {
    it(`reads ${cell}`, async () => {
      assert.deepEqual(await itemsIn(`Name→Synonyms / x→${cell}`), [['x', ...synonyms]]);
    });
  }

  it('is a list under a header in the singular, with no header, and among CAS numbers', async () => {
    for (const header of ['Name→Synonym / ', ''])
      assert.deepEqual(await itemsIn(`${header}x→['a', 'b']`), [['x', 'a', 'b']]);
    assert.deepEqual(await itemsIn(`Name→CAS / x→['50-00-0']`), [['x', '50-00-0']]);
  });

  it('is a term where the table is declared literal', async () => {
    assert.deepEqual(await itemsIn(`Name→Synonyms / x→['a']`, { literal: true }), [['x', `['a']`]]);
  });

  const python = `Name→Synonyms / x→['a', 'b'] / y→[]`;
  for (const [before, words, after] of [
    [python, ['add', 'y', "it's"], `Name→Synonyms / x→['a', 'b'] / y→["it's"]`],
    [python, ['add', 'z', 'c;d'], `${python} / z→['c;d']`],
    [python, ['detach', 'a'], `Name→Synonyms / x→['b'] / a→[] / y→[]`],
    [python, ['merge', 'y', 'x'], `Name→Synonyms / y→['x', 'a', 'b']`],
    [python, ['set-name', 'b'], `Name→Synonyms / b→['a', 'x'] / y→[]`],
    [`Name→Synonyms / x→['a ', '\\xe9']`, ['fix'], `Name→Synonyms / x→['a', '\\xe9']`],
    ['Name,Synonyms / x,"[""a"",""b""]"', ['add', 'x', '5"'], 'Name,Synonyms / x,"[""a"",""b"",""5\\""""]"'],
    [`x→['a'] / y→['b']`, ['add', 'x', 'c'], `x→['a', 'c'] / y→['b']`],
    ['Name→Synonyms / x→ / y→a', ['add', 'x', '[]'], 'Name→Synonyms / x→[]; / y→a'],
  ]) {
    it(`is written in the table's style: ${words.join(' ')}`, () => assertEdit(before, words, after));
  }

  for (const shape of ['wide', 'long', 'ragged']) {
    it(`is converted to a ${shape} table, where a term that looks like one stays a term`, async () => {
      const folder = folderWith({ 'a.tsv': lines(`Name→Synonyms / x→['a', 'b'] / y→["['c']"]`) });
      await succeeds(folder, 'convert', 'a.tsv', 'b.csv', '--as', shape);
      assert.deepEqual(await itemsIn(readFileSync(folder.path('b.csv'), 'utf8')), [
        ['x', 'a', 'b'],
        ['y', `['c']`],
      ]);
    });
  }
});

describe('an HTML entity in a cell', () => {
  const rows = 'Name,Synonyms / lactose,&alpha;-lactose|milk sugar';

  it('divides nothing, unlike a semicolon after an unknown name', async () => {
    assert.deepEqual(await itemsIn(`${rows} / x,R&D;caf&#233;; &#x3b2;`), [
      ['lactose', '&alpha;-lactose', 'milk sugar'],
      ['x', 'R&D', 'caf&#233;', '&#x3b2;'],
    ]);
  });

  it('is garbled text, and is repaired on request', async () => {
    assert.deepEqual(await problemsIn(rows), [
      'garbled-text: "&alpha;-lactose" looks like "α-lactose" that was escaped for HTML.',
    ]);
    await assertEdit(rows, ['fix', '--unsafe'], 'Name,Synonyms / lactose,α-lactose|milk sugar');
  });

  it('is not made by the semicolon after a new term', () =>
    assertEdit('Name,Synonyms / x,a&amp', ['add', 'x', 'b'], 'Name,Synonyms / x,a&amp ; b'));
});

describe('a comment in a table', () => {
  const many = '#  a: "b / '.repeat(30);
  for (const [rows, items] of [
    ['# a comment / sofa,couch', [['sofa', 'couch']]],
    [
      '# a comment, with a "quote / #by: me / sofa,couch / # beds / bed,cot',
      [
        ['sofa', 'couch'],
        ['bed', 'cot'],
      ],
    ],
    [`#first,"line / ${many}Name,Synonyms / sofa,couch / # beds`, [['sofa', 'couch']]],
    ['# made today / # Name,Synonyms / sofa,couch', [['sofa', 'couch']]],
    ['# name, synonyms / Name,Synonyms / sofa,couch', [['sofa', 'couch']]],
    ['#,Name,Synonyms / 1,sofa,couch', [['sofa', 'couch']]],
    ['#1 fuel oil,kerosene / #tag', [['#1 fuel oil', 'kerosene'], ['#tag']]],
    ['# of cells,cell count', [['# of cells', 'cell count']]],
    ['#,hash', [['#', 'hash']]],
    ['Name,Synonyms / # of cells, / #2,b', [['# of cells'], ['#2', 'b']]],
  ]) {
    it(`is told from a term: ${rows.slice(0, 60)}`, async () => assert.deepEqual(await itemsIn(rows), items));
  }

  it('stays through an edit, which quotes a term that would become one', () =>
    assertEdit('# ours / x,# of y / # end', ['detach', '# of y'], '# ours / x / "# of y" / # end'));
});
