import assert from 'node:assert/strict';
import { add, detach, merge, move, setName } from '../../../src/engine/edit/actions/by-terms';
import { locate } from '../../../src/model/catalog';
import { load, MissingLanguageError, save } from '../../../src/index';
import { respell } from '../../../src/model/operations';
import { fails, succeeds } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { openPlain } from './plain';

const rename = (dataset, [term, spelling]) => respell(dataset, locate(dataset, term), spelling);

async function edited(value, ...steps) {
  let fixture = await openPlain(typeof value === 'string' ? value : JSON.stringify(value, null, 2));
  for (const [operation, terms, language] of steps)
    fixture = await fixture.run(operation, terms, { language });
  return typeof value === 'string' ? fixture.text : JSON.parse(fixture.text);
}

const ENGLISH = {
  sofa: { skus: ['F1'], synonyms: { en: ['couch'] } },
  bed: { skus: ['F2'] },
  cot: { skus: ['F3'], synonyms: { en: ['couch'] } },
};
const SOFA = { synonyms: { en: ['couch'], de: ['Liege'] } };
const INN = { synonyms: { en: ['hotel'], de: ['Gasthof'], fr: ['hotel'] } };
const BOTH = { sofa: SOFA, inn: INN };
const NAMED = [
  { name: { en: 'sofa', de: 'Liege' }, synonyms: { en: ['couch'], de: ['Diwan'] } },
  { name: { en: 'bed', de: 'Bett' }, synonyms: {} },
];
const NESTED = [
  { canonical: 'ledger', forms: ['BSEG'], en: 'Ledger', de: { primary: 'Hauptbuch', variants: ['HB'] } },
  { canonical: 'cost', forms: ['CSKS'], en: 'Cost', de: { primary: 'Kosten', note: 'plural' } },
];

