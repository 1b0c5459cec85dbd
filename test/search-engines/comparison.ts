// Compares what SynList says of seeded lists, and of what edits make of them, with what a running engine does.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { converted, edited, editOf, entriesOf, filesOf, termsOf } from '../laws/lists';
import { meaningOf, STORES } from '../laws/stores';
import { seeded } from '../support/arbitraries';
import { jsonFrom, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

/** How many lists each test begins with. `npm run test:search-engines` asks for many more. */
export const RUNS = Number(
  process.env.RUNS ?? (process.env.npm_lifecycle_event === 'test:search-engines' ? 50 : 3),
);

const SHOWN = 5;

/** Counts what is compared, and keeps each disagreement, so that one run shows them all. */
export class Tally {
  lists = 0;
  refused = 0;
  written = 0;
  queries = 0;
  disagreements = [];

  agree(what, ours, theirs, files) {
    const [our, their] = [ours, theirs].map((answer) => JSON.stringify(answer));
    if (our !== their)
      this.disagreements.push(`${what}: SynList ${our}, the engine ${their}, in ${JSON.stringify(files)}`);
  }

  agreeOnQuery(what, ours, theirs, files) {
    this.queries++;
    this.agree(what, ...[ours, theirs].map((found) => [...new Set(found)].sort()), files);
  }

  /** Fails if the work compares no query, or finds a disagreement. */
  async expectAgreement(work) {
    const [queries, known] = [this.queries, this.disagreements.length];
    await work();
    const found = this.disagreements.slice(known);
    assert.ok(found.length === 0, `${found.length} disagreements:\n${found.slice(0, SHOWN).join('\n')}`);
    assert.ok(this.queries > queries, 'No query was compared.');
  }

  report(engine) {
    console.log(
      `    ${engine}: ${this.lists} lists (${this.written} written by SynList, ${this.refused} refused by the engine), ` +
        `${this.queries} queries, ${this.disagreements.length} disagreements`,
    );
  }
}

/** Lists, each with edits to make in turn, and with queries of several of the words and of others. */
export function casesOf(lists, words, edits) {
  const query = (entries) => {
    const held = fc.constantFrom(...termsOf(entries));
    return fc
      .tuple(fc.oneof(held, fc.constantFrom(...words, 'cheap')), fc.oneof(held, fc.constantFrom(...words)))
      .map((parts) => parts.join(' '));
  };
  return lists.chain((list) =>
    fc.record({
      list: fc.constant(list),
      edits: fc.array(editOf(list.entries, words), { minLength: edits, maxLength: edits }),
      queries: fc.array(query(list.entries), { minLength: 4, maxLength: 4 }),
    }),
  );
}

/** What SynList says of the list at `path`. */
export function asking(files, path) {
  const folder = folderWith(files);
  return {
    async hasErrors() {
      const { problems } = await jsonFrom(folder, 'check', '.');
      return problems.some(({ severity }) => severity === 'error');
    },
    /** The terms that a query for the term finds, if the list gives it an effect. */
    async effectOf(term) {
      const { code, out, err } = await synlist(folder, 'lookup', '--format', 'json', '--', path, term);
      if (code !== 0) return void assert.match(err, /No item has/);
      const { replacedBy, expandsTo } = JSON.parse(out);
      return replacedBy ?? (expandsTo && [term, ...expandsTo]);
    },
    /** Each way to read the query, as its words and the terms that rules put in. */
    readingsOf: async (query) => readingsOf(await jsonFrom(folder, 'expand', path, query)),
  };
}

function readingsOf({ tokens, matches }, at = 0) {
  if (at >= tokens.length) return [[]];
  const here = matches.filter(({ start }) => start === at);
  const steps = here.flatMap(({ replacedBy, expandsTo, end }) =>
    (replacedBy ?? expandsTo).map((term) => [term, end]),
  );
  if (!here.some(({ replacedBy }) => replacedBy)) steps.push([tokens[at], at + 1]);
  return steps.flatMap(([part, end]) => readingsOf({ tokens, matches }, end).map((rest) => [part, ...rest]));
}

/**
 * Has `compare` look at a list, and again after each edit that changes it. It answers whether the engine accepts the files,
 * which the engine must go on doing.
 */
export async function throughEdits(tally, files, path, edits, compare) {
  let isAccepted = await compare(files);
  for (const edit of edits) {
    const result = await edited(files, path, edit);
    if (result.files[path] === files[path]) continue;
    files = result.files;
    tally.written++;
    const wasAccepted = isAccepted;
    isAccepted = await compare(files);
    if (wasAccepted) tally.agree(`Accepted after ${edit.join(' | ')}`, true, isAccepted, files);
  }
}

/** What lists of every engine become for this one, as the `text` that is written, and what each of their terms `found`. */
export async function* conversionsFor(engine, words) {
  for (const [nth, store] of STORES.entries()) {
    const lists = entriesOf(store.kinds, words, store.engine !== undefined && !store.contracts);
    for (const entries of fc.sample(lists, { seed: seeded().seed + nth, numRuns: Math.ceil(RUNS / 5) })) {
      const old = store.write(entries);
      const { code, text, said } = await converted(filesOf(store, old), store.path, engine, 'new.json');
      assert.ok(code <= 1, said);
      if (text !== undefined) yield { text, terms: termsOf(entries), found: meaningOf(store.read(old)) };
    }
  }
}
