// How each engine stores a list and what it makes of one, written from the engines' manuals. Nothing here uses `src/`.
import assert from 'node:assert/strict';

/**
 * An entry gives each term of `from` the terms of `to`. It is `two-way` if those are the same, `expands` if its one
 * input is the first of `to`, and `replaces` if no input is kept. A `value` is what a chatbot gets for `from`.
 */
export const twoWay = (terms) => ({ kind: 'two-way', from: terms, to: terms });
export const expands = (input, others) => ({ kind: 'expands', from: [input], to: [input, ...others] });
export const replaces = (from, to) => ({ kind: 'replaces', from, to });
export const value = (name, from) => ({ kind: 'value', from, to: [name] });

/** By term, all that the entries give it. */
export function meaningOf(entries) {
  const meaning = new Map();
  for (const { from, to } of entries)
    for (const term of from) meaning.set(term, new Set([...(meaning.get(term) ?? []), ...to]));
  return meaning;
}

const json = (content) => `${JSON.stringify(content, null, 2)}\n`;
const others = ({ to }) => to.slice(1);
const idOf = (at) => `rule-${at + 1}`;

function words(terms, least = 1) {
  assert.ok(Array.isArray(terms) && terms.length >= least, `Too few terms: ${JSON.stringify(terms)}`);
  for (const term of terms) assert.match(term, /\S/);
  return terms;
}

function withIds(records, key) {
  const ids = words(
    records.map((record) => record[key]),
    0,
  );
  assert.equal(new Set(ids).size, ids.length, `An id stands twice: ${ids}`);
  return records;
}

function withKeys(record, ...known) {
  assert.deepEqual(
    Object.keys(record).filter((key) => !known.includes(key)),
    [],
  );
  return record;
}

export const ruleOf = ({ kind, from, to }) =>
  kind === 'two-way' ? to.join(', ') : `${from.join(', ')} => ${to.join(', ')}`;

/** Solr's rules, for terms that need no escapes. A term alone has nothing to expand to. */
function readRules(lines, expand = true) {
  return lines
    .filter((line) => line !== '' && !line.startsWith('#'))
    .filter((line) => /,|=>/.test(line) || !expand)
    .map((line) => {
      const sides = line.split('=>').map((side) => words(side.split(',').map((term) => term.trim())));
      assert.ok(sides.length <= 2, line);
      const [from, to = expand ? from : from.slice(0, 1)] = sides;
      return { from, to };
    });
}

export const mapOf = (entries, keepsKey) =>
  Object.fromEntries(
    Array.from(meaningOf(entries), ([key, found]) => [
      key,
      [...found].filter((term) => keepsKey || term !== key),
    ]),
  );
const readMap = (map, keepsKey) =>
  Object.entries(map).map(([key, values]) => ({
    from: [key],
    to: keepsKey ? [key, ...words(values, 0)] : words(values),
  }));

export const settingsOf = (filter, analyzer = { tokenizer: 'whitespace', filter: ['syn'] }, more = {}) => ({
  settings: {
    analysis: {
      ...more,
      filter: { ...more.filter, syn: { type: 'synonym_graph', ...filter } },
      analyzer: { search: analyzer },
    },
  },
});

/** The first value at any depth that fits. */
export function within(node, fits) {
  if (node === null || typeof node !== 'object') return undefined;
  return fits(node)
    ? node
    : Object.values(node)
        .map((child) => within(child, fits))
        .find(Boolean);
}

const SEARCH = ['two-way', 'expands'];
const REWRITE = [...SEARCH, 'replaces'];

const inSettings = (title, options) => ({
  title,
  engine: 'opensearch',
  path: 'settings.json',
  kinds: REWRITE,
  contracts: options.expand === false,
  write: (entries) => json(settingsOf({ ...options, synonyms: entries.map(ruleOf) })),
  read(text) {
    const { synonyms, expand } = within(JSON.parse(text), ({ type }) => /^synonym/.test(type));
    return readRules(synonyms, expand);
  },
});

