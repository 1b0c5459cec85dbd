import type { Span } from '../base/text-edit';
import type { Work } from '../base/work';
import type { FileSpan } from './block';
import type { Place } from './catalog';
import type { EntryChange } from './change';
import type { RecordSpan } from './entry';
import type { Item } from './item';
import type { List } from './list';
import { partsOf } from './list-info';
import type { MappingRow } from './mapping';
import type { MergeOptions } from './operations';
import type { RelatedPlace, Severity } from './problem';
import type { Entry, FileRecord } from './record';

/** Fix-all applies what is `safe`: no lookup answers differently after it. The `unsafe` are applied on request. */
export type Safety = 'safe' | 'unsafe';

export interface Fix {
  readonly title: string;
  /** Present if it needs no choice, so that fix-all may apply it. */
  readonly safety?: Safety;
  /** Throws where the engine refuses; such a fix is not offered. */
  changes(options?: MergeOptions): EntryChange[];
}

export interface Respelling {
  readonly title: string;
  readonly spelling: string;
  readonly safety: Safety;
}

/** A fix that needs no choice and touches one item. Unlike a `Fix`, it combines with others on the same item. */
export interface Tidying {
  readonly title: string;
  safetyFor(term: string): Safety;
  /** `terms` are the spellings that were reported. */
  apply(item: Item, terms: ReadonlySet<string>): Item;
}

/**
 * `at` is the position of one of the entry's terms, or other text, in offsets of its record. `rival` is the place of
 * another item that the message cannot tell from this one by name. Only a list rule may give it.
 */
export type Report = (
  at: number | (RecordSpan & { readonly term: string }),
  message: string,
  rival?: FileSpan,
) => void;

interface RuleBase {
  /** Users' scripts and configuration depend on it. */
  readonly name: string;
  readonly severity: Severity;
  /** What it finds is often meant. Unless the configuration sets its level, hosts keep that out of the way. */
  readonly isHint?: boolean;
  appliesTo?(list: List): boolean;
  /** A further sentence of the message. Unlike the rest it is not kept, and so may depend on other items. */
  explain?(place: Place<Entry>, list: List): string;
  related?(place: Place<Entry>, list: List, record: FileRecord): RelatedPlace[];
  readonly tidying?: Tidying;
  /** The title of the action that applies its evident fix to this many problems. */
  titleForAll?(amount: string): string;
  /** Fixes that the user chooses among. `record` is the one in which the problem stands. */
  fixes?(place: Place<Entry>, list: List, record: FileRecord): Fix[];
}

/** A rule about a term by itself. It is not asked about a valid CAS number in canonical form. */
export interface TermRule extends RuleBase {
  readonly scope: 'term';
  /** Matches at least every term that `check` objects to. It has no flags, since all triggers are joined into one. */
  readonly trigger: RegExp;
  /** The message, if there is something wrong with the term as written. */
  check(term: string, item: Item): string | undefined;
  /** Fix-all takes a respelling only if it is the only one. */
  respellings?(term: string, list: List): Respelling[];
}

/** In offsets of the row's block. */
export type RowPlace = Span & { readonly term: string };

/** The items of a list whose terms are most like a text, the likeliest first. */
export type NearestItems = (list: List, text: string) => readonly Entry[];

export interface RowChecks {
  /** Spares the reading of rows that cannot be at fault. */
  mayObject?(entry: Entry): boolean;
  /** The rows have one target. */
  check(
    rows: readonly MappingRow[],
    report: (row: MappingRow, place: RowPlace, message: string) => void,
    list: List,
  ): void;
  /** For the user to choose among. `text` takes the place of the row's block. */
  repairs(
    row: MappingRow,
    place: Span,
    list: List,
    nearestIn: NearestItems,
  ): { title: string; text: string }[];
}

/** A rule about one item. Its verdict is kept until that item changes. */
export interface ItemRule extends RuleBase {
  readonly scope: 'item';
  /** Present if it is about a mapping's rows, and so also about those that are part of no item. */
  readonly rows?: RowChecks;
  check(entry: Entry, report: Report, list: List): void;
}

/** A rule whose verdict on an item depends on others. It is asked again after every edit, but only about its suspects. */
export interface ListRule extends RuleBase {
  readonly scope: 'list';
  /** Some of its fixes need no choice, so fix-all asks it too. */
  readonly isMendable?: boolean;
  /** Every entry that it might object to. */
  suspects(list: List): Work<Iterable<Entry>>;
  check(entry: Entry, report: Report, list: List): void;
}

export type Rule = TermRule | ItemRule | ListRule;

/** A format's own version of the general rule of this name, which gives way where this one applies. */
export interface RuleOverride {
  readonly name: string;
  appliesTo(list: List): boolean;
  override(general: Rule): Rule;
}

export function isFlowables({ family }: List): boolean {
  return family === 'flowables';
}

/** Whether each of the list's files is read in one of these shapes. */
export function readsAs({ info, source }: List, ...shapes: string[]): boolean {
  return partsOf(info, source.path).every((part) => shapes.includes(part.info.verdict?.reading.shape ?? ''));
}

export function isCompartments({ family }: List): boolean {
  return family === 'compartments';
}
