import assert from 'node:assert/strict';
import { finish } from '../../src/base/work';
import { merge } from '../../src/engine/edit/actions/by-terms';
import { duplicatesIn } from '../../src/matching/duplicates/find-duplicates';
import { pairItems } from '../../src/matching/pairing/pair-items';
import { IdentifierIndex } from '../../src/model/identifiers';
import { Fixture, jsonOf } from '../support/datasets';

const plain = (...items) => Fixture.json(jsonOf(items, { kind: 'SynonymSets' }));
const map = (value, config) => Fixture.json(JSON.stringify(value), config);
const declared = (shape, more) => ({ datasets: [{ files: ['list.json'], shape }], ...more });
const duplicatesOf = ({ dataset }) => finish(duplicatesIn(dataset));
const titlesOf = (list, rule) => list.fixesOf(rule).map(({ title }) => title);
const rulesOf = ({ problems }) => problems.map(({ rule }) => rule);

/** The same item, with the term for a synonym, in each kind of file. */
const FORMATS = {
  JSON: (term) => plain(['first', 'second', term]),
  'a table': (term) => Fixture.table(`Name,Synonyms\nfirst,second|${term}\n`),
  Solr: (term) => Fixture.solr(`first, second, ${term}\n`),
};

function itFinds(rule, faulty, sound) {
  for (const term of faulty)
    it(`reports ${term}`, async () => assert.deepEqual(rulesOf(await plain(['first', term])), [rule]));
  for (const term of sound)
    it(`leaves ${term} alone`, async () => assert.deepEqual(rulesOf(await plain(['first', term])), []));
}

function itMendsInEachFormat(rule, term, title, synonyms) {
  for (const [format, open] of Object.entries(FORMATS))
    it(`is mended in ${format}, but not by the safe fixes`, async () => {
      const list = await open(term);
      assert.deepEqual(rulesOf(list), [rule]);
      assert.equal((await list.fixAll()).text, list.text);
      const chosen = typeof title === 'string' ? title : titlesOf(list, rule).find((one) => title.test(one));
      assert.deepEqual((await list.fix(rule, chosen)).items, [['first', 'second', ...synonyms]]);
    });
}

describe('mixed-script', () => {
  const MIXED = 'P\u0430rus major';
  itFinds(
    'mixed-script',
    [MIXED, 'Мoсква', '\u0392enzene', 'Aθήνα', '\u0421O2'],
    [
      'α-pinene',
      '10μm',
      'µg',
      'TNFα',
      'NF-\u039aB',
      'κO',
      'ΔT',
      'IT-компания',
      'SMSка',
      'Tシャツ',
      'витамин C',
    ],
  );
  itMendsInEachFormat('mixed-script', MIXED, 'Write "Parus major" in one alphabet', ['Parus major']);

  it('names the letter', async () => {
    const { problems } = await plain([MIXED]);
    assert.match(
      problems[0].message,
      /^Character 2 of .* Cyrillic letter "\u0430" \(U\+0430\) in a Latin word/,
    );
  });

  it('makes a near-certain duplicate of the Latin spelling', async () => {
    const [{ score, reason }] = duplicatesOf(await plain([MIXED], ['Parus major']));
    assert.equal(score, 0.99);
    assert.match(reason, /another alphabet/);
  });
});

describe('term-as-date', () => {
  itFinds(
    'term-as-date',
    ['7-Sep', '01-Dec', 'Sep-07', '07. Sep', '2-Mar-21', '2021-09-07 00:00:00', '9/7/2021 0:00'],
    ['Oct-4', 'SEPT7', '1-decanol', '2-Octene', '9/11/2001', '4 July'],
  );
  itMendsInEachFormat('term-as-date', '7-Sep', 'Remove "7-Sep"', []);

  it('reports a name too, and does not offer to remove it', async () => {
    const list = await Fixture.table('symbol,aliases\nSEPTIN7,CDC10|7-Sep\n1-Dec,CTS9\n');
    assert.deepEqual(list.underlined, ['term-as-date 7-Sep', 'term-as-date 1-Dec']);
    assert.deepEqual(list.fixesOf('term-as-date', 1), []);
  });

  it('leaves the date of a holiday alone', async () => {
    assert.deepEqual(rulesOf(await plain(['Christmas Day', '25-Dec'])), []);
  });

  it('gives way to cas-as-date', async () => {
    const list = await Fixture.json(jsonOf([['substance', '1975-09-02 00:00:00', '7-Sep']]));
    assert.deepEqual(rulesOf(list), ['cas-as-date', 'term-as-date']);
  });
});

