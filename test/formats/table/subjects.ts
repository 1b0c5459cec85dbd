export const subjects = [
  ['csv', 'wide'],
  ['csv', 'long'],
  ['tsv', 'ragged'],
].map(([format, shape]) => ({
  title: `a ${shape} table in ${format.toUpperCase()}`,
  format,
  path: `/data/list.${format}`,
  shape,
  snippets: [...',;\t"\n\r', '""', '\r\n', 'a,b\n'],
}));
