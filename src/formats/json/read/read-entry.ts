/** Reads one element or member of a list. Offsets count from `origin`, and `depth` containers are open around it. */
import { describeValue, type JsonValue } from '../../../base/json-value';
import { shifted, type Span } from '../../../base/text-edit';
import { quote, quoteAll } from '../../../base/wording';
import { type Direction, withCount } from '../../../model/direction';
import { NO_ATTRIBUTES } from '../../../model/item';
import { type RecordContent, spanOfTerm } from '../../../model/record';
import { isBlank } from '../../../model/terms';
import { isPlaceholder } from '../../columns';
import { casFieldFault } from '../../columns/content';
import { type LineContent, readLine } from '../../solr/syntax/read-line';
import { formOfType, formsOf, layoutOf, schemaOfForm } from '../engines/forms';
import type { RecordForm } from '../engines/layouts';
import { objectionsTo } from '../engines/objections';
import { isMetadata, mayBeMetadata } from '../shapes/metadata';
import { hasObjects, holdsSynonyms, holdsTerms, type ListSchema } from '../shapes/schema';
import { offsetsIn } from '../syntax/literal';
import type { Parser } from '../syntax/parser';
import { valueAhead } from '../syntax/sketch';
import { findMember, textAhead } from './find-member';
import { reportNotText, reportShape, Terms } from './terms';

/** `undefined` for an element that holds no terms. */
export function readElement(
  parser: Parser,
  origin: number,
  schema: ListSchema,
  depth: number,
): RecordContent | undefined {
  const record = new RecordParser(parser, origin, schema, depth);
  if (schema.shape === 'groups') return record.group();
  if (!hasObjects(schema)) return record.line();
  // The opening brace may be missing.
  const isObject = parser.at('{') || (parser.at('string') && parser.peek() === ':');
  return isObject ? record.object() : record.misfit();
}

/** `undefined` for metadata. */
export function readMember(
  parser: Parser,
  origin: number,
  schema: ListSchema,
  depth: number,
): RecordContent | undefined {
  const record = new RecordParser(parser, origin, schema, depth);
  const { start, end } = parser;
  const key = parser.readKey() ?? '';
  if (parser.lacksValue()) return undefined;
  if (mayBeMetadata(key) && isMetadata(key, valueAhead(parser), schema)) {
    parser.readValue(depth);
    return undefined;
  }
  return record.member(key, { start, end });
}

class RecordParser {
  private readonly start: number;
  private readonly found: Terms;
  private attributes: Map<string, JsonValue> | undefined;
  private solrLine: LineContent | undefined;
  private hasName = false;
  /** Where the record has a type. */
  private form: RecordForm | undefined;
  private inputs = 0;
  /** As `"um": ""` does, which tells its program to drop the word. Such terms have nothing to do with each other. */
  private mapsToNothing = false;

  constructor(
    private readonly parser: Parser,
    private readonly origin: number,
    private schema: ListSchema,
    private readonly depth: number,
  ) {
    this.start = parser.start;
    this.found = new Terms(parser, origin);
  }

  group(): RecordContent | undefined {
    if (!this.parser.at('[')) {
      this.misfit();
      return;
    }
    this.parser.beginRecord();
    this.found.readArray(this.schema, this.depth);
    return this.content();
  }

  line(): RecordContent | undefined {
    this.solrLine = readSolrLine(this.parser, this.origin, this.depth);
    return this.content();
  }

  member(key: string, { start, end }: Span): RecordContent | undefined {
    const { parser, schema, found } = this;
    if (schema.key !== 'id') found.add(key, start, end);
    this.hasName = schema.key === 'name';
    if (schema.shape === 'aliases') this.readName(this.depth);
    else if (!hasObjects(schema)) found.readSynonyms(schema, this.depth, () => `The value of ${quote(key)}`);
    else if (parser.at('{')) return this.object();
    else this.misfit();
    return schema.key === 'synonym' && !this.hasName ? undefined : this.content();
  }

  /** At its `{`, or at its first key where the brace is missing. */
  object(): RecordContent | undefined {
    this.findForm();
    const { parser, schema } = this;
    const { start, end } = parser;
    parser.beginRecord();
    const hasBrace = parser.at('{');
    if (hasBrace) parser.advance();
    else parser.reportSyntax(start, end, 'An opening "{" is missing before this.');

    if (!hasBrace || parser.nextMember()) this.readMembers([], false);
    if (!this.hasName && !schema.isNameOptional && schema.shape !== 'rules') {
      const message = `This item has no ${quote(schema.nameKeys[0]!)}.`;
      parser.report({ rule: 'shape', start, end: start + 1, message });
      this.found.addName('', start, end);
    } else if (this.form?.inputsKey !== undefined && this.inputs === 0) {
      const message = `This item has no terms in ${quote(this.form.inputsKey)}.`;
      parser.report({ rule: 'shape', start, end: start + 1, message });
      this.found.addName('', start, end);
    } else if (schema.engine !== undefined && parser.faults.length === 0) this.reportObjections(start);
    return this.content();
  }

