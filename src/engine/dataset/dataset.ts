import { ensure } from '../../base/collections';
import { finish, forEach, isTimeToPause, type Work } from '../../base/work';
import { type Config, configOfList } from '../../model/config';
import { effectsOf, hasEffects } from '../../model/effects';
import { foldingOf } from '../../model/engines';
import { compareEntries, doubtfulCasIn, firstRecordOf } from '../../model/entry';
import { type Habit, USUAL } from '../../model/habit';
import { IdentifierIndex } from '../../model/identifiers';
import type { Item } from '../../model/item';
import type { List, Reference, TreeFlaws } from '../../model/list';
import { isIn, joinsMirrors, type ListInfo } from '../../model/list-info';
import type { MappingRow } from '../../model/mapping';
import { createPolicy, type Family, familyOf, type Policy } from '../../model/policy';
import { type Entry, type FileRecord, isRecord } from '../../model/record';
import { HABITS, paddedCas, wordsAsNames } from '../../rules/habits';
import type { Replacement } from '../reader/block-file';
import type { FileSet } from './file-set';
import { Groups } from './groups';
import { HabitSurvey } from './habit-survey';
import { IdIndex } from './id-index';
import { Mirrors } from './mirrors';
import { Repeats } from './repeats';
import { TermIndex } from './term-index';
import { TreeIndex } from './tree-index';

/** One list as its files have it, conflicts included. Its source keeps it up to date. */
export class Dataset implements List {
  readonly family: Family;
  readonly config: Config;
  readonly ids = new IdIndex();
  readonly identifiers = new IdentifierIndex<Entry>();
  /** It is a new object whenever the habits change, so what is kept for one policy holds for one set of habits. */
  policy: Policy;
  /** What the list does on purpose, each with its manner, as of `reconsiderHabits`. */
  habits: ReadonlyMap<Habit, number> = new Map();
  size = 0;
  /** How many items have more than a name. */
  withSynonyms = 0;
  private termIndex: TermIndex | undefined;
  private termsAtFirst = 0;
  private readonly groups: Groups;
  private mirrors: Mirrors | undefined;
  private readonly tree: TreeIndex;
  private readonly surveys: readonly HabitSurvey[];
  private readonly selections = new Map<(entry: Entry) => boolean, Set<Entry>>();
  private readonly repeats = new Map<unknown, Repeats>();
  /** One rule after another asks for the rows of an item. */
  private latestRows: readonly [Entry, readonly MappingRow[]] | undefined;
  private derivations = new Map<unknown, unknown>();

  private constructor(
    readonly source: FileSet,
    public info: ListInfo,
  ) {
    this.config = configOfList(source.config, info.list);
    this.family = familyOf(info.kind);
    this.policy = this.choosePolicy();
    this.groups = new Groups(this.policy, this.ids);
    this.tree = new TreeIndex(this);
    this.surveys = HABITS.filter((habit) => habit.appliesTo(this)).map((habit) => new HabitSurvey(habit));
  }

  static *build(source: FileSet, info: ListInfo): Work<Dataset> {
    const dataset = new Dataset(source, info);
    yield* dataset.visitRecords((record) => {
      if (record.grouping) dataset.groups.add(record);
      else dataset.termsAtFirst += record.terms.length;
    });
    yield* forEach(dataset.groups.settle(), ([entry]) => (dataset.termsAtFirst += entry.terms.length));
    if (!source.defersIndex || joinsMirrors(info)) dataset.startIndex();
    yield* dataset.visitRecords((record) => isFirst(record) && dataset.register(record.entry, 1));
    if (joinsMirrors(info)) {
      dataset.mirrors = new Mirrors(dataset.policy, dataset.index, dataset.register.bind(dataset));
      yield* dataset.mirrors.join(dataset.entriesThatShare());
    }
    dataset.reconsiderHabits();
    return dataset;
  }

