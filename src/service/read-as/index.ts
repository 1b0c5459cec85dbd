/** Read This File As… and Import: where the dialog starts from, and what comes of the reading that is accepted. */
import { baseName, parentPath } from '../../base/paths';
import { CancellationError } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { changesBetween, type ConfigFile, withDeclaration } from '../../engine/project/config/edits';
import { findSoundConfig } from '../../engine/project/config/find';
import { parseConfig } from '../../engine/project/config/parse';
import { configFor, declarationsOf, readingFor } from '../../engine/project/config/patterns';
import { partsIn, withReading } from '../../engine/project/declare';
import { declaredFormat } from '../../engine/project/location';
import { formatByContent, formatByEnding, formatNamed, formatResembled, RULES_FORMAT } from '../../formats';
import { type Config, CONFIG_FILE, encodingFor, type ReadOptions } from '../../model/config';
import type { Files } from '../../model/files';
import type { Format } from '../../model/format';
import { plausibleRivals, type Reading } from '../../model/reading';
import { type Purpose, ReadingDialog, type User } from './dialog';
import { type Draft, type Preview, speltOut } from './preview';

export interface Request {
  readonly files: Files;
  readonly path: string;
  readonly user: User;
  /** The source that the file is part of, if it is being checked. */
  readonly present?: Source;
}

/** Resolves to the whole list, read as the user has said. Nothing is declared. */
export async function askHowToImport(request: Request): Promise<Source> {
  const start = await startOf(request, formatNamed('csv')!);
  return (await show(request, start, { verb: 'Import', accept: 'Import these items' }, (draft) => draft))
    .source;
}

/** Resolves to the edit of the configuration that declares what the user has said. */
export async function askHowToRead(request: Request): Promise<(file: ConfigFile) => string> {
  const { path, present } = request;
  const start = await startOf(request, RULES_FORMAT);
  const { config, draft: first } = start;
  const isDeclared = declarationsOf(config, path).length > 0;
  const part = present && partsIn(present).find((one) => one.path === path && one.info.title === first.at);
  const declare = (file: ConfigFile, reading: Reading): string => {
    const changes = changesBetween(isDeclared ? first : { encoding: first.encoding }, reading);
    return present && part
      ? withReading(file, present, part, changes)
      : withDeclaration(file, path, changes, first.at);
  };
  // What a pattern says of the file still holds wherever the file's own declaration is silent.
  const inForce = (draft: Draft): ReadOptions =>
    config.file
      ? readingFor(parseConfig(config.file.path, declare(config.file, draft)), path, { at: draft.at })
      : draft;
  const purpose = { verb: 'Read', accept: `Save this reading in ${CONFIG_FILE}` };
  const accepted = await show(request, start, purpose, inForce);
  // A guess that the user has seen and accepted is to hold. In a declaration that leaves no doubt, only their changes go.
  const isSettled = isDeclared && plausibleRivals(accepted.source.infos[0]?.verdict).length === 0;
  return (file) => declare(file, isSettled ? accepted.draft : speltOut(accepted));
}

interface Start {
  readonly config: Config;
  readonly draft: Draft;
}

/** `usual` is the format of a file whose name and content tell nothing. */
async function startOf(request: Request, usual: Format): Promise<Start> {
  const { files, path } = request;
  const config = configFor(await findSoundConfig(files, parentPath(path)), [path]);
  const at = await chooseAmongLists(request, config);
  const declared = { ...readingFor(config, path, { at }), isDeclared: undefined };
  const format = (await likeliestFormat(request, config)) ?? usual;
  return { config, draft: { ...declared, format: format.name, encoding: encodingFor(config, path) } };
}

function show(
  { files, path, user, present }: Request,
  { config, draft }: Start,
  purpose: Purpose,
  inForce: (draft: Draft) => ReadOptions,
): Promise<Preview> {
  const { stopWordText, indexSettings } = (present && memberAt(present, path).options) ?? {};
  const optionsOf = (each: Draft): ReadOptions => ({
    ...inForce(each),
    stopWordText,
    indexSettings,
    isDeclared: true,
  });
  return new ReadingDialog({ path, files, config, encoding: draft.encoding, optionsOf }, purpose, user).show(
    draft,
  );
}

async function chooseAmongLists(
  { path, user, present }: Request,
  config: Config,
): Promise<string | undefined> {
  const found = present
    ? partsIn(present).flatMap((part) => (part.path === path ? (part.info.title ?? []) : []))
    : [];
  const places = readingFor(config, path).lists?.map(({ at }) => at!) ?? found;
  if (places.length < 2) return undefined;
  const at = await user.choose({
    title: `Which list of ${baseName(path)}?`,
    hint: 'Each list has a reading of its own',
    rows: () => Promise.resolve(places.map((value) => ({ label: value || 'The whole file', value }))),
  });
  if (at === undefined) throw new CancellationError();
  return at;
}

async function likeliestFormat(
  { files, path, present }: Request,
  config: Config,
): Promise<Format | undefined> {
  const known = (present && memberAt(present, path).format) ?? declaredFormat(config, path);
  const byEnding = formatByEnding(path);
  if (known ?? byEnding?.unpack) return known ?? byEnding!;
  const text = await files.readEnds(path);
  const resembled = await formatResembled({ path, ends: () => Promise.resolve(text) });
  return formatByContent(text, path) ?? resembled ?? byEnding;
}

function memberAt(source: Source, path: string): Pick<Source, 'format' | 'options'> {
  return source.members?.find((member) => member.path === path) ?? source;
}
