/** The rows that `normalize` or `apply` could not match: `--misses` and `--max-unmatched`. */
import { InvalidArgumentError, Option } from 'commander';
import { count } from '../base/wording';
import { type AddedValue, guarded, isTsv, textOfValue, writeRow } from '../formats';
import { plainText } from '../model/files';
import { ExitCode } from './exit-code';
import { writeRows } from './row-output';
import type { Terminal } from './terminal';

interface Limit {
  readonly most: number;
  readonly isPercentage: boolean;
}

export interface MissFlags {
  readonly misses?: string;
  readonly maxUnmatched?: Limit;
}

export const MISS_OPTIONS: readonly Option[] = [
  new Option('--misses <file>', 'write each unmatched text once, the most frequent first'),
  new Option(
    '--max-unmatched <limit>',
    'exit with 1 if more rows than this are unmatched, such as 0 or 5%',
  ).argParser(toLimit),
];

interface Miss {
  readonly input: string;
  count: number;
  readonly details: readonly AddedValue[];
}

export class Misses {
  private total = 0;
  private readonly byKey = new Map<string, Miss>();

  /** `headers` follow `input` and `count` in the file. */
  constructor(
    private readonly flags: MissFlags,
    private readonly headers: readonly string[] = ['suggestions'],
  ) {}

  /** `details` has a value for each header. Rows with one `key` are one miss, with the details of the first. */
  add(input: string, details: readonly AddedValue[], key = input.trim()): void {
    this.total++;
    if (this.flags.misses === undefined || key === '') return;
    const known = this.byKey.get(key);
    if (known) known.count++;
    // A slice would keep the whole piece of the file that it was cut from.
    else
      this.byKey.set(...structuredClone<[string, Miss]>([key, { input: input.trim(), count: 1, details }]));
  }

  /** Writes the file, and judges the limit. `rows` counts the matched ones too. */
  async finish(terminal: Terminal, rows: number): Promise<ExitCode | undefined> {
    const { misses, maxUnmatched: limit } = this.flags;
    if (misses !== undefined) await this.write(terminal, misses);
    if (!limit || (limit.isPercentage ? (100 * this.total) / (rows || 1) : this.total) <= limit.most)
      return undefined;
    const allowed = limit.isPercentage ? `${limit.most}%` : count(limit.most);
    terminal.complain(
      `No match was found for ${count(this.total)} of ${count(rows)}, but --max-unmatched is ${allowed}.`,
    );
    return ExitCode.errorsOrRefusal;
  }

  private write(terminal: Terminal, output: string): Promise<void> {
    const labels = ['input', 'count', ...this.headers];
    const rows = [...this.byKey.values()]
      .sort((a, b) => b.count - a.count)
      .map((miss) => [miss.input, miss.count, ...miss.details]);
    const delimiter = isTsv(output) ? '\t' : ',';
    return writeRows<readonly AddedValue[]>(
      terminal,
      {
        batches: [[labels], rows],
        storage: plainText(''),
        usualFormat: 'csv',
        lineOf: (row) => writeRow(row.map(textOfValue).map(guarded), delimiter).slice(0, -1),
        cellsOf: (row) => row,
        isHeader: (row) => row === labels,
        delimiter,
        jsonOf: (row) =>
          row === labels ? [] : [JSON.stringify(Object.fromEntries(labels.map((key, at) => [key, row[at]])))],
      },
      { output },
    );
  }
}

function toLimit(text: string): Limit {
  const most = parseFloat(text);
  if (/^\d+$/.test(text)) return { most, isPercentage: false };
  if (/^\d*\.?\d+ ?%$/.test(text) && most <= 100) return { most, isPercentage: true };
  throw new InvalidArgumentError('It must be a number of rows, or a percentage such as 5%.');
}
