import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { SynList, SynListError } from '../../../src';
import { applyEdits } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import * as operations from '../../../src/engine/edit/actions/by-terms';
import { seeded, term } from '../../support/arbitraries';
import { fails, jsonFrom, succeeds } from '../../support/cli';
import { Fixture, jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';

describe('problems in a Solr file', () => {
  for (const [line, underlined, mended] of [
    ['  ', 'syntax   ', ''],
    ['a, ,b', 'syntax  ', 'a,b'],
    ['a, b, ', 'syntax  ', 'a, b'],
    ['a => ', 'syntax  '],
    ['a => b => c', 'syntax =>'],
    ['a => b, ,c', 'syntax  ', 'a => b,c'],
    ['=======', 'syntax ======='],
    ['a =>', 'misread-line =>'],
    ['=> b', 'misread-line =>'],
    ['a = b', 'misread-line =', 'a => b'],
    ['a, b -> c', 'misread-line ->', 'a, b => c'],
    ['alone', 'misread-line alone'],
    [' # a, b', 'misread-line  #', '# a, b'],
    ['a => b, c # why', 'misread-line # why'],
    ['"a, b", c', 'misread-line "a, b"', 'a\\, b, c'],
    ['caf\\u00e9, b', 'misread-line \\u'],
    ['a, b\\', 'misread-line \\'],
    ['a, b, b', 'duplicate-term b', 'a, b'],
    ['a\u00a0, b', 'untrimmed-term a\u00a0', 'a, b'],
  ]) {
    it(`${JSON.stringify(line)} is ${underlined.split(' ')[0]}`, async () => {
      const fixture = await Fixture.solr(`${line}\nx, y\n`);
      assert.deepEqual(fixture.underlined, [underlined]);
      const [fix] = fixture.fixesOf(underlined.split(' ')[0]);
      assert.equal(
        fix && (await fixture.after(fix.plan())).text,
        mended === undefined ? undefined : `${mended}\nx, y\n`,
      );
    });
  }

  it('are none in what is fine', async () => {
    assert.deepEqual(
      (await Fixture.solr('# c\n\na,,b\nc,d,\nC#, c sharp\n1\\,2, \\# x\ne => f, g\nh, i => h\n')).underlined,
      [],
    );
  });

  it('include a shared term, as information', async () => {
    assert.deepEqual(
      (await Fixture.solr('a, b\nb => c')).problems.map(({ severity }) => severity),
      ['info', 'info'],
    );
  });

  for (const [encoding, addBOM, line] of [
    ['latin1', false, 2],
    ['utf8', true, 1],
    ['utf16le', true, 1],
  ]) {
    it(`include ${encoding}${addBOM ? ' with a mark' : ''}, which still converts`, async () => {
      const folder = folderWith({ 'a.txt': iconv.encode('# a\ncafé => c, d\n', encoding, { addBOM }) });
      const { problems } = await jsonFrom(folder, 'check', 'a.txt', '--encoding', encoding);
      assert.deepEqual(
        problems.map((problem) => [problem.rule, problem.line]),
        [['encoding', line]],
      );
      await succeeds(folder, 'convert', 'a.txt', 'b.txt', '--encoding', encoding);
      assert.equal(folder.read('b.txt'), '# a\ncafé => c, d\n');
    });
  }

  it('are those of a fresh check after any edits, and lie within the text', async () => {
    const edit = fc.tuple(
      fc.nat(100),
      fc.nat(4),
      fc.constantFrom(...'ab, \\#\n\r', '', '=>', '\r\n', 'a, b\n'),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { size: 'max', maxLength: 25 }), async (edits) => {
        let text = '# top\r\na, b\nc => a';
        const followed = await Fixture.solr(text);
        for (const [place, length, inserted] of edits) {
          const start = Math.round((place / 100) * text.length);
          const change = { start, end: Math.min(start + length, text.length), text: inserted };
          text = applyEdits(text, [change]);
          finish(followed.source.edit(followed.location.path, change));
          const summary = ({ problems, items }) => [
            items,
            problems.map(({ start, end, message }) => [start, end, message]),
          ];
          assert.deepEqual(summary(followed), summary(await Fixture.solr(text)));
          assert.ok(followed.problems.every((problem) => problem.start >= 0 && problem.end <= text.length));
        }
      }),
      seeded(),
    );
  });
});

