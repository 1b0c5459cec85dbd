import assert from 'node:assert/strict';
import { add, detach, merge, move, setName, twoWay } from '../../../src/engine/edit/actions/by-terms';
import { effectOf } from '../../../src/model/effects';
import { SynListError } from '../../../src/model/errors';
import { openPlain } from './plain';

const open = (value, path = '/data/list.json', config = undefined) =>
  openPlain(JSON.stringify(value, undefined, 1), config, path);
const declared = (value, engine) => open(value, undefined, { datasets: [{ files: ['list.json'], engine }] });

async function edited(opening, operation, terms, options = {}) {
  return JSON.parse((await (await opening).run(operation, terms, options)).text);
}

async function refuses(opening, operation, terms, reason = /./, options = {}) {
  const fixture = await opening;
  assert.throws(
    () => fixture.plan(operation, terms, options),
    (error) => error instanceof SynListError && reason.test(error.message),
  );
}

const effect = async (opening, term) => effectOf((await opening).dataset, term);
const problems = async (opening) => (await opening).underlined;

const TABLET = { objectID: '1', type: 'oneWaySynonym', input: 'tablet', synonyms: ['ipad', 'galaxy'] };
const LEEK = { value: 'LEEK_1', synonyms: ['leek'] };
const ENTRIES = '/data/entities/vegetable_entries_en.json';
const slotTypes = (...types) => ({ interactionModel: { languageModel: { intents: [], types } } });
const rasa = (synonyms) => ({ rasa_nlu_data: { common_examples: [], entity_synonyms: synonyms } });

