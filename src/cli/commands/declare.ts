import { relative } from 'node:path';
import { withoutUndefined } from '../../base/collections';
import { sameValue } from '../../base/json-value';
import { foldersUpFrom, joinPath, parentPath } from '../../base/paths';
import { editsBetween } from '../../base/text-edit';
import type { Source } from '../../engine/dataset/source';
import { Outcome } from '../../engine/edit/outcome';
import {
  type ConfigFile,
  type Declared,
  withDeclaration,
  withTogether,
} from '../../engine/project/config/edits';
import { parseConfig } from '../../engine/project/config/parse';
import { declarationsOf, readingFor } from '../../engine/project/config/patterns';
import { declareCommandFor, readingOf, withReading } from '../../engine/project/declare';
import { declaredFormat, pathsOf } from '../../engine/project/location';
import { openSource } from '../../engine/project/open';
import { givenOptionsOf } from '../../library/calls/options';
import { listsOf, noteGuesses, open } from '../../library/commands/datasets';
import { openOptionsOf } from '../../library/commands/options';
import type { Step } from '../../model/change';
import { CONFIG_FILE, type ReadOptions } from '../../model/config';
import { FileError } from '../../model/files';
import { partsOf } from '../../model/list-info';
import { plausibleRivals, type Reading } from '../../model/reading';
import { diskFiles } from '../../node/disk-files';
import { openLocation } from '../../node/open-path';
import { shownPath } from '../../node/shown-path';
import { refuseIfReadOnly } from '../../node/write/atomic-files';
import { refuseIfChanged } from '../../node/write/other-writers';
import { writeWhole } from '../../node/write/write-steps';
import { type CliCommand, LIST } from '../command';
import { EDIT_OPTIONS, type EditFlags, reportEdit } from '../edit-report';
import { ExitCode } from '../exit-code';
import { READING_OPTIONS, wordsOf } from '../reading-flags';
import type { Terminal } from '../terminal';

/** The keys that say how a list holds its items, and those that say where it is in its file. */
const LAYOUT_KEY = /^(?:shape|separator|\w+Column)$/;
const PLACE_KEY = /^(?:at|delimiter|header)$/;

export const declare: CliCommand<EditFlags> = {
  usage: 'declare <path>',
  summary: `write how a file is read into ${CONFIG_FILE}, so that it is never guessed again`,
  example: 'synlist declare synonyms.json --dry-run',
  options: [LIST, ...EDIT_OPTIONS, ...READING_OPTIONS],

  async run(terminal, [path], flags) {
    const source = await open(terminal, path!, { ...flags, verbose: true });
    if (source.format.folder)
      throw new FileError(
        source.path,
        'a directory dataset is read in one way only, so there is nothing to declare.',
      );
    const configPath = source.config.file?.path ?? joinPath(await projectFolderOf(source), CONFIG_FILE);
    const before = source.config.file && (await diskFiles.read(configPath, 'utf8'));
    const corrected = await withoutStaleKeys(
      terminal,
      { path: configPath, text: before?.text ?? '' },
      source,
      flags,
    );
    noteGuesses(terminal, corrected.source);
    const text = await declaredText(corrected.file, corrected.source, flags);
    const outcome = new Outcome(undefined, undefined, () => before);
    if (text === before?.text) {
      reportEdit(terminal, { outcome }, flags);
      terminal.note(`${shownPath(configPath)} says so already. Nothing was changed.`);
      return ExitCode.done;
    }

    const step: Step = before
      ? { type: 'edit', path: configPath, edits: editsBetween(before.text, text) }
      : { type: 'create', path: configPath, text };
    const { after } = outcome.apply(step);
    if (!flags.dryRun) {
      if (before) refuseIfReadOnly(configPath);
      writeWhole(configPath, after!, () => refuseIfChanged(configPath, before));
    }
    reportEdit(terminal, { outcome, showsDiff: true }, flags);
    terminal.note(`${flags.dryRun ? 'Would write' : 'Wrote'} ${shownPath(configPath)}.`);
    noteRivals(terminal, path!, corrected.source, flags);
    return ExitCode.done;
  },
};

