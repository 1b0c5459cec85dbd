import assert from 'node:assert/strict';
import { Crosswalk, findDuplicates, Resolver } from '../../src/library/matching';
import { flowables, plainList } from './support';

const resolve = (list, text, threshold = 0.8) => new Resolver(list, { threshold }).resolve(text);
const numbered = (count, nameOf) => Array.from({ length: count }, (_, at) => nameOf(`Probe ${at}`));

function assertTaken(list, text, name) {
  assert.equal(resolve(list, text).name, name, text);
}

function assertOnlySuggested(list, text, name) {
  const { match, suggestions } = resolve(list, text, 0);
  assert.deepEqual([text, match, suggestions[0]], [text, 'none', name]);
}

describe('qualifiers', () => {
  it('are never dropped or added by a match', () => {
    for (const listOf of [flowables, plainList]) {
      for (const pair of [
        ['Methane (biogenic)', 'Methane'],
        ['Methane, non-fossil', 'Methane'],
        ['Methane, non-fossil', 'Methane, fossil'],
        ['Phone (third generation)', 'Phone'],
        ['Toyota Stadium (Texas)', 'Toyota Stadium'],
        ['Water (US)', 'Water'],
      ]) {
        for (const [text, term] of [pair, pair.toReversed()])
          assertOnlySuggested(listOf(term, 'Neon'), text, term);
      }
    }
  });

  it('may go where they say nothing, or name the item again', () => {
    assertTaken(flowables('Cresol'), 'Cresol (all isomers)', 'Cresol');
    assertTaken(flowables('Methyl ethyl ketone'), 'Methyl ethyl ketone (MEK)', 'Methyl ethyl ketone');
    assertTaken(flowables(['Benzene', '71-43-2']), 'Benzene (000071-43-2)', 'Benzene');
    assertTaken(plainList('Bank of England'), 'Bank of England (BE)', 'Bank of England');
  });

  it('lead to the sibling, and never to the bare heading', () => {
    const phones = plainList('Phone', 'Phone (3rd generation)', 'Phone (4th generation)');
    assertTaken(phones, 'Phone (third generation)', 'Phone (3rd generation)');
    assert.equal(resolve(phones, 'Phone (fifth generation)', 0).match, 'none');
    assert.equal(resolve(flowables('Xylene', 'Xylene (technical)'), 'Xylene (unspecified)', 0).match, 'none');
  });

  it("may go where they only name the list's kind", () => {
    const satellites = plainList(
      'Orion',
      'Vela (satellite)',
      ...numbered(30, (name) => `${name} (satellite)`),
    );
    assertTaken(satellites, 'Orion (satellite)', 'Orion');
    assertTaken(satellites, 'Vela', 'Vela (satellite)');
    // Here the word tells items apart.
    const foods = plainList('Milk', ...numbered(30, (name) => [name, `${name} (organic)`]).flat());
    assertOnlySuggested(foods, 'Milk (organic)', 'Milk');
    assertOnlySuggested(
      flowables('Methane', ...numbered(30, (name) => `${name} (fossil)`)),
      'Methane (fossil)',
      'Methane',
    );
  });

  const mapped = (...names) => Crosswalk.map(...names.map((name) => flowables([name, '124-38-9'].flat())));

  it('keep one CAS number from pairing two items', () => {
    for (const [a, b] of [
      ['Carbon dioxide, fossil', 'Carbon dioxide, non-fossil'],
      ['Carbon dioxide', 'Carbon dioxide (land use change)'],
      ['Carbon dioxide, in air', 'Carbon dioxide, from soil'],
      ['Fossil CO2', 'Carbon dioxide, biogenic'],
    ]) {
      assert.deepEqual(mapped(a, b).ambiguous, [{ from: [a], to: [b] }]);
      assert.equal(mapped(b, a).crosswalk.size, 0);
    }
  });

  it('do not part other wordings of one name', () => {
    for (const pair of [
      ['Carbon dioxide, fossil', 'carbon dioxide (fossil)'],
      ['Carbon dioxide, fossil', 'Fossil CO2'],
      ['Carbon dioxide (CO2)', 'Carbon dioxide'],
      ['Methane, dioxo-', 'Carbon dioxide'],
      [['Carbon dioxide, fossil', 'Carbon dioxide'], 'Carbon dioxide'],
    ])
      assert.equal(mapped(...pair).crosswalk.size, 1, String(pair));
  });
});

describe('substances that are a letter apart', () => {
  it('are only suggested where that letter tells saturation or an oxidation state', () => {
    for (const pair of [
      ['Cyclohexan-1-one', 'Cyclohexen-1-one'],
      ['Potassium ferricyanide', 'Potassium ferrocyanide'],
      ['Ethyl linoleate', 'Ethyl linolenate'],
    ])
      for (const [text, term] of [pair, pair.toReversed()])
        assertOnlySuggested(flowables(term, 'Neon'), text, term);
  });
});

