import { Option } from 'commander';
import { count } from '../../core/wording';
import { contentsOf } from '../../dataset/convert';
import { FILE_FORMATS, formatByEnding, JSON_FORMAT } from '../../dataset/sources';
import { planCopy } from '../../disk/write-contents';
import type { Shape } from '../../formats/contents';
import { type Dialect, DIALECTS } from '../../formats/header';
import { finish } from '../../formats/work';
import { type CliCommand, DRY_RUN, LIST, type WriteFlags } from '../command';
import { openList } from '../datasets';
import { UsageError } from '../exit-code';
import { diffLines } from '../reports/diff';
import { TABLE_OPTIONS } from '../table-flags';
import { shownPath } from '../terminal';

interface Flags extends WriteFlags {
  readonly force?: boolean;
  readonly dialect?: Dialect;
  readonly as?: Shape;
}

export const convert: CliCommand<Flags> = {
  usage: 'convert <from> <to>',
  summary: "copy a dataset into the format of <to>'s ending; no ending means a directory",
  example: 'synlist convert flowables.json flowables',
  options: [
    new Option('--dialect <dialect>', 'for JSON: who is to read it').choices(DIALECTS),
    new Option('--as <shape>', 'for Solr: sets, or mappings to the name; for a table: its layout').choices([
      ...new Set(FILE_FORMATS.flatMap(({ shapes }) => shapes)),
    ]),
    new Option('--force', 'replace what is at <to>'),
    LIST,
    DRY_RUN,
    ...TABLE_OPTIONS,
  ],

  async run(terminal, [from, to], flags) {
    const format = formatByEnding(to!);
    if (flags.dialect && format !== JSON_FORMAT) throw new UsageError('--dialect is for a .json file.');
    if (flags.as && !format?.shapes.includes(flags.as))
      throw new UsageError(`${to!} cannot be written as ${flags.as}.`);
    const dataset = await openList(terminal, from!, flags);
    const contents = terminal.run('Converting', contentsOf(dataset));
    const copy = await planCopy(contents, to!, {
      from: dataset.source,
      dialect: flags.dialect,
      shape: flags.as,
      overwrite: flags.force,
      overwriteHint: 'pass --force',
      run: (work) => terminal.run('Converting', work),
    });

    if (flags.dryRun) terminal.print(diffLines(copy.preview(), terminal.colours));
    else finish(copy.write((done, total) => terminal.progress('Writing', done, total)));
    const verb = flags.dryRun ? 'Would write' : 'Wrote';
    terminal.note(`${verb} ${count(contents.items.length, 'item')} to ${shownPath(copy.location.path)}.`);
    for (const loss of copy.leftOut) terminal.note(`Left out: ${loss}.`);
    for (const path of copy.spared)
      terminal.note(`Left alone, since it is no sound item: ${shownPath(path)}.`);
    return undefined;
  },
};
