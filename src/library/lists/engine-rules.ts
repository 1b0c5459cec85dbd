/** What a list knows of the search engine's rules that it was read from. Its items have no directions of their own. */
import { quoteAll } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { type Directions, directionsOf } from '../../engine/edit/actions/by-terms';
import { choosesDirections, refuseWrittenRule, WrittenRuleError } from '../../engine/edit/actions/one-way';
import { type Catalog, type Change, ownersOf } from '../../model/catalog';
import { inputsOf, targetsOf } from '../../model/direction';
import { InconsistencyError, InvalidTermError, UnknownTermError } from '../../model/errors';
import { update } from '../../model/operations';
import type { Entry, FileRecord } from '../../model/record';

export class EngineRules implements Directions {
  private readonly read: Directions;

  /** `entries` are what the items were read from, by index. */
  constructor(
    private readonly items: Catalog<number>,
    private readonly dataset: Dataset,
    private readonly entries: readonly Entry[],
  ) {
    this.read = directionsOf(dataset);
  }

  /** A term that another item has gained since is searched for there. */
  isOnlyFound(term: string): boolean {
    const owners = ownersOf(this.items, term);
    return (
      this.read.isOnlyFound(term) &&
      owners.length > 0 &&
      owners.every((index) => this.oneWayRulesOf(index).length > 0)
    );
  }

  isUnmatchedValue(term: string): boolean {
    const isRepeated = (index: number): boolean => {
      const { terms } = this.items.itemOf(index);
      return terms.includes(terms[0]!, 1);
    };
    return this.read.isUnmatchedValue(term) && !ownersOf(this.items, term).some(isRepeated);
  }

  refuseWrittenRule(term: string): void {
    try {
      refuseWrittenRule(this.dataset, term);
    } catch (error) {
      if (!(error instanceof WrittenRuleError)) throw error;
      throw new InvalidTermError(`${error.fault} Make it with "synlist add --one-way".`);
    }
  }

  /** To a search engine it is one term, in whichever rule it stands, and rules may overlap. */
  rename(term: string, spelling: string): Change<number>[] {
    const { keyOf } = this.dataset.policy;
    const key = keyOf(term);
    const changes = [...this.items.refs()].flatMap((index): Change<number> | [] => {
      const item = this.items.itemOf(index);
      const old = item.terms.filter((other) => keyOf(other) === key).length;
      if (old === 0) return [];
      const keys = new Set(item.terms.map(keyOf));
      const hasBoth = keyOf(spelling) !== key && keys.has(keyOf(spelling));
      // A rule whose two terms become one has nothing left to say.
      if (hasBoth && keys.size === 2 && choosesDirections(this.dataset))
        return { type: 'remove', ref: index };
      // An item cannot say that one term is to stand on both sides of its rule.
      if (hasBoth && choosesDirections(this.dataset) && !this.areOnOneSide(index, [term, spelling]))
        throw new InconsistencyError(
          `One rule has both ${quoteAll([term, spelling])}. Remove one of them, or use "synlist rename".`,
        );
      // A term that stands twice is on both sides of its rule, and stays so.
      let room = Math.max(old, item.terms.filter((other) => other === spelling).length);
      const terms = item.terms
        .map((other) => (keyOf(other) === key ? spelling : other))
        .filter((other) => other !== spelling || room-- > 0);
      return update(index, { ...item, terms });
    });
    if (changes.length === 0) throw new UnknownTermError(term);
    return changes;
  }

  private oneWayRulesOf(index: number): FileRecord[] {
    return (
      this.entries[index]?.records.filter(({ direction }) => direction ?? this.dataset.info.direction) ?? []
    );
  }

  private areOnOneSide(index: number, terms: readonly string[]): boolean {
    const { info, policy } = this.dataset;
    const keys = terms.map(policy.keyOf);
    return this.oneWayRulesOf(index).every((record) => {
      const sides = [inputsOf(record, info), targetsOf(record, info)].map((side) => side.map(policy.keyOf));
      const counts = sides.map((side) => keys.filter((key) => side.includes(key)).length);
      return counts.includes(keys.length) && counts.every((count) => count === 0 || count === keys.length);
    });
  }
}
