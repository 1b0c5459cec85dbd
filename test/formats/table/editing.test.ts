import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { load, save } from '../../../src';
import { jsonFrom, succeeds, synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';

const lines = (rows) => rows.replaceAll(' / ', '\n');

async function refused(folder, args, pattern) {
  const before = folder.tree();
  const { code, err } = await synlist(folder, ...args);
  assert.match(err, pattern);
  assert.deepEqual([code, folder.tree()], [1, before]);
}

describe('an edit to a table', () => {
  for (const [title, before, [command, ...terms], after] of [
    [
      'follows the separator of the table',
      'Name,Synonyms / a,b|c / d,e',
      ['add', 'd', 'f'],
      'Name,Synonyms / a,b|c / d,e|f',
    ],
    [
      'keeps lists with commas so',
      'Name,Synonyms / a,"b,c" / d,"e,f" / g,h',
      ['add', 'g', 'i'],
      'Name,Synonyms / a,"b,c" / d,"e,f" / g,"h,i"',
    ],
    [
      'shows that a comma is part of a term',
      'Name,Synonyms / a,b / d,',
      ['add', 'd', 'e, f'],
      'Name,Synonyms / a,b / d,"e, f;"',
    ],
    [
      'quotes a new row like the last',
      '"Name";"Synonyms";"kg"\r\n"a";"";1\r\n',
      ['add', 'b', 'c'],
      '"Name";"Synonyms";"kg"\r\n"a";"";1\r\n"b";"c";\r\n',
    ],
    [
      'puts a new row above the total',
      'Name,Synonyms,kg / a,,1 / Total,,1',
      ['add', 'b'],
      'Name,Synonyms,kg / a,,1 / b,, / Total,,1',
    ],
    ['fills a table that has only a header', 'Name,Synonyms', ['add', 'a', 'b'], 'Name,Synonyms / a,b'],
    [
      'puts a CAS number in place of "n.a."',
      'Name,CAS,Synonyms / a,n.a.,b',
      ['add', 'a', '50-00-0'],
      'Name,CAS,Synonyms / a,50-00-0,b',
    ],
    ['keeps a text formula', 'Name,CAS / a,="0050-00-0"', ['canonicalize'], 'Name,CAS / a,="50-00-0"'],
    [
      'leaves a CAS number in its column when it names the item',
      'Name,CAS,Synonyms / a,50-00-0,',
      ['set-name', '50-00-0'],
      'Name,CAS,Synonyms / 50-00-0,50-00-0,a',
    ],
    [
      'keeps a term from being a formula',
      'Name,Synonyms / a,b; @c',
      ['detach', 'b'],
      "Name,Synonyms / a,'@c / b,",
    ],
    [
      'carries the values of a merged row',
      'Name,Synonyms,Unit,Note / a,,kg, / b,c,kg, x',
      ['merge', 'a', 'b'],
      'Name,Synonyms,Unit,Note / a,b; c,kg, x / ',
    ],
    [
      'adds a synonym in each context',
      'Name,Synonyms,Context / a,,air / a,,soil',
      ['add', 'a', 'b'],
      'Name,Synonyms,Context / a,b,air / a,b,soil',
    ],
    [
      'keeps every context in a merge',
      'Name,Synonyms,Context / a,,air / a,,soil / b,,sea',
      ['merge', 'a', 'b'],
      'Name,Synonyms,Context / a,b,air / a,b,soil / a,b,sea',
    ],
    [
      'gives a new synonym a row with the CAS number',
      'Name,CAS,Synonym / a,50-00-0,b / a,50-00-0,c',
      ['add', 'a', 'd'],
      'Name,CAS,Synonym / a,50-00-0,b / a,50-00-0,c / a,50-00-0,d',
    ],
    [
      'leaves no empty row behind a synonym',
      'Name,CAS,Synonym / a,50-00-0,b / a,50-00-0,c / a,50-00-0,d',
      ['detach', 'c'],
      'Name,CAS,Synonym / a,50-00-0,b / a,50-00-0,d / c,,',
    ],
    [
      'writes a name where it can no longer be filled down',
      'Name,Synonym / a,b / ,c / ,d / e,f',
      ['move', 'b', 'e'],
      'Name,Synonym / e,b / a,c / ,d / e,f',
    ],
    [
      'turns the rows of a mapping to their new target',
      'SourceName,MatchCondition,TargetName,TargetUnit,By / a,=,x,kg,me / y,=,y,kg,you / b,<,y,kg,me',
      ['merge', 'x', 'y'],
      'SourceName,MatchCondition,TargetName,TargetUnit,By / a,=,x,kg,me / y,=,x,kg,you / b,<,y,kg,me',
    ],
    [
      'gives a new source what is known of its target',
      'SourceName,MatchCondition,TargetName,TargetUnit,By / a,=,x,kg,me',
      ['add', 'x', 'b'],
      'SourceName,MatchCondition,TargetName,TargetUnit,By / a,=,x,kg,me / b,=,x,kg,',
    ],
    [
      'gives a new source what all sources have',
      'SourceList,SourceName,SourceUnit,TargetName / TRI,a,kg,x / TRI,b,lb,y',
      ['add', 'x', 'c'],
      'SourceList,SourceName,SourceUnit,TargetName / TRI,a,kg,x / TRI,c,,x / TRI,b,lb,y',
    ],
    [
      "takes the old target's id from its last source, which is detached",
      'SourceName,TargetName,TargetUUID / a,x,u1',
      ['detach', 'a', '--force'],
      'SourceName,TargetName,TargetUUID / a,a, / x,x,u1',
    ],
    ['turns a bare mapping round', 'from,to / a,x / b,x', ['set-name', 'a'], 'from,to / x,a / b,a'],
    [
      'by fix-all keeps a name that several registers have',
      'Name,DMR,TRI / a ,b,b / c,d,d',
      ['fix', '--synonyms-column', '2-'],
      'Name,DMR,TRI / a,b,b / c,d,d',
    ],
    [
      'takes a name out of each register',
      'Name,DMR,TRI / a,b,b / c,,d',
      ['move', 'b', 'c', '--synonyms-column', '2-'],
      'Name,DMR,TRI / a,, / c,b,d',
    ],
    [
      'removes a repeat among numbered columns',
      'Name,Synonym 1,Synonym 2 / a,b,b',
      ['fix'],
      'Name,Synonym 1,Synonym 2 / a,b,',
    ],
    [
      'mends only the rows of an item that have the fault',
      'Name,CAS,Context / a,0050-00-0,air / a,,sea / Abcd,071-43-2,air / abcd,071-43-2,sea',
      ['fix'],
      'Name,CAS,Context / a,50-00-0,air / a,,sea / Abcd,71-43-2,air / abcd,71-43-2,sea',
    ],
    ['closes up bare terms, and keeps their padding', 'a, b, c / d, e', ['move', 'b', 'd'], 'a, c / d, e, b'],
    [
      'by fix-all changes only the cells with a problem',
      'Name,CAS,Formula / "a ",50000,"CH2O" / b,0071-43-2,C6H6 ',
      ['fix'],
      'Name,CAS,Formula / "a",50-00-0,"CH2O" / b,71-43-2,C6H6',
    ],
  ]) {
    it(title, async () => {
      const folder = folderWith({ 'a.csv': lines(before) });
      await succeeds(folder, command, 'a.csv', ...terms);
      assert.equal(folder.read('a.csv'), lines(after));
    });
  }

  for (const term of ['=1+1', '+a', '-', '@b', "'=c", 'n/a', 'a;b', 'x\\']) {
    it(`writes ${term} so that it reads back`, async () => {
      const folder = folderWith({ 'a.csv': 'Name,Synonyms\nsofa,\n' });
      await succeeds(folder, 'add', 'a.csv', '--', 'sofa', term);
      assert.doesNotMatch(folder.read('a.csv'), /,"?[=+\-@]/);
      assert.deepEqual([...(await load(folder.path('a.csv')))][0].terms, ['sofa', term]);
    });
  }

  for (const [encoding, options] of [
    ['utf8', { addBOM: true }],
    ['utf16le', { addBOM: true }],
    ['windows1252', {}],
  ]) {
    it(`keeps the titles, the line ends and ${encoding}`, async () => {
      const bytes = (cell) =>
        iconv.encode(`Stoffe;\r\n\r\nName;Synonyme\r\nÄther;${cell}\nÖl;""\r\n`, encoding, options);
      const folder = folderWith({ 'a.csv': bytes('') });
      await succeeds(folder, 'add', 'a.csv', 'Äther', 'éther', '--encoding', encoding);
      assert.deepEqual(readFileSync(folder.path('a.csv')), bytes('éther'));
    });
  }

  for (const [content, args, pattern] of [
    [
      iconv.encode('Name,Synonyms\nÖl,\n', 'windows1252'),
      ['add', 'Öl', 'α', '--encoding', 'windows1252'],
      /windows1252, cannot hold the character "α"/,
    ],
    ['Name,CAS\na,50-00-0\n', ['add', 'a', 'b'], /no column of synonyms to hold "b"/],
    ['SourceName,TargetName,TargetUUID\na,x,u1\n', ['set-name', 'a'], /cannot change sides.*"TargetUUID"/],
    ['SourceName,TargetName,TargetUUID\na,x,u1\n', ['detach', 'a'], /would lose its "TargetUUID"/],
    [
      'Name,CAS,Synonyms\na,50-00-0,"b, c"\nd,71-43-2,"e, f"\n',
      ['add', 'a', 'g'],
      /depends on how the file is read/,
    ],
    ['Name,Synonyms,Unit\na,,kg\nb,,m3\n', ['merge', 'a', 'b'], /differ in "Unit"/],
    ['Name,Synonyms\na,b\nc,"d\n', ['add', 'a', 'e'], /mend line 3 first/],
    ['Name,Synonyms\na,"b, c"\nd,"e, f"\n', ['detach', 'f'], /would no longer recognise.*split at ","/],
  ]) {
    it(`is refused with a cause: ${pattern.source}`, () =>
      refused(folderWith({ 'a.csv': content }), [args[0], 'a.csv', ...args.slice(1)], pattern));
  }

  it('is made by save', async () => {
    const folder = folderWith({
      'a.csv': 'Title\n\nName;CAS;Synonyms;Unit\n"a";50-00-0;;kg\nb;n.a.;c;kg\nd;;;\n',
    });
    const list = await load(folder.path('a.csv'));
    list.addSynonym('a', 'e');
    list.merge('b', 'd');
    await save(list, folder.path('a.csv'));
    assert.equal(
      folder.read('a.csv'),
      'Title\n\nName;CAS;Synonyms;Unit\n"a";50-00-0;e;kg\nb;n.a.;"c; d";kg\n',
    );
  });
});

describe('a merge across tables', () => {
  const together = (other) =>
    folderWith({
      'a.csv': 'Name,Synonyms,Unit\na,,\n',
      'b.csv': lines(other),
      '.synlistrc.json': '{"datasets": [{"files": ["*.csv"], "together": true}]}',
    });

  it('carries the values that have a column', async () => {
    const folder = together('Unit,Name / kg,b');
    await succeeds(folder, 'merge', 'a.csv', 'a', 'b');
    assert.deepEqual(
      [folder.read('a.csv'), folder.read('b.csv')],
      ['Name,Synonyms,Unit\na,b,kg\n', 'Unit,Name\n'],
    );
  });

  for (const [other, pattern] of [
    ['Name,Note / b,keep', /no column for "Note".*--force/],
    ['Name,Context / b,air / b,soil', /"Context" cannot go into another file.*--force/],
    ['SourceName,TargetName,By / c,b,me', /"By" cannot go into another file.*--force/],
  ]) {
    it(`drops the others only if forced: ${other}`, async () => {
      const folder = together(other);
      await refused(folder, ['merge', 'a.csv', 'a', 'b'], pattern);
      await succeeds(folder, 'merge', 'a.csv', 'a', 'b', '--force');
      assert.equal((await jsonFrom(folder, 'lookup', 'a.csv', 'b')).name, 'a');
    });
  }
});
