import assert from 'node:assert/strict';
import { Fixture } from '../../support/datasets';
import { lines } from './support';

describe('the signs by which a table is read', () => {
  for (const [title, rows, items, rules = []] of [
    [
      'a comment that has the synonyms first',
      '# variant<TAB>canonical name. Keep it sorted. / Bob→Robert / Rob→Robert / Liz→Elizabeth',
      ['Robert|Bob|Rob', 'Elizabeth|Liz'],
    ],
    [
      'a comment that has the names first',
      '# Format: name -> alias / Robert→Bob→ / Robert→Rob→ / Elizabeth→Liz→',
      ['Robert|Bob|Rob', 'Elizabeth|Liz'],
    ],
    [
      'a comment that names no columns',
      '# seats -> see the wiki / sofa→couch / tv→telly',
      ['sofa|couch', 'tv|telly'],
    ],
    [
      'a column of sentences, below a legend',
      '# thing→slogan→why / # Curated. / sofa→couch→as most of our customers call it / tv→telly→only in the shop in London now',
      ['sofa|couch', 'tv|telly'],
      ['unsure-reading'],
    ],
    [
      'long names, which are no sentences',
      'UN→U.N.→The Organisation of the United Nations / EU→E.U.→The Union of the States of Europe',
      ['UN|U.N.|The Organisation of the United Nations', 'EU|E.U.|The Union of the States of Europe'],
    ],
    [
      'bars in the second column',
      'sofa→couch|settee / bed→cot / tv→telly|box',
      ['sofa|couch|settee', 'bed|cot', 'tv|telly|box'],
    ],
    [
      'ids that are the words which inputs stand for',
      'input,plant_id,note / oak,oak, / Eiche,oak, / chêne,oak, / elm,elm, / Ulme,elm,',
      ['oak|Eiche|chêne', 'elm|Ulme'],
    ],
    [
      'one list of words with bare commas',
      'room,name,synonyms / hall,sofa,"couch,love seat,settee" / attic,bed,cot / den,tv,telly / loft,rug,mat',
      ['sofa|couch|love seat|settee', 'bed|cot', 'tv|telly', 'rug|mat'],
    ],
  ])
    it(`include ${title}`, async () => {
      const table = await Fixture.table(lines(rows));
      assert.deepEqual(
        [table.items.map((terms) => [...new Set(terms)].join('|')), table.problems.map(({ rule }) => rule)],
        [items, rules],
      );
    });
});
