import { ensure } from '../../../base/collections';
import { describeValue, type JsonValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import { type Direction, withCount } from '../../../model/direction';
import { NO_ATTRIBUTES } from '../../../model/item';
import type { RecordContent } from '../../../model/record';
import { isBlank } from '../../../model/terms';
import type { LineContent } from '../../solr/syntax/read-line';
import { layoutOf } from '../engines/forms';
import type { RecordForm } from '../engines/layouts';
import { hasObjects, type ListSchema } from '../shapes/schema';
import type { Parser } from '../syntax/parser';
import { findMember } from './find-member';
import { reportNotText, reportShape, Terms } from './terms';

/** What records of all shapes share while they are read. Offsets count from `origin`, and `depth` containers are open around it. */
export class RecordParser {
  readonly found: Terms;
  solrLine: LineContent | undefined;
  hasName = false;
  protected attributes: Map<string, JsonValue> | undefined;
  /** Where the record has a type. */
  protected form: RecordForm | undefined;
  protected inputs = 0;
  private readonly start: number;
  /** As `"um": ""` does, which tells its program to drop the word. Such terms have nothing to do with each other. */
  private mapsToNothing = false;

  constructor(
    protected readonly parser: Parser,
    protected readonly origin: number,
    protected schema: ListSchema,
    protected readonly depth: number,
  ) {
    this.start = parser.start;
    this.found = new Terms(parser, origin);
  }

  /** Reads a value that stands where a record should. */
  misfit(): RecordContent | undefined {
    const { parser, schema } = this;
    const { start } = parser;
    const value = parser.readValue(this.depth);
    if (value === undefined) return undefined;
    reportShape(parser, start, describeMisfit(schema, describeValue(value)));
    return undefined;
  }

  readName(depth: number): void {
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

  content(): RecordContent | undefined {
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

  protected direction(): Direction | undefined {
    const form = this.form ?? (this.hasName ? layoutOf(this.schema)?.oneWay : undefined);
    return form?.direction && withCount(form.direction, Math.max(this.inputs, 1));
  }

  private scope(): string | undefined {
    const key = layoutOf(this.schema)?.scopeKey;
    const scope = key === undefined ? undefined : this.attributes?.get(key);
    return typeof scope === 'string' && scope !== '' ? scope : undefined;
  }
}

/** A list of a million numbers would otherwise spend most of its time on wording one message. */
const misfitMessages = new WeakMap<ListSchema, Map<string, string>>();

function describeMisfit(schema: ListSchema, found: string): string {
  return ensure(
    ensure(misfitMessages, schema, () => new Map<string, string>()),
    found,
    () => {
      const key = (schema.isNameOptional ? undefined : schema.nameKeys[0]) ?? schema.synonymsKeys[0] ?? '';
      const wanted = hasObjects(schema) ? `an object with a ${quote(key)}` : 'an array of terms';
      return `An item must be ${wanted}, not ${found}.`;
    },
  );
}
