import assert from 'node:assert/strict';
import { jsonFrom, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { declared } from './support';

const PAIRS = 'js=javascript\nnodejs = node\nreactjs=react\n';
const SYMBOLS = 'sofa, couch\nand, &\nplus, +, ++\n';

async function rulesIn(path: string, text: string): Promise<string[]> {
  const { problems } = await jsonFrom(folderWith({ [path]: text }), 'check', '.');
  return problems.map(({ rule }: { rule: string }) => rule);
}

describe('a text whose lines all have another arrow', () => {
  it('is found, and asked about once', async () => {
    for (const arrow of ['=', '->', '→'])
      assert.deepEqual(await rulesIn('synonyms.txt', PAIRS.replaceAll('=', arrow)), ['unsure-reading']);
  });

  it('is read as a table by the command that the question names', async () => {
    const folder = folderWith({ 'synonyms.txt': 'js=javascript\nnodejs=node\nreactjs=react\n' });
    const [{ message }] = (await jsonFrom(folder, 'check', 'synonyms.txt')).problems;
    assert.match(message, /"csv" and the delimiter "=" with --input-format and --delimiter/);
    await succeeds(folder, 'declare', 'synonyms.txt', '--input-format', 'csv', '--delimiter', '=');
    const { datasets, problems } = await jsonFrom(folder, 'check', 'synonyms.txt');
    assert.deepEqual([datasets[0].terms, problems], [6, []]);
  });

  it('has each line reported where it is known to be for an engine', async () => {
    const each = ['misread-line', 'misread-line', 'misread-line'];
    assert.deepEqual(await rulesIn('conf/synonyms.txt', PAIRS), each);
    assert.deepEqual(await rulesIn('synonyms.txt', `${PAIRS}tv => television\n`), each);
    assert.equal((await declared(PAIRS)).underlined.length, 3);
  });
});

describe('symbols under an analyzer that nobody has named', () => {
  it('are asked about once', async () => {
    assert.deepEqual((await declared(SYMBOLS)).underlined, ['erased-term &']);
  });

  it('are each reported once the user has had a say', async () => {
    const later = ['erased-term +', 'erased-term ++'];
    for (const said of [{ analyzer: 'standard' }, { rules: { 'erased-term': 'warning' } }])
      assert.deepEqual((await declared(SYMBOLS, said)).underlined, ['erased-term &', ...later]);
    assert.deepEqual((await declared(SYMBOLS, { accept: { 'erased-term': ['&'] } })).underlined, later);
  });

  it('are no fault in a file of Solr itself', async () => {
    assert.deepEqual(await rulesIn('conf/synonyms.txt', SYMBOLS), []);
    assert.deepEqual(await rulesIn('synonyms.txt', `# The ASF licenses this file to You\n${SYMBOLS}`), []);
    assert.deepEqual((await declared(SYMBOLS, { engine: 'solr' })).underlined, []);
    assert.deepEqual(await rulesIn('config/synonyms.txt', SYMBOLS), ['erased-term']);
  });

  it('are not reported where a misread line has made them', async () => {
    assert.deepEqual(await rulesIn('synonyms.txt', 'park,"gardens,",green\n'), ['misread-line']);
  });
});
