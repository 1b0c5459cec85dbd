import type { Uri } from 'vscode';
import { contentsOf } from '../../engine/edit/convert';
import { chooseList } from '../../engine/project/open';
import { SynListError } from '../../model/errors';
import { RefusedWriteError } from '../../model/files';
import { mappingRowsOf } from '../../model/mapping';
import type { LiveSource } from '../../service/live/live-source';
import type { DatasetCommand } from '../commands/command';
import { askingToForce } from '../commands/transaction';
import { type Choice, choose } from '../ui/prompts';
import { askForDestination } from './destination';
import { CONVERSION_TARGETS, EXPORT_TARGETS, MAPPING_TARGETS, type Target } from './targets';
import { presentCopy, writeCopy } from './write-copy';

export const convertCommand = copyCommand('synlist.convert', 'Convert', CONVERSION_TARGETS);
export const exportCommand = copyCommand('synlist.export', 'Export', EXPORT_TARGETS, MAPPING_TARGETS);

/** The copy is of what the editor shows, saved or not. The dataset itself stays as it is. */
function copyCommand(
  id: string,
  verb: string,
  targets: readonly Choice<Target>[],
  mappingTargets: readonly Choice<Target>[] = [],
): DatasetCommand {
  return {
    id,

    async ask({ transaction, dataset }) {
      const { live } = transaction;
      const contents = await transaction.compute('Reading items', contentsOf(dataset));
      const [firstRow] = mappingRowsOf(dataset.source);
      const target = await choose(`${verb} ${live.name} to`, [
        ...(firstRow ? mappingTargets : []),
        ...targets,
      ]);
      const to = await askForDestination(verb, live.uri, target.ending);
      refuseOwnPlace(live, to);
      await presentCopy(
        to,
        await askingToForce(({ force }) => writeCopy(contents, to, { ...target, force })),
      );
    },

    async run(transaction, { to, list, engine, force }) {
      if (!to)
        throw new SynListError('The argument must be { uri, to }: a dataset, and where to write its copy.');
      refuseOwnPlace(transaction.live, to);
      await writeCopy(
        await transaction.compute('Reading items', contentsOf(chooseList(transaction.source, list))),
        to,
        { engine, force },
      );
    },
  };
}

function refuseOwnPlace(live: LiveSource, to: Uri): void {
  if (live.isDirectory && live.covers(to))
    throw new RefusedWriteError(to.path, `a file here would become part of ${live.name} itself.`);
}
