import fc from 'fast-check';
import { jsonOf } from '../../support/datasets';
import { JSON_SNIPPETS } from '../json/subjects';
import { tableOf } from '../table/subjects';

const everyOther = (items, from) => items.filter((_, at) => at % 2 === from);
const asJson = (items) => jsonOf(items, { kind: 'SynList' });
const asSolr = (items) =>
  items.map((terms) => `${terms.map((term) => term.replace(/[,\\/]/g, '\\$&')).join(', ')}\n`).join('');

export const subjects = [
  ['two JSON files together', '/data/b.json', asJson],
  ['JSON and Solr together', '/data/b.txt', asSolr],
].map(([title, other, write]) => ({
  title,
  format: 'json',
  path: '/data/a.json',
  shape: false,
  config: { datasets: [{ files: ['a.json', 'b.*'], together: true }] },
  snippets: JSON_SNIPPETS,
  texts: (items) =>
    fc.constant({ '/data/a.json': asJson(everyOther(items, 0)), [other]: write(everyOther(items, 1)) }),
}));

subjects.push(
  ...[
    ['a wide table', 'a long table'],
    ['a table with several columns of synonyms', 'a long table with names filled down'],
  ].map(([one, other]) => ({
    title: `${one} and ${other} together`,
    format: 'csv',
    path: '/data/a.csv',
    shape: false,
    config: { datasets: [{ files: ['*.csv'], together: true }] },
    snippets: [...',;"\n', 'a,b\n'],
    texts: (items) =>
      fc.record({
        '/data/a.csv': tableOf(one, everyOther(items, 0)),
        '/data/b.csv': tableOf(other, everyOther(items, 1)),
      }),
  })),
);
