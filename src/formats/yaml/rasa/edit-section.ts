/** Edits `synonym` entries a line at a time, and annotations within their lines. */
import { LineIndex } from '../../../base/line-index';
import { editsBetween, eolOf, type Span, type TextEdit } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import type { SourceFile } from '../../../model/block';
import { RefusedWriteError } from '../../../model/files';
import { nameOf } from '../../../model/item';
import {
  columnOf,
  isBlockCollection,
  type Item,
  lineEndOf,
  lineStartOf,
  memberOf,
  type Scalar,
} from '../syntax/nodes';
import { writeScalar } from '../syntax/scalars';
import { withValue } from './annotations';
import { otherKeysOf, type RasaRecord } from './record';

/** A block string has no escapes, and Rasa ends a line at more characters than YAML does. */
const UNWRITABLE = /[^\P{Cc}\t]|[\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;

export function canBeExample(term: string): boolean {
  return !UNWRITABLE.test(term);
}

/** The lines of a new entry, whose dash is not indented. */
export function entryLines([value, ...synonyms]: readonly string[]): string[] {
  const examples = synonyms.map((synonym) => `    - ${synonym}`);
  return [`- synonym: ${writeScalar(value!, 'plain', false)}`, '  examples: |', ...examples];
}

export class SectionEditor {
  readonly edits: TextEdit[] = [];
  /** The keys that go with their entries, such as `metadata`. */
  readonly leftOut: string[] = [];
  private readonly text: string;
  private readonly eol: string;

  constructor(
    private readonly file: SourceFile,
    private readonly section: Item,
  ) {
    this.text = file.text;
    this.eol = eolOf(this.text) ?? '\n';
  }

  /** Without a value, the annotation keeps only its entity. */
  annotate(record: RasaRecord, value: string | undefined): void {
    const text = record.terms[1]!;
    this.refuseObstacle(record, text);
    const written = value === undefined || canBeExample(value) ? withValue(record.text, value) : undefined;
    if (written === undefined)
      this.refuseAt(
        record,
        `the annotation of ${quote(text)} cannot hold ${quote(value ?? '')}, since Rasa would take a character of it for its end. Choose another spelling`,
      );
    this.edits.push(...editsBetween(record.text, written, record.start));
  }

  /** Without `terms`, the entry goes. */
  rewrite(record: RasaRecord, terms: readonly string[] | undefined): void {
    if (terms?.length === record.terms.length && terms.every((term, at) => term === record.terms[at])) return;
    this.refuseObstacle(record, nameOf(record));
    const { text } = this;
    const entry = record.written.entry!;
    if (!terms) {
      for (const key of otherKeysOf(record))
        this.leftOut.push(`the ${quote(key)} of ${quote(nameOf(record))}`);
      const lines = this.linesOf({ start: entry.start, end: entry.value.end });
      // Of the blank lines on its two sides, one is enough.
      const isSpaced =
        this.followsBlankLine(entry) && /^(?:\r?\n){2}|^\s*$/.test(text.slice(lines.end, lines.end + 4));
      this.edits.push({ ...(isSpaced ? this.linesOf(lines) : lines), text: '' });
      return;
    }
    if (terms[0] !== nameOf(record)) {
      const { start, end, style } = memberOf(entry.value, 'synonym')!.value as Scalar;
      this.edits.push({ start, end, text: writeScalar(terms[0]!, style, false) });
    }

    const wanted = new Map<string, number>();
    for (const term of terms.slice(1)) wanted.set(term, (wanted.get(term) ?? 0) + 1);
    const takes = (term: string | undefined): boolean => {
      const times = term === undefined ? 0 : (wanted.get(term) ?? 0);
      if (times > 0) wanted.set(term!, times - 1);
      return times > 0;
    };
    const gone = [...record.written.terms.entries()].filter(([at, { term }]) => at > 0 && !takes(term));
    for (const [at, { start, end }] of gone) {
      if (takes(terms[at])) this.edits.push({ start, end, text: this.asExample(terms[at]!) });
      else this.edits.push({ ...this.linesOf({ start, end }), text: '' });
    }
    const added = terms.slice(1).filter(takes);
    if (added.length > 0) this.addExamples(record, added);
  }

  private addExamples({ written }: RasaRecord, synonyms: readonly string[]): void {
    const { text, eol } = this;
    const name = memberOf(written.entry!.value, 'synonym')!;
    const examples = memberOf(written.entry!.value, 'examples')?.value as Scalar | undefined;
    const indent = ' '.repeat(columnOf(text, name.start));
    const last = written.terms.length > 1 ? written.terms.at(-1) : undefined;
    const dash = last
      ? text.slice(lineStartOf(text, last.start), last.start).replace(/- *$/, '- ')
      : `${indent}  - `;
    if (examples && examples.style !== 'block') {
      const { start, end } = examples;
      this.edits.push({ start, end, text: text[start - 1] === ':' ? ' |' : '|' });
    }
    const at = lineEndOf(text, (last ?? examples ?? name.value).end);
    const lines = synonyms.map((synonym) => eol + dash + this.asExample(synonym));
    this.edits.push({
      start: at,
      end: at,
      text: (examples ? '' : `${eol}${indent}examples: |`) + lines.join(''),
    });
  }

  /** After the last `synonym` entry, or else at the end of the section. */
  append(entries: readonly string[][], lastEntry: RasaRecord | undefined): void {
    const { text, eol } = this;
    const section = this.section.value;
    if (section.sharedBy !== undefined || (!isBlockCollection(section) && section.start < section.end))
      this.refuse('its "nlu" section is no list with an entry below each dash. Write it as one first.');
    const items = isBlockCollection(section) ? section.items : [];
    const last = lastEntry?.written.entry ?? items.at(-1);
    const indent = ' '.repeat(columnOf(text, (last ?? this.section).start));
    const gap = items
      .slice(1)
      .slice(-2)
      .some((item) => this.followsBlankLine(item))
      ? eol
      : '';
    for (const synonym of entries.flatMap((terms) => terms.slice(1))) this.asExample(synonym);
    const added = entries.map(
      (terms) =>
        gap +
        entryLines(terms)
          .map((line) => eol + indent + line)
          .join(''),
    );
    const at = lineEndOf(text, (last ?? this.section).value.end);
    this.edits.push({ start: at, end: at, text: added.join('') });
  }

  /** The whole lines of a span, each with the break before it, so that the file ends as it did. */
  private linesOf({ start, end }: Span): Span {
    const from = lineStartOf(this.text, start);
    return { start: from - (this.text.startsWith('\r\n', from - 2) ? 2 : 1), end: lineEndOf(this.text, end) };
  }

  private followsBlankLine({ start }: Item): boolean {
    const from = lineStartOf(this.text, start);
    return /\n\r?\n$/.test(this.text.slice(Math.max(from - 3, 0), from));
  }

  private asExample(term: string): string {
    if (!canBeExample(term))
      this.refuse(
        `${quote(term)} has a line break or a control character, which an example of Rasa cannot hold.`,
      );
    return term;
  }

  private refuseObstacle(record: RasaRecord, term: string): void {
    const { obstacle } = record.written;
    if (obstacle !== undefined) this.refuseAt(record, `${quote(term)} ${obstacle}`);
  }

  refuseAt({ start }: RasaRecord, reason: string): never {
    const { line } = new LineIndex(this.text).positionAt(start);
    this.refuse(`in line ${String(line + 1)}, ${reason}.`);
  }

  refuse(reason: string): never {
    throw new RefusedWriteError(this.file.path, reason);
  }
}
