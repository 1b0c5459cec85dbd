import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { relatedPlacesOf } from '../../../src/engine/check/problems';
import { locate } from '../../../src/model/catalog';
import * as operations from '../../../src/engine/edit/actions/by-terms';
import { termCard } from '../../../src/service/language/item-card';
import { placeToRename, rename } from '../../../src/engine/edit/actions/rename';
import { declared } from './support';

const STANDARD = { analyzer: 'standard' };
const STOP = { stopWords: ['# English', 'of', 'the'] };

/** Each case: a text, its declaration, its problems, and the text after each fix of the first problem. */
function itReports(cases) {
  for (const [text, declaration, underlined, ...mended] of cases) {
    it(`${JSON.stringify(text)} ${JSON.stringify(declaration)}`, async () => {
      const fixture = await declared(text, declaration);
      assert.deepEqual(fixture.underlined, underlined);
      const fixes = underlined.length > 0 ? fixture.fixesOf(underlined[0].split(' ')[0]) : [];
      assert.deepEqual(
        await Promise.all(fixes.map(async (fix) => (await fixture.after(fix.plan())).text)),
        mended,
      );
    });
  }
}

const fixed = async (text, options, declaration) =>
  (await (await declared(text, declaration)).fixAll(options)).text;

describe('erased-term', () => {
  itReports([
    ['plus, +', {}, ['erased-term +'], ''],
    ['plus, +', { analyzer: 'whitespace' }, []],
    ['and, &, und', STANDARD, ['erased-term &'], 'and, und'],
    ['& => and\n', STANDARD, ['erased-term &'], ''],
    ['x => y\nplus, + => y', STANDARD, ['erased-term +'], 'x => y\nplus => y'],
    ['c++, ★, 😀, 沙发, の, r&b', STANDARD, []],
    [
      'usa, united states of america',
      STOP,
      ['erased-term united states of america'],
      'usa, united states america',
      '',
    ],
    ['who, The Who, band', { ...STOP, ...STANDARD }, ['erased-term The Who'], 'who, Who, band', 'who, band'],
    ['who, The Who', STOP, []],
    ['a => the, b', STOP, ['erased-term the'], 'a => b'],
    ['kind of, rather', STOP, []],
  ]);

  it('is an error under the standard analyzer, and names its cause', async () => {
    const said = async (...args) =>
      (await declared(...args)).problems.map((one) => `${one.severity} ${one.message}`);
    assert.match((await said('plus, +'))[0], /^warning The standard analyzer leaves nothing of "\+"/);
    assert.deepEqual(await said('plus, +, out of reach, the', { ...STANDARD, ...STOP }), [
      'error The search engine will not start: the analyzer leaves nothing of "+".',
      'error The search engine will not start: the stop word "of" leaves a hole in "out of reach".',
      'error The search engine will not start: "the" is a stop word, so nothing is left of it.',
    ]);
  });

  it('is never mended unasked', async () => {
    assert.equal(await fixed('plus, +, add', { unsafe: true }, STANDARD), 'plus, +, add');
  });
});

describe('duplicate-term in a rule', () => {
  itReports([
    ['sofa, settee, sofa', {}, ['duplicate-term sofa'], 'sofa, settee'],
    ['TV, tv, telly', {}, []],
    ['TV, tv, telly', { ignoreCase: true }, ['duplicate-term tv'], 'TV, telly'],
    ['wi-fi, Wi Fi, wlan', STANDARD, ['duplicate-term Wi Fi'], 'wi-fi, wlan'],
    ['TV, tv', { ...STANDARD, ignoreCase: false }, []],
    ['a, b, a, a, a', {}, ['duplicate-term a'], 'a, b'],
    ['tv => tv, television', {}, []],
    ['tv => tv, telly, tv', {}, ['duplicate-term tv'], 'tv => tv, telly'],
    ['a, b, a => a', {}, ['duplicate-term a'], 'a, b => a'],
    ['caf\u00e9, cafe\u0301', {}, []],
    ['x\0ray, x ray, xray', {}, ['duplicate-term x ray'], 'x\0ray, xray'],
  ]);
});

describe('repeated-rule', () => {
  itReports([
    [
      'a, b, c, d, e\n# again\na, b, c, d, e\n',
      {},
      ['repeated-rule a, b, c, d, e'],
      'a, b, c, d, e\n# again\n',
    ],
    ['a, b\nb,a\n', {}, ['repeated-rule b,a'], 'a, b\n'],
    ['a, b => c\nd => c\nb, a => c\n', {}, ['repeated-rule b, a => c'], 'a, b => c\nd => c\n'],
    ['a => b, c\na => c, b\n', {}, ['repeated-rule a => c, b'], 'a => b, c\n'],
    ['a, b\nA, B\n', { ignoreCase: true }, ['repeated-rule A, B'], 'a, b\n'],
    ['a, b\nA, B\n', {}, []],
    ['town => city\nvillage => city\n', {}, []],
  ]);

  it('links to the first rule', async () => {
    const { problems, source } = await declared('# top\na, b\nb, a\na, b\n');
    assert.deepEqual(
      problems.map((problem) => [problem.message, relatedPlacesOf(source, problem)[0].start]),
      [
        ['This repeats an earlier rule, with another term first.', 6],
        ['This repeats an earlier rule.', 6],
      ],
    );
  });

  it('is safe to mend where an earlier rule has the same first term', async () => {
    const text = 'a, b, c\na, c, b\nb, a, c\nb, c, a\nx => y\nx => y\n';
    assert.equal(await fixed(text), 'a, b, c\nb, a, c\nx => y\n');
    assert.equal(await fixed(text, { unsafe: true }), 'a, b, c\nx => y\n');
  });
});

