/** Usage: merging.ts FILE [PAIRS]. Merges seeded pairs of edits to a list, by Git alone and with the driver. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { applyEdits } from '../src/base/text-edit';
import { finish } from '../src/base/work';
import { problemsOf } from '../src/engine/check/problems';
import { locate, ownersOf } from '../src/model/catalog';
import { SynListError } from '../src/model/errors';
import { removeItem, removeTerm } from '../src/model/operations';
import { add, merge, move, setName } from '../src/engine/edit/actions/by-terms';
import { planChanges } from '../src/engine/edit/plan';
import { bytesOf, decode } from '../src/model/file-bytes';
import { absolutePath, diskFiles } from '../src/node/disk-files';
import { runMergeDriver } from '../src/node/git/merge-driver';
import { locateVersion, soundConfigFor } from '../src/node/open-path';
import { versionOpener } from '../src/engine/project/open';
import { randomSource } from './speed/data.mjs';

/** Two people who work through the same batch of data draw on the same items and the same new terms. */
const [ITEMS_AT_HAND, NEW_TERMS, EDITS_A_SIDE] = [40, 20, 3];

const addItem = (list, _one, _other, fresh) => add(list, [fresh, `${fresh}, technical`], {});
const addSynonym = (list, one, _other, fresh) => add(list, [one, fresh], {});
const EDITS = [
  ...Array(2).fill(addItem),
  ...Array(3).fill(addSynonym),
  (list, one, other) => merge(list, [one, other], {}),
  (list, one, other) => move(list, [one, other], {}),
  (list, one) => setName(list, [one], {}),
  (list, one) => removeTerm(list, one, ownersOf(list, one)),
  (list, one) => removeItem(list, locate(list, one).ref),
];

const [named, pairs = '200'] = process.argv.slice(2);
if (!named) {
  console.error('Name a list that is one file, and perhaps a number of pairs.');
  process.exit(2);
}
void runTrial(absolutePath(named));

async function runTrial(path) {
  const content = await diskFiles.read(path);
  const location = await locateVersion(path, content);
  const opener = await versionOpener(diskFiles, location, path, { config: await soundConfigFor(location) });
  const open = (text) => finish(opener({ ...content, text }));
  const base = open(content.text);
  const entries = [...base.datasets[0].refs()];
  const folder = mkdtempSync(join(tmpdir(), 'synlist-merging-'));
  const files = Object.fromEntries(['base', 'ours', 'theirs'].map((name) => [name, join(folder, name)]));
  const tallies = Object.fromEntries(
    ['Git alone', 'With the driver'].map((way) => [way, { right: 0, conflict: 0, 'silently wrong': 0 }]),
  );
  const random = randomSource(1);
  const pick = (choices) => choices[random(choices.length)];

  function editedSide(atHand) {
    const source = open(content.text);
    for (let done = 0, tries = 0; done < EDITS_A_SIDE && tries < 100; tries++) {
      const [list] = source.datasets;
      try {
        const changes = pick(EDITS)(
          list,
          pick(pick(atHand).terms),
          pick(pick(atHand).terms),
          `new term ${random(NEW_TERMS)}`,
        );
        const [step] = finish(planChanges(list, changes));
        if (!step) continue;
        const { text } = source.file(path);
        finish(source.edit(path, spanning(text, step.edits)));
        done++;
      } catch (error) {
        if (!(error instanceof SynListError)) throw error;
      }
    }
    return source;
  }

  try {
    for (let pair = 0; pair < Number(pairs); pair++) {
      const atHand = Array.from({ length: ITEMS_AT_HAND }, () => pick(entries));
      const sides = { ours: editedSide(atHand), theirs: editedSide(atHand) };
      for (const [name, source] of Object.entries({ base, ...sides }))
        writeFileSync(files[name], bytesOf(path, { ...content, text: source.file(path).text }));
      const verdict = (isClean, bytes) =>
        !isClean
          ? 'conflict'
          : isRight(base, Object.values(sides), open(decode(bytes).text))
            ? 'right'
            : 'silently wrong';

      const byGit = spawnSync('git', ['merge-file', '--stdout', files.ours, files.base, files.theirs], {
        maxBuffer: Infinity,
      });
      tallies['Git alone'][verdict(byGit.status === 0, byGit.stdout)]++;
      const { isClean } = await runMergeDriver(files, path, finish);
      tallies['With the driver'][verdict(isClean, readFileSync(files.ours))]++;
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.table(tallies);
}

/** One edit that does the work of several. */
function spanning(text, edits) {
  const [start, end] = [
    Math.min(...edits.map((edit) => edit.start)),
    Math.max(...edits.map((edit) => edit.end)),
  ];
  const after = applyEdits(text, edits);
  return { start, end, text: after.slice(start, after.length - (text.length - end)) };
}

/** Judged by lookups and by the checker alone, with none of the driver's code. */
function isRight(base, sides, result) {
  const errorsOf = (source) =>
    finish(problemsOf(source)).flatMap(({ severity, rule, term }) =>
      severity === 'error' ? `${rule} ${term}` : [],
    );
  const known = new Set(sides.flatMap(errorsOf));
  if (result.datasets.length === 0 || errorsOf(result).some((error) => !known.has(error))) return false;

  const owners = (source, term) => ownersOf(source.datasets[0], term);
  const has = (source, term) => owners(source, term).length > 0;
  const areSynonyms = (source, term, other) =>
    owners(source, term).some((one) => owners(source, other).includes(one));
  return sides.every((side, at) => {
    const removed = [...base.datasets[0].refs()].flatMap(({ terms }) =>
      terms.filter((term) => !has(side, term)),
    );
    const isPlaced = (term, { terms }) => {
      const mates = terms.filter((mate) => has(base, mate) && has(sides[1 - at], mate));
      return (
        has(result, term) && (mates.length === 0 || mates.some((mate) => areSynonyms(result, term, mate)))
      );
    };
    return (
      removed.every((term) => !has(result, term)) &&
      [...side.datasets[0].refs()].every((entry) =>
        entry.terms.every((term) => has(base, term) || isPlaced(term, entry)),
      )
    );
  });
}
