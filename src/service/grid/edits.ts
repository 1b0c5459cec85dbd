/** What each edit of the grid means to the engine. */
import { count, listed, quote } from '../../base/wording';
import { done, finish, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { addTerms } from '../../engine/edit/actions/add-terms';
import {
  canonicalizeEntries,
  casLeftIn,
  expectFlowables,
  refuseToEmptySide,
} from '../../engine/edit/actions/by-terms';
import { planFixesOf } from '../../engine/edit/actions/fix-all';
import { refuseWrittenRule } from '../../engine/edit/actions/one-way';
import { describeDroppedTerm, rename } from '../../engine/edit/actions/rename';
import { setAttribute } from '../../engine/edit/actions/set-attribute';
import { directionGivenBy, sideEffectsOf } from '../../engine/edit/actions/side-effects';
import { termActionsFor } from '../../engine/edit/actions/term-actions';
import { planChanges, type PlanOptions } from '../../engine/edit/plan';
import type { Change, Place } from '../../model/catalog';
import type { EntryChange, Step } from '../../model/change';
import { hasEffects } from '../../model/effects';
import { originOf } from '../../model/entry';
import { objectionTo, SynListError, UnassignedValuesError } from '../../model/errors';
import { nameOf, spellingsOf } from '../../model/item';
import * as operations from '../../model/operations';
import type { Entry } from '../../model/record';
import { keepingParents } from '../../model/tree';
import { columnsOf, keyOfColumn, valueOf } from './columns';
import type { GridList } from './list';
import { readPaste } from './paste';
import type { Edit, RowRef } from './protocol';
import type { GridView } from './view';

export interface PlannedEdit {
  readonly steps: readonly Step[];
  readonly message: string;
  /** The row to go to afterwards: the one with this id or, failing that, the list's last one with this term. */
  readonly focus?: { readonly list: GridList; readonly id?: string; readonly term?: string };
}

export function* planEdit(view: GridView, edit: Edit, options: PlanOptions): Work<PlannedEdit> {
  if (edit.type === 'fix') {
    const fix = (yield* view.fixesOf(edit.problem)).find(({ title }) => title === edit.title);
    if (!fix) throw view.outdated();
    return {
      steps: 'planning' in fix ? yield* fix.planning() : fix.plan(options),
      message: `Done: ${fix.title}`,
    };
  }
  view.refuseIfReadOnly();
  if (edit.type === 'fixAll') {
    const { steps, items } = yield* planFixesOf(view.source.datasets, {});
    if (steps.length === 0)
      throw new SynListError(
        'The problems that are left need a decision. Click the sign of one to see its fixes.',
      );
    return { steps, message: `Applied the safe fixes to ${count(items, 'item')}.` };
  }

  const ref = 'row' in edit ? edit.row : 'rows' in edit ? edit.rows[0] : undefined;
  const list = ref ? view.find(ref).list : view.list('list' in edit ? edit.list : undefined);
  const { dataset } = list;
  const entryOf = (row: RowRef): Entry => view.find(row, list).row.entry;
  if (edit.type === 'termAction') {
    const actions = termActionsFor(dataset, placeAt(entryOf(edit.row), edit.at));
    const action = actions.find(({ title }) => title === edit.title);
    if (!action) throw view.outdated();
    return {
      steps: action.plan(options),
      message: `Done: ${action.title}`,
      focus: { list, id: edit.row.id },
    };
  }
  if (edit.type === 'paste' && edit.revision !== view.revision) throw view.outdated();

  const {
    changes,
    message,
    term,
    row = term === undefined ? ref : undefined,
  } = yield* changesOf(list, edit, entryOf, options);
  const steps = yield* planChanges(dataset, changes, options);
  const isOfItems = (change: EntryChange): change is Change<Entry> =>
    !('record' in change) && change.type !== 'relocate';
  const remarks = [
    ...sideEffectsOf(dataset, changes.filter(isOfItems)),
    ...(yield* directionGivenBy(dataset, changes, steps)),
  ];
  return { steps, message: [message, ...remarks].join(' '), focus: { list, id: row?.id, term } };
}

interface Intent {
  readonly changes: readonly EntryChange[];
  readonly message: string;
  /** A term of the resulting item, where that may be another than the edit's first row. */
  readonly term?: string;
  readonly row?: RowRef;
}

type ItemEdit = Exclude<Edit, { type: 'fix' | 'fixAll' | 'termAction' }>;

function* changesOf(
  list: GridList,
  edit: ItemEdit,
  entryOf: (row: RowRef) => Entry,
  options: PlanOptions,
): Work<Intent> {
  const { dataset } = list;
  switch (edit.type) {
    case 'addItem': {
      const [term = '', ...others] = edit.terms;
      return {
        changes: addTerms(dataset, [term, ...others]),
        message: `Added the item ${quote(term.trim())}.`,
        term,
      };
    }
    case 'addTerm': {
      const entry = entryOf(edit.row);
      const message = `Added ${quote(edit.text.trim())} to ${quote(nameOf(entry))}.`;
      return { changes: addTerms(dataset, [edit.text], entry), message };
    }
    case 'removeItems': {
      const entries = [...new Set(edit.rows.map(entryOf))];
      const changes = keepingParents(
        dataset,
        entries.map((ref): Change<Entry> => ({ type: 'remove', ref })),
      );
      const what =
        entries.length === 1 ? `the item ${quote(nameOf(entries[0]!))}` : count(entries.length, 'item');
      return { changes, message: `Removed ${what}.` };
    }
    case 'merge': {
      const [dominant, ...others] = new Set(edit.rows.map(entryOf));
      if (!dominant || others.length === 0) throw new SynListError('Select two or more rows to merge.');
      const message = `Merged ${count(others.length, 'item')} into ${quote(nameOf(dominant))}.`;
      return {
        changes: operations.merge(dataset, dominant, others, options),
        message,
        row: edit.rows[0],
        term: nameOf(dominant),
      };
    }
    case 'setAttribute': {
      const [entry, key, text] = [entryOf(edit.row), keyOfColumn(edit.column), edit.text.trim()];
      if (
        key === undefined ||
        !columnsOf(dataset, list.rows).some(({ id, isReadOnly }) => id === edit.column && !isReadOnly)
      )
        throw new SynListError('The list has no such attribute.');
      const example = entry.attributes.get(key) ?? list.rows.attributes.get(key)?.example;
      const value = text === '' ? undefined : valueOf(text, example);
      if (typeof example === 'object' && example !== null && typeof value === 'string')
        throw new SynListError(
          `The values of ${quote(key)} are lists or objects. Write this one in JSON too, with any very long number in quotes.`,
        );
      const message = `${text === '' ? 'Cleared' : 'Changed'} ${quote(key)} of ${quote(nameOf(entry))}.`;
      return { changes: setAttribute(dataset, entry, key, value), message };
    }
    case 'paste': {
      const { changes, rows, counts, leftOut: keys } = yield* readPaste(list, edit);
      const losses = [
        ...(counts.refused > 0 ? [count(counts.refused, 'row')] : []),
        ...keys.map((key) => `the column ${quote(key)}`),
      ];
      const leftOut = losses.length > 0 ? ` Left out ${listed(losses)}.` : '';
      const term = rows.find(({ outcome }) => outcome === 'new' || outcome === 'extends')?.terms[0];
      const [created, extended] = ['create', 'update'].map(
        (kind) => changes.filter(({ type }) => type === kind).length,
      );
      const added = extended ? `, and added to ${count(extended, 'other')}` : '';
      return { changes, message: `Pasted ${count(created!, 'new item')}${added}.${leftOut}`, term };
    }
    case 'moveTerm': {
      const [place, to] = [placeAt(entryOf(edit.row), edit.at), entryOf(edit.to)];
      const message = `Moved ${quote(place.term.trim())} to ${quote(nameOf(to))}.`;
      return {
        changes: operations.move(dataset, place, to, options),
        message,
        row: edit.to,
        term: place.term,
      };
    }
    default:
      return yield* changesOfTerm(dataset, edit, placeAt(entryOf(edit.row), edit.at));
  }
}

type TermEdit = Exclude<Extract<ItemEdit, { at: number }>, { type: 'moveTerm' }>;

function* changesOfTerm(dataset: Dataset, edit: TermEdit, place: Place<Entry>): Work<Intent> {
  const term = quote(place.term.trim());
  switch (edit.type) {
    case 'renameTerm': {
      const changes = yield* renameTerm(dataset, place, edit.text);
      const rules = new Set(changes.flatMap((change) => ('ref' in change ? [change.ref] : []))).size;
      const where = hasEffects(dataset) && rules > 1 ? ` in ${count(rules, 'rule')}` : '';
      const message =
        describeDroppedTerm(place, edit.text) ?? `Renamed ${term} to ${quote(edit.text.trim())}${where}.`;
      return { changes, message, row: edit.row, term: edit.text };
    }
    case 'removeTerm':
      return { changes: removeChip(dataset, place.ref, edit.at), message: `Removed ${term}.` };
    case 'setName':
      return {
        changes: edit.at === 0 ? [] : operations.setName(dataset, place),
        message: `${term} is now the name.`,
      };
    case 'detach': {
      const doubt = objectionTo(() => operations.detach(dataset, place));
      if (doubt instanceof UnassignedValuesError)
        throw new SynListError(`${doubt.doubt} Choose in the term's menu.`);
      return { changes: operations.detach(dataset, place), message: `Detached ${term}.`, term: place.term };
    }
    case 'canonicalize': {
      expectFlowables(dataset);
      const changes = yield* canonicalizeEntries(dataset, [place.ref], dataset.policy.casAsName);
      const left = changes.length === 0 ? yield* casLeftIn(dataset, [place.ref]) : undefined;
      if (left) throw new SynListError(left);
      return { changes, message: `Canonicalized the CAS number of ${quote(nameOf(place.ref))}.` };
    }
  }
}

export function renameTerm(dataset: Dataset, place: Place<Entry>, text: string): Work<EntryChange[]> {
  // An input box gives a term back as it was, stray spaces and all.
  if (text === place.term) return done([]);
  refuseWrittenRule(dataset, text);
  return rename(dataset, place, text);
}

/** The user has pointed at one spelling, so others that differ only in case or padding stay. */
function removeChip(dataset: Dataset, ref: Entry, at: number): EntryChange[] {
  const [item, { term }] = [dataset.itemOf(ref), placeAt(ref, at)];
  const twins = spellingsOf(item, term, dataset.policy);
  if (twins.length === 1) {
    refuseToEmptySide(dataset, { ref, term }, 'Remove the whole row');
    return operations.removeTerm(dataset, term, [ref]);
  }
  const [record, position] = originOf(ref, at);
  if (hasEffects(dataset)) return [{ type: 'respell', ref, record, at: position, spellings: [] }];
  const terms = item.terms.toSpliced(at, 1);
  const heir = at === 0 ? twins[1]! : terms[0]!;
  return [operations.update(ref, { ...item, terms: [heir, ...terms.toSpliced(terms.indexOf(heir), 1)] })];
}

export function placeAt(ref: Entry, at: number): Place<Entry> {
  const term = ref.terms[at];
  if (term === undefined) throw new SynListError(`${quote(nameOf(ref))} has no such term.`);
  return { ref, term };
}

/** Why a term that is being typed would be refused, in a new item, in an item, or in place of one of its terms. */
export function objectionToTyping(
  dataset: Dataset,
  text: string,
  entry?: Entry,
  at?: number,
): string | undefined {
  return objectionTo(() =>
    entry && at !== undefined
      ? finish(renameTerm(dataset, placeAt(entry, at), text))
      : addTerms(dataset, [text], entry),
  )?.message;
}
