import type { Span } from '../base/text-edit';
import type { Level } from './problem';

export const CONFIG_FILE = '.synlistrc.json';

export interface Settings {
  readonly rules: ReadonlyMap<string, Level>;
  /** Unset, each dataset's own convention decides. */
  readonly casAsName?: boolean;
  readonly multipleCas: boolean;
  readonly nameKey: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly accept: ReadonlyMap<string, readonly string[]>;
  /** Terms of items that look like duplicates, but are not. */
  readonly distinct: readonly (readonly string[])[];
}

export interface ConfigMistake extends Span {
  readonly message: string;
}

/** A setting with a mistake keeps its default. */
export interface Config extends Settings {
  readonly file?: {
    readonly path: string;
    readonly text: string;
    readonly mistakes: readonly ConfigMistake[];
  };
}

export const DEFAULT_CONFIG: Config = {
  rules: new Map(),
  multipleCas: false,
  nameKey: 'name',
  include: [],
  exclude: [],
  accept: new Map(),
  distinct: [],
};

/** What the user says of a file; the rest is guessed. A column is a header, or a number counted from 1. */
export interface ReadOptions {
  /** This is a dataset, so it need not look like one. */
  readonly isDeclared?: boolean;
  readonly layout?: string;
  readonly delimiter?: string;
  /** Whether a row names the columns. */
  readonly header?: boolean;
  readonly nameColumn?: string;
  /** Empty for none. */
  readonly casColumn?: string;
  /** Each may also be a list of numbers and ranges, such as `8,10-`. */
  readonly synonymsColumn?: readonly string[];
  readonly kind?: string;
  readonly ignoreCase?: boolean;
}
