import { ensure } from '../../base/collections';
import { baseName } from '../../base/paths';
import type { TextEdit } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { forEach, isTimeToPause, type Work } from '../../base/work';
import { isLenient } from '../../model/analysis';
import type { Block, BlockReader, Fault, SourceFile } from '../../model/block';
import type { Config, ReadOptions } from '../../model/config';
import { type FileContent, FileError, piecesOf, plainText, type Storage } from '../../model/files';
import type { Format, FoundLists } from '../../model/format';
import type { Reference, SourceView } from '../../model/list';
import { type ListInfo, isIn } from '../../model/list-info';
import { Problem } from '../../model/problem';
import { READER_RULES } from '../../rules';
import { BlockFile, type Replacement } from '../reader/block-file';

/** The files as they would be after some writes, with the blocks that those would replace. */
export interface Preview extends Replacement {
  readonly source: FileSet;
}

/** The files of one source, held as blocks in step with their text. */
export class FileSet implements SourceView {
  infos: readonly ListInfo[] = [];
  readonly frame = new Set<Block>();
  links: ReadonlyMap<string, string> = new Map();
  home: string;
  /** By path, the lists that its own are checked against, or why one could not be read. */
  references: ReadonlyMap<string, Reference | FileError> = new Map();
  /** Counts changes to the text. An entry or a plan from an earlier revision is stale. */
  revision = 0;
  /** Its lists are indexed at the first lookup, in one step: for a version of a file that may only be compared. */
  defersIndex = false;
  private readonly loaded = new Map<string, { readonly file: BlockFile; readonly storage: Storage }>();
  private readonly faultyBlocks = new Set<Block>();
  private readonly selections = new Map<(block: Block) => boolean, Set<Block>>();
  private listFaults: FoundLists['faults'] = [];

  constructor(
    readonly path: string,
    readonly format: Format,
    readonly config: Config,
    readonly options: ReadOptions = {},
  ) {
    this.home = path;
  }

  get members(): Format['members'] {
    return this.format.members;
  }

  /** Whether all of it is in the file at its path, so that one edit can make any change. */
  get isSingleFile(): boolean {
    return !this.format.folder && !this.members;
  }

  *files(): Generator<SourceFile> {
    for (const { file } of this.loaded.values()) yield file;
  }

  file(path: string): BlockFile | undefined {
    return this.loaded.get(path)?.file;
  }

  storageOf(path: string): Storage | undefined {
    return this.loaded.get(path)?.storage;
  }

  /** What one of its files holds, or its configuration, which a plan may edit too. */
  contentOf(path: string): FileContent | undefined {
    const held = this.loaded.get(path);
    if (held) return { ...held.storage, text: held.file.text };
    return path === this.config.file?.path ? plainText(this.config.file.text) : undefined;
  }

  selectBlocks(test: (block: Block) => boolean): ReadonlySet<Block> {
    return ensure(
      this.selections,
      test,
      () => new Set([...this.files()].flatMap(({ blocks }) => blocks.filter(test))),
    );
  }

  /** With their usual severities. In what is no list of ours, only a fault that upsets the file is our business. */
  *faults(): Generator<Problem> {
    for (const { file, storage } of this.loaded.values()) {
      if (storage.fault) yield toProblem(file.blocks[0]!, storage.fault);
    }
    const doubted = new Set(
      this.listFaults.flatMap(([{ file }, { isSweeping }]) => (isSweeping ? file : [])),
    );
    for (const block of this.faultyBlocks) {
      // In bytes that are not text, everything else would be a consequence.
      if (this.storageOf(block.file.path)?.fault) continue;
      const info = this.infos.find((one) => isIn(one, block));
      const isOurs = block.list === undefined || info !== undefined;
      const isForgiving = info?.analysis !== undefined && isLenient(info.analysis);
      for (const fault of block.faults) {
        if (fault.isRecovered && doubted.has(block.file)) continue;
        if (isOurs || !(fault.isLocal ?? fault.isRecovered))
          yield toProblem(block, isForgiving ? { ...fault, ...fault.ifLenient } : fault);
      }
    }
    for (const [block, fault] of this.listFaults) yield toProblem(block, fault);
    const first = this.references.size > 0 ? this.files().next() : undefined;
    for (const error of this.references.values())
      if (error instanceof FileError && first?.done === false) yield brokenReference(first.value, error);
  }

  /** The first fault because of which some text was not read. */
  firstUnread(): Problem | undefined {
    for (const problem of this.faults()) if (!problem.fault.isRecovered) return problem;
    return undefined;
  }

  /** The first fault because of which more was not read than the record that has it. */
  firstBreak(): Problem | undefined {
    for (const problem of this.faults()) {
      const { isRecovered, isLocal, forbidsWrites } = problem.fault;
      if (!isRecovered && (!isLocal || forbidsWrites)) return problem;
    }
    return undefined;
  }

