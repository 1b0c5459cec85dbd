/** A code action is plain data. When it is chosen, it is found again in the revision that offered it, and only then planned. */
import { sameValue } from '../../base/json-value';
import { baseName } from '../../base/paths';
import type { Span, TextEdit } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { CancellationError, type CancellationToken, done, type Work } from '../../base/work';
import { currentProblemsOf } from '../../engine/check/current-problems';
import { problemsAt } from '../../engine/check/problems';
import { mostSevere } from '../../engine/check/tally';
import { AcceptanceUse } from '../../engine/check/unused-acceptances';
import { cursorAt } from '../../engine/dataset/cursor';
import type { Action } from '../../engine/edit/actions/action';
import { allOfAKind, type BulkAction } from '../../engine/edit/actions/all-of-a-kind';
import { planFixAll } from '../../engine/edit/actions/fix-all';
import { choosesDirections } from '../../engine/edit/actions/one-way';
import { quickFixesFor } from '../../engine/edit/actions/quick-fixes';
import { termActionsFor } from '../../engine/edit/actions/term-actions';
import { removeAcceptanceAction } from '../../engine/edit/config-edits';
import type { PlanOptions } from '../../engine/edit/plan';
import { parseConfig } from '../../engine/project/config/parse';
import type { Step } from '../../model/change';
import { CONFIG_FILE } from '../../model/config';
import { isConflictFault } from '../../model/conflict-marker';
import { SynListError } from '../../model/errors';
import type { Problem } from '../../model/problem';
import { DIAGNOSTIC_SOURCE } from '../diagnostics';
import { changedMeanwhile } from '../live/pointer';
import type { Registry } from '../live/registry';
import { caseIdOf } from '../review/sources/problems';
import type { Document, Range } from '../workspace';
import { nearestItems } from './nearest-items';
import { type Plan, staysWithin } from './plan';
import {
  contextOfRevision,
  type DocumentContext,
  documentNamed,
  type FileContext,
  readDocument,
  type Revision,
  revisionOf,
} from './request';

/** A selection can hold thousands of problems, and the menu only a few. */
const MOST_PROBLEMS = 20;

export const FIX_ALL = 'source.fixAll.synlist';
export const CODE_ACTION_KINDS = ['quickfix', 'refactor.rewrite', FIX_ALL] as const;
type Kind = (typeof CODE_ACTION_KINDS)[number];

/** Something that the host has to ask the user, in place of a plan. */
export type Dialog =
  | { readonly name: 'merge' | 'move' | 'oneWay' | 'encoding' | 'resolveByItems' }
  | { readonly name: 'review'; readonly caseId: string };

export interface CodeActionId {
  readonly revision: Revision;
  readonly span: Span;
  /** The span is in the source's configuration. */
  readonly isInConfig?: boolean;
  readonly kind: Kind;
  /** Its place among the actions of its kind there. */
  readonly index: number;
  readonly title: string;
}

export interface CodeAction {
  readonly id: CodeActionId;
  readonly isPreferred?: boolean;
  /** What it mends. */
  readonly problem?: { readonly range: Range; readonly message: string };
  readonly dialog?: Dialog;
  /** For a fix-all that was asked for by its kind. That happens on saving, when an editor takes nothing but edits. */
  readonly edits?: readonly TextEdit[];
}

export interface CodeActionOptions {
  /** The kinds that are wanted, each with those below it. */
  readonly only?: readonly string[];
  /** The cursor has moved, and the user has asked for nothing. */
  readonly isAutomatic?: boolean;
  /** Leaves out the dialogs, and whatever would change another file. */
  readonly withinFile?: boolean;
}

type Offer = (Action | BulkAction | PlannedInSlices | { readonly title: string; readonly dialog: Dialog }) & {
  readonly problem?: Problem;
};
type PlannedInSlices = Pick<BulkAction, 'title' | 'planning'>;

export async function codeActions(
  registry: Registry,
  uri: string,
  range: Range,
  options: CodeActionOptions = {},
): Promise<CodeAction[]> {
  const document = documentNamed(registry, uri);
  if (document && baseName(document.uri.path) === CONFIG_FILE)
    return kindsFor(options).includes('quickfix') && !options.withinFile
      ? actionsInConfig(registry, document, range)
      : [];
  return (await readDocument(registry, uri, (context) => listActions(context, range, options))) ?? [];
}

