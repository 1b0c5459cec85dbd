import fc from 'fast-check';

const SNIPPETS = [
  ...',;\t"\n\r|',
  '""',
  '\r\n',
  'a,b\n',
  'name',
  ',CAS',
  'synonym',
  '=',
  'Total,1\n',
  '<<<<<<< ',
  '# ',
  "['a', 'b']",
  '&amp;',
  '1',
];

/** How a person or a spreadsheet might have saved a table. */
const style = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  eol: fc.constantFrom('\n', '\r\n', '\r'),
  quoting: fc.constantFrom('needed', 'needed', 'all', 'some'),
  title: fc.constantFrom('', '', 'Our terms', 'sep', '#'),
  joint: fc.constantFrom('; ', ';', '|', '\n'),
  finalNewline: fc.boolean(),
});

function render(header, rows, { delimiter, eol, quoting, title, finalNewline }) {
  let cells = 0;
  const write = (cell) =>
    /[,;\t"\n]/.test(cell) || quoting === 'all' || (quoting === 'some' && ++cells % 3 === 0)
      ? `"${cell.replaceAll('"', '""').replaceAll('\n', eol)}"`
      : cell;
  const above =
    { sep: [`sep=${delimiter}`], '#': ['# Our "terms', '#by: me'] }[title] ??
    (title && header ? [title, ''] : []);
  const lines = [...(header ? [header] : []), ...rows].map((row) => row.map(write).join(delimiter));
  return [...above, ...lines].join(eol) + (finalNewline ? eol : '');
}

const asInPython = (terms) => `[${terms.map((term) => `'${term.replace(/['\\]/g, '\\$&')}'`).join(', ')}]`;

const orBlank = (synonyms) => (synonyms.length > 0 ? synonyms : ['']);

/** For each layout, its header and the rows of an item. */
export const TABLES = {
  'a wide table': [
    ['Unit', 'Name', 'Synonyms'],
    ([name, ...synonyms], joint) => [['kg', name, synonyms.join(joint)]],
  ],
  'a table with arrays in its cells': [
    ['Name', 'Synonyms'],
    ([name, ...synonyms], joint) => [[name, joint === '|' ? JSON.stringify(synonyms) : asInPython(synonyms)]],
  ],
  'a table with several columns of synonyms': [
    ['Name', 'Synonym 1', 'Synonym 2'],
    ([name, first = '', ...others], joint) => [[name, first, others.join(joint)]],
  ],
  'a table with a row for each context': [
    ['Name', 'Synonyms', 'Context'],
    ([name, ...synonyms], joint) => ['air', 'soil'].map((context) => [name, synonyms.join(joint), context]),
  ],
  'a long table': [['term', 'name'], (terms) => terms.map((term) => [term, terms[0]])],
  'a long table with names filled down': [
    ['Name', 'Synonym'],
    ([name, ...synonyms]) => orBlank(synonyms).map((term, at) => [at === 0 ? name : '', term]),
  ],
  'a mapping': [
    ['SourceName', 'MatchCondition', 'TargetName', 'Mapper'],
    ([name, ...synonyms]) => [
      ...(synonyms.length > 0 ? synonyms : [name]).map((term) => [term, '=', name, 'me']),
      ['something else', '~', name, 'you'],
    ],
  ],
  'a table whose rows point at ids': [
    ['id', 'name', 'status', 'accepted_id'],
    (terms, _joint, place) =>
      terms
        .map((term, at) =>
          [10 * place + at + 1, term, at > 0 ? 'synonym' : 'accepted', at > 0 ? 10 * place + 1 : ''].map(
            String,
          ),
        )
        .reverse(),
  ],
  'a ragged table': [undefined, (terms) => [terms]],
};

export function tableOf(title, items) {
  const [header, rowsOf] = TABLES[title];
  return style.map((how) =>
    render(
      header,
      items.flatMap((terms, place) => rowsOf(terms, how.joint, place)),
      how,
    ),
  );
}

export const subjects = [
  ...[
    ['csv', 'wide'],
    ['csv', 'long'],
    ['tsv', 'ragged'],
  ].map(([format, shape]) => ({
    title: `a ${shape} table as it is exported to ${format.toUpperCase()}`,
    format,
    path: `/data/list.${format}`,
    shape,
    snippets: SNIPPETS,
  })),
  ...Object.keys(TABLES).map((title) => ({
    title,
    format: 'csv',
    path: '/data/list.csv',
    shape: false,
    snippets: SNIPPETS,
    texts: (items) => tableOf(title, items).map((text) => ({ '/data/list.csv': text })),
  })),
];
