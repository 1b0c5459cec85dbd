/** The options that are named as the flags of the command line. A program may pass anything, so each is checked. */
import { withoutUndefined } from '../../base/collections';
import { encodingNamed, UNKNOWN_ENCODING } from '../../base/encodings';
import { quote, quoteAll } from '../../base/wording';
import type { OpenOptions } from '../../engine/project/open';
import { delimiterNamed, FILE_FORMAT_NAMES, formatNamed, SHAPES } from '../../formats';
import { ANALYZERS, type GivenOptions } from '../../model/config';
import { ENGINE_NAMES } from '../../model/engines';
import { UsageError } from '../../model/errors';
import type { Format } from '../../model/format';
import type { CallOptions, Monitor } from './monitor';

/** How to read a file, where the guess is wrong. */
export interface ReadingOptions extends Omit<GivenOptions, 'synonymsColumn'> {
  readonly synonymsColumn?: string | readonly string[];
  /** The file's format, whatever its ending. */
  readonly inputFormat?: string;
  /** The files of a pattern or a folder are one list. */
  readonly together?: boolean;
  readonly sharedCas?: boolean;
}

export interface ListOptions extends ReadingOptions {
  /** Which list, in a file with several. */
  readonly list?: string;
}

/** `fromNameColumn` is `nameColumn` for the list that is called `from`. */
export type SideOptions<Side extends string> = {
  readonly [Key in keyof ListOptions as `${Side}${Capitalize<Key>}`]: ListOptions[Key];
};

/** Gives the value in its usual form, or refuses it. */
type Parser = (value: unknown, name: string) => unknown;
export type Parsers<Options> = Readonly<Record<keyof Options, Parser>>;

export function expecting(what: string, isRight: (value: unknown) => boolean): Parser {
  return (value, name) => {
    if (isRight(value)) return value;
    throw new UsageError(`The option ${quote(name)} must be ${what}.`);
  };
}

export const text = expecting('a string', (value) => typeof value === 'string');
export const flag = expecting('true or false', (value) => typeof value === 'boolean');
export const callback = expecting('a function', (value) => typeof value === 'function');
export const column: Parser = (value, name) =>
  typeof value === 'number' ? String(value) : text(value, name);

export function oneOf(choices: readonly string[]): Parser {
  return expecting(`one of ${choices.map(quote).join(', ')}`, (value) => choices.includes(value as string));
}

export const encoding: Parser = (value, name) => {
  const known = encodingNamed(text(value, name) as string);
  if (known === undefined) throw new UsageError(`The option ${quote(name)} is wrong. ${UNKNOWN_ENCODING}`);
  return known;
};

const delimiter: Parser = (value, name) =>
  expecting('one character other than a quote, or "tab"', Boolean)(
    delimiterNamed(text(value, name) as string),
    name,
  );

const GIVEN: Parsers<GivenOptions> = {
  encoding,
  at: text,
  shape: oneOf(SHAPES),
  nameColumn: column,
  casColumn: column,
  synonymsColumn: (value, name) => [value].flat().map((one) => column(one, name)),
  idColumn: column,
  acceptedColumn: column,
  separator: text,
  literal: flag,
  header: flag,
  delimiter,
  kind: text,
  ignoreCase: flag,
  engine: oneOf(ENGINE_NAMES),
  analyzer: oneOf(ANALYZERS),
  stopWords: text,
  reference: text,
  expand: flag,
  lenient: flag,
};

export const READING: Parsers<ReadingOptions> = {
  ...GIVEN,
  inputFormat: oneOf(FILE_FORMAT_NAMES),
  together: flag,
  sharedCas: flag,
};

export const LISTING: Parsers<ListOptions> = { ...READING, list: text };

export const CALLING: Parsers<CallOptions> = {
  signal: expecting('an AbortSignal', (value) => 'throwIfAborted' in Object(value)),
  onProgress: callback,
  onNote: callback,
  nameOption: callback,
};

export function sideKey(side: string, key: string): string {
  return side + key.charAt(0).toUpperCase() + key.slice(1);
}

export function parsersOfSide<Side extends string>(side: Side): Parsers<SideOptions<Side>> {
  const entries = Object.entries(LISTING).map(([key, parser]) => [sideKey(side, key), parser]);
  return Object.fromEntries(entries) as Parsers<SideOptions<Side>>;
}

/** Those that were given for one side, under their usual names. */
export function optionsOfSide<Side extends string>(options: SideOptions<Side>, side: Side): ListOptions {
  const given = options as Record<string, unknown>;
  return withoutUndefined(
    Object.fromEntries(Object.keys(LISTING).map((key) => [key, given[sideKey(side, key)]])),
  );
}

/** An unknown option is refused, since a misspelt `dryRun` would write. */
export function parseOptions<Options extends object>(given: Options, parsers: Parsers<Options>): Options {
  if (Object(given) !== given || Array.isArray(given)) throw new UsageError('The options must be an object.');
  const entries = Object.entries(withoutUndefined(given)).map(([name, value]) => {
    if (Object.hasOwn(parsers, name)) return [name, parsers[name as keyof Options](value, name)];
    const meant = Object.keys(parsers).filter(
      (known) => known.toLowerCase() === name.toLowerCase().replace(/[-_]/g, ''),
    );
    const advice = meant.length > 0 ? `Write ${quoteAll(meant)}.` : 'Leave it out.';
    throw new UsageError(`There is no option ${quote(name)}. ${advice}`);
  });
  return Object.fromEntries(entries) as Options;
}

/** For options that have been parsed. */
export function givenOptionsOf(options: ReadingOptions): GivenOptions {
  return withoutUndefined(
    Object.fromEntries(Object.entries(options).filter(([key]) => Object.hasOwn(GIVEN, key))),
  );
}

export function openingOf(
  options: ReadingOptions,
  { nameOption }: Monitor,
): Pick<OpenOptions, 'reading' | 'settings'> & { readonly format?: Format } {
  const reading = givenOptionsOf(options);
  const format = options.inputFormat === undefined ? undefined : formatNamed(options.inputFormat);
  const isDeclared = format !== undefined || reading.shape !== undefined || reading.at !== undefined;
  return {
    format,
    reading: { ...reading, isDeclared, nameOption },
    settings: { sharedCas: options.sharedCas },
  };
}

/** As a program would parse it from the command's output: with no key whose value is `undefined`. */
export function asPrinted<Result>(result: Result): Result {
  return JSON.parse(JSON.stringify(result)) as Result;
}
