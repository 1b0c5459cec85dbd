/** Sorts what another list has into what is sure and what is in doubt. */
import { addTo } from '../../base/collections';
import { valueAsText } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { addOneWay } from '../../engine/edit/actions/one-way';
import { resemblanceOf, haveDifferentCas } from '../../matching/duplicates/resemblance';
import type { Candidate, Verdict } from '../../matching/pairing/verdict';
import { tokenize } from '../../matching/text/tokens';
import { areVariants, variantHash } from '../../matching/text/variants';
import { haveOtherAtoms } from '../../model/atoms';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import { claimantsOf, ownersOf } from '../../model/catalog';
import type { EntryChange } from '../../model/change';
import { inputsOf, reducesToName } from '../../model/direction';
import { effectsOf, hasEffects } from '../../model/effects';
import { isFormulaKey, type Item, nameOf } from '../../model/item';
import { update } from '../../model/operations';
import { isSameTerm } from '../../model/policy';
import type { Entry } from '../../model/record';
import { tidyTerms } from '../../model/terms';
import { type Doubt, Omissions } from './doubt';
import type { Room } from './room';
import { isDirected, lackedBy, namedFor, spelledFor, termInspector } from './terms';
import { valuesGained } from './values';

/** What the list gains from one item of the other. It is made whole or not at all. */
export interface Gain {
  readonly from: Entry;
  readonly to?: Entry;
  readonly changes: readonly EntryChange[];
  readonly terms: readonly string[];
  readonly values: number;
}

export class Sorter {
  readonly gains: Gain[] = [];
  readonly doubts: Doubt[] = [];
  readonly omissions = new Omissions();
  /** The terms that the list lacks, each with the item that offers it, by a hash that their variants share. */
  private readonly offers = new Map<number, { term: string; entry: Entry }[]>();

  private readonly grown = new Map<Entry, Item>();

  constructor(
    readonly into: Dataset,
    private readonly from: Dataset,
    readonly room: Room,
    private readonly takesOnlyTerms: boolean,
  ) {}

  /** `verdicts` are those on the items, and `rules` the entries with a direction. */
  *sort(verdicts: readonly Verdict<Entry, Entry>[], rules: readonly Entry[]): Work {
    yield* forEach(verdicts, (verdict) =>
      this.noteOffers(verdict.from, lackedBy(this.into, targetOf(verdict), verdict.from)),
    );
    yield* forEach(rules, (rule) => this.noteOffers(rule, this.inputsIn(rule)));

    yield* forEach(verdicts, (verdict) => targetOf(verdict) && this.sortItem(verdict));
    yield* forEach(verdicts, (verdict) => targetOf(verdict) ?? this.sortItem(verdict));
    yield* forEach(rules, (rule) => this.sortRule(rule));
  }

  private noteOffers(entry: Entry, terms: readonly string[]): void {
    for (const term of terms) addTo(this.offers, this.hashOf(term), { term, entry });
  }

  private hashOf(term: string): number {
    return variantHash(canonicalCas(term) ?? this.into.policy.keyOf(term));
  }

  private sortItem(verdict: Verdict<Entry, Entry>): void {
    const { into } = this;
    const [from, to] = [verdict.from, targetOf(verdict)];
    const doubt = this.doubtAbout(verdict);
    if (doubt) {
      const holders = ownersOf(into, nameOf(from)).slice(0, 10);
      if (holders.every((holder) => lackedBy(into, holder, from).length > 0)) this.doubts.push(doubt);
    } else if (to) this.grow(from, to);
    else if (this.takesOnlyTerms) this.omissions.add('new item', '');
    else this.add(from);
  }

  private doubtAbout(verdict: Verdict<Entry, Entry>): Doubt | undefined {
    const { from } = verdict;
    if (verdict.to) {
      const { to, by } = verdict;
      if (by === 'slip') return this.likenessAmong(from, [verdict]);
      if (by !== 'term' && by !== 'variant') return undefined;
      const rivals = [...new Set([to, ...from.terms.flatMap((term) => claimantsOf(this.into, term))])];
      const reason = `${quoteAll(rivals.map(nameOf))} each share a term with it.`;
      return rivals.length > 1 ? { kind: 'unsure-pair', from, rivals, reason } : undefined;
    }
    const { doubt, reason, candidates } = verdict;
    if (doubt === 'unknown' || candidates[0]?.by === 'slip') return this.likenessAmong(from, candidates);
    const rivals = candidates.filter(({ by }) => by !== 'likeness').map(({ to }) => to);
    return { kind: 'unsure-pair', from, rivals, reason };
  }

