/**
 * Decides which entry or annotation is to hold each term. In a training example, only the value of an annotation may
 * change or go: a term that needs a new place gets it in an entry.
 */
import { addTo, ensure } from '../../../base/collections';
import { compareSpans, type TextEdit } from '../../../base/text-edit';
import { quote, quoteAll } from '../../../base/wording';
import { forEach, type Work } from '../../../base/work';
import type { SourceFile } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import type { RecordItem } from '../../../model/change';
import { reducesToName } from '../../../model/direction';
import { nameOf } from '../../../model/item';
import { type FileRecord, isRecord } from '../../../model/record';
import { memberOf, type YamlNode } from '../syntax/nodes';
import { SectionEditor } from './edit-section';
import { commentsOf, isEntry, otherKeysOf, type RasaRecord } from './record';

export function* editRasa(
  file: SourceFile,
  root: YamlNode,
  changes: readonly Change<FileRecord>[],
): Work<{ edits: TextEdit[]; leftOut: string[] }> {
  const editor = new SectionEditor(file, memberOf(root, 'nlu')!);
  const placement = new Placement(editor, file.blocks.filter(isRecord) as RasaRecord[], changes);
  yield* forEach(changes, (change) => placement.take(change));
  placement.finish();
  return { edits: editor.edits.sort(compareSpans), leftOut: editor.leftOut };
}

class Placement {
  /** What each entry is to hold. One that is missing here goes. */
  private readonly entries: Map<RasaRecord, string[]>;
  /** By their value, the synonyms that have no place yet. */
  private readonly homeless = new Map<string, string[]>();
  /** The values that some annotation is to have. */
  private readonly annotated: Map<RasaRecord, string>;
  private readonly plannedTerms: ReadonlySet<string>;
  /** For each synonym of the records that change, the values that it is to have. */
  private readonly plannedValues = new Map<string, string[]>();

  constructor(
    private readonly editor: SectionEditor,
    private readonly records: readonly RasaRecord[],
    changes: readonly Change<FileRecord>[],
  ) {
    this.entries = new Map(records.filter(isEntry).map((record) => [record, [...record.terms]]));
    this.annotated = new Map(records.filter((one) => !isEntry(one)).map((one) => [one, nameOf(one)]));
    const items = changes.flatMap((change) => ('item' in change ? change.item : []));
    this.plannedTerms = new Set(items.flatMap(({ terms }) => terms));
    for (const item of items)
      for (const term of item.terms.slice(1)) addTo(this.plannedValues, term, nameOf(item));
  }

  take(change: Change<FileRecord>): void {
    if (change.type !== 'remove') this.refuseUnfit(change.item);
    if (change.type === 'create') {
      this.place(change.item.terms);
      return;
    }
    const record = change.ref as RasaRecord;
    const terms = change.type === 'update' ? change.item.terms : undefined;
    if (!isEntry(record)) this.annotate(record, terms);
    else if (terms) this.entries.set(record, [...terms]);
    else this.entries.delete(record);
  }

  finish(): void {
    this.keepEntries();
    const homes = this.joinEntries();
    const values = new Set(this.annotated.values());
    const created: string[][] = [];
    for (const [value, synonyms] of this.homeless) {
      const home = homes.get(value);
      const terms = home ?? [value];
      const held = new Set(terms.slice(1));
      for (const synonym of new Set(synonyms)) if (!held.has(synonym)) terms.push(synonym);
      if (!home && (terms.length > 1 || !values.has(value))) created.push(terms);
    }
    for (const record of this.records.filter(isEntry)) this.editor.rewrite(record, this.entries.get(record));
    if (created.length > 0) this.editor.append(created, this.records.findLast(isEntry));
  }

  private place([value, ...synonyms]: readonly string[]): void {
    const waiting = ensure(this.homeless, value!, (): string[] => []);
    for (const synonym of synonyms) waiting.push(synonym);
  }

  /** It follows its text to whichever value that is to have, also where the plan has put the text into another record. */
  private annotate(record: RasaRecord, terms: readonly string[] | undefined): void {
    const [old, text] = record.terms as [string, string];
    const synonyms = terms?.slice(1) ?? [];
    const others = synonyms.filter((synonym) => synonym !== text);
    if (others.length > 0 && !this.plannedTerms.has(text))
      this.editor.refuseAt(
        record,
        `${quote(text)} is a part of a training example, which SynList does not reword. Edit that example first`,
      );
    if (terms) this.place([terms[0]!, ...others]);
    const planned = this.plannedValues.get(text) ?? [];
    const wanted = synonyms.includes(text) ? terms![0] : planned.includes(old) ? old : planned[0];
    const value = wanted === text ? undefined : wanted;
    if (value === old) return;
    this.editor.annotate(record, value);
    if (value === undefined) this.annotated.delete(record);
    else this.annotated.set(record, value);
  }

  /** A plan may put all of an item into its first record. Where that is an annotation, the item's entry stays all the same. */
  private keepEntries(): void {
    const values = new Set(Array.from(this.entries.values(), ([value]) => value));
    for (const record of this.records.filter((one) => isEntry(one) && !this.entries.has(one))) {
      const [value, ...synonyms] = record.terms as [string, ...string[]];
      const heir = [value, ...(this.plannedValues.get(value) ?? [])].find((one) => this.homeless.has(one));
      if (heir === undefined || values.has(heir)) continue;
      const kept = synonyms.filter((synonym) => this.plannedValues.get(synonym)?.includes(heir));
      if (kept.length + this.homeless.get(heir)!.length > 0) this.entries.set(record, [heir, ...kept]);
    }
  }

  /** By each value, the terms of its entry. An entry that is given another's value goes into that, unless more would go with it. */
  private joinEntries(): Map<string, string[]> {
    const homes = new Map<string, string[]>();
    const keepsValue = ([record, terms]: [RasaRecord, string[]]): boolean => nameOf(record) === terms[0];
    const all = [...this.entries];
    for (const [record, terms] of all.filter(keepsValue))
      if (!homes.has(terms[0]!) && !record.written.obstacle) homes.set(terms[0]!, terms);
    for (const [record, terms] of all.filter((entry) => !keepsValue(entry))) {
      if (!homes.has(terms[0]!)) homes.set(terms[0]!, terms);
      else if (holdsOnlyTerms(record) && this.entries.delete(record)) this.place(terms);
    }
    return homes;
  }

  private refuseUnfit(item: RecordItem): void {
    const { attributes, direction } = item;
    if (attributes.size > 0)
      this.editor.refuse(
        `${quote(nameOf(item))} has the attribute ${quoteAll([...attributes.keys()])}, and Rasa's entries hold terms alone.`,
      );
    if (direction !== undefined && (direction === 'two-way' || !reducesToName(direction)))
      this.editor.refuse(
        `Rasa leads each synonym to one value, so it cannot hold this rule for ${quote(nameOf(item))}.`,
      );
  }
}

function holdsOnlyTerms(record: RasaRecord): boolean {
  return otherKeysOf(record).length === 0 && record.faults.length === 0 && commentsOf(record).length === 0;
}
