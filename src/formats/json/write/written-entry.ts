import type { Span } from '../../../base/text-edit';
import type { FileRecord } from '../../../model/record';
import { schemaOfForm } from '../engines/forms';
import type { RecordForm } from '../engines/layouts';
import { formOf } from '../read/find-member';
import { schemaOf } from '../read/scope-stack';
import { type KeyPath, languageAt, leadsToTerms } from '../shapes/languages';
import { hasObjects, holdsSynonyms, type ListSchema, ownRecords } from '../shapes/schema';
import type { ArrangedPart } from '../syntax/arrange';
import {
  commentsAround,
  commentsIn,
  type Container,
  newPart,
  type Part,
  splitContainer,
} from '../syntax/container';
import { Scanner } from '../syntax/scanner';
import { headingOf } from './headings';

/** A value that holds synonyms: an array, or text. */
export interface Field {
  /** Missing where the record is no object. */
  readonly key: string | undefined;
  /** More than that one key where the terms are by language. */
  readonly path: KeyPath;
  readonly written: string;
  readonly array: Container | undefined;
  readonly parts: readonly Part[];
}

export interface FieldPart extends ArrangedPart {
  /** Where it stood, if that was in the record that is being written. */
  readonly field?: Field;
  readonly language?: string;
}

export function keyOfPath(path: KeyPath): string {
  return path.join('\0');
}

export function textOf({ part }: ArrangedPart): string {
  return JSON.parse(part.value) as string;
}

/** A sound JSON record taken apart, with a record of the parts that have found a place in the new text. */
export class WrittenRecord {
  readonly schema: ListSchema;
  readonly form: RecordForm | undefined;
  /** For a member, its key as written, and the text from there to its value. */
  readonly key: { readonly literal: string; readonly colon: string } | undefined;
  /** For an object. */
  readonly members: Container | undefined;
  /** The object within it that holds the terms, if its list has such. */
  wrapped: Container | undefined;
  /** The objects within it that divide its terms by language, by `keyOfPath`. */
  readonly objects = new Map<string, Container>();
  /** The members of those that hold no terms. */
  readonly otherValues = new Map<KeyPath, string>();
  readonly fields: Field[] = [];
  /** The part of each of `record.terms`. One that is in no array is a bare literal; its comments stay with its key. */
  readonly termParts: Part[];
  /** The member that holds the name. */
  nameKey: string | undefined;
  private readonly fieldsByPart = new Map<Part, Field>();
  /** The members whose values are taken apart too. */
  private readonly dividedMembers = new Set<Part>();
  private readonly taken = new Set<Part>();

  /** `nameKey` is that of a record that is a file by itself. */
  constructor(
    readonly record: FileRecord,
    nameKey: string,
  ) {
    const { text, termOffsets, bodyStart, bodyEnd } = record;
    this.form = formOf(record);
    const schema = (this.schema = schemaOfForm(schemaOf(record) ?? ownRecords(nameKey), this.form));
    this.termParts = record.terms.map((term, at) => {
      const written = text.slice(termOffsets[2 * at], termOffsets[2 * at + 1]);
      const literal = written.startsWith('"')
        ? written
        : schema.shape === 'rules'
          ? JSON.stringify(term)
          : `"${written}"`;
      return newPart('', literal);
    });

    const scanner = new Scanner(text, bodyStart);
    if (schema.key) {
      const [literal, { end }] = [scanner.raw(), scanner];
      scanner.advance();
      scanner.advance();
      this.key = { literal, colon: text.slice(end, scanner.start) };
    }
    const value = { start: scanner.start, end: bodyEnd };
    if (hasObjects(schema))
      this.readFields((this.members = splitContainer(text.slice(value.start, value.end))), value.start);
    else if (schema.shape !== 'aliases') this.addField([], value);
  }

  /** The name has no place of its own, and is the first of the synonyms. */
  get isNameListed(): boolean {
    return this.fieldsByPart.has(this.termParts[0]!);
  }

  member(key: string): Part | undefined {
    const isWanted = (part: Part): boolean => part.key === key;
    return this.members?.parts.find(isWanted) ?? this.wrapped?.parts.find(isWanted);
  }

  field(key: string | undefined): Field | undefined {
    return this.fields.find((field) => field.key === key);
  }

