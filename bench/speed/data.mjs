// Seeded data that looks like a list of substances: made-up names of several words, CAS numbers, a few Greek letters.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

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

/** A row for each item: mostly a known term, sometimes a variant, and one in twenty a typing error. */
function tableOf(items) {
  const spell = ({ name }, at) =>
    at % 20 === 0 ? name.slice(0, 4) + name.slice(5) : at % 10 === 1 ? name.replace(' ', '-') : name;
  return `id,flow\n${items.map((item, at) => `${at},"${spell(item, at)}"\n`).join('')}`;
}

/** Another author's list, in another order. Of 100 items, 10 have another name, 5 are new, and 1 is a typing error. */
function otherListOf(items) {
  const reword = ({ name, synonyms }, at) => {
    if (at % 10 === 2) return { name: synonyms.at(-1), synonyms: synonyms.slice(0, -1) };
    if (at % 20 === 0) return { name: `Poly${name.toLowerCase()} resin`, synonyms: [] };
    return at % 100 === 1 ? { name: name.slice(0, 4) + name.slice(5), synonyms: [] } : { name, synonyms };
  };
  return items.map(reword).reverse();
}

/** The items themselves as a table. */
function listOf(items) {
  const cell = (text) => (text.includes(',') ? `"${text}"` : text);
  const rows = items.map(({ name, synonyms }) => {
    const cas = /^\d+-\d\d-\d$/.test(synonyms[0]) ? synonyms[0] : '';
    return `${cell(name)},${cas},${cell(synonyms.slice(cas ? 1 : 0).join('; '))}\n`;
  });
  return `Name,CAS,Synonyms\n${rows.join('')}`;
}

export function writeData(folder) {
  for (const size of SIZES) {
    const items = makeItems(size);
    writeFileSync(join(folder, `${size}.json`), textOf(items));
    writeFileSync(join(folder, `${size}.jsonl`), items.map((item) => `${JSON.stringify(item)}\n`).join(''));
    writeFileSync(join(folder, `${size}-other.json`), textOf(otherListOf(items)));
    writeFileSync(join(folder, `${size}.csv`), tableOf(items));
    for (const [shape, membersOf] of Object.entries(PLAIN_SHAPES))
      writeFileSync(
        join(folder, `${size}-${shape}.json`),
        JSON.stringify(Object.fromEntries(membersOf(items)), null, 2),
      );
    if (size !== SIZES[1]) continue;
    writeFileSync(join(folder, 'list.csv'), listOf(items));
    // One row each: the first is matched without the index for suggestions, and the second is not.
    const { name } = items.find((item) => /^\w+ \w+$/.test(item.name));
    writeFileSync(join(folder, 'variant.csv'), `id,flow\n1,${name.replace(' ', '-')}\n`);
    writeFileSync(join(folder, 'stranger.csv'), 'id,flow\n1,stranger\n');
  }
  writeFileSync(
    join(folder, 'unrelated.json'),
    JSON.stringify({ rows: makeItems(SIZES[1]).map(Object.values) }, null, 3),
  );

  const root = join(folder, 'directory');
  for (const [at, item] of makeItems(DIRECTORY_FILES).entries()) {
    const subfolder = join(root, item.name[0].toLowerCase());
    mkdirSync(subfolder, { recursive: true });
    writeFileSync(join(subfolder, `${at}.json`), JSON.stringify(item, null, 2));
  }
  writeFileSync(join(root, 'synlist.json'), '{"kind": "Flowables"}');
}
