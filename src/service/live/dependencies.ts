import { startsWithBytes } from '../../base/bytes';
import type { Files, FolderEntry } from '../../model/files';

/**
 * The other files that reading a source has asked for, such as its configuration and its stop words, with what they
 * held. Whatever a reader asks of `files` becomes a dependency, so a new kind of them needs no code here.
 * The first answer is kept, so that a change between two questions counts too.
 */
export class Dependencies {
  readonly files: Files;
  /** For the files that the configuration names, which may be workbooks and folders. */
  readonly configuredFiles: Files;
  /** What the configuration names in vain. It may come as a folder, of which only the files are reported. */
  readonly absent = new Set<string>();
  /** `undefined` for a file that could not be read. */
  private readonly texts = new Map<string, { readonly encoding?: string; readonly text?: string }>();
  private readonly types = new Map<string, Awaited<ReturnType<Files['typeOf']>>>();
  private readonly listings = new Map<string, string>();
  private readonly bytes = new Map<string, Uint8Array>();

  constructor(
    private readonly actual: Files,
    isOwn: (path: string) => boolean,
  ) {
    this.files = {
      list: (folder) => actual.list(folder),
      readBytes: (path) => actual.readBytes(path),
      readEnds: (path) => actual.readEnds(path),
      realPathOf: (path) => actual.realPathOf(path),
      typeOf: async (path) => {
        const type = await actual.typeOf(path);
        if (!isOwn(path) && !this.types.has(path)) this.types.set(path, type);
        return type;
      },
      read: async (path, encoding) => {
        if (isOwn(path) || this.texts.has(path)) return actual.read(path, encoding);
        this.texts.set(path, { encoding });
        const content = await actual.read(path, encoding);
        this.texts.set(path, { encoding, text: content.text });
        return content;
      },
    };
    this.configuredFiles = {
      ...this.files,
      typeOf: async (path) => {
        const type = await this.files.typeOf(path);
        if (type === undefined) this.absent.add(path);
        return type;
      },
      list: async (folder) => {
        const entries = await actual.list(folder);
        if (!this.listings.has(folder)) this.listings.set(folder, namesOf(entries));
        return entries;
      },
      readBytes: async (path) => {
        const bytes = await actual.readBytes(path);
        this.bytes.set(path, bytes);
        return bytes;
      },
    };
  }

  /** Those in which a new file may count. */
  get folders(): string[] {
    return [...this.listings.keys()];
  }

  /** Also those that were looked for in vain. */
  get paths(): string[] {
    return [...new Set([...this.types.keys(), ...this.pathsRead])];
  }

  get pathsRead(): string[] {
    return [...this.texts.keys(), ...this.bytes.keys()];
  }

  async haveChanged(): Promise<boolean> {
    for (const [path, type] of this.types) if ((await this.actual.typeOf(path)) !== type) return true;
    for (const [path, { encoding, text }] of this.texts) {
      const content = await this.actual.read(path, encoding).catch(() => undefined);
      if (content?.text !== text) return true;
    }
    for (const [folder, names] of this.listings)
      if (namesOf(await this.actual.list(folder).catch(() => [])) !== names) return true;
    for (const [path, before] of this.bytes) {
      const bytes = await this.actual.readBytes(path).catch(() => undefined);
      if (bytes?.length !== before.length || !startsWithBytes(bytes, before)) return true;
    }
    return false;
  }
}

function namesOf(entries: readonly FolderEntry[]): string {
  return entries
    .map(({ name }) => name)
    .sort()
    .join('/');
}