  private reportObjections(recordStart: number): void {
    const { parser, schema, origin } = this;
    const { terms, offsets } = this.found;
    const record = { terms, direction: this.direction() };
    for (const { rule, at, message } of objectionsTo(record, this.form ?? layoutOf(schema)!.plain, schema)) {
      const span =
        at === undefined
          ? { start: recordStart, end: recordStart + 1 }
          : shifted(spanOfTerm({ termOffsets: offsets }, at), origin);
      parser.report({ rule, ...span, term: terms[at ?? 0], message, isRecovered: true });
    }
  }

  /** The type says which keys hold terms, and may stand after them. */
  private findForm(): void {
    const { parser, schema } = this;
    if (schema.typeKey === undefined) return;
    const layout = layoutOf(schema)!;
    this.form = formOfType(layout, textAhead(parser, schema.typeKey));
    this.schema = schemaOfForm(schema, this.form);
    if (this.form) return;
    const types = formsOf(layout).map(({ type }) => type!);
    const message = `This item needs a ${quote(schema.typeKey)} that is one of ${quoteAll(types)}.`;
    parser.report({ rule: 'shape', start: parser.start, end: parser.start + 1, message });
  }

  /** Reads a value that stands where a record should. */
  misfit(): RecordContent | undefined {
    const { parser, schema } = this;
    const { start } = parser;
    const value = parser.readValue(this.depth);
    if (value === undefined) return undefined;
    const key = quote(
      (schema.isNameOptional ? undefined : schema.nameKeys[0]) ?? schema.synonymsKeys[0] ?? '',
    );
    const wanted = hasObjects(schema) ? `an object with a ${key}` : 'an array of terms';
    reportShape(parser, start, `An item must be ${wanted}, not ${describeValue(value)}.`);
    return undefined;
  }

  /** At the first key. `seen` are the keys so far that hold no attribute. */
  private readMembers(seen: string[], isWrapped: boolean): void {
    const { parser, schema } = this;
    do {
      const key = parser.readKey();
      const isTerms = key !== undefined && holdsTerms(schema, key);
      const isSpecial =
        key !== undefined &&
        (isTerms || key === schema.idKey || key === schema.typeKey || key === schema.wrapperKey);
      if (key !== undefined && schema.wrapperKey !== undefined && isTerms !== isWrapped)
        this.readMisplaced(
          `${quote(key)} belongs ${isWrapped ? 'beside' : 'within'} ${quote(schema.wrapperKey)}.`,
        );
      else if (!isSpecial || seen.includes(key)) this.readAttribute(key, isSpecial);
      else if (key === schema.wrapperKey) this.readWrapper(key, seen);
      else this.readField(key);
      if (isSpecial) seen.push(key);
    } while (parser.nextMember());
  }

  private readWrapper(key: string, seen: string[]): void {
    const { parser } = this;
    if (!parser.at('{')) {
      this.readMisplaced(`${quote(key)} must be an object.`);
      return;
    }
    parser.advance();
    if (parser.nextMember()) this.readMembers(seen, true);
  }

  private readMisplaced(message: string): void {
    const { start } = this.parser;
    if (this.parser.readValue(this.depth + 1) !== undefined) reportShape(this.parser, start, message);
  }

  private readField(key: string): void {
    const { parser, schema } = this;
    const depth = this.depth + 1;
    if (key === schema.idKey || key === schema.typeKey) parser.readValue(depth);
    else if (schema.shape === 'rules') this.readRule(depth);
    else if (key === schema.inputsKey) this.readInputs(key, depth);
    else if (schema.languages && holdsSynonyms(schema, key)) this.found.readByLanguage([key], schema, depth);
    else if (schema.synonymsKeys.includes(key)) this.found.readSynonyms(schema, depth, () => quote(key));
    else if (key === schema.casKey) this.readCas(depth);
    else if (this.hasName) this.readAttribute(key, false);
    else if (schema.isNameByLanguage) this.readNames(key, depth);
    else this.readName(depth);
  }

  private readNames(key: string, depth: number): void {
    const { found } = this;
    const synonyms = found.terms.length;
    found.readByLanguage([key], this.schema, depth);
    this.hasName = found.terms.length > synonyms;
    found.moveToFront(synonyms);
  }

  /** Unlike a blank line among rules, a record with no rule is refused. */
  private readRule(depth: number): void {
    const { parser } = this;
    const { start, end } = parser;
    const rule = parser.at('string') ? parser.string() : undefined;
    if (rule !== undefined && (isBlank(rule) || /[\r\n]/.test(rule.trim()))) {
      const message = isBlank(rule)
        ? 'This rule is empty. Write its terms, or remove its record.'
        : 'This record holds several rules. Give each line a record of its own.';
      parser.report({ rule: 'syntax', start, end, message, isLocal: true });
      parser.advance();
    } else this.solrLine = readSolrLine(parser, this.origin, depth);
  }

