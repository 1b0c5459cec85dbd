import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { jsonFrom, succeeds } from '../../support/cli';
import { programFor } from '../../support/programs';
import { mappingWith } from './support';

const TO_RANDONNEUR = ['convert', 'mapping.csv', 'moves.json', '--as', 'randonneur'];

/** It has the package validate the file, and prints the exchanges once they are migrated. */
const SCRIPT = `
import csv, json, pathlib, randonneur
package = randonneur.Datapackage.from_json(pathlib.Path("moves.json"))
for verb, data in package.data.items():
    randonneur.validation.validate_data_for_verb(verb, data, package.mapping)
exchanges = [
    {**row, "context": row["context"].split("/"), "amount": float(row["amount"])}
    for row in csv.DictReader(open("inventory.csv"))
]
config = randonneur.MigrationConfig(edges_label="exchanges", fields=["name", "context", "unit"])
[process] = randonneur.migrate_edges([{"exchanges": exchanges}], json.load(open("moves.json")), config)
print(json.dumps(process["exchanges"]))
`;

describe("randonneur's migration", () => {
  it('gives the amounts in the real package that apply gives', async function () {
    const python = programFor(this, 'python');
    this.timeout(120_000);
    const folder = mappingWith(
      [
        'Rn222,s1,air,Bq,=,0.001,Radon-222,t1,emission/air,kBq',
        'Rn222,s2,water/river,Bq,=,,Radon-222,t2,emission/water,kBq',
        'NOx,s3,air,kg,>,0.6,Nitric oxide,t3,emission/air,kg',
        'NOx,s3,air,kg,>,0.4,Nitrogen dioxide,t4,emission/air,kg',
        // Its target is spelled like a source that is split, and must not be mapped again.
        'Nitrogen oxides,s4,air,g,~,0.001,NOx,t5,air,kg',
        'Dust,s5,air,kg,=,1,Particulates,t6,emission/air,kg',
        'Dust,s5,air,kg,~,1,Soot,t7,emission/air,kg',
      ],
      {
        'inventory.csv':
          'name,context,unit,amount\nRn222,air,Bq,5000\nRn222,water/river,Bq,30\nNOx,air,kg,3\nNitrogen oxides,air,g,250\nDust,air,kg,2\nNoise,air,kg,7\n',
      },
    );
    await succeeds(folder, ...TO_RANDONNEUR);
    const exchanges = JSON.parse(
      execFileSync(python, ['-c', SCRIPT], { cwd: folder.root, stdio: 'pipe' }).toString(),
    );
    const theirs = exchanges.map(({ name, context, unit, amount }) =>
      [name, context.join('/'), unit, Number(amount.toPrecision(12))].join(),
    );
    const ours = (await jsonFrom(folder, 'apply', 'mapping.csv', 'inventory.csv')).map((row) =>
      (row.synlist_target
        ? [row.synlist_target, row.synlist_target_context, row.synlist_target_unit, row.synlist_amount]
        : [row.name, row.context, row.unit, row.amount]
      ).join(),
    );
    assert.deepEqual(ours, [
      'Radon-222,emission/air,kBq,5',
      'Radon-222,emission/water,kBq,0.03',
      'Nitric oxide,emission/air,kg,1.8',
      'Nitrogen dioxide,emission/air,kg,1.2',
      'NOx,air,kg,0.25',
      'Particulates,emission/air,kg,2',
      'Noise,air,kg,7',
    ]);
    assert.deepEqual(theirs.sort(), ours.sort());
  });

  it('leaves out the sources that randonneur would confuse, and names them', async () => {
    const folder = mappingWith([
      'CO,,air,kg,=,1,Carbon monoxide,,air,kg',
      'Co,,air,kg,=,1,Cobalt,,air,kg',
      'Pb,,,kg,=,1,Lead,,,kg',
      'Pb,,water,kg,~,1,Lead ion,,water,kg',
    ]);
    assert.match(
      (await succeeds(folder, ...TO_RANDONNEUR)).err,
      /3 rows that randonneur would confuse .*"CO", "Co" and "Pb"/,
    );
    assert.deepEqual(JSON.parse(folder.read('moves.json')).update, [
      {
        source: { name: 'Pb', context: ['water'], unit: 'kg' },
        target: { name: 'Lead ion', context: ['water'], unit: 'kg' },
        conversion_factor: 1,
        comment: 'Match condition: ~',
      },
    ]);
  });
});
