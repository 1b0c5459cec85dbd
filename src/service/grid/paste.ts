/** What pasted rows would do to a list. Each is judged against the list as the rows before it leave it. */
import { addTo } from '../../base/collections';
import { sameValue } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { choosesDirections, refuseWrittenRule } from '../../engine/edit/actions/one-way';
import { planChanges } from '../../engine/edit/plan';
import { isCasDate } from '../../model/cas-dates';
import type { Catalog } from '../../model/catalog';
import type { EntryChange, RecordItem } from '../../model/change';
import { MissingLanguageError, SynListError } from '../../model/errors';
import { type Attributes, type Item, nameOf, spellingsOf, withAttribute, withName } from '../../model/item';
import { addSynonyms, soleOwner, unknownTerms, update } from '../../model/operations';
import type { Policy } from '../../model/policy';
import type { Entry } from '../../model/record';
import { describeRule, oneWayRulesOf, type OneWayRule } from '../../model/rule-text';
import { refuseNewRing } from '../../model/tree';
import { runsOf } from '../review/present/text';
import { valueOf } from './columns';
import type { GridList } from './list';
import { readTable, type TableRow } from './pasted-table';
import type { Pasted, PastedRow, PastePreview } from './protocol';

const MOST_PREVIEWED = 100;

type Verdict = Pick<PastedRow, 'outcome' | 'note'>;

interface Paste extends Pick<PastePreview, 'hasHeader' | 'counts'> {
  readonly rows: readonly (TableRow & Verdict)[];
  readonly changes: readonly EntryChange[];
  /** The keys of the columns that are not taken. */
  readonly leftOut: readonly string[];
}

/** Columns that the list lacks become new attributes where its format can take those, and are otherwise left out. */
export function* readPaste(list: GridList, pasted: Pasted): Work<Paste> {
  const { dataset, rows } = list;
  const table = readTable(pasted, [...rows.attributes.keys()]);
  const whole = yield* judge(list, table, () => true);
  const isKnown = (key: string): boolean => rows.attributes.has(key);
  const telling = whole.changes.find(
    (change) => 'item' in change && ![...change.item.attributes.keys()].every(isKnown),
  );
  if (!telling) return whole;
  try {
    yield* planChanges(dataset, [telling]);
  } catch (error) {
    if (!(error instanceof SynListError)) throw error;
    // The user is asked for that later.
    if (!(error instanceof MissingLanguageError)) return yield* judge(list, table, isKnown);
  }
  return whole;
}

function* judge(
  { dataset, rows: { attributes: known } }: GridList,
  table: ReturnType<typeof readTable>,
  isKept: (key: string) => boolean,
): Work<Paste> {
  const draft = new Draft(dataset);
  const counts = { new: 0, extends: 0, known: 0, refused: 0 };
  const leftOut = new Set<string>();
  const rows = yield* map(table.rows, (row) => {
    const attributes = row.attributes.filter(([key]) => isKept(key));
    const keys = row.attributes.map(([key]) => key).filter((key) => !isKept(key));
    const values = new Map(attributes.map(([key, text]) => [key, valueOf(text, known.get(key)?.example)]));
    const { outcome, note } = draft.take(row, values);
    counts[outcome]++;
    for (const key of keys) leftOut.add(key);
    const loss = keys.length > 0 ? `The list has no place for ${quoteAll(keys)}.` : undefined;
    return { ...row, attributes, outcome, note: note && loss ? `${note} ${loss}` : (note ?? loss) };
  });
  return { hasHeader: table.hasHeader, rows, counts, changes: draft.changes, leftOut: [...leftOut] };
}

export function previewOf({ hasHeader, counts, rows }: Paste, revision: number): PastePreview {
  const rank = ({ outcome }: Verdict): number => Number(outcome !== 'refused');
  const shown = rows.toSorted((a, b) => rank(a) - rank(b)).slice(0, MOST_PREVIEWED);
  return {
    revision,
    hasHeader,
    counts,
    rows: shown.map(({ outcome, note, terms, attributes }) => ({
      outcome,
      note,
      attributes,
      terms: terms.slice(0, MOST_PREVIEWED).map((term) => runsOf(term)),
    })),
  };
}

/** An entry of the list, or the number of a new item. */
type Ref = Entry | number;

/** The list with the changes so far, so that the engine's operations can judge the next row. */
class Draft implements Catalog<Ref> {
  readonly policy: Policy;
  private readonly items = new Map<Ref, RecordItem>();
  private readonly gained = new Map<string, Ref[]>();
  private readonly rules = new Set<string>();

  constructor(private readonly dataset: Dataset) {
    this.policy = dataset.policy;
  }

