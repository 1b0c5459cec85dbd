import { Option } from 'commander';
import { count, quote } from '../../base/wording';
import { guarded, joinTerms } from '../../formats';
import { type Mapping, mappingOf } from '../../matching/pairing/map-items';
import { noteOnUnits, pairDatasets } from '../../matching/pairing/pair-datasets';
import type { Pair } from '../../matching/pairing/pairs';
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

type NamedMapping = Omit<Mapping<string, string>, 'pairs'> & { readonly pairs: Pair<string, string>[] };

export const map: CliCommand<Flags> = {
  usage: 'map <from> <to>',
  summary: 'pair the items of two lists by ids, names, CAS numbers and synonyms',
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
    const onProgress = (done: number, total: number): void => terminal.progress('Mapping', done, total);
    const verdicts = terminal.run('Mapping', pairDatasets(from, to, { onProgress }));
    const found = terminal.run('Mapping', mappingOf(verdicts, to.refs()));
    const mapping = named(found);

    if (flags.format === 'json') terminal.printJson(mapping);
    else if (flags.format === 'csv') await printRows(terminal, rowsOf(mapping), ',');
    else terminal.print(linesOf(mapping));
    for (const pair of found.pairs) {
      const notes = [pair.dropsQualifier && 'a qualifier is dropped', noteOnUnits(pair)].filter(Boolean);
      if (notes.length > 0)
        terminal.note(`${quote(nameOf(pair.from))} → ${quote(nameOf(pair.to))}: ${notes.join('; ')}.`);
    }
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
    pairs: pairs.map(({ from, to, by, term, cas }) => ({
      from: nameOf(from),
      to: nameOf(to),
      // A name is one of the terms, and a number says more to the reader.
      ...(by !== 'name' ? { by, term } : cas ? { by: 'cas', term: cas } : { by: 'term', term }),
    })),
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
