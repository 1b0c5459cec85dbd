import assert from 'node:assert/strict';
import { add } from '../../../src/engine/edit/actions/by-terms';
import { Fixture } from '../../support/datasets';

describe('a table that is kept well', () => {
  const SECTIONS = 'source,target\n#,Seats\ncouch,sofa\n#,Beds\ncot,bed\n#,Lights\nlight,lamp\n';

  it('may have rows that head the sections of a mapping', async () => {
    const fixture = await Fixture.table(SECTIONS);
    assert.deepEqual([fixture.underlined, fixture.items.length], [[], 3]);
    assert.equal((await fixture.run(add, ['lamp', 'torch'])).text, `${SECTIONS}torch,lamp\n`);
  });

  it('keeps "#" as a term where it is a name, or leads to a name of the list', async () => {
    const named = await Fixture.table('Name,Synonym\n#,hash\n#,pound\n#,number sign\n&,and\n');
    assert.equal(named.items.length, 2);
    const shared = await Fixture.table(`${SECTIONS}bunks,Beds\n`);
    assert.ok(shared.underlined.includes('shared-term #'));
  });

  it('may have made-up numbers for substances that have none', async () => {
    const fixture = await Fixture.table('Name,CAS\nwater,7732-18-5\nair,2099000000-00-0\nxenon,7440-63\n');
    assert.deepEqual(fixture.underlined, ['not-a-cas-number 7440-63']);
  });

  it('may have more aliases than its many numbered columns', async () => {
    const numbered = (word: string, amount: number): string =>
      Array.from({ length: amount }, (_, at) => `${word}${at + 1}`).join();
    const fixture = await Fixture.table(
      `name,${numbered('alias', 8)}\nsofa,${numbered('couch', 9)}\nbed,cot\n`,
    );
    assert.deepEqual(fixture.underlined, []);
  });

  it('may head its columns with a kind of term and the form to use', async () => {
    const fixture = await Fixture.table('phrase,replacement\nml,machine learning\ndb,database\nos,system\n');
    assert.deepEqual([fixture.underlined, fixture.items.length], [[], 3]);
  });

  it('may mark a header that ranks its columns', async () => {
    const fixture = await Fixture.table('# variante,canonico\npapa,patata\nelote,maíz\nchoclo,maíz\n');
    assert.deepEqual([fixture.underlined, fixture.items.length], [[], 2]);
  });
});

describe('a short list whose place for synonyms is empty', () => {
  const rulesOf = ({ problems }: Fixture): string[] => problems.map(({ rule }) => rule);

  it('is asked about where its terms may stand under an unknown header', async () => {
    for (const fixture of [
      await Fixture.table('Name,Synonyms,Spitzname\nsofa,,couch\nbed,,cot\n'),
      await Fixture.table('Name,CAS,Synonyms,Trivial\nethanol,64-17-5,,spirit\nmethanol,67-56-1,,spirit\n'),
      await Fixture.json('[{"name": "sofa", "synonyms": [], "Spitzname": "couch"}]'),
    ]) {
      assert.deepEqual(rulesOf(fixture), ['unsure-reading']);
      assert.match(fixture.problems[0]!.message, /"(?:Spitzname|Trivial)" is not read/);
    }
  });

  it('is not asked about where the other values are no terms', async () => {
    for (const fixture of [
      await Fixture.table('Name,Synonyms,Notes,Unit,Stock\nsofa,,to do,kg,3\nbed,,later,kg,5\n'),
      await Fixture.table('Name,CAS,Synonyms,Formula\nethanol,64-17-5,,C2H6O\n'),
      await Fixture.json('[{"name": "sofa", "synonyms": [], "note": "to do", "unit": "kg"}]'),
    ])
      assert.deepEqual(rulesOf(fixture), []);
  });
});

describe('a placeholder', () => {
  it('is a word where another term of its item is made from it', async () => {
    assert.deepEqual((await Fixture.table('source,target\nnan,nan_Hant\nzh,zh_Hans\n')).underlined, []);
  });
});

describe('pairs under a header that is none of the usual ones', () => {
  const others = Array.from({ length: 8 }, (_, at) => `other ${at},name ${at}\n`).join('');
  const PAIRS = `couch,sofa\nsettee,sofa\ncot,bed\nbunk,bed\n${others}`;
  const reportsOf = ({ problems }: Fixture): string[] =>
    problems.map(({ severity, rule }) => `${severity} ${rule}`);

  it('get one error about their reading, and not one for each name that repeats', async () => {
    const fixture = await Fixture.table(`links,rechts\n${PAIRS}`);
    assert.deepEqual(reportsOf(fixture), ['error unsure-reading']);
    const kept = await fixture.fix('unsure-reading', fixture.problems[0]!.fault.declarations![0]!.title);
    assert.deepEqual(reportsOf(kept), Array(4).fill('error shared-term'));
  });

  it('are grouped by name under a header of common words', async () => {
    for (const header of ['find,replace', 'before,after', 'original,normalized']) {
      const { items, problems } = await Fixture.table(`${header}\n${PAIRS}`);
      assert.deepEqual([items.length, problems.length], [10, header.startsWith('original') ? 0 : 1]);
    }
  });
});
