/**
 * Most records are well-formed, and hold nothing but terms. A pattern and `JSON.parse` read those in a third of the
 * parser's time, and with no warming up. Any other record is left to the parser, which would read these the same.
 */
import { escapeRegExp } from '../../../model/terms';
import { hasObjects, type ListSchema } from '../shapes/schema';

/** How far a pattern looks beyond the comma that ends its record. */
export const LOOKAHEAD = 2;

const SPACE = String.raw`[ \t\r\n]*`;
/** The limits on repeats keep the engine's stack small. */
const TEXT = String.raw`"[^"\\\0-\x1f]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1f]*){0,200}"`;
const TEXTS = `${TEXT}(?:${SPACE},${SPACE}${TEXT}){0,200}`;
/** A comment after the comma would belong to the record. */
const END = String.raw`,(?= ?[^ \t/])`;

/** A sticky pattern for a record's whole block. Its two groups, of which the second may be missing, hold the terms. */
export function plainPatternOf(schema: ListSchema): RegExp | undefined {
  const tokens = tokensOf(schema);
  return tokens && new RegExp(['', ...tokens, END].join(SPACE), 'y');
}

/** In the order in which they are written. */
export function termsIn(match: RegExpExecArray): string[] {
  return JSON.parse(match[2] === undefined ? `[${match[1]!}]` : `[${match[1]!},${match[2]}]`) as string[];
}

function tokensOf(schema: ListSchema): string[] | undefined {
  const synonyms = ['\\[', `(?:(${TEXTS})${SPACE})?\\]`];
  if (schema.shape === 'aliases') return [`(${TEXT})`, ':', `(${TEXT})`];
  if (schema.shape === 'rules' || schema.isPaired || schema.wrapperKey !== undefined) return undefined;
  if (schema.shape === 'groups') return schema.key ? undefined : ['\\[', `(${TEXTS})`, '\\]'];
  if (!hasObjects(schema)) return schema.key === 'name' ? [`(${TEXT})`, ':', ...synonyms] : undefined;

  const [nameKey, synonymsKey] = [schema.nameKeys[0], schema.synonymsKeys[0]];
  const otherKeys = [...schema.synonymsKeys, schema.casKey, schema.idKey];
  if (schema.key || nameKey === undefined || synonymsKey === undefined) return undefined;
  if (otherKeys.includes(nameKey) || synonymsKey === schema.idKey) return undefined;
  const member = [',', literal(synonymsKey), ':', ...synonyms, ''].join(SPACE);
  // An empty name may stand for none.
  return ['\\{', literal(nameKey), ':', `(?!"")(${TEXT})`, `(?:${member})?\\}`];
}

function literal(key: string): string {
  return escapeRegExp(JSON.stringify(key));
}
