import type { Files } from '../../model/files';

/**
 * The other files that reading a source has asked for, such as its configuration and its stop words, with what they
 * held. Whatever a reader asks of `files` becomes a dependency, so a new kind of them needs no code here.
 */
export class Dependencies {
  readonly files: Files;
  /** `undefined` for a file that could not be read. */
  private readonly texts = new Map<string, { readonly encoding?: string; readonly text?: string }>();
  private readonly types = new Map<string, Awaited<ReturnType<Files['typeOf']>>>();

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
        if (!isOwn(path)) this.types.set(path, type);
        return type;
      },
      read: async (path, encoding) => {
        if (isOwn(path)) return actual.read(path, encoding);
        this.texts.set(path, { encoding });
        const content = await actual.read(path, encoding);
        this.texts.set(path, { encoding, text: content.text });
        return content;
      },
    };
  }

  /** Also those that were looked for in vain. */
  get paths(): string[] {
    return [...new Set([...this.types.keys(), ...this.texts.keys()])];
  }

  get pathsRead(): string[] {
    return [...this.texts.keys()];
  }

  async haveChanged(): Promise<boolean> {
    for (const [path, type] of this.types) if ((await this.actual.typeOf(path)) !== type) return true;
    for (const [path, { encoding, text }] of this.texts) {
      const content = await this.actual.read(path, encoding).catch(() => undefined);
      if (content?.text !== text) return true;
    }
    return false;
  }
}
