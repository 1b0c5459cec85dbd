import assert from 'node:assert/strict';
import fc from 'fast-check';
import { withAttribute } from '../../src/model/item';
import { update } from '../../src/model/operations';
import { formatNamed } from '../../src/formats';
import { openSubject, SUBJECTS, textsFor } from '../formats/subjects';
import { seeded } from '../support/arbitraries';
import { edited, edits } from './edits';
import { choosing, versionsOf } from './support';

const RUNS = seeded(Number(process.env.RUNS ?? 20));

const setValue = (list, { ref }, _other, value) => [
  update(ref, withAttribute(list.itemOf(ref), 'unit', value)),
];
const respellName = (list, { ref }, _other, name) => [
  update(ref, { attributes: ref.attributes, terms: ref.terms.with(0, name) }),
];

/** For two places in the list, an edit of each side such that the two are likely to be in dispute. */
const DISPUTES = [
  (one) => [
    [respellName, one, 0, 'our name'],
    [respellName, one, 0, 'their name'],
  ],
  (one) => [
    [setValue, one, 0, 'kg'],
    [setValue, one, 0, 'g'],
  ],
  (one, other) => [
    ['addSynonym', one, 0, 'wanted'],
    ['addSynonym', other, 0, 'wanted'],
  ],
  (one) => [
    ['addItem', 0, 0, 'wanted'],
    ['addSynonym', one, 0, 'wanted too'],
  ],
  (one) => [
    ['removeItem', one],
    ['addSynonym', one, 0, 'late'],
  ],
  (one, other) => [
    ['merge', one, other],
    ['merge', other, one],
  ],
  (one, other) => [
    ['move', one, other],
    ['removeTerm', one],
  ],
].map((make) => ({ make }));

const scenarios = fc.record({
  dispute: fc.constantFrom(...DISPUTES),
  places: fc.tuple(fc.nat(99), fc.nat(99)),
  ourEdits: edits,
  theirEdits: edits,
  showsBase: fc.boolean(),
  choices: fc.array(fc.nat(255), { minLength: 2, maxLength: 2 }),
});

describe('whichever side of each conflict is taken, all that was not in dispute is kept', () => {
  for (const subject of SUBJECTS.filter(({ format }) => formatNamed(format).isEditable)) {
    it(`in ${subject.title}`, async () => {
      let conflicted = 0;
      await fc.assert(
        fc.asyncProperty(textsFor(subject), scenarios, async (texts, scenario) => {
          const { dispute, places, ourEdits, theirEdits, showsBase, choices } = scenario;
          const fixture = await openSubject(subject, texts);
          const [ourDispute, theirDispute] = dispute
            .make(...places)
            .map(([edit, one, other = 0, term]) => [edit, one, other, term]);
          // Each side also adds a term of its own at the place of the dispute.
          const sides = [
            await edited(fixture, [ourDispute, ['addSynonym', places[0], 0, 'only ours'], ...ourEdits]),
            await edited(fixture, [theirDispute, ['addSynonym', places[0], 0, 'only theirs'], ...theirEdits]),
          ];
          for (const path of [...sides[0].keys()].filter((one) => sides[1].has(one))) {
            const versions = [texts[path] ?? '', ...sides.map((side) => side.get(path))];
            if (path.endsWith('.synlistrc.json') || new Set(versions).size < 3) continue;
            const { read, merge } = await versionsOf(fixture, path, { size: 7, showsBase });
            const { text, conflicts } = merge(...versions);
            if (!conflicts?.length) continue;
            conflicted++;
            checkChoices(read, versions, text, choices);
          }
        }),
        { ...RUNS, endOnFailure: true },
      );
      assert.ok(conflicted > 0, 'No conflict was tried.');
    });
  }
});

function checkChoices(read, versions, text, choices) {
  const [base, ours, theirs] = versions.map((version) => read(version).items);
  const { kept, removed } = undisputedTerms(base, ours, theirs);
  const comments = (versions[1].match(/note\d+\./g) ?? []).filter((one) => versions[2].includes(one));
  const labels = [...new Set(text.match(/(?<=^<{7} ).*/gm))];
  // Where a row has an id, a term that has replaced another in it is in dispute if the other side has removed that row.
  const isRowDisputed = (term) =>
    labels.some((label) => label.includes(`writes it into the row of "${term}"`));
  // One conflict may have markers in several places, as when two items want one term.
  for (const bits of [0, 255, ...choices]) {
    const chosen = choosing(text, (_, label) => (bits >> labels.indexOf(label)) & 1);
    const { items, errors } = read(chosen);
    const terms = new Set(items.flat());
    const faults = {
      syntax: errors.filter(({ rule }) => rule === 'syntax').map(({ message }) => message),
      lost: kept.filter((term) => !terms.has(term) && !isRowDisputed(term)),
      back: removed.filter((term) => terms.has(term)),
      comments: comments.filter((comment) => !chosen.includes(comment)),
    };
    assert.deepEqual(
      faults,
      { syntax: [], lost: [], back: [], comments: [] },
      [JSON.stringify(faults), ...versions, text, chosen].join('\n---\n'),
    );
  }
}

/** Judged from the terms of the three versions alone, with none of the merge's code. */
function undisputedTerms(base, ours, theirs) {
  const ownerIn = (items, term) => items.find((terms) => terms.includes(term));
  const has = (items, term) => ownerIn(items, term) !== undefined;
  const kept = base.flat().filter((term) => has(ours, term) && has(theirs, term));
  const removed = [];
  for (const [own, other] of [
    [ours, theirs],
    [theirs, ours],
  ]) {
    // An item that has lost its name and most of its terms counts as removed.
    const livesOn = (old) =>
      other.some(
        (terms) =>
          terms.includes(old[0]) || 2 * old.filter((term) => terms.includes(term)).length > old.length,
      );
    for (const terms of own) {
      const olds = base.filter((old) => old.some((term) => terms.includes(term)));
      if (!olds.every(livesOn)) continue;
      // A name that has replaced another may be what is in dispute.
      const added = terms
        .filter((term) => olds.length === 0 || term !== terms[0])
        .filter((term) => !has(base, term) && !has(other, term));
      kept.push(...added);
    }
    for (const [name, ...synonyms] of base) {
      if (ownerIn(own, name)?.[0] !== name || ownerIn(other, name)?.[0] !== name) continue;
      // Where the other side has taken terms away too, it may be unclear which item is which.
      if (!synonyms.every((term) => ownerIn(other, name).includes(term))) continue;
      removed.push(...synonyms.filter((term) => !has(own, term)));
    }
  }
  return { kept, removed };
}
