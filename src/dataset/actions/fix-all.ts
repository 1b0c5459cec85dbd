import type { Change } from '../../core/catalog';
import { canonicalCas, casNumbersOf } from '../../core/cas';
import { type Item, respelled } from '../../core/item';
import { sameValue } from '../../core/json-value';
import { update } from '../../core/operations';
import { keepingParents } from '../../core/tree';
import { compareBlocks, type Entry } from '../../formats/block';
import { applyEdits, shifted } from '../../formats/text-edit';
import { isTimeToPause, type Work } from '../../formats/work';
import type { Dataset } from '../dataset';
import type { Step } from '../files';
import { planChanges } from '../plan';
import type { Finding } from '../problem';
import { misplacedFile } from '../rules/misplaced-file';
import type { Safety } from '../rules/rule';
import type { EntryChange, Source } from '../sources/source';

export interface FixAllOptions {
  /** Also the respellings, renames and file moves that have exactly one candidate. */
  readonly unsafe?: boolean;
  /** Treat only the entries of this file. */
  readonly path?: string;
}

/** A batch's changes take far more memory than the edits that they come to. */
const CHANGES_AT_ONCE = 20_000;
/** Small edits make a readable diff, but a million of them do not fit in memory beside the list. */
const MOST_BATCHES_IN_DETAIL = 5;

/** The writes that apply `planFixes` to every list of a source. */
export function* planFixAll(source: Source, options: FixAllOptions = {}): Work<Step[]> {
  const plans: Step[][] = [];
  for (const dataset of source.datasets) plans.push((yield* planFixes(dataset, options)).steps);
  return joined(source, plans);
}

/** The fixes that need no choice. They never merge, detach or remove a term, and never add an error. */
export function* planFixes(
  dataset: Dataset,
  { unsafe = false, path }: FixAllOptions = {},
): Work<{ steps: Step[]; items: number }> {
  const { source, checker } = dataset;
  const mender = new Mender(dataset, unsafe);
  // Children follow their parent's spelling, and files share their names out, so those changes belong together.
  const isDivisible = dataset.family !== 'compartments' && source.file(source.path) !== undefined;
  const plans: Step[][] = [];
  let [items, steps] = [0, 0];
  let updates: Change<Entry>[] = [];
  const moves: EntryChange[] = [];
  function* planBatch(): Work {
    const changes = [...keepingParents(dataset, updates), ...moves];
    items += new Set(changes.map((change) => (change.type === 'create' ? change : change.ref))).size;
    const plan = yield* planChanges(dataset, changes);
    plans.push(plans.length < MOST_BATCHES_IN_DETAIL ? plan : plan.map((step) => asOneEdit(source, step)));
    updates = [];
  }
  // In the order of the file, so that no batch lies within another.
  for (const entry of [...checker.flaggedEntries()].sort(compareBlocks)) {
    if (isTimeToPause(++steps)) yield;
    if (path !== undefined && entry.file.path !== path) continue;
    if (entry.faults.some((fault) => !fault.isReadWhole) || source.storageOf(entry.file.path)?.fault)
      continue;
    const findings = checker.ownFindingsOf(entry);
    const item = mender.mend(entry, findings);
    if (!sameValue(item.terms, entry.terms)) updates.push(update(entry, item));
    if (unsafe && findings.some(({ rule }) => rule === misplacedFile))
      moves.push({ type: 'relocate', ref: entry });
    if (isDivisible && updates.length >= CHANGES_AT_ONCE) yield* planBatch();
  }
  yield* planBatch();
  return { steps: joined(source, plans), items };
}

/** Several plans are for one file, and each one's edits are in offsets of its text as it is now. */
function joined({ path }: Source, plans: readonly Step[][]): Step[] {
  const steps = plans.flat();
  if (plans.length === 1 || steps.length === 0) return steps;
  return [{ type: 'edit', path, edits: steps.flatMap((step) => (step.type === 'edit' ? step.edits : [])) }];
}

function asOneEdit(source: Source, step: Step): Step {
  if (step.type !== 'edit' || step.edits.length === 0) return step;
  const edits = step.edits.toSorted((a, b) => a.start - b.start);
  const [start, end] = [edits[0]!.start, edits.at(-1)!.end];
  const text = applyEdits(
    source.file(step.path)!.text.slice(start, end),
    edits.map((edit) => shifted(edit, -start)),
  );
  return { ...step, edits: [{ start, end, text }] };
}

class Mender {
  /** Keys that earlier respellings in this run have brought into being. */
  private readonly claimed = new Map<string, Entry>();

  constructor(
    private readonly dataset: Dataset,
    private readonly unsafe: boolean,
  ) {}

  mend(entry: Entry, findings: readonly Finding[]): Item {
    const { checker, policy } = this.dataset;
    const numbers = new Set(policy.multipleCas ? [] : casNumbersOf(entry.terms));
    const replacements = new Map<string, string>();
    for (const { term } of findings) {
      const spelling = this.bestSpelling(entry, term, numbers);
      if (spelling !== term) replacements.set(term, spelling);
    }

    let item =
      replacements.size > 0
        ? respelled(this.dataset.itemOf(entry), replacements)
        : this.dataset.itemOf(entry);
    for (const rule of checker.rules) {
      if (!rule.tidying || !this.allows(rule.tidying.safety)) continue;
      // A respelling can give a rule something new to say, so it is asked again about the item as it now is.
      const terms = rule.checkEntry
        ? (rule.checkEntry({ ...entry, terms: item.terms }, this.dataset) ?? []).flatMap((remark) =>
            'at' in remark ? item.terms[remark.at]! : [],
          )
        : findings.flatMap((finding) => (finding.rule === rule ? finding.term : []));
      const reported = new Set(terms.filter((term) => !checker.accepts(rule, term)));
      if (reported.size > 0) item = rule.tidying.apply(item, reported);
    }
    return item;
  }

  /** Passes a term through each rule in turn, so that one run mends a term with several faults. */
  private bestSpelling(entry: Entry, written: string, numbers: Set<string>): string {
    const { checker } = this.dataset;
    let term = written;
    for (const rule of checker.rules) {
      if (!rule.term?.respellings || rule.term.check(term) === undefined || checker.accepts(rule, written))
        continue;
      const [only, another] = rule.term.respellings(term, this.dataset);
      if (only && !another && this.allows(only.safety) && this.claim(entry, term, only.spelling, numbers))
        term = only.spelling;
    }
    return term;
  }

  /** Whether the new spelling brings no conflict. If so, it is this entry's from now on. */
  private claim(entry: Entry, from: string, to: string, numbers: Set<string>): boolean {
    const { keyOf, multipleCas } = this.dataset.policy;
    const key = keyOf(to);
    if (key === keyOf(from)) return true;
    const owners = this.dataset.ownersOfKey(key);
    if ((owners.length > 0 && !owners.includes(entry)) || (this.claimed.get(key) ?? entry) !== entry)
      return false;
    const cas = multipleCas ? undefined : canonicalCas(to);
    if (cas !== undefined && numbers.size > 0 && !numbers.has(cas)) return false;
    if (cas !== undefined) numbers.add(cas);
    this.claimed.set(key, entry);
    return true;
  }

  private allows(safety: Safety): boolean {
    return safety === 'safe' || this.unsafe;
  }
}
