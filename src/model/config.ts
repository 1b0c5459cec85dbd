import { selectingPattern } from '../base/globs';
import { parentPath, pathWithin } from '../base/paths';
import type { Span } from '../base/text-edit';
import type { IndexSettings } from './analysis';
import type { EngineName } from './engines';
import type { Level } from './problem';

export const CONFIG_FILE = '.synlistrc.json';

/** What may be set for all files, or for those of one declaration. */
export interface ListSettings {
  readonly rules: ReadonlyMap<string, Level>;
  readonly accept: ReadonlyMap<string, readonly Acceptance[]>;
  /** Unset, each dataset's own convention decides. */
  readonly casAsName?: boolean;
  readonly multipleCas: boolean;
  readonly sharedCas: boolean;
  /** Whether items overlap on purpose. Unset, a list in which most do is asked about. */
  readonly thesaurus?: boolean;
}

/** A report that a team has looked at, with its place in the configuration. What it leaves unsaid may be anything. */
export interface Acceptance extends Span {
  readonly term: string;
  /** Each by some of its terms. */
  readonly items?: readonly (readonly string[])[];
  /** The dataset, relative to the configuration. */
  readonly file?: string;
  readonly list?: string;
}

export interface Settings extends ListSettings {
  readonly nameKey: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** Terms of items that look like duplicates, but are not. */
  readonly distinct: readonly (readonly string[])[];
  readonly datasets: readonly Declaration[];
}

/** Says that some files are datasets, and how to read them. */
export interface Declaration {
  readonly files: readonly string[];
  readonly format?: string;
  /** Not among the `reading`, since each file of a directory may have its own, and each list of a file may not. */
  readonly encoding?: string;
  /** The files are one list. */
  readonly together?: boolean;
  readonly reading: ReadOptions;
  readonly settings: Partial<ListSettings>;
}

export interface ConfigMistake extends Span {
  readonly message: string;
}

/** A setting with a mistake keeps its default. */
export interface Config extends Settings {
  /** For a source with several declared lists, the declarations that are each of one of them. */
  readonly ofLists?: readonly Declaration[];
  readonly file?: {
    readonly path: string;
    readonly text: string;
    readonly mistakes: readonly ConfigMistake[];
  };
}

export const DEFAULT_CONFIG: Config = {
  rules: new Map(),
  multipleCas: false,
  sharedCas: false,
  nameKey: 'name',
  include: [],
  exclude: [],
  accept: new Map(),
  distinct: [],
  datasets: [],
};

export function withSettings(config: Config, { settings }: Declaration): Config {
  const accept = new Map(config.accept);
  for (const [rule, more] of settings.accept ?? []) accept.set(rule, [...(accept.get(rule) ?? []), ...more]);
  return { ...config, ...settings, rules: new Map([...config.rules, ...(settings.rules ?? [])]), accept };
}

/** A source's configuration, for its list at one place. */
export function configOfList(config: Config, at: string): Config {
  return (config.ofLists ?? []).filter(({ reading }) => reading.at === at).reduce(withSettings, config);
}

/** The one of a configuration's patterns that selects a path, or a folder above it. */
export function selecting({ file }: Config, patterns: readonly string[], path: string): string | undefined {
  const relative = file && pathWithin(parentPath(file.path), path);
  return relative === undefined ? undefined : selectingPattern(patterns, relative);
}

/** The encoding that is declared for a file, which need not exist yet. */
export function encodingFor(config: Config, path: string, given?: ReadOptions): string | undefined {
  return (
    given?.encoding ??
    config.datasets.findLast(({ encoding, files }) => encoding && selecting(config, files, path))?.encoding
  );
}

/** What the user says of a file; the rest is guessed. A column is a header or a key, or a number counted from 1. */
export interface ReadOptions {
  /** This is a dataset, so it need not look like one. */
  readonly isDeclared?: boolean;
  /** In place of the one that is declared, by a name that `encodingNamed` gives. */
  readonly encoding?: string;
  /** Where in the file the list is: a JSON Pointer, or a sheet. */
  readonly at?: string;
  /** In place of `at`, where several lists are declared in one file: all that is said of each. */
  readonly lists?: readonly ReadOptions[];
  /** One of its format's `shapes`. */
  readonly shape?: string;
  readonly delimiter?: string;
  /** Whether a row names the columns. */
  readonly header?: boolean;
  readonly nameColumn?: string;
  /** Empty for none. */
  readonly casColumn?: string;
  /** Each may also be a list of numbers and ranges, such as `8,10-`. */
  readonly synonymsColumn?: readonly string[];
  /** Where rows point at each other: a row's own id, and that of the row whose synonym it is. */
  readonly idColumn?: string;
  readonly acceptedColumn?: string;
  /** What divides synonyms within a cell. */
  readonly separator?: string;
  /** No cell of a table is taken for a placeholder, a total, or a list with commas or line breaks. */
  readonly literal?: boolean;
  readonly kind?: string;
  readonly ignoreCase?: boolean;
  /** Whose file it is, which tells what its entries mean. */
  readonly engine?: EngineName;
  /** How the search engine cuts a term into words. */
  readonly analyzer?: (typeof ANALYZERS)[number];
  /** The absolute path of the search engine's file of stop words. */
  readonly stopWords?: string;
  /** What that file held when the source was opened. */
  readonly stopWordText?: string;
  /** With `false`, the rule `a, b` means `a, b => a`. */
  readonly expand?: boolean;
  /** The search engine drops a term that its analyzer erases, where it would otherwise not start. */
  readonly lenient?: boolean;
  readonly indexSettings?: IndexSettings;
  /** The absolute path of the list that it is checked against. */
  readonly reference?: string;
  /** For advice in messages. The editor takes no options, and so has none. */
  readonly nameOption?: NameOption;
}

/** What an interface calls an option, such as `--name-column` for `nameColumn`, if it has that one. */
export type NameOption = (option: string) => string | undefined;

/** Ends a sentence that asks the user to say how a file is read. Every interface obeys a declaration. */
export function howToSay({ nameOption }: ReadOptions, ...options: string[]): string {
  const names = options.flatMap((option) => nameOption?.(option) ?? []);
  const place = `under "datasets" in ${CONFIG_FILE}`;
  return names.length > 0
    ? `with ${names.join(' and ')}, or declare the file ${place}`
    : `by declaring the file ${place}`;
}

/** The options that a user gives by a flag or a key each. The others are worked out when a file is opened. */
export type GivenOptions = Omit<
  ReadOptions,
  'isDeclared' | 'lists' | 'stopWordText' | 'indexSettings' | 'nameOption'
>;

export const ANALYZERS = ['whitespace', 'standard'] as const;
