import { Option } from 'commander';
import { groupBy } from '../../base/collections';
import { count, quote } from '../../base/wording';
import { MissingLanguageError } from '../../model/errors';
import { nameOf } from '../../model/item';
import { type Absorption, planAbsorbing } from '../../versions/absorb';
import { type Doubt, DOUBT_TITLES } from '../../versions/absorb/doubt';
import { planRelease } from '../../versions/absorb/release';
import { type CliCommand, LIST } from '../command';
import { openList } from '../datasets';
import { carryOut, EDIT_OPTIONS, type EditFlags } from '../edit-report';
import { UsageError } from '../exit-code';
import { READING_OPTIONS } from '../reading-flags';
import { flagsOfSide, sideOptions } from '../side-flags';
import { harmless } from '../terminal';

interface Flags extends EditFlags {
  readonly base?: string;
  readonly newItems: boolean;
  readonly language?: string;
}

export const absorb: CliCommand<Flags> = {
  usage: 'absorb <into> <from>',
  summary: "bring another list's terms, values and items into a list, and list what is in doubt",
  example: 'synlist absorb flowables.json solvents --dry-run',
  options: [
    new Option('--no-new-items', 'take only terms, for the items that <into> has'),
    new Option('--base <old>', '<from> is a new release of this list: follow its removals and renames too'),
    new Option('--language <code>', 'in a list that has its synonyms by language, that of the new terms'),
    LIST,
    ...EDIT_OPTIONS,
    ...READING_OPTIONS,
    ...sideOptions('from'),
  ],

  async run(terminal, [intoPath, fromPath], flags) {
    if (flags.base !== undefined && !flags.newItems)
      throw new UsageError(
        '--base follows all that a release has changed, so it cannot go with --no-new-items.',
      );
    const into = await openList(terminal, intoPath!, flags);
    const from = await openList(terminal, fromPath!, { ...flagsOfSide(flags, 'from'), defersIndex: true });
    const base =
      flags.base === undefined ? undefined : await openList(terminal, flags.base, flagsOfSide(flags, 'from'));
    const options = {
      language: flags.language,
      newItems: flags.newItems,
      onProgress: (done: number, total: number) => terminal.progress('Absorbing', done, total),
    };
    let absorption: Absorption;
    try {
      const work = base
        ? planRelease({ base, ours: into, theirs: from }, options)
        : planAbsorbing(into, from, options);
      absorption = terminal.run('Absorbing', work);
    } catch (error) {
      if (error instanceof MissingLanguageError) error.message += ' Give it with --language.';
      throw error;
    }
    const { steps, summary, doubts, leftOut } = absorption;
    carryOut(terminal, [into], steps, flags, { leftOut, details: { doubts: doubts.map(asJson) } });
    // In a dry run, standard output is the diff alone, so that it can be applied.
    if (flags.format !== 'json')
      if (flags.dryRun) for (const line of linesOf(doubts)) terminal.note(line);
      else terminal.print(linesOf(doubts).map(harmless));
    const taken =
      steps.length === 0 ? 'Nothing was changed.' : `${flags.dryRun ? 'Would take' : 'Took'} ${summary}.`;
    const left = doubts.length > 0 ? ` In doubt, and left out: ${count(doubts.length)}.` : '';
    terminal.note(`${taken}${left}${flags.dryRun && steps.length > 0 ? ' Nothing was written.' : ''}`);
    return undefined;
  },
};

function asJson({ kind, reason, from, to, term, value, rivals }: Doubt): object {
  return {
    kind,
    item: from && nameOf(from),
    into: to && nameOf(to),
    term,
    key: value?.key,
    value: value?.offered,
    candidates: rivals?.length ? rivals.map(nameOf) : undefined,
    reason,
  };
}

function linesOf(doubts: readonly Doubt[]): string[] {
  const byKind = groupBy(doubts, ({ kind }): string => kind);
  return Object.entries(DOUBT_TITLES).flatMap(([kind, title]) => {
    const lines = (byKind.get(kind) ?? []).map(({ from, to, term, reason }) => {
      const isWhole = !to && term === undefined && kind.endsWith('-term');
      return from ? `  ${quote(nameOf(from))}${isWhole ? ', the whole item' : ''}: ${reason}` : `  ${reason}`;
    });
    return lines.length > 0 ? [`${title} (${count(lines.length)})`, ...lines] : [];
  });
}
