// How the benchmark writes a list in each format. It uses nothing of SynList, so every build gets the same bytes.
import { writeFileSync } from 'node:fs';
import writeExcelFile from 'write-excel-file/node';
import { csvOf, DIRECTORY_FILES, PLAIN_SHAPES, rowsOf, textOf, writeDirectory } from '../data.mjs';

const asText = (toText) => (path, items) => writeFileSync(path, toText(items));
const lineByLine = (toLine) => asText((items) => items.map((item) => `${toLine(item)}\n`).join(''));

function yamlOf({ name, synonyms, ...attributes }) {
  const scalar = (text) => (text === text.trim() ? text : `"${text}"`);
  return [
    `- name: ${scalar(name)}`,
    synonyms.length > 0 ? '  synonyms:' : '  synonyms: []',
    ...synonyms.map((term) => `    - ${term}`),
    ...Object.entries(attributes).map(([key, value]) => `  ${key}: ${value}`),
  ].join('\n');
}

function solrRuleOf({ name, synonyms, isOneWay }) {
  const [first, ...rest] = [name, ...synonyms].map((term) => term.replaceAll(',', '\\,'));
  return isOneWay ? `${first} => ${[first, ...rest].join(', ')}` : [first, ...rest].join(', ');
}

/**
 * `checkTarget` is the most that a check may take, to the floor. `traits` are what a case may need: the format is one
 * `text`, is `writable`, has `attributes`, knows `cas` numbers, chooses `names`, or has `rules` with a direction.
 */
export const FORMATS = {
  json: {
    ending: '.json',
    checkTarget: 1.2,
    traits: ['text', 'writable', 'attributes', 'cas', 'names'],
    write: asText(textOf),
  },
  plain: {
    ending: '.json',
    checkTarget: 1.2,
    traits: ['text', 'writable', 'names'],
    write: asText((items) => JSON.stringify(Object.fromEntries(PLAIN_SHAPES.names(items)), null, 2)),
  },
  csv: {
    ending: '.csv',
    checkTarget: 1.2,
    traits: ['text', 'writable', 'attributes', 'cas', 'names'],
    write: asText((items) => csvOf(rowsOf(items))),
  },
  solr: {
    ending: '.txt',
    checkTarget: 1.2,
    traits: ['text', 'writable', 'rules'],
    write: lineByLine(solrRuleOf),
  },
  directory: {
    ending: '',
    large: DIRECTORY_FILES,
    checkTarget: 1.8,
    traits: ['writable', 'attributes', 'cas', 'names'],
    write: writeDirectory,
  },
  jsonl: {
    ending: '.jsonl',
    checkTarget: 1.2,
    traits: ['text', 'writable', 'attributes', 'names'],
    write: lineByLine((item) => JSON.stringify(item)),
  },
  yaml: {
    ending: '.yaml',
    large: 20_000,
    checkTarget: 2,
    traits: ['text', 'writable', 'attributes', 'names'],
    write: lineByLine(yamlOf),
  },
  workbook: {
    ending: '.xlsx',
    checkTarget: 2,
    traits: ['attributes', 'cas'],
    write: (path, items) => writeExcelFile(rowsOf(items)).toFile(path),
  },
};
