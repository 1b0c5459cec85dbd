/** Puts the text of one record together, in the shape of its list, from terms that are written already. */
import { addTo } from '../../../base/collections';
import { type JsonValue, sameValue } from '../../../base/json-value';
import { quote, quoteAll } from '../../../base/wording';
import { canonicalCas } from '../../../model/cas';
import { SynListError } from '../../../model/errors';
import { nameOf, NO_ATTRIBUTES } from '../../../model/item';
import { lineFor, rewriteLine } from '../../solr/syntax/write-line';
import { formFor, layoutOf, schemaOfForm } from '../engines/forms';
import type { RecordForm } from '../engines/layouts';
import { hasObjects, holdsTerms, type ListSchema } from '../shapes/schema';
import { arrange, type ArrangedPart } from '../syntax/arrange';
import { type Container, newPart, spacingOf, withoutComments } from '../syntax/container';
import type { Body } from './body';
import { writeByLanguage } from './by-language';
import type { WriteStyle } from './style';
import { type Field, type FieldPart, keyOfPath, textOf } from './written-entry';

export function writeBody(body: Body, style: WriteStyle): string {
  const { item, own, pieces } = body;
  const { schema, layout } = style;
  if (!hasObjects(schema) && item.attributes.size > 0) {
    const keys = quoteAll([...item.attributes.keys()]);
    throw new SynListError(
      `${quote(nameOf(item))} has the attribute ${keys}, and a list in the shape ${quote(schema.shape)} holds terms alone.`,
    );
  }
  const [name, ...synonyms] = pieces as [FieldPart, ...FieldPart[]];
  const colon = own?.key?.colon ?? layout.colon;
  const value = hasObjects(schema)
    ? writeObject(body, style)
    : schema.shape === 'aliases'
      ? name.part.value
      : writeField(schema.key ? synonyms : pieces, undefined, body, style);
  if (!schema.key) return value;
  const key =
    schema.key === 'id' ? own?.key?.literal : (schema.key === 'name' ? name : synonyms[0]!).part.value;
  return (key ?? body.literal(String(style.neighbours!.newId(undefined, nameOf(item))))) + colon + value;
}

