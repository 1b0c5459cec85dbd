import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { concerns } from '../../../src/engine/check/problems';
import { describeTally, tallyOf } from '../../../src/engine/check/tally';
import { nameOf } from '../../../src/model/item';
import { hierarchyOf, pathOf } from '../../../src/service/language/hierarchy';
import { highlightsIn } from '../../../src/service/language/highlights';
import { itemCard } from '../../../src/service/language/item-card';
import { divide, entriesOf, indexOf } from '../../../src/service/language/sections';
import { referencesTo } from '../../../src/service/language/navigation';
import { successorOf, targetAt } from '../../../src/service/language/target';
import { FILE, Fixture, jsonOf } from '../../support/datasets';
import { entryNamed, openAtMark, textOf, treeOf } from './support';

const numbered = (length, make) => Array.from({ length }, (_, at) => make(at));

describe('the target of a position', () => {
  const target = async (marked) => {
    const { source, path, offset } = await openAtMark(marked);
    const found = targetAt(source, path, offset);
    return found && [nameOf(found.ref), found.term];
  };

  it('is a term in its own item, even one that is shared', async () => {
    assert.deepEqual(
      await target(
        jsonOf([
          ['a', 'x'],
          ['b', '|x'],
        ]),
      ),
      ['b', 'x'],
    );
  });

  it("is, for a parent, the term as the parent's entry spells it", async () => {
    assert.deepEqual(await target(treeOf(['to air', 'air'], ['urban', { parent: 'A|IR' }])), [
      'to air',
      'air',
    ]);
  });

  it('is nothing on an attribute, a blank term or an unknown parent', async () => {
    assert.equal(await target(jsonOf([['a', { unit: 'k|g' }]])), undefined);
    assert.equal(await target(jsonOf([['a', ' | ']])), undefined);
    assert.equal(await target(treeOf(['a', { parent: '|b' }])), undefined);
  });
});

describe('the successor of an entry', () => {
  it('is found by its term after an edit, unless that leaves a doubt', async () => {
    const old = entryNamed(await Fixture.json(jsonOf([['a', 'x']])), 'a');
    const successorIn = async (...items) =>
      successorOf((await Fixture.json(jsonOf(items))).dataset, old)?.terms;
    assert.deepEqual(await successorIn(['b', 'a']), ['b', 'a']);
    assert.deepEqual(await successorIn(['a', 'y'], ['a', 'x']), ['a', 'x']);
    assert.equal(await successorIn(['a', 'y'], ['a', 'z']), undefined);
    assert.equal(await successorIn(['x']), undefined);
  });
});

describe("an item's card", () => {
  const cardOf = async (item, options) => {
    const { dataset } = await Fixture.json(jsonOf([item], options));
    return itemCard(dataset, [...dataset.refs()][0]);
  };

  it('gives the name, the other terms, the CAS number and the attributes', async () => {
    assert.equal(
      await cardOf(['water', 'water', 'aqua ', '007732-18-5', { density: 1 }]),
      '**water**\n\n*2 synonyms:* aqua · 007732\\-18\\-5\n\n*CAS number:* 7732-18-5, valid  \n*density:* 1',
    );
  });

  it('speaks of CAS numbers in Flowables only', async () => {
    assert.match(await cardOf(['7732-18-4']), /not valid.*check digit 5/);
    assert.doesNotMatch(await cardOf(['7732-18-4'], { kind: 'SynList' }), /CAS/);
  });

  it('cuts long lists and long terms short', async () => {
    const attributes = Object.fromEntries(numbered(10, (at) => [`k${at}`, at]));
    const card = await cardOf(['n'.repeat(5000), ...numbered(2000, (at) => `s${at}`), attributes]);
    assert.match(card, /n…\*\*.*2,000 synonyms.*s14 · \*and 1,985 more.*and 2 more attributes/s);
    assert.ok(card.length < 500);
  });

  it('leaves no markup in a term', async () => {
    assert.match(
      await cardOf(['[a](b) <i>|&\n#']),
      /^\*\*\\\[a\\\]\\\(b\\\) \\<i\\>\\\|\\&\\<U\\\+000A\\>\\#\*\*/,
    );
  });
});