  private readInputs(key: string, depth: number): void {
    const { found } = this;
    const synonyms = found.terms.length;
    found.readSynonyms(this.schema, depth, () => quote(key));
    this.inputs = found.terms.length - synonyms;
    found.moveToFront(synonyms);
  }

  private readName(depth: number): void {
    const { parser, schema } = this;
    const { start } = parser;
    const value = parser.readValue(depth, true);
    // Typesense writes an empty root where there is none.
    if (value === undefined || (schema.isNameOptional && (value === '' || value === null))) return;
    if (typeof value !== 'string') reportNotText(parser, start, value, 'A name');
    if (typeof value !== 'string' && schema.shape === 'aliases') return;
    this.hasName = true;
    this.mapsToNothing = schema.isPaired === true && typeof value === 'string' && isBlank(value);
    this.found.addName(typeof value === 'string' ? value : '', start, parser.previousEnd);
  }

  private readCas(depth: number): void {
    const { parser, found, origin } = this;
    const { start } = parser;
    const first = found.terms.length;
    if (parser.at('[')) found.readArray(this.schema, depth);
    else {
      const value = parser.readValue(depth, true) ?? '';
      if (typeof value !== 'string') reportNotText(parser, start, value, 'A CAS number');
      else if (value !== '' && !isPlaceholder(value)) found.add(value, start, parser.previousEnd);
    }
    for (let at = first; at < found.terms.length; at++) {
      // Within the quotes, so that a repair keeps them.
      const span = {
        start: origin + found.offsets[2 * at]! + 1,
        end: origin + found.offsets[2 * at + 1]! - 1,
      };
      const fault = casFieldFault(found.terms[at]!, span);
      // Here the digits are the term, so their hyphens change what a lookup finds.
      if (fault) parser.report({ ...fault, repair: fault.repair && { ...fault.repair, isSafe: false } });
    }
  }

  private readAttribute(key: string | undefined, isRepeat: boolean): void {
    const { parser } = this;
    const { start } = parser;
    const value = parser.readValue(this.depth + 1, isRepeat);
    if (key === undefined || value === undefined) return;
    if (isRepeat || this.attributes?.has(key)) {
      reportShape(parser, start, `The key ${quote(key)} is given twice in this item.`);
      return;
    }
    (this.attributes ??= new Map<string, JsonValue>()).set(key, value);
  }

  private content(): RecordContent | undefined {
    const { found, schema, origin, solrLine } = this;
    if (this.mapsToNothing || (!solrLine && found.terms.length === 0)) return undefined;
    const pairing = schema.key === 'synonym' ? 'divided' : 'overlapping';
    return {
      // An array that grew by pushing has spare room, which adds up over a large file. A copy has none.
      terms: solrLine?.terms ?? found.terms.slice(),
      termOffsets: solrLine?.termOffsets ?? found.offsets.slice(),
      direction: solrLine?.direction ?? this.direction(),
      scope: this.scope(),
      languages: found.languages(),
      localNames: found.localNames(),
      grouping: schema.isPaired ? pairing : schema.hasContexts ? 'repeated' : solrLine?.grouping,
      attributes: this.attributes ?? NO_ATTRIBUTES,
      findAttribute: this.attributes && findMember,
      bodyStart: this.start - origin,
      bodyEnd: this.parser.previousEnd - origin,
    };
  }

  private direction(): Direction | undefined {
    const form = this.form ?? (this.hasName ? layoutOf(this.schema)?.oneWay : undefined);
    return form?.direction && withCount(form.direction, Math.max(this.inputs, 1));
  }

  private scope(): string | undefined {
    const key = layoutOf(this.schema)?.scopeKey;
    const scope = key === undefined ? undefined : this.attributes?.get(key);
    return typeof scope === 'string' && scope !== '' ? scope : undefined;
  }
}

/** Reads a string that holds a Solr line. `undefined` for a comment, and for what is no line. */
function readSolrLine(parser: Parser, origin: number, depth: number): LineContent | undefined {
  const { start } = parser;
  const text = parser.readValue(depth);
  if (text === undefined) return undefined;
  if (typeof text !== 'string') {
    reportNotText(parser, start, text, 'A rule');
    return undefined;
  }
  const offsetOf = offsetsIn(parser.text.slice(start, parser.previousEnd));
  const placed = <Located extends Span>(span: Located): Located => ({
    ...span,
    start: start + offsetOf(span.start),
    end: start + offsetOf(span.end),
  });
  const { faults, content } = readLine(text);
  for (const fault of faults) {
    const repair = fault.repair && {
      ...fault.repair,
      edit: { ...placed(fault.repair.edit), text: JSON.stringify(fault.repair.edit.text).slice(1, -1) },
    };
    parser.report({ ...placed(fault), repair, isLocal: true });
  }
  return (
    content && { ...content, termOffsets: content.termOffsets.map((at) => start - origin + offsetOf(at)) }
  );
}
