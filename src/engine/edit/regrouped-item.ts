import { sameValue } from '../../base/json-value';
import { compareBlocks } from '../../model/block';
import { canonicalCas } from '../../model/cas';
import type { RecordChange } from '../../model/change';
import { firstRecordOf } from '../../model/entry';
import { type Attributes, type Item, NO_ATTRIBUTES, withAttribute } from '../../model/item';
import { update } from '../../model/operations';
import type { KeyFunction } from '../../model/policy';
import { type Entry, type FileRecord, isPair } from '../../model/record';

/** An item that is written in several records, while its terms are being dealt out to them. */
export class RegroupedItem {
  /** Another item is being merged into it. */
  absorbs = false;
  private readonly name: string;
  private readonly terms: ReadonlySet<string>;
  /** How often each synonym is still wanted. */
  private readonly wanted = new Map<string, number>();
  private readonly synonymsOf = new Map<FileRecord, string[]>();
  private readonly otherNames = new Map<FileRecord, string>();
  /** Records whose synonym has become the name, and that can therefore take another. */
  private readonly vacant: FileRecord[] = [];
  /** Such a record with values of its own. They may describe its term, as a language does, so it takes no other. */
  private described: FileRecord | undefined;

  /** `entry` is what the item was, unless it is new. `model` is that, or else the entry that it was split from. */
  constructor(
    private readonly item: Item,
    private readonly entry: Entry | undefined,
    private readonly model: Entry,
    private readonly keyOf: KeyFunction,
  ) {
    this.name = item.terms[0]!;
    this.terms = new Set(item.terms);
    for (const term of item.terms.slice(1)) this.wanted.set(term, (this.wanted.get(term) ?? 0) + 1);
  }

  /** Takes a record in, if it has something to hold here. */
  adopt(record: FileRecord, respell: (term: string) => string, isHeir: boolean): boolean {
    // Records are grouped within their file only.
    if (record.file !== firstRecordOf(this.model).file) return false;
    const terms = record.terms.map(respell);
    const [oldName, ...oldSynonyms] = terms;
    const keepsName = this.keepsName(record, oldName!);
    if (record.grouping === 'repeated') {
      const had = new Set(record.entry.terms.map(respell));
      const kept = terms.filter((term) => this.terms.has(term));
      const synonyms = new Set([...kept, ...this.item.terms.filter((term) => !had.has(term))]);
      synonyms.delete(this.name);
      if (keepsName) synonyms.delete(oldName!);
      for (const term of synonyms) this.wanted.delete(term);
      this.synonymsOf.set(record, [...synonyms]);
      return true;
    }

    // A record that has only a name stands for that term.
    const held = oldSynonyms.length > 0 || !isHeir || keepsName ? oldSynonyms : [oldName!];
    const synonyms = held.filter((term) =>
      this.claim(term, record, term === oldName && oldSynonyms.length > 0),
    );
    const holdsName = held.includes(this.name);
    if (synonyms.length === 0 && !holdsName && !keepsName) return false;
    const isRenamed = oldName !== this.name && !keepsName;
    const hasValues = isPair(record) && (record.hasOtherValues === true || record.attributes.size > 0);
    if (isRenamed && hasValues && oldSynonyms.includes(this.name)) this.described ??= record;
    else if (isRenamed && synonyms.length === 0) this.vacant.push(record);
    this.synonymsOf.set(record, synonyms);
    return true;
  }

  finish(changes: RecordChange[]): void {
    const rest = [...this.wanted].flatMap(([term, times]) => Array<string>(times).fill(term));
    for (const record of this.vacant) this.synonymsOf.get(record)!.push(...rest.splice(0, 1));
    const records = [...this.synonymsOf.keys()].sort(compareBlocks);
    const last = records.at(-1);
    if (!last) {
      changes.push({ type: 'create', item: this.item, origin: this.model.records.at(-1) });
      return;
    }
    const { described } = this;
    for (const term of described ? rest.splice(0) : []) {
      // Beside its term, the record may have the item's CAS number.
      const terms = [this.name, ...this.synonymsOf.get(described!)!.filter(canonicalCas), term];
      changes.push({ type: 'create', item: { terms, attributes: NO_ATTRIBUTES }, origin: described });
    }
    for (const record of records) {
      const name = this.otherNames.get(record) ?? this.name;
      const terms = [name, ...this.synonymsOf.get(record)!, ...(record === last ? rest : [])];
      const attributes = this.attributesOf(record);
      const { spellsOutCas } = this.item;
      if (spellsOutCas || attributes !== record.attributes || !sameValue(terms, record.terms))
        changes.push(update(record, { terms, attributes, spellsOutCas }));
    }
  }

  /** A further record may spell the item's name otherwise, as in another case, and then goes on doing so. */
  private keepsName(record: FileRecord, name: string): boolean {
    const isFurther = record.entry === this.entry && record !== firstRecordOf(this.model);
    if (!isFurther || name === this.name || !this.terms.has(name) || this.synonymsOf.size === 0) return false;
    if (this.keyOf(name) !== this.keyOf(this.name)) return false;
    this.otherNames.set(record, name);
    this.wanted.delete(name);
    return true;
  }

  private claim(term: string, { grouping }: FileRecord, mapsToItself: boolean): boolean {
    const times = this.wanted.get(term) ?? 0;
    if (times > 0) this.wanted.set(term, times - 1);
    return (
      times > 0 ||
      (term === this.name && mapsToItself) ||
      (grouping === 'overlapping' && term !== this.name && this.terms.has(term))
    );
  }

  /** A record keeps its own values, but for those that the change has set on its item. */
  private attributesOf(record: FileRecord): Attributes {
    const before = (record.entry === this.entry ? this.entry : undefined)?.attributes;
    const after = this.item.attributes;
    const keys = before && before !== after ? new Set([...before.keys(), ...after.keys()]) : [];
    // Where the item's records disagree, a merge brings a value that is no better than theirs.
    const isOwn = (key: string): boolean => this.absorbs && !before?.has(key) && record.attributes.has(key);
    const changed = [...keys].filter((key) => !sameValue(before?.get(key), after.get(key)) && !isOwn(key));
    return changed.reduce<Item>((item, key) => withAttribute(item, key, after.get(key)), record).attributes;
  }
}