describe('rule-chain', () => {
  itReports([
    ['a => b\nb => c', {}, ['rule-chain b'], 'a => c\nb => c'],
    ['a => b\nx => b\nb => c', {}, ['rule-chain b', 'rule-chain b'], 'a => c\nx => b\nb => c'],
    ['a => b\nb => c\nc => d, e', {}, ['rule-chain b', 'rule-chain c'], 'a => d, e\nb => c\nc => d, e'],
    ['a => a, b\nb => c', {}, ['rule-chain b'], 'a => a, c\nb => c'],
    ['a => b\nb => a', {}, ['rule-chain b', 'rule-chain a']],
    ['a => b, c\nb => c', {}, []],
  ]);

  it('is no chain where the middle term is kept', async () => {
    for (const text of ['a => b\nb => b, c', 'a => b\nb, c'])
      assert.deepEqual((await declared(text)).underlined, ['shared-term b', 'shared-term b']);
  });

  it('is mended only on request', async () => {
    assert.equal(await fixed('a => b\nb => c\nc => d'), 'a => b\nb => c\nc => d');
    assert.equal(await fixed('a => b\nb => c\nc => d', { unsafe: true }), 'a => d\nb => d\nc => d');
  });
});

describe('misread-line', () => {
  it('points at "=>" where a line has only something like it', async () => {
    const { problems } = await declared('js=javascript\nts->typescript\nsofa;couch\n');
    assert.match(problems[0].message, /reads "=" as part of a term.*write "=>"/);
    assert.match(problems[1].message, /reads "->" as part of a term.*write "=>"/);
    assert.match(problems[2].message, /needs at least two terms/);
  });

  itReports([
    ['// sofa, couch', {}, ['misread-line //'], '# sofa, couch'],
    ['sofa, couch // seats', {}, ['misread-line // seats']],
    ['web, http://a.example', {}, []],
    ['沙发，长椅,躺椅', {}, ['misread-line ，'], '沙发,长椅,躺椅'],
    ['沙发，长椅、 ，躺椅， ', {}, ['misread-line ，'], '沙发,长椅,躺椅,'],
    ['1\\，2, b', {}, []],
    ['“sofa, couch”', {}, ['misread-line “sofa, couch”'], 'sofa, couch'],
    ['“big sofa”, couch', {}, ['misread-line “big sofa”'], 'big sofa, couch'],
    ['sofa => ‘couch’', {}, ['misread-line ‘couch’'], 'sofa => couch'],
    ['men’s, ‘70s rock’n, 12” pizza', {}, []],
  ]);
});

describe('a rule with a direction', () => {
  const TEXT = 'tv => tv, television\ntown => city\nvillage, city => city\ntv, box\n';

  it('has its terms checked on both sides, and respelled in both', async () => {
    const fixture = await declared('t\u200bv => t\u200bv, telly\nx => a\u200bb, c');
    assert.equal(fixture.underlined.length, 3);
    assert.equal((await fixture.fixAll({ unsafe: true })).text, 'tv => tv, telly\nx => ab, c');
  });

  it('is trimmed by the safe fixes only where the engine trims too', async () => {
    assert.equal(await fixed('a\xa0, b, c'), 'a\xa0, b, c');
    assert.equal(await fixed('a\xa0, b, c', {}, STANDARD), 'a, b, c');
  });

  for (const [term, to, expected] of [
    ['tv', 'telly', TEXT.replaceAll('tv', 'telly')],
    ['television', '1,2', TEXT.replace('television', '1\\,2')],
    ['city', 'metro', TEXT.replaceAll('city', 'metro')],
    ['town', 'burg', TEXT.replace('town', 'burg')],
  ]) {
    it(`has ${term} renamed wherever it stands`, async () => {
      const renaming = (dataset) => finish(rename(dataset, placeToRename(dataset, term), to));
      assert.equal((await (await declared(TEXT)).run(renaming)).text, expected);
    });
  }

  for (const [text, operation, terms, expected, options] of [
    ['tv => tv, telly', 'add', ['tv', 'box'], 'tv => tv, telly, box'],
    ['x => y, z\n', 'detach', ['z'], 'x => y\nz\n'],
    ['x => y, z', 'setName', ['z'], 'x => z, y'],
    ['x => y, z\na, b, c', 'move', ['c', 'x'], 'x => y, z, c\na, b'],
    ['a => c\n# why\nb => c', 'add', ['c', 'd'], 'a => c\n# why\nb, d => c'],
    ['a => c\nb => c', 'setName', ['a'], 'c => a\nb => a', { force: true }],
    ['a => c\nb => c\nx => y', 'merge', ['y', 'c'], 'x, c, a, b => y', { force: true }],
    ['a => c\nb => c\nx => y\n', 'move', ['a', 'y'], 'b => c\nx, a => y\n'],
  ]) {
    it(`keeps its sides in ${operation} ${terms.join(' ')}`, async () => {
      assert.equal((await (await declared(text)).run(operations[operation], terms, options)).text, expected);
    });
  }

  it('refuses an edit that would turn its meaning', async () => {
    const fixture = await declared('x => y, z\na, b');
    assert.throws(() => fixture.plan(operations.detach, ['x']), /nothing on one side/);
    assert.throws(() => fixture.plan(operations.merge, ['x', 'a']), /"a" would no longer find "b"/);
  });

  it('says in a hover what becomes of a term', async () => {
    const { dataset } = await declared(TEXT);
    const card = (term) => termCard(dataset, locate(dataset, term));
    assert.equal(card('town'), '**town** *is replaced by* city');
    assert.equal(card('city'), '**city** *is the target of* town · village');
    assert.equal(card('box'), '**box** *expands to* tv');
  });
});
