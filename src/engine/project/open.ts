import { withoutUndefined } from '../../base/collections';
import { exactGlob } from '../../base/globs';
import { baseName, joinPath, parentPath, pathWithin } from '../../base/paths';
import { quote, quoteAll } from '../../base/wording';
import { finish, type Work } from '../../base/work';
import { together } from '../../formats';
import { type Config, CONFIG_FILE, encodingFor, type ReadOptions, type Settings } from '../../model/config';
import { type FileContent, FileError, type Files, RefusedWriteError, unreadable } from '../../model/files';
import type { Location } from '../../model/format';
import type { Reference } from '../../model/list';
import { isCalled, titleOf } from '../../model/list-info';
import type { Dataset } from '../dataset/dataset';
import { Source } from '../dataset/source';
import { FaultyFileError } from '../edit/plan';
import { configFor, readingFor } from './config/patterns';
import { chooseNames } from './identity';
import { SettingsFinder } from './index-settings';
import { covers, pathsOf } from './location';
import { openReference } from './reference';

export interface OpenOptions {
  readonly config: Config;
  /** These two take the place of what the configuration says. */
  readonly reading?: ReadOptions;
  readonly settings?: Partial<Pick<Settings, 'nameKey' | 'casAsName' | 'multipleCas' | 'sharedCas'>>;
  /** Where the files that the configuration names are read, if not beside the source's own. */
  readonly configuredFiles?: Files;
  /** A source with the same configuration. If it has the very same files, it is the result, and they are not parsed again. */
  readonly known?: Source;
  /** For a caller that may never look a term up. The index is then built at the first lookup. */
  readonly defersIndex?: boolean;
  /** Runs the reading and checking. The editor passes a runner that shares its time. */
  readonly run?: (work: Work) => void | Promise<void>;
  readonly onProgress?: (filesRead: number, files: number) => void;
}

/** Far below any limit on open files. */
const FILES_AT_ONCE = 64;

export async function openSource(files: Files, location: Location, options: OpenOptions): Promise<Source> {
  const source = await readSource(files, location, options);
  if (source !== options.known)
    source.references = await referencesOf(source, options.configuredFiles ?? files, options);
  return source;
}

/** One that is declared and cannot be read is a problem of the list, which can still be looked up and edited. */
async function referencesOf(
  source: Source,
  files: Files,
  { reading, run }: OpenOptions,
): Promise<Source['references']> {
  const references = new Map<string, Reference | FileError>();
  const { options, members = [] } = source;
  for (const { reference: path } of [
    options,
    ...(options.lists ?? []),
    ...members.map((member) => member.options),
  ]) {
    // A pattern such as "*.csv" declares the reference too.
    if (path === undefined || references.has(path) || path === source.path || covers(source, path)) continue;
    try {
      const open = (location: Location, config: Config): Promise<Source> =>
        readSource(files, location, { config, run, reading: { isDeclared: true } });
      references.set(path, await openReference(files, path, open));
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      if (path === reading?.reference)
        throw new FileError(error.path, `the reference cannot be read: ${error.reason}`, { cause: error });
      references.set(path, error);
    }
  }
  return references;
}

async function readSource(files: Files, location: Location, options: OpenOptions): Promise<Source> {
  const { run = finish, onProgress } = options;
  const source = await emptySource(files, location, options);
  const { path } = location;
  const { paths, links } = await listSource(files, location);
  source.links = links;
  source.defersIndex = options.defersIndex === true;
  const contents = source.isSingleFile
    ? [[path, await contentOf(files, source, path)] as const]
    : await readAll(files, source, paths, onProgress);
  if (options.known && isCopyOf(options.known, source, contents)) return options.known;
  await run(source.setFiles(contents));
  return source;
}

function isCopyOf(
  known: Source,
  empty: Source,
  contents: readonly (readonly [string, FileContent])[],
): boolean {
  const readingOf = ({ options, members, links }: Source): string =>
    JSON.stringify([options, members?.map((member) => member.options), [...links]]);
  return (
    readingOf(known) === readingOf(empty) &&
    contents.length === [...known.files()].length &&
    contents.every(([path, { text, fault }]) => {
      const held = known.contentOf(path);
      return held?.text === text && held.fault?.message === fault?.message;
    })
  );
}

