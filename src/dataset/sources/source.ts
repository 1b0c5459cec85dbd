import type { Change } from '../../core/catalog';
import { sameValue } from '../../core/json-value';
import { type Block, type BlockReader, type Entry, isEntry, type SourceFile } from '../../formats/block';
import { BlockFile, type Replacement } from '../../formats/block-file';
import type { Surroundings } from '../../formats/contents';
import type { Header } from '../../formats/header';
import type { TextEdit } from '../../formats/text-edit';
import { forEach, isTimeToPause, type Work } from '../../formats/work';
import type { Config } from '../config';
import { Dataset } from '../dataset';
import { type FileContent, piecesOf, type Step, type Storage } from '../files';
import type { BlockFault, Severity } from '../problem';

/** Besides what the engine does to items, a file can go to the folder where it belongs. */
export type EntryChange = Change<Entry> | { readonly type: 'relocate'; readonly ref: Entry };

export interface Survey {
  readonly headers: readonly Header[];
  /** Faults that no single block shows. */
  readonly faults: readonly BlockFault[];
}

/**
 * The files at one path, and the datasets in them. A format says how its files are read and how changes are
 * written; this class keeps the datasets in step with the text. Work that is dropped half way leaves it unusable.
 */
export abstract class Source {
  abstract readonly format: string;
  /** Its entries are JSON text, which a copy in JSON can use again. */
  abstract readonly holdsJson: boolean;
  datasets: readonly Dataset[] = [];
  /** Counts changes to the text. An entry or a plan from an earlier revision is stale. */
  revision = 0;
  /** Each path in it that goes through a link, with the path under which that file was read. */
  links: ReadonlyMap<string, string> = new Map();
  private readonly loaded = new Map<string, { readonly file: BlockFile; readonly storage: Storage }>();
  private readonly faultyBlocks = new Set<Block>();
  /** The blocks that are not elements of a list: few, however large the file. */
  protected readonly frame = new Set<Block>();
  private surveyFaults: readonly BlockFault[] = [];

  constructor(
    readonly path: string,
    readonly config: Config,
  ) {}

  /** The writes that make the changes. Callers go through `planChanges`, which guards faulty files. */
  abstract write(dataset: Dataset, changes: readonly EntryChange[]): Work<Step[]>;

  protected abstract readerFor(path: string): BlockReader;

  /** Which lists the files hold. It runs after every edit, so it must not visit every entry. */
  protected abstract survey(): Survey;

  /** Whether a fault makes it unsafe to edit any part of its file, and not only its own entry. */
  spoilsFile({ block, fault }: BlockFault): boolean {
    return fault.rule !== 'shape' || block.list === undefined;
  }

  /** What the files hold besides the entries of a list, for a conversion to carry or to report. */
  abstract surroundingsOf(dataset: Dataset): Surroundings;

  levelOf(rule: string, usual: Severity): Severity | 'off' {
    return this.config.rules.get(rule) ?? usual;
  }

  *files(): Generator<SourceFile> {
    for (const { file } of this.loaded.values()) yield file;
  }

  file(path: string): SourceFile | undefined {
    return this.loaded.get(path)?.file;
  }

  storageOf(path: string): Storage | undefined {
    return this.loaded.get(path)?.storage;
  }

  datasetOf(block: Block): Dataset | undefined {
    return this.datasets.find(({ header }) => header.list === block.list);
  }

  /** What the readers could not take as it stands. The shape of an array that is no dataset is not our business. */
  *faults(): Generator<BlockFault> {
    for (const { file, storage } of this.loaded.values()) {
      if (storage.fault) yield { block: file.blocks[0]!, fault: storage.fault };
    }
    for (const block of this.faultyBlocks) {
      // In bytes that are not text, everything else would be a consequence.
      if (this.storageOf(block.file.path)?.fault) continue;
      const isOurs = block.list === undefined || this.datasetOf(block) !== undefined;
      for (const fault of block.faults)
        if (isOurs || (this.holdsJson && fault.rule !== 'shape')) yield { block, fault };
    }
    yield* this.surveyFaults;
  }

  /** The first fault because of which some text was not read. */
  firstUnread(): BlockFault | undefined {
    for (const found of this.faults()) if (!found.fault.isReadWhole) return found;
    return undefined;
  }

  /** Takes in new, changed and (as `undefined`) deleted files. */
  *setFiles(contents: Iterable<readonly [path: string, content: FileContent | undefined]>): Work {
    const removed: (readonly Block[])[] = [];
    const added: (readonly Block[])[] = [];
    for (const [path, content] of contents) {
      const old = this.file(path);
      if (old) removed.push(old.blocks);
      if (content) {
        const file = yield* BlockFile.read(path, piecesOf(content), this.readerFor(path));
        const { encoding, hasBom, fault } = content;
        this.loaded.set(path, { file, storage: { encoding, hasBom, fault } });
        if (isTimeToPause(added.push(file.blocks))) yield;
      } else this.loaded.delete(path);
    }
    yield* this.absorb({ removed: joined(removed), added: joined(added) });
  }

  /** Forgets all of its files. */
  clear(): void {
    for (const held of [this.loaded, this.faultyBlocks, this.frame]) held.clear();
    this.datasets = [];
    this.surveyFaults = [];
  }

  /** Takes in one edit to a file that is loaded. */
  *edit(path: string, edit: TextEdit): Work {
    yield* this.absorb(yield* this.loaded.get(path)!.file.edit(edit));
  }

  private *absorb({ removed, added }: Replacement): Work {
    this.revision++;
    yield* forEach(removed, (block) => {
      this.faultyBlocks.delete(block);
      this.frame.delete(block);
    });
    yield* forEach(added, (block) => {
      if (block.faults.length > 0) this.faultyBlocks.add(block);
      if (block.list === undefined) this.frame.add(block);
    });

    const { headers, faults } = this.survey();
    this.surveyFaults = faults;
    if (
      sameValue(
        headers,
        this.datasets.map(({ header }) => header),
      )
    ) {
      yield* forEach(removed, (block) => {
        if (isEntry(block)) this.datasetOf(block)?.delete(block);
      });
      yield* forEach(added, (block) => {
        if (isEntry(block)) this.datasetOf(block)?.add(block);
      });
    } else {
      const datasets: Dataset[] = [];
      for (const header of headers) datasets.push(yield* Dataset.build(this, header));
      this.datasets = datasets;
    }
  }
}

/** One file may be very large, and then needs no copy. */
function joined(blocksByFile: readonly (readonly Block[])[]): readonly Block[] {
  return blocksByFile.length === 1 ? blocksByFile[0]! : blocksByFile.flat();
}
