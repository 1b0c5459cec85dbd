import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Flowables, SynListError } from '../../src';
import { finish } from '../../src/base/work';
import { Resolver } from '../../src/library/matching';
import { Matcher } from '../../src/matching/resolve/matcher';
import { suggestOnce } from '../../src/matching/resolve/suggest-once';
import { seeded } from '../support/arbitraries';
import { attempt, datasetOf, flowables, operationsOn, plainList } from './support';

const resolve = (list, text, threshold) => new Resolver(list, { threshold }).resolve(text);

describe('resolving', () => {
  it('finds an exact match by the key', () => {
    const list = flowables(['carbon dioxide', '124-38-9']);
    for (const input of [' Carbon Dioxide ', '000124-38-9', '124389']) {
      assert.deepEqual(resolve(list, input), {
        input,
        name: 'carbon dioxide',
        match: 'exact',
        suggestions: [],
      });
    }
  });

  for (const [text, term] of [
    ['8–O–4 lignin', '8-O-4 lignin'],
    ['N′-nitrosonornicotine', "N'-nitrosonornicotine"],
    ['4,4″-terphenyl', "4,4''-terphenyl"],
    ['Isoamyl \u00a0acetate', 'isoamyl acetate'],
    ['Iso\u200bamyl acetate', 'isoamyl acetate'],
    ['1, 2 - dichloro ethane', '1,2-dichloroethane'],
    ['2,4- dichlorophenol', '2,4-dichlorophenol'],
    ['CHLORIMURON ETHYL', 'Chlorimuron-ethyl'],
    ['HCFC 22', 'HCFC-22'],
    ['benzo(a)pyrene', 'Benzo[a]pyrene'],
    ['cafeine', 'caféine'],
    ['CO₂', 'CO2'],
    ['0126–22–7', '126-22-7'],
  ]) {
    it(`takes ${text} as a variant of ${term}`, () => {
      assert.deepEqual(resolve(flowables(term), text), {
        input: text,
        name: term,
        match: 'variant',
        suggestions: [],
      });
    });
  }

  for (const pair of [
    ['2,4-Dichlorobiphenyl', "2,4'-Dichlorobiphenyl"],
    ['sodium nitrite', 'sodium nitrate'],
    ['sodium chlorite', 'sodium chloride'],
    ['12-dichlorododecane', '1,2-dichlorododecane'],
    ['1 2 diol', '12 diol'],
    ['PCB-126', 'PCB-128'],
    ['Fe2+', 'Fe2-'],
    ['Cl- ion', 'Cl ion'],
    ['O²⁻ ion', 'O₂⁻ ion'],
    ['(+)-camphor', '(-)-camphor'],
    ['(R)-limonene', '(S)-limonene'],
    ['cis-stilbene', 'trans-stilbene'],
    ['iron(II) oxide', 'iron(III) oxide'],
    ['Co', 'CO'],
    ['Co Cl2', 'COCl2'],
    ['m-ethylaniline', 'methylaniline'],
    ['ethyl acrylate', 'methyl acrylate'],
    ['dichloroethane', 'dichloroethene'],
    ['dichloromethane', 'trichloromethane'],
    ['citric acid', 'nitric acid'],
    ['butanal', 'butanol'],
    ['methyl chloride', 'methylene chloride'],
    ['sodium hydrogen sulfate', 'sodium sulfate'],
    ['2-chloro-4-nitro phenol', '2-nitro-4-chloro phenol'],
    ['chromium (hexavalent)', 'chromium'],
    ['phenylacetate', 'phenyl acetate'],
    ['Benzene, (chloromethyl)-', 'Benzene, chloromethyl-'],
    ['prenyl acetate', 'phenyl acetate'],
    ['Carbonic acid, potassium salt (1:1)', 'potassium carbonate'],
    ['2-Propenoic acid, 2-methyl-, butyl ester', '2-Propenoic acid, 2-methylbutyl ester'],
  ]) {
    it(`only suggests ${pair.join(' for ')}, and the reverse, at any threshold`, () => {
      for (const [input, term] of [pair, pair.toReversed()]) {
        assert.deepEqual(resolve(flowables(term), input, 0), {
          input,
          name: null,
          match: 'none',
          suggestions: [term],
        });
      }
    });
  }

  it('leaves case to the list, and keeps the marks of other scripts', () => {
    assert.equal(resolve(plainList('Polish'), 'polish').match, 'none');
    assert.equal(resolve(plainList('がき'), 'かき').match, 'none');
  });

  it('does not choose among items that fit equally', async () => {
    const { match, suggestions } = resolve(
      flowables('ethyl amyl ketone', 'ethylamyl ketone'),
      'ethyl amylketone',
      0,
    );
    assert.deepEqual([match, suggestions], ['none', ['ethyl amyl ketone', 'ethylamyl ketone']]);

    const matcher = new Matcher(await datasetOf(['ethanol', 'Alcohol'], ['methanol', 'alcohol']));
    const shared = matcher.resolve('alcohol', 0);
    assert.deepEqual(
      [shared.kind, shared.candidates.map(({ ref }) => ref.terms[0])],
      ['none', ['ethanol', 'methanol']],
    );
  });

  it('tells apart formulas that share a key', async () => {
    const matcher = new Matcher(await datasetOf(['cobalt chloride', 'CoCl2'], ['phosgene', 'COCl2']));
    assert.equal(matcher.resolve('COCl2').ref.terms[0], 'phosgene');
    assert.equal(matcher.resolve('cocl2').kind, 'none');
  });

  describe('with a threshold', () => {
    const substances = flowables('formaldehyde', 'toluene', 'copper sulfate', 'Methane, bromo-', 'xylene', [
      'CFC-11',
      'trichlorofluoromethane',
    ]);
    const titles = plainList(
      'General Director',
      'General Manager',
      'Senior Manager',
      'Director',
      'Gender Advisor',
    );

    for (const [list, text, name] of [
      [substances, 'formaldehide', 'formaldehyde'],
      [substances, 'tolueen', 'toluene'],
      [substances, 'copper sulphate', 'copper sulfate'],
      [substances, 'bromomethane', 'Methane, bromo-'],
      [substances, 'Xylene (mixed isomers)', 'xylene'],
      [substances, 'Trichlorofluoromethane (CFC-11)', 'CFC-11'],
      [titles, 'Gen. Dir', 'General Director'],
      [titles, 'Sr Mgr', 'Senior Manager'],
      [titles, 'Manager, General', 'General Manager'],
      [titles, 'general manager', 'General Manager'],
    ]) {
      it(`takes ${text} as ${name}, which it would otherwise only suggest`, () => {
        const [taken, suggested] = [resolve(list, text, 0.8), resolve(list, text)];
        assert.deepEqual([taken.match, taken.name], ['fuzzy', name]);
        assert.deepEqual([suggested.match, suggested.suggestions[0]], ['none', name]);
      });
    }

    it('takes nothing below it, without a clear lead, or against an aside', () => {
      assert.equal(resolve(substances, 'tolueen', 0.95).match, 'none');
      assert.equal(resolve(plainList('General Director', 'Genetics Director'), 'Gen. Dir', 0).match, 'none');
      assert.equal(resolve(substances, 'toluene (xylene)', 0).match, 'none');
      assert.equal(resolve(flowables('dalapon', 'sodium'), 'dalapon (sodium salt)', 0).match, 'none');
    });

    it('does not read a word of the list as a typing error', () => {
      assert.equal(resolve(flowables('cesium oxide', 'cerium'), 'cerium oxide', 0).match, 'none');
    });

    it('refuses one outside 0 to 1', () => {
      for (const threshold of [-1, 80, NaN])
        assert.throws(() => new Resolver(titles, { threshold }), SynListError);
    });
  });

  it('suggests by the habits of the list', () => {
    const list = flowables(['ethanol', 'ethyl alcohol'], 'butanol', 'butyl acetate', 'benzyl alcohol');
    assert.equal(resolve(list, 'butyl alcohol').suggestions[0], 'butanol');
  });

  it('suggests by the habits of the list beside a slip that may be meant', () => {
    const list = flowables(['ethanol', 'ethyl alcohol'], 'butanol', 'cutyl alcohol');
    assert.deepEqual(resolve(list, 'butyl alcohol', 0).suggestions.slice(0, 2).sort(), [
      'butanol',
      'cutyl alcohol',
    ]);
  });

  it('suggests nothing for blank, unrelated or enormous text', () => {
    for (const text of ['', ' ', '--', 'qqq', 'water '.repeat(20_000)]) {
      assert.deepEqual(resolve(flowables('water'), text, 0).suggestions, []);
    }
  });

  it('suggests for one text from a long list, reading few items twice', () => {
    const { store } = flowables(
      ...Array.from({ length: 6000 }, (_, at) => `substance ${at}`),
      'formaldehyde',
    );
    let reads = 0;
    const counting = Object.create(store, { itemOf: { value: (ref) => (reads++, store.itemOf(ref)) } });
    assert.equal(suggestOnce(counting, 'Formaldehide', 3)[0].term, 'formaldehyde');
    assert.ok(reads < 2 * 6000);
    assert.equal(suggestOnce(store, 'substanse 5999', 3)[0].term, 'substance 5999');
  });

  it('builds in slices, and goes on after a build is dropped', () => {
    const list = flowables(...Array.from({ length: 1000 }, (_, at) => `substance ${at}`));
    const matcher = new Matcher(list.store);
    const dropped = matcher.prepare();
    for (let slice = 0; slice < 10; slice++) assert.equal(dropped.next().done, false);
    dropped.return();
    finish(matcher.prepare());
    assert.deepEqual(matcher.suggest('substanse 999'), new Matcher(list.store).suggest('substanse 999'));
    assert.equal(matcher.suggest('substanse 999')[0].term, 'substance 999');
  });

  it('answers as a fresh resolver does, after any changes', () => {
    const terms = [
      'ethanol',
      'ethyl alcohol',
      'butanol',
      'Co',
      'CO',
      'a-b c',
      'a b c',
      '71-43-2',
      '__proto__',
    ];
    const answers = (resolver) =>
      ['butyl alcohol', 'ethanoll', 'a–b c', 'co', '71–43–2'].map((text) => [
        resolver.resolve(text).name,
        resolver
          .suggest(text, 20)
          .map(({ name, score }) => `${name} ${score.toFixed(6)}`)
          .sort(),
      ]);
    const property = fc.property(operationsOn(terms), (calls) => {
      const list = new Flowables();
      const resolver = new Resolver(list, { threshold: 0.5 });
      for (const call of calls) if (attempt(list, call)) resolver.suggest('ethanol');
      assert.deepEqual(
        answers(resolver),
        answers(new Resolver(Flowables.fromJSON(list.toJSON()), { threshold: 0.5 })),
      );
    });
    fc.assert(property, seeded(100));
  });
});
