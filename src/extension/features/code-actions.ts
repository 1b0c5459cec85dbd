import {
  CodeAction,
  type CodeActionContext,
  CodeActionKind,
  CodeActionTriggerKind,
  commands,
  type Diagnostic,
  Disposable,
  type DocumentSelector,
  languages,
  type Range,
  type TextDocument,
  type Uri,
  WorkspaceEdit,
} from 'vscode';
import { quote } from '../../base/wording';
import type { Work } from '../../base/work';
import { problemsAt } from '../../engine/check/problems';
import { mostSevere } from '../../engine/check/tally';
import { cursorAt } from '../../engine/dataset/cursor';
import type { Source } from '../../engine/dataset/source';
import type { Action } from '../../engine/edit/actions/action';
import { allOfAKind, type BulkAction } from '../../engine/edit/actions/all-of-a-kind';
import { planFixAll } from '../../engine/edit/actions/fix-all';
import { quickFixesFor } from '../../engine/edit/actions/quick-fixes';
import { termActionsFor } from '../../engine/edit/actions/term-actions';
import { isConflictFault } from '../../model/conflict-marker';
import { SynListError } from '../../model/errors';
import type { Problem } from '../../model/problem';
import { DIAGNOSTIC_SOURCE } from '../../service/diagnostics';
import type { Registry } from '../../service/live/registry';
import { caseIdOf } from '../../service/review/sources/problems';
import { showingRefusals } from '../commands/command';
import { fixAllCommand } from '../commands/fix-all';
import { mergeCommand } from '../commands/merge';
import { moveCommand } from '../commands/move';
import { Subject } from '../commands/subject';
import { askingToForce, Transaction } from '../commands/transaction';
import { DECLARE_ENCODING, declareEncoding } from '../declaring/encoding';
import { RESOLVE_BY_ITEMS } from '../git/resolve-by-items';
import { SHOW_CASE } from '../review/ids';
import { toRange } from '../workspace/editor-document';
import { addEdits } from '../writing/workspace-edits';
import { sourceOf } from './selector';

/** Actions run as a command, not as an edit: only then can they check for staleness, ask, and save in order. */
const APPLY_ACTION = 'synlist.applyAction';
const FIX_ALL = CodeActionKind.SourceFixAll.append('synlist');
const REFACTOR = CodeActionKind.RefactorRewrite;
/** A selection can hold thousands of problems, and the menu only a few. */
const MOST_PROBLEMS = 20;

export function provideCodeActions(registry: Registry, selector: DocumentSelector): Disposable {
  const provide = async (
    document: TextDocument,
    range: Range,
    context: CodeActionContext,
  ): Promise<CodeAction[]> => {
    const isWanted = (kind: CodeActionKind): boolean => context.only?.intersects(kind) ?? true;
    // A file in the wrong encoding may hold no list at all, and nothing else can be done in it.
    const misread = await encodingAction(registry, document, context);
    if (misread) return isWanted(CodeActionKind.QuickFix) ? [misread] : [];
    const found = await sourceOf(registry, document);
    if (!found) return [];
    const transaction = new Transaction(found.live, found.source);
    return [
      ...(isWanted(CodeActionKind.QuickFix)
        ? await quickFixes(transaction, document, range, context.diagnostics)
        : []),
      ...(isWanted(REFACTOR) ? refactorings(transaction, document, range) : []),
      ...(isWanted(FIX_ALL) ? await fixAll(transaction, document, context) : []),
    ];
  };
  return languages.registerCodeActionsProvider(
    selector,
    { provideCodeActions: provide },
    { providedCodeActionKinds: [CodeActionKind.QuickFix, REFACTOR, FIX_ALL] },
  );
}

export function registerActionCommand(): Disposable {
  const declaring = commands.registerCommand(DECLARE_ENCODING, (uri: Uri) =>
    showingRefusals(() => declareEncoding(uri)),
  );
  const applying = commands.registerCommand(
    APPLY_ACTION,
    (transaction: Transaction, action: Action | BulkAction) =>
      showingRefusals(async () => {
        await transaction.refuseIfStale();
        const isWritten = await transaction.write(
          'planning' in action
            ? await transaction.compute(action.title, action.planning())
            : await askingToForce((options) => action.plan(options)),
        );
        if (isWritten) await transaction.showResult(action.title);
      }),
  );
  return Disposable.from(declaring, applying);
}

