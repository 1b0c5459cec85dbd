import { fails } from '../../support/cli';
import { folderWith } from '../../support/folders';

describe('a file with millions of lines or values that hold no term', () => {
  const MANY = 1_600_000;
  for (const [name, text] of Object.entries({
    'synonyms.txt': () => `a, b\n${'\n'.repeat(MANY)}`,
    'a.csv': () => `Name,Synonyms\na,b\n${',\n'.repeat(MANY)}`,
    'a.json': () => `{"SynList": [{"name": "a"}${',0'.repeat(MANY)}]}`,
  })) {
    it(`is refused, as ${name}, with the limit`, () =>
      fails(folderWith({ [name]: text() }), ['lookup', name, 'a'], 2, /limit of 1,500,000 lines or values/));
  }
});