  get index(): TermIndex {
    if (this.termIndex) return this.termIndex;
    const index = this.startIndex();
    for (const entry of this.refs()) index.add(entry);
    return index;
  }

  *update({ removed, added }: Replacement, info: ListInfo): Work {
    this.info = info;
    const unjoined = new Set<FileRecord>();
    for (const [blocks, step] of [
      [removed, -1],
      [added, 1],
    ] as const) {
      yield* forEach(blocks, (block) => {
        if (!isRecord(block) || !isIn(this.info, block)) return;
        const change = step > 0 ? 'add' : 'delete';
        for (const repeats of this.repeats.values()) repeats[change](block);
        if (block.grouping) this.groups[change](block);
        else {
          for (const side of this.mirrors?.split(block) ?? []) unjoined.add(side);
          if (this.mirrors) unjoined[change](block);
          this.register(block, step);
        }
      });
    }
    yield* forEach(this.groups.settle(), ([entry, step]) => this.register(entry, step));
    if (this.mirrors) yield* this.mirrors.joinAround(unjoined);
  }

  /** Decides again which habits the list has. Hosts ask on saving, so that none can flip mid-word. */
  reconsiderHabits(): void {
    const habits = new Map<Habit, number>();
    for (const survey of this.surveys) {
      const [{ habit }, manner] = [survey, survey.prevailingManner()];
      // To give the rule a level is to ask for the cases that a note would stand for.
      const isUnwanted = habit.describe && (this.config.rules.get(habit.rule) ?? 'off') !== 'off';
      if (manner !== undefined && !isUnwanted) habits.set(habit, manner);
    }
    if (HABITS.every((habit) => habits.get(habit) === this.habits.get(habit))) return;
    this.habits = habits;
    this.policy = this.choosePolicy();
    this.selections.clear();
  }

  surveyOf(habit: Habit): HabitSurvey | undefined {
    return this.surveys.find((survey) => survey.habit === habit);
  }

  get reference(): Reference | undefined {
    const { options, members, references } = this.source;
    if (references.size === 0) return undefined;
    const own = options.lists?.find(({ at }) => at === this.info.list) ?? options;
    const path = own.reference ?? members?.find((member) => member.options.reference)?.options.reference;
    const reference = references.get(path ?? '');
    return reference instanceof Error ? undefined : reference;
  }

  mappingRowsOf(entry: Entry): readonly MappingRow[] {
    if (this.latestRows?.[0] !== entry)
      this.latestRows = [
        entry,
        entry.records.flatMap((record) => this.source.format.mappingRowOf?.(record) ?? []),
      ];
    return this.latestRows[1];
  }

  sourcesOf(entry: Entry): string[] | undefined {
    const rows = this.info.mapping ? this.mappingRowsOf(entry) : [];
    return rows.length > 0 ? rows.map(({ source }) => source.name) : undefined;
  }

  get namedByCas(): number {
    return this.surveyOf(wordsAsNames)?.casesOf(USUAL) ?? 0;
  }

  *refs(): Generator<Entry> {
    for (const file of this.source.files()) {
      for (const block of file.blocks)
        if (isRecord(block) && isIn(this.info, block) && isFirst(block)) yield block.entry;
    }
  }

  itemOf(entry: Entry): Item {
    const { terms, attributes } = entry;
    const doubtfulCas = this.family === 'flowables' ? doubtfulCasIn(entry) : [];
    const item = doubtfulCas.length > 0 ? { terms, attributes, doubtfulCas } : { terms, attributes };
    if (attributes.size === 0) return item;
    const { grouping } = firstRecordOf(entry);
    const hasRecordValues = hasEffects(this) || grouping === 'divided' || grouping === 'overlapping';
    return hasRecordValues ? { ...item, hasRecordValues } : item;
  }

  ownersOfKey(key: string): readonly Entry[] {
    return this.index.ownersOf(key);
  }

  foremostOf(owners: readonly Entry[]): readonly Entry[] {
    return hasEffects(this) ? effectsOf(this).foremostOf(owners) : owners;
  }

