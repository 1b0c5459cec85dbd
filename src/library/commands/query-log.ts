/** A search engine's log as people save it: a query on each line, the output of `uniq -c`, or a table. */
import { quote, quoteAll } from '../../base/wording';
import { formatByEnding } from '../../formats';
import { FileError } from '../../model/files';
import { openLines, openTable, type TableOptions, type TableStream } from '../../node/table-stream';
import type { Monitor } from '../calls/monitor';

export interface LogOptions {
  readonly queryColumn?: string;
  readonly countColumn?: string;
  readonly queriesEncoding?: string;
}

type Tally = (query: string, times: number) => void;

const QUERY_HEADER =
  /^(?:q|search(?:es)?|(?:top|user|search|site search)? ?(?:quer(?:y|ies)|terms?|keywords?|phrases?)(?: ?(?:text|string))?)$/;
/** The likeliest first. "Hits" is not among them, since it mostly counts results. */
const COUNT_HEADERS = [
  /^(?:(?:query|search|event|doc) ?)?(?:count|cnt|freq|frequency|volume)$/,
  /^(?:(?:total|unique|number of|num|nb) ?)*(?:searches|queries)$/,
  /^(?:n|total|times|occurrences|impressions)$/,
];
/** With or without marks between the thousands, or as a data frame or a spreadsheet writes a whole number. */
const COUNT = /^(?:(\d{1,3}(?:[,.'\s]\d{3})+)|(\d+(?:\.0{1,2})?|\d(?:\.\d+)?e\+\d+))$/i;
/** `uniq -c` pads its counts, which tells them from the number in "4 k tv". */
const COUNTED_LINE = /^(?=[ \d]{4}) *(\d+)(?: (.*))?$/;
const LINES_SAMPLED = 200;

/** How often each query occurs. It holds each distinct query once, however long the log is. */
export async function readQueryLog(
  monitor: Monitor,
  path: string,
  options: LogOptions,
): Promise<Map<string, number>> {
  const counts = new Map<string, number>();
  const tally: Tally = (text, times) => {
    const query = text.trim();
    if (query === '') return;
    const earlier = counts.get(query);
    // A slice would keep the whole piece of the file that it was cut from.
    counts.set(earlier === undefined ? structuredClone(query) : query, (earlier ?? 0) + times);
    monitor.signal?.throwIfAborted();
    monitor.progress('Reading queries', counts.size);
  };
  await tallyLog(monitor, path, options, tally);
  // An export that has failed must not pass for a change that alters no query.
  if (counts.size === 0) throw new FileError(path, 'the log holds no query.');
  return counts;
}

async function tallyLog(monitor: Monitor, path: string, options: LogOptions, tally: Tally): Promise<void> {
  const reading = {
    encoding: options.queriesEncoding,
    encodingFlag: monitor.nameOption('queriesEncoding'),
    columns: [],
  };
  const isWorkbook = formatByEnding(path)?.unpack !== undefined;
  if (isWorkbook || (options.queryColumn ?? options.countColumn) !== undefined)
    return tallyTable(monitor, path, reading, options, tally);

  const { first, batches } = await openLines(path, reading);
  const sample = first.filter((line) => line.trim() !== '').slice(0, LINES_SAMPLED);
  if (/^\s*(?:\{\s*(?:"|$)|\[\s*(?:[{"]|$))/.test(sample[0] ?? ''))
    throw new FileError(path, 'this is JSON. Save the queries one on a line, or as a table.');
  const isCounted = sample.every((line) => COUNTED_LINE.test(line)) && sample.some((line) => line[0] === ' ');
  if (!isCounted && isTable(path, sample)) return tallyTable(monitor, path, reading, options, tally);
  for await (const lines of batches) {
    for (const line of lines) {
      const counted = isCounted ? COUNTED_LINE.exec(line) : null;
      if (counted) tally(counted[2] ?? '', Number(counted[1]));
      else tally(line, 1);
    }
  }
}

/** A query may hold commas and quotes, so in a file of another name it takes more than those. */
function isTable(path: string, sample: readonly string[]): boolean {
  if (sample.length === 0) return false;
  if (/\.[ct]sv$/i.test(path)) return true;
  const body = sample.length > 1 ? sample.slice(1) : sample;
  const cells = sample[0]!.replaceAll('"', '').split(/[\t,;]/);
  return (
    (cells.length > 1 && cells.some((cell) => QUERY_HEADER.test(asLabel(cell)))) ||
    sample.every((line) => /\S\t+\S/.test(line)) ||
    [/[,;] ?\d+\s*$/, /^\d+[,;]/].some((counted) => body.every((line) => counted.test(line)))
  );
}

async function tallyTable(
  monitor: Monitor,
  path: string,
  reading: TableOptions,
  options: LogOptions,
  tally: Tally,
): Promise<void> {
  const named = [options.queryColumn, options.countColumn].filter((column) => column !== undefined);
  const isNamed = named.some((column) => !/^\d+$/.test(column));
  const headerRow = isNamed ? undefined : headerRowOf(await openTable(path, { ...reading, headerRow: 0 }));
  const table = await openTable(path, { ...reading, columns: named, headerRow });
  const { labels, outline } = table.reader;
  // In a single column, a comma without quotes belongs to its query.
  const isOneColumn =
    named.length === 0 && !outline.header && outline.sample.some(({ cells }) => cells.length === 1);
  const guess = isOneColumn ? { query: 0 } : guessColumns(table);
  const query = options.queryColumn === undefined ? guess.query : table.columns[0];
  const counts = options.countColumn === undefined ? guess.count : table.columns.at(-1);
  if (query === undefined)
    throw new FileError(
      path,
      `which of ${quoteAll(labels)} holds the queries? Name it with ${monitor.nameOption('queryColumn')}.`,
    );
  const count = counts === query ? undefined : counts;
  if (labels.length > 1 && !isOneColumn && named.length < 2) {
    const counting = count === undefined ? 'each row counts once' : `${quote(labels[count]!)} counts them`;
    monitor.note(
      `Read ${path}: ${quote(labels[query]!)} holds the queries, and ${counting}. Correct that with ${monitor.nameOption('queryColumn')} and ${monitor.nameOption('countColumn')}.`,
    );
  }

  let [row, total] = [0, 0];
  for await (const batch of table.batches) {
    for (const { role, cells, source } of batch) {
      row++;
      const text = isOneColumn ? source!.cells.join(outline.delimiter) : cells[query];
      if (role !== 'data' || !text?.trim()) continue;
      const times = count === undefined ? 1 : countIn(cells[count]!);
      if (times === undefined)
        throw new FileError(
          path,
          `row ${row}: ${quote(cells[count!]!)} is not a count. Write a whole number.`,
        );
      const isTotal = count !== undefined && times === total && /^(?:grand )?totals?:?$/.test(asLabel(text));
      if (isTotal) continue;
      total += times;
      tally(text, times);
    }
  }
}

/** The row that names a column of queries, or that has words above a column of counts. 0 if there is none. */
function headerRowOf({ reader }: TableStream): number {
  const rows = [...reader.firstRows].filter(([, { text }]) => !text.startsWith('#'));
  const isWide = rows.filter(([, { cells }]) => cells.length > 1).length > rows.length / 2;
  const [first, ...below] = rows.filter(([, { cells }]) => !isWide || cells.length > 1);
  const hasCount = (cells: readonly string[]): boolean => cells.some((cell) => countIn(cell) !== undefined);
  const [labelled] =
    (isWide ? rows : rows.slice(0, 1)).find(
      ([, { cells }]) =>
        cells.length > 1 === isWide &&
        !hasCount(cells) &&
        cells.some((cell) => QUERY_HEADER.test(asLabel(cell))),
    ) ?? [];
  const standsAboveCounts =
    isWide && !hasCount(first![1].cells) && below.length > 0 && below.every(([, row]) => hasCount(row.cells));
  return labelled ?? (standsAboveCounts ? first![0] : 0);
}

function guessColumns({ reader: { labels, outline } }: TableStream): { query?: number; count?: number } {
  const columns = [...labels.keys()];
  const numeric = columns.filter((at) => {
    const counts = outline.sample.filter(({ cells }) => countIn(cells[at] ?? '') !== undefined);
    return counts.length > outline.sample.length / 2;
  });
  const labelled = (header: RegExp, among: readonly number[]): number | undefined =>
    among.find((at) => header.test(asLabel(labels[at]!)));
  const textual = columns.length === 1 ? columns : columns.filter((at) => !numeric.includes(at));
  const query = labelled(QUERY_HEADER, textual) ?? (textual.length === 1 ? textual[0] : undefined);
  const others = columns.filter((at) => at !== query);
  const [count] = COUNT_HEADERS.flatMap((header) => labelled(header, others) ?? []);
  const isPair =
    columns.length === 2 &&
    !/(?:^| )(?:id|ts|time|timestamp|date|results|hits)$/.test(asLabel(labels[others[0]!]!));
  return { query, count: count ?? (isPair ? numeric[0] : undefined) };
}

function asLabel(cell: string): string {
  return cell
    .trim()
    .toLowerCase()
    .replace(/[\s_.-]+/g, ' ');
}

function countIn(cell: string): number | undefined {
  const [, grouped, plain] = COUNT.exec(cell.normalize('NFKC').trim()) ?? [];
  const digits = grouped?.replace(/\D/g, '') ?? plain;
  return digits === undefined ? undefined : Math.round(Number(digits));
}
