import assert from 'node:assert/strict';
import { finish } from '../../../src/base/work';
import { problemsOf } from '../../../src/engine/check/problems';
import { quickFixesFor } from '../../../src/engine/edit/actions/quick-fixes';
import { openPath } from '../../../src/node/open-path';
import { succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';

const lines = (rows) => `${rows.replaceAll(' / ', '\n')}\n`;
const numbered = (amount, rowAt) => Array.from({ length: amount }, (_, at) => rowAt(at)).join(' / ');

async function read(folder) {
  const source = await openPath(folder.path('a.csv'));
  const items = source.datasets.flatMap((dataset) => [...dataset.refs()].map(({ terms }) => terms));
  return { source, items, problems: finish(problemsOf(source)) };
}

describe('a placeholder among synonyms', () => {
  const filler = numbered(300, (at) => `item${at},`);

  for (const [where, between] of [
    ['near the top', ''],
    ['far down', `${filler} / `],
  ]) {
    it(`is a term where it stands once, ${where}`, async () => {
      const folder = folderWith({ 'a.csv': lines(`name,synonyms,note / ${between}not applicable,N/A,N/A`) });
      assert.deepEqual((await read(folder)).items.at(-1), ['not applicable', 'N/A']);
      await succeeds(folder, 'add', 'a.csv', 'not applicable', 'none');
      assert.deepEqual((await read(folder)).items.at(-1), ['not applicable', 'N/A', 'none']);
    });

    for (const [args, last] of [
      [['add', 'sofa', 'couch'], 'sofa,couch'],
      [['merge', 'lamp', 'sofa'], 'lamp,sofa'],
    ]) {
      it(`stays none where ${args[0]} takes its twin away, ${where}`, async () => {
        const folder = folderWith({ 'a.csv': lines(`Name,Synonyms / bed,N/A / ${between}lamp, / sofa,N/A`) });
        assert.deepEqual((await read(folder)).items[0], ['bed']);
        await succeeds(folder, args[0], 'a.csv', ...args.slice(1));
        assert.ok(folder.read('a.csv').startsWith('Name,Synonyms\nbed,\n'));
        assert.ok(folder.read('a.csv').endsWith(`\n${last}\n`));
      });
    }
  }

  it('is known despite a space after the delimiter', async () => {
    const { items } = await read(folderWith({ 'a.csv': lines('Name, Synonyms / bed, N/A / sofa,N/A') }));
    assert.deepEqual(items, [['bed'], ['sofa']]);
  });

  it('is left alone while others like it remain', async () => {
    const folder = folderWith({ 'a.csv': lines('Name,Synonyms / bed,- / lamp,- / sofa,-') });
    await succeeds(folder, 'add', 'a.csv', 'sofa', 'couch');
    assert.equal(folder.read('a.csv'), lines('Name,Synonyms / bed,- / lamp,- / sofa,couch'));
  });

  it('can be added as a term to an item with several rows', async () => {
    const folder = folderWith({ 'a.csv': lines('Name,Synonyms,Context / a,,air / a,,soil') });
    await succeeds(folder, 'add', 'a.csv', 'a', 'N/A');
    assert.deepEqual((await read(folder)).items, [['a', 'N/A']]);
  });
});

describe('a table as version 0.1.0 exported it', () => {
  for (const [title, rows, items] of [
    [
      'single synonyms with commas',
      'name,synonyms / Paris,"Paris, France" / Rome,"Roma, Italia" / York,"Jorvik, a\\|b"',
      [
        ['Paris', 'Paris, France'],
        ['Rome', 'Roma, Italia'],
        ['York', 'Jorvik, a|b'],
      ],
    ],
    [
      'a line break in a synonym',
      'name,synonyms / sofa,"long\nchair; couch"',
      [['sofa', 'long\nchair', 'couch']],
    ],
    ['an attribute with CAS numbers', 'name,synonyms,made of / ice,,7732-18-5', [['ice']]],
    [
      'an attribute that sounds like synonyms',
      'name,CAS,synonyms,Also known as / ice,7732-18-5,,frost',
      [['ice', '7732-18-5']],
    ],
    [
      'an attribute that sounds like the name',
      'name,synonyms,normalized / Sofa,couch,sofa',
      [['Sofa', 'couch']],
    ],
    ['a last item called Total', 'name,synonyms,rank / Shell,,1 / Total,,2', [['Shell'], ['Total']]],
    ['a number as a synonym of Total', 'term,name / Total,Total / 100,Total', [['Total', '100']]],
    [
      'bare terms that begin like a header',
      'Nom,Synonymes / lit,couchette',
      [
        ['Nom', 'Synonymes'],
        ['lit', 'couchette'],
      ],
    ],
    [
      'uneven bare terms that begin like a header',
      'Nom,Synonymes / a,b,c / d',
      [['Nom', 'Synonymes'], ['a', 'b', 'c'], ['d']],
    ],
    ['bare terms whose first stands alone like a header', 'Stoff / a,b', [['Stoff'], ['a', 'b']]],
    [
      'bare terms with a row like a header further down',
      'a / Nom,Synonymes / b,c',
      [['a'], ['Nom', 'Synonymes'], ['b', 'c']],
    ],
    [
      'bare terms that look like data',
      numbered(6, (at) => `item${at},${at}1,${at}2`),
      Array.from({ length: 6 }, (_, at) => [`item${at}`, `${at}1`, `${at}2`]),
    ],
  ]) {
    it(`is reported where it has ${title}, and the fix declares how it was meant`, async () => {
      const folder = folderWith({ 'a.csv': lines(rows) });
      const { source, problems } = await read(folder);
      const doubt = problems.find(({ fault }) => fault.declarations);
      const [step] = quickFixesFor(source, doubt)
        .find(({ title }) => !title.startsWith('Keep'))
        .plan();
      assert.equal(step.path, folder.path('.synlistrc.json'));
      folder.write('.synlistrc.json', step.text);
      const declared = await read(folder);
      assert.deepEqual(declared.items, items);
      assert.deepEqual(
        declared.problems.filter(({ fault }) => fault.declarations && !/no synonyms/.test(fault.message)),
        [],
      );
    });
  }

  it('opens where most rows of bare terms have the same placeholder', async () => {
    const { items } = await read(folderWith({ 'a.csv': lines(numbered(20, (at) => `group${at},n.a.`)) }));
    assert.deepEqual(
      items,
      Array.from({ length: 20 }, (_, at) => [`group${at}`, 'n.a.']),
    );
  });

  for (const rows of [
    'Name,Synonyms / sofa,"couch, settee" / bed,"cot, bunk"',
    'Name,Synonyms / sofa,"couch\nsettee"',
    'name,synonyms,CAS / ice,,7732-18-5',
    'Nom,Synonymes / lit,couchette; plumard',
  ]) {
    it(`is not suspected in ${JSON.stringify(rows)}, which no export looks like`, async () => {
      assert.deepEqual((await read(folderWith({ 'a.csv': lines(rows) }))).problems, []);
    });
  }
});