  entriesThatShare(): Iterable<Entry> {
    return this.index.entriesThatShare();
  }

  sharedKeys(): ReadonlyMap<string, unknown> {
    return this.index.sharedKeys;
  }

  positionOfShared(key: string, owner: Entry): number {
    return this.index.positionOfShared(key, owner);
  }

  possibleChildrenOf(parents: readonly Entry[]): Entry[] {
    return this.tree.possibleChildrenOf(parents);
  }

  treeFlaws(): Work<TreeFlaws> {
    return this.tree.flaws();
  }

  *select(test: (entry: Entry) => boolean): Work<ReadonlySet<Entry>> {
    const known = this.selections.get(test);
    if (known) return known;
    const selected = new Set<Entry>();
    yield* this.visitRecords((record) => isFirst(record) && test(record.entry) && selected.add(record.entry));
    return ensure(this.selections, test, () => selected);
  }

  repeatsOf(valueIn: (record: FileRecord) => string | undefined): Repeats['byValue'] {
    return ensure(this.repeats, valueIn, () => {
      const repeats = new Repeats(valueIn);
      finish(this.visitRecords((record) => repeats.add(record)));
      return repeats;
    }).byValue;
  }

  derived<Value>(derive: (list: List) => Value): Value {
    if (!this.derivations.has(derive)) this.derivations.set(derive, derive(this));
    return this.derivations.get(derive) as Value;
  }

  /** A check makes several passes, and resuming a generator for each record would be a tenth of their time. */
  private *visitRecords(visit: (record: FileRecord) => unknown): Work {
    let steps = 0;
    for (const { blocks } of this.source.files()) {
      for (let at = 0; at < blocks.length; at++) {
        const block = blocks[at]!;
        if (isRecord(block) && isIn(this.info, block)) visit(block);
        if (isTimeToPause(++steps)) yield;
      }
    }
  }

  private startIndex(): TermIndex {
    this.termIndex = new TermIndex(this.policy.keyOf, compareEntries);
    this.termIndex.reserve(this.termsAtFirst);
    return this.termIndex;
  }

  private choosePolicy(): Policy {
    const { casAsName = this.info.defaults?.casAsName, multipleCas, sharedCas } = this.config;
    const options = {
      ignoreCase: this.info.ignoreCase,
      casAsName: casAsName ?? (this.habits.has(wordsAsNames) ? false : undefined),
      multipleCas,
      sharedCas,
    };
    const { engine, ignoreCase } = this.info;
    const analyzer = this.source.format.analyzerOf?.(this.info) ?? (engine && foldingOf(engine, ignoreCase));
    // The files of SynList and of the Python packages say themselves whether case counts.
    const isSaid =
      (this.info.dialect ?? this.source.format.folder ?? this.source.options.ignoreCase) !== undefined;
    return {
      ...createPolicy(this.family, options, analyzer),
      casLength: this.habits.get(paddedCas) ?? 0,
      isCaseUnsaid: this.family === 'plain' && !ignoreCase && !analyzer && !isSaid,
    };
  }

  private register(entry: Entry, step: 1 | -1): void {
    const change = step > 0 ? 'add' : 'delete';
    this.termIndex?.[change](entry);
    if (!hasEffects(this)) this.identifiers[change](entry, entry.attributes);
    if (this.family === 'compartments') this.tree[change](entry);
    for (let at = 0; at < this.surveys.length; at++) this.surveys[at]!.register(entry, step);
    if (entry.terms.length > 1) this.withSynonyms += step;
    this.size += step;
    if (this.derivations.size > 0) this.derivations = new Map();
    if (this.selections.size === 0) return;
    for (const [test, selected] of this.selections) if (step < 0 || test(entry)) selected[change](entry);
  }
}

function isFirst(record: FileRecord): boolean {
  return record.entry === record || record.entry.records[0] === record;
}
