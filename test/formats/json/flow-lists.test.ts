import assert from 'node:assert/strict';
import { flowsOf, formatNamed } from '../../../src/formats';
import { diskFiles } from '../../../src/node/disk-files';
import { jsonFrom, succeeds, synlist } from '../../support/cli';
import { Fixture } from '../../support/datasets';
import { folderWith } from '../../support/folders';

const FLOWS = [
  ['Carbon dioxide', ['air'], 'kilogram', 'a1', '000124-38-9', ['CO2']],
  ['Radon-222', ['air'], 'kilo Becquerel', 'b1', null, []],
  ['Carbon dioxide', ['air', 'urban'], 'kilogram', 'a2', '000124-38-9', ['CO2']],
];

const LISTS = {
  Brightway: ([name, categories, unit, code, cas, synonyms]) => ({
    categories,
    code,
    'CAS number': cas,
    synonyms,
    name,
    database: 'biosphere3',
    unit,
    type: 'emission',
    exchanges: [],
  }),
  flowmapper: ([name, context, unit, identifier, cas, synonyms]) => ({
    identifier,
    name,
    unit,
    context,
    'CAS number': cas ?? undefined,
    synonyms,
  }),
  'flowmapper with paths and no synonyms': ([name, context, unit, identifier, cas]) => ({
    context: context.join('/'),
    name,
    unit,
    identifier,
    cas_number: cas ?? undefined,
  }),
  'flowmapper with arrays and no synonyms': ([name, context, unit, identifier, cas]) => ({
    name,
    context,
    unit,
    identifier,
    'CAS number': cas ?? '',
  }),
};

const folderOf = (records) => folderWith({ 'flows.json': JSON.stringify(records, undefined, 2) });

for (const [program, recordOf] of Object.entries(LISTS)) {
  describe(`a flow list of ${program}`, () => {
    it('has an item for each name, in each of its contexts', async () => {
      const folder = folderOf(FLOWS.map(recordOf));
      const { dataset } = await Fixture.open(
        diskFiles,
        { path: folder.path('flows.json'), format: formatNamed('json') },
        { isDeclared: true },
      );
      assert.deepEqual(
        [...dataset.refs()]
          .map((entry) =>
            flowsOf(entry).map(({ name, id, context, unit, cas }) => [name, id, context, unit, cas].join()),
          )
          .sort(),
        [
          ['Carbon dioxide,a1,air,kilogram,124-38-9', 'Carbon dioxide,a2,air/urban,kilogram,124-38-9'],
          ['Radon-222,b1,air,kilo Becquerel,'],
        ],
      );
      const { problems } = await jsonFrom(folder, 'check', 'flows.json');
      assert.deepEqual(
        problems.map(({ message }) => message),
        ['The CAS number 124-38-9 is padded with zeros.'],
      );
    });

    it('is checked for a wrong CAS number', async () => {
      const folder = folderOf(
        [...FLOWS, ['Methane', ['air'], 'kilogram', 'c1', '000074-82-9', []]].map(recordOf),
      );
      assert.match((await synlist(folder, 'check', 'flows.json')).out, /cas-check-digit/);
    });

    it('is converted with a word on the values that differ by context', async () => {
      const { err } = await succeeds(folderOf(FLOWS.map(recordOf)), 'convert', 'flows.json', 'flows.csv');
      assert.match(err, /Left out: .*"(?:code|identifier)".* where the records of an item differ/);
    });

    it('gives a new flow an id of its own, and no context or unit of the others', async () => {
      const folder = folderOf(
        [FLOWS[0], ['Methane', ['air'], 'kilogram', 'a2', '000074-82-8', []]].map(recordOf),
      );
      await succeeds(folder, 'add', 'flows.json', 'Gravel');
      const added = JSON.parse(folder.read('flows.json')).find(({ name }) => name === 'Gravel');
      assert.doesNotMatch(JSON.stringify(added), /air|kilogram|emission/);
      assert.equal(added.code ?? added.identifier, 'a3');
      await succeeds(folder, 'lookup', 'flows.json', 'Gravel');
    });

    it('is renamed in every context, and keeps all else', async () => {
      const folder = folderOf(FLOWS.map(recordOf));
      const before = folder.read('flows.json');
      await succeeds(folder, 'rename', 'flows.json', 'Carbon dioxide', 'Carbonic anhydride');
      assert.equal(folder.read('flows.json'), before.replaceAll('Carbon dioxide', 'Carbonic anhydride'));
    });
  });
}
