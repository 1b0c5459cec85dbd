import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { load, save } from '../../../src';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';

const TABLE = 'Name,Synonyms\nsofa,couch\nłóżko,wyrko\nżółw,łóżko\n';
const SOUND = 'Name,Synonyms\nsofa,couch\nłóżko,wyrko\n';
const polish = (text) => iconv.encode(text, 'windows1250');
const declaring = (files, encoding = 'windows1250') => ({
  '.synlistrc.json': JSON.stringify({ datasets: [{ files: [files], encoding }] }),
});
const problemsIn = async (folder, ...args) => (await jsonFrom(folder, 'check', ...args)).problems;

describe('a file that is not UTF-8', () => {
  it('gets one error, with the place, its word in the usual code pages, and the line to declare', async () => {
    const folder = folderWith({ '.synlistrc.json': '{}', 'in/a.csv': polish(TABLE) });
    const [{ rule, line, column, message }, ...others] = await problemsIn(folder, 'in/a.csv');
    assert.deepEqual([rule, line, column, others], ['encoding', 3, 1, []]);
    assert.match(message, /"³ó¿ko" in windows1252, "łóżko" in windows1250/);
    assert.match(message, /\{ "files": \["in\/a\.csv"\], "encoding": "windows1252" \}/);
  });

  it('is neither edited, converted, queried nor loaded', async () => {
    const folder = folderWith({ 'a.csv': polish(SOUND), 't.csv': 'word\nwyrko\n' });
    await fails(folder, ['add', 'a.csv', 'sofa', 'divan'], 1, /line 3.*not valid UTF-8/);
    await fails(folder, ['convert', 'a.csv', 'a.json'], 1, /line 3.*not valid UTF-8/);
    await fails(folder, ['lookup', 'a.csv', 'wyrko'], 2, /line 3.*not valid UTF-8/);
    await fails(folder, ['normalize', 'a.csv', 't.csv', '--column', 'word'], 2, /a\.csv: line 3/);
    await assert.rejects(load(folder.path('a.csv')), /a\.csv:3:1: .*not valid UTF-8/);
  });

  it('has its error at the bad byte, not at a replacement character that it holds', async () => {
    const start = Buffer.from('{"a": ["\ufffd"],\n"b": ["');
    const folder = folderWith({ 'synonyms.json': Buffer.concat([start, polish('ż"]}')]) });
    const [{ line, column }] = await problemsIn(folder, '.');
    assert.deepEqual([line, column], [2, 8]);
  });

  // Up to version 0.1.0, these were opened by a guess.
  for (const [encoding, text] of [
    ['windows1252', 'Äpfel – süß'],
    ['utf16le', 'łóżko'],
    ['utf16be', 'łóżko'],
  ]) {
    it(`is found in ${encoding}, and opens whole with the line that its error shows`, async () => {
      const list = { SynList: [{ name: text, synonyms: ['b'] }] };
      const folder = folderWith({ 'a (1).json': iconv.encode(JSON.stringify(list), encoding) });
      const [{ message }] = await problemsIn(folder, '.');
      writeFileSync(folder.path('.synlistrc.json'), `{"datasets": [${/\{.*\}/.exec(message)[0]}]}`);
      assert.deepEqual(await problemsIn(folder, '.'), []);
      assert.equal((await jsonFrom(folder, 'lookup', 'a (1).json', 'b')).name, text);
    });
  }
});

