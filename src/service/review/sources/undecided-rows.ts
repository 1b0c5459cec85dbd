import { addTo } from '../../../base/collections';
import { quote } from '../../../base/wording';
import { forEach, type Work } from '../../../base/work';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { isUndecided, type MappingCells, type MappingTable } from '../../../formats';
import { CANDIDATE_SEPARATOR, changesTo } from '../../../matching/mapping/cells';
import type { ContextList } from '../../../matching/mapping/contexts';
import { writableTableIn } from '../../../matching/mapping/plan';
import { lacksFactor, type MappedRow, TargetList } from '../../../matching/mapping/rows';
import { ownersOf } from '../../../model/catalog';
import { refuseUnencodable } from '../../../model/file-bytes';
import { nameOf } from '../../../model/item';
import {
  type Condition,
  CONDITIONS,
  type Flow,
  type MappingRow,
  mappingRowsOf,
} from '../../../model/mapping';
import type { Entry } from '../../../model/record';
import { isBlank, lowerKey } from '../../../model/terms';
import type { Case, CaseSource, Choice, ChoiceEffect, Details, Group } from '../case';
import { termsView } from '../present/text';
import type { ResultView } from '../protocol';
import { candidatesFor } from './unmatched';

export const UNDECIDED: Group = { id: 'undecided', title: 'Undecided rows', icon: 'unmatched', rank: 0 };

const MOST_CHOICES = 5;
const CHOSEN = 'chosen in review';
/** As the Federal LCA Commons mean them. */
const MEANINGS: Record<Condition, string> = {
  '=': 'the same',
  '<': 'narrower',
  '>': 'broader',
  '~': 'only alike',
};

/** What the cases of one listing have in common. */
interface Listing {
  readonly source: Source;
  /** By the key of a source's name, the targets that it has in other rows. */
  readonly precedents: ReadonlyMap<string, readonly string[]>;
}

/** The rows of a mapping table that have no target yet. All that is decided is in the table, and nowhere else. */
export class UndecidedRows implements CaseSource {
  /** At the latest listing. */
  progress = { matched: 0, total: 0 };
  private kept: { readonly revision: number; readonly targets: TargetList } | undefined;

  constructor(
    private readonly to: Dataset,
    private readonly contexts?: ContextList,
  ) {}

  *cases(source: Source): Work<Case[]> {
    const listing = { source, precedents: new Map<string, string[]>() };
    const cases: Case[] = [];
    let total = 0;
    yield* forEach(mappingRowsOf(source), (row) => {
      const { name, id, context, unit } = row.source;
      if (name === '') return;
      total++;
      if (row.target) addTo(listing.precedents, lowerKey(name), row.target.name);
      if (!isUndecided(row)) return;
      cases.push({
        id: [UNDECIDED.id, name, id, context, unit].join('\n'),
        group: UNDECIDED,
        label: name,
        note: context,
        examine: (typed = '', mode: string | undefined = row.condition) =>
          this.examine(listing, row, typed, CONDITIONS.find((sign) => sign === mode) ?? '='),
      });
    });
    this.progress = { matched: total - cases.length, total };
    return cases;
  }

