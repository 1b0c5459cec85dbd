import assert from 'node:assert/strict';
import { assertEdit, assertRefused, itemsIn, lines, merged, problemsIn, renamed } from './support';

const MANUAL = 'semapv:ManualMappingCuration';
const HEAD = [
  '#curie_map: / #  a: "http://a.example/" / #  b: "http://b.example/" / #license: "CC0"',
  'subject_id→subject_label→predicate_id→predicate_modifier→object_id→object_label→mapping_justification→confidence',
].join(' / ');
const EYE = 'a:1→eye→skos:exactMatch→→b:1→eyes→semapv:LexicalMatching→0.9';
const EAR = 'a:2→ear→owl:equivalentClass→→b:2→ears→semapv:LexicalMatching→0.8';
const OTHERS = [
  `a:1→eye→skos:exactMatch→Not→b:2→ears→${MANUAL}→`,
  `a:1→eye→skos:broadMatch→→b:3→organs→${MANUAL}→`,
  `a:4→gill→skos:exactMatch→→sssom:NoTermFound→→${MANUAL}→`,
].join(' / ');
const SET = [HEAD, EYE, EAR, OTHERS].join(' / ');

describe('an SSSOM mapping set', () => {
  it('counts only the equivalences that are not negated', async () => {
    assert.deepEqual(await itemsIn(SET), [
      ['b:1', 'a:1'],
      ['b:2', 'a:2'],
    ]);
    const [note, ...others] = await problemsIn(SET);
    assert.match(note, /^skipped-row: This row .* 2 later rows/);
    assert.deepEqual(others, []);
  });

  it('can be declared to map the labels', async () => {
    const reading = { nameColumn: 'object_label', synonymsColumn: ['subject_label'] };
    assert.deepEqual(await itemsIn(SET, reading), [
      ['eyes', 'eye'],
      ['ears', 'ear'],
    ]);
  });

  it('lends its headers to a plain mapping', async () => {
    assert.deepEqual(await itemsIn('# a comment / subject→object / sofa→couch'), [['couch', 'sofa']]);
    assert.deepEqual(await problemsIn('# a comment / subject→object / sofa→couch'), []);
  });

  it("gains a row that is justified, and has its object's label", () =>
    assertEdit(
      SET,
      ['add', 'b:1', 'a:9'],
      SET.replace(EYE, `${EYE} / a:9→→skos:exactMatch→→b:1→eyes→${MANUAL}→`),
    ));

  it('is merged with the rows and the metadata of both sides', async () => {
    const [ours, theirs] = ['a:8', 'a:9'].map((id) => `${id}→→skos:exactMatch→→b:1→eyes→${MANUAL}→`);
    const withRows = (...rows) => SET.replace(EYE, [EYE, ...rows].join(' / '));
    assert.equal(
      await merged(SET, withRows(ours), withRows(theirs).replace('CC0', 'CC-BY')),
      lines(withRows(ours, theirs).replace('CC0', 'CC-BY')),
    );
  });

  it('is not given a label for an id', () =>
    assert.rejects(renamed('a.tsv', lines(SET.replace('b:1', '^b:1')), 'eyes'), /is a prefix and an id/));

  it('drops what was said of the old object only when forced', async () => {
    await assertRefused(SET, ['merge', 'b:1', 'b:2'], /would lose its "object_label"/);
    const moved = `a:2→ear→owl:equivalentClass→→b:1→→${MANUAL}→ / b:2→→owl:equivalentClass→→b:1→→${MANUAL}→`;
    const [before, after] = [EAR, moved].map((rows) => [HEAD, EYE, rows].join(' / '));
    await assertEdit(before, ['merge', 'b:1', 'b:2', '--force'], after);
  });

  for (const [words, reason] of [
    [['add', 'b:1', 'optic organ'], /is a prefix and an id/],
    [['add', 'b:1', 'c:1'], /Add it to the "curie_map"/],
    [
      ['add', 'b:1', 'oculus', '--name-column', 'object_id', '--synonyms-column', 'subject_label'],
      /needs a "subject_id"/,
    ],
  ]) {
    it(`refuses a row that is not valid: ${words.join(' ')}`, () => assertRefused(SET, words, reason));
  }
});
