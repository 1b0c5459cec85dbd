/** What absorbing another list has left in doubt. The lists are not paired again: each case looks its items up anew. */
import { count, quote } from '../../../base/wording';
import { done, forEach, type Work } from '../../../base/work';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { canonicalCas } from '../../../model/cas';
import { claimantsOf, ownersOf, placeIn } from '../../../model/catalog';
import type { EntryChange } from '../../../model/change';
import { SynListError } from '../../../model/errors';
import { nameOf, NO_ATTRIBUTES, withAttribute, withTerms } from '../../../model/item';
import { move, respell, update } from '../../../model/operations';
import type { Entry } from '../../../model/record';
import { type Doubt, DOUBT_TITLES } from '../../../versions/absorb/doubt';
import { isDirected, namedFor, spelledFor, termInspector } from '../../../versions/absorb/terms';
import { agree, valuesUnder } from '../../../versions/absorb/values';
import {
  type Answers,
  type Case,
  type CaseSource,
  type Choice,
  type Details,
  type Group,
  letterOf,
} from '../case';
import { comparedAt } from './conflict';

export const DOUBTS: Group = { id: 'doubts', title: 'Left in doubt', icon: 'unmatched', rank: 0 };

const MOST_RIVALS = 3;
const NOTES: Record<Doubt['kind'], string> = {
  'unsure-pair': 'which item?',
  'likely-duplicate': 'duplicate?',
  'taken-term': 'taken term',
  'second-cas': 'second CAS number',
  'differing-value': 'other value',
  'broken-term': 'broken term',
  direction: 'one-way rule',
  conflict: 'conflict',
  unread: 'not read whole',
  refused: 'refused',
};

type ItemDoubt = Doubt & { readonly from: Entry };

export class DoubtCases implements CaseSource {
  /** At the latest listing. */
  progress = { matched: 0, total: 0 };
  private readonly doubts: readonly ItemDoubt[];
  /** For a doubt about a whole item, a term that the list lacked at first, and has once that item is taken. */
  private readonly witnesses = new Map<Doubt, string | undefined>();

  /** `name` is that of the other list. */
  constructor(
    private readonly list: string,
    private readonly from: Dataset,
    private readonly name: string,
    doubts: readonly Doubt[],
  ) {
    const kinds = Object.keys(DOUBT_TITLES);
    this.doubts = doubts
      .filter((doubt): doubt is ItemDoubt => doubt.from !== undefined)
      .sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind));
  }

  *cases({ datasets }: Source, answers: Answers): Work<Case[]> {
    const dataset = datasets.find(({ info }) => info.list === this.list);
    if (!dataset) return [];
    const cases: Case[] = [];
    yield* forEach(this.doubts, (doubt) => {
      const { kind, from, term, value } = doubt;
      const id = [DOUBTS.id, this.name, kind, from.terms.slice(0, 5).join('\t'), term ?? value?.key].join(
        '\n',
      );
      if (this.isSettled(dataset, doubt) || answers.has(id)) return;
      const examine = (): Work<Details> => done(this.detailsOf(dataset, doubt, id));
      cases.push({ id, group: DOUBTS, label: term ?? nameOf(from), note: NOTES[kind], examine });
    });
    this.progress = { matched: this.doubts.length - cases.length, total: this.doubts.length };
    return cases;
  }

  private isSettled(dataset: Dataset, doubt: ItemDoubt): boolean {
    const { kind, from, term, value } = doubt;
    if (kind === 'direction') return false;
    if (term === undefined && !value) {
      if (!this.witnesses.has(doubt)) this.witnesses.set(doubt, this.unknownTermsOf(dataset, from)[0]);
      const witness = this.witnesses.get(doubt);
      return witness !== undefined && ownersOf(dataset, witness).length > 0;
    }
    const to = holderOf(dataset, doubt);
    if (!to) return false;
    if (value)
      return valuesUnder(value.key, to).some((held) => agree(dataset, value.key, held, value.offered));
    return ownersOf(dataset, term!).includes(to);
  }

  private detailsOf(dataset: Dataset, doubt: ItemDoubt, id: string): Details {
    const { kind, from, term, value, reason } = doubt;
    const isOfPart = term !== undefined || value !== undefined;
    const to = isOfPart && kind !== 'direction' ? holderOf(dataset, doubt) : undefined;
    const rivals =
      term === undefined
        ? (doubt.rivals ?? []).flatMap((one) => current(dataset, one) ?? [])
        : ownersOf(dataset, term);
    const own = [...new Set([...(to ? [to] : []), ...rivals.slice(0, MOST_RIVALS)])];
    const editing =
      (changes: () => readonly EntryChange[]): Choice['effect'] =>
      () => ({ type: 'changes', dataset, changes: changes() });
    const choices = isOfPart
      ? to
        ? partChoices(dataset, doubt, to)
        : []
      : this.itemChoices(dataset, doubt, own);
    return {
      message: reason,
      dataset,
      compared: [
        ...own.map((entry, at) => ({ ...comparedAt(entry, term ?? ''), caption: `${letterOf(at)}, yours` })),
        { item: from, caption: this.name, focus: term },
      ],
      choices: [
        ...choices.map(({ changes, ...choice }) => ({ ...choice, effect: editing(changes) })),
        {
          title: 'Leave it out',
          titleForMany: (amount) => `Leave all ${amount} out`,
          kind: 'leave',
          key: 'd',
          effect: () => ({ type: 'answer', id, answer: 'left out' }),
        },
      ],
    };
  }

  private itemChoices(dataset: Dataset, { kind, from }: ItemDoubt, own: readonly Entry[]): Edit[] {
    const terms = this.unknownTermsOf(dataset, from);
    if (kind === 'direction' || kind === 'refused' || terms.length === 0) return [];
    const joining = (entry: Entry, at: number): Edit => {
      const isNumbered =
        !dataset.policy.multipleCas && [...entry.terms, ...terms].filter(canonicalCas).length > 1;
      const words = terms.filter((term) => !isNumbered || !canonicalCas(term));
      const numbers = terms.filter((term) => !words.includes(term));
      return {
        title: `It is ${letterOf(at)}: add its terms there`,
        caution: numbers[0] && `The CAS number ${numbers[0]} stays out.`,
        changes() {
          if (words.length === 0) throw new SynListError(`${letterOf(at)} lacks only a second CAS number.`);
          return gaining(dataset, entry, words);
        },
      };
    };
    const taken = spelledFor(dataset, from.terms).length - terms.length;
    const adding: Edit = {
      title: 'Make it a new item',
      titleForMany: () => 'Make each a new item',
      kind: 'new',
      key: 'n',
      caution: cautionOn(taken, from.attributes.size),
      changes: () => [{ type: 'create', item: namedFor(dataset, { terms, attributes: NO_ATTRIBUTES }) }],
    };
    return [
      ...own
        .filter((entry) => !isDirected(dataset, entry))
        .map((entry) => joining(entry, own.indexOf(entry))),
      adding,
    ];
  }

  /** Words come before numbers, since every choice takes those. */
  private unknownTermsOf(dataset: Dataset, from: Entry): string[] {
    const faultIn = termInspector(dataset, this.from, from);
    const terms = spelledFor(dataset, from.terms).filter(
      (term) => claimantsOf(dataset, term).length === 0 && !faultIn(term),
    );
    return terms.sort(
      (a, b) => Number(canonicalCas(a) !== undefined) - Number(canonicalCas(b) !== undefined),
    );
  }
}

