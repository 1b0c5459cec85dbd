import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../../src/base/text-edit';
import { finish } from '../../../src/base/work';
import { Source } from '../../../src/engine/dataset/source';
import { formatNamed } from '../../../src/formats';
import { DEFAULT_CONFIG } from '../../../src/model/config';
import { plainText } from '../../../src/model/files';
import { MemoryWorkspace } from '../../service/memory-workspace';
import { seeded } from '../../support/arbitraries';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { corpusFile } from '../../support/corpus';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';

const USA = 'usa, united states of america';
const RULES = [USA, 'plus, +'];
const STOP_FIRST = { tokenizer: 'standard', filter: ['lowercase', 'stop', 'syn'] };

/** Settings with the filter `syn` in the analyzer `text`. `others` are further parts of their `analysis`. */
function settingsWith(syn, text = STOP_FIRST, { mappings, ...others } = {}) {
  const analysis = {
    ...others,
    filter: { ...others.filter, syn: { type: 'synonym_graph', ...syn } },
    analyzer: { text, ...others.analyzer },
  };
  return JSON.stringify({ settings: { analysis }, mappings }, null, 2);
}

const standard = (...filter) => ({ tokenizer: 'standard', filter: [...filter, 'syn'] });
const summaryOf = ({ problems }) => problems.map(({ severity, rule, term }) => `${severity} ${rule} ${term}`);
const erased = (severity, ...terms) => terms.map((term) => `${severity} erased-term ${term}`);
const BOTH_REFUSED = erased('error', 'united states of america', '+');
const BOTH_DROPPED = erased('warning', 'united states of america', '+');

