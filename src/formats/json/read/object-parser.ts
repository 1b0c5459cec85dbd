import type { JsonValue } from '../../../base/json-value';
import { shifted } from '../../../base/text-edit';
import { quote, quoteAll } from '../../../base/wording';
import { type RecordContent, spanOfTerm } from '../../../model/record';
import { isPlaceholder } from '../../columns';
import { casFieldFault } from '../../columns/content';
import { formOfType, formsOf, layoutOf, schemaOfForm } from '../engines/forms';
import { objectionsTo } from '../engines/objections';
import { holdsSynonyms, holdsTerms } from '../shapes/schema';
import { textAhead } from './find-member';
import { reportNotText, reportShape } from './terms';
import { readSoleRule } from './read-rule';
import { RecordParser } from './record-parser';

/** Reads a record that is an object, whose keys say which values are terms. */
export class ObjectParser extends RecordParser {
  /** At its `{`, or at its first key where the brace is missing. */
  read(): RecordContent | undefined {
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
    else if (schema.shape === 'rules') this.solrLine = readSoleRule(parser, this.origin, depth);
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

  private readInputs(key: string, depth: number): void {
    const { found } = this;
    const synonyms = found.terms.length;
    found.readSynonyms(this.schema, depth, () => quote(key));
    this.inputs = found.terms.length - synonyms;
    found.moveToFront(synonyms);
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
}
