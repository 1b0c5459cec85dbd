// Seeded data that looks like a list of substances: made-up names of several words, CAS numbers, a few Greek letters.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const SIZES = [20_000, 200_000];
export const DIRECTORY_FILES = 20_000;
export const PROBLEMS = 20_000;

const SYLLABLES =
  'meth eth prop but pent hex benz phen tol chlor fluor brom nitr sulf phos carb am ox hydr cy az thi'.split(
    ' ',
  );
const ENDINGS = 'ane ene ol al one ate ite ide yl ine'.split(' ');

export function randomSource(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

function casNumber(serial) {
  const digits = String(serial);
  const sum = [...digits].reverse().reduce((total, digit, at) => total + (at + 1) * Number(digit), 0);
  return `${digits.slice(0, -2)}-${digits.slice(-2)}-${sum % 10}`;
}

/** Consistent items, the same for every run. */
export function makeItems(count) {
  const random = randomSource(count);
  const pick = (choices) => choices[random(choices.length)];
  const word = () => Array.from({ length: 2 + random(3) }, () => pick(SYLLABLES)).join('') + pick(ENDINGS);
  const used = new Set();
  const term = () => {
    const prefix = random(400) === 0 ? 'α-' : random(3) === 0 ? `${1 + random(6)},${1 + random(6)}-` : '';
    const text = prefix + Array.from({ length: 1 + random(2) }, word).join(' ');
    return used.has(text) ? term() : (used.add(text), text);
  };
  return Array.from({ length: count }, (_, at) => ({
    name: term().replace(/^[a-z]/, (letter) => letter.toUpperCase()),
    synonyms: [
      ...(at % 8 > 0 ? [casNumber(1_000_000 + 37 * at)] : []),
      ...Array.from({ length: 1 + random(3) }, term),
    ],
  }));
}

export function textOf(items) {
  return JSON.stringify({ Flowables: items, ignoreCase: false }, null, 2);
}

/** The same items in the two commonest plain shapes. */
export const PLAIN_SHAPES = {
  names: (items) => items.map(({ name, synonyms }) => [name, synonyms]),
  aliases: (items) => items.flatMap(({ name, synonyms }) => synonyms.map((synonym) => [synonym, name])),
};

export const isCasNumber = (term) => /^\d+-\d\d-\d$/.test(term);

/** The items as the rows of a table, after a header. Any further keys of the first item become columns. */
export function rowsOf(items) {
  const attributes = Object.keys(items[0]).slice(2);
  const rows = items.map((item) => {
    const cas = isCasNumber(item.synonyms[0]) ? item.synonyms[0] : '';
    const synonyms = item.synonyms.slice(cas ? 1 : 0).join('; ');
    return [item.name, cas, synonyms, ...attributes.map((key) => item[key])];
  });
  return [['Name', 'CAS', 'Synonyms', ...attributes], ...rows];
}

export function csvOf(rows) {
  const cell = (text) => (text.includes(',') ? `"${text}"` : text);
  return rows.map((row) => `${row.map(cell).join()}\n`).join('');
}

export const itemFileIn = (root, { name }, at) => join(root, name[0].toLowerCase(), `${at}.json`);

export function writeDirectory(root, items) {
  for (const [at, item] of items.entries()) {
    const path = itemFileIn(root, item, at);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify(item, null, 2));
  }
  writeFileSync(join(root, 'synlist.json'), '{"kind": "Flowables"}');
}

/** For the parts outside the sweep. */
export function writeData(folder) {
  for (const size of SIZES) {
    const items = makeItems(size);
    writeFileSync(join(folder, `${size}.json`), textOf(items));
    for (const [shape, membersOf] of Object.entries(PLAIN_SHAPES))
      writeFileSync(
        join(folder, `${size}-${shape}.json`),
        JSON.stringify(Object.fromEntries(membersOf(items)), null, 2),
      );
    if (size === SIZES[1]) writeFileSync(join(folder, 'list.csv'), csvOf(rowsOf(items)));
  }
  writeFileSync(
    join(folder, 'unrelated.json'),
    JSON.stringify({ rows: makeItems(SIZES[1]).map(Object.values) }, null, 3),
  );
  writeDirectory(join(folder, 'directory'), makeItems(DIRECTORY_FILES));
}
