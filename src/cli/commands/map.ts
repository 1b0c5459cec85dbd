import { count, quote } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { chooseList } from '../../engine/project/open';
import { guarded, joinTerms } from '../../formats';
import { type Mapping, mappingOf } from '../../matching/pairing/map-items';
import { noteOnUnits, pairDatasets } from '../../matching/pairing/pair-datasets';
import type { Pair } from '../../matching/pairing/pairs';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { type CliCommand, formatOption } from '../command';
import { open, warnOfUnreadText } from '../datasets';
import { UsageError } from '../exit-code';
import { MAPPING_TABLE_OPTIONS, type MappingTableFlags, OUTPUT, writeMappingTable } from '../mapping-table';
import { FlagUse, READING_OPTIONS } from '../reading-flags';
import { printRows } from '../reports/table';
import { flagsOfSide, isAboutReading, sideOptions } from '../side-flags';
import type { Terminal } from '../terminal';

interface Flags extends MappingTableFlags {
  readonly format: 'text' | 'json' | 'csv';
}

type NamedMapping = Omit<Mapping<string, string>, 'pairs'> & { readonly pairs: Pair<string, string>[] };

export const map: CliCommand<Flags> = {
  usage: 'map <from> <to>',
  summary: 'pair the items of two lists by ids, names, CAS numbers and synonyms',
  example: 'synlist map flowables.json solvents --output mapping.csv',
  options: [
    formatOption('text', 'json', 'csv'),
    OUTPUT,
    ...MAPPING_TABLE_OPTIONS,
    ...sideOptions('from'),
    ...sideOptions('to'),
    ...READING_OPTIONS.filter(isAboutReading),
  ],

  async run(terminal, [fromPath, toPath], flags) {
    refuseIdleFlags(flags);
    const [from, to] = await openSides(terminal, [fromPath!, toPath!], flags);
    if (flags.output !== undefined) {
      await writeMappingTable(terminal, [from, to], flags);
      return undefined;
    }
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

function refuseIdleFlags(flags: Flags): void {
  if (flags.output !== undefined && flags.format === 'csv')
    throw new UsageError('With --output, the table goes to that file. Leave out --format csv.');
  const idle = MAPPING_TABLE_OPTIONS.find((option) => option.attributeName() in flags);
  if (idle && flags.output === undefined) throw new UsageError(`${idle.long!} needs --output.`);
}

/** A reading flag that names no side is for both, and must apply to at least one. */
async function openSides(
  terminal: Terminal,
  paths: readonly [string, string],
  flags: Flags,
): Promise<[Dataset, Dataset]> {
  const shared = new FlagUse(flags);
  const openSide = async (side: string, path: string): Promise<Dataset> => {
    const own = flagsOfSide(flags, side);
    const source = await open(terminal, path, { ...flags, ...own, defersIndex: true }, shared);
    new FlagUse(own).note(source).refuseUnused();
    const dataset = chooseList(source, own.list);
    warnOfUnreadText(terminal, source);
    return dataset;
  };
  const lists: [Dataset, Dataset] = [await openSide('from', paths[0]), await openSide('to', paths[1])];
  shared.refuseUnused();
  return lists;
}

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