async function quickFixes(
  transaction: Transaction,
  document: TextDocument,
  range: Range,
  shown: readonly Diagnostic[],
): Promise<CodeAction[]> {
  const { live, source } = transaction;
  const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  const diagnosticsOf = (problem: Problem): Diagnostic[] =>
    shown.filter(
      ({ source: origin, message, range: at }) =>
        origin === DIAGNOSTIC_SOURCE &&
        message.startsWith(problem.message) &&
        at.isEqual(toRange(live.rangeOf(problem.file, problem))),
    );
  const problems = problemsAt(source, live.files.pathOf(document.uri), span, MOST_PROBLEMS);
  const actions = (await live.read(fixesForEach(source, problems))).flatMap(([problem, fixes]) =>
    fixes.map((action) =>
      Object.assign(toCodeAction(transaction, action, CodeActionKind.QuickFix), {
        diagnostics: diagnosticsOf(problem),
      }),
    ),
  );
  // Two problems on one term may have the same remedy.
  const identity = ({ title, diagnostics }: CodeAction): string =>
    `${title} ${String(diagnostics?.[0]?.range.start.line)}`;
  return [
    ...(problems.some(({ fault }) => isConflictFault(fault)) ? [resolveAction(document)] : []),
    ...actions.filter(
      (action, at) => actions.findIndex((other) => identity(other) === identity(action)) === at,
    ),
    ...mostSevere(
      problems.filter(({ fault }) => !fault.isHint),
      1,
    ).map((problem) => reviewAction(transaction, problem)),
  ];
}

async function encodingAction(
  registry: Registry,
  { uri }: TextDocument,
  { diagnostics }: CodeActionContext,
): Promise<CodeAction | undefined> {
  const live = await registry.find(uri);
  const source = await live?.ready().catch(() => undefined);
  const path = live?.files.pathOf(uri);
  if (!live || !source?.storageOf(path!)?.fault?.exampleEncoding) return undefined;
  const title = "Choose the file's encoding…";
  return Object.assign(new CodeAction(title, CodeActionKind.QuickFix), {
    diagnostics: diagnostics.filter(({ source: origin }) => origin === DIAGNOSTIC_SOURCE),
    command: { title, command: DECLARE_ENCODING, arguments: [live.files.storedUriOf(path!)] },
  });
}

function resolveAction({ uri }: TextDocument): CodeAction {
  const title = 'Resolve by Items';
  return Object.assign(new CodeAction(title, CodeActionKind.QuickFix), {
    command: { title, command: RESOLVE_BY_ITEMS, arguments: [uri] },
  });
}

function reviewAction({ live, source }: Transaction, problem: Problem): CodeAction {
  const title = 'Review this and the other problems…';
  return Object.assign(new CodeAction(title, CodeActionKind.QuickFix), {
    command: { title, command: SHOW_CASE, arguments: [live, { id: caseIdOf(source, problem) }] },
  });
}

/** The fix for all of a kind stands once, after the first fix that it repeats. */
function* fixesForEach(source: Source, problems: readonly Problem[]): Work<[Problem, Action[]][]> {
  const offered = new Set<string>();
  const all: [Problem, Action[]][] = [];
  for (const problem of problems) {
    const fixes = quickFixesFor(source, problem);
    const bulk = offered.has(problem.rule) ? undefined : yield* allOfAKind(source, problem);
    if (bulk) offered.add(problem.rule);
    all.push([problem, bulk ? fixes.toSpliced(1, 0, bulk) : fixes]);
  }
  return all;
}

function refactorings(transaction: Transaction, document: TextDocument, range: Range): CodeAction[] {
  const path = transaction.live.files.pathOf(document.uri);
  const cursor = cursorAt(transaction.source, path, document.offsetAt(range.start));
  if (!cursor?.term || cursor.term.isParent) return [];
  const { dataset, entry, term } = cursor;
  const asking = (title: string, command: string): CodeAction =>
    Object.assign(new CodeAction(title, REFACTOR), {
      command: { title, command, arguments: [new Subject(transaction, dataset, entry, term.text)] },
    });
  return [
    asking('Merge this item with…', mergeCommand.id),
    asking(`Move ${quote(term.text.trim())} to…`, moveCommand.id),
    ...termActionsFor(dataset, { ref: entry, term: term.text }).map((action) =>
      toCodeAction(transaction, action, REFACTOR),
    ),
  ];
}

/** On saving, the fix has to be a plain edit of this one document: a command that saved would wait for itself. */
async function fixAll(
  { live, source }: Transaction,
  document: TextDocument,
  context: CodeActionContext,
): Promise<CodeAction[]> {
  const action = new CodeAction('Apply all safe synonym fixes', FIX_ALL);
  if (!context.only) {
    if (context.triggerKind === CodeActionTriggerKind.Automatic) return [];
    return [
      Object.assign(action, {
        command: { title: action.title, command: fixAllCommand.id, arguments: [document.uri] },
      }),
    ];
  }
  const path = live.files.pathOf(document.uri);
  try {
    const steps = await live.read(planFixAll(source, { path }));
    const edits = steps.flatMap((step) => (step.type === 'edit' && step.path === path ? step.edits : []));
    return edits.length > 0
      ? [Object.assign(action, { edit: await addEdits(new WorkspaceEdit(), document, edits) })]
      : [];
  } catch (error) {
    // Saving a half-typed file is no occasion for a complaint.
    if (error instanceof SynListError) return [];
    throw error;
  }
}

function toCodeAction(transaction: Transaction, action: Action, kind: CodeActionKind): CodeAction {
  const { title, isPreferred } = action;
  return Object.assign(new CodeAction(title, kind), {
    isPreferred,
    command: { title, command: APPLY_ACTION, arguments: [transaction, action] },
  });
}