describe('rules in the settings of an index', () => {
  const stop = (definition) => ({ filter: { words: { type: 'stop', ...definition } } });
  const mapped = (...mappings) => ({ char_filter: { signs: { type: 'mapping', mappings } } });
  for (const [title, expected, rules, analyzer, others, syn] of [
    ['are refused for a hole and for a symbol', BOTH_REFUSED, RULES],
    [
      'may hold a stop word if that filter comes later',
      [],
      [USA],
      { ...STOP_FIRST, filter: ['syn', 'stop'] },
    ],
    [
      'may hold a symbol under the whitespace tokenizer',
      [],
      RULES,
      { tokenizer: 'whitespace', filter: ['syn'] },
    ],
    ['are one word under the keyword tokenizer', [], RULES, { ...STOP_FIRST, tokenizer: 'keyword' }],
    [
      'lose digits under the letter tokenizer',
      erased('error', '4'),
      ['four, 4'],
      { ...standard(), tokenizer: 'letter' },
    ],
    [
      'keep a symbol that is mapped',
      [],
      ['add, +'],
      { ...standard(), char_filter: 'signs' },
      mapped('+ => plus'),
    ],
    [
      'lose a word that is mapped away',
      erased('error', 'x'),
      ['x, y'],
      { ...standard(), char_filter: 'signs' },
      mapped('\\u0078=>'),
    ],
    [
      'meet stop words in their own case',
      erased('error', 'x y'),
      ['x y, X y'],
      standard('words'),
      stop({ stopwords: ['x'] }),
    ],
    [
      'meet a named list of stop words',
      erased('error', 'The'),
      ['The, y'],
      standard('words'),
      stop({ stopwords: '_english_', ignore_case: 'true' }),
    ],
    ['meet no stop word of an empty list', [], [USA], standard('words'), stop({ stopwords: [] })],
    [
      'are folded to ASCII',
      ['warning duplicate-term Strasse'],
      ['Straße, Strasse, road'],
      standard('asciifolding'),
    ],
    [
      'are refused if any analyzer refuses them',
      BOTH_REFUSED,
      RULES,
      { tokenizer: 'keyword', filter: 'syn' },
      { analyzer: { other: STOP_FIRST } },
    ],
    [
      'repeat a term only if they do in every analyzer',
      [],
      ['TV, tv'],
      standard('lowercase'),
      { analyzer: { other: standard() } },
    ],
    ['only lose a term if the filter is lenient', BOTH_DROPPED, RULES, STOP_FIRST, {}, { lenient: true }],
    ['may do so if it is updateable', BOTH_DROPPED, RULES, STOP_FIRST, {}, { updateable: true }],
    [
      'do not if it is told otherwise',
      BOTH_REFUSED,
      RULES,
      STOP_FIRST,
      {},
      { updateable: true, lenient: false },
    ],
    [
      'go through their own analyzer',
      erased('error', '+'),
      RULES,
      STOP_FIRST,
      {},
      { synonym_analyzer: 'standard', updateable: true },
    ],
    ['are refused before a stemmer', BOTH_REFUSED, RULES, standard('stop', 'porter_stem')],
    ['meet no known stop word after a stemmer', erased('error', '+'), RULES, standard('porter_stem', 'stop')],
    [
      'are not judged under an unknown tokenizer',
      [],
      [...RULES, 'c, c++'],
      { ...STOP_FIRST, tokenizer: 'icu_tokenizer' },
    ],
    [
      'are not judged after an unknown character filter',
      [],
      [...RULES, 'c, c++'],
      { ...STOP_FIRST, char_filter: ['html_strip'] },
    ],
  ]) {
    it(title, async () => {
      const settings = await Fixture.json(settingsWith({ synonyms: rules, ...syn }, analyzer, others));
      assert.deepEqual(summaryOf(settings), expected);
    });
  }

  it('are read as declared, whatever the settings say', async () => {
    const problemsWith = async (declaration) =>
      summaryOf(
        await Fixture.json(settingsWith({ synonyms: RULES, updateable: true }), {
          datasets: [{ files: ['*.json'], ...declaration }],
        }),
      );
    assert.deepEqual(await problemsWith({ analyzer: 'whitespace' }), []);
    assert.deepEqual(await problemsWith({ engine: 'opensearch' }), BOTH_REFUSED);
    assert.deepEqual(await problemsWith({ lenient: false }), BOTH_REFUSED);
  });

  it('are found under dotted keys, and before the type of their filter', async () => {
    const settings = {
      'index.analysis.filter.syn': { synonyms: RULES, type: 'synonym' },
      'index.analysis.analyzer.text.tokenizer': 'standard',
      'index.analysis.analyzer.text.filter': 'stop, syn',
    };
    assert.deepEqual(summaryOf(await Fixture.json(JSON.stringify(settings))), BOTH_REFUSED);
  });

  it('have no effect by a term that a lenient filter drops', async () => {
    const synonyms = ['usa, us, united states of america', 'plus => +'];
    const folder = folderWith({ 's.json': settingsWith({ synonyms, lenient: true }) });
    const effectOf = async (term) => {
      const { expandsTo, replacedBy } = await jsonFrom(folder, 'lookup', 's.json', term);
      return expandsTo ?? replacedBy;
    };
    assert.deepEqual(await effectOf('usa'), ['us']);
    assert.equal(await effectOf('united states of america'), undefined);
    assert.equal(await effectOf('plus'), undefined);
  });

  it('may have a blank term if the filter is lenient', async () => {
    const rulesWith = async (lenient) =>
      (await Fixture.json(settingsWith({ synonyms: ['x, , y'], lenient }))).problems.map(
        ({ severity }) => severity,
      );
    assert.deepEqual([await rulesWith(true), await rulesWith(false)], [['warning'], ['error']]);
  });

  it('are refused after a filter that puts several words in one place', async () => {
    for (const syn of [{ synonyms: ['x, y'] }, { synonyms_path: 'words.txt' }]) {
      const folder = folderWith({
        's.json': settingsWith(syn, standard('word_delimiter')),
        'words.txt': 'x, y',
      });
      const { code, out } = await synlist(folder, 'check', 's.json');
      assert.match(out, /cannot read rules through the filter "word_delimiter"/);
      assert.equal(code, 1);
    }
  });

  it('say which steps are not known', async () => {
    const folder = folderWith({ 's.json': settingsWith({ synonyms: ['a, b'] }, standard('kstem')) });
    assert.match(
      (await succeeds(folder, 'check', 's.json')).err,
      /cannot follow "kstem" before the filter "syn"/,
    );
  });

  it('act on documents if each field is searched with another analyzer', async () => {
    const actsOnDocuments = async (...fields) => {
      const mappings = { properties: { ...fields } };
      const { dataset } = await Fixture.json(settingsWith({ synonyms: ['x, y'] }, STOP_FIRST, { mappings }));
      return dataset.info.analysis.actsOnDocuments;
    };
    const indexed = { analyzer: 'text', search_analyzer: 'standard' };
    assert.equal(await actsOnDocuments(indexed), true);
    assert.equal(await actsOnDocuments(indexed, { analyzer: 'text' }), false);
    assert.equal(await actsOnDocuments({ analyzer: 'standard', search_analyzer: 'text' }), false);
    assert.equal(await actsOnDocuments(), false);
  });

  it('get no term from an edit that the engine would refuse', async () => {
    const text = settingsWith({ synonyms: ['usa, us', 'plus, +'] });
    const folder = folderWith({ 's.json': text });
    await fails(
      folder,
      ['add', 's.json', 'usa', 'united states of america'],
      1,
      /stop word "of" leaves a hole/,
    );
    await fails(folder, ['add', 's.json', 'and', '&'], 1, /"and" is a stop word/);
    assert.equal(folder.read('s.json'), text);
    await succeeds(folder, 'add', 's.json', 'plus', 'add');
    assert.equal(folder.read('s.json'), text.replace('plus, +', 'plus, +, add'));
  });

  it('are replaced by their first term without "expand", in a file of their own too', async () => {
    const text = settingsWith({ synonyms: ['sofa, couch'], expand: false });
    const folder = folderWith({ 's.json': text, 'a.txt': 'sofa, couch\n' });
    for (const file of [['s.json'], ['a.txt', '--no-expand']]) {
      assert.deepEqual((await jsonFrom(folder, 'lookup', ...file, 'couch')).replacedBy, ['sofa']);
      await fails(folder, ['set-name', ...file, 'couch'], 1, /--force/);
    }
    assert.deepEqual((await jsonFrom(folder, 'lookup', 's.json', 'couch', '--expand')).expandsTo, ['sofa']);
    await succeeds(folder, 'set-name', 's.json', 'couch', '--force');
    assert.equal(folder.read('s.json'), text.replace('sofa, couch', 'couch, sofa'));
  });

  it("are never edited if they are in WordNet's format", async () => {
    const text = settingsWith({ format: 'wordnet', synonyms: ["s(100000001,1,'abstain',v,1,0)."] });
    const folder = folderWith({ 's.json': text });
    await fails(folder, ['add', 's.json', 'x', 'y'], 2, /WordNet/);
    await synlist(folder, 'fix', 's.json', '--unsafe');
    assert.equal(folder.read('s.json'), text);
  });

  it("have no error in the settings of the ONS's search", async function () {
    const folder = folderWith();
    const { problems, datasets } = await jsonFrom(
      folder,
      'check',
      corpusFile(this, 'json/ons-index-settings.json'),
    );
    assert.ok(datasets[0].items > 50);
    assert.deepEqual(summaryOf({ problems: problems.filter(({ severity }) => severity !== 'info') }), [
      'warning repeated-rule imd',
    ]);
  });
});