describe('editing a Solr file', () => {
  const TEXT = '# keep\r\ntv,telly\r\nb, c=>a\r\nx => y, z\r\nbad, ,line\r\nlast, one';
  for (const [operation, terms, from, to] of [
    ['add', ['tv', '1,2 => #3'], 'telly', 'telly,1\\,2 \\=> \\#3'],
    ['add', ['a', 'd'], 'c=>', 'c, d=>'],
    ['add', ['new', 'row'], 'one', 'one\r\nnew, row'],
    ['setName', ['c'], 'b, c=>a', 'a, b=>c'],
    ['merge', ['a', 'tv'], 'tv,telly\r\nb, c', 'b, c, tv, telly'],
    ['add', ['bad', 'worse'], 'bad, ,line', 'bad, line, worse'],
    ['detach', ['telly'], 'tv,telly', 'tv\r\ntelly'],
    ['move', ['b', 'tv'], 'telly\r\nb, c', 'telly,b\r\nc'],
  ]) {
    it(`${operation} ${terms.join(' ')}`, async () => {
      assert.equal(
        (await (await Fixture.solr(TEXT)).run(operations[operation], terms, { force: true })).text,
        TEXT.replace(from, to),
      );
    });
  }

  it('makes no mapping of an arrow that was part of a term', async () => {
    assert.deepEqual((await (await Fixture.solr('a, b =>')).run(operations.add, ['a', 'c'])).items, [
      ['a', 'b =>', 'c'],
    ]);
  });

  it('refuses a term that no line can hold', async () => {
    const fixture = await Fixture.solr(TEXT);
    assert.throws(() => fixture.plan(operations.add, ['tv', 'two\nlines']), /cannot hold/);
  });

  it('reads back as what the engine holds', async () => {
    const step = fc.tuple(
      fc.constantFrom('add', 'merge', 'move', 'detach', 'setName'),
      fc.oneof(term, fc.constant('#x')),
      term,
    );
    await fc.assert(
      fc.asyncProperty(fc.array(step, { size: 'max', maxLength: 20 }), async (steps) => {
        let fixture = await Fixture.solr('a,#x,b\nwater, Co => CO');
        const list = SynList.fromJSON(JSON.parse(jsonOf(fixture.items, { kind: 'SynList' })));
        for (const [name, ...both] of steps) {
          const terms = ['detach', 'setName'].includes(name) ? both.slice(1) : both;
          try {
            list[name === 'add' ? 'addSynonym' : name](...terms);
          } catch (error) {
            if (error instanceof SynListError) continue;
            throw error;
          }
          fixture = await fixture.run(operations[name], terms, { force: true });
          assert.deepEqual(
            fixture.items.map((item) => [...new Set(item)]).sort(),
            [...list].map((item) => item.terms).sort(),
          );
        }
      }),
      seeded(100),
    );
  });
});

describe('converting Solr files', () => {
  it('says what each direction leaves out', async () => {
    const folder = folderWith({
      'a.txt': '# c\na, b\nd => c\nx => y, z\n',
      'bad.txt': 'a => b => c',
      'b.json': jsonOf([['1,2-dichloroethane', 'EDC', 'two\nlines', { unit: 'kg' }]]),
    });
    const leftOut = async (...args) =>
      (await succeeds(folder, 'convert', ...args)).err
        .split('\n')
        .slice(1, -1)
        .map((line) => line.slice(10, -1));
    assert.deepEqual(await leftOut('a.txt', 'a.json', '--force'), [
      'the effect of 1 rule: "x => y, z"',
      'the direction of 1 one-way rule',
      '1 comment line',
    ]);
    assert.deepEqual(JSON.parse(folder.read('a.json')).SynList, [
      { name: 'a', synonyms: ['b'] },
      { name: 'c', synonyms: ['d'] },
    ]);
    assert.deepEqual(await leftOut('b.json', 'b.txt', '--as', 'mappings'), [
      'the kind "Flowables"',
      'the attribute "unit"',
      '1 term with a line break or a control character: "two<U+000A>lines"',
    ]);
    assert.equal(folder.read('b.txt'), 'EDC => 1\\,2-dichloroethane\n');
    await fails(folder, ['convert', 'bad.txt', 'c.json'], 1, /mend line 1/);
  });

  it('finds them in a folder by their names', async () => {
    const folder = folderWith({
      'notes.txt': 'a',
      'conf/synonyms_en.txt': 'a, b',
      'synonyms/de.txt': 'a, b',
    });
    assert.deepEqual(
      (await jsonFrom(folder, 'check', '.')).datasets.map(({ path }) => path),
      ['conf/synonyms_en.txt', 'synonyms/de.txt'],
    );
  });
});
