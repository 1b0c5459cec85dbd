import { count, quote } from '../../base/wording';
import { nameOf } from '../../core/item';
import { withoutDismissed } from '../../edit/actions/dismiss';
import { duplicatesIn } from '../../matching/duplicates/find-duplicates';
import { type CliCommand, formatOption, LIST, type ListFlags } from '../command';
import { openForQuery } from '../datasets';
import { READING_OPTIONS } from '../reading-flags';
import { harmless } from '../terminal';

interface Flags extends ListFlags {
  readonly format: 'text' | 'json';
}

export const duplicates: CliCommand<Flags> = {
  usage: 'duplicates <path>',
  summary: 'list pairs of items that are probably one thing, likeliest first',
  example: 'synlist duplicates flowables.json',
  options: [formatOption('text', 'json'), LIST, ...READING_OPTIONS],

  async run(terminal, [path], flags) {
    const dataset = await openForQuery(terminal, path!, flags);
    const found = terminal.run('Comparing', duplicatesIn(dataset));
    const pairs = withoutDismissed(dataset, found).map(({ first, second, score, reason }) => ({
      names: [nameOf(first), nameOf(second)],
      score,
      reason,
    }));

    const { bold, dim } = terminal.colours;
    if (flags.format === 'json') terminal.printJson(pairs);
    else
      terminal.print(
        pairs.flatMap(({ names, score, reason }) => [
          `${score.toFixed(2)}  ${names.map((name) => bold(quote(name))).join(' and ')}`,
          dim(`      ${harmless(reason)}`),
        ]),
      );
    const dismissed = found.length - pairs.length;
    terminal.note(
      `${count(pairs.length, 'pair')}${dismissed > 0 ? `, besides ${count(dismissed)} dismissed` : ''}.`,
    );
    return undefined;
  },
};
