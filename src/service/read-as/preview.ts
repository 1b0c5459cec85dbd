import { ensure, withoutUndefined } from '../../base/collections';
import type { Work } from '../../base/work';
import { problemsOf } from '../../engine/check/problems';
import { type Tally, tallyOf } from '../../engine/check/tally';
import { Source } from '../../engine/dataset/source';
import { formatNamed } from '../../formats';
import type { Config, ReadOptions } from '../../model/config';
import { SynListError } from '../../model/errors';
import { decode } from '../../model/file-bytes';
import type { FileContent, Files } from '../../model/files';
import type { Format } from '../../model/format';
import { type Reading, UNSURE_READING } from '../../model/reading';
import { isPresumedThesaurus } from '../../rules/list/thesaurus';
import { labelOf, previewOf } from '../language/labels';

/** A dozen readings of this much take no time that anyone notices. */
const LONGEST_SAMPLE = 50_000;
const ITEMS_SHOWN = 5;

/** What is said of a file so far. The rest is guessed. */
export type Draft = Reading & { readonly format: string };

/** What a draft makes of a file, or of its beginning. */
export interface Preview {
  readonly draft: Draft;
  readonly format: Format;
  readonly content: FileContent;
  readonly source: Source;
  readonly size: number;
  readonly firstItems: readonly string[];
  readonly tally: Tally;
  readonly isWhole: boolean;
  /** Why the file cannot be read this way. */
  readonly refusal?: string;
}

export interface PreviewedFile {
  readonly path: string;
  readonly files: Files;
  readonly config: Config;
  /** The declared one. */
  readonly encoding?: string;
  /** The options that would be in force with a draft. */
  readonly optionsOf: (draft: Draft) => ReadOptions;
}

export type Runner = <Result>(work: Work<Result>) => Promise<Result>;

/** Tries out ways of reading one file. */
export class Previewer {
  private readonly contents = new Map<string | undefined, Promise<FileContent>>();

  constructor(private readonly file: PreviewedFile) {}

  async read(draft: Draft, run: Runner, extent: 'whole' | 'sample'): Promise<Preview> {
    const format = formatNamed(draft.format)!;
    const content = await this.contentOf(format, draft);
    const { text } = content;
    const end = extent === 'whole' ? Infinity : text.lastIndexOf('\n', LONGEST_SAMPLE) + 1 || LONGEST_SAMPLE;
    if (extent === 'sample' && text.length > LONGEST_SAMPLE) {
      const sheet = content.sheet && {
        ...content.sheet,
        errors: content.sheet.errors.filter((cell) => cell.end <= end),
      };
      const sample = { ...content, text: text.slice(0, end), pieces: undefined, fault: undefined, sheet };
      const preview = await run(this.previewOf(draft, format, sample, false));
      // The list may begin further on.
      if (preview.size > 0 || !draft.at || sheet) return preview;
    }
    return run(this.previewOf(draft, format, content, true));
  }

  private contentOf(format: Format, { at, encoding }: Draft): Promise<FileContent> {
    const { path, files, encoding: declared } = this.file;
    return ensure(this.contents, format.unpack ? at : encoding, async () => {
      if (format.unpack) return format.unpack(path, await files.readBytes(path), { at });
      // Asking `files` for another encoding would reopen the user's document in it.
      return encoding === declared
        ? files.read(path, encoding)
        : decode(await files.readBytes(path), encoding);
    });
  }

  private *previewOf(draft: Draft, format: Format, content: FileContent, isWhole: boolean): Work<Preview> {
    const { path, config, optionsOf } = this.file;
    const source = new Source(path, format, config, optionsOf(draft));
    const empty = { draft, format, content, source, isWhole, size: 0, firstItems: [], tally: tallyOf([]) };
    try {
      yield* source.setFiles([[path, content]]);
    } catch (error) {
      if (error instanceof SynListError) return { ...empty, refusal: error.message };
      throw error;
    }
    const firstItems: string[] = [];
    let size = 0;
    for (const dataset of source.datasets)
      for (const entry of dataset.refs())
        if (size++ < ITEMS_SHOWN)
          firstItems.push([labelOf(entry), previewOf(entry, dataset.info)].filter(Boolean).join(': '));
    // To accept a reading ends the doubt about it, but not the warning that stands for a thesaurus's shared terms.
    const staysUnsure = source.datasets.some(isPresumedThesaurus);
    // A sample breaks off, which is no fault of the file.
    const problems = (yield* problemsOf(source)).filter(({ entry, fault }) =>
      fault.rule === UNSURE_READING ? staysUnsure : isWhole || entry,
    );
    const refusal =
      content.fault?.message ??
      (size > 0 ? undefined : (source.firstUnread()?.fault.message ?? 'The file has no items.'));
    return { ...empty, size, firstItems, tally: tallyOf(problems), refusal };
  }
}

/** The draft, with all that was guessed spelt out. */
export function speltOut({ draft, source }: Preview): Draft {
  // To spell out one of several lists would hide the others.
  const guessed = source.infos.length === 1 ? source.infos[0]!.verdict?.reading : undefined;
  return { ...withoutUndefined(guessed ?? {}), ...withoutUndefined(draft), format: draft.format };
}
