import { addTo } from '../base/collections';
import { count, quoteAll } from '../base/wording';
import { canonicalCas, casNumbersOf, casShape, intendedCas, writtenCas } from './cas';
import { casFromUndatedDigits, isCasDate, isDateSerial } from './cas-dates';
import { type Catalog, type Change, claimantsOf, ownersOf } from './catalog';
import { type Item, respelled, withName } from './item';

/** Why a value cannot be canonicalized, in the order in which that is said. */
const REASONS = {
  checkDigit: 'with a wrong check digit',
  date: 'that a spreadsheet may have made a date',
  other: 'with no CAS number in it',
  taken: 'whose number another item has',
  second: 'whose item has another number',
} as const;
type Reason = keyof typeof REASONS;

/** Writes the CAS numbers of one item after another as their list does, and keeps count of what it has to leave. */
export class CasCanonicalizer<Ref> {
  private readonly left = new Map<Reason, string[]>();
  /** The numbers that items have gained so far, of which the catalog knows nothing yet. */
  private readonly gained = new Map<string, Ref>();

  /** With `asNames`, an item is named by its first number that no other item has. */
  constructor(
    private readonly catalog: Catalog<Ref>,
    private readonly asNames: boolean,
  ) {}

  changesFor(ref: Ref): Change<Ref>[] {
    const before = this.catalog.itemOf(ref);
    const replacements = this.replacementsIn(before, ref);
    let item = replacements.size > 0 ? respelled(before, replacements) : before;
    if (before.doubtfulCas?.some(canonicalCas)) item = { ...item, spellsOutCas: true };
    const name = this.asNames
      ? item.terms.find((term) => canonicalCas(term) && this.isOnlyIn(ref, term))
      : undefined;
    if (name !== undefined) item = withName(item, name);
    if (item === before) return [];
    const doubtfulCas = before.doubtfulCas?.filter((term) => !canonicalCas(term));
    return [{ type: 'update', ref, item: doubtfulCas ? { ...item, doubtfulCas } : item }];
  }

  /** A sentence on the values that were left as they are, if there are any. */
  describeLeft(): string | undefined {
    const total = [...this.left.values()].flat().length;
    if (total === 0) return undefined;
    const parts = Object.entries(REASONS).flatMap(([reason, phrase]) => {
      const values = this.left.get(reason as Reason);
      return values ? `${count(values.length)} ${phrase} (${quoteAll(values)})` : [];
    });
    return `${count(total, 'value')} could not be canonicalized: ${parts.join('; ')}.`;
  }

  private replacementsIn({ terms, doubtfulCas = [] }: Item, ref: Ref): Map<string, string> {
    const replacements = new Map<string, string>();
    const numbers = new Set(casNumbersOf(terms));
    for (const term of terms) {
      const isMeant = doubtfulCas.includes(term);
      const cas = intendedCas(term) ?? (isMeant ? casFromUndatedDigits(term) : undefined);
      const reason = cas ? this.obstacleTo(cas, ref, numbers) : flawIn(term, isMeant, numbers.size > 0);
      if (reason) addTo(this.left, reason, term.trim());
      const written = cas && writtenCas(cas, this.catalog.policy.casLength);
      if (reason || !written || written === term) continue;
      replacements.set(term, written);
      if (!numbers.has(cas)) this.gained.set(cas, ref);
      numbers.add(cas);
    }
    return replacements;
  }

  /** A number that was not recognised so far must not bring a conflict with it. */
  private obstacleTo(cas: string, ref: Ref, numbers: ReadonlySet<string>): Reason | undefined {
    const { policy } = this.catalog;
    if (numbers.has(cas)) return undefined;
    if (numbers.size > 0 && !policy.multipleCas) return 'second';
    const isTaken =
      claimantsOf(this.catalog, cas).some((owner) => owner !== ref) ||
      (this.gained.has(cas) && !policy.mayShare(cas));
    return isTaken ? 'taken' : undefined;
  }

  private isOnlyIn(ref: Ref, cas: string): boolean {
    const owners = [...ownersOf(this.catalog, cas), this.gained.get(cas) ?? ref];
    return owners.every((owner) => owner === ref);
  }
}

/** Of a term that is no valid number in any spelling. Beside a number, digits that read as a date's serial are some code. */
function flawIn(term: string, isMeant: boolean, hasNumber: boolean): Reason | undefined {
  if (isCasDate(term) && !(hasNumber && isDateSerial(term))) return 'date';
  if (casShape(term.trim())) return 'checkDigit';
  return isMeant ? 'other' : undefined;
}
