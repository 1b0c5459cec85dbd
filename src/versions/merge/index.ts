/**
 * A three-way merge of one file. The items are merged first, and apart from any text. The text is then drafted from the
 * blocks of both sides, put right by the format's own writer, and read back. What fails that reading is a conflict.
 */
import type { Work } from '../../base/work';
import type { Source } from '../../dataset/source';
import type { Block } from '../../model/block';
import type { FileContent } from '../../model/files';
import type { Problem } from '../../model/problem';
import { isRecord } from '../../model/record';
import { pairLists } from '../pair-lists';
import type { Versions } from './clusters';
import { type Conflict, Ledger, type Matter } from './ledger';
import { type Draft, withMarkers } from './markers';
import { withoutLayout } from './merge-text';
import { KnownErrors } from './new-errors';
import { type Flaw, Settlement } from './settle';
import { Side, type SideName } from './side';
import { Version } from './version';
import { Weaver } from './weave';
import { Workbench } from './workbench';

export type { Versions };

export interface MergeRequest extends Versions<FileContent> {
  readonly path: string;
  /** A new source with this content in the file. Without content, the file is not there. */
  open(content: FileContent | undefined): Work<Source>;
  /** What a merge by lines gives, if that has no conflict. */
  readonly byLines?: FileContent;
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

/** Each attempt decides at least one more cluster, and nearly all that will ever be decided. */
const MOST_ATTEMPTS = 8;

/** The versions as they were read, or else a result that needs no merging. */
export type Opening = Versions<Version> | MergeResult;

export function* mergeFile(request: MergeRequest): Work<MergeResult> {
  return yield* mergeOpened(request, yield* openVersions(request));
}

/** The first half of a merge, which has no need of `byLines`. */
export function* openVersions(request: MergeRequest): Work<Opening> {
  const { base, ours, theirs, path } = request;
  const isSound = [base, ours, theirs].every(({ fault }) => !fault);
  if (isSound && (base.text === ours.text || base.text === theirs.text || ours.text === theirs.text))
    return {
      type: 'merged',
      content: asStored((base.text === ours.text ? theirs : ours).text, request),
      conflicts: [],
      notes: [],
    };

  const versions: Partial<Record<keyof Versions<unknown>, Version>> = {};
  for (const name of ['ours', 'theirs', 'base'] as const) {
    // Git has an empty base for a file that both sides have added.
    const isAbsent = name === 'base' && base.text.trim() === '';
    const source = yield* request.open(isAbsent ? undefined : request[name]);
    const unread = isAbsent ? undefined : source.firstBreak();
    if (unread || (!isAbsent && source.datasets.length === 0)) {
      const reason = `${name === 'base' ? 'the base' : name} cannot be read. ${unread?.message ?? 'It holds no synonym list.'}`;
      return { type: 'declined', reason, errors: [] };
    }
    versions[name] = yield* Version.of(source, path);
  }
  return versions as Versions<Version>;
}

export function* mergeOpened(request: MergeRequest, opening: Opening): Work<MergeResult> {
  if ('type' in opening) return opening;
  const merge = yield* Merge.prepare(request, opening);
  const outcome = yield* merge.run();

  const isTechnical =
    'reason' in outcome ||
    (outcome.conflicts.length > 0 && outcome.conflicts.every((one) => one.isTechnical));
  const errors = isTechnical && request.byLines ? yield* merge.newErrorsIn(request.byLines) : undefined;
  if ('reason' in outcome) return { type: 'declined', reason: outcome.reason, errors: errors ?? [] };
  if (errors?.length === 0) return { type: 'declined', reason: outcome.conflicts[0]!.reason, errors };
  const conflicts = [...new Set(outcome.conflicts.map(({ reason }) => reason))];
  return {
    type: 'merged',
    content: asStored(outcome.text, request),
    conflicts,
    notes: merge.notes,
    linesMayDo: isTechnical,
  };
}

/** In the encoding of the side that has changed it. */
function asStored(text: string, { base, ours, theirs }: Versions<FileContent>): FileContent {
  const { encoding, hasBom } = base.encoding === ours.encoding && base.hasBom === ours.hasBom ? theirs : ours;
  return { text, encoding, hasBom };
}

type Outcome =
  { readonly text: string; readonly conflicts: readonly Conflict[] } | { readonly reason: string };

class Merge {
  readonly notes: string[] = [];
  /** Since the last attempt, something has been decided that changes the next. */
  private hasLearnt = false;

  private constructor(
    private readonly request: MergeRequest,
    private readonly ledger: Ledger,
    private readonly weaver: Weaver,
    private readonly bench: Workbench,
    private readonly known: KnownErrors,
    private readonly renamesList: boolean,
  ) {
    if (weaver.dropsOrder)
      this.notes.push(`Both sides have reordered the file, which keeps the order of ${ledger.host.name}.`);
  }