  private *examine(listing: Listing, row: MappingRow, typed: string, condition: Condition): Work<Details> {
    const { source } = listing;
    const { block, source: flow } = row;
    const targets = yield* this.targetsFor(source);
    const found = yield* this.candidatesFor(listing, row, typed);
    const hasConditions = row.spanOf('condition') !== undefined;
    const choices = found.map((entry): Choice => {
      const context = row.textOf('target.context') || undefined;
      const mapped = { ...targets.rowTo(entry, flow, CHOSEN, context), condition };
      const name = nameOf(entry);
      return {
        title: `Map to ${quote(name)}${condition === '=' ? '' : ` with ${condition}`}`,
        kind: `to\n${name}`,
        suggests: { name, term: name },
        caution: cautionAgainst(mapped, targets),
        effect: () =>
          filling(source, row, () => ({ ...changesTo(row, mapped), condition }), resultOf(mapped)),
      };
    });
    const none = isBlank(typed) ? 'No item is like it.' : `No item has a term like ${quote(typed.trim())}.`;
    return {
      message: `${row.textOf('evidence')} ${found.length > 0 ? 'Which item is its target?' : none}`.trim(),
      dataset: this.to,
      compared: [
        {
          item: { terms: [flow.name, flow.cas].filter(Boolean), attributes: factsOf(flow) },
          place: { file: block.file, start: block.start, end: block.start + block.text.trimEnd().length },
        },
      ],
      choices: [
        ...choices,
        {
          title: 'No match',
          kind: 'none',
          key: 'n',
          effect: () =>
            filling(source, row, ({ noMatch }) => noMatch, {
              terms: [],
              more: 0,
              note: 'It is not asked about again.',
            }),
        },
      ],
      field: { label: 'Search for its target', initial: '' },
      modes: hasConditions
        ? {
            label: 'The source is',
            options: CONDITIONS.map((key) => ({ key, title: MEANINGS[key] })),
            current: condition,
          }
        : undefined,
    };
  }

  /** First what the name is mapped to in other contexts, then what the row names, which the whole item has led to. */
  private *candidatesFor({ precedents }: Listing, row: MappingRow, typed: string): Work<Entry[]> {
    const { name } = row.source;
    const names = [
      ...(precedents.get(lowerKey(name)) ?? []),
      ...row.textOf('candidates').split(CANDIDATE_SEPARATOR),
    ];
    const named = (isBlank(typed) ? names : []).flatMap((known) =>
      ownersOf(this.to, known).filter((entry) => nameOf(entry) === known.trim()),
    );
    const found = yield* candidatesFor(this.to, name, typed);
    return [...new Set([...named, ...found.map(({ ref }) => ref)])].slice(0, MOST_CHOICES);
  }

  private *targetsFor(source: Source): Work<TargetList> {
    const { revision } = this.to.source;
    if (this.kept?.revision !== revision)
      this.kept = { revision, targets: yield* TargetList.of(this.to, this.contexts, mappingRowsOf(source)) };
    return this.kept.targets;
  }
}

function filling(
  source: Source,
  row: MappingRow,
  cellsFor: (table: MappingTable) => MappingCells,
  result: ResultView,
): ChoiceEffect {
  const { path } = source;
  const table = writableTableIn(source);
  const edits = table.editsOf(row, cellsFor(table));
  refuseUnencodable(path, source.storageOf(path)!.encoding, edits.map(({ text }) => text).join(''));
  return { type: 'steps', steps: [{ type: 'edit', path, edits }], results: [result] };
}

function resultOf({ source, target, condition, factor }: MappedRow): ResultView {
  const { cas, context, unit } = target!;
  const amount = factor === undefined || factor === 1 ? unit : `1 ${source.unit} is ${factor} ${unit}`;
  const facts = [cas, context, amount].filter(Boolean).map((text) => [text] as const);
  return {
    ...termsView(facts, facts.length),
    note: condition === '=' ? undefined : `the source is ${MEANINGS[condition!]}`,
  };
}

function cautionAgainst(row: MappedRow, { has }: TargetList): string | undefined {
  const { source, target } = row;
  const cautions = [
    source.cas && target!.cas && source.cas !== target!.cas && 'It has another CAS number.',
    lacksFactor(row) && `No factor converts ${source.unit} to ${target!.unit}, so that cell stays blank.`,
    has.context && source.context && !target!.context && 'Its context stays blank.',
  ];
  return cautions.filter(Boolean).join(' ') || undefined;
}

function factsOf({ context, unit, id }: Flow): Map<string, string> {
  return new Map(
    Object.entries({ Context: context, Unit: unit, Id: id }).filter(([, value]) => value !== ''),
  );
}