describe('several rules in one string', () => {
  const after = async (rules, ...args) => {
    const folder = folderWith({ 's.json': settingsWith({ synonyms: rules }) });
    await succeeds(folder, args[0], 's.json', ...args.slice(1));
    return JSON.parse(folder.read('s.json')).settings.analysis.filter.syn.synonyms;
  };
  const TWO = 'sofa, couch\ntv, telly';

  it('are items of their own, each with its problems in their places', async () => {
    const text = settingsWith({ synonyms: ['# signs\r\nplus, +\n\ntv, "é", &', 'x, y'] });
    const { items, problems } = await Fixture.json(text);
    assert.equal(items.length, 3);
    const marked = problems.filter(({ rule }) => rule === 'erased-term');
    assert.deepEqual(
      marked.map(({ start, end }) => text.slice(start, end)),
      ['+', '&'],
    );
  });

  it('are merged line by line', async () => {
    const folder = folderWith({
      base: settingsWith({ synonyms: ['x, y\nv, w\np, q'] }),
      ours: settingsWith({ synonyms: ['x, y, z\nv, w\np, q'] }),
      theirs: settingsWith({ synonyms: ['x, y\nv, w\np, q, r', 'k, l'] }),
    });
    await succeeds(folder, 'merge-driver', 'base', 'ours', 'theirs', 's.json');
    assert.equal(folder.read('ours'), settingsWith({ synonyms: ['x, y, z\nv, w\np, q, r', 'k, l'] }));
  });

  it('are read after any keystrokes as they are read afresh', () => {
    const text = JSON.stringify({ synonyms: [TWO, 'x, y', '# signs\r\nplus => add'] });
    const read = (content) => {
      const source = new Source('/synonyms.json', formatNamed('json'), DEFAULT_CONFIG);
      finish(source.setFiles([[source.path, plainText(content)]]));
      return source;
    };
    const blocksOf = (source) =>
      source.file(source.path).blocks.map(({ start, text, terms, faults }) => [start, text, terms, faults]);
    const keystroke = fc.tuple(
      fc.nat(text.length),
      fc.nat(2),
      fc.constantFrom('', '"', '\\', 'n', '\\n', ',', '\n'),
    );
    fc.assert(
      fc.property(fc.array(keystroke, { maxLength: 4 }), (keystrokes) => {
        const source = read(text);
        let typed = text;
        for (const [at, length, key] of keystrokes) {
          const edit = {
            start: Math.min(at, typed.length),
            end: Math.min(at + length, typed.length),
            text: key,
          };
          finish(source.edit(source.path, edit));
          typed = applyEdits(typed, [edit]);
        }
        assert.equal(source.file(source.path).text, typed);
        assert.deepEqual(blocksOf(source), blocksOf(read(typed)));
      }),
      seeded(1000),
    );
  });

  for (const [rules, args, expected] of [
    [[TWO], ['fix', '--unsafe'], [TWO]],
    [['x, y, x\nz, w, z'], ['fix'], ['x, y\nz, w']],
    [[TWO], ['add', 'tv', 'box "set"'], ['sofa, couch\ntv, telly, box "set"']],
    [[TWO], ['add', 'bed', 'cot'], [TWO, 'bed, cot']],
    [[TWO], ['merge', 'sofa', 'tv'], ['sofa, couch, tv, telly']],
    [[TWO, 'x, y'], ['merge', 'tv', 'x'], ['sofa, couch\ntv, telly, x, y']],
    [
      [TWO, 'x, y'],
      ['merge', 'x', 'sofa'],
      ['tv, telly', 'x, y, sofa, couch'],
    ],
  ]) {
    it(`stay apart after ${args.join(' ')} in ${JSON.stringify(rules)}`, async () => {
      assert.deepEqual(await after(rules, ...args), expected);
    });
  }
});