describe('the records of engines', () => {
  for (const [engine, sign, value, path] of [
    ['algolia', 'a type and an id', [TABLET]],
    ['algolia', 'the hits of a search', { hits: [{ ...TABLET, type: 'onewaysynonym' }], nbHits: 1 }],
    ['typesense', 'an empty root', { synonyms: [{ id: 'a', root: '', synonyms: ['a', 'b'] }] }],
    ['typesense', 'symbols', { items: [{ synonyms: ['c++', 'cpp'], symbols_to_index: ['+'] }] }],
    [
      'typesense',
      'a root far down',
      [
        ...Array.from({ length: 60 }, (_, at) => ({ synonyms: [`a${at}`, `b${at}`] })),
        { root: 'c', synonyms: ['d'] },
      ],
    ],
    ['mongodb', 'a mapping type', [{ mappingType: 'equivalent', synonyms: ['a', 'b'] }]],
    ['dialogflow', 'the name of the file', [LEEK], ENTRIES],
    ['dialogflow', 'a kind', { displayName: 'vegetable', kind: 'KIND_MAP', entities: [LEEK] }],
    ['dialogflow', 'the flags of an old export', { name: 'vegetable', isEnum: false, entries: [LEEK] }],
    ['alexa', 'a slot type', { name: 'Vegetable', values: [{ name: LEEK }] }],
    ['rasa', 'its key', rasa([LEEK])],
    ['elasticsearch', 'its key', { synonyms_set: [{ id: 'a', synonyms: 'a, b' }] }],
    [undefined, 'values alone', [LEEK]],
    [undefined, 'a locale beside a name', [{ word: 'a', locale: 'en', synonyms: ['b'] }]],
    [undefined, 'a type beside a name', [{ word: 'a', type: 'synonym', synonyms: ['b'] }]],
  ]) {
    it(`are ${engine ?? 'nobody'}'s by ${sign}`, async () => {
      const fixture = await open(value, path);
      assert.deepEqual([fixture.dataset.info.engine, fixture.underlined], [engine, []]);
    });
  }

  for (const [engine, record] of Object.entries({
    algolia: { objectID: 'a', type: 'synonym', synonyms: ['a', 'b'] },
    typesense: { id: 'a', synonyms: ['a', 'b'] },
    mongodb: { mappingType: 'equivalent', synonyms: ['a', 'b'] },
    dialogflow: { value: 'a', synonyms: ['a', 'b'] },
    alexa: { name: { value: 'a', synonyms: ['b'] } },
    rasa: { value: 'a', synonyms: ['b'] },
  })) {
    it(`fill an empty list that is declared as ${engine}'s`, async () => {
      assert.deepEqual(await edited(declared([], engine), add, ['a', 'b']), [record]);
    });
  }

  it("are not taken for another engine's in silence", async () => {
    const messages = async (value) => (await declared(value, 'rasa')).problems.map(({ message }) => message);
    assert.match((await messages([TABLET])).join(), /for Rasa, but is written for Algolia/);
    assert.match((await messages([{ name: 'a', synonyms: ['b'] }])).join(), /not in a form that it takes/);
  });

  it('may not share an id', async () => {
    assert.deepEqual(await problems(open([TABLET, { ...TABLET, input: 'pad' }])), ['duplicate-key "1"']);
    const groups = [
      ['a', 'b'],
      ['c', 'd'],
    ];
    assert.deepEqual(await problems(open(groups.map((synonyms) => ({ id: 'x', synonyms })))), [
      'duplicate-key "x"',
    ]);
    const rules = ['a => c', 'b => c'].map((synonyms) => ({ id: 'x', synonyms }));
    assert.deepEqual(await problems(open({ synonyms_set: rules })), ['duplicate-key "x"']);
    assert.deepEqual(await problems(open(groups.map((synonyms) => ({ root: '', synonyms })))), []);
  });

  describe('of Algolia', () => {
    const CORRECTION = { objectID: '2', word: 'tv', corrections: ['telly'], type: 'altcorrection1' };
    const PLACEHOLDER = { objectID: '3', type: 'placeholder', placeholder: '<n>', replacements: ['1', '2'] };

    it('each have the direction of their type', async () => {
      const list = open([TABLET, CORRECTION, PLACEHOLDER]);
      assert.deepEqual(await effect(list, 'tablet'), { expandsTo: ['ipad', 'galaxy'] });
      assert.deepEqual(await effect(list, 'ipad'), { targetOf: ['tablet'] });
      assert.deepEqual(await effect(list, 'tv'), { expandsTo: ['telly'] });
      assert.deepEqual(await effect(list, '1'), { expandsTo: ['<n>'] });
    });

    it('have no terms under the keys of another type', async () => {
      const { items } = await open([{ ...TABLET, type: 'synonym', corrections: ['x'] }]);
      assert.deepEqual(items, [['ipad', 'galaxy']]);
    });

    it('need a known type, and synonyms', async () => {
      assert.deepEqual(await problems(open([TABLET, { ...CORRECTION, type: 'typo' }])), ['shape {']);
      assert.deepEqual(await problems(open([{ ...TABLET, synonyms: [] }])), ['shape {']);
    });

    it('may share a target', async () => {
      assert.deepEqual(await problems(open([TABLET, { ...TABLET, objectID: '2', input: 'apple' }])), []);
    });

    it('are not turned round', async () => {
      await refuses(open([TABLET]), detach, ['tablet']);
      await refuses(open([PLACEHOLDER]), setName, ['1']);
    });

    it('are added in the form that was asked for, whatever their neighbours are', async () => {
      const [, both] = await edited(open([CORRECTION]), add, ['a', 'b']);
      assert.deepEqual(both, { objectID: '3', type: 'synonym', synonyms: ['a', 'b'] });
      const [, oneWay] = await edited(open([CORRECTION]), add, ['a', 'b'], { oneWay: true });
      assert.deepEqual(oneWay, { objectID: '3', type: 'oneWaySynonym', input: 'a', synonyms: ['b'] });
      await refuses(open([TABLET]), add, ['a', 'b'], /cannot replace "a"/, { replace: true });
    });

    it('become two-way under their id', async () => {
      assert.deepEqual(await edited(open([CORRECTION]), twoWay, ['tv']), [
        { objectID: '2', type: 'synonym', synonyms: ['tv', 'telly'] },
      ]);
    });

    it('hold no phrase as a correction', async () => {
      assert.deepEqual(await problems(open([{ ...CORRECTION, corrections: ['the box'] }])), [
        'engine-limit "the box"',
      ]);
      await refuses(open([CORRECTION]), add, ['tv', 'the box'], /one word/);
    });

    it('keep their rank in a merge', async () => {
      await refuses(open([TABLET, { ...CORRECTION, word: 'tablet' }]), merge, ['tablet'], /type/);
    });
  });

  describe('of Typesense', () => {
    const ROOTED = { id: 'a', root: 'tablet', synonyms: ['ipad'] };
    const SOFA = { id: 'b', root: '', synonyms: ['sofa', 'couch'] };
    const GERMAN = { id: 'c', synonyms: ['gift', 'toxin'], locale: 'de', symbols_to_index: ['+'] };

    it('are one-way where the root is not empty', async () => {
      assert.deepEqual(await effect(open([ROOTED, SOFA]), 'ipad'), { targetOf: ['tablet'] });
      assert.deepEqual(await effect(open([ROOTED, SOFA]), 'couch'), { expandsTo: ['sofa'] });
    });

    it('go with their last synonym', async () => {
      assert.deepEqual(await edited(open([ROOTED, SOFA]), detach, ['ipad']), [SOFA]);
      assert.deepEqual(await edited(open([ROOTED]), detach, ['ipad']), []);
    });

    it('keep their direction and their locale, unless a merge is forced', async () => {
      await refuses(open([ROOTED, SOFA]), merge, ['tablet', 'sofa']);
      await refuses(open([GERMAN, SOFA]), merge, ['gift', 'sofa']);
      await refuses(open([GERMAN, SOFA]), merge, ['sofa', 'gift']);
      assert.equal((await edited(open([GERMAN, SOFA]), merge, ['gift', 'sofa'], { force: true })).length, 1);
    });

    it('may have a term in two locales', async () => {
      assert.deepEqual(
        await problems(open([GERMAN, { id: 'd', synonyms: ['gift', 'present'], locale: 'en' }])),
        [],
      );
    });

    it('lend their settings to no new record', async () => {
      const [, added] = await edited(open([GERMAN]), add, ['a', 'b'], { oneWay: true });
      assert.deepEqual(added, { id: 'a', root: 'a', synonyms: ['b'] });
    });

    it('become two-way with an empty root', async () => {
      assert.deepEqual(await edited(open([ROOTED]), twoWay, ['ipad']), [
        { id: 'a', root: '', synonyms: ['tablet', 'ipad'] },
      ]);
    });
  });

  describe('of MongoDB', () => {
    const BEER = {
      _id: { $oid: 'f0' },
      mappingType: 'explicit',
      synonyms: ['brew', 'pint'],
      input: ['beer', 'ale'],
    };

    it('replace each input, which may recur', async () => {
      const list = open([BEER, { mappingType: 'explicit', input: ['ale'], synonyms: ['bitter'] }]);
      assert.deepEqual(await effect(list, 'beer'), { replacedBy: ['brew', 'pint'] });
      assert.deepEqual(await effect(list, 'ale'), { replacedBy: ['brew', 'pint', 'bitter'] });
    });

    it('are added with their mapping type, and get their ids from the server', async () => {
      const added = async (options) => (await edited(open([BEER]), add, ['bag', 'purse'], options))[1];
      assert.deepEqual(await added(), { mappingType: 'equivalent', synonyms: ['bag', 'purse'] });
      const explicit = { mappingType: 'explicit', input: ['bag'] };
      assert.deepEqual(await added({ oneWay: true }), { ...explicit, synonyms: ['bag', 'purse'] });
      assert.deepEqual(await added({ replace: true }), { ...explicit, synonyms: ['purse'] });
    });

    it('keep each term on its side', async () => {
      assert.deepEqual(await edited(open([BEER]), detach, ['ale']), [{ ...BEER, input: ['beer'] }]);
      assert.deepEqual(await edited(open([BEER]), detach, ['brew']), [{ ...BEER, synonyms: ['pint'] }]);
    });

    it('become two-way', async () => {
      assert.deepEqual(await edited(open([BEER]), twoWay, ['ale']), [
        { _id: BEER._id, mappingType: 'equivalent', synonyms: ['beer', 'ale', 'brew', 'pint'] },
      ]);
    });

    it('need an exact mapping type, and an input if they are explicit', async () => {
      assert.deepEqual(await problems(open([{ ...BEER, mappingType: 'Explicit' }])), ['shape {']);
      assert.ok((await problems(open([{ ...BEER, input: [] }]))).includes('shape {'));
    });
  });

  describe('of Dialogflow', () => {
    for (const path of [ENTRIES, undefined]) {
      it(`keep every term matching, ${path ? 'in an entries file' : 'also where the engine is in doubt'}`, async () => {
        const [renamed] = await edited(open([LEEK], path), setName, ['leek']);
        assert.deepEqual([renamed.value, renamed.synonyms.includes('leek')], ['leek', true]);
        assert.deepEqual(await edited(open([LEEK], path), add, ['onion', 'shallot']), [
          LEEK,
          { value: 'onion', synonyms: ['onion', 'shallot'] },
        ]);
      });
    }

    it('do not make a code match when they gain a synonym', async () => {
      assert.deepEqual(await edited(open([LEEK], ENTRIES), add, ['leek', 'porret']), [
        { value: 'LEEK_1', synonyms: ['leek', 'porret'] },
      ]);
    });

    it('make a value match that is itself added as a synonym', async () => {
      assert.deepEqual(await edited(open([LEEK], ENTRIES), add, ['LEEK_1', 'porret']), [
        { value: 'LEEK_1', synonyms: ['leek', 'LEEK_1', 'porret'] },
      ]);
    });

    it('are never left without a synonym', async () => {
      const onion = { value: 'onion', synonyms: ['onion'] };
      const [left] = await edited(open([LEEK, onion], ENTRIES), move, ['leek', 'onion']);
      assert.deepEqual(left, { value: 'LEEK_1', synonyms: ['LEEK_1'] });
    });

    it('have their value alone in a list entity', async () => {
      const list = (entities) => open({ kind: 'KIND_LIST', entities });
      assert.deepEqual(await problems(list([LEEK])), ['engine-limit "leek"']);
      await refuses(list([{ value: 'a', synonyms: ['a'] }]), add, ['a', 'b'], /list entity/);
    });

    it('have round brackets only in regular expressions', async () => {
      const entities = [{ value: '(a|b)', synonyms: ['(a|b)'] }];
      assert.deepEqual(await problems(open({ kind: 'KIND_MAP', entities })), ['engine-limit "(a|b)"']);
      assert.deepEqual(await problems(open({ kind: 'KIND_REGEXP', entities })), []);
      assert.deepEqual(await problems(open(entities, ENTRIES)), []);
      await refuses(open([LEEK], ENTRIES), add, ['leek', 'leek (raw)'], /brackets/);
    });

    it('gain no synonym past the limit', async () => {
      const synonyms = Array.from({ length: 200 }, (_, at) => `s${at}`);
      await refuses(open([{ value: 'a', synonyms }], ENTRIES), add, ['a', 'b'], /at most 200/);
    });
  });

  describe('of Alexa', () => {
    const SIZE = { name: 'Size', values: [{ name: { value: 'big', synonyms: ['large'] } }] };

    it('are a list in each slot type, also in one with no synonyms or no values yet', async () => {
      const types = slotTypes(
        SIZE,
        { name: 'Color', values: [{ name: { value: 'red' } }] },
        { name: 'New', values: [] },
      );
      const { source } = await open(types);
      assert.deepEqual(
        source.datasets.map(({ info, size }) => [info.engine, size]),
        [
          ['alexa', 1],
          ['alexa', 1],
          ['alexa', 0],
        ],
      );
    });

    it('may give several values for one synonym', async () => {
      const values = [...SIZE.values, { name: { value: 'grande', synonyms: ['large'] } }];
      const fixture = await open(slotTypes({ ...SIZE, values }));
      assert.deepEqual(effectOf(fixture.dataset, 'large'), { replacedBy: ['big', 'grande'] });
      assert.ok(fixture.problems.every(({ fault }) => fault.isHint));
    });
  });

  describe('of Rasa', () => {
    it('give the later of two values, whatever the case, and warn of it', async () => {
      const fixture = await open(
        rasa([
          { value: 'New York', synonyms: ['NY'] },
          { value: 'new year', synonyms: ['ny'] },
        ]),
      );
      assert.deepEqual(effectOf(fixture.dataset, 'Ny'), { replacedBy: ['new year'] });
      assert.deepEqual(
        fixture.problems.map(({ rule, severity }) => `${severity} ${rule}`),
        ['warning shared-term', 'warning shared-term'],
      );
    });
  });

  describe("of Elasticsearch's set", () => {
    it('may not be empty', async () => {
      const rules = [
        { id: 'a', synonyms: 'a, b' },
        { id: 'b', synonyms: '' },
      ];
      assert.deepEqual(await problems(open({ synonyms_set: rules })), ['syntax ""']);
    });

    it('are rules with ids from the first one on', async () => {
      assert.deepEqual(await edited(open({ synonyms_set: [] }), add, ['a', 'b']), {
        synonyms_set: [{ id: 'a', synonyms: 'a, b' }],
      });
    });
  });
});
