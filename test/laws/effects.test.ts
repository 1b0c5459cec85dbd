import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support/arbitraries';
import { jsonFrom } from '../support/cli';
import { folderWith } from '../support/folders';
import { converted, edited, editOf, EDITS, entriesOf, filesOf, termsOf } from './lists';
import { expands, meaningOf, replaces, storeCalled, STORES, within } from './stores';

const RUNS = Number(process.env.RUNS ?? 8);
const WORDS = [
  ...'sofa couch divan bed cot bunk lamp torch desk rug mat shelf'.split(' '),
  'arm chair',
  'foot stool',
];
const ALL = [...WORDS, 'novel'];

const holdsValues = ({ kinds }) => kinds.includes('value');
const without = (all, some) => all.filter((one) => !some.includes(one));

/** What the engine makes of a text: for a term, what is searched for, or which values a chatbot gets. */
function answersOf(store, text) {
  const meaning = meaningOf(store.read(text));
  return (term) => [...(meaning.get(term) ?? (holdsValues(store) ? [] : [term]))].sort();
}

/** Each `a → b` for which a query for `a` finds `b`. Where terms become one, it finds those that become the same. */
function linksOf(store, text) {
  const answer = answersOf(store, text);
  const finds = (from, to) =>
    store.contracts ? answer(to).some((one) => answer(from).includes(one)) : answer(from).includes(to);
  return ALL.flatMap((from) => ALL.filter((to) => finds(from, to)).map((to) => link(from, to)));
}

const link = (from, to) => `${from} → ${to}`;
const endsOf = (one) => one.split(' → ');
const reversed = (one) => link(...endsOf(one).reverse());
const isLoop = (one) => one === reversed(one);
const apartFrom = (links, terms) => links.filter((one) => !endsOf(one).some((end) => terms.includes(end)));

/** Entries that overlap are for search engines. Where terms become one, the laws speak of terms that mean the same. */
function listsIn(store, kinds = store.contracts ? store.kinds.slice(0, 1) : store.kinds) {
  const mayOverlap = store.engine !== undefined && !store.contracts;
  return fc
    .tuple(fc.subarray(kinds, { minLength: 1 }), fc.boolean())
    .chain(([some, overlap]) => entriesOf(some, WORDS, overlap && mayOverlap));
}

/** Entries of terms that mean the same, and that share none. */
const plainListsIn = ({ kinds }) => entriesOf(kinds.slice(0, 1), WORDS, false);

/** For each edit, what it may change and must achieve, given the links that it has `lost` and `gained`. */
const ASKED = {
  add({ terms, lost, gained }) {
    assert.deepEqual(
      lost.filter((one) => !isLoop(one)),
      [],
    );
    assert.deepEqual(apartFrom([...lost, ...gained], terms), []);
  },
  'add --one-way'({ store, terms: [from, to], lost, gained, after, answer }) {
    assert.ok(answer(from).includes(to) || (holdsValues(store) && after.includes(link(from, to))));
    assert.deepEqual(
      lost.filter((one) => !isLoop(one)),
      [],
    );
    if (!store.contracts) assert.deepEqual(without(gained, [link(from, to), link(from, from)]), []);
  },
  'add --replace'({ store, terms: [from, to], lost, gained, changed, after, answer }) {
    assert.ok(answer(from).includes(to) || (holdsValues(store) && after.includes(link(from, to))));
    if (store.contracts) assert.deepEqual(without(changed, [from, to]), []);
    else assert.deepEqual([without(lost, [link(from, from)]), without(gained, [link(from, to)])], [[], []]);
  },
  'two-way'({ lost, gained, after }) {
    assert.deepEqual(lost, []);
    assert.deepEqual(without(gained.map(reversed), after), []);
  },
  merge({ entries, before, lost, gained }) {
    assert.deepEqual(lost, []);
    const isOverlapping = termsOf(entries).length < entries.flatMap((entry) => termsOf([entry])).length;
    if (!isOverlapping)
      assert.deepEqual(
        gained.filter((one) => before.includes(reversed(one))),
        [],
      );
  },
  move({ terms: [moved], lost, gained }) {
    assert.deepEqual(
      apartFrom([...lost, ...gained], [moved]).filter((one) => !isLoop(one)),
      [],
    );
  },
  detach({ terms, lost, gained }) {
    assert.deepEqual(apartFrom(lost, terms), []);
    assert.deepEqual(
      gained.filter((one) => !isLoop(one)),
      [],
    );
  },
  'set-name'({ store, lost, gained, changed }) {
    // A chatbot's name is its value, which is what the user asks to change.
    assert.deepEqual(holdsValues(store) ? lost : [...lost, ...gained, ...changed], []);
  },
  rename({ terms: [term, spelling], before, after }) {
    const swapped = (end) => ({ [term]: spelling, [spelling]: term })[end] ?? end;
    assert.deepEqual(after.toSorted(), before.map((one) => link(...endsOf(one).map(swapped))).sort());
  },
  remove: (edit) => ASKED.detach(edit),
  'remove --item'({ gained }) {
    assert.deepEqual(
      gained.filter((one) => !isLoop(one)),
      [],
    );
  },
  fix: ({ changed }) => assert.deepEqual(changed, []),
};

