import { createColors } from 'picocolors';
import { codePointName, count } from '../base/wording';
import type { Work } from '../base/work';
import type { CallOptions, Monitor } from '../library/calls/monitor';

export interface Stream {
  readonly isTTY?: boolean;
  write(text: string, onFlushed?: () => void): unknown;
}

/** Characters that a terminal would obey: controls other than the tab, and those that reverse the text. */
const OBEYED = /[^\P{Cc}\t]|[\u202a-\u202e\u2066-\u2069]/gu;
const QUIET_MILLISECONDS = 1000;
const MILLISECONDS_A_FRAME = 100;
const SPINNER = '|/-\\';
const BAR_WIDTH = 20;
const ERASE_LINE = '\r\x1b[K';

/** A user's text on one line, with nothing in it that a terminal would obey. */
export function harmless(text: string): string {
  return text.replace(OBEYED, (character) => `<${codePointName(character)}>`);
}

function flagOf(option: string, value?: boolean): string {
  return `--${value === false ? 'no-' : ''}${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}

/** Results go to standard output, and all else to standard error. */
export class Terminal implements Monitor {
  readonly colours: ReturnType<typeof createColors>;
  /** Whether the reader of the output may stop early, as `head` does, with nothing left undone. */
  mayBeCutShort = false;
  readonly nameOption = flagOf;
  /** The options by which a function of the library reports to this terminal. */
  readonly listeners: CallOptions = {
    nameOption: flagOf,
    onNote: (message) => this.note(message),
    onProgress: ({ activity, done, total }) => this.progress(activity, done, total),
  };
  /** By `Date`, since `performance` loads several of Node's modules at its first use. */
  private nextFrameAt = Date.now() + QUIET_MILLISECONDS;
  private frames = 0;
  private showsProgress = false;
  /** What the running work last reported. It stays on show through the steps that report nothing. */
  private reported: [done?: number, total?: number] = [];

  constructor(
    readonly output: Stream,
    readonly errors: Stream,
  ) {
    this.colours = createColors(isCapable(output) && !process.env.NO_COLOR);
  }

  /** The caller has made any user's text in the lines `harmless`. */
  print(lines: readonly string[]): void {
    this.clearProgress();
    if (lines.length > 0) this.output.write(`${lines.join('\n')}\n`);
  }

  printJson(value: unknown): void {
    this.print([safeJson(value, 2)]);
  }

  /** For output that is produced in pieces. Resolves once a slow reader has taken this one. */
  stream(text: string): Promise<void> {
    this.clearProgress();
    return new Promise((resolve) => this.output.write(text, resolve));
  }

  note(message: string): void {
    this.clearProgress();
    this.errors.write(`${harmless(message)}\n`);
  }

  complain(message: string): void {
    this.note(`synlist: ${message}`);
  }

  /** Shows, on a terminal and once the run has taken a while, what is being done. With a total, it is a bar. */
  progress(activity: string, done?: number, total?: number): void {
    if (!isCapable(this.errors)) return;
    this.reported = [done, total];
    if (Date.now() < this.nextFrameAt) return;
    this.nextFrameAt = Date.now() + MILLISECONDS_A_FRAME;
    const amount = done === undefined ? '' : ` ${total ? barOf(done, total) : count(done)}`;
    this.errors.write(`${ERASE_LINE}${SPINNER.charAt(this.frames++ % SPINNER.length)} ${activity}…${amount}`);
    this.showsProgress = true;
  }

  /** Runs long work straight through, with progress. */
  run<Result>(activity: string, work: Work<Result>): Result {
    this.reported = [];
    for (;;) {
      const step = work.next();
      if (step.done) return step.value;
      this.progress(activity, ...this.reported);
    }
  }

  clearProgress(): void {
    if (this.showsProgress) this.errors.write(ERASE_LINE);
    this.showsProgress = false;
  }
}

export function safeJson(value: unknown, indent?: number): string {
  return harmlessJson(JSON.stringify(value, null, indent));
}

/** JSON escapes only some of the characters that a terminal obeys. */
export function harmlessJson(json: string): string {
  return json.replace(
    /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function barOf(done: number, total: number): string {
  const filled = '#'.repeat(Math.floor(BAR_WIDTH * Math.min(done / total, 1)));
  return `[${filled.padEnd(BAR_WIDTH, '-')}] ${count(done)} of ${count(total)}`;
}

function isCapable({ isTTY }: Stream): boolean {
  return isTTY === true && process.env.TERM !== 'dumb';
}
