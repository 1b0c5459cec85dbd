import assert from 'node:assert/strict';
import { fails, jsonFrom, succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const RULES = `# Shop
tv, television
new york, nyc
york => yorkshire
new york city => big apple
town => city
city => metropolis
tv => tv, telly
`;

async function expanded(text, query, ...flags) {
  const name = /^[[{]/.test(text) ? 'list.json' : 'synonyms.txt';
  return (await jsonFrom(folderWith({ [name]: text }), 'expand', name, query, ...flags)).expanded;
}

describe('synlist expand', () => {
  it('prints the whole query, and each rule that fires with its line', async () => {
    const folder = folderWith({ 'synonyms.txt': RULES });
    const { out } = await succeeds(folder, 'expand', 'synonyms.txt', 'cheap TV in York', '--ignore-case');
    assert.deepEqual(out.trimEnd().split('\n'), [
      'cheap (tv | television | telly) in yorkshire',
      '  tv expands to: television, telly',
      '    synonyms.txt:2  tv, television',
      '    synonyms.txt:8  tv => tv, telly',
      '  york is replaced by: yorkshire',
      '    synonyms.txt:4  york => yorkshire',
    ]);
    assert.deepEqual(await jsonFrom(folder, 'expand', 'synonyms.txt', 'old york'), {
      query: 'old york',
      tokens: ['old', 'york'],
      expanded: 'old yorkshire',
      matches: [
        {
          term: 'york',
          start: 1,
          end: 2,
          replacedBy: ['yorkshire'],
          rules: [{ file: 'synonyms.txt', line: 4, text: 'york => yorkshire' }],
        },
      ],
    });
  });

  for (const [title, query, expected, ...flags] of [
    ['takes the longest match', 'new york city', 'big apple'],
    ['falls back on a shorter match', 'new york york', '(new york | nyc) yorkshire'],
    ['makes no second pass', 'town', 'city'],
    ['does not apply a rule backwards', 'yorkshire telly', 'yorkshire telly'],
    ['keeps punctuation and case where the analyzer does', 'TV york,', 'TV york,'],
    ['cuts the query as the analyzer does', 'New-York, CITY!', 'big apple', '--analyzer', 'standard'],
    ['matches in a long query', `${'a '.repeat(5000)}new york city`, `${'a '.repeat(5000)}big apple`],
  ])
    it(title, async () => assert.equal(await expanded(RULES, query, ...flags), expected));

  it('tries every run of up to three tokens for Meilisearch', async () => {
    const synonyms = {
      'new york': ['nyc'],
      york: ['ebor'],
      'state-of-the-art': ['modern'],
      'wi-fi': ['wlan'],
    };
    const settings = JSON.stringify({ rankingRules: [], synonyms });
    for (const [query, expected] of [
      ['New Yörk hotel', '(new york | nyc | new ebor) hotel'],
      ['nyc', 'nyc'],
      ['state of the art wi fi', 'state of the art (wi fi | wlan)'],
      ['new, york', 'new (york | ebor)'],
      ['"new york" york', 'new york (york | ebor)'],
    ])
      assert.equal(await expanded(settings, query), expected);
  });

  it('leaves out the values that Meilisearch does', async () => {
    const values = Array.from({ length: 50 }, (_, at) => `v${at}`);
    const settings = JSON.stringify({ rankingRules: [], synonyms: { key: ['z', ...values] } });
    assert.equal(await expanded(settings, 'key'), `(key | ${values.join(' | ')})`);
  });

  it('matches across a stop word that comes before the rules', async () => {
    const folder = folderWith({ 'synonyms.txt': RULES, 'stop.txt': 'the\n' });
    const answer = await jsonFrom(
      folder,
      'expand',
      'synonyms.txt',
      'new the york',
      '--stop-words',
      'stop.txt',
    );
    assert.equal(answer.expanded, '(new york | nyc)');
  });

  it('finds the items of a list that has no engine, whatever punctuation stands around them', async () => {
    const list = jsonOf([
      ['carbon dioxide', 'CO2'],
      ['carbon', 'soot'],
      ['iron(III)', 'ferric'],
    ]);
    assert.equal(
      await expanded(list, 'Carbon  Dioxide, (soot) or iron(III)?'),
      '(Carbon Dioxide | CO2) (soot | carbon) or (iron(III) | ferric)',
    );
  });

  it('says when only the case keeps a rule from applying', async () => {
    const folder = folderWith({ 'synonyms.txt': 'tv, television\n' });
    const expand = (...flags) => succeeds(folder, 'expand', 'synonyms.txt', 'cheap TV', ...flags);
    assert.match((await expand()).err, /One applies to "tv", but case matters.*--ignore-case/);
    assert.match((await expand('--ignore-case')).out, /television/);
  });

  it('says when no rule applies, and refuses a blank query', async () => {
    const folder = folderWith({ 'synonyms.txt': RULES });
    const { out, err } = await succeeds(folder, 'expand', 'synonyms.txt', 'red \x1b[2J');
    assert.deepEqual([out, err], ['red <U+001B>[2J\n', 'No rule applies to this query.\n']);
    await fails(folder, ['expand', 'synonyms.txt', ' '], 2, /query is blank/);
  });
});