describe('broken-term', () => {
  itFinds(
    'broken-term',
    [
      '2-[4-(2-methylpropyl',
      '2-',
      '2,4-',
      "''kinase",
      'caf\ufffd',
      'uranium(III) iodide)',
      'a(b(c(d(e)))name',
    ],
    [
      "5''",
      "ADP-ribose 1''",
      "Ethane, 1,1'-oxybis[2-chloro-",
      'smile :-)',
      'a) first',
      '[0, 1)',
      'Cl-',
      'ber-',
      'a(b(c(d(e))))name',
    ],
  );
  itMendsInEachFormat('broken-term', '2-[4-(2-methylpropyl', 'Remove "2-[4-(2-methylpropyl"', []);
  itMendsInEachFormat('broken-term', "''kinase''", 'Write "kinase"', ['kinase']);
});

describe('placeholder-term', () => {
  for (const term of ['None', 'nan', 'NULL', 'null', 'N/A'])
    it(`reports ${term} in place of a shared term, and takes it for no evidence`, async () => {
      const list = await map({ 'abc-1': [term], 'abc-2': ['xyz-9', term] }, declared('names'));
      assert.deepEqual(rulesOf(list), ['placeholder-term', 'placeholder-term']);
      assert.deepEqual(duplicatesOf(list), []);
      assert.throws(() => list.plan(merge, [term]), /is a placeholder/);
      assert.equal((await list.fixAll()).text, list.text);
      assert.deepEqual((await list.fixAll({ unsafe: true })).items, [['abc-1'], ['abc-2', 'xyz-9']]);
    });
  itMendsInEachFormat('placeholder-term', 'None', /^Remove (?:the placeholder|"None")$/, []);

  it('removes all the placeholders of an item in one run', async () => {
    const list = await plain(['first', 'None', 'second ', 'nan']);
    assert.deepEqual((await list.fixAll({ unsafe: true })).items, [['first', 'second']]);
  });

  it('reports one that terms are mapped to', async () => {
    const list = await Fixture.table('SourceName,TargetName\ncouch,nan\ncot,nan\n');
    assert.deepEqual(list.underlined, ['placeholder-term nan']);
  });

  it('leaves real terms alone', async () => {
    const list = await plain(
      ['Namibia', 'NA'],
      ['no', 'None', 'none'],
      ['grandmother', 'nan'],
      ['NULL'],
      ['other', 'N/A'],
    );
    assert.deepEqual(rulesOf(list), []);
  });

  it('leaves a real term that is shared to shared-term', async () => {
    const list = await plain(['Namibia', 'NA'], ['sodium', 'NA'], ['void', 'null'], ['zero', 'null']);
    assert.deepEqual(rulesOf(list), Array(4).fill('shared-term'));
  });

  it('does not hide a shared term where it is turned off', async () => {
    const list = await map(
      { a: ['None'], b: ['None'] },
      declared('names', { rules: { 'placeholder-term': 'off' } }),
    );
    assert.deepEqual(rulesOf(list), ['shared-term', 'shared-term']);
  });

  it('does not pair the items of two versions', () => {
    const [before, after] = ['sofa', 'bed'].map((name) => [{ terms: [name, 'None'], attributes: new Map() }]);
    assert.equal(finish(pairItems(before, after, (term) => term)).successors.targetOf(before[0]), undefined);
  });
});

describe('rule-chain in aliases and mappings', () => {
  it('reports a chain once, and points it at its end', async () => {
    const list = await map({ 'Aus bus': 'Cus bus', 'Cus bus': 'Cus dus' }, declared('aliases'));
    assert.deepEqual(list.underlined, ['rule-chain "Cus bus"']);
    assert.equal(list.problems[0].severity, 'warning');
    const fixed = await list.fix('rule-chain', 'Point "Aus bus" at "Cus dus"');
    assert.equal(fixed.text, '{"Aus bus":"Cus dus","Cus bus":"Cus dus"}');
  });

  it('reports a loop, which has no end to point at', async () => {
    const list = await map({ 'swiss franc': 'CHF', CHF: 'swiss franc' }, declared('aliases'));
    assert.deepEqual(rulesOf(list), ['rule-chain', 'rule-chain']);
    assert.match(list.problems[0].message, /in a loop/);
    assert.deepEqual(titlesOf(list, 'rule-chain'), []);
  });

  it('keeps the other cells of the rows, and mends every link on request', async () => {
    const list = await Fixture.table('SourceName,TargetName,Remark\na,b,one\nb,c,two\nc,d,three\n');
    const fixed = await list.fix('rule-chain', 'Point "a" at "d"');
    assert.equal(fixed.text, 'SourceName,TargetName,Remark\na,d,one\nb,c,two\nc,d,three\n');
    assert.equal((await list.fixAll()).text, list.text);
    assert.equal((await list.fixAll({ unsafe: true })).text, fixed.text.replace('b,c', 'b,d'));
  });

  it('leaves a chain alone that a team has settled as a shared term', async () => {
    const chain = (config) => map({ a: 'b', b: 'c' }, declared('aliases', config));
    assert.deepEqual(rulesOf(await chain({ accept: { 'shared-term': ['b'] } })), []);
    assert.deepEqual(rulesOf(await chain({ rules: { 'shared-term': 'off' } })), []);
    assert.deepEqual(rulesOf(await chain({ rules: { 'rule-chain': 'off' } })), [
      'shared-term',
      'shared-term',
    ]);
  });

  it('leaves a term with two targets to shared-term', async () => {
    const list = await Fixture.table('SourceName,TargetName\na,b\nb,b\nb,c\n');
    assert.deepEqual([...new Set(rulesOf(list))], ['shared-term']);
  });
});

