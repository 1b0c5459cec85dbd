import { sameValue } from '../../base/json-value';
import type { Work } from '../../base/work';
import { FILE_FORMATS, formatByContent, formatByEnding } from '../../formats';
import type { Config, ReadOptions } from '../../model/config';
import { SynListError } from '../../model/errors';
import { type FileContent, plainText } from '../../model/files';
import type { Format } from '../../model/format';
import { problemsOf } from '../check/problems';
import { type Tally, tallyOf } from '../check/tally';
import { Source } from '../dataset/source';

/** A dozen readings of this much take no time that anyone notices. */
const LONGEST_SAMPLE = 100_000;

/** What one way of reading a file makes of it, or of its beginning. */
export interface Reading {
  readonly format: Format;
  readonly options: ReadOptions;
  readonly source: Source;
  /** The terms of each item. */
  readonly items: readonly (readonly string[])[];
  readonly tally: Tally;
  readonly isWhole: boolean;
}

/** Tries out the ways of reading one file. */
export class Previewer {
  private readonly sample: FileContent;
  private readonly isWhole: boolean;

  constructor(
    private readonly path: string,
    readonly content: FileContent,
    private readonly config: Config,
  ) {
    const { text, encoding, hasBom } = content;
    this.isWhole = text.length <= LONGEST_SAMPLE;
    const end = text.lastIndexOf('\n', LONGEST_SAMPLE) + 1 || LONGEST_SAMPLE;
    this.sample = this.isWhole ? content : { ...plainText(text.slice(0, end)), encoding, hasBom };
  }

  /** Each format, and each shape of the likely formats, that gives items of its own. The likeliest come first. */
  *readings(): Work<Reading[]> {
    const likely = [formatByContent(this.sample.text), formatByEnding(this.path)];
    const rank = ({ format }: Reading): number =>
      likely.includes(format) ? likely.indexOf(format) : likely.length;
    const readings: Reading[] = [];
    // Nearly any text can be cut into cells or rules, which is no reading of what is JSON by its name and its content.
    const isCertain = likely[0] !== undefined && likely[0] === likely[1] && likely[0].begins !== 'any';
    for (const format of new Set(isCertain ? likely : [...likely, ...FILE_FORMATS])) {
      if (!format?.isEditable) continue;
      for (const shape of [undefined, ...(likely.includes(format) ? format.shapes : [])]) {
        const reading = yield* this.read(format, shape ? { shape } : {});
        // A list whose columns or keys cannot be guessed has no items until the user names them.
        const awaitsColumns =
          !shape &&
          likely.includes(format) &&
          reading &&
          format.optionsFor(reading.source).includes('nameColumn');
        if (!reading || (reading.items.length === 0 && !awaitsColumns)) continue;
        const twin = readings.findIndex(({ items }) => sameValue(items, reading.items));
        if (twin < 0) readings.push(reading);
        // A shape that is said holds however the file is changed; a guess might not.
        else if (readings[twin]!.format === format && !readings[twin]!.options.shape)
          readings[twin] = reading;
      }
    }
    return readings.sort(
      (a, b) => rank(a) - rank(b) || Number(a.tally.error > 0) - Number(b.tally.error > 0),
    );
  }

  /** `undefined` if the format refuses the file, or the options. */
  *read(format: Format, options: ReadOptions): Work<Reading | undefined> {
    const { path, sample, config, isWhole } = this;
    const source = new Source(path, format, config, { ...options, isDeclared: true });
    try {
      yield* source.setFiles([[path, sample]]);
    } catch (error) {
      if (error instanceof SynListError) return undefined;
      throw error;
    }
    const items = source.datasets.flatMap((dataset) => Array.from(dataset.refs(), ({ terms }) => terms));
    // A sample breaks off, which is no fault of the file.
    const problems = (yield* problemsOf(source)).filter(({ entry }) => isWhole || entry);
    return { format, options, source, items, tally: tallyOf(problems), isWhole };
  }
}
