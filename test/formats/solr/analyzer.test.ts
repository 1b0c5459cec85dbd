import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { inputsOf, targetsOf } from '../../../src/model/direction';
import { isRecord } from '../../../src/model/record';
import { seeded } from '../../support/arbitraries';
import { corpusFile } from '../../support/corpus';
import { askLuceneEach, requireLucene } from './lucene';
import { declared } from './support';

const STOP_WORDS = ['a', 'of', 'the', 'の'];
const SETTINGS = [
  { analyzer: 'standard', ignoreCase: true },
  { analyzer: 'standard', ignoreCase: true, stopWords: STOP_WORDS },
  { analyzer: 'standard', ignoreCase: false },
  { analyzer: 'whitespace', ignoreCase: true, stopWords: STOP_WORDS },
];
const PIECES = [
  ...['a', 'b', 'B', 'of', 'The', ' ', ' ', ' ', '1', '２', 'é', 'İ', 'Σ', 'א', '한', 'ไทย'],
  ...'&+-_.:;\'"’#*$%/°€©™★♪→\xa0\u3000\u0301\u200b\u200d\ufe0f\u20e3',
  ...'沙发椅のすカタｶー々、。・',
  ...['😀', '👮', '🏼', '👩‍🎓', '🇩', '🇩🇪', '\\,'],
];
const REAL_FILES = ['earthworks-synonyms.txt', 'emoji-synonyms.txt', 'solr/ads.synonyms'];

const ruleOf = (term) =>
  fc
    .tuple(fc.array(term, { minLength: 1, maxLength: 3 }), fc.array(term, { maxLength: 2 }))
    .map((sides) => sides.flatMap((side) => side.join(', ') || []).join(' => '));

/** For each line, `'error'` or the mappings that we take Lucene to make of it. */
async function ours(lines, setting) {
  const { problems, source, dataset } = await declared(lines.join('\n'), setting);
  const refused = problems.filter(({ rule }) => rule === 'syntax' || rule === 'erased-term');
  const broken = new Set(refused.map(({ block }) => block));
  const formOf = (term) => dataset.policy.analyzer.formOf(term).replaceAll(' ', '\0');
  return source.file('/data/a.txt').blocks.map((block) => {
    if (broken.has(block)) return 'error';
    if (!isRecord(block)) return [];
    const mappings = inputsOf(block).flatMap((input, from) =>
      targetsOf(block)
        .filter((_, to) => block.direction !== undefined || from !== to)
        .map((target) => `${formOf(input)}\ufffd${formOf(target)}`),
    );
    return [...new Set(mappings)].sort();
  });
}

/** Returns how many lines each setting refuses. */
async function compare(lines, settings) {
  const answers = askLuceneEach(settings.flatMap((setting) => lines.map((text) => ({ text, ...setting }))));
  const refusals = [];
  for (const setting of settings) {
    const theirs = answers.splice(0, lines.length);
    const mine = await ours(lines, setting);
    for (const [at, answer] of theirs.entries()) {
      const mappings = answer === 'error' ? answer : answer.filter((pair) => !pair.endsWith('\ufffd'));
      assert.deepEqual(
        withSkinTonesJoined(mine[at]),
        withSkinTonesJoined(mappings),
        JSON.stringify([lines[at], setting]),
      );
    }
    refusals.push(theirs.filter((answer) => answer === 'error').length);
  }
  return refusals;
}

describe("agreement with Lucene's analyzers", function () {
  this.timeout(120_000);
  before(function () {
    requireLucene(this);
  });

  it('refuses the same lines and makes the same mappings, with symbols, emoji, Chinese and Japanese', async () => {
    const term = fc
      .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 })
      .map((parts) => parts.join(''));
    const lines = fc.sample(ruleOf(term), seeded(Number(process.env.RUNS ?? 2000)));
    for (const refused of await compare(lines, SETTINGS))
      assert.ok(refused > lines.length / 50 && refused < lines.length * 0.8, String(refused));
  });

  it('does so on each line of the real files', async function () {
    const lines = REAL_FILES.flatMap((name) => readFileSync(corpusFile(this, name), 'utf8').split(/\r?\n/));
    const [plain, withStopWords] = await compare(lines, SETTINGS.slice(0, 2));
    assert.ok(plain > 0 && withStopWords > plain);
  });

  it('keeps the same synonym map after the safe fixes, with and without expand', async function () {
    const term = fc.constantFrom(
      'a',
      'A',
      'b',
      'c',
      'a b',
      'a  b',
      'a-b',
      'b\xa0',
      '\xa0',
      'c\u200b',
      'é',
      'e\u0301',
    );
    const text = fc
      .array(ruleOf(term), { minLength: 1, maxLength: 4 })
      .chain((rules) => fc.array(fc.constantFrom(...rules), { minLength: 2, maxLength: 6 }))
      .chain((rules) =>
        fc.tuple(...rules.map((rule) => fc.constantFrom(rule, rule.split(', ').reverse().join(', ')))),
      )
      .map((rules) => rules.join('\n'));
    const real = process.env.SYNLIST_CORPUS
      ? REAL_FILES.map((name) => readFileSync(corpusFile(this, name), 'utf8'))
      : [];
    const cases = [
      ...real.map((before) => [before, {}]),
      ...fc.sample(fc.tuple(text, fc.constantFrom({}, { ignoreCase: true }, SETTINGS[0])), seeded(900)),
    ];
    const questions = [];
    for (const [before, setting] of cases) {
      const after = (await (await declared(before, setting)).fixAll()).text;
      for (const expand of after === before ? [] : [true, false])
        questions.push({ text: before, expand, ...setting }, { text: after, expand, ...setting });
    }
    assert.ok(questions.length > 2000);
    const answers = askLuceneEach(questions).map(withoutIdleMappings);
    for (let at = 0; at < answers.length; at += 2)
      assert.deepEqual(
        answers[at + 1],
        answers[at],
        JSON.stringify(questions.slice(at, at + 2)).slice(0, 500),
      );
  });
});

/** `a, b, a` also maps `a` to itself, which adds nothing where `a` is kept in any case. */
function withoutIdleMappings(answer) {
  if (answer === 'error') return answer;
  const all = new Set(answer);
  return answer.filter((pair) => {
    const [input, output] = pair.split('\ufffd');
    return input !== output || !all.has(`${input}\ufffd`);
  });
}

/** Lucene 8 knows the emoji of 2018, and takes the skin tone of a newer one for a word of its own. */
function withSkinTonesJoined(answer) {
  if (answer === 'error') return answer;
  return [...new Set(answer.map((pair) => pair.replace(/\0(?=\p{Emoji_Modifier})/gu, '')))].sort();
}