/** A declaration silences the warning about a doubt, so this is the user's last chance to see it. */
function noteRivals(terminal: Terminal, path: string, source: Source, flags: EditFlags): void {
  for (const part of listsOf(source, flags).flatMap(({ info }) => partsOf(info, source.path))) {
    const { verdict, title } = part.info;
    if (!verdict || verdict.isDeclared) continue;
    if (verdict.unread !== undefined)
      terminal.note(
        `This reading leaves a part unchecked: ${verdict.unread} are not read, and may hold synonyms.`,
      );
    for (const { reading, description, evidence } of plausibleRivals(verdict)) {
      const changed = Object.entries(reading).filter(
        ([key, value]) => !sameValue(value, verdict.reading[key as keyof Reading]),
      );
      const list = source.infos.length > 1 && title !== undefined ? ['--list', title] : [];
      const words = [...list, ...wordsOf({ ...flags, together: undefined, ...Object.fromEntries(changed) })];
      terminal.note(
        `This rules out a reading that is about as likely: as ${description}${evidence ? ` (${evidence})` : ''}. If that one is right, run:`,
      );
      terminal.note(`  ${declareCommandFor(source.members ? shownPath(part.path) : path, words)}`);
    }
  }
}

/** The top of the repository, which is also where the editor starts a configuration. Outside one, the files' own folder. */
async function projectFolderOf(source: Source): Promise<string> {
  const holdsAll = (folder: string): boolean =>
    pathsOf(source).every((path) => [...foldersUpFrom(parentPath(path))].includes(folder));
  const folders = [...foldersUpFrom(parentPath(source.path))].filter(holdsAll);
  for (const folder of folders) if (await diskFiles.typeOf(joinPath(folder, '.git'))) return folder;
  return folders[0] ?? parentPath(source.path);
}

/**
 * What was declared for another format or shape, or with the columns the other way round, may not fit the flags. It is
 * then taken out of the file's own declaration, and guessed anew.
 */
async function withoutStaleKeys(
  terminal: Terminal,
  file: ConfigFile,
  source: Source,
  flags: EditFlags,
): Promise<{ file: ConfigFile; source: Source }> {
  const { path, format, options } = source;
  const declared = readingFor(source.config, path);
  const isOtherFormat = format !== (declaredFormat(source.config, path) ?? format);
  const isOtherShape = flags.shape !== undefined && flags.shape !== (declared.shape ?? flags.shape);
  const usable = format.optionsFor(source);
  const isUnfit =
    ((isOtherFormat || isOtherShape) && source.datasets.length === 0) ||
    (options.nameColumn !== undefined && options.synonymsColumn?.includes(options.nameColumn) === true);
  const stale = (Object.keys(declared) as (keyof ReadOptions)[]).filter((key) => {
    if (declared[key] === undefined) return false;
    const isLost = isOtherFormat && (isUnfit || !usable.includes(key));
    return LAYOUT_KEY.test(key) ? isUnfit || isLost : PLACE_KEY.test(key) && isLost;
  });
  if (stale.length === 0 || source.members) return { file, source };
  const text = withDeclaration(file, path, Object.fromEntries(stale.map((key) => [key, undefined])));
  const config = parseConfig(file.path, text);
  return {
    file: { ...file, text },
    source: await openSource(diskFiles, source, { ...openOptionsOf(flags, terminal), config }),
  };
}

async function declaredText(file: ConfigFile, source: Source, flags: EditFlags): Promise<string> {
  const { stopWords, reference, ...options } = givenOptionsOf(flags);
  const fromConfig = (path: string): string => relative(parentPath(file.path), path).replaceAll('\\', '/');
  const given: Declared = withoutUndefined({
    ...options,
    stopWords: stopWords && fromConfig(stopWords),
    reference: reference && fromConfig(reference),
    sharedCas: flags.sharedCas,
  });
  // Flags that are meant for one list may have hidden the others, which have to keep their places.
  const mayHideLists = flags.list !== undefined && !source.members;
  const whole = mayHideLists ? await openLocation(source, { reading: { encoding: flags.encoding } }) : source;
  let { text } = file;
  const paths = pathsOf(source);
  const isJoined = paths.every((path) =>
    declarationsOf(source.config, path).some(({ together }) => together),
  );
  if (paths.length > 1 && !isJoined) text = withTogether(file, paths);
  for (const part of listsOf(source, flags).flatMap(({ info }) => partsOf(info, source.path))) {
    const reading = withoutUndefined({ ...readingOf(source, part), ...given });
    text = withReading({ ...file, text }, whole, part, reading);
  }
  return text;
}
