import assert from 'node:assert/strict';
import { workbookOf } from '../../support/workbooks';
import { chipOf, GridFixture, listOf, termsOf } from './support';

const ITEMS = [
  ['sofa', 'couch', 'settee'],
  ['lamp', 'light', 'lantern'],
  ['rug', 'carpet', 'mat'],
];
const json = (value) => JSON.stringify(value, null, 2);
const lines = (lineOf) =>
  ITEMS.flatMap(lineOf)
    .map((line) => `${line}\n`)
    .join('');
const records = (more = {}) => ITEMS.map(([name, ...synonyms]) => ({ name, synonyms, ...more }));
const directoryOf = (items) => ({
  'words/synlist.json': '{"kind": "SynList"}',
  ...Object.fromEntries(items.map((item) => [`words/${item.name[0]}/${item.name}.json`, json(item)])),
});
const STORES = {
  'JSON records': { 'a.json': listOf(records()) },
  'JSON groups': { 'synonyms.json': json(ITEMS) },
  'a JSON map of names': {
    'synonyms.json': json(Object.fromEntries(ITEMS.map(([name, ...rest]) => [name, rest]))),
  },
  'a JSON map of aliases': {
    'synonyms.json': json(
      Object.fromEntries(ITEMS.flatMap(([name, ...rest]) => rest.map((term) => [term, name]))),
    ),
  },
  'a wide table': {
    'synonyms.csv': `name,synonyms\n${lines(([name, ...rest]) => `${name},${rest.join('; ')}`)}`,
  },
  'a long table': {
    'synonyms.csv': `name,synonym\n${lines(([name, ...rest]) => rest.map((term) => `${name},${term}`))}`,
  },
  YAML: { 'synonyms.yaml': lines(([name, ...rest]) => [`${name}:`, ...rest.map((term) => `  - ${term}`)]) },
  'JSON Lines': { 'synonyms.jsonl': lines(([name, ...synonyms]) => JSON.stringify({ name, synonyms })) },
  'Solr rules': { 'synonyms.txt': lines((terms) => terms.join(', ')) },
  'a directory': directoryOf(records()),
  'files that are read together': {
    'a.txt': 'sofa, couch, settee\nlamp, light, lantern\n',
    'b.txt': 'rug, carpet, mat\n',
    '.synlistrc.json': json({ datasets: [{ files: ['*.txt'], format: 'solr', together: true }] }),
  },
};
const inAnyOrder = (items) =>
  items.map(([name, ...rest]) => [...new Set([name, ...rest.sort()])].join(' ')).sort();