type Edit = Omit<Choice, 'effect'> & { readonly changes: () => readonly EntryChange[] };

function cautionOn(terms: number, values: number): string | undefined {
  const sentences = [
    terms > 0 && `This leaves out ${count(terms, 'term')} that would be broken or shared with another item.`,
    values > 0 && 'Absorb the list again to give it its values.',
  ];
  return sentences.filter(Boolean).join(' ') || undefined;
}

function partChoices(dataset: Dataset, { kind, term = '', value }: Doubt, to: Entry): Edit[] {
  if (value) {
    const changes = (): EntryChange[] => [
      update(to, withAttribute(dataset.itemOf(to), value.key, value.offered)),
    ];
    const title = `Take the other list's ${quote(value.key)}`;
    return [{ title, titleForMany: () => "Take the other list's values", kind: 'value', changes }];
  }
  const [owner, another] = claimantsOf(dataset, term);
  if (another) return [];
  if (owner)
    return [
      { title: 'Move the term from B to A', changes: () => move(dataset, placeIn(dataset, owner, term), to) },
    ];
  const number = kind === 'second-cas' ? to.terms.find(canonicalCas) : undefined;
  if (number)
    return [
      {
        title: `Replace ${number.trim()} by ${term}`,
        changes: () => respell(dataset, { ref: to, term: number }, term),
      },
    ];
  const changes = (): EntryChange[] => gaining(dataset, to, [term]);
  return [
    {
      title: 'Add the term all the same',
      titleForMany: () => 'Add each term all the same',
      kind: 'add',
      changes,
    },
  ];
}

function gaining(dataset: Dataset, entry: Entry, terms: readonly string[]): EntryChange[] {
  return [update(entry, withTerms({ ...dataset.itemOf(entry), nameIsChosen: true }, terms, dataset.policy))];
}

/** The item that a term or a value was offered to. One that was added has its name, but not all of its terms. */
function holderOf(dataset: Dataset, { from, to }: ItemDoubt): Entry | undefined {
  return to
    ? current(dataset, to)
    : ownersOf(dataset, from.terms.find((term) => !canonicalCas(term)) ?? nameOf(from))[0];
}

/** An entry is replaced when it is edited. Its successor is the item that has the most of its terms. */
function current(dataset: Dataset, { terms }: Entry): Entry | undefined {
  const counts = new Map<Entry, number>();
  for (const [at, term] of terms.entries())
    for (const owner of ownersOf(dataset, term))
      counts.set(owner, (counts.get(owner) ?? 0) + (at === 0 ? 1.5 : 1));
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