  /** Takes in new, changed and (as `undefined`) deleted files. Work that is dropped half way leaves the set unusable. */
  *setFiles(contents: Iterable<readonly [path: string, content: FileContent | undefined]>): Work {
    const removed: (readonly Block[])[] = [];
    const added: (readonly Block[])[] = [];
    for (const [path, content] of contents) {
      const old = this.file(path);
      if (old) removed.push(old.blocks);
      if (content) {
        const file = yield* BlockFile.read(
          path,
          piecesOf(content),
          this.format.readerFor(this, path, content),
        );
        const { encoding, hasBom } = content;
        const fault = content.fault && this.format.tolerates?.(content, path) ? undefined : content.fault;
        file.sheet = content.sheet;
        this.loaded.set(path, { file, storage: { encoding, hasBom, fault } });
        if (isTimeToPause(added.push(file.blocks))) yield;
      } else this.loaded.delete(path);
    }
    yield* this.absorb({ removed: joined(removed), added: joined(added) });
  }

  /** Takes in one edit to a file that is loaded. */
  *edit(path: string, edit: TextEdit): Work {
    yield* this.absorb(yield* this.loaded.get(path)!.file.edit(edit));
  }

  /**
   * Reads new contents, as `setFiles` takes them, into a copy that serves only to ask for lists and faults. Of a file
   * whose `edits` are given, it needs no content, and reads only what they reach.
   */
  *preview(
    contents: ReadonlyMap<string, FileContent | undefined>,
    edits: ReadonlyMap<string, readonly TextEdit[]>,
  ): Work<Preview> {
    const source = new FileSet(this.path, this.format, this.config, this.options);
    source.infos = this.infos;
    for (const [path, held] of this.loaded) source.loaded.set(path, held);
    const removed: (readonly Block[])[] = [];
    const added: (readonly Block[])[] = [];
    const paths = new Set([...contents.keys(), ...edits.keys()]);
    for (const block of this.frame) if (!paths.has(block.file.path)) source.frame.add(block);
    for (const block of this.faultyBlocks) source.faultyBlocks.add(block);
    for (const path of paths) {
      const [old, content, own] = [this.loaded.get(path), contents.get(path), edits.get(path)];
      const readerFor = (pieces: readonly string[]): BlockReader =>
        this.format.readerFor(source, path, {
          ...(old?.storage ?? content!),
          pieces,
          get text() {
            return pieces.join('');
          },
        });
      const read = old && own && (yield* old.file.preview(own, readerFor));
      const file =
        read?.file ?? (content && (yield* BlockFile.read(path, [content.text], readerFor([content.text]))));
      removed.push(read?.removed ?? old?.file.blocks ?? []);
      if (!file) {
        source.loaded.delete(path);
        continue;
      }
      added.push(read?.added ?? file.blocks);
      source.loaded.set(path, { file, storage: old?.storage ?? content! });
      for (const block of read?.frame ?? []) source.frame.add(block);
    }
    // To select again would be to test every block. Only the frame is new, since its blocks are copied.
    for (const [test, selected] of this.selections) {
      const shared = [...selected].filter(({ list }) => list !== undefined);
      source.selections.set(test, new Set([...shared, ...[...source.frame].filter(test)]));
    }
    const replacement = { removed: joined(removed), added: joined(added) };
    yield* source.absorb(replacement);
    return { source, ...replacement };
  }

  /** Forgets all of its files. */
  clear(): void {
    for (const held of [this.loaded, this.faultyBlocks, this.frame, this.selections]) held.clear();
    this.infos = this.listFaults = [];
  }

  protected *absorb({ removed, added }: Replacement): Work {
    this.revision++;
    yield* forEach(removed, (block) => {
      this.faultyBlocks.delete(block);
      this.frame.delete(block);
    });
    yield* forEach(added, (block) => {
      if (block.faults.length > 0) this.faultyBlocks.add(block);
      if (block.list === undefined) this.frame.add(block);
    });
    for (const [test, selected] of this.selections) {
      yield* forEach(removed, (block) => selected.delete(block));
      yield* forEach(added, (block) => test(block) && selected.add(block));
    }
    ({ infos: this.infos, faults: this.listFaults } = this.format.findLists(this));
  }
}

function toProblem(block: Block, fault: Fault): Problem {
  return new Problem(block, fault, READER_RULES[fault.rule] ?? 'error');
}

/** One file may be very large, and then needs no copy. */
function joined(blocksByFile: readonly (readonly Block[])[]): readonly Block[] {
  return blocksByFile.length === 1 ? blocksByFile[0]! : blocksByFile.flat();
}

function brokenReference({ blocks }: SourceFile, { path, reason }: FileError): Problem {
  const message = `The reference ${quote(baseName(path))} cannot be read, so nothing is checked against it: ${reason}`;
  const end = blocks[0]!.text.search(/[\r\n]|$/);
  return toProblem(blocks[0]!, { rule: 'broken-reference', start: 0, end, message, isRecovered: true });
}
