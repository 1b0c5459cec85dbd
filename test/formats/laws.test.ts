import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../src/base/text-edit';
import { finish } from '../../src/base/work';
import * as operations from '../../src/engine/edit/actions/by-terms';
import { formatNamed, FORMATS } from '../../src/formats';
import { SynList, SynListError } from '../../src/index';
import { ChangedEffectError } from '../../src/model/errors';
import { RefusedWriteError } from '../../src/model/files';
import { seeded } from '../support/arbitraries';
import { comparable, exported, itemsFor, openSubject, OPERATIONS, SUBJECTS, textsFor } from './subjects';

const RUNS = seeded(Number(process.env.RUNS ?? 60));

describe('the laws of formats', () => {
  it('have a subject for each format that is written as text', () => {
    const written = FORMATS.filter(({ unpack }) => !unpack).map(({ name }) => name);
    assert.deepEqual(
      written.filter((name) => !SUBJECTS.some(({ format }) => format === name)),
      [],
    );
  });

  for (const subject of SUBJECTS) {
    describe(subject.title, () => {
      if (subject.shape !== false)
        it('reads an export back to the same items', () => exportReadsBack(subject));
      if (!formatNamed(subject.format).isEditable) return;

      const isStored = ({ length }) => length > 1 || !subject.dropsLoneTerms;
      const storedOf = (engine) => [...engine].map(({ terms }) => terms).filter(isStored);

      it('agrees with the engine after any operations', () =>
        afterEachOperation(subject, ({ after, engine }) => {
          assert.deepEqual(comparable(after.items.filter(isStored)), comparable(storedOf(engine)));
          assert.deepEqual(
            after.problems.filter(({ severity }) => severity === 'error').map(({ message }) => message),
            [],
          );
        }));

      it('changes only the records concerned', () =>
        afterEachOperation(subject, ({ before, after, changes }) => {
          const concerned = new Set(changes.map(({ ref }) => ref));
          for (const entry of before.dataset.refs()) {
            for (const { file, text, bodyStart, bodyEnd } of concerned.has(entry) ? [] : entry.records)
              assert.ok(after.files.texts.get(file.path).includes(text.slice(bodyStart, bodyEnd)), text);
          }
        }));

      it('holds every term wherever a plan stops', () =>
        afterEachOperation(subject, async ({ before, steps, engine }) => {
          const stored = new Set(storedOf(engine).flat());
          for (let done = 1; done <= steps.length; done++) {
            const held = new Set((await before.after(steps.slice(0, done))).items.flat());
            assert.deepEqual(
              before.items.flat().filter((term) => stored.has(term) && !held.has(term)),
              [],
            );
          }
        }));

      it('has the problems of a fresh check after any typing', () => typingIsFollowed(subject));
    });
  }
});

async function exportReadsBack(subject) {
  let whole = 0;
  await fc.assert(
    fc.asyncProperty(itemsFor(subject), async (items) => {
      const { texts, leftOut } = exported(subject, items);
      if (leftOut.length > 0) return;
      whole++;
      assert.deepEqual(comparable((await openSubject(subject, texts)).items), comparable(items));
    }),
    RUNS,
  );
  assert.ok(whole > RUNS.numRuns / 4, 'Most exports left something out.');
}

/** Runs operations on the files and on the engine alike. A format may refuse some, and then neither changes. */
async function afterEachOperation(subject, check) {
  let [done, refused] = [0, 0];
  await fc.assert(
    fc.asyncProperty(textsFor(subject), OPERATIONS, async (texts, sequence) => {
      let before = await openSubject(subject, texts);
      const options = { valuesTo: sequence.length % 2 === 0 ? 'rest' : 'term' };
      for (const [name, terms] of sequence) {
        const engine = new SynList({ ignoreCase: subject.ignoreCase });
        for (const item of before.items) engine.newSet(item);
        try {
          engine[name === 'add' ? 'addSynonym' : name](...terms);
        } catch (error) {
          assert.ok(error instanceof SynListError);
          assert.throws(() => before.plan(operations[name], terms), { name: error.name });
          continue;
        }
        let steps;
        try {
          steps = before.plan(operations[name], terms, options);
        } catch (error) {
          if (!(error instanceof RefusedWriteError || error instanceof ChangedEffectError)) throw error;
          refused++;
          continue;
        }
        const after = await before.after(steps);
        await check({
          before,
          after,
          engine,
          steps,
          changes: operations[name](before.dataset, terms, options),
        });
        if (steps.length > 0) done++;
        before = after;
      }
    }),
    RUNS,
  );
  assert.ok(done > refused, `${refused} operations were refused, and ${done} done.`);
}

async function typingIsFollowed(subject) {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(1000),
    fc.constantFrom(0, 0, 1, 1, 2, 9, 70),
    fc.constantFrom('', '', 'a', 'water', ...subject.snippets),
  );
  const summary = ({ problems, source }) => ({
    problems: problems
      .map(({ file, rule, start, end, message }) => `${file.path} ${start}-${end} ${rule} ${message}`)
      .sort(),
    datasets: source.datasets.map((dataset) => [
      dataset.info,
      dataset.size,
      [...dataset.refs()].map(({ terms }) => terms),
    ]),
  });
  await fc.assert(
    fc.asyncProperty(
      textsFor(subject),
      fc.array(edit, { size: 'max', maxLength: 12 }),
      async (texts, edits) => {
        const followed = await openSubject(subject, texts);
        const paths = Object.keys(texts);
        for (const [which, place, length, inserted] of edits) {
          const path = paths[which % paths.length];
          const text = followed.files.texts.get(path);
          const start = Math.round((place / 1000) * text.length);
          const change = { start, end: Math.min(start + length, text.length), text: inserted };
          followed.files.texts.set(path, applyEdits(text, [change]));
          finish(followed.source.edit(path, change));
          assert.deepEqual(summary(followed), summary(await followed.after([])));
          for (const problem of followed.problems)
            assert.ok(
              0 <= problem.start && problem.start <= problem.end && problem.end <= problem.file.text.length,
            );
        }
      },
    ),
    RUNS,
  );
}
