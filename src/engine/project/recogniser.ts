import { ensure } from '../../base/collections';
import { parentPath } from '../../base/paths';
import { formatResembled } from '../../formats';
import { type Config, type Declaration, DEFAULT_CONFIG } from '../../model/config';
import { FileError, type Files } from '../../model/files';
import type { Location } from '../../model/format';
import { configIn } from './config/find';
import { declarationsOf, matches } from './config/patterns';
import { onceEach } from './identity';
import { SettingsFinder } from './index-settings';
import {
  configFolderOf,
  covers,
  joinLocations,
  possibleRootOf,
  recogniseFile,
  sourceInFolder,
} from './location';
import { filesMatching } from './walk';

/** Tells which source a file belongs to. It remembers what it learns of folders, so use one for each search. */
export class Recogniser {
  private readonly configs = new Map<string, Promise<Config>>();
  private readonly members = new Map<Declaration, Promise<Location[]>>();
  private readonly roots = new Map<string, Promise<Location | undefined>>();
  private readonly settings: SettingsFinder;

  constructor(
    private readonly files: Files,
    /** Also the formats that cannot be edited in place, which the editor does not follow. */
    private readonly takesReadOnly = false,
  ) {
    this.settings = new SettingsFinder(files);
  }

  configFor(location: Location): Promise<Config> {
    return this.configIn(configFolderOf(location));
  }

  /** `undefined` for any file that is no part of a dataset, is excluded, or cannot be read. */
  async locationOf(path: string, language?: string): Promise<Location | undefined> {
    try {
      const root = possibleRootOf(path);
      const whole =
        root === undefined
          ? undefined
          : await ensure(this.roots, root, () => sourceInFolder(this.files, root));
      if (!whole) {
        const format = await recogniseFile(
          this.files,
          path,
          await this.configIn(parentPath(path)),
          this.settings,
          language,
        );
        return format && (format.isEditable || this.takesReadOnly)
          ? await this.withMembers({ path, format })
          : undefined;
      }
      return matches(await this.configIn(whole.path), 'exclude', whole.path) ? undefined : whole;
    } catch (error) {
      if (error instanceof FileError) return undefined;
      throw error;
    }
  }

  /** Whether a file that is not excluded would be taken for a list on opening it. */
  async resemblesList(path: string): Promise<boolean> {
    try {
      const format = await formatResembled({ path, ends: () => this.files.readEnds(path) });
      return format !== undefined && !matches(await this.configIn(parentPath(path)), 'exclude', path);
    } catch (error) {
      if (error instanceof FileError) return false;
      throw error;
    }
  }

  /** The file with those that it is declared to be one list with, if there are any. */
  async withMembers(location: Location): Promise<Location> {
    const config = await this.configFor(location);
    const declaration = declarationsOf(config, location.path).findLast(
      ({ together }) => together !== undefined,
    );
    if (!declaration?.together || location.format.folder) return location;
    const members = await ensure(this.members, declaration, () => this.membersOf(declaration, config));
    // A file that is excluded, or not stored yet, stands alone.
    return members.some(({ path }) => path === location.path) ? joinLocations(members) : location;
  }

  /** The sources that any of the files belong to, each once. */
  async locationsOf(paths: Iterable<string>): Promise<Location[]> {
    const found = new Map<string, Location>();
    for (const path of paths) {
      const known = found.get(possibleRootOf(path) ?? path);
      const location = known && covers(known, path) ? known : await this.locationOf(path);
      if (location) found.set(location.path, location);
    }
    return [...found.values()];
  }

  private async membersOf(declaration: Declaration, config: Config): Promise<Location[]> {
    const members: Location[] = [];
    for (const path of await filesMatching(this.files, parentPath(config.file!.path), declaration.files)) {
      const last = declarationsOf(config, path).findLast(({ together }) => together !== undefined);
      const isOurs =
        last === declaration && (await this.configIn(parentPath(path))).file?.path === config.file?.path;
      const format = isOurs ? await recogniseFile(this.files, path, config, this.settings) : undefined;
      if (format) members.push({ path, format });
    }
    return onceEach(this.files, members);
  }

  private configIn(folder: string): Promise<Config> {
    const parent = parentPath(folder);
    return ensure(
      this.configs,
      folder,
      async () =>
        (await configIn(this.files, folder)) ?? (parent === folder ? DEFAULT_CONFIG : this.configIn(parent)),
    );
  }
}
