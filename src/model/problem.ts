import { pathBeside } from '../base/paths';
import { quote } from '../base/wording';
import type { Block, Fault, FileSpan, SourceFile } from './block';
import type { Entry } from './record';
import { describeCell } from './sheet';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a configuration makes of a rule. */
export type Level = Severity | 'off';

/** A fault as the user sees it: in its file, with a severity. It follows its block as the text before it changes. */
export class Problem implements FileSpan {
  constructor(
    readonly block: Block,
    readonly fault: Fault,
    readonly severity: Severity,
    /** The item that a rule has objected to. Absent for what a reader could not take as it stands. */
    readonly entry?: Entry,
    /** Where the other item stands, if its name does not tell. */
    readonly rival?: FileSpan,
  ) {}

  get file(): SourceFile {
    return this.block.file;
  }

  get start(): number {
    return this.block.start + this.fault.start;
  }

  get end(): number {
    return this.block.start + this.fault.end;
  }

  get rule(): string {
    return this.fault.rule;
  }

  get message(): string {
    return this.fault.message;
  }

  /** The message as the user reads it. Only a host can count lines cheaply; they count from 1. */
  fullMessage(lineOf: (span: FileSpan) => number): string {
    const { rival } = this;
    const { sheet } = this.file;
    const message = sheet ? `In ${describeCell(sheet, this.start)}: ${this.message}` : this.message;
    if (!rival) return message;
    const file = rival.file === this.file ? '' : ` of ${quote(pathBeside(this.file.path, rival.file.path))}`;
    const place = rival.file.sheet
      ? describeCell(rival.file.sheet, rival.start)
      : `line ${String(lineOf(rival))}`;
    return `${message} See ${place}${file}.`;
  }

  get term(): string | undefined {
    return this.fault.term;
  }
}

/** What a rule would report of a term in an item, if no summary stood for it. */
export interface SummedCase {
  readonly rule: string;
  readonly severity: Severity;
  readonly term: string;
  readonly entry: Entry;
}

/** Stands for many cases that may be grave mistakes. They are listed only on demand, since a plain check has no use for them. */
export class Summary extends Problem {
  constructor(
    block: Block,
    fault: Fault,
    severity: Severity,
    readonly cases: () => Iterable<SummedCase>,
  ) {
    super(block, fault, severity);
  }
}

/** Another place that takes part in a problem. */
export interface RelatedPlace extends FileSpan {
  readonly message: string;
}
