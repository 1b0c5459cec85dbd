import { CasCanonicalizer } from '../../model/canonicalize-cas';
import { casNumbersOf } from '../../model/cas';
import type { Family } from '../../model/policy';
import { LIST_CLASSES, SynList, type SynListOptions } from './syn-list';

export interface FlowablesOptions extends SynListOptions {
  /** A CAS number that is added, moved or merged into an item becomes its name. On, unless `sharedCas` is. */
  readonly casAsName?: boolean;
  /** An item may have several CAS numbers, as when a registry has replaced one. */
  readonly multipleCas?: boolean;
  /** Items may share a CAS number, as chalk and limestone do. It joins nothing, and a lookup of it is ambiguous. */
  readonly sharedCas?: boolean;
}

/** A list of substances. Terms of up to three characters keep their case, and CAS numbers are understood. */
export class Flowables<Value = unknown> extends SynList<Value> {
  static override kind = 'Flowables';
  /** @internal */
  static override family: Family = 'flowables';

  readonly casAsName: boolean;
  readonly multipleCas: boolean;
  readonly sharedCas: boolean;

  constructor(options: FlowablesOptions = {}) {
    super(options);
    this.casAsName = this.store.policy.casAsName;
    this.multipleCas = this.store.policy.multipleCas;
    this.sharedCas = this.store.policy.sharedCas;
  }

  /** The first CAS number of the term's item, in canonical form. */
  cas(term: string): string | undefined {
    return casNumbersOf(this.synonyms(term))[0];
  }

  /** Writes every CAS number in canonical form. `left` says what could not be written so, and why. */
  canonicalizeCas({ asNames = this.casAsName }: { readonly asNames?: boolean } = {}): {
    readonly changed: number;
    readonly left: string | undefined;
  } {
    const canonicalizer = new CasCanonicalizer(this.store, asNames);
    const changes = [...this.store.refs()].flatMap((index) => canonicalizer.changesFor(index));
    this.store.apply(changes);
    return { changed: changes.length, left: canonicalizer.describeLeft() };
  }
}

LIST_CLASSES.push(Flowables);
