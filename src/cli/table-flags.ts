import { InvalidArgumentError, Option } from 'commander';
import { LAYOUTS } from '../formats';

const GROUP = 'Reading a table (a column is a header, or a number counted from 1):';

/** Their names are those of `ReadOptions`. */
export const TABLE_OPTIONS: readonly Option[] = [
  new Option('--layout <layout>', 'a row for each item, a row for each term, or rows of bare terms').choices(
    LAYOUTS,
  ),
  new Option('--name-column <column>', 'the column of names'),
  new Option('--cas-column <column>', 'the column of CAS numbers'),
  new Option(
    '--synonyms-column <column>',
    'a column of synonyms, or numbers such as 8,10- (repeatable)',
  ).argParser(collect),
  new Option('--header', 'the first row names the columns'),
  noHeader(),
  delimiter(),
  new Option('--kind <kind>', 'the kind of list; by default Flowables if there is a CAS column'),
  new Option('--ignore-case', 'compare terms whatever their case'),
].map((option) => option.helpGroup(GROUP));

export function delimiter(): Option {
  return new Option('--delimiter <character>', 'what separates cells, or "tab"').argParser(toDelimiter);
}

export function noHeader(): Option {
  return new Option('--no-header', 'no row names the columns');
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function toDelimiter(value: string): string {
  if (value === 'tab' || value === '\\t') return '\t';
  if (!/^[^"\r\n\ufeff]$/.test(value))
    throw new InvalidArgumentError('It must be one character, and no quote.');
  return value;
}
