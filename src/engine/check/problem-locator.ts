import { LineIndex } from '../../base/line-index';
import type { FileSpan, SourceFile } from '../../model/block';
import type { Problem } from '../../model/problem';
import { addressOf } from '../../model/sheet';

/** Lines and columns count from 1, and the end is the first column after the text. */
export interface TextPlace {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  /** In a workbook, whose rows and columns stand for lines and columns. */
  readonly sheet?: string;
  readonly cell?: string;
}

/** Turns the offsets of problems into what people read. */
export class ProblemLocator {
  private readonly indexes = new Map<SourceFile, LineIndex>();

  placeOf({ file, start, end }: FileSpan): TextPlace {
    if (file.sheet) {
      const { row, column } = file.sheet.cellAt(start);
      const cell = addressOf({ row, column });
      return { line: row, column, endLine: row, endColumn: column + 1, sheet: file.sheet.name, cell };
    }
    const [from, to] = [this.linesOf(file).positionAt(start), this.linesOf(file).positionAt(end)];
    return { line: from.line + 1, column: from.column + 1, endLine: to.line + 1, endColumn: to.column + 1 };
  }

  messageOf(problem: Problem): string {
    return problem.fullMessage((span) => this.placeOf(span).line);
  }

  private linesOf(file: SourceFile): LineIndex {
    const lines = this.indexes.get(file) ?? new LineIndex(file.text);
    this.indexes.set(file, lines);
    return lines;
  }
}
