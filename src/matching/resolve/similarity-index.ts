import { lastAtMost } from '../../base/binary-search';
import type { Place } from '../../model/catalog';
import type { Item } from '../../model/item';
import { Buckets } from '../buckets';
import { halocarbonFormula } from '../nomenclature/halocarbons';
import { likelyNames } from '../nomenclature/likely-names';
import { binaryFormula, formulaOf } from '../nomenclature/symbols';
import type { Clues } from '../rank/features';
import { asCompared, describedIn, partsOf } from '../rank/profile';
import { remembering } from '../remembering';
import { acronymIn, initialsOf } from '../text/acronyms';
import { splitAside } from '../text/qualifiers';
import { signatureOfInitials, signatureOfLetters, signaturesNear, signaturesOf } from '../text/signatures';
import { type Slip, slipBetween } from '../text/slips';
import { type Tokenized, tokenize } from '../text/tokens';
import { GramIndex, type Hit } from './gram-index';
import { phraseOf } from './grams';
import { LiveIndex } from './live-index';
import { Rewrites } from './rewrites';
import { SubstanceIndex } from './substance-index';

/** A term that the first pass has found. */
export interface Lead<Ref> extends Place<Ref> {
  readonly tokenized: Tokenized;
  readonly slip: Slip | undefined;
  readonly isPlainSlip: boolean;
  /** By the rules of nomenclature, the text and the term name one substance. */
  readonly isSameSubstance: boolean;
  /** The text is the term's formula or symbol, or the term with a description. */
  readonly isIndicated: boolean;
  readonly clues: Clues;
}

/** So many terms go on to the second pass. */
const MOST_LEADS = 20;
/** These share the effort of one search. They are spared where the text is a slip of some term. */
const REWRITES_SEARCHED = 2;
/** What a likeness counts for, among the leads, when it is to a rewritten text. */
const REWRITE_TRUST = 0.9;
/** So many terms are read for each signature. */
const SIGNED_READ = 32;
/** The same for an acronym, or a part of the text. */
const NAMESAKES_READ = 8;
/** Where the text is a slip of some term, the search gets this share of the effort for each item asked for. */
const RUNNER_UP_EFFORT = 1 / 40;
/** A list has shown its habits by then, and comparing each item's terms is the costliest part of the index. */
const MOST_ITEMS_STUDIED = 10_000;
/** A word for the list's kind is in so many terms at least. Of a sample of them, at most this share have a twin. */
const LEAST_KIND_USES = 20;
const KIND_SAMPLE = 200;
const MOST_TWINS = 0.02;

/** The first pass: finds the terms that look like a text. Each term is one document of the gram index. */
export class SimilarityIndex<Ref> extends LiveIndex<Ref> {
  private readonly grams = new GramIndex();
  private readonly signed = new Buckets();
  private readonly rewrites = new Rewrites();
  private readonly substances = this.catalog.policy.family === 'flowables' ? new SubstanceIndex() : undefined;
  private readonly studied = new Set<number>();
  /** By document. */
  private readonly terms: string[] = [];
  /** By version of an item, whose terms have consecutive documents. */
  private readonly firstDocuments: number[] = [];

  override get isWasteful(): boolean {
    return this.terms.length > 2 * this.grams.size;
  }