function writeObject(body: Body, style: WriteStyle): string {
  const { item, own, absorbed, pattern, literal } = body;
  const { layout } = style;
  const model = own ?? absorbed[0];
  const recordLayout = layoutOf(style.schema);
  const form = recordLayout && formFor(recordLayout, item, model?.form);
  const schema = schemaOfForm(style.schema, form);
  const members = new Map<string, ArrangedPart>();
  const put = (key: string, value: string | undefined, from = model): void => {
    const part = from?.member(key);
    const fresh = (): ArrangedPart => ({ part: newPart('', value ?? '', key, literal(key) + layout.colon) });
    members.set(key, from && part ? from.take(part, from === own, value) : fresh());
  };

  if (form?.type !== undefined) {
    const alike = [model, pattern].find((written) => written?.form === form);
    put(schema.typeKey!, alike?.member(schema.typeKey!)!.value ?? literal(form.type), own);
  }
  const isNameListed = form
    ? form.nameKey === undefined
    : schema.languages
      ? schema.isNameByLanguage === true || schema.isNameOptional === true
      : (pattern?.isNameListed ?? (schema.shape === 'rules' || schema.isNameOptional === true));
  const nameKey =
    isNameListed || schema.key === 'name'
      ? undefined
      : (form?.nameKey ?? pattern?.nameKey ?? schema.nameKeys[0]);
  if (nameKey !== undefined) put(nameKey, body.pieces[0]!.part.value);
  const write = (pieces: readonly FieldPart[], key: string): string => writeField(pieces, key, body, style);
  if (schema.languages) for (const [key, value] of writeByLanguage(body, style, write)) put(key, value);
  else
    for (const [key, pieces] of form ? sidesOf(body, form) : dealOut(body, isNameListed, style))
      put(key, write(pieces, key));
  if (schema.wrapperKey !== undefined) {
    const spacing = pattern?.wrapped ? spacingOf(pattern.wrapped, layout.record) : layout.record;
    const wrapped = arrange(
      '{}',
      inOrderOf(keysIn(pattern?.wrapped), members),
      own?.wrapped,
      spacing,
      layout.eol,
    );
    members.clear();
    put(schema.wrapperKey, wrapped);
  }
  for (const [key, value] of item.attributes) {
    if (
      members.has(key) ||
      key === schema.idKey ||
      (holdsTerms(schema, key) && !own?.record.attributes.has(key))
    ) {
      throw new SynListError(
        `${quote(nameOf(item))} has an attribute ${quote(key)}, but in JSON that key holds its ${key === schema.idKey ? 'id' : 'terms'}. Rename the attribute.`,
      );
    }
    const from = [own, ...absorbed].find((written) => sameValue(written?.record.attributes.get(key), value));
    put(key, from ? undefined : writeValue(key, value, body), from);
  }
  // What is neither a term nor an attribute, such as an id, stays as it is.
  for (const { key = '' } of own?.members?.parts ?? []) {
    if (members.has(key) || own!.record.attributes.has(key) || (schema.languages && own!.field(key)))
      continue;
    if (form === own!.form || !holdsTerms(own!.schema, key)) put(key, undefined);
    // With no type to say that a record is two-way, its engine writes an empty name.
    else if (schema.typeKey === undefined) put(key, '""');
  }
  if (!own && pattern !== undefined)
    for (const [key, value] of style.neighbours!.neededBeside(pattern, nameOf(item), members))
      put(key, writeValue(key, value, body));
  else if (!own && schema.idKey !== undefined && style.neighbours && !recordLayout?.makesIds)
    put(schema.idKey, literal(style.neighbours.newId(schema.idKey, nameOf(item))));

  const keys = keysIn((pattern ?? model)?.members);
  if (form) insertKeysOf(form, schema, keys);
  if (nameKey !== undefined && !keys.includes(nameKey)) keys.unshift(nameKey);
  const [synonymsKey] = schema.synonymsKeys;
  if (synonymsKey !== undefined && !keys.includes(synonymsKey))
    keys.splice(keys.indexOf(nameKey!) + 1, 0, synonymsKey);
  return arrange('{}', inOrderOf(keys, members), own?.members, layout.record, layout.eol);
}

/** Gives each key that a record is new to the place that it has in the engine's own records. */
function insertKeysOf(form: RecordForm, { idKey, typeKey }: ListSchema, keys: string[]): void {
  let at = 0;
  for (const key of [idKey, typeKey, form.nameKey, form.inputsKey, form.synonymsKey]) {
    if (key === undefined) continue;
    if (!keys.includes(key)) keys.splice(at, 0, key);
    at = keys.indexOf(key) + 1;
  }
}

function keysIn(object: Container | undefined): string[] {
  return object?.parts.map((part) => part.key!) ?? [];
}

/** Members with other keys come last. */
function inOrderOf(keys: readonly string[], members: ReadonlyMap<string, ArrangedPart>): ArrangedPart[] {
  return [...new Set([...keys, ...members.keys()])].flatMap((key) => members.get(key) ?? []);
}

/** A value that a new record has from its neighbour is laid out as it is there. */
function writeValue(key: string, value: JsonValue, { pattern, literal }: Body): string {
  const isCopy = sameValue(pattern?.record.attributes.get(key), value);
  return isCopy ? withoutComments(pattern!.member(key)!.value) : literal(value);
}

