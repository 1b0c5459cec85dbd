import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../../scripts/support/temporary-folder.mjs';
import { csvOf, isCasNumber, makeItems } from '../data.mjs';
import { FORMATS } from './formats.mjs';

export const EDITS = 30;
const everyTenth = (change) => (items) => items.map((item, at) => (at % 10 === 1 ? change(item) : item));
const mistyped = (name) => name.slice(0, 4) + name.slice(5);

/** Synonyms added all over the list, in the same items on each side, and new items at its end. */
function edited(items, side) {
  const step = Math.floor(items.length / EDITS);
  return [
    ...items.map((item, at) =>
      at % step > 0 ? item : { ...item, synonyms: [...item.synonyms, `${side} term ${at}`] },
    ),
    ...Array.from({ length: 5 }, (_, at) => ({
      name: `${side} item ${at}`,
      synonyms: [`${side} alias ${at}`],
    })),
  ];
}

/** Of 100 items, 10 have another name, 5 are new, and 1 is a typing error. */
function reworded({ name, synonyms }, at) {
  if (at % 10 === 2) return { name: synonyms.at(-1), synonyms: [...synonyms.slice(0, -1), `code ${at}`] };
  if (at % 20 === 0) return { name: `Poly${name.toLowerCase()} resin`, synonyms: [`resin ${at}`] };
  return at % 100 === 1 ? { name: mistyped(name), synonyms: [`slip ${at}`] } : { name, synonyms };
}

/** The versions of a list that the cases need. */
const VARIANTS = {
  clean: (items) => items,
  /** The cases that make one small edit share it, each with items of its own. */
  scratch: (items) => items,
  untidy: everyTenth((item) => ({ ...item, synonyms: [...item.synonyms, item.synonyms.at(-1)] })),
  padded: everyTenth((item) => ({
    ...item,
    synonyms: item.synonyms.map((term) => (isCasNumber(term) ? `0${term}` : term)),
  })),
  oneWay: everyTenth((item) => ({ ...item, isOneWay: true })),
  attributed: (items) => items.map((item, at) => ({ ...item, formula: `C${at}H4` })),
  /** Two items in the middle, which have no CAS number, share the term `in common`. */
  conflicting: (items) =>
    items.map((item, at) =>
      [0, 8].includes(at - items.length / 2) ? { ...item, synonyms: [...item.synonyms, 'in common'] } : item,
    ),
  /** Another author's list, in another order. */
  other: (items) => items.map(reworded).reverse(),
  ours: (items) => edited(items, 'our'),
  sorted: (items) => edited(items, 'our').sort((a, b) => (a.name < b.name ? -1 : 1)),
  theirs: (items) => edited(items, 'their'),
  clashing: (items) => [...edited(items, 'their'), { name: 'our term 0', synonyms: ['a clash'] }],
};

/** The tables that go with a list, each as its rows. */
const TABLES = {
  /** A row for each item: mostly a known term, sometimes a variant, and one in twenty a typing error. */
  inventory: (items) => [
    ['flow', 'unit', 'amount'],
    ...items.map(({ name }, at) => [
      at % 20 === 0 ? mistyped(name) : at % 10 === 1 ? name.replace(' ', '-') : name,
      'kg',
      `${at}`,
    ]),
  ],
  factors: (items) => [['flow', 'factor'], ...items.map(({ synonyms }, at) => [synonyms.at(-1), `${at}`])],
  mapping: (items) => [
    ['SourceFlowName', 'SourceUnit', 'ConversionFactor', 'TargetFlowName', 'TargetUnit'],
    ...items.map(({ name, synonyms }) => [name, 'kg', '0.001', synonyms.at(-1), 't']),
  ],
};

/** A list of one size in one format. Its files are written when a case first asks for them. */
export class Input {
  folder = temporaryFolder('bench');
  #paths = new Map();
  #folders = 0;
  #taken = 0;

  constructor(formatName, size) {
    this.formatName = formatName;
    this.format = FORMATS[formatName];
    this.size = size;
    this.items = makeItems(size);
  }

  /** A path in a new folder, so that the configuration that one case writes does not reach another. */
  freePath(name = `synonyms${this.format.ending}`) {
    const folder = join(this.folder, `${this.#folders++}`);
    mkdirSync(folder);
    return join(folder, name);
  }

  async list(variant = 'clean', formatName = this.formatName) {
    const [key, { ending, write }] = [`${variant} ${formatName}`, FORMATS[formatName]];
    if (!this.#paths.has(key)) {
      this.#paths.set(key, this.freePath(`synonyms${ending}`));
      await write(this.#paths.get(key), VARIANTS[variant](this.items));
    }
    return this.#paths.get(key);
  }

  /** For a case to change. */
  async copy(variant) {
    const path = this.freePath();
    cpSync(await this.list(variant), path, { recursive: true });
    return path;
  }

  table(name) {
    if (!this.#paths.has(name)) {
      this.#paths.set(name, this.freePath(`${name}.csv`));
      writeFileSync(this.#paths.get(name), csvOf(TABLES[name](this.items)));
    }
    return this.#paths.get(name);
  }

  /** One that no case has had yet, and that has no CAS number, so that it may be merged with any other. */
  freshItem() {
    const at = 8 * ++this.#taken;
    return {
      name: this.items[at].name,
      synonym: this.items[at].synonyms.at(-1),
      newTerm: `fresh term ${at}`,
    };
  }

  remove() {
    rmSync(this.folder, { recursive: true });
  }
}
