import { count, quoteAll } from '../../base/wording';
import { withoutDismissed } from '../../engine/edit/config-edits';
import type { ListOptions } from '../../library/calls/options';
import { openForQuery } from '../../library/commands/datasets';
import { duplicatesIn, inGroups } from '../../matching/duplicates/find-duplicates';
import { nameOf } from '../../model/item';
import { type CliCommand, formatOption, LIST } from '../command';
import { READING_OPTIONS } from '../reading-flags';
import { harmless } from '../terminal';

interface Flags extends ListOptions {
  readonly format: 'text' | 'json';
}

export const duplicates: CliCommand<Flags> = {
  usage: 'duplicates <path>',
  summary: 'list pairs of items that are probably one thing, likeliest first',
  example: 'synlist duplicates flowables.json',
  options: [formatOption('text', 'json'), LIST, ...READING_OPTIONS],

  async run(terminal, [path], flags) {
    const dataset = await openForQuery(terminal, path!, { ...flags, defersIndex: true });
    const onProgress = (done: number, total: number): void => terminal.progress('Comparing', done, total);
    const found = terminal.run('Comparing', duplicatesIn(dataset, onProgress));
    const standing = withoutDismissed(dataset, found);
    const entries = inGroups(standing).map(({ refs, score, reason }) => ({
      names: refs.map(nameOf),
      score,
      reason,
    }));

    const { bold, dim } = terminal.colours;
    if (flags.format === 'json') terminal.printJson(entries);
    else
      terminal.print(
        entries.flatMap(({ names, score, reason }) => [
          `${score.toFixed(2)}  ${bold(quoteAll(names))}`,
          dim(`      ${harmless(reason)}`),
        ]),
      );
    const dismissed = found.length - standing.length;
    const groups = entries.filter(({ names }) => names.length > 2).length;
    const tally =
      count(entries.length - groups, 'pair') + (groups > 0 ? ` and ${count(groups, 'group')}` : '');
    terminal.note(`${tally}${dismissed > 0 ? `, besides ${count(dismissed)} dismissed` : ''}.`);
    return undefined;
  },
};
