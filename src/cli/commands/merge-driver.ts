import { absolutePath } from '../../node/disk-files';
import { runMergeDriver } from '../../node/git/merge-driver';
import type { CliCommand } from '../command';
import { ExitCode } from '../exit-code';

export const mergeDriver: CliCommand = {
  usage: 'merge-driver <base> <ours> <theirs> <file>',
  summary: 'merge two versions of a file by items, for Git',
  example: 'synlist merge-driver %O %A %B %P',
  options: [],
  takesOnlyOperands: true,

  async run(terminal, args) {
    const [base, ours, theirs, path] = args.map((file) => absolutePath(file)) as [
      string,
      string,
      string,
      string,
    ];
    const { isClean, merge } = await runMergeDriver({ base, ours, theirs }, path, (work) =>
      terminal.run('Merging', work),
    );
    const lines =
      merge.type === 'merged'
        ? [...merge.notes, ...merge.conflicts.map((reason) => `conflict: ${reason}`)]
        : [
            `not merged by items, but left to Git: ${merge.reason}`,
            ...merge.errors.map(
              (message) => `conflict: Git's result has a problem that neither side had. ${message}`,
            ),
          ];
    for (const line of lines) terminal.complain(`${args[3]!}: ${line}`);
    return isClean ? ExitCode.done : ExitCode.errorsOrRefusal;
  },
};