describe('shared-identifier', () => {
  const KEY = 'LFQSCWFLJHTTHZ-UHFFFAOYSA-N';

  it('reports the later of two rows with one InChIKey, and makes them duplicates', async () => {
    const list = await Fixture.table(
      `Name,CAS,InChIKey,Synonyms\nethanol,64-17-5,${KEY},\nspirit,,${KEY},\n`,
    );
    assert.deepEqual(list.underlined, [`shared-identifier ${KEY}`]);
    assert.match(duplicatesOf(list)[0].reason, /Both have the "InChIKey"/);
    assert.deepEqual(rulesOf(await list.fix('shared-identifier', 'Merge "spirit" into "ethanol"')), []);
  });

  it('knows an InChIKey under any key', async () => {
    assert.deepEqual(rulesOf(await plain(['a', { key: KEY }], ['b', { key: KEY }])), ['shared-identifier']);
  });

  it('asks that nearly every value of a column be that of one item', async () => {
    const withIds = (idOf) =>
      plain(...Array.from({ length: 20 }, (_, at) => [`item ${at}`, { shop_id: idOf(at) }]));
    assert.deepEqual(rulesOf(await withIds((at) => `S${Math.max(at, 1)}`)), ['shared-identifier']);
    assert.deepEqual(rulesOf(await withIds((at) => `S${at % 10}`)), []);
    assert.deepEqual(rulesOf(await withIds((at) => (at < 2 ? 'n/a' : `S${at}`))), []);
  });

  it('follows items as they come and go', () => {
    const index = new IdentifierIndex();
    const attributes = new Map([['id', 7]]);
    const holders = () => [...index.shared()].map(({ refs }) => [...refs]);
    for (const ref of ['a', 'b']) index.add(ref, attributes);
    index.delete('a', attributes);
    assert.deepEqual(holders(), []);
    index.add('c', attributes);
    assert.deepEqual(holders(), [['b', 'c']]);
  });
});

describe('a chemical name with a comma in a Solr line', () => {
  for (const [line, mended] of [
    ['dmf, N,N-dimethylformamide', 'dmf, N\\,N-dimethylformamide'],
    ['edc,1,2-dichloroethane', 'edc,1\\,2-dichloroethane'],
    ["1,1,1-trichloroethane, 4,4'-DDT => 2,4-D", "1\\,1\\,1-trichloroethane, 4\\,4'-DDT => 2\\,4-D"],
    ['tca, 1\\,1,1-trichloroethane', 'tca, 1\\,1\\,1-trichloroethane'],
    ['butane-1,4-diol, bdo', 'butane-1\\,4-diol, bdo'],
  ])
    it(`is a misread-line in ${line}`, async () => {
      const fixed = await (await Fixture.solr(line)).fix('misread-line', 'Write "\\,"');
      assert.deepEqual([fixed.text, fixed.problems], [mended, []]);
    });

  for (const line of [
    '4wd,4,4-wheel drive',
    'three,3,3-D',
    'b12,2-dimensional',
    'two,2,2-dimensional',
    'one,1,2,3',
  ])
    it(`is not seen in ${line}`, async () => assert.deepEqual(rulesOf(await Fixture.solr(line)), []));
});

describe('duplicate-term in a table with a row for each term', () => {
  it('reports a row that differs from another only in its number', async () => {
    const list = await Fixture.table(
      'id,name,synonym\n1,acetone,propanone\n2,acetone,propanone\n3,acetone,DMK\n',
    );
    assert.deepEqual(list.underlined, ['duplicate-term propanone']);
    assert.deepEqual(titlesOf(list, 'duplicate-term'), ['Remove the row']);
    assert.equal((await list.fixAll()).text, list.text);
    assert.equal((await list.fixAll({ unsafe: true })).text, list.text.replace('2,acetone,propanone\n', ''));
  });

  it('leaves rows alone that differ in more', async () => {
    const rows = '1,acetone,propanone,IUPAC\n2,acetone,propanone,EPA\n3,acetone,DMK,EPA\n';
    assert.deepEqual(rulesOf(await Fixture.table(`id,name,synonym,origin\n${rows}`)), []);
  });
});
