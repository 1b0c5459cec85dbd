import { Position } from 'vscode';
import { LineIndex } from '../../base/line-index';
import type { Work } from '../../base/work';
import type { SourceFile } from '../../model/block';
import { textsOf } from '../../model/block-file';

const CHARACTERS_AT_ONCE = 250_000;

/** Positions in files that have no document to ask. It holds only until one of the files changes. */
export class ClosedFileLines {
  private readonly indexes = new WeakMap<SourceFile, LineIndex>();

  positionAt(file: SourceFile, offset: number): Position {
    const index = this.indexes.get(file) ?? new LineIndex(textsOf(file));
    this.indexes.set(file, index);
    const { line, column } = index.positionAt(offset);
    return new Position(line, column);
  }

  *indexUpTo(file: SourceFile, offset: number): Work {
    for (let reached = CHARACTERS_AT_ONCE; reached < offset; reached += CHARACTERS_AT_ONCE) {
      this.positionAt(file, reached);
      yield;
    }
  }
}
