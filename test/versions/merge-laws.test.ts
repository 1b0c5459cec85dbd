import assert from 'node:assert/strict';
import fc from 'fast-check';
import { formatNamed } from '../../src/formats';
import { comparable, openSubject, SUBJECTS, textsFor } from '../formats/subjects';
import { seeded } from '../support/arbitraries';
import { edited, edits } from './edits';
import { choosing, versionsOf } from './support';

const RUNS = seeded(Number(process.env.RUNS ?? 30));

describe('the laws of merging', () => {
  for (const subject of SUBJECTS.filter(({ format }) => formatNamed(format).isEditable)) {
    it(`hold for ${subject.title}`, async () => {
      const tally = { clean: 0, conflicted: 0, declined: 0 };
      await fc.assert(
        fc.asyncProperty(textsFor(subject), edits, edits, async (texts, ourEdits, theirEdits) => {
          const fixture = await openSubject(subject, texts);
          const sides = [await edited(fixture, ourEdits), await edited(fixture, theirEdits)];
          // As Git does, file by file.
          for (const path of [...sides[0].keys()].filter((one) => sides[1].has(one))) {
            const versions = [texts[path] ?? '', ...sides.map((side) => side.get(path))];
            if (path.endsWith('.synlistrc.json') || new Set(versions).size < 3) continue;
            tally[checkLaws(await versionsOf(fixture, path), ...versions)]++;
          }
        }),
        { ...RUNS, endOnFailure: true },
      );
      assert.ok(
        tally.clean > tally.conflicted / 2 && tally.declined <= tally.clean / 10,
        JSON.stringify(tally),
      );
    });
  }
});

function checkLaws({ read, merge }, base, ours, theirs) {
  const [inBase, inOurs, inTheirs] = [base, ours, theirs].map(read);
  const [result, exchanged] = [merge(base, ours, theirs), merge(base, theirs, ours)];
  const context = [base, ours, theirs, result.text ?? result.reason, exchanged.text ?? exchanged.reason].join(
    '\n---\n',
  );
  const same = (actual, expected, law) => assert.deepEqual(actual, expected, `${law}\n${context}`);

  same(
    [merge(base, ours, base).text, merge(base, base, theirs).text],
    [ours, theirs],
    'A lone side stays as it is.',
  );
  if (result.type === 'declined' || exchanged.type === 'declined') return 'declined';
  same(result.conflicts.length > 0, exchanged.conflicts.length > 0, 'A conflict is one from either side.');
  same(result.conflicts.length > 0, /^<{7} ours/m.test(result.text), 'A conflict has markers.');

  const choices = [() => true, () => false, (at) => at % 2 === 0, (at) => at % 2 === 1];
  const [asOurs, asTheirs, ...mixed] = choices.map((isOurs) => read(choosing(result.text, isOurs)));
  for (const { errors } of [asOurs, asTheirs, ...mixed])
    same(
      errors.filter(({ rule }) => rule === 'syntax').map(({ message }) => message),
      [],
      'Any choice is well-formed.',
    );
  same(
    comparable(asOurs.items),
    comparable(read(choosing(exchanged.text, () => false)).items),
    'Exchanging the sides gives the same items.',
  );

  const comments = (text) => text.match(/note\d+\./g) ?? [];
  for (const [side, chosen] of [
    [inOurs, asOurs],
    [inTheirs, asTheirs],
  ]) {
    const added = side.items.flat().filter((term) => !inBase.items.flat().includes(term));
    same(
      added.filter((term) => !chosen.items.flat().includes(term)),
      [],
      'No new term is dropped.',
    );
  }
  if (result.conflicts.length > 0) return 'conflicted';

  const held = new Set(asOurs.items.flat());
  for (const term of inBase.items.flat()) {
    const isKept = inOurs.items.flat().includes(term) && inTheirs.items.flat().includes(term);
    same(held.has(term), isKept, `${term} goes if a side removes it, and only then.`);
  }
  const kept = comments(ours).filter((comment) => theirs.includes(comment));
  same(
    kept.filter((comment) => !result.text.includes(comment)),
    [],
    'No comment is dropped.',
  );
  if (inOurs.errors.length + inTheirs.errors.length === 0)
    same(
      asOurs.errors.map(({ message }) => message),
      [],
      'A clean merge has no new error.',
    );
  return 'clean';
}
