/** The usual headers of a synonym table. Case, spaces and punctuation do not count. */
import { foldHeader } from '../../syntax/csv/columns';

/** The likeliest first. */
const NAME_HEADERS = [
  /^(?:preferred|canonical|standard)(?:name|term|label)?$|^preflabel$/,
  /^names?$/,
  /^(?:flowable|flow|substance|chemical|compound|item|common)(?:name)?$/,
  /^(?:target|to)$/,
  /^(?:term|word|title|label)$/,
];
const CAS_HEADER = /^cas(?:rn|no|nr|num|number|nummer|id|registrynumber|regno)?s?$/;
const SYNONYMS_HEADER =
  /^(?:synonym[se]?|alias(?:es)?|(?:alt|alternat(?:e|ive)|other)(?:name|label|term)s?|variants?|terms)\d*$/;
/** Beside a name column, one of these may mean a row for each term. */
const ONE_TERM_HEADER = /^(?:term|synonym|alias|variant|spelling|raw)$/;
/** Elsewhere, a source is where a row came from. */
const SOURCE_BY_TARGET = new Map([
  ['target', 'source'],
  ['to', 'from'],
]);

/** Marks the column of an attribute whose key would be taken for one of the usual headers. */
const ATTRIBUTE_MARK = ' (attribute)';

export interface HeaderRoles {
  readonly name: number | undefined;
  readonly cas: number | undefined;
  readonly synonyms: readonly number[];
  readonly mayBeLong: boolean;
}

export function rolesOf(cells: readonly string[]): HeaderRoles {
  const headers = cells.map(foldHeader);
  const where = (pattern: RegExp): number[] =>
    headers.flatMap((header, at) => (pattern.test(header) ? at : []));
  const [name] = NAME_HEADERS.flatMap(where);
  const source = SOURCE_BY_TARGET.get(headers[name ?? -1] ?? '');
  const holdsOneTerm = (header: string, at: number): boolean =>
    at !== name && (ONE_TERM_HEADER.test(header) || header === source) && !cells[at]!.includes('(s)');
  const synonyms = headers.flatMap((header, at) =>
    SYNONYMS_HEADER.test(header) || holdsOneTerm(header, at) ? at : [],
  );
  const [cas] = where(CAS_HEADER);
  const mayBeLong =
    name !== undefined && cas === undefined && synonyms.length === 1 && headers.some(holdsOneTerm);
  return { name, cas, synonyms, mayBeLong };
}

export function countRoles({ name, cas, synonyms }: HeaderRoles): number {
  return [name, cas, synonyms[0]].filter((column) => column !== undefined).length;
}

export function headerForAttribute(key: string): string {
  const isMistakable =
    countRoles(rolesOf([key])) > 0 ||
    ONE_TERM_HEADER.test(foldHeader(key)) ||
    key.endsWith(ATTRIBUTE_MARK) ||
    key !== key.trim() ||
    key === '';
  return isMistakable ? key + ATTRIBUTE_MARK : key;
}

export function attributeForHeader(header: string, column: number): string {
  if (header.endsWith(ATTRIBUTE_MARK)) return header.slice(0, -ATTRIBUTE_MARK.length);
  return header.trim() || `column ${column + 1}`;
}
