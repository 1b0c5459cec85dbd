import { Option } from 'commander';
import { count } from '../../base/wording';
import { finish } from '../../base/work';
import { contentsOf } from '../../engine/edit/convert';
import { formatByEnding, FORMATS, isMappingShape, MAPPING_STYLES } from '../../formats';
import { ENGINE_NAMES, type EngineName } from '../../model/engines';
import type { Format } from '../../model/format';
import { planCopy } from '../../node/write/write-contents';
import { type CliCommand, LIST } from '../command';
import { openList } from '../datasets';
import { EDIT_OPTIONS, type EditFlags, reportEdit } from '../edit-report';
import { UsageError } from '../exit-code';
import { READING_OPTIONS } from '../reading-flags';
import { shownPath } from '../terminal';

interface Flags extends EditFlags {
  readonly force?: boolean;
  readonly dialect?: string;
  readonly as?: string;
  readonly inputEngine?: EngineName;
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
      'for JSON: a plain shape; for Solr: sets, mappings to the name, or rules as they are; for a table: its layout; for a mapping: the program that is to apply it',
    ).choices([...choicesOf(FORMATS, 'shape'), ...MAPPING_STYLES.map(({ shape }) => shape)]),
    new Option('--engine <engine>', 'write what this search engine or chatbot accepts')
      .conflicts(['as', 'dialect'])
      .choices(ENGINE_NAMES),
    new Option('--input-engine <engine>', 'the engine that <from> is for').choices(ENGINE_NAMES),
    new Option('--force', 'replace what is at <to>, and write a copy that loses effects'),
    LIST,
    ...EDIT_OPTIONS,
    ...READING_OPTIONS.filter(({ long }) => long !== '--engine'),
  ],

  async run(terminal, [from, to], flags) {
    const formats = FORMATS.filter((format) => format === formatByEnding(to!));
    if (flags.dialect && !choicesOf(formats, 'dialect').includes(flags.dialect))
      throw new UsageError('--dialect is for a .json file.');
    if (flags.as && !choicesOf(formats, 'shape').includes(flags.as) && !isMappingShape(flags.as))
      throw new UsageError(`${to!} cannot be written as ${flags.as}.`);
    if (flags.engine && !formats[0]?.ruleFormsOf?.({ engine: flags.engine }))
      throw new UsageError(
        `--engine names the engine that the copy is for, and ${to!} cannot be written for ${flags.engine}. Name a .json file, or pass --input-engine to say whose ${from!} is.`,
      );
    const dataset = await openList(terminal, from!, { ...flags, engine: flags.inputEngine });
    const contents = terminal.run('Converting', contentsOf(dataset));
    const copy = await planCopy(contents, to!, {
      from: dataset.source,
      dialect: flags.dialect,
      shape: flags.as,
      engine: flags.engine,
      force: flags.force,
      overwrite: flags.force,
      overwriteHint: 'pass --force',
      run: (work) => terminal.run('Converting', work),
    });

    const outcome = copy.preview();
    if (!flags.dryRun) finish(copy.write((done, total) => terminal.progress('Writing', done, total)));
    const verb = flags.dryRun ? 'Would write' : 'Wrote';
    terminal.note(`${verb} ${count(copy.size, copy.noun ?? 'item')} to ${shownPath(copy.location.path)}.`);
    reportEdit(terminal, { outcome, leftOut: copy.leftOut }, flags);
    for (const path of copy.spared) terminal.note(`Left alone, since it has an error: ${shownPath(path)}.`);
    return undefined;
  },
};

function choicesOf(formats: readonly Format[], key: 'shape' | 'dialect'): string[] {
  return [
    ...new Set(formats.flatMap(({ exportStyles }) => exportStyles.flatMap((style) => style[key] ?? []))),
  ];
}
