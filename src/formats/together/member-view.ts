import { ensure } from '../../base/collections';
import type { Block, SourceFile } from '../../model/block';
import type { Config, ReadOptions } from '../../model/config';
import type { Storage } from '../../model/files';
import type { Format, Location } from '../../model/format';
import type { SourceView } from '../../model/list';
import type { ListInfo } from '../../model/list-info';
import type { Problem } from '../../model/problem';

export interface Member extends Location {
  readonly options: ReadOptions;
}

type BlockTest = (block: Block) => boolean;

/** A source keeps a selection for each function, so a test is narrowed only once. */
const narrowedTests = new WeakMap<SourceView, Map<Format, Map<BlockTest, BlockTest>>>();

/** One file of several, as its format sees it: alone. */
export class MemberView implements SourceView {
  readonly path: string;
  readonly home: string;
  readonly options: ReadOptions;
  readonly config: Config;
  readonly links: ReadonlyMap<string, string>;
  readonly format: Format;

  constructor(
    private readonly whole: SourceView,
    { path, format, options }: Member,
    private readonly members: readonly Member[],
  ) {
    this.format = format;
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

  /** A format's test understands only that format's blocks, so it is shown no others. */
  selectBlocks(test: BlockTest): Set<Block> {
    const byFormat = narrowedTests.get(this.whole) ?? new Map<Format, Map<BlockTest, BlockTest>>();
    narrowedTests.set(this.whole, byFormat);
    const tests = ensure(byFormat, this.format, () => new Map<BlockTest, BlockTest>());
    const narrowed = ensure(tests, test, (): BlockTest => {
      const paths = new Set(this.members.flatMap(({ path, format }) => (format === this.format ? path : [])));
      return (block) => paths.has(block.file.path) && test(block);
    });
    return new Set([...this.whole.selectBlocks(narrowed)].filter(({ file }) => file.path === this.path));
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