  objectAt(path: KeyPath): Container | undefined {
    return this.objects.get(keyOfPath(path));
  }

  languageOf(part: Part): string | undefined {
    const field = this.schema.languages && this.fieldsByPart.get(part);
    return field && languageAt(field.path);
  }

  /** Hands a part out, comments and all, to stay in its container or to go to another. It may get a new value. */
  take(part: Part, staysHome: boolean, newValue?: string): FieldPart {
    this.taken.add(part);
    const field = this.fieldsByPart.get(part);
    const containers = [field ?? this.members, this.wrapped, ...this.objects.values()];
    const wasFirst = containers.some((container) => container?.parts[0] === part);
    return {
      part: { ...part, value: newValue ?? part.value },
      home: staysHome ? { wasFirst } : undefined,
      field: staysHome ? field : undefined,
      isAsWritten: newValue === undefined,
      language: this.languageOf(part),
    };
  }

  isTaken(part: Part): boolean {
    return this.taken.has(part);
  }

  /** The comments inside the record whose parts are gone. */
  strandedComments(): string[] {
    const containers = [this.members, this.wrapped, ...this.objects.values(), ...this.fields];
    const parts = containers.flatMap((container) => container?.parts ?? []);
    // The synonyms are parts of their own, and each has been counted as taken or not.
    return parts
      .filter((part) => !this.taken.has(part))
      .flatMap((part) => [
        ...commentsAround(part),
        ...commentsIn(this.dividedMembers.has(part) ? '' : part.value),
      ]);
  }

  /** The same for a record that is itself gone, with the comments around it. A heading stays behind, except in a copy. */
  allStrandedComments(isCopy: boolean): string[] {
    const { text, bodyStart, bodyEnd } = this.record;
    const closings = [
      ...this.fields.map(({ array }) => array),
      ...this.objects.values(),
      this.wrapped,
      this.members,
    ].map((one) => one?.closing ?? '');
    const rest = [this.key?.colon ?? '', ...closings, text.slice(bodyEnd)];
    return [
      ...commentsIn(text.slice(isCopy ? 0 : headingOf(this.record).length, bodyStart)),
      ...this.strandedComments(),
      ...rest.flatMap(commentsIn),
    ];
  }

  private readFields({ parts }: Container, objectStart: number, within: KeyPath = []): void {
    const { schema } = this;
    const nameStart = this.record.termOffsets[0];
    let end = objectStart + 1;
    for (const part of parts) {
      const { key = '', lead, head, value, beforeComma, trail } = part;
      const path = [...within, key];
      const start = end + lead.length + head.length;
      const isField =
        within.length > 0
          ? leadsToTerms(path)
          : holdsSynonyms(schema, key) ||
            [schema.inputsKey, schema.casKey].includes(key) ||
            (schema.isNameByLanguage === true && schema.nameKeys.includes(key));
      if (isField || key === schema.wrapperKey) this.dividedMembers.add(part);
      if (isField && value.startsWith('{')) {
        const object = splitContainer(value);
        this.objects.set(keyOfPath(path), object);
        this.readFields(object, start, path);
      } else if (isField) this.addField(path, { start, end: start + value.length });
      else if (within.length > 0) this.otherValues.set(path, value);
      else if (key === schema.wrapperKey) this.readFields((this.wrapped = splitContainer(value)), start);
      else if (start === nameStart) this.nameKey = key;
      end = start + value.length + beforeComma.length + ','.length + trail.length;
    }
  }

  private addField(path: KeyPath, { start, end }: Span): void {
    const { text, terms, termOffsets } = this.record;
    const written = text.slice(start, end);
    const array = written.startsWith('[') ? splitContainer(written) : undefined;
    const key = path.length > 0 ? keyOfPath(path) : undefined;
    const field = { key, path, written, array, parts: [] as Part[] };
    for (let at = 0; at < terms.length; at++) {
      if (termOffsets[2 * at]! < start || termOffsets[2 * at]! >= end) continue;
      const part = (this.termParts[at] = array?.parts[field.parts.length] ?? this.termParts[at]!);
      field.parts.push(part);
      this.fieldsByPart.set(part, field);
    }
    this.fields.push(field);
  }
}