  /** In no order, and an item may come more than once. `isPlain` says whether a slip ends the search. */
  find(written: Tokenized, limit: number, isPlain: (slip: Slip, term: Tokenized) => boolean): Lead<Ref>[] {
    this.ensureBuilt();
    const compared = remembering((document: number) => {
      const tokenized = tokenize(this.terms[document]!);
      const slip = slipBetween(written, tokenized);
      return { tokenized, slip, isPlainSlip: slip !== undefined && isPlain(slip, tokenized) };
    });
    // Grams underrate slips: one wrong letter spoils most grams of a short word, and an abbreviation has few.
    const near = this.signedWith(signaturesNear(written, this.catalog.policy));
    const slips = near.filter((document) => compared(document).slip);
    const plainSlips = slips.filter((document) => compared(document).isPlainSlip);
    const isCertain = plainSlips.some((document) => compared(document).slip!.kind !== 'typo');
    const same = isCertain ? [] : (this.substances?.named(written.text) ?? []);
    const isExplained = plainSlips.length + same.length > 0;
    const indicated = isExplained ? [] : this.findIndicated(written.text);
    const isFound = slips.length + same.length > 0;
    const acronyms = isExplained ? [] : this.findAcronyms(written);
    const rewritten = isExplained
      ? new Map<number, number>()
      : this.findRewritten(written, isFound ? 0 : REWRITES_SEARCHED);
    const parts = partsOf(written.text).flatMap((part) => this.findNamed(part));
    const named = new Set([...slips, ...same, ...indicated, ...acronyms, ...parts]);

    const effort = isFound ? Math.min(limit * RUNNER_UP_EFFORT, 1) : 1;
    const hits = this.grams.search(this.phraseOf(written), effort, [...named, ...rewritten.keys()]);
    const promise = ({ document, similarity }: Hit): number =>
      Math.max(similarity, REWRITE_TRUST * (rewritten.get(document) ?? 0));
    hits.sort((a, b) => promise(b) - promise(a));

    const leads: Lead<Ref>[] = [];
    const items = new Set<Ref>();
    for (const [at, { document, similarity }] of hits.entries()) {
      const isLead = named.has(document) || (!isFound && at < MOST_LEADS);
      if (!isLead && items.size >= limit) continue;
      const ref = this.versions[this.versionOf(document)]!;
      // The terms of a few items must not crowd out all others.
      if (!isLead && items.has(ref)) continue;
      items.add(ref);
      const { tokenized, slip, isPlainSlip } = compared(document);
      const clues = {
        grams: similarity,
        rewriting: Math.max((rewritten.get(document) ?? 0) - similarity, 0),
        slip: Number(slip !== undefined),
        acronym: Number(acronyms.includes(document)),
        part: Number(parts.includes(document)),
      };
      const [isSameSubstance, isIndicated] = [same.includes(document), indicated.includes(document)];
      leads.push({
        ref,
        term: tokenized.text,
        tokenized,
        slip,
        isPlainSlip,
        isSameSubstance,
        isIndicated,
        clues,
      });
    }
    return leads;
  }

  readonly rarityOf = (token: string): number => {
    const { size } = this.grams;
    return Math.log((size + 2) / (this.grams.frequencyOf(token) + 1)) / Math.log(size + 2);
  };

  /** Whether any term has the word, in lower case. */
  hasWord(word: string): boolean {
    this.ensureBuilt();
    return this.grams.phrasesWith(word, 1).length > 0;
  }

  /**
   * Whether the word says only what sort of thing the list holds, as `season` does in a list of seasons: it ends
   * a good share of the terms, and hardly any of those has a twin without it.
   */
  isKindWord(word: string, leastShare: number): boolean {
    this.ensureBuilt();
    const frequency = this.grams.frequencyOf(word);
    if (frequency < Math.max(LEAST_KIND_USES, leastShare * this.grams.size)) return false;
    const sample = this.grams.phrasesWith(word, KIND_SAMPLE);
    const rests = sample
      .filter((phrase) => phrase.endsWith(` ${word}`))
      .map((phrase) => phrase.slice(0, -word.length));
    const twins = rests.filter(
      (rest) => this.signedWith([signatureOfLetters(rest.replaceAll(' ', ''))], 1).length > 0,
    );
    return rests.length > sample.length / 2 && twins.length <= MOST_TWINS * rests.length;
  }

  protected override areFiledAlike(a: Item, b: Item): boolean {
    return super.areFiledAlike(a, b) && formulaOf(a) === formulaOf(b);
  }