/** Whether some edit of that kind must be possible in a store. */
function hasRoomFor({ kinds, contracts }, name) {
  const needed = { 'add --one-way': 'expands', 'add --replace': 'replaces', 'two-way': 'expands' }[name];
  return needed ? kinds.includes(needed) : name !== 'set-name' || !contracts;
}

/** Checks a property, and shows the files and what was said where it fails. */
function holds(arbitrary, property, runs = RUNS) {
  const explained = async (given) => {
    const notes = [];
    try {
      await property(given, (...more) => notes.push(...more));
    } catch (error) {
      throw new Error([error.message, ...notes].join('\n'), { cause: error });
    }
  };
  return fc.assert(fc.asyncProperty(arbitrary, explained), { ...seeded(runs), includeErrorInReport: true });
}

async function edit(store, entries, operation, note) {
  const files = filesOf(store, store.write(entries));
  const result = await edited(files, store.path, operation);
  const [old, text] = [files, result.files].map((tree) => tree[store.path]);
  note(old, `${operation.join(' | ')}: ${result.said}`, text);
  if (result.isRefused) assert.deepEqual(result.files, files);
  return { ...result, old, text };
}

for (const store of STORES) {
  describe(`the meaning of ${store.title}`, () => {
    const withEdit = (lists, names) =>
      lists.chain((entries) => fc.tuple(fc.constant(entries), editOf(entries, WORDS, names)));

    if (store.engine)
      it('is what a lookup says', () =>
        holds(
          listsIn(store, store.kinds),
          async (entries) => {
            const text = store.write(entries);
            const [folder, answer] = [folderWith(filesOf(store, text)), answersOf(store, text)];
            for (const term of termsOf(entries).filter((one) => answer(one).length > 0)) {
              const { replacedBy, expandsTo = [] } = await jsonFrom(folder, 'lookup', store.path, term);
              assert.deepEqual(
                (replacedBy ?? [term, ...expandsTo]).sort(),
                answer(term),
                `${term} in ${text}`,
              );
            }
          },
          Math.ceil(RUNS / 2),
        ));

    it('has each term find every other, once two-way entries are added to or merged', () =>
      holds(
        withEdit(plainListsIn(store), ['add', 'merge']),
        async ([entries, [name, ...terms]], note) => {
          const joined = entries.filter((entry) => terms.some((term) => termsOf([entry]).includes(term)));
          const { isRefused, old, text } = await edit(store, entries, [name, ...terms], note);
          // To join two entries is for `merge`.
          if (isRefused) return assert.deepEqual([name, joined.length], ['add', 2]);
          const matched = termsOf(joined).filter((term) => answersOf(store, old)(term).length > 0);
          const all = name === 'add' ? [...matched, ...terms] : matched;
          const wanted = all.flatMap((from) => all.map((to) => link(from, to)));
          assert.deepEqual(without(wanted, linksOf(store, text)), []);
        },
        2 * RUNS,
      ));

    for (const name of EDITS)
      it(`is changed by ${name} only as was asked, in a file that the engine accepts`, async () => {
        let done = 0;
        // Most merges and moves among entries of several kinds are refused.
        const isJoining = ['merge', 'move'].includes(name);
        const lists = isJoining ? fc.oneof(plainListsIn(store), listsIn(store)) : listsIn(store);
        await holds(withEdit(lists, [name]), async ([entries, operation], note) => {
          const { isRefused, old, text } = await edit(store, entries, operation, note);
          if (isRefused) return;
          done++;
          const terms = operation.slice(1);
          const [before, after] = [old, text].map((one) => linksOf(store, one));
          const [was, is] = [old, text].map((one) => answersOf(store, one));
          const changed = ALL.filter((term) => String(was(term)) !== String(is(term)));
          const [lost, gained] = [without(before, after), without(after, before)];
          ASKED[name]({ store, entries, terms, before, after, lost, gained, changed, answer: is });
          const concerned = [...entries, ...store.read(old)].filter((entry) =>
            termsOf([entry]).some((term) => terms.includes(term)),
          );
          assert.deepEqual(without(changed, [...terms, ...termsOf(concerned)]), []);
        });
        assert.ok(done > 0 || !hasRoomFor(store, name), 'Every edit was refused.');
      });

    for (const kind of store.kinds.filter((one) => ['expands', 'replaces'].includes(one)))
      it(`has no conflict where two terms ${kind === 'expands' ? 'expand to' : 'are replaced by'} one`, () =>
        holds(
          fc.shuffledSubarray(WORDS, { minLength: 4, maxLength: 5 }),
          async ([one, other, shared, ...rest]) => {
            const entry = (from, to) => (kind === 'expands' ? expands(from, to) : replaces([from], to));
            const text = store.write([entry(one, [shared]), entry(other, [...rest.slice(1), shared])]);
            const { problems } = await jsonFrom(folderWith(filesOf(store, text)), 'check', store.path);
            assert.deepEqual(problems, [], text + JSON.stringify(problems));
          },
          Math.ceil(RUNS / 2),
        ));
  });
}