  static *prepare(request: MergeRequest, { base, ours, theirs }: Versions<Version>): Work<Merge> {
    const lists = new Set([base, ours, theirs].flatMap((version) => [...version.lists.keys()]));
    const sides = {
      ours: yield* Side.of('ours', base, ours, lists),
      theirs: yield* Side.of('theirs', base, theirs, lists),
    };
    const [isOursRelaid, isTheirsRelaid] = [sides.ours.hasNewLayout(), sides.theirs.hasNewLayout()];
    // A rebase exchanges the sides, and must not undo a commit that reformats the file.
    const isTheirsHost = !isOursRelaid && (isTheirsRelaid || (sides.theirs.isSorted && !sides.ours.isSorted));
    const [host, guest] = isTheirsHost ? [sides.theirs, sides.ours] : [sides.ours, sides.theirs];
    const ledger = yield* Ledger.of(sides, host, guest);
    const known = new KnownErrors();
    yield* known.learnNow(host.version.source);
    known.learnLater(guest.version.source);
    const renamesList = [ours, theirs]
      .flatMap(({ source }) => pairLists(base.source.datasets, source.datasets))
      .some(([old, fresh]) => old && fresh && old.header.list !== fresh.header.list);
    const weaver = new Weaver(ledger, !isOursRelaid && !isTheirsRelaid);
    const bench = new Workbench(host.version.source, request.path, request[host.name]);
    return new Merge(request, ledger, weaver, bench, known, renamesList);
  }

  *run(): Work<Outcome> {
    if (this.renamesList) return { reason: 'one side has given a list another key.' };
    for (let attempts = 1; ; attempts++) {
      const flaws = yield* this.attempt('ours');
      const errors = flaws.length > 0 ? [] : yield* this.known.newIn(this.bench.source);
      const stubborn = this.takeUp(flaws) ?? this.blame(errors);
      if (stubborn !== undefined) return { reason: stubborn };
      if (!this.hasLearnt) break;
      this.hasLearnt = false;
      if (attempts === MOST_ATTEMPTS) return { reason: 'its conflicts depend on each other.' };
    }
    const conflicts = [
      ...this.ledger.matters.flatMap(({ conflict }) => conflict ?? []),
      ...this.weaver.conflicts.values(),
    ];
    const ours: Draft = { text: this.bench.text, blocks: this.bench.blocks.slice() };
    if (conflicts.length === 0) return { text: ours.text, conflicts };

    const [flaw] = yield* this.attempt('theirs');
    if (flaw) return { reason: flaw.reason };
    if (this.bench.text === ours.text) return { reason: conflicts[0]!.reason };
    const text = yield* withMarkers(ours, this.bench, this.weaver.eol, (blocks) => this.reasonAmong(blocks));
    return { text, conflicts };
  }

  *newErrorsIn(content: FileContent): Work<string[]> {
    const errors = yield* this.known.newIn(yield* this.request.open(content));
    return errors.map(({ message }) => message);
  }

  private *attempt(favoured: SideName): Work<Flaw[]> {
    const { bench, ledger } = this;
    yield* bench.reset();
    yield* bench.apply(this.weaver.weave(favoured));
    const unread = bench.source.firstBreak();
    if (unread) {
      const reason = `The two sides do not fit together. ${unread.message}`;
      const matters = this.mattersOf(unread);
      return matters.length > 0
        ? matters.map((matter) => ({ matter, reason }))
        : [{ matter: undefined, reason }];
    }
    const flaws: Flaw[] = [];
    for (const list of ledger.host.pairings.keys())
      for (const flaw of yield* new Settlement(ledger, bench, list, favoured).run()) flaws.push(flaw);
    return flaws;
  }

  /** A flawed cluster gets a second chance with the guest's own text. Returns the reason if nothing is left to try. */
  private takeUp(flaws: readonly Flaw[]): string | undefined {
    for (const [matter, reason] of new Map(flaws.map((flaw) => [flaw.matter, flaw.reason]))) {
      if (!matter || matter.conflict) continue;
      if (matter.isVerbatim) matter.conflict = { reason, isTechnical: true };
      matter.isVerbatim = this.hasLearnt = true;
    }
    return this.hasLearnt ? undefined : flaws[0]?.reason;
  }

  /** An error that neither side had is a conflict. Returns the reason if it cannot be traced to any change. */
  private blame(errors: readonly Problem[]): string | undefined {
    let untraced: string | undefined;
    for (const error of errors) {
      const reason = `Merged, the list would have an error: ${error.message}`;
      const matters = this.mattersOf(error);
      if (matters.length === 0) untraced ??= reason;
      for (const matter of matters.filter(({ conflict }) => !conflict)) {
        matter.conflict = { reason };
        this.hasLearnt = true;
      }
    }
    return this.hasLearnt ? undefined : untraced;
  }

  private mattersOf({ block, term }: Problem): Matter[] {
    const terms = [
      ...(term === undefined ? [] : [term]),
      ...(isRecord(block) ? block.terms.slice(0, 1) : []),
    ];
    return terms.flatMap((one) => this.ledger.mattersWith(block.list, one));
  }

  private reasonAmong(blocks: readonly Block[]): string | undefined {
    const conflicts = blocks.flatMap((block) => [
      ...(isRecord(block) ? this.ledger.mattersWith(block.list, block.terms[0]!) : []).map(
        ({ conflict }) => conflict,
      ),
      this.weaver.conflicts.get(withoutLayout(block.text)),
    ]);
    return conflicts.find((conflict) => conflict !== undefined)?.reason;
  }
}
