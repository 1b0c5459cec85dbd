import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded, term } from '../../support/arbitraries';
import { GridFixture, listOf, termsOf } from './support';

const TABLE = 'Name,CAS,Synonyms,Unit\nMethane,74-82-8,marsh gas,kg\nWater,7732-18-5,aqua,\n';
const open = (text, path = 'synonyms.csv') => GridFixture.open({ [path]: text });
const copyAll = async (grid) => grid.ask('copy', { ids: (await grid.rows()).map(({ id }) => id) });

describe('pasting into the grid', () => {
  it('previews the rows of a spreadsheet, and adds them in one edit', async () => {
    const grid = await open(TABLE);
    const text =
      'unit\tSubstance\tCAS No.\tSynonyms\r\nkg\tBenzene\t71432\t"benzol\nphene; ""B"""\r\n\t\t\t\r\nl\tWasser\t7732-18-5\t\r\nt\tMethane\tn/a\t\r\n\tMix\t\tmarsh gas; aqua\r\n\tbenzol\t\tbenzole\r\n';
    const preview = await grid.ask('previewPaste', { text });
    assert.deepEqual(
      [preview.hasHeader, preview.counts],
      [true, { new: 1, extends: 2, known: 1, refused: 1 }],
    );
    assert.match(preview.rows[0].note, /belong to different items/);
    assert.equal(preview.rows[3].note, 'Already in "Methane". Its "Unit" will not be changed.');
    assert.equal(grid.text, TABLE);

    const { message, row } = await grid.edit({ type: 'paste', text, revision: preview.revision });
    assert.equal(message, 'Pasted 1 new item, and added to 1 other. Left out 1 row.');
    assert.equal(row, (await grid.row('Benzene')).id);
    assert.equal(
      grid.text,
      'Name,CAS,Synonyms,Unit\nMethane,74-82-8,marsh gas,kg\nWater,7732-18-5,aqua; Wasser,l\nBenzene,71-43-2,"benzol; phene; ""B""; benzole",kg\n',
    );
  });

  it('takes every cell for a term where there is no header', async () => {
    const grid = await open('{\n  "sofa": ["couch"]\n}\n', 'synonyms.json');
    await grid.paste('title\tlabel\tcaption\n5" nail\tspike, long\n');
    await grid.paste('name\tdesignation\nrug\tmat', { hasHeader: false });
    assert.deepEqual(JSON.parse(grid.text), {
      sofa: ['couch'],
      title: ['label', 'caption'],
      '5" nail': ['spike, long'],
      name: ['designation'],
      rug: ['mat'],
    });
  });

  it('refuses a second CAS number, and warns of a date', async () => {
    const grid = await open(TABLE);
    const { rows } = await grid.ask('previewPaste', { text: 'Methane\t71-43-2\nDCM\t9/2/1975' });
    assert.deepEqual(
      rows.map(({ outcome }) => outcome),
      ['refused', 'new'],
    );
    assert.match(rows[1].note, /become a date/);
  });

  it('leaves out the rows of a mapping that are no synonyms', async () => {
    const grid = await open(TABLE);
    await grid.paste('Source\tMatchCondition\tTarget\nH2O; liquid\t=\tWater\nbiogas\t>\tMethane\n');
    assert.deepEqual(await grid.terms(), [
      ['Methane', '74-82-8', 'marsh gas'],
      ['Water', '7732-18-5', 'aqua', 'H2O; liquid'],
    ]);
  });

  it('leaves out a column for which the list has no place, and says so', async () => {
    const grid = await open('sofa, couch\n', 'synonyms.txt');
    const text = 'Name\tSynonyms\tRoom\nrug\tmat\thall\n';
    assert.equal(
      (await grid.ask('previewPaste', { text })).rows[0].note,
      'The list has no place for "Room".',
    );
    assert.equal((await grid.paste(text)).message, 'Pasted 1 new item. Left out the column "Room".');
    assert.equal(grid.text, 'sofa, couch\nrug, mat\n');
  });

  it('keeps the cells of two columns whose titles differ only in case', async () => {
    const grid = await open(listOf([{ name: 'a', note: 'x' }]), 'synonyms.json');
    await grid.paste('Name\tNote\tnote\nb\tone\ttwo\n');
    await grid.paste('Name\tNOTE\tNoTe\nc\tthree\tfour\n');
    assert.deepEqual(JSON.parse(grid.text).SynList.slice(1), [
      { name: 'b', synonyms: [], Note: 'one', note: 'two' },
      { name: 'c', synonyms: [], note: 'three', Note: 'four' },
    ]);
  });

  it('refuses more than the limits', async () => {
    const grid = await open(TABLE);
    await assert.rejects(grid.ask('previewPaste', { text: 'a\n'.repeat(2_500_001) }), /5,000,000 characters/);
    await assert.rejects(grid.ask('copy', { ids: Array(20_001).fill('1') }), /20,000 rows/);
  });

  it('refuses a paste whose preview is outdated', async () => {
    const grid = await open(TABLE);
    const { revision } = await grid.ask('previewPaste', { text: 'Slag' });
    await grid.replace('aqua', 'Slag');
    await assert.rejects(grid.edit({ type: 'paste', text: 'Slag', revision }), /changed meanwhile/);
  });
});

describe('copying from the grid', () => {
  it('gives cells that a spreadsheet keeps as text', async () => {
    const grid = await open(
      listOf([{ name: '=1+1', synonyms: ['75-09-2', '<b>'], note: '@x' }], 'Flowables'),
      'a.json',
    );
    const { text, html } = await copyAll(grid);
    assert.equal(text, "Name\tCAS\tSynonyms\tnote\n'=1+1\t75-09-2\t<b>\t'@x\n");
    assert.match(html, /<td style="mso-number-format:'\\@'[^>]*>75-09-2<\/td>/);
    assert.doesNotMatch(html, /<b>/);
  });

  it('keeps the directions of rules', async () => {
    const rules = 'tv, telly\nipod, i pod => player\nusa => united states, america\n';
    const [from, to] = [await open(rules, 'synonyms.txt'), await open('a => b\nc => d\n', 'synonyms.txt')];
    const { text } = await copyAll(from);
    await to.paste(text);
    assert.equal(to.text, `a => b\nc => d\n${rules}`);
    assert.equal((await to.ask('previewPaste', { text })).counts.known, 3);
    assert.equal((await (await open(TABLE)).ask('previewPaste', { text })).counts.refused, 2);
  });

  it('pastes back without loss', async () => {
    const key = fc.constantFrom(
      'note',
      'Synonyms 2',
      'cas',
      'Replaced by',
      'source',
      'target',
      'condition',
      'label',
    );
    const items = fc.tuple(
      fc.uniqueArray(term, { minLength: 4, maxLength: 4, selector: (one) => one.normalize() }),
      key,
      key,
      term,
    );
    await fc.assert(
      fc.asyncProperty(items, async ([[a, b, c, d], one, other, value]) => {
        const files = (list) => ({ 'a.json': listOf(list) });
        const from = await GridFixture.open(
          files([
            { name: a, synonyms: [b, c], [one]: value },
            { name: d, [other]: 'x' },
          ]),
        );
        const to = await GridFixture.open(files([]));
        await to.paste((await copyAll(from)).text);
        const contents = async (grid) =>
          (await grid.rows()).map((row) => [
            termsOf(row),
            Object.entries(row.cells).map(([id, { text }]) => [id, text]),
          ]);
        assert.deepEqual(await contents(to), await contents(from));
      }),
      seeded(25),
    );
  });
});