const TARGETS = ["Solr's rules", "Solr's managedMap", 'index settings', "Elasticsearch's synonyms_set"]
  .concat('Meilisearch', 'Algolia', 'Typesense', 'MongoDB', 'Dialogflow', 'Alexa', 'Rasa')
  .map(storeCalled);

const someList = (stores) =>
  fc
    .constantFrom(...stores)
    .chain((store) => listsIn(store, store.kinds).map((entries) => ({ store, entries })));

describe('a conversion', () => {
  for (const target of TARGETS)
    it(`to ${target.title} keeps every effect, or names what it cannot keep and writes nothing`, async () => {
      let done = 0;
      await holds(
        someList(STORES),
        async ({ store, entries }, note) => {
          const old = store.write(entries);
          const convert = () =>
            converted(filesOf(store, old), store.path, target.engine, `new-${target.path}`);
          const { code, text, said } = await convert();
          note(store.title, old, said, text);
          const was = answersOf(store, old);
          if (code !== 0) {
            const isExpressed = holdsValues(target)
              ? holdsValues(store)
              : target.kinds.includes('replaces') || ALL.every((term) => was(term).includes(term));
            assert.deepEqual([code, text, isExpressed], [1, undefined, false]);
            return assert.ok(termsOf(entries).some((term) => said.includes(term)));
          }
          done++;
          assert.equal((await convert()).text, text);
          const is = answersOf(target, text);
          // Terms that find each other can only give a chatbot one value.
          if (holdsValues(target) && !holdsValues(store)) {
            const alike = (links) => links.filter((one) => !isLoop(one));
            const kept = alike(linksOf(target, text));
            assert.deepEqual(without(alike(linksOf(store, old)), kept), []);
          } else {
            for (const term of ALL.filter((one) => was(one).length > 0))
              assert.deepEqual(is(term), was(term), term);
          }
          if (store.idKey && target.idKey) {
            const idsIn = ({ idKey }, json) =>
              within(JSON.parse(json), Array.isArray).map((record) => record[idKey]);
            assert.deepEqual(without(idsIn(store, old), idsIn(target, text)), []);
          }
        },
        4 * RUNS,
      );
      assert.ok(done > 0, 'Every conversion was refused.');
    });
});

describe('a difference', () => {
  const engines = STORES.filter((store) => store.engine && !holdsValues(store));
  for (const store of engines)
    it(`from ${store.title} to any engine's list has just the terms whose effect has changed`, () =>
      holds(fc.tuple(someList([store]), someList(engines), fc.nat(4)), async ([old, fresh, kept], note) => {
        const common = old.entries.filter(({ kind }) => fresh.store.kinds.includes(kind)).slice(0, kept);
        const texts = [
          store.write(old.entries),
          fresh.store.write([...common, ...fresh.entries.slice(common.length > 0 ? kept : 0)]),
        ];
        const folder = folderWith();
        for (const [name, content] of Object.entries(filesOf(store, texts[0])))
          folder.write(`old/${name}`, content);
        for (const [name, content] of Object.entries(filesOf(fresh.store, texts[1])))
          folder.write(`new/${name}`, content);
        const difference = await jsonFrom(folder, 'diff', `old/${store.path}`, `new/${fresh.store.path}`);
        note(...texts, JSON.stringify(difference));
        const [was, is] = [answersOf(store, texts[0]), answersOf(fresh.store, texts[1])];
        assert.deepEqual(
          difference.effects.map(({ term }) => term).sort(),
          ALL.filter((term) => String(was(term)) !== String(is(term))).sort(),
        );
      }));
});
