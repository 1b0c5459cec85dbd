/**
 * Links the settings of a search index with the files that they name. Their paths count from the `config` folder of a
 * node, which a project need not have, so a file counts as named if it lies near the settings.
 */
import { ensure } from '../../base/collections';
import { baseName, foldersUpFrom, joinPath, parentPath, pathBeside } from '../../base/paths';
import { formatByEnding, pathsNamedIn, RULES_FORMAT, SETTINGS_FORMAT, synonymFiltersIn } from '../../formats';
import type { IndexSettings, SynonymFilter, WordLists } from '../../model/analysis';
import { FileError, type Files, type FolderEntry } from '../../model/files';
import type { Location } from '../../model/format';

/** Settings in a folder of such a name also reach the files beside that folder. */
const SETTINGS_FOLDER =
  /^(?:conf(?:ig)?|settings|index|indexes|indices|mappings?|(?:index[_-])?templates?|schemas?|es|elasticsearch|opensearch)$/i;
const SETTINGS_NAME = /setting|index|mapping|analy|template|elastic|opensearch/i;
/** In a folder with more JSON files than this, only those are looked at whose name speaks of settings. */
const MOST_FILES_CONSULTED = 100;
/** No more of the end of a path is looked for. */
const MOST_STEPS = 3;

type NamedFilters = NonNullable<IndexSettings['filters']>;

/** It remembers what it learns of folders, so use a new one each time. */
export class SettingsFinder {
  private readonly listings = new Map<string, Promise<FolderEntry[]>>();
  private readonly settingsByFolder = new Map<string, Promise<{ path: string; rules: string[] }[]>>();

  constructor(private readonly files: Files) {}

  /** What other files say of how to read this one. */
  async settingsFor({ path, format }: Location): Promise<IndexSettings | undefined> {
    if (format === RULES_FORMAT) {
      const filters = await this.filtersNaming(path);
      return filters.length > 0 ? { filters } : undefined;
    }
    const wordLists = format === SETTINGS_FORMAT ? await this.wordListsOf(path) : [];
    return wordLists.length > 0 ? { wordLists } : undefined;
  }

  /** Whether a filter takes Solr's rules from the file, whatever it is called. */
  async namesAsRules(path: string): Promise<boolean> {
    return !maybeSettings(path) && (await this.filtersNaming(path)).length > 0;
  }

  /** The filters that do so. */
  private async filtersNaming(path: string): Promise<NamedFilters> {
    const found: NamedFilters[number][] = [];
    for (const settings of await this.settingsNear(path)) {
      if (!settings.rules.some((written) => placesOf(settings.path, written).includes(path))) continue;
      for (const filter of await this.filtersIn(settings.path))
        if (filter.path && (await this.locate(settings.path, filter.path, path)) === path)
          found.push({ ...filter, file: pathBeside(path, settings.path) });
    }
    return found;
  }

  /** The files of Solr's rules that a file names, if it holds settings. One that is not near has no `path`. */
  async ruleFilesOf(settings: string): Promise<{ written: string; path?: string }[]> {
    if (!maybeSettings(settings) || (await this.pathsIn(settings)).rules.length === 0) return [];
    const named = new Set((await this.filtersIn(settings)).flatMap(({ path }) => path ?? []));
    return Promise.all(
      [...named].map(async (written) => ({ written, path: await this.locate(settings, written) })),
    );
  }

  private async filtersIn(settings: string): Promise<SynonymFilter[]> {
    const text = (await this.textOf(settings)) ?? '';
    return synonymFiltersIn(text, await this.wordListsOf(settings)).filter(({ isWordNet }) => !isWordNet);
  }

  private async wordListsOf(settings: string): Promise<WordLists> {
    return Promise.all(
      (await this.pathsIn(settings)).wordLists.map(async (path) => {
        const found = await this.locate(settings, path);
        return { path, text: found && (await this.textOf(found, 'utf8')) };
      }),
    );
  }

  /** `given` counts as a file even if it is not stored, as an earlier version of it is not. */
  private async locate(settings: string, written: string, given?: string): Promise<string | undefined> {
    for (const place of placesOf(settings, written))
      if (place === given || (await this.files.typeOf(place).catch(ignoring)) === 'file') return place;
    return undefined;
  }

  /** Those that name any file of rules, in each folder from which `placesOf` could lead to the path. */
  private async settingsNear(path: string): Promise<{ path: string; rules: string[] }[]> {
    const folders = new Set<string>();
    if ((await this.files.typeOf(parentPath(path))) !== 'folder') return [];
    for (const base of [...foldersUpFrom(parentPath(path))].slice(0, MOST_STEPS + 1)) {
      folders.add(base);
      for (const { name, type } of await this.entriesOf(base))
        if (type === 'folder' && SETTINGS_FOLDER.test(name)) folders.add(joinPath(base, name));
    }
    const settings = [];
    for (const folder of folders)
      settings.push(...(await ensure(this.settingsByFolder, folder, () => this.settingsIn(folder))));
    return settings;
  }

  private async settingsIn(folder: string): Promise<{ path: string; rules: string[] }[]> {
    const all = (await this.entriesOf(folder))
      .filter(({ name, type }) => type === 'file' && maybeSettings(name))
      .map(({ name }) => name);
    const names = all.length > MOST_FILES_CONSULTED ? all.filter((name) => SETTINGS_NAME.test(name)) : all;
    const paths = names
      .sort()
      .slice(0, MOST_FILES_CONSULTED)
      .map((name) => joinPath(folder, name));
    const settings = [];
    for (const path of paths) settings.push({ path, rules: (await this.pathsIn(path)).rules });
    return settings.filter(({ rules }) => rules.length > 0);
  }

  private async pathsIn(settings: string): Promise<ReturnType<typeof pathsNamedIn>> {
    return pathsNamedIn((await this.files.readEnds(settings).catch(ignoring)) ?? '');
  }

  private entriesOf(folder: string): Promise<FolderEntry[]> {
    return ensure(this.listings, folder, async () => (await this.files.list(folder).catch(ignoring)) ?? []);
  }

  private async textOf(path: string, encoding?: string): Promise<string | undefined> {
    const content = await this.files.read(path, encoding).catch(ignoring);
    return content?.fault ? undefined : content?.text;
  }
}

export function maybeSettings(path: string): boolean {
  return formatByEnding(path) === SETTINGS_FORMAT;
}

/** Where a file that the settings name may lie, the likeliest place first. None is outside their folder or its parent. */
function placesOf(settings: string, written: string): string[] {
  const folder = parentPath(settings);
  const bases = SETTINGS_FOLDER.test(baseName(folder)) ? [folder, parentPath(folder)] : [folder];
  const all = written.split(/[/\\]/).filter((step) => step !== '' && step !== '.');
  const steps = all.slice(all.lastIndexOf('..') + 1).slice(-MOST_STEPS);
  return steps.flatMap((_, from) => {
    const end = steps.slice(from).join('/');
    return bases.flatMap((base) => [joinPath(base, end), joinPath(base, `config/${end}`)]);
  });
}

/** What cannot be read names nothing. It is reported where it is checked itself. */
function ignoring(error: unknown): undefined {
  if (!(error instanceof FileError)) throw error;
}
