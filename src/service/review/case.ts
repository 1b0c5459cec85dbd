import type { JsonValue } from '../../base/json-value';
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import type { FileSpan } from '../../model/block';
import type { EntryChange, Step } from '../../model/change';
import type { Item } from '../../model/item';
import type { Icon, ModesView, ResultView } from './protocol';

/** What the user has said that no file holds, by the id of its case. It lasts as long as the review. */
export type Answers = ReadonlyMap<string, string>;

/** Finds the cases of one kind. Each review has its own, which may therefore remember things. */
export interface CaseSource {
  /** Asked again after every change, so it should cost no more than a check does. */
  cases(source: Source, answers: Answers): Work<Case[]>;
  /** Slow work that `cases` draws on. It runs in the background, and the files may change under it. */
  readonly search?: { readonly group: Group; run(source: Source): Work };
}

export interface Group {
  readonly id: string;
  readonly title: string;
  readonly icon: Icon;
  /** The lowest comes first. */
  readonly rank: number;
}

/** One question for the user. There may be very many, so all that it takes to answer it is left to `examine`. */
export interface Case {
  /** It should outlast edits elsewhere and a reload, and so holds no position. */
  readonly id: string;
  readonly group: Group;
  readonly label: string;
  readonly note: string;
  /** `typed` is what the user has put into the case's field, and `mode` the key of the mode that they have set. */
  examine(typed?: string, mode?: string): Work<Details>;
  /** Whether it has outlived the edits since it was listed. It can then be shown before the others are listed again. */
  stillStands?(): boolean;
}

export interface Details {
  readonly message: string;
  /** Says how terms are compared. Absent where the text could not be read as a list. */
  readonly dataset?: Dataset;
  readonly compared: readonly ComparedItem[];
  readonly choices: readonly Choice[];
  /** Lets the user type something, from which `examine` makes further choices. */
  readonly field?: { readonly label: string; readonly initial: string };
  /** Lets the user say how the choices are meant. */
  readonly modes?: ModesView;
}

/** One column of the comparison. */
export interface ComparedItem {
  readonly item: Item;
  /** By default a letter, where there are several. */
  readonly caption?: string;
  readonly place?: FileSpan;
  /** The term that the case is about, as written. */
  readonly focus?: string;
}

export interface Choice {
  readonly title: string;
  /** Selected cases are decided together by their choices of one kind. Without it, this one is made singly. */
  readonly kind?: string;
  /** The title for several cases, where `title` names the terms of one. */
  readonly titleForMany?: (amount: string) => string;
  /** A letter, for a choice that should not change its key with the number of those before it. */
  readonly key?: 'd' | 'n';
  readonly hint?: string;
  /** For a suggestion: the item's name, and its term that is most like the case's label. */
  readonly suggests?: { readonly name: string; readonly term: string };
  /** Why it is not made for many cases at once, though others of its kind are. */
  readonly doubt?: string;
  /** What would be lost. */
  readonly caution?: string;
  /** Throws a `SynListError` to say why it cannot be made. */
  effect(): ChoiceEffect;
}

export type ChoiceEffect =
  | { readonly type: 'changes'; readonly dataset: Dataset; readonly changes: readonly EntryChange[] }
  /** Adds a value to an array of the configuration. It is shown by its `terms`. */
  | {
      readonly type: 'setting';
      readonly keys: readonly string[];
      readonly value: JsonValue;
      readonly terms: readonly string[];
    }
  /** For text that is no item. Without `results`, its edits are shown. */
  | { readonly type: 'steps'; readonly steps: readonly Step[]; readonly results?: readonly ResultView[] }
  | { readonly type: 'answer'; readonly id: string; readonly answer: string };

export function letterOf(column: number): string {
  return String.fromCharCode('A'.charCodeAt(0) + column);
}