  /** A candidate counts with the number and the formula that it gains, or a second run would judge it otherwise. */
  private likenessAmong(from: Entry, candidates: readonly Candidate<Entry>[]): Doubt | undefined {
    const name = tokenize(from.terms.find((one) => !canonicalCas(one))?.trim() ?? '');
    for (const { to, by, term } of candidates) {
      const item = this.grown.get(to) ?? to;
      if (haveDifferentCas(from, item) || haveOtherAtoms(formulaIn(from), formulaIn(item))) continue;
      const reason =
        by === 'slip'
          ? `It may be a misspelling of ${quote(term)}.`
          : formulaIn(item) === nameOf(from)
            ? `Its name is the formula of ${quote(nameOf(to))}.`
            : resemblanceOf(name, tokenize(term.trim()), this.into.policy, () => false)?.reason;
      if (reason !== undefined) return { kind: 'likely-duplicate', from, rivals: [to], reason };
    }
    return undefined;
  }

  private grow(from: Entry, to: Entry): void {
    const lacked = lackedBy(this.into, to, from);
    if (lacked.length > 0 && isDirected(this.into, to)) {
      const reason = `Its terms all find each other, but your rule for ${quote(nameOf(to))} does not work both ways in every search.`;
      return void this.doubts.push({ kind: 'direction', from, rivals: [to], reason });
    }
    const terms = this.withRoom(this.sureAmong(lacked, from, to), to.terms);
    const values = this.valuesOf(from, to);
    if (terms.length + values.size === 0) return;
    const item = this.into.itemOf(to);
    const attributes = values.size > 0 ? new Map([...item.attributes, ...values]) : item.attributes;
    this.grown.set(to, { ...item, terms: item.terms.concat(terms), attributes });
    const changes = [update(to, this.grown.get(to)!)];
    this.gains.push({ from, to, changes, terms, values: values.size });
  }

  private add(from: Entry): void {
    const { into, doubts } = this;
    const offered = spelledFor(into, from.terms);
    if (offered.length === 0) return;
    const known = doubts.length;
    const sure = this.sureAmong(offered, from, undefined);
    // Without its name, or with a number that others claim, it would not be the item that was offered.
    const name = offered.find((term) => !canonicalCas(term)) ?? offered[0];
    const fatal = doubts
      .slice(known)
      .find(({ kind, term }) => term === name || (kind === 'taken-term' && canonicalCas(term!)));
    if (fatal) return void doubts.splice(known, Infinity, { ...fatal, term: undefined });
    const terms = this.withRoom(sure, []);
    if (terms.length === 1 && hasEffects(into) && !reducesToName(into.info.direction)) {
      this.omissions.add('item', ' with a single term, which would do nothing in a search');
      return;
    }
    const attributes = this.valuesOf(from, undefined);
    const changes = [{ type: 'create' as const, item: namedFor(into, { terms, attributes }) }];
    this.gains.push({ from, changes, terms, values: attributes.size });
  }

  /** The others become doubts. */
  private sureAmong(lacked: readonly string[], from: Entry, to: Entry | undefined): string[] {
    if (lacked.length === 0) return [];
    const { into } = this;
    const faultIn = termInspector(into, this.from, from);
    const numbers = into.policy.multipleCas ? [] : casNumbersOf([...(to?.terms ?? []), ...lacked]);
    const doubtAbout = (term: string): Pick<Doubt, 'kind' | 'reason' | 'rivals'> | undefined => {
      const fault = faultIn(term);
      if (fault !== undefined) return { kind: 'broken-term', reason: fault };
      const rivals = claimantsOf(into, term);
      if (rivals.length > 0)
        return {
          kind: 'taken-term',
          rivals,
          reason: `${quote(term)} refers to your ${quoteAll(rivals.map(nameOf))}.`,
        };
      if (numbers.length > 1 && canonicalCas(term))
        return {
          kind: 'second-cas',
          reason: `${quote(term)} would be one of the CAS numbers ${quoteAll(numbers)}.`,
        };
      const reason = this.contestOver(term, from);
      return reason === undefined ? undefined : { kind: 'taken-term', reason };
    };
    return lacked.filter((term) => {
      const doubt = doubtAbout(term);
      if (doubt) this.doubts.push({ ...doubt, from, to, term });
      return !doubt;
    });
  }

