export const subjects = ['sets', 'mappings'].map((shape) => ({
  title: `Solr ${shape}`,
  format: 'solr',
  path: '/data/synonyms.txt',
  shape,
  snippets: [...'b, \\#\n\r', '=>', '\r\n', 'a, b\n'],
}));
