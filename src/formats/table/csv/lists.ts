/** How several terms stand in one cell, in both directions. */
import { closesEntity } from '../../../base/entities';
import { escapeRegExp } from '../../../model/terms';
import { type CellTerm, unguarded } from './cells';

const LINE_BREAK = String.raw`\r\n?|\n`;
const BACKSLASH = 0x5c;

/** Such as `2`, `4a`, `N'` or `beta`. */
const LOCANT = String.raw`(?:\d\w{0,3}|[A-Za-z]\d{0,2}|beta|cis)['′]{0,3}`;
/** The commas of `1,2-dichloroethane`, `N,N'-dimethylurea` and `1,000`. */
const TIGHT_COMMA = new RegExp(
  String.raw`(?<=[\d'′]|\b[A-Za-z]),(?=${LOCANT}(?:,${LOCANT}){0,20}-)|(?<=\d),(?=\d{3}\b)`,
  'y',
);
/** Those of an index name: `Ethane, chloro-`, `Acetic acid, ethyl ester`, `Cobalt, (II)`. */
const INVERTING_COMMA =
  /,(?=(?:[^,]|,(?! )){1,200}-(?: *$|, ))|(?<=acid),(?=[^,]{0,80}(?:ester|salt)\b)|,(?= ?\([^()]*\) *(?:,|$))/iy;
const LOOKED_AROUND = 256;

/**
 * Backslashes are ordinary text, except before a separator: there two stand for one, and an odd one protects it.
 * A line break separates too, unless `atLineBreaks` is off.
 */
export class ListSyntax {
  /** What is written between two terms. */
  readonly joint: string;
  private readonly pattern: RegExp;
  /** A separator with the backslashes before it. */
  private readonly toEscape: RegExp;
  /** Few terms have a separator, a backslash or the start of an entity. */
  private readonly needsCare: RegExp;

  constructor(
    private readonly separators: readonly string[],
    atLineBreaks = true,
  ) {
    this.pattern = new RegExp(
      [...separators.map(escapeRegExp), ...(atLineBreaks ? [LINE_BREAK] : [])].join('|'),
      'g',
    );
    this.toEscape = new RegExp(String.raw`(?<!\\)(\\*)(${this.pattern.source})`, 'g');
    this.needsCare = new RegExp(String.raw`[\\&]|${this.pattern.source}`);
    this.joint = /^[;,]$/.test(separators[0]!) ? `${separators[0]!} ` : separators[0]!;
  }

  split(cell: string): CellTerm[] {
    const { pattern } = this;
    const terms: CellTerm[] = [];
    let start = cell.length - unguarded(cell).length;
    let copied = start;
    let text = '';
    for (pattern.lastIndex = start; ;) {
      // `test` makes no match object, which counts in a large table.
      const isFound = pattern.test(cell);
      const after = isFound ? pattern.lastIndex : cell.length;
      const end = isFound ? after - this.lengthBefore(cell, after) : after;
      if (isFound && isWithinTerm(cell, end)) continue;
      let slashes = 0;
      while (isFound && end - slashes > copied && cell.charCodeAt(end - slashes - 1) === BACKSLASH) slashes++;
      text += cell.slice(copied, end - slashes + (slashes >> 1));
      copied = after;
      if (slashes % 2 === 1) {
        text += cell.slice(end, after);
        continue;
      }
      const term = text.trim();
      if (term !== '') {
        const lead = text.length === term.length ? 0 : text.length - text.trimStart().length;
        terms.push({ term, start: start + lead, end: end - (text.length - lead - term.length) });
      }
      if (!isFound) return terms;
      [start, text] = [after, ''];
    }
  }

  join(terms: readonly string[]): string {
    if (!terms.some((term) => this.needsCare.test(term))) return terms.join(this.joint);
    return terms
      .map((term) => this.escape(term))
      .map((term, at) => (at < terms.length - 1 ? term.replace(/(?<!\\)\\+$/, '$&$&') : term))
      .map((term, at) => (at < terms.length - 1 && closesEntity(`${term};`, term.length) ? `${term} ` : term))
      .join(this.joint);
  }

  escape(term: string): string {
    return term.replace(this.toEscape, (whole, slashes: string, separator: string, at: number) =>
      isWithinTerm(term, at + slashes.length) ? whole : `${slashes}${slashes}\\${separator}`,
    );
  }

  private lengthBefore(cell: string, after: number): number {
    for (const separator of this.separators) if (cell.endsWith(separator, after)) return separator.length;
    return cell.endsWith('\r\n', after) ? 2 : 1;
  }
}

export const USUAL_SEPARATORS = [';', '|'];
export const USUAL_LISTS = new ListSyntax(USUAL_SEPARATORS);
export const COMMA_LISTS = new ListSyntax([',']);

export function joinTerms(terms: readonly string[]): string {
  return USUAL_LISTS.join(terms);
}

function isWithinTerm(text: string, separator: number): boolean {
  const character = text[separator];
  return character === ','
    ? isWithinName(text, separator)
    : character === ';' && closesEntity(text, separator);
}

/** Whether a comma belongs to a name, as also within brackets. */
function isWithinName(text: string, comma: number): boolean {
  if (text[comma - 1] === '\\') return false;
  TIGHT_COMMA.lastIndex = INVERTING_COMMA.lastIndex = comma;
  return (
    TIGHT_COMMA.test(text) ||
    INVERTING_COMMA.test(text) ||
    (/[([][^()[\]]*$/.test(text.slice(Math.max(0, comma - LOOKED_AROUND), comma)) &&
      /^[^()[\]]*[)\]]/.test(text.slice(comma, comma + LOOKED_AROUND)))
  );
}
