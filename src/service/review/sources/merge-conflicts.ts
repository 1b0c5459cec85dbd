import { groupBy } from '../../../base/collections';
import type { Span } from '../../../base/text-edit';
import { done, forEach, type Work } from '../../../base/work';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { reopener } from '../../../engine/project/open';
import { blockIndexAt, type SourceFile } from '../../../model/block';
import { nameOf, NO_ATTRIBUTES } from '../../../model/item';
import { type Entry, isRecord } from '../../../model/record';
import {
  editsKeeping,
  filesInConflict,
  type Hunk,
  hunksIn,
  versionIn,
} from '../../../versions/conflicted-text';
import { CAPITALIZED, OTHER, type Side, SIDES, type Sides } from '../../../versions/sides';
import type { Case, CaseSource, Choice, ComparedItem, Group } from '../case';
import { resultsOfReplacing } from '../present/results';

export const MERGE_CONFLICTS: Group = {
  id: 'merge-conflicts',
  title: 'Merge conflicts',
  icon: 'error',
  rank: 0,
};

const MOST_ITEMS_A_SIDE = 3;

/** What one side has within the markers. */
interface SideContent {
  readonly dataset: Dataset | undefined;
  readonly entries: ReadonlyMap<Hunk, readonly Entry[]>;
}

/** A case for each pair of Git's markers. Those that the merge has set for one reason are one case. */
export function mergeConflictCases(): CaseSource {
  return {
    *cases(source) {
      const cases: Case[] = [];
      for (const file of filesInConflict(source)) {
        const hunks = hunksIn(file.text);
        const contents = {
          ours: yield* read(source, file, hunks, 'ours'),
          theirs: yield* read(source, file, hunks, 'theirs'),
        };
        for (const [key, own] of groupBy(hunks, (hunk) => hunk.reason ?? `${hunk.ours}\0${hunk.theirs}`))
          cases.push(caseOf(`${MERGE_CONFLICTS.id}\n${file.path}\n${key}`, file, own, contents));
      }
      return cases;
    },
  };
}

function* read(source: Source, file: SourceFile, hunks: readonly Hunk[], side: Side): Work<SideContent> {
  const text = versionIn(file.text, hunks, side);
  const version = yield* reopener(source, file.path)({ ...source.storageOf(file.path)!, text });
  const own = version.file(file.path)!;
  const entriesIn = ({ start, end }: Span): Entry[] => {
    const records = own.blocks.slice(blockIndexAt(own, start), blockIndexAt(own, end) + 1).filter(isRecord);
    const touched = records.filter(
      (one) => one.start + one.bodyStart < end && start < one.start + one.bodyEnd,
    );
    return touched.map(({ entry }) => entry);
  };
  const entries = new Map<Hunk, Entry[]>();
  let shrinkage = 0;
  yield* forEach(hunks, (hunk) => {
    const start = hunk.start - shrinkage;
    entries.set(hunk, entriesIn({ start, end: start + hunk[side].length }));
    shrinkage += hunk.end - hunk.start - hunk[side].length;
  });
  return { dataset: version.datasets[0], entries };
}

function caseOf(id: string, file: SourceFile, hunks: readonly Hunk[], contents: Sides<SideContent>): Case {
  const within = (side: Side): Entry[] => [
    ...new Set(hunks.flatMap((hunk) => contents[side].entries.get(hunk)!)),
  ];
  const all = { ours: within('ours'), theirs: within('theirs') };
  const summaryOf = ({ terms, attributes }: Entry): string => JSON.stringify([terms, [...attributes]]);
  // A neighbour may be within the markers only for its comma.
  const differing = (side: Side): Entry[] => {
    const others = new Set(all[OTHER[side]].map(summaryOf));
    return all[side].filter((entry) => !others.has(summaryOf(entry)));
  };
  const entries = { ours: differing('ours'), theirs: differing('theirs') };
  const names = [...new Set([...entries.ours, ...entries.theirs].map(nameOf))];
  const textOf = (side: Side): string => hunks.map((hunk) => hunk[side].trim()).join(' … ');

  const itemsOf = (side: Side): ComparedItem[] => {
    const caption = CAPITALIZED[side];
    const placeOf = (hunk: Hunk = hunks[0]!): ComparedItem['place'] => ({
      file,
      start: hunk.start,
      end: hunk.end,
    });
    if (entries[side].length === 0) {
      const attributes = names.length > 0 ? NO_ATTRIBUTES : new Map([['Text', textOf(side)]]);
      return [{ item: { terms: [], attributes }, caption, place: placeOf() }];
    }
    return entries[side].slice(0, MOST_ITEMS_A_SIDE).map((item) => ({
      item,
      caption,
      place: placeOf(hunks.find((hunk) => contents[side].entries.get(hunk)!.includes(item))),
    }));
  };
  const keeping = (side: Side): Choice => ({
    title: `Keep ${side}`,
    kind: side,
    titleForMany: () => `Keep ${side}`,
    effect: () => ({
      type: 'steps',
      steps: [{ type: 'edit', path: file.path, edits: editsKeeping(hunks, side) }],
      results: resultsOfReplacing(entries[OTHER[side]], entries[side], [textOf(OTHER[side]), textOf(side)]),
    }),
  });
  return {
    id,
    group: MERGE_CONFLICTS,
    label: names.slice(0, MOST_ITEMS_A_SIDE).join(' · ') || textOf('ours') || textOf('theirs'),
    note: '',
    examine: () =>
      done({
        message:
          hunks[0]!.reason ??
          'Git could not merge these lines. "Resolve by Items" may be able to keep both sides.',
        dataset: contents.ours.dataset,
        compared: SIDES.flatMap(itemsOf),
        choices: SIDES.map(keeping),
      }),
  };
}
