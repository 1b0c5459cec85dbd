import assert from 'node:assert/strict';
import { Resolver } from '../../src/library/matching';
import { substanceKey } from '../../src/matching/nomenclature/substance-key';
import { suggestOnce } from '../../src/matching/resolve/suggest-once';
import { flowables, plainList } from './support';

const resolve = (list, text, threshold = 0.8) => new Resolver(list, { threshold }).resolve(text);

/** Each row has names of one substance, and no two rows are of the same. */
const SUBSTANCES = [
  ['1-Chloro-4-nitrobenzene', 'p-Nitrochlorobenzene', 'Benzene, 4-chloro-1-nitro-'],
  ['1-Chloro-3-nitrobenzene', 'm-Chloronitrobenzene', '3-nitrochlorobenzene'],
  ['Chloronitrobenzene'],
  ['2-Methyl-5-nitroaniline', '5-NITRO-O-TOLUIDINE', '2-Amino-4-nitrotoluene'],
  ['2-Methyl-4-nitroaniline', 'Benzenamine, 2-methyl-4-nitro-'],
  ['(Chloromethyl)benzene'],
  ['Chloromethylbenzene'],
  ['Pentachlorophenol', 'Phenol, 2,3,4,5,6-pentachloro-'],
  ['Chlorophenol', 'Monochlorophenol'],
  ['2-Chlorophenol', 'o-chlorophenol', '6-Chlorophenol'],
  ['1-Naphthylamine', 'alpha-Naphthylamine', '1-Aminonaphthalene'],
  ['2-Naphthylamine', 'beta-naphthylamine'],
  ["2,2',4,5,5'-Pentachlorobiphenyl", "1,1'-Biphenyl, 2,4,5,2',5'-pentachloro-"],
  ['1-Butanol', 'n-butyl alcohol', 'Butan-1-ol', 'N-BUTANOL'],
  ['2-Butanol', 'sec-Butyl alcohol'],
  ['Butanol'],
  ['2-Methyl-2-propanol', 't-Butanol', 'tert-butyl alcohol'],
  ['2-Hexanone', 'Methyl n-butyl ketone'],
  ['trans-2-Butene', '(E)-But-2-ene', '2-Butene, (2E)-'],
  ['cis-2-Butene', '2-Butene (Z)'],
  ['2-Butene'],
  ['cis-2-Chloro-2-butene'],
  ['(Z)-2-Chloro-2-butene'],
  ['Tridecylamine', 'n-Tridecylamine'],
  ['Tri-n-decylamine'],
  ['Chlorine'],
  ['Monochlorine'],
  ['N,N-Dimethylacetamide'],
  ['2,2-Dimethylacetamide'],
  ['Dimethylacetamide'],
  ['N-Butylaniline'],
  ['Butylaniline'],
  ['Propane, dichloro-'],
  ['Dichlorprop'],
  ['Silicon'],
  ['Silicone'],
  ['Isobutyl methacrylate', '2-Propenoic acid, 2-methyl-, 2-methylpropyl ester'],
  ['Diethyl adipate', 'Hexanedioic acid, 1,6-diethyl ester', 'diethyladipate'],
  ['Phenyl acetate', 'Ethanoic acid, phenyl ester'],
  ['Phenylacetate'],
  ['Sodium chloroacetate', 'Acetic acid, 2-chloro-, sodium salt (1:1)'],
  ['Sodium carbonate'],
  ['Carbonic acid, sodium salt (1:1)'],
  ['Dalapon-sodium', 'DALAPON (SODIUM SALT)'],
  ['Dalapon'],
  ['Aniline hydrochloride', 'Benzenamine, hydrochloride (1:1)', 'Aniline HCl'],
  ['Aluminum sulfate', 'Aluminium sulphate'],
  ['Ammonium', 'Ammonium, ion'],
  ['Zinc', 'Zinc*'],
  ['Zinc, ion'],
  ['Cesium-137', 'Cs-137', '137Cs', 'Caesium 137'],
  ['Cesium-134', 'Cs134'],
  ['1,1,1,2-Tetrafluoroethane', 'HFC-134a', 'R 134a', 'Ethane, 1,1,1,2-tetrafluoro-, HFC-134a'],
  ['1,1,2,2-Tetrafluoroethane', 'HFC-134'],
  ['Ethane, 1,1,2,2-tetrafluoro-, HFC-134a'],
  ['1,1,2-Trichloro-1,2,2-trifluoroethane', 'Freon 113', 'CFC-113'],
  ['1,3-Dichloro-1,1,2,2,3-pentafluoropropane', 'HCFC-225cb'],
  ['2,3,3,3-Tetrafluoropropene', 'HFO-1234yf'],
  ['Vinylidene fluoride', '1,1-Difluoroethylene', 'HFC-1132a'],
  ['Bromochlorodifluoromethane', 'Halon 1211'],
  ['Perfluorobutane', 'PFC-31-10', 'Decafluorobutane'],
  ['Octafluorocyclobutane', 'PFC-318'],
  ["2,4,4'-Trichlorobiphenyl", 'PCB-28'],
  ["2',3,4-Trichlorobiphenyl", 'PCB-33'],
  ["2,3',4,4',5-Pentachlorobiphenyl", 'PCB 118'],
  ["3,3',4,4',5-Pentachlorobiphenyl", 'PCB-126'],
  ["2,2',4,4',5,5'-Hexachlorobiphenyl", 'PCB153'],
  ["2,2',3,4,4',5,5'-Heptachlorobiphenyl", 'PCB-180'],
  ['Decachlorobiphenyl', 'PCB-209'],
  ['2,3,7,8-Tetrachlorodibenzofuran', '2,3,7,8-TCDF'],
];

