import { Option } from 'commander';
import { groupBy } from '../../base/collections';
import { count, quote } from '../../base/wording';
import {
  absorb as absorbList,
  type Absorbed,
  type AbsorbOptions,
  type AbsorbResult,
} from '../../library/commands/absorb';
import { nameOf } from '../../model/item';
import { type Doubt, DOUBT_TITLES } from '../../versions/absorb/doubt';
import { type CliCommand, LIST, withDetails } from '../command';
import { EDIT_OPTIONS, reportEdit } from '../edit-report';
import { READING_OPTIONS } from '../reading-flags';
import { sideOptions } from '../side-flags';
import { harmless } from '../terminal';

export const absorb: CliCommand<AbsorbOptions> = {
  usage: 'absorb <into> <from>',
  summary: "bring another list's terms, values and items into a list, and list what is in doubt",
  example: 'synlist absorb flowables.json solvents --dry-run',
  options: [
    new Option('--no-new-items', 'add no items, but only terms for the items that <into> has'),
    new Option('--base <old>', '<from> is a new release of this list: follow its removals and renames too'),
    new Option('--language <code>', 'the language of new terms, if the list keeps its synonyms by language'),
    LIST,
    ...EDIT_OPTIONS,
    ...READING_OPTIONS,
    ...sideOptions('from'),
  ],

  async run(terminal, [into, from], flags) {
    const [result, { absorption, outcome }] = await withDetails<AbsorbResult, Absorbed>(terminal, (own) =>
      absorbList(into!, from!, { ...flags, ...own }),
    );
    const { steps, summary, doubts } = absorption;
    reportEdit(terminal, { result, outcome, leftOut: result.leftOut }, flags);
    // In a dry run, standard output is the diff alone, so that it can be applied.
    if (flags.format !== 'json')
      if (flags.dryRun) for (const line of linesOf(doubts)) terminal.note(line);
      else terminal.print(linesOf(doubts).map(harmless));
    const taken =
      steps.length === 0 ? 'Nothing was changed.' : `${flags.dryRun ? 'Would take' : 'Took'} ${summary}.`;
    const left = doubts.length > 0 ? ` Left out ${count(doubts.length, 'doubtful case')}.` : '';
    terminal.note(`${taken}${left}${flags.dryRun && steps.length > 0 ? ' Nothing was written.' : ''}`);
    return undefined;
  },
};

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