  protected add(version: number, item: Item): void {
    const { terms } = item;
    const first = this.terms.length;
    this.substances?.add(first, item);
    this.firstDocuments.push(first);
    for (const term of terms) {
      const tokenized = tokenize(term);
      const phrase = this.phraseOf(tokenized);
      // Many a term is its own phrase, and need not be held twice.
      const document = this.grams.add(phrase === term ? term : phrase);
      for (const signature of signaturesOf(tokenized, this.catalog.policy))
        this.signed.add(signature, document);
      this.terms.push(term);
    }
    if (terms.length > 1 && this.studied.size < MOST_ITEMS_STUDIED) {
      this.studied.add(version);
      this.rewrites.count(this.grams.phrases.slice(first), 1);
    }
  }

  protected override remove(version: number, item: Item): void {
    const { terms } = item;
    const first = this.firstDocuments[version]!;
    this.substances?.remove(first, item);
    for (const at of terms.keys()) this.grams.remove(first + at);
    if (this.studied.delete(version))
      this.rewrites.count(this.grams.phrases.slice(first, first + terms.length), -1);
  }

  private versionOf(document: number): number {
    const { firstDocuments } = this;
    return lastAtMost(firstDocuments.length, (at) => firstDocuments[at]!, document);
  }

  private phraseOf(tokenized: Tokenized): string {
    return phraseOf(asCompared(tokenized, this.catalog.policy.family === 'flowables').tokens);
  }

  /** The terms that the text is the acronym of, and those that are its acronym. */
  private findAcronyms(written: Tokenized): number[] {
    const letters = acronymIn(written.text);
    const initials = written.marks === '' ? initialsOf(written.words) : [];
    const signatures =
      letters === undefined ? initials.map(signatureOfLetters) : [signatureOfInitials(letters)];
    return this.signedWith(signatures, NAMESAKES_READ).filter((document) => {
      const term = this.terms[document]!;
      return letters === undefined
        ? initials.includes(acronymIn(term) ?? '')
        : initialsOf(tokenize(term).words).includes(letters);
    });
  }

  /** The terms with the name's very letters, or else its meaning. */
  private findNamed(name: string): number[] {
    const { letters } = tokenize(name);
    const found = this.signedWith([signatureOfLetters(letters)], NAMESAKES_READ).filter((document) => {
      const term = tokenize(this.terms[document]!);
      return letters === term.letters || letters === term.direct.letters;
    });
    return found.length > 0 ? found : (this.substances?.named(name) ?? []);
  }

  private findIndicated(text: string): number[] {
    let found = this.findAbbreviated(text.trim());
    for (const name of describedIn(text)) {
      if (found.length === 0) found = this.findNamed(name);
      if (found.length === 0) found = this.findAbbreviated(name);
    }
    return found;
  }

  private findAbbreviated(text: string): number[] {
    if (!this.substances) return [];
    for (const name of likelyNames(text)) {
      const found = this.findNamed(name);
      if (found.length > 0) return found;
    }
    return this.substances.withFormula(halocarbonFormula(text) ?? binaryFormula(text) ?? text);
  }

  /** By document, its likeness to a rewriting. Each is looked up, which is cheap. Only the likeliest are searched for. */
  private findRewritten(written: Tokenized, searches: number): Map<number, number> {
    // Rewriting is better spent on the name than on the remark after it.
    const heading = splitAside(written.text)?.[0];
    const phrase = this.phraseOf(heading === undefined ? written : tokenize(heading));
    const rewritings = this.rewrites.of(phrase);
    const searched = rewritings.slice(0, searches);
    if (heading !== undefined) searched.push(phrase);
    const found = new Map<number, number>();
    for (const rewriting of searched) {
      for (const { document, similarity } of this.grams
        .search(rewriting, 1 / searched.length)
        .slice(0, MOST_LEADS / 2))
        found.set(document, Math.max(similarity, found.get(document) ?? 0));
    }
    const letters = rewritings.map((rewriting) => rewriting.replaceAll(' ', ''));
    for (const document of this.signedWith(letters.map(signatureOfLetters)))
      if (letters.includes(this.grams.phrases[document]!.replaceAll(' ', ''))) found.set(document, 1);
    return found;
  }

  private signedWith(signatures: Iterable<number>, limit = SIGNED_READ): number[] {
    return [...this.signed.latest(signatures, limit, (document) => this.grams.has(document))];
  }
}