  /** A term that two items offer, in any spelling that would pair them, goes to neither. */
  private contestOver(term: string, from: Entry): string | undefined {
    const { policy } = this.into;
    if (policy.mayShare(term) && from.terms.length > 1) return undefined;
    const isAlike = (other: string): boolean =>
      [policy, this.from.policy].some(
        (one) => isSameTerm(other, term, one) || areVariants(other, term, one),
      ) || (canonicalCas(other) ?? other) === canonicalCas(term);
    const other = this.offers
      .get(this.hashOf(term))
      ?.find((offer) => offer.entry !== from && isAlike(offer.term));
    if (!other) return undefined;
    const name = nameOf(other.entry);
    const role = other.term === name.trim() ? 'the name of another item' : `a term of ${quote(name)}`;
    const likeness = other.term === term ? 'also' : `spelled almost like ${quote(other.term)}, which is`;
    return `In the other list, ${quote(term)} is ${likeness} ${role}.`;
  }

  /** A table with no column of synonyms still takes a name, and a number if it has a column for those. */
  private withRoom(terms: string[], held: readonly string[]): string[] {
    if (this.room.holdsSynonyms) return terms;
    const name = held.length > 0 ? undefined : (terms.find((term) => !canonicalCas(term)) ?? terms[0]);
    const kept = terms.filter(
      (term) => term === name || (this.into.family === 'flowables' && canonicalCas(term)),
    );
    if (kept.length < terms.length)
      this.omissions.add(
        'synonym',
        ', since the list has no column for synonyms',
        terms.length - kept.length,
      );
    return kept;
  }

  private valuesOf(from: Entry, to: Entry | undefined): ReturnType<typeof valuesGained>['values'] {
    if (this.takesOnlyTerms || from.attributes.size === 0) return new Map();
    if (hasEffects(this.from)) {
      for (const key of from.attributes.keys())
        this.omissions.addValue(key, "since an engine's record has them for its own use");
      return new Map();
    }
    const { values, doubts } = valuesGained(this, from, to);
    this.doubts.push(...doubts);
    return values;
  }

  private inputsIn({ records }: Entry): string[] {
    return spelledFor(this.into, tidyTerms(records.flatMap((record) => inputsOf(record, this.from.info))));
  }

  /** A rule is taken for each of its inputs that the list has no rule for. */
  private sortRule(from: Entry): void {
    const { into } = this;
    const effects = effectsOf(this.from);
    const faultIn = termInspector(into, this.from, from);
    for (const input of this.inputsIn(from)) {
      const key = this.from.policy.keyOf(input);
      const [offered, replace] = [effects.otherTargetsOf(key), effects.isReplaced(key)];
      const ownKey = into.policy.keyOf(input);
      const targets = spelledFor(into, offered).filter((term) => into.policy.keyOf(term) !== ownKey);
      if (targets.length === 0 || this.hasAlready(input, targets)) continue;
      const rule = `${quote(input)} ${replace ? 'is replaced by' : 'also finds'} ${quoteAll(targets)}`;
      const doubt = (kind: Doubt['kind'], reason: string): unknown =>
        this.doubts.push({ kind, from, term: input, reason, rivals: ownersOf(into, input) });
      const fault = [input, ...targets].map(faultIn).find(Boolean);
      const contest = this.contestOver(input, from);
      if (from.records.some(({ scope }) => scope !== undefined))
        doubt('direction', `${rule}, but only in some searches.`);
      else if (!this.room.holdsOneWay(replace))
        doubt('direction', `${rule}, and your list cannot hold one-way rules.`);
      else if (effectsOf(into).recordsFor(ownKey).length > 0)
        doubt('direction', `${rule}, but you have another rule for it.`);
      else if (fault !== undefined) doubt('broken-term', fault);
      else if (contest !== undefined) doubt('taken-term', contest);
      else if (this.takesOnlyTerms) this.omissions.add('new rule', '');
      else {
        const changes = addOneWay(into, input, targets, { replace });
        this.gains.push({ from, changes, terms: [input, ...targets], values: 0 });
      }
    }
  }

  private hasAlready(input: string, targets: readonly string[]): boolean {
    const { into } = this;
    if (!hasEffects(into))
      return ownersOf(into, input).some((owner) =>
        targets.every((term) => ownersOf(into, term).includes(owner)),
      );
    const found = effectsOf(into).targetsOf(into.policy.keyOf(input));
    return targets.every((term) => found.has(into.policy.keyOf(term)));
  }
}

/** A slip is enough for a mapping, which a person looks over, but not to make two items one. */
function targetOf(verdict: Verdict<Entry, Entry>): Entry | undefined {
  return verdict.to && verdict.by !== 'slip' ? verdict.to : undefined;
}

function formulaIn({ attributes }: Item): string {
  return valueAsText([...attributes].find(([key]) => isFormulaKey(key))?.[1]);
}