/** Makes a new source of one version of a file. Without content, the file is left out. */
export type VersionOpener = (content: FileContent | undefined) => Work<Source>;

/** For a file of a source that is open. Of its other files, a version has only those that tell what the list is. */
export function reopener(whole: Source, path: string): VersionOpener {
  const model = whole.format.members?.find((member) => member.path === path) ?? whole;
  const markers = markersOf(whole, path).flatMap((marker) => {
    const content = whole.contentOf(marker);
    return content ? [[marker, content] as const] : [];
  });
  return function* (content) {
    const source = new Source(model.path, model.format, whole.config, model.options);
    source.defersIndex = whole.defersIndex;
    // A reference that cannot be read is no old problem of an earlier version.
    source.references = new Map([...whole.references].filter(([, read]) => !(read instanceof FileError)));
    if (content) yield* source.setFiles([...markers, [path, content]]);
    return source;
  };
}

/** The same for a source that is not open, in a host that has no need of pauses. */
export async function versionOpener(
  files: Files,
  location: Location,
  path: string,
  options: OpenOptions,
): Promise<VersionOpener> {
  const whole = await emptySource(files, location, options);
  whole.defersIndex = true;
  for (const marker of markersOf(location, path))
    if ((await files.typeOf(marker)) === 'file')
      finish(whole.setFiles([[marker, await contentOf(files, whole, marker)]]));
  return reopener(whole, path);
}

function markersOf({ path, format }: Location, except: string): string[] {
  return (format.folder?.markers ?? [])
    .map((name) => joinPath(path, name))
    .filter((marker) => marker !== except);
}

async function emptySource(
  files: Files,
  location: Location,
  { config, reading = {}, settings = {}, configuredFiles = files }: OpenOptions,
): Promise<Source> {
  const finder = new SettingsFinder(files);
  const optionsFor = async (file: Location): Promise<ReadOptions> => {
    const options = await withStopWords(configuredFiles, file.path, readingFor(config, file.path, reading));
    const indexSettings = await finder.settingsFor(file);
    if (!indexSettings) return options;
    return {
      ...options,
      indexSettings,
      isDeclared: options.isDeclared === true || 'filters' in indexSettings,
    };
  };
  const members =
    location.members &&
    (await Promise.all(
      location.members.map(async (member) => ({ ...member, options: await optionsFor(member) })),
    ));
  return new Source(
    location.path,
    members ? together(members) : location.format,
    { ...configFor(config, pathsOf(location)), ...withoutUndefined(settings) },
    await optionsFor(location),
  );
}

/** The list with the given key, which may be left out where there is only one. */
export function chooseList(source: Source, key?: string): Dataset {
  const { path, datasets } = source;
  const [dataset, another] = datasets.filter(({ info }) => key === undefined || isCalled(info, key));
  if (dataset && !another) return dataset;
  const lists = quoteAll(datasets.map(({ info }) => info.name ?? titleOf(info)));
  if (datasets.length === 0) {
    const fault = source.firstUnread() ?? [...source.faults()].find((one) => one.fault.needsDeclaring);
    if (fault?.fault.needsDeclaring) throw new FileError(fault.file.path, fault.message);
    const reason = ['this is not a synonym dataset.', source.format.whatItReads].filter(Boolean).join(' ');
    throw fault ? new FaultyFileError(fault) : new FileError(path, reason);
  }
  if (!dataset) throw new FileError(path, `it holds no list ${quote(key!)}, only ${lists}.`);
  const option = source.options.nameOption?.('list') ?? '"list"';
  throw new RefusedWriteError(
    path,
    `it holds the lists ${lists}. Say which one is meant with the ${option} option.`,
  );
}

interface Listing {
  /** Every file that is part of the dataset, under one name each. */
  readonly paths: readonly string[];
  readonly links: Source['links'];
}

