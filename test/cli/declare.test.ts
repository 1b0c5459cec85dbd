import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const TABLE = 'Name,Synonyms\nsofa,couch;settee\nbed,cot\n';
const TWO_LISTS = '{"colour": {"navy": "blue"}, "size": {"big": ["large"]}}';
const declarationsIn = (folder, path = '.synlistrc.json') => JSON.parse(folder.tree()[path]).datasets;

describe('synlist declare', () => {
  it('writes all that was guessed, beside the file, and prints it', async () => {
    const folder = folderWith({ 'data/list (1).csv': TABLE });
    const { out } = await succeeds(folder, 'declare', 'data/list (1).csv');
    const [{ files, format, shape, header, delimiter, columns }] = declarationsIn(
      folder,
      'data/.synlistrc.json',
    );
    assert.deepEqual(
      [files, format, shape, header, delimiter, columns.name, columns.synonyms],
      [['list (1).csv'], 'csv', 'wide', true, ',', 'Name', ['Synonyms']],
    );
    assert.match(out, /^\+.*"shape": "wide"/m);
  });

  it('ends the note on how the file was read', async () => {
    const folder = folderWith({ 'list.csv': TABLE });
    assert.match((await succeeds(folder, 'lookup', 'list.csv', 'cot')).err, /^Read list\.csv as a table/);
    await succeeds(folder, 'declare', 'list.csv');
    assert.equal((await succeeds(folder, 'lookup', 'list.csv', 'cot')).err, '');
  });

  it('starts a configuration at the top of a repository', async () => {
    const folder = folderWith({ '.git/HEAD': '', 'data/list.csv': TABLE });
    await succeeds(folder, 'declare', 'data/list.csv');
    assert.deepEqual(declarationsIn(folder)[0].files, ['data/list.csv']);
  });

  it("updates the file's own declaration in the nearest configuration, and keeps all else", async () => {
    const config = `// Ours\r\n{\r\n  "exclude": ["old"],\r\n  "datasets": [\r\n    // From Ann\r\n    { "files": ["data/list.csv"], "rules": { "shared-term": "off" } /* for now */ }\r\n  ]\r\n}\r\n`;
    const folder = folderWith({ '.synlistrc.json': config, 'data/list.csv': TABLE });
    await succeeds(folder, 'declare', 'data/list.csv');
    await succeeds(folder, 'declare', 'data/list.csv', '--shape', 'contexts', '--ignore-case');
    const text = folder.tree()['.synlistrc.json'];
    assert.equal(text.replace(/, "format".*\S(?= \} \/\*| \/\* for)/, ''), config);
    assert.match(text, /"shape": "contexts".*"ignoreCase": true/);
    assert.match((await succeeds(folder, 'lookup', 'data/list.csv', 'COUCH')).out, /sofa/);
  });

  for (const [name, text, flags, term, item] of [
    [
      'synonyms.json',
      '{"sofa": "couch|settee", "bed": "cot|bunk"}',
      ['--shape', 'aliases'],
      'bed',
      'cot|bunk',
    ],
    ['list.csv', 'Name,Synonyms\nsofa,couch\n', ['--name-column', 'Synonyms'], 'sofa', 'couch'],
    ['list.csv', 'Name,Synonyms\nsofa,couch\n', ['--input-format', 'solr'], 'Synonyms', 'Name'],
  ] as const) {
    it(`corrects a declaration with ${flags.join(' ')}, as if it had not been there`, async () => {
      const [corrected, fresh] = [folderWith({ [name]: text }), folderWith({ [name]: text })];
      await succeeds(corrected, 'declare', name);
      for (const folder of [corrected, fresh]) await succeeds(folder, 'declare', name, ...flags);
      assert.deepEqual(declarationsIn(corrected), declarationsIn(fresh));
      assert.equal((await jsonFrom(corrected, 'lookup', name, term)).name, item);
    });
  }

  it('is not moved by a later row that looks like a better header', async () => {
    const folder = folderWith({ 'list.csv': TABLE });
    await succeeds(folder, 'declare', 'list.csv');
    appendFileSync(folder.path('list.csv'), 'Name,Synonyms,CAS\n');
    assert.equal((await jsonFrom(folder, 'lookup', 'list.csv', 'couch')).name, 'sofa');
  });

  it('declares each list of a file, or one without hiding the others', async () => {
    for (const [flags, shapes] of [
      [[], ['aliases', 'names']],
      [
        ['--list', 'size', '--shape', 'names'],
        [undefined, 'names'],
      ],
    ]) {
      const folder = folderWith({ 'synonyms.json': TWO_LISTS });
      await succeeds(folder, 'declare', 'synonyms.json', ...flags);
      assert.deepEqual(
        declarationsIn(folder).map(({ at, shape }) => [at, shape]),
        [
          ['/colour', shapes[0]],
          ['/size', shapes[1]],
        ],
      );
      assert.equal((await jsonFrom(folder, 'check', '.')).datasets.length, 2);
    }
  });

  it('writes numbered columns as a range', async () => {
    const folder = folderWith({
      'list.csv': 'Name,Unit,Synonyms,,,\nsofa,kg,couch,settee,divan,\nbed,kg,cot,bunk,berth,crib\n',
    });
    await succeeds(folder, 'declare', 'list.csv', '--synonyms-column', '3-');
    assert.deepEqual(declarationsIn(folder)[0].columns.synonyms, ['3-']);
  });

  it('writes the encoding, the stop words, and that files are one list', async () => {
    const folder = folderWith({
      'a.csv': TABLE,
      'b.csv': 'Name,Synonyms\nrug,mat\n',
      'conf/stop.txt': 'the\n',
      'rules.dic': 'a, b\n',
    });
    await succeeds(folder, 'declare', '*.csv', '--together', '--encoding', 'windows1252');
    await succeeds(folder, 'declare', 'rules.dic', '--input-format', 'solr', '--stop-words', 'conf/stop.txt');
    const [joined, first, , rules] = declarationsIn(folder);
    assert.deepEqual(joined, { files: ['a.csv', 'b.csv'], together: true });
    assert.deepEqual(
      [first.encoding, rules.format, rules.stopWords],
      ['windows1252', 'solr', 'conf/stop.txt'],
    );
    assert.match((await succeeds(folder, 'lookup', 'a.csv', 'mat')).out, /rug/);
  });

  it('writes nothing in a dry run, for a file that holds no list, or into a broken configuration', async () => {
    const folder = folderWith({
      'list.csv': TABLE,
      'other.json': '{"port": 1}',
      'bad/.synlistrc.json': '{',
      'bad/list.csv': TABLE,
    });
    const before = folder.tree();
    assert.match((await succeeds(folder, 'declare', 'list.csv', '--dry-run')).out, /"format": "csv"/);
    assert.deepEqual(folder.tree(), before);
    await fails(folder, ['declare', 'other.json'], 2, /not a synonym dataset/);
    await fails(folder, ['declare', 'list.csv', '--name-column', 'Nom'], 2, /no column "Nom"/);
    await fails(folder, ['declare', 'bad/list.csv'], 2, /\.synlistrc\.json: line 1/);
  });
});

describe('synlist check --verbose', () => {
  const REPEATED =
    'Name,Synonyms,Unit\nsofa,couch,kg\nsofa,settee,kg\nbed,cot,kg\nbed,bunk,kg\nrug,mat,kg\nlamp,light,kg\n';

  it('tells the reading, its evidence and its rival, as the JSON report does', async () => {
    const folder = folderWith({ 'list.csv': REPEATED });
    const {
      readings: [{ path, reading, description, evidence, rival, isDeclared }],
    } = await jsonFrom(folder, 'check', 'list.csv');
    assert.deepEqual(
      [path, reading.format, reading.nameColumn, isDeclared],
      ['list.csv', 'csv', 'Name', false],
    );
    assert.notEqual(rival.reading.shape, reading.shape);
    const { out } = await synlist(folder, 'check', 'list.csv', '--verbose');
    for (const part of [description, evidence, rival.description]) assert.ok(out.includes(part), out);

    await succeeds(folder, 'declare', 'list.csv');
    assert.match(
      (await synlist(folder, 'check', 'list.csv', '--verbose')).out,
      /^list\.csv is read as a table that .*\n {2}Its format is "csv"\.\n {2}This is declared\.\n(?! {2}It could also)/,
    );
  });
});
