import assert from 'node:assert/strict';
import fc from 'fast-check';
import { canonicalCas } from '../../src/model/cas';
import { lookUp } from '../../src/model/catalog';
import { AmbiguousTermError } from '../../src/model/errors';
import { nameOf } from '../../src/model/item';
import { openPlain } from '../formats/json/plain';
import { exported, openSubject, SUBJECTS } from '../formats/subjects';
import { seeded } from '../support/arbitraries';
import { Fixture, jsonOf } from '../support/datasets';

const RUNS = seeded(Number(process.env.RUNS ?? 40));

/** Each row holds spellings that are one term, or that a fix would make one. */
const NEAR_TERMS = [
  ['water', 'water ', ' water', 'Water', 'Water\u00a0', 'wa\u200bter'],
  ['sea salt', 'sea  salt', 'sea\u00a0salt', 'sea salt '],
  ['caf\u00e9', 'cafe\u0301', 'cafe\u0301 ', 'caf\u00c3\u00a9', 'voil\u00c3\u00a0'],
  ['Co', 'CO', 'CO ', 'CoCl2', 'COCl2 ', 'cocl2'],
  ['75-09-2', '000075-09-2', ' 75-09-2', '75092', '27639', '9/2/1975', '2-Sep-75', '75\u201309\u20132'],
  ['7637-07-2', '2095581', '2095-58-1', '002095-58-1', 'CAS 7637-07-2'],
  ['', ' ', '\t'],
];
const VALID_NUMBERS = ['75-09-2', '7637-07-2', '2095-58-1'];

/** Two rows at a time, so that items often come near each other. An item's last term is its own, and tells it from the others. */
const dirtyItems = fc
  .subarray(NEAR_TERMS, { minLength: 1, maxLength: 2 })
  .chain((rows) =>
    fc.array(fc.array(fc.constantFrom(...rows.flat()), { minLength: 1, maxLength: 4 }), {
      minLength: 2,
      maxLength: 4,
    }),
  )
  .map((items) => items.map((terms, at) => [...terms, `item${String(at)}`]));

const quoted = (cell) => `"${cell}"`;

/** The layouts that have a place for CAS numbers. An item's second term goes there. */
const WITH_CAS_FIELD = [
  [
    'a table with a CAS column',
    { format: 'csv', path: '/data/list.csv' },
    (items) =>
      [['Name', 'CAS', 'Synonyms'], ...items.map(([name, cas, ...rest]) => [name, cas, rest.join(';')])]
        .map((row) => `${row.map(quoted).join(',')}\n`)
        .join(''),
  ],
  [
    'JSON records with a CAS key',
    { format: 'json', path: '/data/synonyms.json' },
    (items) => JSON.stringify(items.map(([name, cas, ...synonyms]) => ({ name, cas, synonyms }))),
  ],
  ['JSON flowables', { format: 'json', path: '/data/list.json' }, (items) => jsonOf(items)],
].map(([title, place, write]) => ({
  title,
  ...place,
  texts: (items) => fc.constant({ [place.path]: write(items) }),
}));

describe('a safe fix never changes which item a term or a valid CAS number leads to', () => {
  for (const subject of [...SUBJECTS, ...WITH_CAS_FIELD])
    it(`in ${subject.title}`, async () => {
      const texts = dirtyItems.chain(
        (items) => subject.texts?.(items) ?? fc.constant(exported(subject, items).texts),
      );
      const kind = fc.constantFrom(undefined, { kind: 'Flowables' }, { ignoreCase: true });
      let read = 0;
      await fc.assert(
        fc.asyncProperty(texts, kind, async (files, declared) => {
          const before = await openSubject(declaring(subject, declared), files);
          if (!before.dataset || before.source.firstBreak()) return;
          read++;
          const terms = [...NEAR_TERMS.flat(), ...VALID_NUMBERS, ...before.items.flat()];
          assert.deepEqual(answersOf(await before.fixAll(), terms), answersOf(before, terms));
        }),
        RUNS,
      );
      assert.ok(read > RUNS.numRuns / 2, `only ${String(read)} lists could be read`);
    });
});

function declaring(subject, declared) {
  const datasets = [...(subject.config?.datasets ?? []), { files: ['*'], ...declared }];
  return declared ? { ...subject, config: { ...subject.config, datasets } } : subject;
}

/** An item is known by its name, up to what a safe fix may respell, and by the terms that only it has. */
function answersOf({ dataset }, terms) {
  const answerTo = (term) => {
    try {
      const entry = lookUp(dataset, term);
      const name = entry && nameOf(entry);
      return entry && [canonicalCas(name) ?? name, ...new Set(entry.terms.join().match(/item\d/g))];
    } catch (error) {
      if (error instanceof AmbiguousTermError) return 'several';
      throw error;
    }
  };
  return Object.fromEntries(terms.filter((term) => term.trim() !== '').map((term) => [term, answerTo(term)]));
}

describe('fix-all', () => {
  it('removes an empty term, but a term of white space only on request', async () => {
    const list = await openPlain('{"space": ["whitespace", " ", ""]}');
    assert.equal((await list.fixAll()).text, '{"space": ["whitespace", " "]}');
    assert.equal((await list.fixAll({ unsafe: true })).text, '{"space": ["whitespace"]}');
  });

  for (const unsafe of [false, true])
    it(`makes the other ${unsafe ? 'unsafe' : 'safe'} fixes where one would give a key twice`, async () => {
      const list = await openPlain('{"sofa ": ["couch"], "sofa": ["settee"], "bed": ["cot "]}');
      assert.equal(
        (await list.fixAll({ unsafe })).text,
        '{"sofa ": ["couch"], "sofa": ["settee"], "bed": ["cot"]}',
      );
    });

  it('makes the first of two fixes that do not go together', async () => {
    const list = await openPlain('{"sofa ": ["couch"], "bed": ["cot "], " sofa": ["settee"]}');
    assert.equal(
      (await list.fixAll({ unsafe: true })).text,
      '{"sofa": ["couch"], "bed": ["cot"], " sofa": ["settee"]}',
    );
  });

  it('trims a name in each of its records, beside a synonym with the same key', async () => {
    const text = 'term,name\nwater,Water \naqua,Water \ncot,bed\n';
    const declared = await openSubject(
      declaring({ format: 'csv', path: '/data/a.csv' }, { ignoreCase: true }),
      { '/data/a.csv': text },
    );
    assert.equal((await declared.fixAll()).text, 'term,name\nwater,Water\naqua,Water\ncot,bed\n');
  });

  it('keeps the spelling by which a lookup tells two items apart', async () => {
    const items = [
      ['a', '000050-00-0'],
      ['b', '50-00-0'],
    ];
    assert.deepEqual((await (await Fixture.json(jsonOf(items))).fixAll()).items, items);
  });
});
