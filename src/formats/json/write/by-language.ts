/** Writes the terms of a record in a list that has them by language. A term keeps its language wherever it goes. */
import { ensure } from '../../../base/collections';
import { quote } from '../../../base/wording';
import { SynListError } from '../../../model/errors';
import { inLanguage, type KeyPath, languageAt } from '../shapes/languages';
import type { ListSchema } from '../shapes/schema';
import { arrange, type ArrangedPart } from '../syntax/arrange';
import { newPart, spacingOf } from '../syntax/container';
import type { Body } from './body';
import { synonymFieldsOf } from './languages';
import type { WriteStyle } from './style';
import { type Field, type FieldPart, keyOfPath, textOf, type WrittenRecord } from './written-entry';

/**
 * An item has a term once, and its records may have it in several languages. A name that has no place for a language
 * keeps its own by standing among the synonyms too.
 */
export function inAllTheirLanguages(
  pieces: readonly FieldPart[],
  sourcesOf: (term: string) => readonly WrittenRecord[],
  own: WrittenRecord | undefined,
  { schema, languages }: WriteStyle,
): FieldPart[] {
  const result = [...pieces];
  const terms = pieces.map(textOf);
  const hasPlace = (at: number): boolean => at > 0 || isNameInLanguage(schema);
  for (const term of new Set(terms)) {
    const covered = new Set(
      pieces.flatMap(({ language }, at) => (terms[at] === term && hasPlace(at) ? language : [])),
    );
    const isBareName = terms.lastIndexOf(term) === 0 && !hasPlace(0);
    if (isBareName && languages!.all.length < 2) continue;
    for (const source of sourcesOf(term)) {
      for (const [at, part] of source.termParts.entries()) {
        const language = source.record.languages?.[at];
        if (source.record.terms[at] !== term || language === undefined || covered.has(language)) continue;
        covered.add(language);
        result.push(
          source.isTaken(part)
            ? { part: newPart('', part.value), language }
            : source.take(part, source === own),
        );
      }
    }
  }
  return result;
}

function isNameInLanguage({ isNameByLanguage, isNameOptional }: ListSchema): boolean {
  return isNameByLanguage === true || isNameOptional === true;
}

interface Slot {
  readonly path: KeyPath;
  readonly pieces: FieldPart[];
}

/** The text of each member that holds terms by language. `writeField` writes the terms that stand together. */
export function writeByLanguage(
  body: Body,
  style: WriteStyle,
  writeField: (pieces: readonly FieldPart[], key: string) => string,
): Map<string, string> {
  const { own, pattern, literal } = body;
  const { layout, schema } = style;
  refuseToDropValues(body);
  const slots = dealByLanguage(body, style);

  const membersAt = (path: KeyPath): Map<string, string> => {
    const below = slots.filter((slot) => slot.path.length > path.length && startsWith(slot.path, path));
    const keys = new Set(below.map((slot) => slot.path[path.length]!));
    return new Map([...keys].map((key) => [key, valueAt([...path, key])]));
  };
  const valueAt = (path: KeyPath): string => {
    const slot = slots.find((one) => one.path.length === path.length && startsWith(one.path, path));
    if (slot) return writeField(slot.pieces, keyOfPath(path));
    const old = own?.objectAt(path);
    const values = membersAt(path);
    const parts = (old?.parts ?? []).flatMap((part): ArrangedPart | [] => {
      const value = values.get(part.key!);
      values.delete(part.key!);
      const inner = [...path, part.key!];
      if (value !== undefined) return own!.take(part, true, value);
      if (own!.field(keyOfPath(inner))) return [];
      return own!.take(part, true, own!.objectAt(inner) && valueAt(inner));
    });
    for (const [key, value] of values)
      parts.push({ part: newPart('', value, key, literal(key) + layout.colon) });
    // The first language names the item.
    const isNames = schema.isNameByLanguage === true && keyOfPath(path) === schema.nameKeys[0];
    const first = isNames ? parts.findIndex(({ part }) => part.key === slots[0]!.path[1]) : 0;
    if (first > 0) parts.unshift(...parts.splice(first, 1));
    const model = (own ?? pattern)?.objectAt(path) ?? (own ?? pattern)?.objects.values().next().value;
    const usual = { first: '', between: layout.colon.endsWith(' ') ? ' ' : '', closing: '' };
    return arrange('{}', parts, old, model ? spacingOf(model, usual) : usual, layout.eol);
  };

  const members = membersAt([]);
  for (const { key = '' } of own?.members?.parts ?? [])
    if (!members.has(key) && own!.objectAt([key])) members.set(key, valueAt([key]));
  if (!own && members.size === 0 && schema.languages === 'within') members.set(schema.synonymsKeys[0]!, '{}');
  return members;
}

/** A term stays where it stands, and any other joins the synonyms of its language. Where the name has one, its slot is the first. */
function dealByLanguage({ pieces, own, absorbed, pattern }: Body, style: WriteStyle): Slot[] {
  const { schema } = style;
  const slots = new Map<string, Slot>();
  const slotAt = (path: KeyPath): Slot => ensure(slots, keyOfPath(path), () => ({ path, pieces: [] }));
  const isOfNames = ({ path }: Pick<Field, 'path'>): boolean => schema.nameKeys.includes(path[0]!);
  const ownFields = synonymFieldsOf(own);
  const models = [own, ...absorbed, pattern].flatMap(synonymFieldsOf);
  const languageOf = (piece: FieldPart): string =>
    piece.language ??
    style.languages!.forNew(
      textOf(piece),
      models.map(({ path }) => languageAt(path)!),
    );
  const usualPath = (language: string): KeyPath => {
    const inIt = ownFields.filter(({ path }) => languageAt(path) === language);
    const model = models.find(({ array }) => array)?.path ?? style.languages!.usualPath;
    const fresh = model
      ? inLanguage(model, language)
      : schema.languages === 'keys'
        ? [language]
        : [schema.synonymsKeys[0]!, language];
    // A value cannot be both terms and an object.
    const clashing = inIt.find(({ path }) => path.length !== fresh.length);
    return (inIt.find(({ array }) => array) ?? clashing)?.path ?? fresh;
  };

  const [name, ...synonyms] = pieces as [FieldPart, ...FieldPart[]];
  if (schema.isNameByLanguage) slotAt([schema.nameKeys[0]!, languageOf(name)]).pieces.push(name);
  for (const piece of schema.isNameOptional ? pieces : synonyms) {
    const { field } = piece;
    const stays = field !== undefined && !(isOfNames(field) && slots.has(field.key!));
    const place = stays ? field.path : usualPath(languageOf(piece));
    slotAt(place).pieces.push(stays ? piece : { ...piece, home: undefined });
  }
  // An array that has lost its last term stays, and a text goes.
  for (const { path, array, parts } of own?.fields ?? []) if (array ?? parts.length === 0) slotAt(path);
  return [...slots.values()];
}

/** What stands beside the terms of a language is no attribute, so nothing else would notice that it goes. */
function refuseToDropValues({ own, absorbed }: Body): void {
  const kept = new Set(Array.from(own?.otherValues ?? [], ([path, value]) => keyOfPath([...path, value])));
  for (const { record, otherValues } of absorbed) {
    const [lost] = [...otherValues].find(([path, value]) => !kept.has(keyOfPath([...path, value]))) ?? [];
    if (lost)
      throw new SynListError(
        `The merge would lose ${quote(lost.join('.'))} of ${quote(record.terms[0]!)}. Move or remove that value first.`,
      );
  }
}

function startsWith(path: KeyPath, start: KeyPath): boolean {
  return start.every((key, at) => path[at] === key);
}
