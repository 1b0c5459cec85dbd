import type { Block, SourceFile } from '../../model/block';
import type { Config, ReadOptions } from '../../model/config';
import type { Storage } from '../../model/files';
import type { Location } from '../../model/format';
import type { SourceView } from '../../model/list';
import type { ListInfo } from '../../model/list-info';
import type { Problem } from '../../model/problem';

export interface Member extends Location {
  readonly options: ReadOptions;
}

/** One file of several, as its format sees it: alone. */
export class MemberView implements SourceView {
  readonly path: string;
  readonly home: string;
  readonly options: ReadOptions;
  readonly config: Config;
  readonly links: ReadonlyMap<string, string>;

  constructor(
    private readonly whole: SourceView,
    { path, options }: Member,
  ) {
    this.path = this.home = path;
    this.options = options;
    this.config = whole.config;
    this.links = whole.links;
  }

  get infos(): ListInfo[] {
    const parts = this.whole.infos.flatMap((info) => info.parts ?? []);
    return parts.filter(({ path }) => path === this.path).map(({ info }) => info);
  }

  get frame(): Set<Block> {
    return new Set([...this.whole.frame].filter(({ file }) => file.path === this.path));
  }

  selectBlocks(test: (block: Block) => boolean): Set<Block> {
    return new Set([...this.whole.selectBlocks(test)].filter(({ file }) => file.path === this.path));
  }

  files(): SourceFile[] {
    const file = this.whole.file(this.path);
    return file ? [file] : [];
  }

  file(path: string): SourceFile | undefined {
    return this.whole.file(path);
  }

  storageOf(path: string): Storage | undefined {
    return this.whole.storageOf(path);
  }

  faults(): Problem[] {
    return [...this.whole.faults()].filter(({ file }) => file.path === this.path);
  }
}