describe('a declared encoding', () => {
  for (const [way, files, flags] of [
    ['the configuration', declaring('*.csv', 'Windows-1250'), []],
    ['a flag', {}, ['--encoding', 'cp1250']],
    ['a flag over the configuration', declaring('*.csv', 'koi8r'), ['--encoding', 'windows1250']],
  ]) {
    it(`from ${way} is read and kept`, async () => {
      const folder = folderWith({ ...files, 'a.csv': polish(SOUND) });
      await succeeds(folder, 'add', 'a.csv', 'łóżko', 'łoże', ...flags);
      const { err } = await synlist(folder, 'add', 'a.csv', 'sofa', 'canapè', ...flags);
      assert.match(err, /windows1250, cannot hold the character "è"/);
      assert.deepEqual(readFileSync(folder.path('a.csv')), polish(SOUND.replace('wyrko', 'wyrko; łoże')));
    });
  }

  it('may have several bytes for a character, one of them a backslash', async () => {
    const bytes = (list) => iconv.encode(`{"表": [${list}], "b": ["c"]}`, 'shiftjis');
    const folder = folderWith({ ...declaring('*.json', 'Shift_JIS'), 'synonyms.json': bytes('"ソ"') });
    await succeeds(folder, 'add', 'synonyms.json', '表', '¥能');
    assert.deepEqual(readFileSync(folder.path('synonyms.json')), bytes('"ソ", "\\u00a5能"'));
  });

  it('yields to a byte-order mark', async () => {
    const folder = folderWith({ ...declaring('a.csv'), 'a.csv': `\ufeff${SOUND}` });
    assert.equal((await jsonFrom(folder, 'lookup', 'a.csv', 'wyrko')).name, 'łóżko');
  });

  it('is an option of load, and save keeps it', async () => {
    const path = folderWith({ 'a.csv': polish(SOUND) }).path('a.csv');
    const list = await load(path, { encoding: 'windows-1250' });
    list.addSynonym('łóżko', 'łoże');
    await save(list, path);
    assert.deepEqual(readFileSync(path), polish(SOUND.replace('wyrko', 'wyrko; łoże')));
    await assert.rejects(load(path, { encoding: 'ansi' }), /encoding is not known/);
  });

  it('holds for the new files of a directory, and for a copy', async () => {
    const folder = folderWith({ ...declaring('out*'), 'a.csv': SOUND });
    await succeeds(folder, 'convert', 'a.csv', 'out');
    await succeeds(folder, 'convert', 'a.csv', 'out.json');
    await succeeds(folder, 'add', 'out', 'ćma', 'mól');
    for (const [path, term, name] of [
      ['out', 'wyrko', 'łóżko'],
      ['out', 'mól', 'ćma'],
      ['out.json', 'wyrko', 'łóżko'],
    ])
      assert.equal((await jsonFrom(folder, 'lookup', path, term)).name, name);
  });

  it('keeps a file from moving to where it would be read in another', async () => {
    const folder = folderWith({
      ...declaring('list/a'),
      'list/synlist.json': '{}',
      'list/b/b.json': '{"name": "b", "synonyms": ["aż"]}',
    });
    await fails(folder, ['set-name', 'list', 'aż'], 1, /read in another encoding/);
  });

  it('counts for the tables of normalize and join, as their flags do', async () => {
    const folder = folderWith({ 'a.csv': SOUND, 't.csv': polish('word\nłóżko\n'), 'u.csv': 'word\nwyrko\n' });
    const join = ['join', 'u.csv', 't.csv', '--on', 'word=a.csv'];
    assert.match((await synlist(folder, ...join)).err, /t\.csv: line 2: .*--right-encoding windows1252/);
    assert.match((await succeeds(folder, ...join, '--right-encoding', 'windows1250')).out, /wyrko,łóżko/);
    writeFileSync(folder.path('.synlistrc.json'), declaring('t.csv')['.synlistrc.json']);
    assert.match((await succeeds(folder, ...join)).out, /wyrko,łóżko/);
  });

  it('is refused if it is not known', async () => {
    await fails(
      folderWith(declaring('a', 'hex')),
      ['check', '.'],
      2,
      /column 40: This encoding is not known/,
    );
    await fails(folderWith({ 'a.csv': SOUND }), ['check', 'a.csv', '--encoding', 'ansi'], 2, /not known/);
  });
});