function* listActions(
  context: DocumentContext,
  range: Range,
  options: CodeActionOptions,
): Work<CodeAction[]> {
  const { only, withinFile = false } = options;
  const { live, source, path, document } = context;
  const revision = revisionOf(context);
  const span = spanOf(document, range);
  const actions: CodeAction[] = [];
  for (const kind of kindsFor(options)) {
    for (const [index, offer] of (yield* offersAt(context, span, kind)).entries()) {
      const edits = kind === FIX_ALL && only ? yield* editsOnSaving(context) : undefined;
      if (edits?.length === 0 || (withinFile && kind !== FIX_ALL && !isWithinFile(context, offer))) continue;
      const { title, problem } = offer;
      actions.push({
        id: { revision, span, kind, index, title },
        isPreferred: 'isPreferred' in offer ? offer.isPreferred : undefined,
        problem: problem && { range: live.rangeOf(source.file(path)!, problem), message: problem.message },
        dialog: 'dialog' in offer ? offer.dialog : undefined,
        edits,
      });
    }
  }
  return actions;
}

function kindsFor({ only, isAutomatic = false }: CodeActionOptions): Kind[] {
  return CODE_ACTION_KINDS.filter(
    (kind) =>
      only?.some((wanted) => wanted === '' || `${kind}.`.startsWith(`${wanted}.`)) ??
      (kind !== FIX_ALL || !isAutomatic),
  );
}

