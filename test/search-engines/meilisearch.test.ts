import assert from 'node:assert/strict';
import fc from 'fast-check';
import { retryingFor } from '../../scripts/test/eventually.mjs';
import { entriesOf, filesOf, termsOf } from '../laws/lists';
import { expands, storeCalled } from '../laws/stores';
import { seeded } from '../support/arbitraries';
import { programFor } from '../support/programs';
import { asking, casesOf, conversionsFor, RUNS, Tally, throughEdits } from './comparison';
import { startMeilisearch } from './meilisearch';

/** No two have a word in common, so a document is found only for its own term. */
const PLAIN = [
  'sofa',
  'couch',
  'tv',
  'screen',
  'usa',
  'united states',
  'bed',
  'cot',
  'lamp',
  'rug',
  'cafe',
  'desk',
];
/** Terms that are folded, cut up, part of others, or too long for a key. */
const AWKWARD = [
  'Sofa',
  'TV',
  'café',
  'wi-fi',
  'wi fi',
  'flat screen',
  'united states navy',
  'state-of-the-art',
];
const WORDS = [...PLAIN, ...AWKWARD];
const FILLERS = Array.from(
  { length: 55 },
  (_, at) => `filler${String.fromCharCode(97 + (at % 26), 97 + at / 26)}`,
);
const STORE = storeCalled('Meilisearch');

const tokensOf = (text) => text.toLowerCase().replace('é', 'e').split(/[ -]/).join(' ');
const TEXTS = [...new Set([...WORDS, 'novel'].map(tokensOf))];
/** A document for each term, and one for each two, which queries of several terms find. */
const DOCUMENTS = [
  ...[...TEXTS, ...FILLERS].map((text) => [text]),
  ...TEXTS.flatMap((text, at) => TEXTS.slice(at + 1).map((other) => [text, other])),
];
const holds = (document, phrase) => document.some((text) => ` ${text} `.includes(` ${tokensOf(phrase)} `));
const documentsFor = (readings) =>
  DOCUMENTS.filter((document) => readings.some((parts) => parts.every((part) => holds(document, part)))).map(
    String,
  );

describe('Meilisearch', function () {
  this.timeout(0);
  const tally = new Tally();
  let server;

  /** Whether the engine takes the request, and its task succeeds. */
  async function carriesOut(method, path, body) {
    const answer = await server.request(method, `/indexes/list${path}`, body);
    if (answer.status === 400) return false;
    return retryingFor(120)(async () => {
      const { status } = await server.ask('GET', `/tasks/${answer.body.taskUid}`);
      assert.match(status, /succeeded|failed/);
      return status === 'succeeded';
    });
  }

  before(async function () {
    server = await startMeilisearch(programFor(this, 'meilisearch'));
    const documents = DOCUMENTS.map(([first, second], id) => ({ id, first, second }));
    const settings = { typoTolerance: { enabled: false }, searchableAttributes: ['first', 'second'] };
    assert.ok(await carriesOut('PATCH', '/settings', settings));
    assert.ok(await carriesOut('POST', '/documents?primaryKey=id', documents));
  });

  after(async () => {
    if (!server) return;
    tally.report('Meilisearch');
    await server.stop();
  });

  async function accepts(text) {
    const isAccepted = await carriesOut('PUT', '/settings/synonyms', text);
    tally.lists++;
    if (!isAccepted) tally.refused++;
    return isAccepted;
  }

  async function search(query) {
    // Without a space after it, the last word would be taken for the beginning of others.
    const request = { q: `${query} `, matchingStrategy: 'all', limit: 1000, attributesToRetrieve: ['id'] };
    const { hits } = await server.ask('POST', '/indexes/list/search', request);
    return hits.map(({ id }) => String(DOCUMENTS[id]));
  }

  /** The documents of single terms say enough, and keep a disagreement short. */
  async function compareTerm(term, effect, files) {
    const own = tokensOf(term).split(' ');
    const readings = [own, ...effect.filter((other) => other !== term).map((other) => [other])];
    const [ours, theirs] = [documentsFor(readings), await search(term)].map((found) =>
      found.filter((one) => !one.includes(',')),
    );
    tally.agreeOnQuery(`The effect of ${term}`, ours, theirs, files);
  }

  async function compare(files, terms, queries) {
    const ours = asking(files, STORE.path);
    const isAccepted = await accepts(files[STORE.path]);
    tally.agree('Refused', await ours.hasErrors(), !isAccepted, files);
    if (!isAccepted) return false;
    for (const term of terms) {
      // What the parts of a phrase find is for `expand` to say.
      if ([...terms].some((part) => tokensOf(part) !== tokensOf(term) && holds([tokensOf(term)], part)))
        continue;
      await compareTerm(term, (await ours.effectOf(term)) ?? [], files);
    }
    for (const query of [...terms, ...queries])
      tally.agreeOnQuery(
        `The query ${query}`,
        documentsFor(await ours.readingsOf(query)),
        await search(query),
        files,
      );
    return true;
  }

  for (const [title, words, overlap] of [
    ['entries that share no term', PLAIN, false],
    ['entries that overlap', PLAIN.slice(0, 7), true],
    ['terms that it folds, cuts up or never matches', [...PLAIN.slice(0, 6), 'cafe', ...AWKWARD], true],
  ])
    it(`accepts our edits, and finds what our effects name, with ${title}`, () =>
      tally.expectAgreement(async () => {
        const lists = fc.record({ entries: entriesOf(STORE.kinds, words, overlap) });
        for (const { list, edits, queries } of fc.sample(casesOf(lists, words, 3), seeded(RUNS))) {
          const terms = new Set([...termsOf(list.entries), ...edits.flatMap((edit) => edit.slice(1))]);
          const files = filesOf(STORE, STORE.write(list.entries));
          await throughEdits(tally, files, STORE.path, edits, (now) => compare(now, terms, queries));
        }
      }));

  it('uses as many values of a key as we say', () =>
    tally.expectAgreement(() =>
      compare(filesOf(STORE, STORE.write([expands('sofa', FILLERS)])), ['sofa'], []),
    ));

  it('matches no key across the end of a clause, or within quotes', () =>
    tally.expectAgreement(() => {
      const text = STORE.write([expands('united states', ['usa']), expands('sofa', ['couch'])]);
      const divided = ['. ', ', ', '.', ',', '!', '? ', ';', ':', '-', '_', '/', ' - ', ' ('].map(
        (sign) => `united${sign}states`,
      );
      return compare(
        filesOf(STORE, text),
        [],
        [...divided, '"sofa"', '"united states" sofa', 'tv. sofa', 'SOFA!'],
      );
    }));

  it('refuses the values that we report', () =>
    tally.expectAgreement(async () => {
      for (const values of [
        [],
        [''],
        ['bed', 'bed'],
        ['bed', 7],
        ['bed', null],
        [['bed']],
        'bed',
        null,
        { bed: [] },
      ]) {
        const text = JSON.stringify({ cot: ['bed'], tv: ['screen'], sofa: values, lamp: ['rug'] });
        await compare(filesOf(STORE, text), ['cot', 'sofa'], []);
      }
    }));

  it('accepts the conversion of any list, and finds what that list found', () =>
    tally.expectAgreement(async () => {
      for await (const { text, terms, found } of conversionsFor('meilisearch', PLAIN)) {
        tally.written++;
        tally.agree('Accepted', true, await accepts(text), text);
        for (const term of terms) await compareTerm(term, [...(found.get(term) ?? [])], text);
      }
    }));
});
