import type { Item } from '../../core/item';
import type { MergeOptions } from '../../core/operations';
import type { Entry } from '../../formats/block';
import type { Span } from '../../formats/text-edit';
import type { Work } from '../../formats/work';
import type { Dataset } from '../dataset';
import type { Finding, RelatedPlace, Severity } from '../problem';
import type { EntryChange } from '../sources/source';

/** A complaint about the entry's term at an index, or about other text of the entry. */
export type Remark = { readonly message: string } & (
  { readonly at: number } | (Span & { readonly term: string })
);

export interface Fix {
  readonly title: string;
  /** Throws where the engine refuses; such a fix is not offered. */
  changes(options?: MergeOptions): EntryChange[];
}

/** Fix-all applies what is `safe`: no lookup answers differently after it. The `unsafe` are applied on request. */
export type Safety = 'safe' | 'unsafe';

export interface Respelling {
  readonly title: string;
  readonly spelling: string;
  readonly safety: Safety;
}

/** A rule about a term by itself. */
export interface TermCheck {
  /** Matches at least every term that `check` objects to. It has no flags, since all triggers are joined into one. */
  readonly trigger: RegExp;
  /** The message, if there is something wrong with the term as written. */
  check(term: string): string | undefined;
  /** Fix-all takes a respelling only if it is the only one. */
  respellings?(term: string, dataset: Dataset): Respelling[];
}

/** A fix that needs no choice and touches one item. */
export interface Tidying {
  readonly title: string;
  readonly safety: Safety;
  /** `terms` are the spellings that were reported. */
  apply(item: Item, terms: ReadonlySet<string>): Item;
}

export interface Rule {
  /** Users' scripts and configuration depend on it. */
  readonly name: string;
  readonly severity: Severity;
  appliesTo?(dataset: Dataset): boolean;

  readonly term?: TermCheck;
  checkEntry?(entry: Entry, dataset: Dataset): Remark[] | undefined;
  /** For a rule whose verdict depends on other entries: every entry that it might object to. */
  suspects?(dataset: Dataset): Iterable<Entry>;
  /** Another way to name the suspects: the few entries for which this holds. */
  watches?(entry: Entry): boolean;
  /** Does ahead, with pauses, the long work that `suspects` would otherwise do in one step. */
  prepare?(dataset: Dataset): Work<unknown>;
  /** A further sentence of the message. Unlike the finding, it is not kept, and so may depend on other entries. */
  explain?(finding: Finding, dataset: Dataset): string;
  related?(finding: Finding, dataset: Dataset): RelatedPlace[];

  readonly tidying?: Tidying;
  /** Fixes that the user chooses among. */
  fixes?(finding: Finding, dataset: Dataset): Fix[];
}

export function isFlowables(dataset: Dataset): boolean {
  return dataset.family === 'flowables';
}

export function isCompartments(dataset: Dataset): boolean {
  return dataset.family === 'compartments';
}