function spanOf(document: Document, { start, end }: Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

/** Each belongs to the source that its acceptance names, and so is refused once that or its configuration has changed. */
async function actionsInConfig(registry: Registry, document: Document, range: Range): Promise<CodeAction[]> {
  const span = spanOf(document, range);
  function* list(context: FileContext): Work<CodeAction[]> {
    return (yield* offersInConfig(registry, context, span)).map(
      ({ title, problem: { start, end, message } }, index) => ({
        id: { revision: revisionOf(context), span, isInConfig: true, kind: 'quickfix', index, title },
        isPreferred: true,
        problem: { range: { start: document.positionAt(start), end: document.positionAt(end) }, message },
      }),
    );
  }
  const actions: CodeAction[] = [];
  for (const live of registry.tracked()) {
    const file = live.current?.config.file;
    if (file && live.files.uriOf(file.path).toString() === document.uri.toString())
      actions.push(...(await live.read((source) => list({ live, source, path: source.path }))));
  }
  return actions;
}

function* offersInConfig(
  registry: Registry,
  { live, source }: FileContext,
  span: Span,
): Work<(Action & { problem: Problem })[]> {
  const { file } = source.config;
  // A source follows the typing in its configuration only after a pause.
  if (!file || file.text !== documentNamed(registry, live.files.uriOf(file.path).toString())?.getText())
    return [];
  const use = new AcceptanceUse(parseConfig(file.path, file.text));
  // Only a whole check tells which acceptances are used.
  yield* currentProblemsOf(source);
  use.note(source);
  return use
    .unused()
    .filter(({ note, isChecked }) => isChecked && note.start <= span.end && span.start <= note.end)
    .slice(0, MOST_PROBLEMS)
    .map(({ note }) => ({ ...removeAcceptanceAction(note), problem: note }));
}

/** Refuses an action that was offered before the latest change. `questionToForce` knows the refusals that `force` ends. */
export async function resolveCodeAction(
  registry: Registry,
  { revision, span, isInConfig, kind, index, title }: CodeActionId,
  options: PlanOptions = {},
  token?: CancellationToken,
): Promise<Plan> {
  const context = await contextOfRevision(registry, revision);
  function* plan(): Work<Step[]> {
    const offers: Offer[] = yield* isInConfig
      ? offersInConfig(registry, context, span)
      : offersAt(context, span, kind);
    const offer = offers[index];
    // A dataset may change its conventions without an edit.
    if (offer?.title !== title || 'dialog' in offer) throw changedMeanwhile(context.live);
    return 'planning' in offer ? yield* offer.planning() : offer.plan(options);
  }
  try {
    return { revision, path: context.path, steps: await context.live.readOnce(plan(), token) };
  } catch (error) {
    if (error instanceof CancellationError) await contextOfRevision(registry, revision);
    throw error;
  }
}

/** Whether a diagnostic that the editor shows is one that the action mends. */
export function mends(
  { problem, dialog }: CodeAction,
  { source, message, range }: { readonly source?: string; readonly message: unknown; readonly range: Range },
): boolean {
  if (source !== DIAGNOSTIC_SOURCE) return false;
  if (!problem) return dialog?.name === 'encoding';
  const numbersOf = ({ start, end }: Range): number[] => [
    start.line,
    start.character,
    end.line,
    end.character,
  ];
  return String(message).startsWith(problem.message) && sameValue(numbersOf(range), numbersOf(problem.range));
}

function offersAt(context: FileContext, span: Span, kind: Kind): Work<Offer[]> {
  const { source, path } = context;
  // A file in the wrong encoding may hold no list at all, and nothing else can be done in it.
  if (source.storageOf(path)?.fault?.exampleEncoding)
    return done(
      kind === 'quickfix' ? [{ title: "Choose the file's encoding…", dialog: { name: 'encoding' } }] : [],
    );
  if (source.datasets.length === 0) return done([]);
  if (kind === 'quickfix') return quickFixes(context, span);
  if (kind !== FIX_ALL) return done(refactorings(context, span));
  return done([{ title: 'Apply all safe synonym fixes', planning: () => planFixAll(source, { path }) }]);
}

function* quickFixes({ live, source, path }: FileContext, span: Span): Work<Offer[]> {
  const problems = problemsAt(source, path, span, MOST_PROBLEMS);
  const offers: Offer[] = [];
  if (problems.some(({ fault }) => isConflictFault(fault)))
    offers.push({ title: 'Resolve by Items', dialog: { name: 'resolveByItems' } });

  const [rulesInBulk, remedies] = [new Set<string>(), new Set<string>()];
  for (const problem of problems) {
    const fixes = quickFixesFor(source, problem, nearestItems);
    // The fix for all of a kind stands once, after the first fix that it repeats.
    const bulk = rulesInBulk.has(problem.rule) ? undefined : yield* allOfAKind(source, problem);
    if (bulk) rulesInBulk.add(problem.rule);
    for (const fix of bulk ? fixes.toSpliced(1, 0, bulk) : fixes) {
      // Two problems on one term may have the same remedy.
      const remedy = `${fix.title} ${live.rangeOf(problem.file, problem).start.line}`;
      if (!remedies.has(remedy)) offers.push({ ...fix, problem });
      remedies.add(remedy);
    }
  }

  const [gravest] = mostSevere(
    problems.filter(({ fault }) => !fault.isHint),
    1,
  );
  if (!gravest) return offers;
  const dialog = { name: 'review', caseId: caseIdOf(source, gravest) } as const;
  return [...offers, { title: 'Review this and the other problems…', dialog }];
}

function refactorings({ source, path }: FileContext, { start }: Span): Offer[] {
  const cursor = cursorAt(source, path, start);
  if (!cursor?.term || cursor.term.isParent) return [];
  const { dataset, entry, term } = cursor;
  const oneWay: Offer = {
    title: `Add a one-way rule for ${quote(term.text.trim())}…`,
    dialog: { name: 'oneWay' },
  };
  return [
    { title: 'Merge this item with…', dialog: { name: 'merge' } },
    { title: `Move ${quote(term.text.trim())} to…`, dialog: { name: 'move' } },
    ...termActionsFor(dataset, { ref: entry, term: term.text }),
    ...(choosesDirections(dataset) ? [oneWay] : []),
  ];
}

function* editsOnSaving({ source, path }: FileContext): Work<TextEdit[]> {
  try {
    const steps = yield* planFixAll(source, { path });
    return steps.flatMap((step) => (step.type === 'edit' && step.path === path ? step.edits : []));
  } catch (error) {
    // Saving a half-typed file is no occasion for a complaint.
    if (error instanceof SynListError) return [];
    throw error;
  }
}

function isWithinFile({ source, path }: FileContext, offer: Offer): boolean {
  if ('dialog' in offer || ('changesConfig' in offer && offer.changesConfig)) return false;
  // A plan costs a pass over its files, so a menu makes one only where nothing else can tell, and never in bulk.
  if (source.isSingleFile || 'planning' in offer) return source.isSingleFile;
  try {
    return staysWithin(path, offer.plan({ force: true }));
  } catch (error) {
    if (error instanceof SynListError) return false;
    throw error;
  }
}