export async function listSource(files: Files, location: Location): Promise<Listing> {
  const {
    path: root,
    format: { folder: layout },
  } = location;
  if (!layout) return { paths: pathsOf(location), links: new Map() };
  const atTop = (await files.list(root)).filter(({ name, type, isDangling }) =>
    // A link to a folder of items that is gone would take them away unseen.
    layout.holdsItems(name) ? isDangling : type === 'file' && layout.markers.includes(name),
  );
  const items = await layout.listItems(files, root);
  const paths = items.map(({ path }) => path);
  const names = items.some(({ isLink }) => isLink)
    ? await chooseNames(files, paths)
    : new Map<string, string>();
  return {
    paths: [
      ...atTop.map(({ name }) => joinPath(root, name)),
      ...paths.filter((path) => (names.get(path) ?? path) === path),
    ],
    links: new Map(items.filter(({ isLink }) => isLink).map(({ path }) => [path, names.get(path)!])),
  };
}

/** A file that cannot be read becomes a problem in that file, so that the others are still checked. */
export async function readAll(
  files: Files,
  source: Source,
  paths: readonly string[],
  onProgress?: OpenOptions['onProgress'],
): Promise<[string, FileContent][]> {
  const contents: [string, FileContent][] = [];
  while (contents.length < paths.length) {
    const batch = paths.slice(contents.length, contents.length + FILES_AT_ONCE);
    const read = await Promise.all(batch.map((path) => contentOf(files, source, path).catch(asFault)));
    for (let at = 0; at < batch.length; at++) contents.push([batch[at]!, read[at]!]);
    onProgress?.(contents.length, paths.length);
  }
  return contents;
}

function contentOf(files: Files, source: Source, path: string): Promise<FileContent> {
  const { format, options } = source.members?.find((member) => member.path === path) ?? source;
  return format.unpack
    ? files.readBytes(path).then((bytes) => format.unpack!(path, bytes, options))
    : readText(files, source.config, path, options);
}

function asFault(error: unknown): FileContent {
  if (!(error instanceof FileError)) throw error;
  return unreadable(error.reason);
}

/** Reads a file in the encoding that is `given` or declared. Where it needs another, its fault says what to declare. */
async function readText(
  files: Files,
  config: Config,
  path: string,
  given?: ReadOptions,
): Promise<FileContent> {
  const content = await files.read(path, encodingFor(config, path, given));
  const { fault } = content;
  if (!fault?.exampleEncoding) return content;
  const relative = (config.file && pathWithin(parentPath(config.file.path), path)) ?? baseName(path);
  const line = `{ "files": [${JSON.stringify(exactGlob(relative))}], "encoding": "${fault.exampleEncoding}" }`;
  const place = config.file ? CONFIG_FILE : `a ${CONFIG_FILE} beside the file`;
  const option = given?.nameOption?.('encoding');
  const advice = `Name the file's encoding ${option ? `with the option ${option}, or ` : ''}under "datasets" in ${place}, such as ${line}.`;
  return { ...content, fault: { ...fault, message: `${fault.message} ${advice}` } };
}

/** The options of the file at `path`, with the words of the stop-word file that they name, if any. */
async function withStopWords(files: Files, path: string, options: ReadOptions): Promise<ReadOptions> {
  const { stopWords, lists } = options;
  if (lists)
    return { ...options, lists: await Promise.all(lists.map((own) => withStopWords(files, path, own))) };
  if (stopWords === undefined) return options;
  const refusal = (reason: string, cause?: unknown): FileError =>
    new FileError(stopWords, `the stop words for ${baseName(path)} cannot be read: ${reason}`, { cause });
  const { text, fault } = await files.read(stopWords, 'utf8').catch((error: unknown) => {
    throw error instanceof FileError ? refusal(error.reason, error) : error;
  });
  if (fault)
    throw refusal(fault.exampleEncoding ? `${fault.message} Save the file as UTF-8.` : fault.message);
  return { ...options, stopWordText: text };
}
