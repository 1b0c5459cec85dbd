/**
 * A three-way merge of one file, in four steps:
 *
 * 1. `MergePlan` merges the items apart from any text, and notes each dispute as data.
 * 2. `BlockMerger` merges the text block by block, which carries the comments, cells and layout.
 * 3. `ItemWriter` has the format's own writer put the merged items into that text, and reads it back.
 * 4. If there are conflicts, steps 2 and 3 are done once for each side, and markers go where the results differ.
 *
 * If a result has a new error or has lost something, the plan is revised for the items concerned, and it is written again.
 *
 * The result is the text of one side, the *target*, with the changes of the other, the *incoming* side, worked into it.
 * A *lineage* is what will be one item, in all three versions. A *cluster* is the lineages that have exchanged terms.
 */
import { applyEdits } from '../../base/text-edit';
import { quote, quoteAll } from '../../base/wording';
import type { Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { ownersOf } from '../../model/catalog';
import type { FileContent } from '../../model/files';
import { nameOf } from '../../model/item';
import type { Problem } from '../../model/problem';
import { isRecord } from '../../model/record';
import { pairLists } from '../pair-lists';
import { SIDES, type VersionName, VERSIONS, type Versions } from '../sides';
import { idClashBehind } from './id-clashes';
import { type MarkerStyle, type ResolvedText, USUAL_MARKERS, withMarkers } from './markers';
import { BlockMerger } from './merge-blocks';
import { withoutLayout } from './merge-text';
import { KnownErrors } from './new-errors';
import { type ClusterMerge, MergePlan } from './plan';
import { Version } from './version';
import { WorkingCopy } from './working-copy';
import { ItemWriter, type WriteFailure } from './write-items';

export { type MarkerStyle, USUAL_MARKERS, type Versions };

export interface MergeRequest extends Versions<FileContent> {
  readonly path: string;
  /** A new source with this content in the file. Without content, the file is not there. */
  open(content: FileContent | undefined): Work<Source>;
  /** What a merge by lines gives, if that has no conflict. */
  readonly byLines?: FileContent;
  readonly markers?: MarkerStyle;
}

export type MergeResult =
  /** The content has markers if there are conflicts, each of which is given as its reason. */
  | {
      readonly type: 'merged';
      readonly content: FileContent;
      readonly conflicts: readonly string[];
      readonly notes: readonly string[];
      /** The sides do not disagree, so a merge by lines would be taken if it were clean. */
      readonly linesMayDo?: boolean;
    }
  /** Only a merge by lines is to be had. `errors` are those that `byLines` has, and neither side had. */
  | { readonly type: 'declined'; readonly reason: string; readonly errors: readonly string[] };

/** One revision covers all the clusters that need it, so only conflicts that depend on each other take many. */
const MOST_REVISIONS = 10;

/** The versions as they were read, or else a result that needs no merging. */
type OpenedVersions = Versions<Version> | MergeResult;

export function* mergeFile(request: MergeRequest): Work<MergeResult> {
  return yield* mergeOpened(request, yield* openVersions(request));
}

/** The first half of a merge, which has no need of `byLines`. */
export function* openVersions(request: MergeRequest): Work<OpenedVersions> {
  const { base, ours, theirs, path } = request;
  const isSound = [base, ours, theirs].every(({ fault }) => !fault);
  if (isSound && (base.text === ours.text || base.text === theirs.text || ours.text === theirs.text)) {
    const { text } = base.text === ours.text ? theirs : ours;
    return { type: 'merged', content: asStored(text, request), conflicts: [], notes: [] };
  }

  const versions: Partial<Record<VersionName, Version>> = {};
  for (const name of ['ours', 'theirs', 'base'] as const) {
    // Git has an empty base for a file that both sides have added.
    const isAbsent = name === 'base' && base.text.trim() === '';
    const source = yield* request.open(isAbsent ? undefined : request[name]);
    const unread = isAbsent ? undefined : source.firstBreak();
    if (unread || (!isAbsent && source.datasets.length === 0)) {
      const reason = `${name === 'base' ? 'the base' : name} cannot be read. ${unread?.message ?? 'It holds no synonym list.'}`;
      return { type: 'declined', reason, errors: [] };
    }
    versions[name] = yield* Version.of(source, path, request[name]);
  }
  return yield* aligned(request, versions as Versions<Version>);
}

/** In some formats, what a text means depends on the rest of the file. That must not pass for a side's change. */
function* aligned(request: MergeRequest, versions: Versions<Version>): Work<Versions<Version>> {
  const { path } = request;
  const [base, ours, theirs] = VERSIONS.map((name) => versions[name].source.file(path));
  const edits = base && ours && theirs && versions.base.source.format.alignVersions?.(base, ours, theirs);
  const result = { ...versions };
  for (const [at, name] of VERSIONS.entries()) {
    if (!edits?.[at]?.length) continue;
    const { text, encoding, hasBom } = request[name];
    const content = { text: applyEdits(text, edits[at]), encoding, hasBom };
    result[name] = yield* Version.of(yield* request.open(content), path, content, versions[name]);
  }
  return result;
}

export function* mergeOpened(request: MergeRequest, opened: OpenedVersions): Work<MergeResult> {
  if ('type' in opened) return opened;
  const plan = yield* MergePlan.of(opened);
  const known = new KnownErrors();
  yield* known.learnNow(plan.target.version.source);
  known.learnLater(plan.incoming.version.source);
  const files = VERSIONS.flatMap((name) => opened[name].source.file(request.path) ?? []);
  const reason = renamesList(opened)
    ? 'one side has given a list another key.'
    : opened.ours.source.format.whyMergedByLines?.(files);
  const attempt = reason === undefined ? yield* new ResultWriter(request, plan, known).run() : { reason };

  // Where the sides do not disagree, and only the writing has failed, a clean merge by lines is as good.
  const hasDisputes = plan.merges.some(({ disputes }) => disputes.reasons.size > 0);
  const linesMayDo = 'reason' in attempt || (attempt.conflicts.length > 0 && !hasDisputes);
  const byLines = linesMayDo && request.byLines ? yield* request.open(request.byLines) : undefined;
  const errors = byLines && (yield* known.conflictsIn(byLines)).map(({ message }) => message);
  if ('reason' in attempt) return { type: 'declined', reason: attempt.reason, errors: errors ?? [] };
  const { text, conflicts } = attempt;
  if (errors?.length === 0) return { type: 'declined', reason: conflicts[0]!, errors };
  const note = `Both sides have reordered the file, which keeps the order of ${plan.target.name}.`;
  const notes = [...(plan.dropsOrder ? [note] : []), ...opened.theirs.notes];
  return { type: 'merged', content: asStored(text, request), conflicts, notes, linesMayDo };
}

function renamesList({ base, ours, theirs }: Versions<Version>): boolean {
  return [ours, theirs]
    .flatMap(({ source }) => pairLists(base.source.datasets, source.datasets))
    .some(([old, fresh]) => old && fresh && old.info.list !== fresh.info.list);
}

/** In the encoding of the side that has changed it. */
function asStored(text: string, { base, ours, theirs }: Versions<FileContent>): FileContent {
  const { encoding, hasBom } = base.encoding === ours.encoding && base.hasBom === ours.hasBom ? theirs : ours;
  return { text, encoding, hasBom };
}

/** The merged text, or else why there is none. */
type Attempt = { readonly text: string; readonly conflicts: readonly string[] } | { readonly reason: string };

/** The plan has been revised, so the result has to be written again. */
const REVISED = Symbol('revised');

/** Writes the result of a plan, and revises the plan until that result reads back as it should. */
class ResultWriter {
  private readonly blocks: BlockMerger;
  private readonly copy: WorkingCopy;

  constructor(
    private readonly request: MergeRequest,
    private readonly plan: MergePlan,
    private readonly known: KnownErrors,
  ) {
    const { source, content } = plan.target.version;
    this.blocks = new BlockMerger(plan);
    this.copy = new WorkingCopy(source, request.path, content);
  }

  *run(): Work<Attempt> {
    for (let revisions = 0; revisions <= MOST_REVISIONS; revisions++) {
      const attempt = yield* this.writeResult();
      if (attempt !== REVISED) return attempt;
    }
    return { reason: 'its conflicts depend on each other.' };
  }

  private *writeResult(): Work<Attempt | typeof REVISED> {
    const { plan, blocks, copy } = this;
    const { size, showsBase } = this.request.markers ?? USUAL_MARKERS;
    const resolutions: ResolvedText[] = [];
    const keepResolution = (): unknown => resolutions.push({ text: copy.text, blocks: copy.blocks.slice() });
    let conflicts: string[] = [];
    for (const side of SIDES) {
      const failures = yield* this.write(side);
      const setback =
        failures.length > 0
          ? this.fallBack(failures)
          : this.dispute(yield* this.known.conflictsIn(copy.source));
      if (setback) return setback;
      conflicts = [
        ...new Set([...plan.merges.flatMap(({ conflict }) => conflict ?? []), ...blocks.conflicts.values()]),
      ];
      if (conflicts.length === 0) return { text: copy.text, conflicts };
      keepResolution();
    }
    if (showsBase && (yield* this.write('base')).length === 0) keepResolution();

    const { text, reasons } = yield* withMarkers(resolutions, {
      size,
      eol: blocks.eol,
      hasSeparators: copy.source.format.splicing !== undefined,
      conflictOf: (block) => plan.conflictOf(block) ?? blocks.conflicts.get(withoutLayout(block.text)),
    });
    // A conflict that both resolutions write alike would be decided without the user.
    const unmarked = plan.merges.filter(({ conflict }) => conflict !== undefined && !reasons.has(conflict));
    if (unmarked.filter((merge) => merge.widenDisputes()).length > 0) return REVISED;
    return text === resolutions[0]!.text ? { reason: conflicts[0]! } : { text, conflicts };
  }

  /** Leaves the merged file in the working copy, with each conflict resolved for the chosen version. */
  private *write(chosen: VersionName): Work<WriteFailure[]> {
    const { copy, plan } = this;
    yield* copy.reset();
    yield* copy.apply(this.blocks.editsFor(chosen));
    const unread = copy.source.firstBreak();
    if (unread) {
      const reason = `The two sides do not fit together. ${unread.message}`;
      return [...this.mergesBehind(unread), undefined].map((merge) => ({ merge, reason }));
    }
    const failures: WriteFailure[] = [];
    for (const list of plan.target.pairings.keys())
      for (const failure of yield* new ItemWriter(plan, copy, list, chosen, this.blocks.eol).run())
        failures.push(failure);
    return failures;
  }

  private fallBack(failures: readonly WriteFailure[]): Attempt | typeof REVISED {
    const reasons = new Map(failures.map(({ merge, reason }) => [merge, reason]));
    const revised = [...reasons].filter(([merge, reason]) => merge?.fallBack(reason));
    return revised.length > 0 ? REVISED : { reason: failures[0]!.reason };
  }

  /** An error or a shared term that neither side had is a conflict. If it cannot be traced to any change, the merge is declined. */
  private dispute(errors: readonly Problem[]): Attempt | typeof REVISED | undefined {
    const { source } = this.copy;
    const clashes = errors.flatMap((error) => idClashBehind(error, source) ?? []);
    if (clashes.filter(({ records, reason }) => this.plan.disputeId(records, reason)).length > 0)
      return REVISED;
    const disputed = errors.flatMap((error) =>
      this.mergesBehind(error).filter((merge) => merge.disputeCauseOf(error, reasonFor(error, source))),
    );
    if (disputed.length > 0) return REVISED;
    const persistent = new Set(errors.flatMap((error) => this.mergesBehind(error)));
    if ([...persistent].filter((merge) => merge.widenDisputes()).length > 0) return REVISED;
    const untraced = errors.find((error) => this.mergesBehind(error).length === 0);
    return untraced && { reason: reasonFor(untraced, source) };
  }

  private mergesBehind({ block, term }: Problem): ClusterMerge[] {
    const terms = [
      ...(term === undefined ? [] : [term]),
      ...(isRecord(block) ? block.terms.slice(0, 1) : []),
    ];
    return terms.flatMap((one) => this.plan.mergesWith(block.list, one));
  }
}

/** A problem's message need not name the items concerned, since it stands at one and links to the others. A reason must. */
function reasonFor({ message, severity, block, entry, term }: Problem, result: Source): string {
  const dataset = result.datasetOf(block);
  const owners = dataset && term !== undefined ? ownersOf(dataset, term) : [];
  const names = [...new Set([...(entry ? [entry] : []), ...owners].map(nameOf))];
  const unnamed = names.filter((name) => !message.includes(quote(name)));
  const place = unnamed.length > 0 ? ` in ${quoteAll(unnamed)}` : '';
  return `Merged, the list would have ${severity === 'error' ? 'an error' : 'a shared term'}${place}: ${message}`;
}
