/** The dialog in which a user sees and changes how a file is read. Its pages are plain data, which a host shows. */
import { sameValue } from '../../base/json-value';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { CancellationError } from '../../base/work';
import { describeTally } from '../../engine/check/tally';
import { delimiterNamed } from '../../formats';
import type { Reading } from '../../model/reading';
import type { Choice, Part } from './part';
import { partsOf } from './parts';
import { type Draft, type Preview, type PreviewedFile, Previewer, type Runner, speltOut } from './preview';

export interface Row<Value> {
  readonly label: string;
  readonly description?: string;
  readonly detail?: string;
  /** Of the rows from this one on. */
  readonly heading?: string;
  readonly mark?: 'chosen' | 'warning';
  readonly value: Value;
}

export interface Page<Value> {
  readonly title: string;
  readonly hint: string;
  /** The page is shown while they are worked out, and `run` gives up once the user has left it. */
  readonly rows: (run: Runner) => Promise<Row<Value>[]>;
}

/** Each answer is `undefined` if the user leaves. */
export interface User {
  choose<Value>(page: Page<Value>): Promise<Value | undefined>;
  type(title: string, objection: (text: string) => string | undefined): Promise<string | undefined>;
}

/** What the user comes to the dialog for. */
export interface Purpose {
  /** Such as `Import`. */
  readonly verb: string;
  /** The label of the row that ends the dialog. */
  readonly accept: string;
}

/** Gives the draft to go on with, or the preview that the user has accepted. */
type Step = () => Promise<Draft | Preview> | Draft | Preview;

export class ReadingDialog {
  private readonly previewer: Previewer;
  private readonly title: string;

  constructor(
    private readonly file: PreviewedFile,
    private readonly purpose: Purpose,
    private readonly user: User,
  ) {
    this.previewer = new Previewer(file);
    this.title = `${purpose.verb} ${baseName(file.path)}`;
  }

  /** Resolves to the reading that the user accepts, of the whole file. Rejects with `CancellationError` if they leave. */
  async show(first: Draft): Promise<Preview> {
    let preview: Preview | undefined;
    for (let draft = first; ;) {
      const wanted = draft;
      const step = await this.user.choose<Step>({
        title: this.title,
        hint: 'Check the first items, and choose any line that is wrong',
        rows: async (run) => {
          if (preview?.draft !== wanted) preview = await this.previewer.read(wanted, run, 'whole');
          return this.overviewOf(preview, run);
        },
      });
      if (!step) throw new CancellationError();
      const next = await step();
      if ('source' in next) return next;
      draft = next;
    }
  }

  private async overviewOf(preview: Preview, run: Runner): Promise<Row<Step>[]> {
    const groups = partsOf(preview, () => this.file.files.readBytes(this.file.path));
    const rowOf = (part: Part): Row<Step> => ({
      label: part.label,
      description:
        part.examples === undefined ? part.value : `→ ${part.value}  (${part.examples || 'empty'})`,
      value: () => this.ask(part, preview),
    });
    const parts = groups.flatMap(([heading, own]) => under(heading, own.map(rowOf)));
    const lead: Row<Step> =
      preview.refusal === undefined
        ? { label: this.purpose.accept, ...summaryOf(preview), mark: 'chosen', value: () => preview }
        : {
            label: 'Nothing is read yet',
            description: 'Choose a line below to say how',
            // What follows the first sentence is advice on flags and declarations, for those who have no dialog.
            detail: preview.refusal.replace(/(?<=\.) [A-Z].*/s, ''),
            mark: 'warning',
            value: parts[0]?.value ?? (() => preview.draft),
          };
    return [lead, ...under('rivals', await this.rivalsOf(preview, run)), ...parts];
  }

  private async rivalsOf({ source, draft }: Preview, run: Runner): Promise<Row<Step>[]> {
    const { reading: present = {}, rivals = [] } = source.infos[0]?.verdict ?? {};
    const forgotten = Object.fromEntries(Object.keys(present).map((key) => [key, undefined]));
    const rows: Row<Step>[] = [];
    for (const { reading, description, isPlausible } of rivals) {
      const rival = { ...draft, ...forgotten, at: draft.at, format: draft.format, ...reading };
      // The label fills its line, so the counts go below it.
      const detail = Object.values(summaryOf(await this.previewer.read(rival, run, 'sample'))).join('  —  ');
      const mark = isPlausible ? 'warning' : undefined;
      rows.push({ label: `Read as ${description}`, detail, mark, value: () => rival });
    }
    return rows;
  }

  /** Leaving the question leads back to the overview, with nothing changed. */
  private async ask(part: Part, before: Preview): Promise<Draft> {
    const title = `${this.title}: ${part.label}`;
    const step = await this.user.choose<() => Draft | Promise<Draft>>({
      title,
      hint: [part.examples, 'Escape goes back'].filter(Boolean).join('  —  '),
      rows: async (run) => {
        const rows: Row<() => Draft | Promise<Draft>>[] = [];
        for (const choice of await part.choices()) {
          const { label, changes, examples, fits, asksFor } = choice;
          const isChosen = label === part.value;
          const row = { label, mark: isChosen ? ('chosen' as const) : undefined };
          if (asksFor) rows.push({ ...row, value: () => this.askForText(title, choice, before) });
          else if (examples !== undefined)
            rows.push({ ...row, description: examples, value: () => ({ ...before.draft, ...changes }) });
          else {
            const after = isChosen ? before : await this.changed(before, changes, run);
            if (isChosen || (fits?.(after) ?? true))
              rows.push({ ...row, ...summaryOf(after), value: () => after.draft });
          }
        }
        // A hasty Enter then changes nothing that works.
        return before.size > 0 ? rows.sort((a, b) => Number(!a.mark) - Number(!b.mark)) : rows;
      },
    });
    return step?.() ?? before.draft;
  }

  private async askForText(title: string, { changes, asksFor }: Choice, before: Preview): Promise<Draft> {
    const valueOf = (text: string): string | undefined =>
      asksFor === 'delimiter' ? delimiterNamed(text) : text || undefined;
    const wanted = asksFor === 'delimiter' ? 'one character that is no quote' : 'what stands between them';
    const text = await this.user.type(title, (typed) => (valueOf(typed) ? undefined : `Type ${wanted}.`));
    return text === undefined ? before.draft : { ...before.draft, ...changes, [asksFor!]: valueOf(text) };
  }

  /** One change may lead the guess to others. Whatever would move by itself is said outright, so that it stays. */
  private async changed(before: Preview, changes: Reading, run: Runner): Promise<Preview> {
    const draft = { ...before.draft, ...changes };
    const after = await this.previewer.read(draft, run, 'sample');
    if (draft.format !== before.draft.format) return after;
    const now: Reading = speltOut(after);
    const moved = Object.entries(speltOut(before)).filter(
      ([key, value]) => !(key in changes) && !sameValue(value, now[key as keyof Reading]),
    );
    if (moved.length === 0) return after;
    return this.previewer.read({ ...draft, ...Object.fromEntries(moved) }, run, 'sample');
  }
}

function under<Value>(heading: string, rows: readonly Row<Value>[]): Row<Value>[] {
  return rows.map((row, at) => (at === 0 ? { ...row, heading } : row));
}

function summaryOf(preview: Preview): { description: string; detail?: string } {
  const { size, firstItems, tally, isWhole, refusal } = preview;
  if (refusal !== undefined) return { description: 'no items' };
  return {
    description: `${isWhole ? '' : 'in the first part: '}${count(size, 'item')}, ${describeTally(tally)}`,
    detail: firstItems.join('  |  '),
  };
}
