import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { entriesOf, termsOf } from '../laws/lists';
import { ruleOf, settingsOf, within } from '../laws/stores';
import { seeded } from '../support/arbitraries';
import { programFor } from '../support/programs';
import { asking, casesOf, conversionsFor, RUNS, Tally, throughEdits } from './comparison';
import { startOpenSearch } from './opensearch';

const PLAIN = [
  'sofa',
  'couch',
  'tv',
  'screen',
  'flat screen',
  'flat',
  'usa',
  'united states',
  'bed',
  'cot',
  'lamp',
  'rug',
];
/** Terms that some analyzers make the same, cut up, leave a hole in, or erase. */
const AWKWARD = [
  'Sofa',
  'TV',
  'café',
  'cafe',
  'wi-fi',
  'wi fi',
  'c++',
  'r&b',
  '+',
  'the',
  'states of america',
];
const WORDS = [...PLAIN, ...AWKWARD];
/** No two have a word in common, so a document is found only for its own term. */
const SEARCHED = [...PLAIN.filter((term) => term !== 'flat screen'), 'desk'];
const KINDS = ['two-way', 'expands', 'replaces'];
const ODD_LINES = [
  '# sofa, bed',
  '',
  'sofa => couch => bed',
  'sofa, , bed',
  'sofa =>',
  'sofa\\, bed, cot',
  'rug',
  'rug,',
];

const chain = (tokenizer, ...filter) => ({ tokenizer, filter });
const ANALYZERS = {
  'the whitespace tokenizer': [chain('whitespace', 'syn')],
  'the whitespace tokenizer and lower case': [chain('whitespace', 'lowercase', 'syn')],
  'the standard tokenizer and lower case': [chain('standard', 'lowercase', 'syn')],
  'stop words before the synonyms': [chain('standard', 'lowercase', 'stop', 'syn')],
  'lower case and stop words after the synonyms': [chain('standard', 'syn', 'lowercase', 'stop')],
  'ASCII folding': [chain('standard', 'lowercase', 'asciifolding', 'syn')],
  'a character filter': [
    { char_filter: ['signs'], ...chain('standard', 'lowercase', 'syn') },
    { char_filter: { signs: { type: 'mapping', mappings: ['+ => plus', '& => n'] } } },
  ],
};

const LISTS = fc.record({
  entries: fc
    .tuple(fc.shuffledSubarray(AWKWARD, { maxLength: 5 }), fc.shuffledSubarray(PLAIN, { minLength: 5 }))
    .chain((words) => entriesOf(KINDS, words.flat(), true)),
  odd: fc.oneof({ weight: 3, arbitrary: fc.constant([]) }, fc.subarray(ODD_LINES, { maxLength: 1 })),
  expand: fc.constantFrom(undefined, true, false),
  lenient: fc.constantFrom(undefined, false, true),
  isInline: fc.boolean(),
});

/** Each way through the graph of tokens, as its words. A removed token leaves a gap, which is stepped over. */
function pathsThrough(tokens, position = 0) {
  const next = Math.min(...tokens.map((token) => token.position).filter((at) => at >= position));
  if (next === Infinity) return [''];
  return tokens
    .filter((token) => token.position === next)
    .flatMap(({ token, positionLength = 1 }) =>
      pathsThrough(tokens, next + positionLength).map((rest) => `${token} ${rest}`.trim()),
    );
}