describe('the rules of nomenclature', () => {
  it('give the names of one substance one key', () => {
    for (const [name, ...others] of SUBSTANCES)
      for (const other of others) assert.equal(substanceKey(other), substanceKey(name), other);
  });

  it('keep isomers, salts and names that leave something open apart', () => {
    const keys = SUBSTANCES.map(([name]) => substanceKey(name));
    assert.deepEqual(
      SUBSTANCES.filter((_, at) => keys.indexOf(keys[at]) !== at),
      [],
    );
  });

  it('lead to a match, given a threshold and a list of substances', () => {
    const names = ['2-Methyl-5-nitroaniline', '2-Methyl-4-nitroaniline', 'o-Toluidine'];
    assert.equal(resolve(flowables(...names), '5-Nitro-o-toluidine').name, names[0]);
    assert.equal(resolve(flowables(...names), '5-Nitro-o-toluidine', 0.9).name, null);
    assert.equal(resolve(plainList(...names), '5-Nitro-o-toluidine').name, null);
  });

  it('lead to none where two items fit', () => {
    const { match, suggestions } = resolve(flowables('1-Butanol', 'Butyl alcohol', 'Butanal'), 'Butan-1-ol');
    assert.deepEqual([match, suggestions.slice(0, 2).sort()], ['none', ['1-Butanol', 'Butyl alcohol']]);
  });
});

describe('a name that is described, or written in symbols', () => {
  const items = [
    ...['Cobalt', 'Cobalt-60', 'Laterite', 'Nickel, in ground', 'Strontium', 'Strontium-90', 'Natural gas'],
    ['Methane', { Formula: 'CH4' }],
    ['Ammonia', { Formula: 'H3N' }],
    ['Desflurane', { Formula: 'C3H2F6O' }],
    ['Nitrous oxide', { Formula: 'N2O' }],
    ...['Nitrogen oxides', 'Zinc', 'Zinc(II)', 'Chemical oxygen demand'],
    'CH4N',
    'HFC-236ea',
  ];
  const cases = [
    ['Cobalt, 0.3% in laterite, in ground', 'Cobalt'],
    ['Cobalt (0.3% in laterite)', 'Cobalt'],
    ['Gas, natural, in ground', 'Natural gas'],
    ['CH4', 'Methane'],
    ['NH3', 'Ammonia'],
    ['Co', 'Cobalt'],
    ['Dinitrogen monoxide', 'Nitrous oxide'],
    ['NOx', 'Nitrogen oxides'],
    ['Zinc, ion', 'Zinc(II)'],
    ['COD, Chemical Oxygen Demand', 'Chemical oxygen demand'],
    ['HFE-236ea2', 'Desflurane'],
    ['Strontium (Sr90)', 'Strontium-90'],
  ];

  it('is suggested first, and never taken', () => {
    const list = flowables(...items);
    for (const [text, name] of cases) {
      const { match, suggestions } = resolve(list, text, 0);
      assert.deepEqual([text, match, suggestions[0]], [text, 'none', name]);
    }
  });

  it('is found by a single lookup in a long list', () => {
    const others = Array.from({ length: 2100 }, (_, at) => `Later ore ${at}, CH4 in ground`);
    const { store } = flowables(...others, ...items);
    assert.equal(suggestOnce(store, 'Cobalt, 0.3% in laterite, in ground', 1)[0].term, 'Cobalt');
    assert.equal(suggestOnce(store, 'CH4', 1)[0].term, 'Methane');
  });

  it('follows a change of formula', () => {
    const list = flowables('Methane', 'Neon');
    const resolver = new Resolver(list);
    assert.deepEqual(resolver.resolve('CH4').suggestions, []);
    list.setAttribute('Methane', 'formula', 'CH4');
    assert.deepEqual(resolver.resolve('CH4').suggestions, ['Methane']);
    list.setAttribute('Methane', 'formula', 'C2H6');
    assert.deepEqual(resolver.resolve('CH4').suggestions, []);
  });
});
