import { Option } from 'commander';
import { count, quote } from '../../base/wording';
import { guarded, joinTerms, MAPPING_STYLES } from '../../formats';
import {
  map as mapLists,
  type MapDetails,
  type MapOptions,
  type MapResult,
} from '../../library/commands/map';
import type { MappingTableResult, WrittenTable } from '../../library/commands/mapping-table';
import { describeCounts, remarksOn } from '../../matching/mapping/plan';
import { UsageError } from '../../model/errors';
import { shownPath } from '../../node/shown-path';
import { type CliCommand, formatOption, withDetails } from '../command';
import { DRY_RUN, reportEdit } from '../edit-report';
import { encodingOption, READING_OPTIONS } from '../reading-flags';
import { printRows } from '../reports/table';
import { isAboutReading, sideOptions } from '../side-flags';
import type { Terminal } from '../terminal';

export const map: CliCommand<MapOptions> = {
  usage: 'map <from> <to>',
  summary: 'pair the items of two lists by ids, names, CAS numbers and synonyms',
  example: 'synlist map flowables.json solvents --output mapping.csv',
  options: [
    formatOption('text', 'json', 'csv'),
    new Option('--output <file>', 'write a mapping table, or update the one that is there'),
    new Option('--contexts <path>', 'a list of compartments, or a mapping of contexts'),
    new Option('--as <shape>', 'write a new file for this program to apply')
      .choices(MAPPING_STYLES.map(({ shape }) => shape))
      .conflicts('outputEncoding'),
    encodingOption('--output-encoding', 'the mapping table'),
    new Option('--force', 'add to a table that has none of the sources yet'),
    DRY_RUN,
    ...sideOptions('from'),
    ...sideOptions('to'),
    ...READING_OPTIONS.filter(isAboutReading),
  ],

  async run(terminal, [from, to], flags) {
    if (flags.output !== undefined && flags.format === 'csv')
      throw new UsageError('With --output, the table goes to that file. Leave out --format csv.');
    const [result, details] = await withDetails<MapResult | MappingTableResult, MapDetails>(terminal, (own) =>
      mapLists(from!, to!, { ...flags, ...own }),
    );
    if ('remarks' in details) await printPairs(terminal, result as MapResult, details.remarks, flags);
    else printTable(terminal, details, flags);
    return undefined;
  },
};

async function printPairs(
  terminal: Terminal,
  mapping: MapResult,
  remarks: readonly string[],
  flags: MapOptions,
): Promise<void> {
  if (flags.format === 'json') terminal.printJson(mapping);
  else if (flags.format === 'csv') await printRows(terminal, rowsOf(mapping), ',');
  else terminal.print(linesOf(mapping));
  for (const remark of remarks) terminal.note(remark);
  const { pairs, ambiguous, unmatched } = mapping;
  terminal.note(
    `${count(pairs.length, 'pair')}, ${count(ambiguous.length, 'ambiguous group')}; ` +
      `unmatched: ${count(unmatched.from.length)} in the first list, ${count(unmatched.to.length)} in the second.`,
  );
}

function printTable(terminal: Terminal, table: WrittenTable, flags: MapOptions): void {
  const { result, path, outcome, isUpdate, exportedRows } = table;
  reportEdit(terminal, { result, outcome, leftOut: result.leftOut }, flags);
  const isChanged = result.files.length > 0;
  const verb = isUpdate ? ['Updated', 'Would update'] : ['Wrote', 'Would write'];
  const done = !isChanged ? 'Nothing to change in' : verb[Number(flags.dryRun === true)]!;
  const news =
    isUpdate && isChanged
      ? ` This run adds ${count(result.added, 'row')}, and finds a target for ${count(result.resolved, 'undecided row')}.`
      : '';
  terminal.note(
    `${done} ${shownPath(path)}, with ${exportedRows !== undefined ? count(exportedRows, 'row') : describeCounts(result)}.${news}`,
  );
  for (const remark of remarksOn(result)) terminal.note(remark);
  if (result.unmappedContexts.length > 0 && flags.contexts === undefined)
    terminal.note('To map contexts, name a list of compartments or a mapping of contexts with --contexts.');
}

function linesOf({ pairs, ambiguous, unmatched }: MapResult): string[] {
  const section = (title: string, lines: readonly string[]): string[] =>
    lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
  return [
    ...section(
      'Pairs',
      pairs.map(({ from, to, term }) => `${quote(from)} → ${quote(to)}, by ${quote(term)}`),
    ),
    ...section(
      'Ambiguous',
      ambiguous.map(({ from, to }) => `${from.map(quote).join(', ')} → ${to.map(quote).join(', ')}`),
    ),
    ...section('Only in the first list', unmatched.from.map(quote)),
    ...section('Only in the second list', unmatched.to.map(quote)),
  ];
}

function rowsOf({ pairs, ambiguous, unmatched }: MapResult): string[][] {
  return [
    ['from', 'to', 'match'],
    ...pairs.map(({ from, to, by }) => [from, to, by]),
    ...ambiguous.map(({ from, to }) => [joinTerms(from), joinTerms(to), 'ambiguous']),
    ...unmatched.from.map((name) => [name, '', 'none']),
    ...unmatched.to.map((name) => ['', name, 'none']),
  ].map((cells) => cells.map(guarded));
}
