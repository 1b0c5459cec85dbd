const list = (kind, ...items) =>
  JSON.stringify({ [kind]: items.map(([name, ...synonyms]) => ({ name, synonyms })) });
const places = (...pairs) =>
  JSON.stringify({ Compartments: pairs.map(([name, parent]) => ({ name, synonyms: [], parent })) });

/** For each released rule, files that break it. */
export const BREACHES = {
  syntax: { 'a.json': '{"SynList": [{"name": "a" "synonyms": []}]}' },
  shape: { 'a.json': '{"SynList": [{"name": "a", "synonyms": []}, {"name": 1, "synonyms": []}]}' },
  encoding: { 'synonyms.txt': Buffer.from('café, bistro\n', 'latin1') },
  'misread-line': { 'synonyms.txt': 'sofa, couch # furniture\n' },
  'shared-term': { 'a.json': list('SynList', ['a', 'x'], ['b', 'x']) },
  'second-cas': { 'a.json': list('Flowables', ['64-17-5', '67-56-1']) },
  'unknown-parent': { 'a.json': places(['pond', 'water']) },
  'parent-cycle': { 'a.json': places(['pond', 'water'], ['water', 'pond']) },
  'garbled-text': { 'a.json': list('SynList', ['cafÃ©']) },
  'hidden-character': { 'a.json': list('SynList', ['so\u200bfa']) },
  'untrimmed-term': { 'a.json': list('SynList', ['sofa ']) },
  'double-space': { 'a.json': list('SynList', ['day  bed']) },
  'cas-format': { 'a.json': list('Flowables', ['000064-17-5']) },
  'cas-as-date': { 'a.json': list('Flowables', ['dichloromethane', '9/2/1975']) },
  'cas-check-digit': { 'a.json': list('Flowables', ['64-17-6']) },
  'empty-term': { 'a.json': list('SynList', ['sofa', '']) },
  'duplicate-term': { 'a.json': list('SynList', ['sofa', 'couch', 'couch']) },
  'cas-not-name': { 'a.json': list('Flowables', ['ethanol', '64-17-5']) },
  'misplaced-file': { 'synlist.json': '{}', 'x/sofa.json': '{"name": "sofa", "synonyms": []}' },
};

/** Files on which the commands in released/names.json print every key that they have. */
export const QUERIED = {
  'left.json': JSON.stringify({
    Flowables: [
      { name: '64-17-5', synonyms: ['ethanol', 'spirit '], formula: 'C2H6O' },
      { name: 'marsh gas', synonyms: ['firedamp'] },
      { name: 'marsh-gas', synonyms: [] },
      { name: 'quartz', synonyms: [] },
    ],
  }),
  'right.json': list('Flowables', ['64-17-5'], ['marsh gas'], ['firedamp'], ['brine']),
  'broken.json': BREACHES.syntax['a.json'],
  'uses.csv': 'substance,kg\nethanol,1\nethanl,2\n',
  'prices.csv': 'substance,price\n64-17-5,3\n',
};
