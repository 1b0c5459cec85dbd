import assert from 'node:assert/strict';
import type { MarkerStyle } from '../../src/versions/merge';
import { comparable, openSubject } from '../formats/subjects';
import { jsonOf } from '../support/datasets';
import { choosing, versionsOf } from './support';

const itemsIn = (text: string): string[][] => text.split(' | ').map((item) => item.split(' '));
const lines = (text: string): string => `${text.replaceAll(' | ', '\n')}\n`;
const list = (text: string): string => jsonOf(itemsIn(text), { kind: 'SynList' });
const withIds =
  (record: (id: string, terms: string[]) => object) =>
  (text: string): string =>
    `[\n${itemsIn(text)
      .map(([id, ...terms]) => `  ${JSON.stringify(record(id!, terms))}`)
      .join(',\n')}\n]\n`;
const algolia = withIds((objectID, synonyms) => ({ objectID, type: 'synonym', synonyms }));
const rules = withIds((id, terms) => ({ id, synonyms: terms.join(', ') }));

/** The one conflict's reason, and what the list holds when ours is taken and when theirs is. */
async function conflictOf(name: string, texts: string[], markers?: MarkerStyle) {
  const path = `/data/${name}`;
  const format = name.endsWith('.json') ? 'json' : 'csv';
  const { read, merge } = await versionsOf(
    await openSubject({ format, path }, { [path]: texts[0] }),
    path,
    markers,
  );
  const { text, conflicts } = merge(...texts);
  assert.equal(conflicts?.length, 1, text);
  const choices = [true, false].map((isOurs) => read(choosing(text, () => isOurs)));
  assert.deepEqual(
    choices.flatMap(({ errors }) => errors.map(({ message }) => message)),
    [],
    text,
  );
  return { text, reason: conflicts[0], items: choices.map(({ items }) => comparable(items)) };
}

describe('either side of a conflict', () => {
  for (const [title, name, versions, expected] of [
    [
      'one side has replaced most terms of a record with an id',
      'synonyms.json',
      [
        's0 bed cot | s1 sofa couch seat',
        's0 bed cot | s1 divan seat p',
        's0 bed cot | s1 settee couch seat q',
      ].map(algolia),
      ['bed cot | divan seat p', 'bed cot | divan seat p | settee couch seat q'],
    ],
    [
      'a choice brings back a record whose id has been taken again',
      'synonyms.json',
      [
        'r1 sofa couch seat | r2 bed cot',
        'r1 sofa couch seat cot | r2 bed p',
        'r1 sofa couch | r2 lamp light',
      ].map(rules),
      ['sofa couch cot | bed p | lamp light', 'sofa couch | lamp light'],
    ],
    [
      'both have given a linked row another term',
      'list.csv',
      ['1,sofa, | 2,bed,', '1,sofa, | 2,couch,1 | 3,p,1', '1,sofa, | 2,cot, | 3,q,2'].map((rows) =>
        lines(`id,name,accepted_id | ${rows}`),
      ),
      ['sofa couch p | cot q', 'sofa couch p | cot q'],
    ],
    [
      'a table without a header may be read in another way',
      'list.tsv',
      ['', '\tp', '\tq'].map((more) => `b${more}\nα-pinene\tx, y\n71-43-2\n`),
      ['b p q | α-pinene x,_y | 71-43-2', 'b p q | α-pinene x,_y | 71-43-2'],
    ],
    [
      'both have filled the last column of synonyms',
      'list.csv',
      ['', 'p', 'q'].map((last) => lines(`Name;Synonym 1;Synonym 2 | bed;cot;x, y | sofa;couch;${last}`)),
      ['bed cot x,_y | sofa couch p q', 'bed cot x,_y | sofa couch p q'],
    ],
    [
      'a choice takes away the alias that has a comment',
      'aliases.json',
      [
        ['settee', ''],
        ['settee', ',\n"seat": "bed",\n"p": "bed"'],
        ['seat', ',\n"q": "bed"'],
      ].map(([alias, more]) => `{\n"${alias}": "sofa", // kept\n"cot": "bed",\n"bunk": "bed"${more}\n}\n`),
      ['sofa | bed cot bunk seat p q', 'sofa seat | bed cot bunk p q'],
    ],
    [
      'both have left a term as an item, and one has merged the rest',
      'synonyms.json',
      [
        'sofa couch divan | 71-43-2 mat | bed cot bunk',
        'sofa couch divan 71-43-2 bed cot bunk seat | mat',
        'sofa couch divan | mat | bed cot bunk p | seat q',
      ].map(
        (text) =>
          `{\n${itemsIn(text)
            .map(([name, ...rest]) => `"${name}": ${JSON.stringify(rest)} /* about ${name} */`)
            .join(',\n')}\n}\n`,
      ),
      ['sofa couch divan bed cot bunk seat p | mat | q', 'sofa couch divan | mat | bed cot bunk p | seat q'],
    ],
  ] as const)
    it(`has the other side's changes where ${title}`, async () => {
      const { text, items } = await conflictOf(name, [...versions]);
      const wanted = expected.map((one) =>
        itemsIn(one).map((terms) => terms.map((term) => term.replace('_', ' '))),
      );
      assert.deepEqual(items, wanted.map(comparable), text);
    });
});

describe("a conflict's reason", () => {
  it('also stands on the markers around a record that it has only displaced', async () => {
    const versions = ['', ' | s1 sofa couch | s2 lamp light', ' | s1 bed cot'].map((more) =>
      algolia(`s0 rug mat${more}`),
    );
    const { text, reason } = await conflictOf('synonyms.json', versions, { size: 7, showsBase: true });
    assert.deepEqual([...new Set(text.match(/^<{7}.*/gm))], [`<<<<<<< ours: ${reason}`], text);
  });

  for (const [title, name, versions] of [
    ['want one term', 'list.json', ['sofa | bed', 'sofa seat | bed', 'sofa | bed seat'].map(list)],
    [
      'want one alias',
      'aliases.json',
      ['', ', "seat": "sofa"', ', "seat": "bed"'].map(
        (more) => `{"couch": "sofa", "cot": "bed", "bunk": "bed"${more}}`,
      ),
    ],
    ['lose and gain a term', 'list.json', ['sofa seat | bed', 'sofa | bed', 'sofa | bed seat'].map(list)],
    ['are merged and removed', 'list.json', ['sofa | bed', 'sofa bed', 'bed'].map(list)],
    [
      'want one id',
      'synonyms.json',
      ['', ' | s1 sofa couch', ' | s1 bed cot'].map((more) => algolia(`s0 rug mat${more}`)),
    ],
  ] as const)
    it(`names both items that ${title}`, async () => {
      const { reason } = await conflictOf(name, [...versions]);
      assert.ok(reason.includes('"sofa"') && reason.includes('"bed"'), reason);
    });
});