describe('notation', () => {
  it('is seen through in charges and oxidation states', () => {
    const list = flowables(
      'Chromium',
      'Chromium(III)',
      'Chromium(VI)',
      'Iron(II) sulfate',
      'Iron(III) sulfate',
    );
    for (const text of [
      'Chromium (+III)',
      'Chromium III',
      'chromium(3+)',
      'Cr3+',
      'Cr³⁺',
      'Cr(III)',
      'Chromium, trivalent',
    ])
      assertTaken(list, text, 'Chromium(III)');
    for (const text of ['hexavalent chromium', 'Chromium +6', 'Chromium (VI) ion'])
      assertTaken(list, text, 'Chromium(VI)');
    assertTaken(list, 'ferrous sulfate', 'Iron(II) sulfate');
    for (const text of ['Chromium (+II)', 'Chromium (-III)', 'Chromium-3', 'Cr3'])
      assertTaken(list, text, null);
  });

  it('is seen through in inverted names', () => {
    const list = flowables(
      ['Trichloroethane', 'Ethane, trichloro-'],
      ...[
        'Trichloroethene',
        '1-Methoxy-2-propanol',
        '2-Methoxy-1-propanol',
        'Ethyl chloroacetate',
        'Sodium nitrite',
      ],
    );
    assertTaken(list, 'Ethene, trichloro', 'Trichloroethene');
    assertTaken(list, '2-Propanol, 1-methoxy-', '1-Methoxy-2-propanol');
    assertTaken(list, 'Acetic acid, chloro-, ethyl ester', 'Ethyl chloroacetate');
    assertTaken(list, 'Nitrous acid, sodium salt', 'Sodium nitrite');
    assertTaken(list, 'Nitric acid, sodium salt', null);
    assertOnlySuggested(flowables('phenylacetate'), 'Acetic acid, phenyl ester', 'phenylacetate');
  });

  it('is seen through in numbers', () => {
    const list = plainList(
      '21st Street',
      '20th Street',
      '1st Street',
      'Formula 3',
      'Formula 2',
      'Henry 8',
      'Henry 7',
    );
    assertTaken(list, 'Twenty-First Street', '21st Street');
    assertTaken(list, 'twentieth street', '20th Street');
    assertTaken(list, 'Formula Three', 'Formula 3');
    assertOnlySuggested(list, 'Formula third', 'Formula 3');
    assertOnlySuggested(list, 'Henry VIII', 'Henry 8');
  });

  it('suggests the systematic name for a class name', () => {
    const list = flowables(
      '1-Pentanol',
      '2-Pentanol',
      'tert-Pentyl alcohol',
      'Methyl iodide',
      'Diiodomethane',
    );
    assertOnlySuggested(list, 'sec-pentyl alcohol', '2-Pentanol');
    assertTaken(list, 'methylene iodide', 'Diiodomethane');
  });

  it('suggests an acronym and its long form for each other', () => {
    const list = plainList(
      'World Health Organization',
      'Whole Foods',
      'NASA',
      'National Archives',
      'Renault NEC',
      'Renault Cup',
    );
    assertOnlySuggested(list, 'WHO', 'World Health Organization');
    assertOnlySuggested(list, 'National Aeronautics and Space Administration', 'NASA');
    assertOnlySuggested(list, 'Renault Northern European Cup', 'Renault NEC');
    assertOnlySuggested(flowables('Methyl ethyl ketone', 'Methane', 'MEA'), 'MEK', 'Methyl ethyl ketone');
  });
});

describe('look-alikes', () => {
  it('are only suggested', () => {
    assertOnlySuggested(plainList('milk chocolate'), 'chocolate milk', 'milk chocolate');
    assertOnlySuggested(plainList('carbon seat'), 'car seat', 'carbon seat');
    assertOnlySuggested(plainList('SEFCU Arena'), 'SECU Arena', 'SEFCU Arena');
    assertOnlySuggested(flowables('Nitrogen'), 'Nitrofen', 'Nitrogen');
  });

  it('are not misspellings, which are taken', () => {
    assertTaken(plainList('receive', 'recipe', 'deceive'), 'recieve', 'receive');
    assertTaken(plainList('Saint Mary Church'), 'St. Mary Church', 'Saint Mary Church');
    assertTaken(plainList('St Mary Church'), 'Saint Mary Church', 'St Mary Church');
  });

  it('come last among duplicates, and are not called typing errors', () => {
    const pairs = findDuplicates(flowables('Silver', 'silvex', 'Nitrofen', 'Nitrogen', 'toluene', 'tolueen'));
    assert.deepEqual(
      pairs.map(({ names, reason }) => [names[0], reason.includes('typing error')]),
      [
        ['toluene', true],
        ['Silver', false],
        ['Nitrofen', false],
      ],
    );
  });

  it('are not suggested for a name like nothing in the list', () => {
    const list = flowables('Cyanamide', 'Myrcene', 'Manganese', 'Mannitol', 'Cyanazine', 'Coumarin');
    assert.deepEqual(resolve(list, 'Myanmar').suggestions, []);
  });
});