describe('OpenSearch', function () {
  this.timeout(0);
  const tally = new Tally();
  let server;

  before(async function () {
    server = await startOpenSearch(programFor(this, 'opensearch'));
  });

  after(async () => {
    if (!server) return;
    tally.report('OpenSearch');
    await server.stop();
  });

  /** Does the work on an index with the settings, and answers whether the engine would make one. */
  async function withIndex(settings, work) {
    const { ok, status, body } = await server.request('PUT', '/list', settings);
    if (!ok && status !== 400) throw new Error(JSON.stringify(body));
    tally.lists++;
    if (ok) await work().finally(() => server.ask('DELETE', '/list'));
    else tally.refused++;
    return ok;
  }

  /** What the synonym filter is `given` for a text, and each reading that it has `made` of that. */
  async function analyze(text) {
    const { detail } = await server.ask('POST', '/list/_analyze', {
      analyzer: 'search',
      text,
      explain: true,
    });
    const stages = [detail.tokenizer, ...detail.tokenfilters];
    const at = stages.findIndex(({ name }) => name === 'syn');
    return { given: pathsThrough(stages[at - 1].tokens)[0], made: pathsThrough(stages[at].tokens) };
  }

  async function compare(files, path, terms, queries) {
    const ours = asking(files, path);
    if (path.endsWith('.txt')) writeFileSync(join(server.config, path), files[path]);
    const isAccepted = await withIndex(files['settings.json'], async () => {
      const known = new Map();
      const analyzed = (text) => known.get(text) ?? known.set(text, analyze(text)).get(text);
      const asGiven = (texts) => Promise.all(texts.map(async (text) => (await analyzed(text)).given));
      for (const term of terms) {
        const [effect, { given, made }] = [await ours.effectOf(term), await analyzed(term)];
        // A phrase with no effect of its own may hold a word that has one, which is for `expand` to say.
        if (!effect && given.includes(' ')) continue;
        tally.agreeOnQuery(`The effect of ${term}`, await asGiven(effect ?? [term]), made, files);
      }
      for (const query of queries) {
        const readings = await Promise.all((await ours.readingsOf(query)).map(asGiven));
        const texts = readings.map((parts) => parts.filter(Boolean).join(' '));
        tally.agreeOnQuery(`The query ${query}`, texts, (await analyzed(query)).made, files);
      }
    });
    tally.agree('Refused', await ours.hasErrors(), !isAccepted, files);
    return isAccepted;
  }

  /** Searches a document for each of `SEARCHED`, and expects those that `found` gives for each term. */
  async function compareSearches(settings, found) {
    const text = { type: 'text', analyzer: 'whitespace', search_analyzer: 'search' };
    const isAccepted = await withIndex(settings, async () => {
      await server.ask('PUT', '/list/_mapping', { properties: { text } });
      const lines = SEARCHED.flatMap((term) => [{ index: { _id: term } }, { text: term }]);
      await server.ask(
        'POST',
        '/list/_bulk?refresh',
        lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
      );
      for (const term of SEARCHED) {
        const { hits } = await server.ask('POST', '/list/_search', {
          size: 100,
          query: { match: { text: term } },
        });
        const ids = hits.hits.map(({ _id }) => _id);
        tally.agreeOnQuery(`A search for ${term}`, (await found(term)) ?? [term], ids, settings);
      }
    });
    tally.agree('Accepted', true, isAccepted, settings);
    return isAccepted;
  }

  Object.entries(ANALYZERS).forEach(([title, analyzer], nth) => {
    it(`refuses the rules that we report, and gives the others our effects, with ${title}`, () =>
      tally.expectAgreement(async () => {
        const cases = fc.sample(casesOf(LISTS, WORDS, 3), { ...seeded(RUNS), seed: seeded().seed + nth });
        for (const { list, edits, queries } of cases) {
          const { entries, odd, isInline, ...options } = list;
          const lines = [...entries.map(ruleOf), ...odd];
          const path = isInline ? 'settings.json' : 'synonyms.txt';
          const rules = isInline ? { synonyms: lines } : { synonyms_path: path };
          const files = {
            'settings.json': JSON.stringify(settingsOf({ ...options, ...rules }, ...analyzer)),
            ...(!isInline && { [path]: `${lines.join('\n')}\n` }),
          };
          const terms = new Set([...termsOf(entries), ...edits.flatMap((edit) => edit.slice(1))]);
          await throughEdits(tally, files, path, edits, (now) => compare(now, path, terms, queries));
        }
      }));
  });

  it('makes no rule of a term that stands alone', () =>
    tally.expectAgreement(async () => {
      const synonyms = ['tv => screen', 'tv', 'flat, rug', 'flat screen', 'bed => cot', 'bed, +'];
      for (const expand of [true, false]) {
        const settings = settingsOf({ expand, lenient: true, synonyms }, chain('standard', 'syn'));
        await compare(
          { 'settings.json': JSON.stringify(settings) },
          'settings.json',
          ['tv', 'bed'],
          ['flat screen'],
        );
      }
    }));

  it('finds the documents that our effects name', () =>
    tally.expectAgreement(async () => {
      const lists = fc.record({ entries: entriesOf(KINDS, SEARCHED, true), expand: fc.boolean() });
      for (const { list, edits } of fc.sample(casesOf(lists, SEARCHED, 2), seeded(RUNS))) {
        const path = 'settings.json';
        const settings = settingsOf({ expand: list.expand, synonyms: list.entries.map(ruleOf) });
        const unnamed = edits.filter(([name]) => name !== 'rename');
        await throughEdits(tally, { [path]: JSON.stringify(settings) }, path, unnamed, (files) =>
          compareSearches(files[path], asking(files, path).effectOf),
        );
      }
    }));

  it('accepts the conversion of any list, and finds what that list found', () =>
    tally.expectAgreement(async () => {
      for await (const { text, found } of conversionsFor('opensearch', SEARCHED)) {
        tally.written++;
        const filter = within(JSON.parse(text), ({ type }) => /^synonym/.test(type));
        await compareSearches(settingsOf(filter), (term) => found.get(term));
      }
    }));
});
