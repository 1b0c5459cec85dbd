/** While a reading is unsure, an edit is made only if it means the same under each plausible rival. */
import { ensure } from '../../base/collections';
import type { TextEdit } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import { formatNamed } from '../../formats';
import type { Block } from '../../model/block';
import type { Step } from '../../model/change';
import { RefusedWriteError } from '../../model/files';
import { partsOf } from '../../model/list-info';
import { describeDoubt, plausibleRivals, type Reading } from '../../model/reading';
import { isRecord } from '../../model/record';
import type { Dataset } from '../dataset/dataset';
import { FileSet } from '../dataset/file-set';
import { declareCommandFor } from '../project/declare';

/** By term, the names of the records that have it. */
type Owners = Map<string, Set<string>>;

/** What one reading makes of the stretch of a file that an edit reaches. */
interface Meaning {
  readonly before: Owners;
  readonly after: Owners;
}

export function* refuseDoubtfulEdits({ source, info }: Dataset, steps: readonly Step[]): Work {
  for (const { path, info: own } of partsOf(info, source.path)) {
    const { verdict } = own;
    const step = steps.find((candidate) => candidate.path === path);
    const rivals = plausibleRivals(verdict);
    if (!verdict || rivals.length === 0 || step?.type !== 'edit') continue;
    const meant = yield* meaningOf(source, path, step.edits);
    for (const rival of rivals) {
      const other = yield* meaningOf(yield* readAs(source, path, rival.reading), path, step.edits);
      const term = firstMisread(meant, other);
      // Engines differ in what a record means, and not in its terms.
      if (term === undefined && rival.reading.engine === verdict.reading.engine) continue;
      const what = term === undefined ? 'this edit' : quote(term);
      throw new RefusedWriteError(
        path,
        `how ${what} is written depends on how the file is read. It ${describeDoubt(verdict, [rival])} If the first is right, run: ${declareCommandFor(path)}`,
      );
    }
  }
}

function* readAs(source: FileSet, path: string, { format: name, ...keys }: Reading): Work<FileSet> {
  const { format, options } = source.members?.find((member) => member.path === path) ?? source;
  const said = options.lists?.find(({ at }) => at === keys.at) ?? options;
  const other = new FileSet(path, formatNamed(name ?? format.name)!, source.config, {
    ...said,
    ...keys,
    isDeclared: true,
  });
  yield* other.setFiles([[path, source.contentOf(path)]]);
  return other;
}

function* meaningOf(source: FileSet, path: string, edits: readonly TextEdit[]): Work<Meaning> {
  const { removed, added } = yield* source.preview(new Map(), new Map([[path, edits]]));
  return { before: yield* ownersIn(removed), after: yield* ownersIn(added) };
}

function* ownersIn(blocks: readonly Block[]): Work<Owners> {
  const owners: Owners = new Map();
  yield* forEach(blocks, (block) => {
    if (!isRecord(block)) return;
    const terms = block.terms.map((term) => term.trim());
    for (const term of terms) if (term !== '') ensure(owners, term, () => new Set()).add(terms[0]!);
  });
  return owners;
}

/** A term that the rival would not give to the planned item, or would make up, or would lose. */
function firstMisread(meant: Meaning, rival: Meaning): string | undefined {
  for (const [term, names] of meant.after) {
    const earlier = meant.before.get(term);
    // The two disagreed on it before, and the edit only carries its text along.
    if (earlier && !rival.before.has(term)) continue;
    for (const name of names) if (!earlier?.has(name) && !rival.after.get(term)?.has(name)) return term;
  }
  for (const term of rival.after.keys()) if (!rival.before.has(term) && !meant.after.has(term)) return term;
  for (const term of rival.before.keys()) if (!rival.after.has(term) && meant.after.has(term)) return term;
  return undefined;
}