describe('editing in the grid', () => {
  for (const [title, files] of Object.entries(STORES)) {
    it(`makes each edit of ${title}, and keeps the ids of the rows`, async () => {
      const grid = await GridFixture.open(files);
      const ids = Object.fromEntries((await grid.rows()).map(({ name, id }) => [name.text, id]));
      const place = async (term) => {
        const row = (await grid.rows()).find((one) => chipOf(one, term));
        return { row, at: chipOf(row, term).at };
      };
      const rowOf = async (term) => (await place(term)).row;
      const expect = async (edit, id, ...items) => {
        const result = await grid.edit(edit);
        assert.deepEqual(
          inAnyOrder(await grid.terms()),
          inAnyOrder(items.map((item) => item.split(' '))),
          edit.type,
        );
        assert.equal(result.row, typeof id === 'function' ? await id() : id, edit.type);
      };
      const [lamp, rug] = ['lamp light lantern', 'rug carpet mat'];
      await expect(
        { type: 'addTerm', row: await rowOf('sofa'), text: ' divan ' },
        ids.sofa,
        'sofa couch settee divan',
        lamp,
        rug,
      );
      await expect(
        { type: 'renameTerm', ...(await place('sofa')), text: 'bench' },
        ids.sofa,
        'bench couch settee divan',
        lamp,
        rug,
      );
      await expect(
        { type: 'removeTerm', ...(await place('couch')) },
        ids.sofa,
        'bench settee divan',
        lamp,
        rug,
      );
      await expect({ type: 'setName', ...(await place('divan')) }, ids.sofa, 'divan bench settee', lamp, rug);
      await expect(
        { type: 'moveTerm', ...(await place('light')), to: await rowOf('rug') },
        ids.rug,
        'divan bench settee',
        'lamp lantern',
        `${rug} light`,
      );
      await expect(
        { type: 'merge', rows: [await rowOf('lamp'), await rowOf('rug')] },
        ids.lamp,
        'divan bench settee',
        `lamp lantern ${rug} light`,
      );
      await expect(
        { type: 'addItem', terms: ['bed', 'cot'] },
        async () => (await rowOf('bed')).id,
        'divan bench settee',
        `lamp lantern ${rug} light`,
        'bed cot',
      );
      await expect(
        { type: 'removeItems', rows: [await rowOf('lamp'), await rowOf('bed')] },
        undefined,
        'divan bench settee',
      );
      await expect(
        { type: 'detach', ...(await place('bench')) },
        async () => (await rowOf('bench')).id,
        'divan settee',
        'bench',
      );
    });
  }

  const WITH_ATTRIBUTES = {
    'JSON records': { 'a.json': listOf(records({ room: 'hall' })) },
    YAML: {
      'synonyms.yaml': lines(([name, ...rest]) => [
        `- name: ${name}`,
        `  synonyms: [${rest.join(', ')}]`,
        '  room: hall',
      ]),
    },
    'JSON Lines': {
      'synonyms.jsonl': lines(([name, ...synonyms]) => JSON.stringify({ name, synonyms, room: 'hall' })),
    },
    'a JSON map of objects': {
      'synonyms.json': json(
        Object.fromEntries(records({ room: 'hall' }).map(({ name, ...rest }) => [name, rest])),
      ),
    },
    'a wide table': {
      'synonyms.csv': `name,synonyms,room\n${lines(([name, ...rest]) => `${name},${rest.join('; ')},hall`)}`,
    },
    'a table with a row for each context': {
      'flows.csv': `Flowable,Synonyms,Context,room
${lines(([name, ...rest]) => ['air', 'soil'].map((context) => `${name},${rest.join('; ')},${context},hall`))}`,
    },
    'a directory': directoryOf(records({ room: 'hall' })),
  };
  for (const [title, files] of Object.entries(WITH_ATTRIBUTES)) {
    it(`changes, clears and sets an attribute of ${title}`, async () => {
      const grid = await GridFixture.open(files);
      const column = 'attribute:room';
      for (const text of ['=den, "left"', '', 'attic']) {
        await grid.edit({ type: 'setAttribute', row: await grid.row('rug'), column, text });
        const rows = await grid.rows({ sort: { column: 'name' } });
        assert.deepEqual(
          rows.map(({ cells }) => cells[column]?.text ?? ''),
          ['hall', text, 'hall'],
        );
        assert.deepEqual(inAnyOrder(rows.map(termsOf)), inAnyOrder(ITEMS));
      }
    });
  }

  it("keeps the type of an attribute's values", async () => {
    const grid = await GridFixture.open({
      'a.json': listOf([{ name: 'a', size: 1, code: '1', tags: ['x'] }, { name: 'b' }]),
    });
    const set = async (key, text) =>
      grid.edit({ type: 'setAttribute', row: await grid.row('b'), column: `attribute:${key}`, text });
    await set('size', '2.5');
    await set('code', '007');
    await set('tags', '["y"]');
    await assert.rejects(set('tags', 'y, z'), /in JSON too/);
    assert.deepEqual(JSON.parse(grid.text).SynList[1], { name: 'b', size: 2.5, code: '007', tags: ['y'] });
  });

  it('changes no digit of a number that is typed', async () => {
    const grid = await GridFixture.open({ 'a.json': listOf([{ name: 'a', size: 1, ids: [1] }]) });
    const set = async (key, text) =>
      grid.edit({ type: 'setAttribute', row: await grid.row('a'), column: `attribute:${key}`, text });
    await assert.rejects(set('ids', '[12345678901234567891]'), /long number in quotes/);
    await assert.rejects(set('ids', '[1e999]'), /long number in quotes/);
    await set('ids', '["12345678901234567891", 0.0, 2e3]');
    await set('size', '1e-400');
    assert.deepEqual(JSON.parse(grid.text).SynList, [
      { name: 'a', size: '1e-400', ids: ['12345678901234567891', 0, 2000] },
    ]);
  });

  it('does not overwrite the different values that the rows of one item have', async () => {
    const text = 'Flowable,CAS,Context\nMethane,74-82-8,air\nMethane,74-82-8,water\nWater,7732-18-5,air\n';
    const grid = await GridFixture.open({ 'flows.csv': text });
    const row = await grid.row('Methane');
    assert.deepEqual(
      [row.cells['attribute:Context'].text, row.cells['attribute:Context'].isMixed],
      ['air; water', true],
    );
    await assert.rejects(
      grid.edit({ type: 'setAttribute', row, column: 'attribute:Context', text: 'soil' }),
      /different values/,
    );
    assert.equal(grid.text, text);
  });

  it('refuses a parent that is unknown or lies within the item', async () => {
    const grid = await GridFixture.open({
      'a.json': listOf([{ name: 'air' }, { name: 'urban', parent: 'air' }], 'Compartments'),
    });
    const set = async (text) =>
      grid.edit({ type: 'setAttribute', row: await grid.row('air'), column: 'attribute:parent', text });
    await assert.rejects(set('urban'), /within itself/);
    await assert.rejects(set('sky'), /"sky"/);
  });

  it('leaves out the pasted rows that would close a ring of parents', async () => {
    const grid = await GridFixture.open({
      'a.json': listOf([{ name: 'air' }, { name: 'urban', parent: 'air' }], 'Compartments'),
    });
    const text = 'name\tparent\nair\turban\nsoil\tsoil\nlake\twater\nwater\tlake\nrural\tair\n';
    const { rows } = await grid.ask('previewPaste', { text });
    assert.deepEqual(
      rows.filter(({ outcome }) => outcome === 'refused').map(({ note }) => note),
      [
        'With the parent "urban", "air" would lie within itself.',
        'With the parent "soil", "soil" would lie within itself.',
        'With the parent "lake", "water" would lie within itself.',
      ],
    );
    await grid.paste(text);
    assert.deepEqual(
      JSON.parse(grid.text).Compartments.map(({ name, parent }) => [name, parent]),
      [
        ['air', undefined],
        ['urban', 'air'],
        ['lake', 'water'],
        ['rural', 'air'],
      ],
    );
  });

  it('refuses a term that would close a ring of parents, and edits within a ring that is there', async () => {
    const items = [
      { name: 'air', parent: 'sky' },
      { name: 'urban', parent: 'air' },
      { name: 'hen', parent: 'egg' },
      { name: 'egg', parent: 'hen' },
    ];
    const grid = await GridFixture.open({ 'a.json': listOf(items, 'Compartments') });
    const row = await grid.row('urban');
    await assert.rejects(grid.edit({ type: 'addTerm', row, text: 'sky' }), /within itself/);
    await assert.rejects(grid.edit({ type: 'renameTerm', row, at: 0, text: 'sky' }), /within itself/);
    await grid.edit({ type: 'renameTerm', row: await grid.row('hen'), at: 0, text: 'fowl' });
    assert.deepEqual(await grid.names(), ['air', 'urban', 'fowl', 'egg']);
  });

  it('shows a read-only file as such, and offers no edit until it is writable again', async () => {
    const grid = await GridFixture.open({ 'a.json': listOf([{ name: 'air', synonyms: ['sky '] }]) });
    const setReadOnly = (isReadOnly) => {
      grid.isReadOnly = isReadOnly;
      return grid.workspace.settle(grid.grid.refresh());
    };
    const editingFixes = async () => {
      const problem = (await grid.row('air')).terms[0].problems[0].id;
      return (await grid.ask('fixes', { problem })).filter(({ title }) => !title.includes('.synlistrc.json'));
    };
    const add = () => grid.edit({ type: 'addItem', terms: ['soil'] });
    assert.notDeepEqual(await editingFixes(), []);

    await setReadOnly(true);
    assert.match(grid.header.readOnly, /read-only/);
    assert.deepEqual(await editingFixes(), []);
    await assert.rejects(add(), /read-only/);

    await setReadOnly(false);
    assert.equal(grid.header.readOnly, undefined);
    await add();
    assert.deepEqual(await grid.names(), ['air', 'soil']);
  });

  it('removes only the chip that was meant of two spellings of a term', async () => {
    const grid = await GridFixture.open({
      'a.json': listOf([{ name: 'Slag', synonyms: ['dross', 'slag', 'dross'] }], 'Flowables'),
    });
    await grid.edit({ type: 'removeTerm', row: await grid.row('Slag'), at: 3 });
    assert.deepEqual(await grid.terms(), [['Slag', 'dross', 'slag']]);
    await grid.edit({ type: 'removeTerm', row: await grid.row('Slag'), at: 0 });
    assert.deepEqual(await grid.terms(), [['slag', 'dross']]);
  });

  it('keeps each term of a one-way rule on its side', async () => {
    const grid = await GridFixture.open({ 'synonyms.txt': 'ipod, i pod => player\n' });
    await assert.rejects(
      grid.edit({ type: 'removeTerm', row: await grid.row('player'), at: 0 }),
      /nothing on one side/,
    );
    await grid.edit({ type: 'removeTerm', row: await grid.row('player'), at: 1 });
    assert.equal(grid.text, 'i pod => player\n');
  });

  it('edits nothing while a comma is missing, but offers to put it in', async () => {
    const grid = await GridFixture.open(STORES['JSON records']);
    const { text } = grid;
    await grid.replace('"couch",', '"couch"');
    await assert.rejects(grid.edit({ type: 'addItem', terms: ['bed'] }), /is mended/);
    const problem = grid.header.syntaxError.id;
    const [{ title }] = await grid.ask('fixes', { problem });
    await grid.edit({ type: 'fix', problem, title });
    assert.equal(grid.text, text);
  });

  it('takes terms that are typed faster than their row is drawn', async () => {
    const grid = await GridFixture.open(STORES['Solr rules']);
    const row = await grid.row('rug');
    for (const text of ['a', 'b', 'c']) await grid.edit({ type: 'addTerm', row, text });
    assert.match(grid.text, /rug, carpet, mat, a, b, c\n/);
    await assert.rejects(grid.edit({ type: 'removeTerm', row, at: 1 }), /row has changed/);
  });

  it('says who has a term while it is typed', async () => {
    const grid = await GridFixture.open(STORES['JSON records']);
    const [sofa, lamp] = await grid.rows();
    const owner = (text, at) => grid.ask('owner', { text, row: sofa.id, at });
    assert.deepEqual(await owner('light'), {
      row: { id: lamp.id, stamp: lamp.stamp },
      message: '"light" already refers to "lamp".',
      isRefused: true,
    });
    assert.match((await owner('couch')).message, /of this item already/);
    assert.deepEqual([await owner('couch', 1), await owner('divan'), await owner(' ')], [null, null, null]);
    await assert.rejects(grid.edit({ type: 'addTerm', row: sofa, text: 'light' }), /refers to "lamp"/);
  });

  it('merges items with different values only if the user agrees', async () => {
    const grid = await GridFixture.open({
      'a.json': listOf([
        { name: 'a', unit: 'kg' },
        { name: 'b', unit: 'l' },
      ]),
    });
    grid.agrees = false;
    assert.deepEqual(await grid.edit({ type: 'merge', rows: await grid.rows() }), { isDone: false });
    grid.agrees = true;
    await grid.edit({ type: 'merge', rows: await grid.rows() });
    assert.deepEqual(JSON.parse(grid.text).SynList, [{ name: 'a', synonyms: ['b'], unit: 'kg' }]);
  });

  it('offers both ways to detach a name that has values', async () => {
    const grid = await GridFixture.open({ 'a.json': listOf([{ name: 'a', synonyms: ['b'], unit: 'kg' }]) });
    const row = await grid.row('a');
    await assert.rejects(grid.edit({ type: 'detach', row, at: 0 }), /term's menu/);
    const [, leaving] = await grid.ask('termActions', { row, at: 0 });
    await grid.edit(leaving.edit);
    assert.equal((await grid.row('b')).cells['attribute:unit'].text, 'kg');
  });

  const DATES =
    'Name,CAS,Synonyms\nDichloromethane,9/2/1975,DCM\nAcetaldehyde,7/0/1975,ethanal\nChloroethene,1/4/1975,VCM\nWater,007732-18-5,aqua\nMethane,74-82-8,marsh gas\n';

  it('applies the fixes of a problem, and refuses them after a change', async () => {
    const grid = await GridFixture.open({ 'synonyms.csv': DATES });
    const [{ id: problem }] = (await grid.row('Dichloromethane')).cas[0].problems;
    const [one, all] = await grid.ask('fixes', { problem });
    assert.ok(one.isPreferred);
    await grid.edit({ type: 'fix', problem, title: all.title });
    assert.equal(grid.text, DATES.replace('9/2/1975', '75-09-2').replace('1/4/1975', '75-01-4'));
    await assert.rejects(grid.edit({ type: 'fix', problem, title: one.title }), /changed meanwhile/);
  });

  it('canonicalizes a CAS number, or says why it cannot', async () => {
    const grid = await GridFixture.open({ 'synonyms.csv': DATES });
    await grid.edit({ type: 'canonicalize', row: await grid.row('Water'), at: 1 });
    assert.equal(grid.text, DATES.replace('007732', '7732'));
    await assert.rejects(
      grid.edit({ type: 'canonicalize', row: await grid.row('Chloroethene'), at: 1 }),
      /a date/,
    );
  });

  it('shows a workbook, and edits nothing in it', async () => {
    const bytes = workbookOf({
      Sheet1: [
        ['Name', 'Synonyms'],
        ['sofa', 'couch'],
        ['lamp', 'couch'],
      ],
    });
    const grid = await GridFixture.open({ 'a.xlsx': '' }, 'a.xlsx', bytes);
    assert.deepEqual(await grid.names(), ['sofa', 'lamp']);
    assert.match(grid.header.readOnly, /workbook/);
    await assert.rejects(grid.edit({ type: 'addItem', terms: ['rug'] }), /workbook/);
  });
});
