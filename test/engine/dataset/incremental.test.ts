import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LineIndex } from '../../../src/base/line-index';
import { applyEdits } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import { textsOf } from '../../../src/model/block';
import { holdsText } from '../../../src/engine/reader/block-file';
import { plainText } from '../../../src/model/files';
import { layout, render, seeded, term } from '../../support/arbitraries';
import { FILE, Fixture, jsonOf } from '../../support/datasets';

const SNIPPETS = [
  ...'"{}[],:\\/* \n\ra1',
  ...[
    '',
    '',
    '',
    '//',
    '/*',
    '*/',
    '"water"',
    '"74-82-8", ',
    '"name": ',
    '"synonyms": [',
    '{"name": "b"},',
    '"parent": "a", ',
  ],
  ...['\n=======\n', '"ignoreCase": true,', '], "SynList": [', 'null'],
];

const summary = ({ problems, source }) => ({
  problems: problems.map(({ rule, start, end, message }) => `${start}-${end} ${rule} ${message}`).sort(),
  datasets: source.datasets.map(({ info, size, index }) => [info, size, index.size]),
});

describe('following edits', () => {
  it('gives the problems of a fresh check after any sequence of edits, all within the text', async () => {
    const entry = fc.record(
      { name: term, synonyms: fc.array(term, { maxLength: 3 }), parent: term },
      { requiredKeys: ['name'] },
    );
    const edit = fc.tuple(fc.nat(1000), fc.constantFrom(0, 0, 1, 1, 2, 9, 70), fc.constantFrom(...SNIPPETS));
    const inputs = [
      fc.constantFrom('Flowables', 'Compartments', 'Custom'),
      fc.array(entry, { maxLength: 8 }),
      layout,
      fc.array(edit, { size: 'max', maxLength: 12 }),
    ];
    await fc.assert(
      fc.asyncProperty(...inputs, async (kind, entries, style, edits) => {
        let text = render({ [kind]: entries, ignoreCase: false }, style);
        const followed = await Fixture.json(text);
        for (const [place, length, inserted] of edits) {
          const start = Math.round((place / 1000) * text.length);
          const change = { start, end: Math.min(start + length, text.length), text: inserted };
          text = applyEdits(text, [change]);
          finish(followed.source.edit(FILE, change));
          assert.equal(followed.source.file(FILE).text, text);
          assert.deepEqual(summary(followed), summary(await Fixture.json(text)));
          assert.ok(
            followed.problems.every(
              (problem) => problem.start >= 0 && problem.start <= problem.end && problem.end <= text.length,
            ),
          );
        }
      }),
      seeded(Number(process.env.RUNS ?? 500)),
    );
  });

  it('keeps up with a tree whose names and parents change, however seldom it is asked', async () => {
    const letter = fc.constantFrom(...'abcdef');
    const rows = fc.array(fc.tuple(letter, letter, letter), { minLength: 1, maxLength: 7 });
    const edits = fc.array(fc.tuple(fc.nat(), letter, fc.boolean()), { size: 'max', maxLength: 15 });
    const met = new Set();
    await fc.assert(
      fc.asyncProperty(rows, edits, async (items, changes) => {
        let text = jsonOf(
          items.map(([name, synonym, parent]) => [name, synonym, { parent }]),
          { kind: 'Compartments' },
        );
        const places = [...text.matchAll(/(?<=")[a-f](?=")/g)].map(({ index }) => index);
        const followed = await Fixture.json(text);
        for (const [place, inserted, isAsked] of changes) {
          const start = places[place % places.length];
          const change = { start, end: start + 1, text: inserted };
          text = applyEdits(text, [change]);
          finish(followed.source.edit(FILE, change));
          if (!isAsked) continue;
          assert.deepEqual(summary(followed), summary(await Fixture.json(text)));
          for (const { rule } of followed.problems) met.add(rule);
        }
      }),
      seeded(300),
    );
    assert.ok(met.has('parent-cycle') && met.has('unknown-parent'));
  });

  it('gives the same problems for a text in any pieces', async () => {
    const junk = fc.array(fc.constantFrom(...SNIPPETS, ' '.repeat(700)), { size: 'max', maxLength: 60 });
    await fc.assert(
      fc.asyncProperty(junk, fc.integer({ min: 1, max: 900 }), async (parts, size) => {
        const text = `{"Flowables": [${parts.join('')}]}`;
        const pieces = text.match(new RegExp(`[^]{1,${size}}`, 'g'));
        const [whole, pieced] = [await Fixture.json(text), await Fixture.json('')];
        finish(pieced.source.setFiles([[FILE, { ...plainText(text), pieces }]]));
        assert.deepEqual(summary(pieced), summary(whole));
        const holds = (other) => finish(holdsText(whole.source.file(FILE), other));
        assert.deepEqual([pieces, pieces.slice(0, -1), [...pieces, ' '], pieces.with(-1, '?')].map(holds), [
          true,
          false,
          false,
          false,
        ]);
        const [byBlocks, byText] = [new LineIndex(textsOf(pieced.source.file(FILE))), new LineIndex(text)];
        assert.deepEqual(byBlocks.positionAt(text.length - 1), byText.positionAt(text.length - 1));
      }),
      seeded(300),
    );
  });

  it('reads only a few entries again, whichever character is typed or deleted in one', async () => {
    const items = Array.from({ length: 60 }, (_, at) => ({
      name: `item ${at}`,
      synonyms: [`alias ${at}`, `code ${at}`],
    }));
    const layouts = [
      JSON.stringify({ SynList: items }, null, 2),
      jsonOf(items.map(({ name, synonyms }) => [name, ...synonyms])),
    ];
    for (const text of layouts) {
      const { source } = await Fixture.json(text);
      for (let start = text.indexOf('"code 29"'); start < text.indexOf('"item 31"'); start++) {
        for (const inserted of ['', ...'"{}[],']) {
          const before = new Set(source.file(FILE).blocks);
          const end = start + (inserted ? 0 : 1);
          finish(source.edit(FILE, { start, end, text: inserted }));
          const reread = source.file(FILE).blocks.filter((block) => !before.has(block));
          assert.ok(
            reread.map((block) => block.text).join('').length < 600,
            `${inserted || 'deletion'} before ${text.slice(start, start + 20)}`,
          );
          finish(source.edit(FILE, { start, end: start + inserted.length, text: text.slice(start, end) }));
        }
      }
    }
  });
});