describe('synonyms by language', () => {
  it('are read and checked, and other arrays are not', async () => {
    const { items, underlined } = await openPlain(JSON.stringify(ENGLISH));
    assert.deepEqual(items, [['sofa', 'couch'], ['bed'], ['cot', 'couch']]);
    assert.deepEqual(underlined, ['shared-term "couch"', 'shared-term "couch"']);
  });

  for (const [title, value, first] of [
    ['the names too', NAMED, ['sofa', 'Liege', 'couch', 'Diwan']],
    ['a key for each language', NESTED, ['ledger', 'Ledger', 'Hauptbuch', 'HB']],
    ['nothing but languages', { sofa: SOFA.synonyms, inn: INN.synonyms }, ['sofa', 'couch', 'Liege']],
  ]) {
    it(`are read with ${title}`, async () => {
      const { items, underlined } = await openPlain(JSON.stringify(value));
      assert.deepEqual([items[0], underlined], [first, []]);
    });
  }

  it('repeat a term only within one language, and the fix leaves it to the others', async () => {
    const folder = folderWith({
      'synonyms.json': '{"inn": {"synonyms": {"en": ["hotel", "hotel"], "fr": ["hotel"]}}}',
    });
    await succeeds(folder, 'fix', 'synonyms.json');
    assert.equal(folder.read('synonyms.json'), '{"inn": {"synonyms": {"en": ["hotel"], "fr": ["hotel"]}}}');
  });

  it('may repeat the name of their language, and an edit leaves that so', async () => {
    const records = [{ name: { en: 'sofa', de: 'Liege' }, synonyms: { de: ['Liege'] } }];
    assert.deepEqual((await openPlain(JSON.stringify(records))).underlined, []);
    assert.deepEqual(await edited(records, [add, ['sofa', 'Diwan'], 'de']), [
      { ...records[0], synonyms: { de: ['Liege', 'Diwan'] } },
    ]);
  });

  it('report a language that is given twice', async () => {
    const { underlined } = await openPlain('{"a": {"synonyms": {"en": ["b"], "en": ["c"]}}}');
    assert.deepEqual(underlined, ['shape "en": ["c"]']);
  });

  it('take a new term in the only language', async () =>
    assert.deepEqual((await edited(ENGLISH, [add, ['bed', 'bunk']])).bed, {
      skus: ['F2'],
      synonyms: { en: ['bunk'] },
    }));

  it('ask for the language of a new term where there are several', async () => {
    const text = JSON.stringify(BOTH);
    const folder = folderWith({ 'synonyms.json': text });
    const command = ['add', 'synonyms.json', 'sofa', 'divano'];
    await fails(folder, command, 1, /"en", "de" and "fr".*"divano".*--language/);
    await fails(folder, [...command, '--language', 'Italian'], 1, /not a language code/);
    assert.equal(folder.read('synonyms.json'), text);
    await succeeds(folder, ...command, '--language', 'it');
    assert.equal(folder.read('synonyms.json'), text.replace('["Liege"]', '["Liege"],"it":["divano"]'));
  });

  it('keep their languages through a move', async () =>
    assert.deepEqual(await edited(BOTH, [move, ['hotel', 'sofa']]), {
      sofa: { synonyms: { en: ['couch', 'hotel'], de: ['Liege'], fr: ['hotel'] } },
      inn: { synonyms: { en: [], de: ['Gasthof'], fr: [] } },
    }));

  it('keep their languages through a merge, which asks for that of the name', async () => {
    await assert.rejects(edited(BOTH, [merge, ['sofa', 'inn']]), MissingLanguageError);
    assert.deepEqual(await edited(BOTH, [merge, ['sofa', 'inn'], 'en']), {
      sofa: { synonyms: { en: ['couch', 'inn', 'hotel'], de: ['Liege', 'Gasthof'], fr: ['hotel'] } },
    });
  });

  it('keep their language through a rename', async () =>
    assert.deepEqual((await edited(BOTH, [rename, ['Liege', 'Diwan']])).sofa.synonyms, {
      en: ['couch'],
      de: ['Diwan'],
    }));

  it('keep their language through a detach, and back', async () => {
    const detached = await edited(BOTH, [detach, ['Liege']]);
    assert.deepEqual(detached.Liege, { synonyms: { de: ['Liege'] } });
    assert.deepEqual(await edited(detached, [merge, ['sofa', 'Liege']]), BOTH);
  });

  it('keep their language as the name', async () =>
    assert.deepEqual((await edited(BOTH, [setName, ['Liege'], 'en'])).Liege.synonyms, {
      en: ['sofa', 'couch'],
      de: ['Liege'],
    }));

  it('need no question where the names have languages too', async () => {
    assert.deepEqual(await edited(NAMED, [merge, ['sofa', 'bed']]), [
      { name: NAMED[0].name, synonyms: { en: ['couch', 'bed'], de: ['Diwan', 'Bett'] } },
    ]);
    assert.deepEqual((await edited(NAMED, [setName, ['Diwan']]))[0], {
      name: { de: 'Diwan', en: 'sofa' },
      synonyms: { en: ['couch'], de: ['Liege'] },
    });
    assert.deepEqual((await edited(NAMED, [detach, ['Diwan']]))[1].name, { de: 'Diwan' });
  });

  it('go where the other records have their variants', async () =>
    assert.deepEqual((await edited(NESTED, [move, ['HB', 'cost']]))[1].de, {
      primary: 'Kosten',
      note: 'plural',
      variants: ['HB'],
    }));

  it('are not merged where that would drop what else a language holds', async () => {
    const folder = folderWith({ 'synonyms.json': JSON.stringify(NESTED) });
    await fails(
      folder,
      ['merge', 'synonyms.json', 'ledger', 'cost', '--force'],
      1,
      /lose "de.note" of "cost"/,
    );
  });

  it('keep their languages through a merge of two branches', async () => {
    const text = (synonyms) => `{\n  "sofa": {"synonyms": {${synonyms}}}\n}\n`;
    const folder = folderWith({
      base: text('"en": ["couch"]'),
      ours: text('"en": ["couch", "settee"]'),
      theirs: text('"en": ["couch"], "de": ["Liege"]'),
    });
    await succeeds(folder, 'merge-driver', 'base', 'ours', 'theirs', 'synonyms.json');
    assert.equal(folder.read('ours'), text('"en": ["couch", "settee"], "de": ["Liege"]'));
  });

  it('are saved by the library in the language that it is given', async () => {
    const folder = folderWith({ 'synonyms.json': JSON.stringify({ sofa: SOFA }) });
    const path = folder.path('synonyms.json');
    const list = await load(path);
    list.addSynonym('sofa', 'Diwan');
    await assert.rejects(save(list, path), MissingLanguageError);
    await save(list, path, { language: 'de' });
    assert.deepEqual(JSON.parse(folder.read('synonyms.json')).sofa.synonyms.de, ['Liege', 'Diwan']);
  });

  it('keep their layout and their comments', async () => {
    const text = (...lines) =>
      `{\n  "sofa": {\n    "synonyms": {\n      ${lines.join('\n      ')}\n    }\n  }\n}\n`;
    assert.equal(
      await edited(
        text('// British', '"en": ["couch"], // checked', '"de": ["Liege"]'),
        [add, ['sofa', 'settee'], 'en'],
        [add, ['sofa', 'divano'], 'it'],
      ),
      text('// British', '"en": ["couch", "settee"], // checked', '"de": ["Liege"],', '"it": ["divano"]'),
    );
  });
});