describe('the hierarchy of compartments', () => {
  it('shows every item once, even in a broken tree', async () => {
    const { dataset } = await Fixture.json(
      treeOf(
        ['leaf', { parent: 'a' }],
        ['a', { parent: 'b' }],
        ['b', { parent: 'a' }],
        ['lost', { parent: '?' }],
        ['self', { parent: 'self' }],
      ),
    );
    const { roots, children } = finish(hierarchyOf(dataset));
    const outline = (entry) => [nameOf(entry), ...(children.get(entry) ?? []).map(outline)];
    assert.deepEqual(roots.map(outline), [['a', ['leaf'], ['b']], ['lost'], ['self']]);
  });

  it('drops the beginning of a path that is very long or circular', async () => {
    const fixture = await Fixture.json(
      treeOf(...numbered(20, (at) => [`${at}`, { parent: `${at - 1}` }]), ['o', { parent: 'o' }]),
    );
    const path = (name) => pathOf(fixture.dataset, entryNamed(fixture, name));
    assert.equal(path('2'), '0 › 1 › 2');
    assert.equal(path('19'), '… › 12 › 13 › 14 › 15 › 16 › 17 › 18 › 19');
    assert.equal(path('o'), '… › o');
  });
});

describe('references and highlights', () => {
  it('stop at their limits', async () => {
    const fixture = await Fixture.json(jsonOf(numbered(50, (at) => [`n${at}`, 'shared'])));
    const references = finish(referencesTo(fixture.dataset, entryNamed(fixture, 'n40'), 4));
    assert.deepEqual(
      references.map((span) => textOf(fixture, span)),
      ['"n40"', '"shared"', '"shared"', '"shared"'],
    );
    assert.equal(highlightsIn(fixture.source, FILE, { start: 0, end: Infinity }, 7).length, 7);
  });

  it('mark names and valid CAS numbers, in lists only', async () => {
    const fixture = await Fixture.json(
      jsonOf([['a', '74-82-8', '74-82-9'], ['71-43-2']], { flag: '"people": [{"name": "Ada"}]' }),
    );
    assert.deepEqual(
      highlightsIn(fixture.source, FILE, { start: 0, end: Infinity }, 10).map(
        (span) => `${span.kind} ${textOf(fixture, span)}`,
      ),
      ['name "a"', 'casNumber "74-82-8"', 'casName "71-43-2"'],
    );
  });
});

describe('the index of a long list', () => {
  const indexFor = (names) => finish(indexOf(names.map((name) => ({ terms: [name] }))));
  const namesIn = (section) => entriesOf(section).map(({ terms }) => terms[0]);

  it('is labelled like a dictionary, and files a chemical under its first word', () => {
    const names = [
      'zinc',
      '2,4-Dinitrophenol',
      'Éther',
      'p-xylene',
      'dioxin',
      'Decane',
      '71-43-2',
      'diamond',
    ];
    const parts = finish(divide(indexFor(names), 3));
    assert.deepEqual(
      parts.map(({ label }) => label),
      ['7', 'D', 'E – Z'],
    );
    assert.deepEqual(namesIn(parts[2]), ['Éther', 'p-xylene', 'zinc']);
    assert.deepEqual(
      finish(divide(parts[1], 3)).map(({ label }) => label),
      ['De', 'Di'],
    );
  });

  it('holds every item once, and never more in a section than the limit', () => {
    const names = [...numbered(2345, (at) => `n${at}`), ...numbered(25, () => 'same'), '', '😀', '😁'];
    const leavesOf = (section) =>
      section.filed.length > 10 ? finish(divide(section, 10)).flatMap(leavesOf) : namesIn(section);
    assert.deepEqual(leavesOf(indexFor(names)).sort(), names.toSorted());
  });
});

describe('the tally of problems', () => {
  it('is kept for each list of a file', async () => {
    const { source, problems } = await Fixture.json(
      '{"SynList": [{"name": "a "}, {"name": "a"}], "Flowables": [{"name": "a"}]}',
    );
    assert.deepEqual(
      source.datasets.map((dataset) =>
        describeTally(tallyOf(problems.filter((problem) => concerns(dataset, problem)))),
      ),
      ['2 errors, 1 warning', 'no problems'],
    );
  });
});
