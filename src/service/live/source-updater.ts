import { pathWithin } from '../../base/paths';
import type { TextEdit } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { pathsOf } from '../../engine/project/location';
import { listSource, readAll } from '../../engine/project/open';
import { holdsText } from '../../engine/reader/block-file';
import { lengthOfFile } from '../../model/block';
import { type FileContent, piecesOf } from '../../model/files';
import type { Scheduler } from '../scheduler';
import type { Document } from '../workspace';
import { lengthOf } from './document-text';
import type { WorkspaceFiles } from './workspace-files';

/** Brings a loaded source up to date with what has happened to its files. */
export class SourceUpdater {
  constructor(
    readonly source: Source,
    private readonly files: WorkspaceFiles,
    private readonly scheduler: Scheduler,
    private readonly run: <Result>(work: Work<Result>) => Promise<Result>,
  ) {}

  /** Follows the change that brought a document to `version`. */
  async follow(
    document: Document,
    previousVersion: number,
    version: number,
    edits: readonly TextEdit[],
  ): Promise<void> {
    const path = this.files.pathOf(document.uri);
    const mark = this.files.marks.get(path);
    const file = this.source.file(path);
    if (mark?.document === document && mark.version >= version) return;
    const isNext = mark?.document === document && mark.version === previousVersion;
    // An encoding fault is found in the whole text, and the edit may have mended it.
    if (!isNext || !file?.canFollow(edits) || this.source.storageOf(path)?.fault) return this.reread([path]);

    for (const edit of edits) await this.run(this.source.edit(path, edit));
    mark.version = version;
    // Undoing a change of line ends alters the text without an edit that says so.
    const length = document.version === version ? await lengthOf(document, this.scheduler) : undefined;
    if (document.version === version && length !== lengthOfFile(file)) {
      this.files.marks.delete(path);
      await this.reread([path]);
    }
  }

  /** Reads files again that may have been created, changed, deleted, opened or closed. Any of a file's names will do. */
  async reread(names: readonly string[]): Promise<void> {
    const paths = names.map((name) => this.files.pathOf(this.files.storedUriOf(name)));
    if (!(await this.involvesLinks(paths))) return this.take(paths);
    // Which name stands for a file, and whether a link leads anywhere, depends on other files.
    const before = this.source.links;
    const listed = await this.relist();
    const linked = [...before, ...this.source.links].flat();
    return this.take([...paths, ...linked], listed);
  }

  /** Looks at all its files again, for the events that name a folder and not the files in it. */
  async rescan(): Promise<void> {
    if (!this.source.format.folder) return this.reread(pathsOf(this.source));
    const known = Array.from(this.source.files(), ({ path }) => path);
    const listed = await this.relist();
    await this.take([...known, ...listed], listed);
  }

  reconsider(): void {
    for (const dataset of this.source.datasets) dataset.reconsiderHabits();
  }

  private async relist(): Promise<Set<string>> {
    const { paths, links } = await listSource(this.files, this.source);
    this.source.links = links;
    return new Set(paths);
  }

  private async involvesLinks(paths: readonly string[]): Promise<boolean> {
    const { path: root, format, links } = this.source;
    if (!format.folder || links.size > 0) return links.size > 0;
    const realRoot = await this.files.realPathOf(root);
    for (const path of paths)
      if (pathWithin(realRoot, await this.files.realPathOf(path)) !== pathWithin(root, path)) return true;
    return false;
  }

  /** With `listed`, a path that is not in it counts as gone. */
  private async take(paths: readonly string[], listed?: ReadonlySet<string>): Promise<void> {
    const gone: [string, undefined][] = [];
    const present: string[] = [];
    for (const path of new Set(paths)) {
      if (listed?.has(path) ?? ((await this.files.typeOf(path)) === 'file' || this.isOnlyInEditor(path))) {
        if (!this.isInStep(path)) present.push(path);
      } else if (this.source.file(path)) {
        gone.push([path, undefined]);
        this.files.marks.delete(path);
      }
    }
    const changed: [string, FileContent][] = [];
    for (const [path, content] of await readAll(this.files, this.source, present)) {
      await this.scheduler.pace();
      if (await this.run(this.differs(path, content))) changed.push([path, content]);
    }
    if (gone.length + changed.length === 0) return;
    await this.run(this.source.setFiles([...gone, ...changed]));
    this.reconsider();
  }

  /** A deleted file's editor stays open, and its unsaved text is still the user's work. */
  private isOnlyInEditor(path: string): boolean {
    return pathsOf(this.source).includes(path) && this.files.documentAt(path)?.isDirty === true;
  }

  private isInStep(path: string): boolean {
    const mark = this.files.marks.get(path);
    if (!mark || mark.document !== this.files.documentAt(path) || !this.source.file(path)) return false;
    const storage = this.source.storageOf(path)!;
    const { encoding, hasBom } = mark.document.storage ?? storage;
    return (
      mark.version === mark.document.version &&
      !storage.fault &&
      encoding === storage.encoding &&
      hasBom === storage.hasBom
    );
  }

  private *differs(path: string, content: FileContent): Work<boolean> {
    const { encoding, hasBom, fault } = content;
    const storage = this.source.storageOf(path);
    if (storage?.encoding !== encoding || storage.hasBom !== hasBom || storage.fault || fault) return true;
    return !(yield* holdsText(this.source.file(path)!, piecesOf(content)));
  }
}
