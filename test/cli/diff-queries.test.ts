import assert from 'node:assert/strict';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';
import { repositoryWith } from '../support/repositories';
import { workbookOf } from '../support/workbooks';

const OLD = 'tv, television\nsofa, couch\nnew york, nyc\n';
const NEW = 'tv, television, telly\ncouch, sofa\nnew york, nyc\nyork => yorkshire\n';
const withLog = (name, log) => folderWith({ 'old.synonyms': OLD, 'new.synonyms': NEW, [name]: log });
const command = (name, ...flags) => ['diff', 'old.synonyms', 'new.synonyms', '--queries', name, ...flags];

async function countsIn(name, log, ...flags) {
  const { queries } = await jsonFrom(withLog(name, log), ...command(name, ...flags));
  return queries.map(({ query, count }) => `${count} ${query}`);
}

describe('synlist diff --queries', () => {
  it('lists the queries that a change alters, the most frequent first', async () => {
    const folder = withLog('log.txt', 'cheap tv\nsofa\nYork\nnew york\nyork\nyork\n');
    const { code, out } = await synlist(folder, ...command('log.txt', '--ignore-case', '--exit-code'));
    assert.equal(code, 1);
    assert.deepEqual(out.trimEnd().split('\n'), [
      '3  york',
      '     before: york',
      '     after:  yorkshire',
      '1  cheap tv',
      '     before: cheap (tv | television)',
      '     after:  cheap (tv | television | telly)',
      '',
      '2 queries change, in 4 of 6 searches.',
    ]);
  });

  it('compares with a revision, in Markdown, and exits with 0 if no query changes', async () => {
    const repository = repositoryWith({ 'synonyms.txt': OLD, 'a.log': '`york` york\n', 'b.log': 'sofa\n' });
    repository.write('synonyms.txt', NEW);
    const since = (...flags) => succeeds(repository, 'diff', 'synonyms.txt', '--against', 'HEAD', ...flags);
    assert.match(
      (await since('--queries', 'a.log', '--format', 'markdown')).out,
      /^- `` `york` york `` \(1\): from .* to `` `york` yorkshire ``$/m,
    );
    assert.equal((await since('--queries', 'b.log', '--exit-code')).out, 'No query changes, in 1 search.\n');
  });

  const [tv, york] = ['55" tv , black', 'york'];
  const quoted = '"55"" tv , black"';
  for (const [title, name, log, ...flags] of [
    ['lines with a mark, CRLF and blanks', 'log.txt', `\ufeff${tv}\r\n\r\n york \r\nyork\r\nyork`],
    ['UTF-16', 'log.txt', Buffer.from(`\ufeff${tv}\nyork\nyork\nyork\n`, 'utf16le')],
    ['the output of uniq -c', 'log.txt', `      3 ${york}\n      1 ${tv}\n      2 \n`],
    ['tabs with no header', 'log.txt', `${tv}\t1\nyork\t3\n`],
    ['a count before the query', 'log.tsv', `1\t${tv}\n2\tyork\n1\tyork\n`],
    ['a table under another ending', 'log.txt', `query,count\n${quoted},1\nyork,3\n`],
    ['semicolons and unknown headers', 'log.csv', `Suchbegriff;Anzahl\n${quoted};1\nyork;3\n`],
    ['one column', 'log.csv', `query\n${quoted}\nyork\nyork\nyork\n`],
    ['one column with no header', 'log.csv', `york\n${tv}\nyork\nyork\n`],
    ['a row for each search', 'log.csv', `time,query,hits\n1,york,9\n2,${quoted},9\n3,york,9\n4,york,9\n`],
    [
      'a report',
      'log.csv',
      `# Site search\n# 2024\n\nSearch term,Results,Total searches\n${quoted},7,1\nyork,8,3\n`,
    ],
    [
      'columns that are named',
      'log.csv',
      `a,b,c,d\nx,${quoted},9,1\ny,york,9,3\n`,
      '--query-column',
      'b',
      '--count-column',
      'd',
    ],
    [
      'a workbook',
      'log.xlsx',
      workbookOf({
        Log: [
          ['Query', 'Count'],
          [tv, 1],
          [york, 3],
        ],
      }),
    ],
  ])
    it(`reads ${title}`, async () =>
      assert.deepEqual(await countsIn(name, log, ...flags), ['3 york', `1 ${tv}`]));

  it('takes a number at the start of a line for part of the query, and reads marks between thousands', async () => {
    assert.deepEqual(await countsIn('log.txt', '55 tv\n4 k tv\n'), ['1 55 tv', '1 4 k tv']);
    assert.deepEqual(await countsIn('log.csv', 'query,count\ntv,"1,204"\nyork,12.0\n'), [
      '1204 tv',
      '12 york',
    ]);
  });

  it('does not count a row of totals', async () => {
    const folder = withLog('log.csv', 'query,count\ntv,1.2E+03\nsofa,3\nTotal,1203\n');
    assert.match((await succeeds(folder, ...command('log.csv'))).out, /in 1,200 of 1,203 searches/);
  });

  it('counts each line of a log that is read in many pieces', async () => {
    assert.deepEqual(await countsIn('log.txt', 'é tv\r\nsofa\r\n'.repeat(200_000)), ['200000 é tv']);
  });

  for (const [title, name, log, pattern] of [
    ['an empty log', 'log.csv', 'query,count\n', /holds no query/],
    ['JSON', 'log.jsonl', '{"q": "tv"}\n', /this is JSON/],
    [
      'a count that is none',
      'log.csv',
      'query,count\ntv,1\nyork,2\nsofa,many\n',
      /row 4: "many" is not a count/,
    ],
    ['columns in doubt', 'log.csv', 'a,b,c\nx,tv,1\ny,york,2\n', /--query-column/],
    ['another encoding', 'log.txt', Buffer.from('tv\ncafé\n', 'latin1'), /line 2.*--queries-encoding/],
  ])
    it(`refuses ${title}`, async () => {
      const { code, out, err } = await synlist(withLog(name, log), ...command(name));
      assert.deepEqual([code, out], [2, '']);
      assert.match(err, pattern);
    });

  it('refuses the options of a log without one', () =>
    fails(
      withLog('log.txt', ''),
      ['diff', 'old.synonyms', 'new.synonyms', '--count-column', '2'],
      2,
      /--queries/,
    ));
});
