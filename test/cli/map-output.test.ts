import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readRows } from '../../src/formats';
import { jsonFrom, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const uuid = (digit) => `${String(digit).repeat(8)}-1111-4111-8111-111111111111`;
const THEIRS = `Name,CAS,Context,Unit
Zinc,7440-66-6,air,g
Zinc,7440-66-6,water,g
Water,,water,m3
Benzene,108-88-3,air,kg
`;
const OURS = `Name,CAS,UUID,Context,Unit
Zinc,7440-66-6,${uuid(1)},air,kg
Zinc,7440-66-6,${uuid(2)},emission/water,kg
Water,,${uuid(3)},emission/water,kg
Benzene,71-43-2,${uuid(4)},air,kg
Toluene,108-88-3,${uuid(5)},air,kg
`;
const MAP = ['map', 'theirs.csv', 'ours.csv', '--output', 'mapping.csv'];
const NAMES = {
  'theirs.csv': 'Name,Synonyms\nZinc,\nLead,\nQuux,\n',
  'ours.csv': 'Name,Synonyms\nZinc,Zn\nLead,Pb\n',
};

const flows = (more = {}) => folderWith({ 'theirs.csv': THEIRS, 'ours.csv': OURS, ...more });
const names = (more = {}) => folderWith({ ...NAMES, ...more });

/** How the lists were read is told before the complaint. */
async function fails(folder, args, code, pattern) {
  const before = folder.tree();
  const result = await synlist(folder, ...args);
  assert.match(result.err.trim().split('\n').at(-1), pattern);
  assert.deepEqual([result.code, result.out, folder.tree()], [code, '', before]);
}

/** The rows of the table, each as the cells of some columns. */
function columns(folder, ...headers) {
  const text = folder.read('mapping.csv').replace('\ufeff', '');
  const [header, ...rows] = Array.from(
    readRows(text, { delimiter: ',', newline: '\n' }),
    ({ cells }) => cells,
  );
  return rows.map((cells) => headers.map((name) => cells[header.indexOf(name)]).join('; '));
}

describe('synlist map --output', () => {
  it('writes a row for each context, with a factor only where the units give one', async () => {
    const folder = flows();
    const { out, err } = await succeeds(folder, ...MAP);
    assert.equal(
      folder.read('mapping.csv').split('\n')[0],
      'SourceFlowName,SourceFlowContext,SourceUnit,MatchCondition,ConversionFactor,TargetFlowName,TargetFlowUUID,TargetFlowContext,TargetUnit,SourceCAS,TargetCAS,Evidence,Candidates',
    );
    assert.deepEqual(
      columns(
        folder,
        'SourceFlowName',
        'MatchCondition',
        'ConversionFactor',
        'TargetFlowName',
        'TargetFlowUUID',
        'TargetFlowContext',
        'Candidates',
      ),
      [
        `Zinc; =; 0.001; Zinc; ${uuid(1)}; air; `,
        'Zinc; =; 0.001; Zinc; ; ; ',
        'Water; =; ; Water; ; ; ',
        'Benzene; ; ; ; ; ; Benzene | Toluene',
      ],
    );
    assert.match(columns(folder, 'Evidence')[2], /no factor/);
    assert.equal(out, '');
    assert.match(
      err,
      /4 rows: 3 mapped, 1 undecided\.\n1 context could not be mapped: "water"\.\n.*blank in 2 rows\.\nNo factor .* 1 row\./,
    );
  });

  it('leaves out the columns that neither list can fill', async () => {
    const folder = names();
    await succeeds(folder, ...MAP);
    assert.match(
      folder.read('mapping.csv'),
      /^SourceFlowName,MatchCondition,TargetFlowName,Evidence,Candidates\n/,
    );
  });

  const compartments = [{ name: 'emission' }, { name: 'to water', synonyms: ['water'], parent: 'emission' }];
  for (const [name, text] of Object.entries({
    'contexts.csv': 'SourceFlowContext,TargetFlowContext\nWater,emission/water\n',
    'contexts.json': JSON.stringify({ Compartments: compartments }),
  })) {
    it(`maps contexts through ${name}`, async () => {
      const folder = flows({ [name]: text });
      const { err } = await succeeds(folder, ...MAP, '--contexts', name);
      assert.deepEqual(columns(folder, 'TargetFlowUUID', 'TargetFlowContext').slice(0, 3), [
        `${uuid(1)}; air`,
        `${uuid(2)}; emission/water`,
        `${uuid(3)}; emission/water`,
      ]);
      assert.doesNotMatch(err, /not be mapped|is blank/);
    });
  }

  it('maps a context as the table has done, where it has always done so alike', async () => {
    const header = 'SourceFlowName,SourceFlowContext,TargetFlowName,TargetFlowContext\n';
    const folder = flows({ 'mapping.csv': `${header}Water,water,Water,emission/water\n` });
    await succeeds(folder, ...MAP);
    assert.match(folder.read('mapping.csv'), /\nZinc,water,Zinc,emission\/water\n/);
  });

  it('keeps text that a spreadsheet would run as text, and knows its row again', async () => {
    const items = JSON.stringify({
      SynonymSets: ['=1+1', '@a, "b"\nc', '#é', '-'].map((name) => ({ name, synonyms: [] })),
    });
    const folder = folderWith({ 'a.json': items, 'b.json': items });
    const args = ['map', 'a.json', 'b.json', '--output', 'mapping.csv'];
    await succeeds(folder, ...args);
    assert.deepEqual(columns(folder, 'SourceFlowName'), ["'=1+1", `'@a, "b"\nc`, '#é', "'-"]);
    assert.match((await succeeds(folder, ...args)).err, /Nothing to change/);
  });

  it('takes reading flags for each side, and files that are read together', async () => {
    const folder = folderWith({
      'a.csv': 'x;y\n1;Zinc\n2;Blei\n',
      'b/1.csv': 'Name,Synonyms\nZinc,Zn\n',
      'b/2.csv': 'Name,Synonyms\nLead,Blei\n',
    });
    await succeeds(
      folder,
      'map',
      'a.csv',
      'b/*.csv',
      '--output',
      'mapping.csv',
      '--from-name-column',
      'y',
      '--to-together',
    );
    assert.deepEqual(columns(folder, 'SourceFlowName', 'TargetFlowName'), ['Zinc; Zinc', 'Blei; Lead']);
  });

  it("maps the sources of another mapping, with that side's context and unit", async () => {
    const header =
      'SourceFlowName,SourceFlowContext,SourceUnit,TargetFlowName,TargetFlowContext,TargetUnit\n';
    const folder = flows({ 'theirs.csv': `${header}Zinc,air,g,Zn,Luft,t\n` });
    await succeeds(folder, ...MAP, '--from-name-column', 'SourceFlowName');
    assert.deepEqual(columns(folder, 'SourceFlowContext', 'ConversionFactor', 'TargetFlowUUID'), [
      `air; 0.001; ${uuid(1)}`,
    ]);
  });

  it('shows a diff or JSON in a dry run, and writes nothing', async () => {
    const folder = names();
    assert.match((await succeeds(folder, ...MAP, '--dry-run')).out, /^\+Zinc,=,Zinc,same name,$/m);
    const { dryRun, files, rows, mapped, undecided } = await jsonFrom(folder, ...MAP, '--dry-run');
    assert.deepEqual(
      [dryRun, files, rows, mapped, undecided],
      [true, [{ path: 'mapping.csv', type: 'created' }], 3, 2, 1],
    );
    assert.deepEqual(folder.tree(), NAMES);
  });

  it('refuses flags that would have no effect', async () => {
    await fails(names(), [...MAP.slice(0, 3), '--dry-run'], 2, /--dry-run needs --output/);
    await fails(names(), [...MAP, '--format', 'csv'], 2, /Leave out --format csv/);
    await fails(names(), [...MAP, '--to-analyzer', 'standard'], 2, /does not apply to ours.csv/);
    await fails(names(), MAP.with(4, 'mapping.json'), 2, /\.csv or \.tsv/);
  });
});

describe('synlist map --output, where the file exists', () => {
  it('changes nothing in a second run', async () => {
    const folder = flows();
    await succeeds(folder, ...MAP);
    const before = folder.tree();
    assert.match(
      (await succeeds(folder, ...MAP)).err,
      /Nothing to change in mapping.csv, with 4 rows: 3 mapped/,
    );
    assert.deepEqual(folder.tree(), before);
  });

  it('tries undecided rows again, adds new sources, and reports those that have gone', async () => {
    const folder = names();
    await succeeds(folder, ...MAP);
    folder.write('theirs.csv', 'Name,Synonyms\nZinc,\nQuux,\nPb,\n');
    folder.write('ours.csv', 'Name,Synonyms\nZinc metal,Zinc\nLead,Pb\nQuux,\n');
    const { gone, added, resolved } = await jsonFrom(folder, ...MAP);
    assert.deepEqual([gone.map(({ name }) => name), added, resolved], [['Lead'], 1, 1]);
    assert.deepEqual(columns(folder, 'SourceFlowName', 'TargetFlowName'), [
      'Zinc; Zinc',
      'Lead; Lead',
      'Quux; Quux',
      'Pb; Lead',
    ]);
  });

  it("keeps the bytes of a publisher's own table, and writes in its manner", async () => {
    const rows = [
      'Notiz;TargetFlowName;SourceListName;SourceFlowName',
      '"größer";Blei;X; Zinc ',
      'später;;X;Lead',
    ];
    const folder = names({ 'mapping.csv': Buffer.from(rows.join('\r\n'), 'latin1') });
    await fails(folder, MAP, 1, /not valid UTF-8/);
    await succeeds(folder, ...MAP, '--output-encoding', 'windows1252');
    assert.equal(
      readFileSync(folder.path('mapping.csv'), 'latin1'),
      [rows[0], rows[1], 'später;Lead;X;Lead', ';;X;Quux'].join('\r\n'),
    );
    assert.match((await succeeds(folder, ...MAP, '--output-encoding', 'windows1252')).err, /Nothing/);
  });

  it('leaves splits, other conditions, and rows that say that nothing matches', async () => {
    const table = `SourceFlowName,MatchCondition,ConversionFactor,TargetFlowName,Evidence
Zinc,<,0.5,Zinc,
Zinc,~,0.5,Lead,
Lead,,,,no match
Quux,,,n.a.,
`;
    const folder = names({ 'mapping.csv': table });
    assert.match((await succeeds(folder, ...MAP)).err, /4 rows: 2 mapped, 2 with no match, 0 undecided/);
    assert.equal(folder.read('mapping.csv'), table);
  });

  it('keeps a condition and a factor that were filled in before the target', async () => {
    const header = 'SourceFlowName,SourceFlowContext,MatchCondition,ConversionFactor,TargetFlowName\n';
    const folder = flows({ 'mapping.csv': `${header}Zinc,air,~,0.5,\nZinc,water,=,1,\nWater,water,=,1,\n` });
    await succeeds(folder, ...MAP);
    assert.equal(
      folder.read('mapping.csv'),
      `${header}Zinc,air,~,0.5,Zinc\nZinc,water,=,0.001,Zinc\nWater,water,=,,Water\nBenzene,air,,,\n`,
    );
  });

  it('knows a renamed source by its UUID', async () => {
    const table = `SourceFlowName,SourceFlowUUID,TargetFlowName\nOld zinc,${uuid(7)},Zinc\n`;
    const folder = names({ 'theirs.csv': `Name,UUID,Synonyms\nZinc,${uuid(7)},\n`, 'mapping.csv': table });
    assert.match((await succeeds(folder, ...MAP)).err, /Nothing to change.*\n$/);
  });

  it('never writes to an unrelated file, a broken one, or one of the lists', async () => {
    for (const text of ['Name,Synonyms\nZinc,Zn\n', 'date,amount\n2020,1\n', 'Dear all\n'])
      await fails(names({ 'mapping.csv': text }), [...MAP, '--force'], 1, /is not a mapping table/);
    await fails(
      names({ 'mapping.csv': 'SourceFlowName,TargetFlowName\nZinc,Zinc\n"Lead,\n' }),
      MAP,
      1,
      /quote/,
    );
    await fails(names(), MAP.with(4, 'ours.csv'), 1, /a list that is being read/);
  });

  it('adds to the mapping of another list only if it is forced', async () => {
    const folder = names({ 'mapping.csv': 'SourceFlowName,TargetFlowName\ncolour,color\n' });
    await fails(folder, MAP, 1, /maps another list/);
    await succeeds(folder, ...MAP, '--force');
    assert.deepEqual(columns(folder, 'SourceFlowName'), ['colour', 'Zinc', 'Lead', 'Quux']);
  });

  it('fills a table that has only its header, or nothing', async () => {
    for (const text of ['SourceFlowName,TargetFlowName', 'SourceFlowName,TargetFlowName\n', '']) {
      const folder = names({ 'mapping.csv': text });
      await succeeds(folder, ...MAP);
      assert.deepEqual(columns(folder, 'SourceFlowName', 'TargetFlowName'), [
        'Zinc; Zinc',
        'Lead; Lead',
        'Quux; ',
      ]);
    }
  });
});
