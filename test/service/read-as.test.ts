import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { finish } from '../../src/base/work';
import { findConfig } from '../../src/engine/project/config/find';
import { openSource } from '../../src/engine/project/open';
import { formatByEnding } from '../../src/formats';
import { decode } from '../../src/model/file-bytes';
import { askHowToImport, askHowToRead } from '../../src/service/read-as';
import { statusOf } from '../../src/service/read-as/status';
import { MemoryFiles } from '../support/memory-files';
import { workbookOf } from '../support/workbooks';

const CONFIG = '/w/.synlistrc.json';
const ESCAPE = Symbol('Escape');

class StoredFiles extends MemoryFiles {
  async readBytes(path) {
    return Buffer.from(this.texts.get(path));
  }

  async read(path, encoding) {
    return decode(await this.readBytes(path), encoding);
  }

  async readEnds(path) {
    return (await this.read(path)).text;
  }
}

/** Each answer is how a row begins, or a text to type. `pages` are the rows that were shown. */
function userAnswering(answers) {
  const [left, pages] = [[...answers], []];
  return {
    pages,
    type: async () => left.shift(),
    async choose(page) {
      const rows = await page.rows(async (work) => finish(work));
      pages.push(rows);
      const lines = rows.map(({ label, description = '' }) => `${label} ${description}`);
      assert.equal(new Set(rows.map(({ label }) => label)).size, rows.length, lines.join('\n'));
      const answer = left.shift();
      if (answer === ESCAPE) return undefined;
      const row = rows[lines.findIndex((line) => line.startsWith(answer))];
      return row ? row.value : assert.fail(`No ${answer} among:\n${lines.join('\n')}`);
    },
  };
}

async function opened(name, content, declarations) {
  const path = `/w/${name}`;
  const text = JSON.stringify({ datasets: declarations });
  const files = new StoredFiles({ [path]: content, [CONFIG]: text });
  const format = formatByEnding(path);
  const config = await findConfig(files, '/w');
  return { files, path, text, present: format && (await openSource(files, { path, format }, { config })) };
}

async function readAs(name, content, answers, declarations = []) {
  const { text, ...request } = await opened(name, content, declarations);
  const user = userAnswering(answers);
  const declare = await askHowToRead({ ...request, user });
  const { datasets } = JSON.parse(declare({ path: CONFIG, text }));
  return { datasets, declared: datasets.at(-1), pages: user.pages };
}

const rowsOf = (page) => page.map(({ label, description }) => `${label}: ${description}`);
const itemsOf = (source) => Array.from(source.datasets[0].refs(), ({ terms }) => terms);

