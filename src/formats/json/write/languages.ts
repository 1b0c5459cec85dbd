import { quote } from '../../../base/wording';
import { MissingLanguageError, SynListError } from '../../../model/errors';
import type { MergeOptions } from '../../../model/operations';
import type { FileRecord } from '../../../model/record';
import { isLanguage, type KeyPath, languageAt } from '../shapes/languages';
import type { ListSchema } from '../shapes/schema';
import { type Field, WrittenRecord } from './written-entry';

const MOST_SAMPLED = 50;

/** The languages of a list, and the one that a new term gets. */
export class Languages {
  private known: readonly string[] | undefined;

  constructor(
    private readonly records: () => Iterable<FileRecord>,
    private readonly schema: ListSchema,
    private readonly options: MergeOptions,
  ) {}

  /** Those that have terms, in the order of the file. */
  get all(): readonly string[] {
    if (this.known) return this.known;
    const found = new Set<string>();
    for (const { languages = [] } of this.records())
      for (const language of languages) if (language !== undefined) found.add(language);
    return (this.known = [...found]);
  }

  /** Where some record of the list has an array of synonyms, for those that have none yet. */
  get usualPath(): KeyPath | undefined {
    let seen = 0;
    for (const record of this.records()) {
      if (++seen > MOST_SAMPLED) break;
      if (record.faults.length > 0) continue;
      const field = synonymFieldsOf(new WrittenRecord(record, '')).find(({ array }) => array);
      if (field) return field.path;
    }
    return undefined;
  }

  /** `own` are the languages that the term's record has a place for. */
  forNew(term: string, own: readonly string[]): string {
    const { schema } = this;
    const { language: chosen, languagesOf } = this.options;
    const [elsewhere] = languagesOf?.(term) ?? [];
    if (elsewhere !== undefined) return elsewhere;
    const known = [...new Set([...this.all, ...own])];
    if (chosen === undefined) {
      if (known.length === 1) return known[0]!;
      throw new MissingLanguageError(term, known);
    }
    const sameLanguage = known.find((language) => language.toLowerCase() === chosen.toLowerCase());
    const isCode = isLanguage(chosen) || (schema.languages === 'within' && /^[a-z]{2,3}$/.test(chosen));
    if (sameLanguage === undefined && !isCode)
      throw new SynListError(`${quote(chosen)} is not a language code. Give one such as "en" or "pt-BR".`);
    return sameLanguage ?? chosen;
  }
}

export function synonymFieldsOf(record: WrittenRecord | undefined): Field[] {
  const isOfSynonyms = ({ path }: Field): boolean =>
    !record!.schema.nameKeys.includes(path[0]!) && languageAt(path) !== undefined;
  return record?.fields.filter(isOfSynonyms) ?? [];
}
