/**
 * Edits `synonym` entries a line at a time. In a training example, only the value of an annotation may change or go:
 * a term that needs a new place gets it in an entry.
 */
import { addTo, ensure } from '../../../base/collections';
import { LineIndex } from '../../../base/line-index';
import { editsBetween, eolOf, type Span, type TextEdit } from '../../../base/text-edit';
import { quote, quoteAll } from '../../../base/wording';
import { forEach, type Work } from '../../../base/work';
import type { SourceFile } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import type { RecordItem } from '../../../model/change';
import { reducesToName } from '../../../model/direction';
import { RefusedWriteError } from '../../../model/files';
import { nameOf } from '../../../model/item';
import { type FileRecord, isRecord } from '../../../model/record';
import { columnOf, isBlockCollection, type Item, type Scalar, type YamlNode } from '../syntax/nodes';
import { writeScalar } from '../syntax/scalars';
import { withValue } from './annotations';
import { lineEndOf, lineStartOf, memberOf, type RasaRecord } from './read';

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

/** The comments within an entry. */
export function commentsOf({ text, termOffsets, written }: RasaRecord): string[] {
  if (!written.entry) return [];
  const ends = [0, ...termOffsets, text.length];
  return ends.flatMap((start, at) =>
    at % 2 === 0 ? (text.slice(start, ends[at + 1]).match(/(?<=\s)#[^\r\n]*/g) ?? []) : [],
  );
}

export function* editRasa(
  file: SourceFile,
  root: YamlNode,
  changes: readonly Change<FileRecord>[],
): Work<{ edits: TextEdit[]; leftOut: string[] }> {
  const editor = new SectionEditor(file, memberOf(root, 'nlu')!, changes);
  yield* forEach(changes, (change) => {
    editor.take(change);
  });
  return { edits: editor.finish(), leftOut: editor.leftOut };
}

class SectionEditor {
  /** The keys that go with their entries, such as `metadata`. */
  readonly leftOut: string[] = [];
  private readonly text: string;
  private readonly eol: string;
  private readonly edits: TextEdit[] = [];
  /** What each entry is to hold. One that is missing here goes. */
  private readonly entries: Map<RasaRecord, string[]>;
  /** By their value, the synonyms that have no place yet. */
  private readonly homeless = new Map<string, string[]>();
  /** The values that some annotation is to have. */
  private readonly annotated: Map<RasaRecord, string>;
  private readonly plannedTerms: ReadonlySet<string>;
  /** For each synonym of the records that change, the values that it is to have. */
  private readonly plannedValues = new Map<string, string[]>();
  private readonly records: readonly RasaRecord[];

  constructor(
    private readonly file: SourceFile,
    private readonly section: Item,
    changes: readonly Change<FileRecord>[],
  ) {
    this.text = file.text;
    this.eol = eolOf(this.text) ?? '\n';
    const records = (this.records = file.blocks.filter(isRecord) as RasaRecord[]);
    this.entries = new Map(records.filter(isEntry).map((record) => [record, [...record.terms]]));
    this.annotated = new Map(records.filter((one) => !isEntry(one)).map((one) => [one, nameOf(one)]));
    const items = changes.flatMap((change) => ('item' in change ? change.item : []));
    this.plannedTerms = new Set(items.flatMap(({ terms }) => terms));
    for (const item of items)
      for (const term of item.terms.slice(1)) addTo(this.plannedValues, term, nameOf(item));
  }

  take(change: Change<FileRecord>): void {
    if (change.type !== 'remove') this.refuseUnfit(change.item);
    if (change.type === 'create') {
      this.place(change.item.terms);
      return;
    }
    const record = change.ref as RasaRecord;
    const terms = change.type === 'update' ? change.item.terms : undefined;
    if (!isEntry(record)) this.annotate(record, terms);
    else if (terms) this.entries.set(record, [...terms]);
    else this.entries.delete(record);
  }

  finish(): TextEdit[] {
    this.keepEntries();
    const homes = this.joinEntries();
    const values = new Set(this.annotated.values());
    const created: string[][] = [];
    for (const [value, synonyms] of this.homeless) {
      const home = homes.get(value);
      const terms = home ?? [value];
      const held = new Set(terms.slice(1));
      for (const synonym of new Set(synonyms)) if (!held.has(synonym)) terms.push(synonym);
      if (!home && (terms.length > 1 || !values.has(value))) created.push(terms);
    }
    for (const record of this.records.filter(isEntry)) this.rewrite(record, this.entries.get(record));
    if (created.length > 0) this.append(created);
    return this.edits.sort((a, b) => a.start - b.start || a.end - b.end);
  }

  private place([value, ...synonyms]: readonly string[]): void {
    const waiting = ensure(this.homeless, value!, (): string[] => []);
    for (const synonym of synonyms) waiting.push(synonym);
  }

  /** It follows its text to whichever value that is to have, also where the plan has put the text into another record. */
  private annotate(record: RasaRecord, terms: readonly string[] | undefined): void {
    const [old, text] = record.terms as [string, string];
    const synonyms = terms?.slice(1) ?? [];
    const others = synonyms.filter((synonym) => synonym !== text);
    if (others.length > 0 && !this.plannedTerms.has(text))
      this.refuseAt(
        record,
        `${quote(text)} is a part of a training example, which SynList does not reword. Edit that example first`,
      );
    if (terms) this.place([terms[0]!, ...others]);
    const planned = this.plannedValues.get(text) ?? [];
    const wanted = synonyms.includes(text) ? terms![0] : planned.includes(old) ? old : planned[0];
    const value = wanted === text ? undefined : wanted;
    if (value === old) return;
    this.refuseObstacle(record, text);
    if (value === undefined) this.annotated.delete(record);
    else this.annotated.set(record, value);
    const written = value === undefined || canBeExample(value) ? withValue(record.text, value) : undefined;
    if (written === undefined)
      this.refuseAt(
        record,
        `the annotation of ${quote(text)} cannot hold ${quote(value ?? '')}, since Rasa would take a character of it for its end. Choose another spelling`,
      );
    this.edits.push(...editsBetween(record.text, written, record.start));
  }

  /** A plan may put all of an item into its first record. Where that is an annotation, the item's entry stays all the same. */
  private keepEntries(): void {
    const values = new Set(Array.from(this.entries.values(), ([value]) => value));
    for (const record of this.records.filter((one) => isEntry(one) && !this.entries.has(one))) {
      const [value, ...synonyms] = record.terms as [string, ...string[]];
      const heir = [value, ...(this.plannedValues.get(value) ?? [])].find((one) => this.homeless.has(one));
      if (heir === undefined || values.has(heir)) continue;
      const kept = synonyms.filter((synonym) => this.plannedValues.get(synonym)?.includes(heir));
      if (kept.length + this.homeless.get(heir)!.length > 0) this.entries.set(record, [heir, ...kept]);
    }
  }

  /** By each value, the terms of its entry. An entry that is given another's value goes into that, unless more would go with it. */
  private joinEntries(): Map<string, string[]> {
    const homes = new Map<string, string[]>();
    const keepsValue = ([record, terms]: [RasaRecord, string[]]): boolean => nameOf(record) === terms[0];
    const all = [...this.entries];
    for (const [record, terms] of all.filter(keepsValue))
      if (!homes.has(terms[0]!) && !record.written.obstacle) homes.set(terms[0]!, terms);
    for (const [record, terms] of all.filter((entry) => !keepsValue(entry))) {
      if (!homes.has(terms[0]!)) homes.set(terms[0]!, terms);
      else if (holdsOnlyTerms(record) && this.entries.delete(record)) this.place(terms);
    }
    return homes;
  }

  private rewrite(record: RasaRecord, terms: readonly string[] | undefined): void {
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
  private append(entries: readonly string[][]): void {
    const { text, eol } = this;
    const section = this.section.value;
    if (section.sharedBy !== undefined || (!isBlockCollection(section) && section.start < section.end))
      this.refuse('its "nlu" section is no list with an entry below each dash. Write it as one first.');
    const items = isBlockCollection(section) ? section.items : [];
    const last = this.records.findLast(isEntry)?.written.entry ?? items.at(-1);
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

  private refuseUnfit(item: RecordItem): void {
    const { attributes, direction } = item;
    if (attributes.size > 0)
      this.refuse(
        `${quote(nameOf(item))} has the attribute ${quoteAll([...attributes.keys()])}, and Rasa's entries hold terms alone.`,
      );
    if (direction !== undefined && (direction === 'two-way' || !reducesToName(direction)))
      this.refuse(
        `Rasa leads each synonym to one value, so it cannot hold this rule for ${quote(nameOf(item))}.`,
      );
  }

  private refuseObstacle(record: RasaRecord, term: string): void {
    const { obstacle } = record.written;
    if (obstacle !== undefined) this.refuseAt(record, `${quote(term)} ${obstacle}`);
  }

  private refuseAt({ start }: RasaRecord, reason: string): never {
    const { line } = new LineIndex(this.text).positionAt(start);
    this.refuse(`in line ${String(line + 1)}, ${reason}.`);
  }

  private refuse(reason: string): never {
    throw new RefusedWriteError(this.file.path, reason);
  }
}

export function isEntry({ written }: RasaRecord): boolean {
  return written.entry !== undefined;
}

function holdsOnlyTerms(record: RasaRecord): boolean {
  return otherKeysOf(record).length === 0 && record.faults.length === 0 && commentsOf(record).length === 0;
}

function otherKeysOf({ written }: RasaRecord): string[] {
  const mapping = written.entry!.value;
  return (isBlockCollection(mapping) ? mapping.items : []).flatMap(({ key }) =>
    key?.kind === 'scalar' && key.value !== 'synonym' && key.value !== 'examples' ? key.value : [],
  );
}
