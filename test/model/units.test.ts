import assert from 'node:assert/strict';
import { areIncompatible, conversionFactor } from '../../src/model/units';

describe('units', () => {
  for (const [from, to, factor] of [
    ['Bq', 'kBq', 0.001],
    ['kBq', 'Bq', 1000],
    ['t', 'kg', 1000],
    ['kt', 'kg', 1e6],
    ['Mg', 'mg', 1e9],
    ['µg', 'KG', 1e-9],
    ['lbs', 'kg', 0.45359237],
    ['l', 'm3', 0.001],
    ['m³', 'litres', 1000],
    ['kWh', 'MJ', 3.6],
    ['kilowatt hour', 'megajoule', 3.6],
    ['kilo Becquerel', 'Bq', 1000],
    ['m2a', 'm2*a', 1],
    ['ha*a', 'square meter-year', 10000],
    ['m3y', 'l*a', 1000],
    ['tkm', 'kg*km', 1000],
    ['g/l', 'kg/m3', 1],
    ['p', 'Item(s)', 1],
    ['kg CO2 eq', 'kg CO2 eq', 1],
  ]) {
    it(`1 ${from} is ${factor} ${to}`, () => assert.equal(conversionFactor(from, to), factor));
  }

  for (const [from, to, isIncompatible] of [
    ['m3', 'kg', true],
    ['m2', 'm2*a', true],
    ['p', 'kg', true],
    ['ton', 'kg', false],
    ['mt', 'kg', false],
    ['Nm3', 'm3', false],
    ['kg N', 'kg', false],
    ['kg a-1', 'kg*a', false],
    ['constructor', 'kg', false],
    ['', '', false],
  ]) {
    it(`"${from}" has no factor to "${to}"`, () => {
      assert.deepEqual([conversionFactor(from, to), areIncompatible(from, to)], [undefined, isIncompatible]);
    });
  }
});
