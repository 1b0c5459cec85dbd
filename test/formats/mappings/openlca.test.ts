import assert from 'node:assert/strict';
import { jsonFrom, succeeds, synlist } from '../../support/cli';
import { folderWith } from '../../support/folders';
import { mappingWith, refuses, uuid } from './support';

const RADON = `${uuid(1)};${uuid(2)};0.001;Rn222;air;;Radon-222;emission/air;;;;;;;Bq;;kBq\n`;
const ETHANE = `${uuid(3)};${uuid(4)};1;"1,2-DCE";air;;"1,2-Dichloroethane";emission/air;;;;;;;kg;;kg\n`;
const TO_OPENLCA = ['convert', 'mapping.csv', 'olca.csv', '--as', 'openlca'];

describe("openLCA's mapping file", () => {
  it('is written from the rows that openLCA can have, and the others are named', async () => {
    const folder = mappingWith([
      `Rn222,${uuid(1)},air,Bq,=,,Radon-222,${uuid(2)},emission/air,kBq`,
      `"1,2-DCE",${uuid(3)},air,kg,~,1,"1,2-Dichloroethane",${uuid(4)},emission/air,kg`,
      `Dust,,air,kg,=,1,Particulates,${uuid(5)},emission/air,kg`,
      `NOx,${uuid(6)},air,kg,>,0.6,Nitric oxide,${uuid(7)},emission/air,kg`,
      `NOx,${uuid(6)},air,kg,>,0.4,Nitrogen dioxide,${uuid(8)},emission/air,kg`,
      `Gas,${uuid(9)},ground,m3,=,,Natural gas,${uuid(10)},resource,kg`,
      `Noise,${uuid(11)},air,kg,,,,,,`,
    ]);
    const { err } = await succeeds(folder, ...TO_OPENLCA);
    assert.equal(folder.read('olca.csv'), RADON + ETHANE);
    assert.deepEqual(err.trim().split('\n').slice(1), [
      'Wrote 2 rows to olca.csv.',
      'Left out: 1 row with no usable factor: "Gas".',
      'Left out: 1 row with no target: "Noise".',
      'Left out: 1 row without both UUIDs: "Dust".',
      'Left out: 2 rows of split sources, since openLCA maps a flow to one other: "NOx".',
      'Left out: that the match is not exact in 1 row.',
    ]);
  });

  it('is refused where it would be empty, or has another ending', async () => {
    await refuses(
      mappingWith(['Dust,,air,kg,=,1,Particulates,,air,kg']),
      TO_OPENLCA,
      2,
      /1 row without both UUIDs/,
    );
    const list = folderWith({ 'mapping.csv': 'name,synonyms\nwater,aqua\n' });
    await refuses(list, TO_OPENLCA, 2, /must be a mapping/);
    await refuses(list, ['convert', 'mapping.csv', 'a.json', '--as', 'openlca'], 2, /must end in \.csv/);
  });

  for (const [title, saved] of [
    ['as it is written', (text) => text],
    ['with spaces after the semicolons', (text) => text.replace(/;(?!")/g, '; ')],
    ['with a mark and Windows line ends', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    [
      'with every cell in quotes',
      (text) => text.replaceAll('"', '').replace(/^.+$/gm, (line) => `"${line.replaceAll(';', '";"')}"`),
    ],
  ]) {
    it(`is read whole ${title}`, async () => {
      const folder = folderWith({ 'mapping.csv': saved(RADON + ETHANE) });
      assert.deepEqual((await jsonFrom(folder, 'check', 'mapping.csv')).problems, []);
      assert.match((await succeeds(folder, 'lookup', 'mapping.csv', 'Rn222')).out, /Radon-222/);
      await succeeds(folder, ...TO_OPENLCA);
      assert.equal(folder.read('olca.csv'), RADON + ETHANE);
    });
  }

  it('keeps its locations, flow properties and providers in a copy, or names them', async () => {
    const full = `${uuid(1)};${uuid(2)};0.001;Rn222;air;DE;Radon-222;air;FR;${uuid(5)};Activity;${uuid(5)};Activity;${uuid(6)};Bq;${uuid(7)};kBq;${uuid(8)};Mine;Mining;FR\n`;
    const folder = folderWith({ 'mapping.csv': full });
    await succeeds(folder, ...TO_OPENLCA);
    assert.equal(folder.read('olca.csv'), full);
    const { err } = await succeeds(folder, 'convert', 'mapping.csv', 'a.json', '--as', 'randonneur');
    assert.match(err, /Left out: the locations, flow properties/);
  });

  it('gains no names in a copy where it has none', async () => {
    const folder = folderWith({ 'mapping.csv': `${uuid(1)};${uuid(2)};1\n` });
    await succeeds(folder, ...TO_OPENLCA);
    assert.equal(folder.read('olca.csv'), folder.read('mapping.csv'));
  });

  it('needs only its first three columns', async () => {
    const folder = folderWith({ 'a.csv': `${uuid(1)};${uuid(2)};1.0E-3\n` });
    assert.match((await succeeds(folder, 'lookup', 'a.csv', uuid(1))).out, new RegExp(uuid(2)));
  });

  it('is not taken for bare terms once a spreadsheet has saved it with commas', async () => {
    const { code, out } = await synlist(
      folderWith({ 'a.csv': RADON.replaceAll(';', ',') }),
      'check',
      'a.csv',
    );
    assert.match(out, /mapping for openLCA.*Save it with semicolons/);
    assert.equal(code, 1);
  });

  it('has its UUIDs and its factors checked', async () => {
    const broken = [RADON.replace(uuid(2), 'x'), ETHANE.replace(';1;', ';0,5;')];
    const folder = folderWith({ 'a.csv': broken.join('') + RADON + ETHANE });
    const { code, out } = await synlist(folder, 'check', 'a.csv');
    assert.equal(code, 1);
    assert.match(out, /Column 2 has "x", where openLCA needs the UUID of the target flow/);
    assert.match(out, /Column 3 has "0,5", where openLCA needs a factor/);
  });

  it('gets no row that would lack its UUIDs', () =>
    refuses(folderWith({ 'a.csv': RADON }), ['add', 'a.csv', 'Radon-222', 'Rn-222'], 1, /by their UUIDs/));
});
