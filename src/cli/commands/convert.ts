import { Option } from 'commander';
import { count } from '../../base/wording';
import {
  type Conversion,
  convert as convertList,
  type ConvertOptions,
  COPY_SHAPES,
  DIALECTS,
} from '../../library/commands/convert';
import type { EditResult } from '../../library/commands/edit-result';
import { ENGINE_NAMES } from '../../model/engines';
import { shownPath } from '../../node/shown-path';
import { type CliCommand, LIST, withDetails } from '../command';
import { EDIT_OPTIONS, reportEdit } from '../edit-report';
import { READING_OPTIONS } from '../reading-flags';

export const convert: CliCommand<ConvertOptions> = {
  usage: 'convert <from> <to>',
  summary: "copy a dataset into the format of <to>'s ending; no ending means a directory",
  example: 'synlist convert flowables.json flowables',
  options: [
    new Option('--dialect <dialect>', 'for JSON: the program that will read the copy')
      .conflicts('as')
      .choices(DIALECTS),
    new Option(
      '--as <shape>',
      'for JSON: a plain shape; for Solr: sets, mappings to the name, or rules as they are; for a table: its layout; for a mapping: the program that is to apply it',
    ).choices(COPY_SHAPES),
    new Option('--engine <engine>', 'write what this search engine or chatbot accepts')
      .conflicts(['as', 'dialect'])
      .choices(ENGINE_NAMES),
    new Option('--input-engine <engine>', 'the engine that <from> is for').choices(ENGINE_NAMES),
    new Option(
      '--force',
      'replace what is at <to>, and write the copy even if searches would then find other terms',
    ),
    LIST,
    ...EDIT_OPTIONS,
    ...READING_OPTIONS.filter(({ long }) => long !== '--engine'),
  ],

  async run(terminal, [from, to], flags) {
    const [result, { copy, outcome }] = await withDetails<EditResult, Conversion>(terminal, (own) =>
      convertList(from!, to!, { ...flags, ...own }),
    );
    const verb = flags.dryRun ? 'Would write' : 'Wrote';
    terminal.note(`${verb} ${count(copy.size, copy.noun ?? 'item')} to ${shownPath(copy.location.path)}.`);
    reportEdit(terminal, { result, outcome, leftOut: copy.leftOut }, flags);
    return undefined;
  },
};
