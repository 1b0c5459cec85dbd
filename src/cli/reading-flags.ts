import { InvalidArgumentError, Option } from 'commander';
import { encodingNamed, UNKNOWN_ENCODING } from '../base/encodings';
import { delimiterNamed, FILE_FORMAT_NAMES, SHAPES } from '../formats';
import type { ReadingOptions } from '../library/calls/options';
import { ANALYZERS, type GivenOptions } from '../model/config';
import { ENGINE_NAMES } from '../model/engines';
import { absolutePath } from '../node/disk-files';

const FLAGS: Record<keyof GivenOptions, Option> = {
  encoding: encodingOption(),
  at: new Option('--at <place>', "the JSON Pointer of the list, or a workbook's sheet"),
  shape: new Option('--shape <shape>', 'how the file holds its list').choices(SHAPES),
  nameColumn: new Option('--name-column <column>', 'the column or key of names'),
  casColumn: new Option('--cas-column <column>', 'the column or key of CAS numbers'),
  synonymsColumn: new Option(
    '--synonyms-column <column>',
    'a column or key of synonyms, or numbers such as 8,10- (repeatable)',
  ).argParser(collect),
  idColumn: new Option('--id-column <column>', "the column of a row's id, where rows point at each other"),
  acceptedColumn: new Option(
    '--accepted-column <column>',
    'the column in which a synonym has the id of its accepted row',
  ),
  separator: new Option('--separator <text>', 'what divides synonyms within a cell'),
  literal: new Option(
    '--literal',
    'read every cell as it stands, even if it looks like a placeholder, a total or a list',
  ),
  header: new Option('--header', 'the first row names the columns'),
  delimiter: delimiter(),
  kind: new Option('--kind <kind>', 'the kind of list; by default Flowables if there is a CAS column'),
  ignoreCase: new Option('--ignore-case', 'compare terms whatever their case'),
  engine: new Option('--engine <engine>', 'the search engine or chatbot that the file is for').choices(
    ENGINE_NAMES,
  ),
  analyzer: new Option('--analyzer <analyzer>', 'how the search engine cuts a term into words').choices(
    ANALYZERS,
  ),
  stopWords: new Option('--stop-words <file>', "the search engine's stop words").argParser((path) =>
    absolutePath(path),
  ),
  reference: new Option(
    '--reference <dataset>',
    'another list to check against, which is only read',
  ).argParser((path) => absolutePath(path)),
  expand: new Option('--expand', 'each term of the rule "a, b" finds the other'),
  lenient: new Option('--lenient', 'the search engine drops a term that its analyzer erases'),
};

/** For every command that opens a dataset. */
export const READING_OPTIONS: readonly Option[] = [
  new Option('--input-format <format>', "the file's format, whatever its ending").choices(FILE_FORMAT_NAMES),
  ...Object.values(FLAGS),
  noHeader(),
  new Option('--no-expand', 'the rule "a, b" means "a, b => a"'),
  new Option('--together', 'the files of a pattern or a folder are one list'),
  new Option('--shared-cas', 'items may share a CAS number'),
].map((option) =>
  option.helpGroup(
    'Options for a file that is read wrongly (a column is a header, or a number counted from 1):',
  ),
);

/** The reading flags that were given, as the words of a command line. */
export function wordsOf(flags: ReadingOptions): string[] {
  return READING_OPTIONS.flatMap((option) => {
    const value = flags[option.attributeName() as keyof ReadingOptions] as
      boolean | string | string[] | undefined;
    if (typeof value === 'boolean') return value === option.negate ? [] : option.long!;
    return [value ?? []].flat().flatMap((word) => [option.long!, word === '\t' ? 'tab' : word]);
  });
}

/** For any file that is text, be it a list or a user's table. `what` is the file, where a command reads several. */
export function encodingOption(flag = '--encoding', what = 'the files'): Option {
  return new Option(
    `${flag} <name>`,
    `the encoding of ${what}, such as windows1252; by default UTF-8`,
  ).argParser(toEncoding);
}

export function delimiter(): Option {
  return new Option('--delimiter <character>', 'what separates cells, or "tab"').argParser(toDelimiter);
}

export function noHeader(): Option {
  return new Option('--no-header', 'no row names the columns');
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function toEncoding(value: string): string {
  const encoding = encodingNamed(value);
  if (encoding === undefined) throw new InvalidArgumentError(UNKNOWN_ENCODING);
  return encoding;
}

function toDelimiter(value: string): string {
  const named = delimiterNamed(value);
  if (named === undefined) throw new InvalidArgumentError('It must be one character other than a quote.');
  return named;
}