  get changes(): EntryChange[] {
    return Array.from(this.items, ([ref, item]) =>
      typeof ref === 'number' ? { type: 'create', item } : update(ref, item),
    );
  }

  refs(): Iterable<Ref> {
    return new Set([...this.dataset.refs(), ...this.items.keys()]);
  }

  itemOf(ref: Ref): Item {
    return this.items.get(ref) ?? this.dataset.itemOf(ref as Entry);
  }

  ownersOfKey(key: string): readonly Ref[] {
    return [...this.dataset.ownersOfKey(key), ...(this.gained.get(key) ?? [])];
  }

  take(row: TableRow, attributes: Attributes): Verdict {
    const { terms, targets, flaw } = row;
    try {
      if (flaw !== undefined || terms.length === 0) throw new SynListError(flaw ?? 'This row has no term.');
      for (const term of terms) refuseWrittenRule(this.dataset, term);
      if (!targets || targets.added.length + targets.replacing.length === 0)
        return this.takeItem(row, attributes);
      const keepsInputs = targets.replacing.length === 0;
      if (!keepsInputs && targets.added.length > 0)
        throw new SynListError(
          'A rule either replaces its terms or keeps them. Leave one of the two cells empty.',
        );
      return this.takeRule(
        { inputs: terms, targets: [...targets.replacing, ...targets.added], keepsInputs },
        attributes,
      );
    } catch (error) {
      if (error instanceof SynListError) return { outcome: 'refused', note: error.message };
      throw error;
    }
  }

  private takeItem({ terms, targets }: TableRow, attributes: Attributes): Verdict {
    const ref = soleOwner(this, terms);
    const [change] = addSynonyms(this, terms, ref);
    const grown = change && 'item' in change ? change.item : undefined;
    const dates = this.policy.family === 'flowables' ? terms.filter(isCasDate) : [];
    const notes = dates.length > 0 ? [`${quoteAll(dates)} may be a CAS number that has become a date.`] : [];
    if (terms.length === 1 && terms[0]!.includes(', ') && this.policy.family !== 'flowables')
      notes.push('This is one term with its commas. Give each term a cell of its own.');
    if (ref === undefined) {
      if (!grown) return { outcome: 'known' };
      const [name = grown.terms[0]!] = spellingsOf(grown, terms[0]!, this.policy);
      const direction = targets && choosesDirections(this.dataset) ? 'two-way' : undefined;
      const named = this.policy.mayShare(name) ? grown : withName(grown, name);
      this.set(this.items.size, { ...named, attributes, direction });
      return { outcome: 'new', note: notes[0] };
    }

    const before = this.itemOf(ref);
    let item = grown ?? before;
    // Of several records, nothing says which one a value is for.
    const takesValues = typeof ref === 'number' || ref.records.length === 1;
    const unused: string[] = [];
    for (const [key, value] of attributes) {
      if (takesValues && !item.attributes.has(key)) item = withAttribute(item, key, value);
      else if (!sameValue(item.attributes.get(key), value)) unused.push(key);
    }
    if (unused.length > 0) notes.push(`Its ${quoteAll(unused)} will not be changed.`);
    if (item !== before) this.set(ref, item, unknownTerms(this, terms, ref));
    const note = [`${item === before ? 'Already in' : 'Adds to'} ${quote(nameOf(before))}.`, ...notes].join(
      ' ',
    );
    return { outcome: item === before ? 'known' : 'extends', note };
  }

  private takeRule(rule: OneWayRule, attributes: Attributes): Verdict {
    const { dataset } = this;
    const { inputs, targets, keepsInputs } = rule;
    const note = describeRule(rule);
    if (!choosesDirections(dataset))
      throw new SynListError(`This list cannot hold the one-way rule ${quote(note)}.`);
    const written = dataset
      .ownersOfKey(this.policy.keyOf(inputs[0]!))
      .flatMap((entry) => oneWayRulesOf(entry, dataset.info));
    if (this.rules.has(note) || written.some((other) => sameValue(other, rule)))
      return { outcome: 'known', note };
    this.rules.add(note);
    const direction = { first: 'inputs', count: inputs.length, keepsInputs } as const;
    this.items.set(this.items.size, { terms: [...inputs, ...targets], attributes, direction });
    return { outcome: 'new', note };
  }

  /** Only the terms that are `added` are indexed, since thousands of rows may add to one item. */
  private set(ref: Ref, item: RecordItem, added = item.terms): void {
    refuseNewRing(this, [
      this.items.has(ref) || typeof ref !== 'number' ? update(ref, item) : { type: 'create', item },
    ]);
    this.items.set(ref, item);
    for (const key of added.map(this.policy.keyOf))
      if (!this.ownersOfKey(key).includes(ref)) addTo(this.gained, key, ref);
  }
}