describe('the reading dialog', () => {
  const TABLE = 'Name,Ours,Theirs,Shelf\nx1,sofa,couch/settee,A\nx2,bed,cot,B\n';
  const DECLARATION = {
    files: ['a.csv'],
    shape: 'wide',
    header: true,
    delimiter: ',',
    columns: { name: 'Ours', synonyms: ['Theirs'], cas: '' },
    separator: '/',
  };
  const declaredAfter = (...answers) => readAs('a.csv', TABLE, answers, [DECLARATION]);
  const repeated = Array.from({ length: 45 }, (_, n) => `name${n % 30},synonym${n},kg\n`);
  const UNSURE = `Name,Synonyms,Unit\n${repeated.join('')}`;

  it('starts from the declaration, and writes only what was changed', async () => {
    const { datasets, pages } = await declaredAfter('Case', 'Ignored', 'Save');
    assert.equal(pages[0][0].description, '2 items, no problems');
    assert.equal(pages[0][0].detail, 'sofa: couch · settee  |  bed: cot');
    assert.deepEqual(datasets, [{ ...DECLARATION, ignoreCase: true }]);
    assert.deepEqual((await declaredAfter('Save')).datasets, [DECLARATION]);
  });

  it('shows the items and the problems under each choice', async () => {
    const { pages } = await readAs('a.csv', 'Name,Synonyms\nsofa,couch/cot\nbed,cot\n', [
      ...['Between synonyms', 'Slash', 'Save'],
    ]);
    const [usual, slash] = ['The default', 'Slash'].map((name) =>
      pages[1].find(({ label }) => label === name),
    );
    assert.deepEqual([usual.mark, usual.description], ['chosen', '2 items, no problems']);
    assert.deepEqual(
      [slash.description, slash.detail],
      ['2 items, 2 errors', 'sofa: couch · cot  |  bed: cot'],
    );
  });

  it('keeps a corrected role when the layout is chosen', async () => {
    const answers = ['Shelf', 'Synonyms', 'Each row is', 'One item in one context', 'Save'];
    const columns = { ...DECLARATION.columns, synonyms: ['Theirs', 'Shelf'] };
    assert.deepEqual((await declaredAfter(...answers)).declared, {
      ...DECLARATION,
      shape: 'contexts',
      columns,
    });
    const { declared } = await readAs('a.csv', 'Name,Synonyms,Shelf\nsofa,couch,A\n', answers);
    assert.deepEqual([declared.shape, declared.columns.synonyms], ['contexts', ['Synonyms', 'Shelf']]);
  });

  it('goes back from a question with the corrections so far, and declares nothing when it is left', async () => {
    const { declared } = await declaredAfter('Case', 'Ignored', 'Delimiter', ESCAPE, 'Save');
    assert.deepEqual(declared, { ...DECLARATION, ignoreCase: true });
    await assert.rejects(declaredAfter('Case', 'Ignored', ESCAPE), { name: 'Canceled' });
  });

  it('takes a separator that is typed', async () => {
    const { declared } = await declaredAfter('Between synonyms', 'Another', ' or ', 'Save');
    assert.deepEqual(declared, { ...DECLARATION, separator: ' or ' });
  });

  it('offers the rivals first, and leaves no doubt whichever is saved', async () => {
    for (const answers of [['Save'], ['Read as', 'Save']]) {
      const { datasets, pages } = await readAs('a.csv', UNSURE, answers);
      assert.match(pages[0][1].label, /^Read as a table that has a row for each/);
      const { present } = await opened('a.csv', UNSURE, datasets);
      assert.equal(statusOf(present, present.path).text, 'Read as csv (declared)');
      assert.equal(datasets[0].shape, answers.length > 1 ? 'long' : 'wide');
    }
    const { present } = await opened('a.csv', UNSURE, []);
    assert.equal(statusOf(present, present.path).text, 'Read as csv (unsure)');
  });

  it('writes a range for columns of synonyms that run to the end', async () => {
    const row = (name, cas, length) => [
      '-1',
      cas,
      'F',
      '1.5',
      'S',
      'I',
      'K',
      name,
      name,
      ...Array.from({ length }, (_, n) => `${name} ${n}`),
    ];
    const tables = [
      [row('water', '7732-18-5', 3), row('salt', '7647-14-5', 1100)]
        .map((cells) => `${cells.join('\t')}\n`)
        .join(''),
    ];
    if (process.env.SYNLIST_CORPUS)
      tables.push(readFileSync(join(process.env.SYNLIST_CORPUS, 'chemicals-inorganic.tsv')));
    for (const table of tables) {
      const answers = ['column 2', 'CAS', 'column 8', 'Name', 'column 10', 'The synonyms begin here', 'Save'];
      const { declared, pages } = await readAs('a.tsv', table, answers);
      assert.deepEqual(declared.columns, { name: '8', cas: '2', synonyms: ['10-'] });
      assert.ok(pages.at(-1).length < 25);
    }
  });

  it('shows and changes the columns by which rows point at each other', async () => {
    const table =
      'taxonID,scientificName,acceptedNameUsageID,other\n1,Cus dus,,\n2,Cus bus,1,\n3,Eus fus,,1\n';
    const { declared, pages } = await readAs('a.csv', table, ['other', 'The id that it points at', 'Save']);
    assert.ok(rowsOf(pages[0]).includes("taxonID: → The row's id  (1 · 2 · 3)"));
    assert.ok(rowsOf(pages[2]).includes('other: → The id that it points at  (1)'));
    assert.equal(pages[2][0].detail, 'Cus dus: Eus fus  |  Cus bus');
    assert.equal(declared.columns.accepted, 'other');
  });

  it('lets the list and the keys of JSON records be chosen, and offers no table', async () => {
    const data = [
      { code: 'F1', label: 'sofa', said: 'couch' },
      { code: 'F2', label: 'bed', said: 'couch' },
    ];
    const text = JSON.stringify({ staff: [{ a: 'x', b: 'y' }], data });
    const answers = ['The list', '/data', 'label', 'Name', 'said', 'Synonyms', 'Save'];
    const { declared, pages } = await readAs('a.json', text, answers);
    assert.deepEqual([declared.at, declared.shape], ['/data', 'records']);
    assert.deepEqual([declared.columns.name, declared.columns.synonyms], ['label', ['said']]);
    assert.equal(pages.at(-1)[0].detail, 'sofa: couch  |  bed: couch');
    assert.doesNotMatch(pages.flatMap(rowsOf).join('\n'), /csv|table|format/i);
  });

  it('keeps synonyms by language when another key gets a role', async () => {
    const records = [
      { name: 'sofa', short: 'sf', synonyms: { en: ['couch'] } },
      { name: 'bed', short: 'bd', synonyms: { en: ['cot'] } },
    ];
    const { pages } = await readAs('a.json', JSON.stringify(records), ['short', 'Synonyms', 'Save']);
    assert.match(pages[2][0].detail, /^sofa: (?:couch · sf|sf · couch) /);
  });

  it('changes one list of several, and hides none of the others', async () => {
    const text =
      '{"colours": {"red": ["ruby"], "blue": ["navy"]}, "beds": {"bed": ["cot"], "sofa": ["couch"]}}';
    const { datasets } = await readAs('synonyms.json', text, ['/beds', 'Case', 'Ignored', 'Save']);
    const { present } = await opened('synonyms.json', text, datasets);
    assert.deepEqual(
      present.infos.map(({ list, ignoreCase }) => `${list} ${ignoreCase}`),
      ['/colours false', '/beds true'],
    );
  });

  it('does not call a presumed thesaurus free of problems', async () => {
    const pairs = Array.from({ length: 60 }, (_, n) => [`name${n}`, [`shared${n % 30}`]]);
    const { pages } = await readAs('synonyms.json', JSON.stringify(Object.fromEntries(pairs)), ['Save']);
    assert.equal(pages[0][0].description, '60 items, 1 warning');
  });

  it('offers the engines that take the shape', async () => {
    const text = '{"sofa": ["couch"], "bed": ["cot"]}';
    const { declared, pages } = await readAs('synonyms.json', text, ['Engine', 'Meilisearch', 'Save']);
    assert.deepEqual(
      pages[1].map(({ label }) => label),
      ['None', 'Solr', 'Meilisearch'],
    );
    assert.equal(declared.engine, 'meilisearch');
  });

  it('changes the format of a file whose name tells nothing', async () => {
    const { declared, pages } = await readAs('a.dic', 'sofa;couch\nbed;cot\n', ['Format', 'Table', 'Save']);
    assert.deepEqual(
      pages[1].map(({ label }) => label),
      ['Solr rules', 'YAML', 'Table'],
    );
    assert.equal(pages[2][0].detail, 'sofa: couch  |  bed: cot');
    assert.equal(declared.format, 'csv');
  });

  it('asks for the encoding of a file that is no text without it', async () => {
    const bytes = iconv.encode('Name,Synonyms\nłóżko,wyrko\n', 'windows1250');
    const { declared, pages } = await readAs('a.csv', bytes, [
      'Nothing is read',
      'windows1250 łóżko',
      'Save',
    ]);
    assert.equal(pages[2][0].detail, 'łóżko: wyrko');
    assert.equal(declared.encoding, 'windows1250');
  });

  it('counts all of a large file, and previews choices on its first part', async () => {
    const rows = Array.from({ length: 5000 }, (_, n) => `name ${n},synonym ${n}\n`);
    const { pages } = await readAs('a.csv', `Name,Synonyms\n${rows.join('')}last,synonym 0\n`, [
      ...['Case', 'Ignored', 'Save'],
    ]);
    assert.match(pages[1][1].description, /^in the first part: .* no problems$/);
    assert.equal(pages[2][0].description, '5,001 items, 2 errors');
  });

  it('imports the chosen sheet of a workbook', async () => {
    const sheet = (...row) => [['Name', 'Synonyms'], row];
    const book = workbookOf({
      Notes: [['Kept']],
      Gases: sheet('neon', 'Ne'),
      Liquids: sheet('water', 'aqua'),
    });
    const { files, path } = await opened('a.xlsx', book, []);
    const user = userAnswering(['Sheet Gases', 'Liquids', 'Import']);
    assert.deepEqual(itemsOf(await askHowToImport({ files, path, user })), [['water', 'aqua']]);
    assert.deepEqual(rowsOf(user.pages[1]).slice(0, 1), ['Gases: 1 item, no problems']);
  });
});
