import { Option } from 'commander';
import { count } from '../../base/wording';
import { finish } from '../../base/work';
import { contentsOf } from '../../engine/edit/convert';
import { formatByEnding, FORMATS } from '../../formats';
import type { Format } from '../../model/format';
import { planCopy } from '../../node/write/write-contents';
import { type CliCommand, DRY_RUN, LIST, type WriteFlags } from '../command';
import { openList } from '../datasets';
import { UsageError } from '../exit-code';
import { READING_OPTIONS } from '../reading-flags';
import { diffLines } from '../reports/diff';
import { shownPath } from '../terminal';

interface Flags extends WriteFlags {
  readonly force?: boolean;
  readonly dialect?: string;
  readonly as?: string;
}

export const convert: CliCommand<Flags> = {
  usage: 'convert <from> <to>',
  summary: "copy a dataset into the format of <to>'s ending; no ending means a directory",
  example: 'synlist convert flowables.json flowables',
  options: [
    new Option('--dialect <dialect>', 'for JSON: who is to read it')
      .conflicts('as')
      .choices(choicesOf(FORMATS, 'dialect')),
    new Option(
      '--as <shape>',
      'for JSON: a plain shape; for Solr: sets, or mappings to the name; for a table: its layout',
    ).choices(choicesOf(FORMATS, 'shape')),
    new Option('--force', 'replace what is at <to>'),
    LIST,
    DRY_RUN,
    ...READING_OPTIONS,
  ],

  async run(terminal, [from, to], flags) {
    const formats = FORMATS.filter((format) => format === formatByEnding(to!));
    if (flags.dialect && !choicesOf(formats, 'dialect').includes(flags.dialect))
      throw new UsageError('--dialect is for a .json file.');
    if (flags.as && !choicesOf(formats, 'shape').includes(flags.as))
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
    for (const path of copy.spared) terminal.note(`Left alone, since it has an error: ${shownPath(path)}.`);
    return undefined;
  },
};

function choicesOf(formats: readonly Format[], key: 'shape' | 'dialect'): string[] {
  return [
    ...new Set(formats.flatMap(({ exportStyles }) => exportStyles.flatMap((style) => style[key] ?? []))),
  ];
}