/**
 * Each has a `path`, the `kinds` of entry that it holds, `write(entries)`, and `read(text)`, which throws where the engine
 * would refuse the text. `isDeclared` says that the content does not tell the engine. Where a store `contracts`, terms that
 * mean the same do not find each other, but become one term. `idKey` is where its entries have ids.
 */
export const STORES = [
  {
    title: "Solr's rules",
    engine: 'solr',
    path: 'synonyms.txt',
    kinds: REWRITE,
    write: (entries) => entries.map((entry) => `${ruleOf(entry)}\n`).join(''),
    read: (text) => readRules(text.split('\n')),
  },
  {
    title: "Solr's managedMap",
    engine: 'solr',
    path: 'managed.json',
    kinds: REWRITE,
    write: (entries) => json({ initArgs: { ignoreCase: false }, managedMap: mapOf(entries, true) }),
    read(text) {
      const content = JSON.parse(text);
      return readMap(content.managedMap ?? content, false);
    },
  },
  inSettings('index settings', {}),
  inSettings('index settings that do not expand', { expand: false }),
  {
    title: "Elasticsearch's synonyms_set",
    engine: 'elasticsearch',
    path: 'set.json',
    kinds: REWRITE,
    idKey: 'id',
    write: (entries) =>
      json({ synonyms_set: entries.map((entry, at) => ({ id: idOf(at), synonyms: ruleOf(entry) })) }),
    read(text) {
      const rules = withIds(withKeys(JSON.parse(text), 'synonyms_set').synonyms_set, 'id');
      return readRules(
        words(
          rules.map((rule) => withKeys(rule, 'id', 'synonyms').synonyms),
          0,
        ),
      );
    },
  },
  {
    title: 'Meilisearch',
    engine: 'meilisearch',
    path: 'synonyms.json',
    isDeclared: true,
    kinds: SEARCH,
    write: (entries) => json(mapOf(entries, false)),
    read(text) {
      const content = JSON.parse(text);
      return readMap(content.synonyms ?? content, true);
    },
  },
  {
    title: 'Algolia',
    engine: 'algolia',
    path: 'synonyms.json',
    kinds: SEARCH,
    idKey: 'objectID',
    write: (entries) =>
      json(
        entries.map((entry, at) => ({
          objectID: idOf(at),
          ...(entry.kind === 'two-way'
            ? { type: 'synonym', synonyms: entry.to }
            : at % 3 === 2 && !entry.to.join().includes(' ')
              ? { type: 'altCorrection1', word: entry.from[0], corrections: others(entry) }
              : { type: 'oneWaySynonym', input: entry.from[0], synonyms: others(entry) }),
        })),
      ),
    read: (text) =>
      withIds(JSON.parse(text), 'objectID').map((record) => {
        const { synonyms, input, word, corrections } = record;
        const has = (...keys) => withKeys(record, 'objectID', 'type', ...keys);
        const type = record.type.toLowerCase();
        if (type === 'synonym') return has('synonyms') && twoWay(words(synonyms, 2));
        if (type === 'onewaysynonym')
          return has('input', 'synonyms') && expands(words([input])[0], words(synonyms));
        assert.match(type, /^altcorrection[12]$/);
        return has('word', 'corrections') && expands(words([word])[0], words(corrections));
      }),
  },
  {
    title: 'Typesense',
    engine: 'typesense',
    path: 'synonyms.json',
    kinds: SEARCH,
    idKey: 'id',
    write: (entries) =>
      json({
        synonyms: entries.map((entry, at) => ({
          id: idOf(at),
          ...(entry.kind === 'two-way'
            ? { root: '', synonyms: entry.to }
            : { root: entry.from[0], synonyms: others(entry) }),
        })),
      }),
    read: (text) =>
      withIds(within(JSON.parse(text), Array.isArray), 'id').map((record) => {
        const { root, synonyms } = withKeys(record, 'id', 'root', 'synonyms');
        return root ? expands(root, words(synonyms)) : twoWay(words(synonyms));
      }),
  },
  {
    title: 'MongoDB',
    engine: 'mongodb',
    path: 'synonyms.json',
    kinds: REWRITE,
    write: (entries) =>
      json(
        entries.map(({ kind, from, to }) =>
          kind === 'two-way'
            ? { mappingType: 'equivalent', synonyms: to }
            : { mappingType: 'explicit', input: from, synonyms: to },
        ),
      ),
    read: (text) =>
      JSON.parse(text).map(({ mappingType, input, synonyms }) => {
        assert.equal(mappingType, input ? 'explicit' : 'equivalent');
        return { from: words(input ?? synonyms), to: words(synonyms) };
      }),
  },
  {
    title: 'Dialogflow',
    engine: 'dialogflow',
    path: 'entity.json',
    kinds: ['value'],
    contracts: true,
    write: (entries) =>
      json({
        displayName: 'thing',
        kind: 'KIND_MAP',
        // A value matches only if it is among its synonyms, which in every second entry it is.
        entities: entries.map(({ from, to }, at) => ({
          value: to[0],
          synonyms: at % 2 ? from : [...to, ...from],
        })),
      }),
    read: (text) =>
      withIds(within(JSON.parse(text), Array.isArray), 'value').map((entity) =>
        value(entity.value, words(withKeys(entity, 'value', 'synonyms').synonyms)),
      ),
  },
  {
    title: 'Alexa',
    engine: 'alexa',
    path: 'model.json',
    kinds: ['value'],
    contracts: true,
    write(entries) {
      const values = entries.map(({ from, to }) => ({ name: { value: to[0], synonyms: from } }));
      return json({ interactionModel: { languageModel: { types: [{ name: 'Thing', values }] } } });
    },
    read: (text) =>
      (within(JSON.parse(text), (node) => Array.isArray(node.values))?.values ?? []).map(({ name }) =>
        value(name.value, words([name.value, ...(name.synonyms ?? [])])),
      ),
  },
  {
    title: 'Rasa',
    engine: 'rasa',
    path: 'nlu.json',
    kinds: ['value'],
    contracts: true,
    write: (entries) =>
      json({
        rasa_nlu_data: { entity_synonyms: entries.map(({ from, to }) => ({ value: to[0], synonyms: from })) },
      }),
    read(text) {
      const entries = JSON.parse(text).rasa_nlu_data.entity_synonyms;
      // A value stays as it is, and of two values for a synonym the later wins.
      const names = new Map([
        ...entries.map((entry) => [entry.value, entry.value]),
        ...entries.flatMap((entry) => words(entry.synonyms, 0).map((synonym) => [synonym, entry.value])),
      ]);
      return Array.from(names, ([synonym, name]) => value(name, [synonym]));
    },
  },
  {
    title: 'mirrored entries',
    path: 'synonyms.json',
    kinds: ['two-way'],
    write: (entries) => json(mapOf(entries, false)),
    read: (text) => readMap(JSON.parse(text), true),
  },
  {
    title: 'groups',
    path: 'synonyms.json',
    kinds: ['two-way'],
    write: (entries) => json(entries.map(({ to }) => to)),
    read: (text) => JSON.parse(text).map((terms) => twoWay(words(terms))),
  },
  {
    title: 'a table',
    path: 'synonyms.csv',
    kinds: ['two-way'],
    write: (entries) =>
      `Name,Synonyms\n${entries.map(({ to }) => `${to[0]},${to.slice(1).join(';')}\n`).join('')}`,
    read: (text) =>
      text
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => twoWay(row.split(/[,;] ?/).filter(Boolean))),
  },
];

export const storeCalled = (title) => STORES.find((store) => store.title === title);
