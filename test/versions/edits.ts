import fc from 'fast-check';
import { removeItem, removeTerm, respell } from '../../src/model/operations';
import * as byTerms from '../../src/engine/edit/actions/by-terms';
import { SynListError } from '../../src/index';

/** Each is given two places in the list, and a term that may be new. */
const EDITS = {
  addItem: (list, _one, _other, fresh) => byTerms.add(list, [fresh, `${fresh} too`], {}),
  addSynonym: (list, one, _other, fresh) => byTerms.add(list, [one.term, fresh], {}),
  merge: (list, one, other) => byTerms.merge(list, [one.term, other.term], {}),
  move: (list, one, other) => byTerms.move(list, [one.term, other.term], {}),
  detach: (list, one) => byTerms.detach(list, [one.term], {}),
  setName: (list, one) => byTerms.setName(list, [one.term], {}),
  respell: (list, one, _other, fresh) => respell(list, one, fresh),
  removeTerm: (list, one) => removeTerm(list, one.term, [one.ref]),
  removeItem: (list, one) => removeItem(list, one.ref),
};

export const edits = fc.array(
  fc.tuple(
    fc.constantFrom(...Object.keys(EDITS), 'addItem', 'addSynonym', 'addSynonym'),
    fc.nat(99),
    fc.nat(99),
    fc.constantFrom(...'pqrstuvw'.split('').map((letter) => `new ${letter}`)),
  ),
  { minLength: 1, maxLength: 3 },
);

/** The files after a sequence of edits, each a name or a function. One that the list or its format refuses is left out. */
export async function edited(fixture, sequence) {
  for (const [name, one, other, fresh] of sequence) {
    const places = [...fixture.dataset.refs()].flatMap((ref) => ref.terms.map((term) => ({ ref, term })));
    if (places.length === 0) break;
    try {
      const next = await fixture.run((list) =>
        (EDITS[name] ?? name)(list, places[one % places.length], places[other % places.length], fresh),
      );
      // Some formats cannot tell an emptied file from any other.
      if (next.dataset) fixture = next;
    } catch (error) {
      if (!(error instanceof SynListError)) throw error;
    }
  }
  return fixture.files.texts;
}
