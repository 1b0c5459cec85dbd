import { Option } from 'commander';
import { count, quote } from '../../base/wording';
import { guarded, joinTerms } from '../../formats';
import { mapItems, type Mapping } from '../../matching/pairing/map-items';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { type CliCommand, formatOption } from '../command';
import { openForQuery } from '../datasets';
import { encodingOption } from '../reading-flags';
import { printRows } from '../reports/table';

interface Flags {
  readonly fromList?: string;
  readonly toList?: string;
  readonly encoding?: string;
  readonly format: 'text' | 'json' | 'csv';
}

type NamedMapping = Mapping<string, string>;

export const map: CliCommand<Flags> = {
  usage: 'map <from> <to>',
  summary: 'pair the items of two lists by CAS numbers and shared terms',
  example: 'synlist map flowables.json solvents --format csv',
  options: [
    formatOption('text', 'json', 'csv'),
    new Option('--from-list <key>', 'which list of <from>, in a file with several'),
    new Option('--to-list <key>', 'which list of <to>'),
    encodingOption(),
  ],

  async run(terminal, [fromPath, toPath], flags) {
    const from = await openForQuery(terminal, fromPath!, { list: flags.fromList, encoding: flags.encoding });
    const to = await openForQuery(terminal, toPath!, { list: flags.toList, encoding: flags.encoding });
    const mapping = named(terminal.run('Mapping', mapItems(from, to)));

    if (flags.format === 'json') terminal.printJson(mapping);
    else if (flags.format === 'csv') await printRows(terminal, rowsOf(mapping), ',');
    else terminal.print(linesOf(mapping));
    const { pairs, ambiguous, unmatched } = mapping;
    terminal.note(
      `${count(pairs.length, 'pair')}, ${count(ambiguous.length, 'ambiguous group')}; ` +
        `unmatched: ${count(unmatched.from.length)} in the first list, ${count(unmatched.to.length)} in the second.`,
    );
    return undefined;
  },
};

function named({ pairs, ambiguous, unmatched }: Mapping<Entry, Entry>): NamedMapping {
  const sides = ({ from, to }: typeof unmatched): NamedMapping['unmatched'] => ({
    from: from.map(nameOf),
    to: to.map(nameOf),
  });
  return {
    pairs: pairs.map((pair) => ({ ...pair, from: nameOf(pair.from), to: nameOf(pair.to) })),
    ambiguous: ambiguous.map(sides),
    unmatched: sides(unmatched),
  };
}

function linesOf({ pairs, ambiguous, unmatched }: NamedMapping): string[] {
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

function rowsOf({ pairs, ambiguous, unmatched }: NamedMapping): string[][] {
  return [
    ['from', 'to', 'match'],
    ...pairs.map(({ from, to, by }) => [from, to, by]),
    ...ambiguous.map(({ from, to }) => [joinTerms(from), joinTerms(to), 'ambiguous']),
    ...unmatched.from.map((name) => [name, '', 'none']),
    ...unmatched.to.map((name) => ['', name, 'none']),
  ].map((cells) => cells.map(guarded));
}