describe('a file that index settings name', () => {
  const TEXT = `${RULES.join('\n')}\n`;
  const named = (path = 'analysis/words.txt') => settingsWith({ synonyms_path: path });
  const checked = async (folder, path) =>
    summaryOf(JSON.parse((await synlist(folder, 'check', path, '--format', 'json')).out));

  for (const [settings, file, written] of [
    ['settings.json', 'analysis/words.txt'],
    ['settings.json', 'config/analysis/words.txt'],
    ['settings.json', 'words.txt'],
    ['mappings/products.json', 'analysis/words.txt'],
    ['settings.json', 'analysis/words.dat', '/etc/search/analysis/words.dat'],
    ['settings.json', 'words.csv', 'words.csv'],
  ]) {
    it(`is checked with their analyzer as ${file} beside ${settings}, whichever is named`, async () => {
      const folder = folderWith({ [settings]: named(written), [file]: TEXT });
      for (const path of [settings, file, '.'])
        assert.deepEqual(await checked(folder, path), BOTH_REFUSED, path);
    });
  }

  it('gets no term that the engine would refuse', async () => {
    const folder = folderWith({ 'settings.json': named(), 'words.txt': 'usa, us\n' });
    const { code, err } = await synlist(folder, 'add', 'words.txt', 'usa', 'united states of america');
    assert.match(err, /as the filter "syn" of settings.json reads it[^]*leaves a hole/);
    assert.deepEqual([code, folder.read('words.txt')], [1, 'usa, us\n']);
  });

  it('is the likeliest of several with its name', async () => {
    const folder = folderWith({
      'settings.json': named(),
      'analysis/words.txt': 'x, y\n',
      'words.txt': TEXT,
    });
    assert.deepEqual(await checked(folder, '.'), []);
  });

  it('is said to be missing if it is not near', async () => {
    const folder = folderWith({ 'app/settings.json': named('../words.txt'), 'words.txt': TEXT });
    assert.match(
      (await synlist(folder, 'check', '.')).err,
      /Not checked: app.settings.json names "..\/words.txt"/,
    );
  });

  it('may be the stop words, which are unknown while it is missing', async () => {
    const others = { filter: { words: { type: 'stop', stopwords_path: 'analysis/stop.txt' } } };
    const settings = settingsWith({ synonyms: ['x y, z'] }, standard('words'), others);
    const folder = folderWith({ 's.json': settings, 'analysis/stop.txt': '# ours\nx\n' });
    assert.deepEqual(await checked(folder, 's.json'), erased('error', 'x y'));
    assert.match(
      (await succeeds(folderWith({ 's.json': settings }), 'check', 's.json')).err,
      /cannot follow "words"/,
    );
  });

  it('is checked again in the editor when the settings come, change and go', async () => {
    const workspace = new MemoryWorkspace({ 'analysis/words.txt': TEXT });
    const service = workspace.serve();
    const errors = async () => {
      await workspace.settle();
      return service.shown.get('analysis/words.txt')?.length ?? 0;
    };
    assert.equal(await errors(), 0);
    workspace.write('settings.json', named());
    assert.equal(await errors(), 2);
    const start = workspace.open('settings.json').getText().indexOf('standard');
    workspace.type('settings.json', { start, end: start + 'standard'.length, text: 'whitespace' });
    assert.equal(await errors(), 1);
    workspace.close('settings.json');
    assert.equal(await errors(), 2);
    workspace.remove('settings.json');
    assert.equal(await errors(), 0);
  });
});