/** The terms that stand in arrays, by their keys. */
function sidesOf({ item: { direction }, pieces, own }: Body, form: RecordForm): Map<string, FieldPart[]> {
  const { nameKey, inputsKey, synonymsKey } = form;
  const count =
    inputsKey !== undefined && typeof direction === 'object'
      ? direction.count
      : nameKey === undefined
        ? 0
        : 1;
  const sides = new Map<string, FieldPart[]>();
  const put = (key: string, side: readonly FieldPart[]): unknown =>
    sides.set(
      key,
      side.map((piece) => (piece.field?.key === key ? piece : { ...piece, home: undefined })),
    );
  if (inputsKey !== undefined) put(inputsKey, pieces.slice(0, count));
  if (!own || own.field(synonymsKey) || pieces.length > count) put(synonymsKey, pieces.slice(count));
  return sides;
}

/** Each synonym stays under its key, and a new one goes to the first. */
function dealOut(
  { pieces, own, pattern }: Body,
  isNameListed: boolean,
  { schema }: WriteStyle,
): Map<string, FieldPart[]> {
  if (schema.key === 'synonym') return new Map();
  const fields = pattern?.fields.map(({ key }) => key!) ?? [];
  const usual = fields.find((key) => key !== schema.casKey) ?? schema.synonymsKeys[0]!;
  const dealt = new Map((own ? fields : [usual, ...fields]).map((key): [string, FieldPart[]] => [key, []]));
  const hasCas = (): boolean =>
    pieces.some(({ field }) => field?.key === schema.casKey) || Boolean(dealt.get(schema.casKey!)?.length);
  for (const [at, piece] of pieces.entries()) {
    const isCas =
      schema.casKey !== undefined && !piece.field && canonicalCas(textOf(piece)) !== undefined && !hasCas();
    const key = at === 0 && isNameListed ? usual : (piece.field?.key ?? (isCas ? schema.casKey : usual));
    if (at > 0 || isNameListed || isCas)
      addTo(dealt, key, key === piece.field?.key ? piece : { ...piece, home: undefined });
  }
  return dealt;
}

function writeField(
  pieces: readonly FieldPart[],
  key: string | undefined,
  body: Body,
  style: WriteStyle,
): string {
  const { schema, layout } = style;
  const old = body.own?.field(key);
  if (schema.shape === 'rules') return writeSolrLine(old, body.pattern?.field(key), body);
  const form = old ?? body.pattern?.field(key);
  const isCas = key !== undefined && key === schema.casKey;
  const isName = schema.isNameByLanguage === true && key!.startsWith(keyOfPath([schema.nameKeys[0]!, '']));
  const isText = form
    ? !form.array
    : isName || isCas || schema.isPaired === true || schema.separator !== undefined;
  if (isText && pieces.length === 0)
    return old?.parts.length === 0 ? old.written : schema.separator || isCas ? '""' : '[]';
  if (isText && schema.separator !== undefined && !isCas) return writeDivided(pieces, form, schema.separator);
  if (isText && pieces.length === 1) return pieces[0]!.part.value;
  return arrange('[]', pieces, old?.array, layout.synonyms, layout.eol);
}

function writeDivided(pieces: readonly FieldPart[], form: Field | undefined, separator: string): string {
  const undividable = pieces.map(textOf).find((term) => term.includes(separator));
  if (undividable !== undefined)
    throw new SynListError(
      `This list cannot hold ${quote(undividable)}, since ${quote(separator)} divides its synonyms.`,
    );
  const written = JSON.stringify(separator).slice(1, -1);
  const at = form?.written.indexOf(written, 1) ?? -1;
  const joint =
    at < 0
      ? written + (/^[,;]$/.test(separator) ? ' ' : '')
      : / *$/.exec(form!.written.slice(0, at))![0] +
        written +
        /^ */.exec(form!.written.slice(at + written.length))![0];
  return `"${pieces.map(({ part }) => part.value.slice(1, -1)).join(joint)}"`;
}

function writeSolrLine(old: Field | undefined, model: Field | undefined, { item, literal }: Body): string {
  const line = { ...item, attributes: NO_ATTRIBUTES };
  const before = model && (JSON.parse(model.written) as string);
  const after = old ? rewriteLine(before!, line) : lineFor(line, before);
  return old && after === before ? old.written : literal(after);
}
