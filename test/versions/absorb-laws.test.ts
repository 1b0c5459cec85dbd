import assert from 'node:assert/strict';
import fc from 'fast-check';
import { finish } from '../../src/base/work';
import { formatNamed } from '../../src/formats';
import { ownersOf } from '../../src/model/catalog';
import { planAbsorbing } from '../../src/versions/absorb';
import { planRelease } from '../../src/versions/absorb/release';
import { comparable, openSubject, SUBJECTS, textsFor } from '../formats/subjects';
import { seeded } from '../support/arbitraries';
import { Fixture, jsonOf } from '../support/datasets';

const RUNS = Number(process.env.RUNS ?? 8);
const EDITABLE = SUBJECTS.filter(({ format }) => formatNamed(format).isEditable);
const anyList = fc
  .constantFrom(...EDITABLE)
  .chain((subject) => textsFor(subject).map((texts) => ({ subject, texts })));

const isReadSurely = ({ source, problems }) =>
  !source.firstUnread() && problems.every(({ rule }) => rule !== 'unsure-reading');
const errorsOf = ({ problems }) => problems.filter(({ severity }) => severity === 'error');

async function assertLaws(into, from, options) {
  const { steps, doubts, leftOut } = finish(planAbsorbing(into.dataset, from.dataset, options));
  const after = await into.after(steps);
  for (const { terms, attributes } of into.dataset.refs()) {
    const isKept = (entry) =>
      entry.terms[0] === terms[0] &&
      terms.every((term) => entry.terms.includes(term)) &&
      [...attributes].every(([key, value]) => entry.attributes.get(key) === value);
    assert.ok([...after.dataset.refs()].some(isKept), `${terms} is not as it was`);
  }
  assert.ok(errorsOf(after).length <= errorsOf(into).length, errorsOf(after)[0]?.message);
  assert.deepEqual(finish(planAbsorbing(after.dataset, from.dataset, options)).steps, []);
  if (leftOut.length > 0) return;
  for (const entry of from.dataset.refs()) {
    const isTaken = entry.terms.every((term) => ownersOf(after.dataset, term).length > 0);
    assert.ok(
      isTaken || doubts.some((doubt) => doubt.from === entry),
      `${entry.terms} is dropped in silence`,
    );
  }
}

describe('absorbing removes and renames nothing, makes no error, drops nothing in silence, and is done at once', () => {
  for (const subject of EDITABLE)
    it(`into ${subject.title}, from any format`, () =>
      fc.assert(
        fc.asyncProperty(textsFor(subject), anyList, async (texts, other) => {
          const [into, from] = [
            await openSubject(subject, texts),
            await openSubject(other.subject, other.texts),
          ];
          fc.pre([into, from].every(isReadSurely));
          await assertLaws(into, from, { language: 'en' });
        }),
        seeded(RUNS),
      ));

  const name = fc.constantFrom(
    ...'benzene|Benzene|benzol|benzenne|toluene|toluol|xylene|Co|CO|methane|methane, fossil|ethyl-ether|ethyl ether|N/A|2-'.split(
      '|',
    ),
  );
  const cas = fc.constantFrom('', '', '71-43-2', '000071-43-2', '108-88-3', '74-82-8', '74-82-9');
  const rows = fc.array(
    fc.tuple(name, cas, fc.array(name, { maxLength: 2 }), fc.constantFrom('', '', 'C6H6', 'CH4')),
    { minLength: 1, maxLength: 5 },
  );
  const asTable = (all) =>
    Fixture.table(
      `Name,CAS,Synonyms,Formula\n${all.map(([first, number, others, formula]) => `"${first}",${number},"${others.join('; ')}",${formula}\n`).join('')}`,
    );
  const asJson = (config) => (all) =>
    Fixture.json(
      jsonOf(
        all.map(([first, number, others, formula]) =>
          [first, number, ...others, formula && { formula }].filter(Boolean),
        ),
      ),
      config,
    );
  const form = fc.constantFrom(
    asTable,
    asJson(),
    asJson({ sharedCas: true }),
    asJson({ rules: { 'cas-not-name': 'error' } }),
  );

  it('between lists of substances that are full of conflicts', () =>
    fc.assert(
      fc.asyncProperty(
        form,
        rows,
        form,
        rows,
        fc.boolean(),
        async (ownForm, own, otherForm, other, newItems) => {
          const [into, from] = [await ownForm(own), await otherForm(other)];
          fc.pre([into, from].every(isReadSurely));
          await assertLaws(into, from, { newItems });
        },
      ),
      seeded(10 * RUNS),
    ));
});

describe('a new release', () => {
  it('replaces the items of a list that was not edited, whatever its format, and is done at once', () =>
    fc.assert(
      fc.asyncProperty(
        fc
          .constantFrom(...EDITABLE.filter(({ leastTerms, ignoreCase }) => !leastTerms && !ignoreCase))
          .chain((subject) => fc.tuple(fc.constant(subject), textsFor(subject))),
        async ([subject, texts]) => {
          const ours = await openSubject(subject, texts);
          fc.pre(
            isReadSurely(ours) &&
              ours.items.length > 1 &&
              ours.dataset.policy.analyzer === undefined &&
              ours.dataset.family === 'plain',
          );
          // A value or a comment of the list's own would make the removal of its item a conflict.
          const [removed] = ours.dataset.refs();
          fc.pre(removed.attributes.size === 0 && !removed.records.some(({ text }) => /note\d/.test(text)));
          const items = [...ours.items.slice(2), [...ours.items[1], 'one more'], ['newcomer', 'novice']];
          const [base, theirs] = await Promise.all(
            [ours.items, items].map((all) => Fixture.json(jsonOf(all, { kind: 'SynList' }))),
          );
          const plan = (list) =>
            finish(
              planRelease(
                { base: base.dataset, ours: list.dataset, theirs: theirs.dataset },
                { language: 'en' },
              ),
            );
          const after = await ours.after(plan(ours).steps);
          assert.deepEqual(comparable(after.items), comparable(items));
          assert.deepEqual(plan(after).steps, []);
        },
      ),
      seeded(2 * RUNS),
    ));
});
