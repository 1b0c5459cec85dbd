/** Puts a list's rules into the forms that the target of a conversion has, and finds those whose effect does not survive. */
import { addTo, ensure } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import type { ContentRule, RuleForms } from '../../model/contents';
import type { KeyFunction } from '../../model/policy';

export interface FitTarget extends RuleForms {
  /** The source is written in Solr's lines. */
  readonly isFromLines: boolean;
  /** The source is a chatbot's, and has values already. */
  readonly isFromValues: boolean;
  /** The source is for the same engine. */
  readonly isFromOwnEngine: boolean;
}

export interface FittedRules {
  readonly rules: readonly ContentRule[];
  /** The rules of the source because of which some term has another effect in the copy. */
  readonly lost: readonly ContentRule[];
}

export function* fitRules(
  source: readonly ContentRule[],
  target: FitTarget,
  keyOf: KeyFunction,
): Work<FittedRules> {
  const before = new RuleEffects(source, keyOf);
  const fitter = new Fitter(target, before, keyOf);
  const rules: ContentRule[] = [];
  const altered = new Map<ContentRule, readonly ContentRule[]>();
  yield* forEach(source, (rule) => {
    const fitted = fitter.fit(rule);
    if (fitted[0] !== rule) altered.set(rule, fitted);
    for (const part of fitted) rules.push(part);
  });

  // Other rules may make up for what one has lost, so it is the effects that are compared.
  const after = new RuleEffects(rules, keyOf);
  const isKept = (term: string): boolean => {
    const [was, is] = [before.of(term), after.of(term)];
    return was.size === is.size && [...was].every((key) => is.has(key));
  };
  const lost: ContentRule[] = [];
  yield* forEach(altered, ([rule, fitted]) => {
    if (![rule, ...fitted].every(({ inputs }) => inputs.every(isKept))) lost.push(rule);
  });
  return { rules, lost };
}

/** The keys that are searched for in place of each term. It indexes the rules only if it is asked. */
class RuleEffects {
  private byInput: Map<string, ContentRule[]> | undefined;
  private readonly known = new Map<string, ReadonlySet<string>>();

  constructor(
    private readonly rules: readonly ContentRule[],
    private readonly keyOf: KeyFunction,
  ) {}

  of(term: string): ReadonlySet<string> {
    const key = this.keyOf(term);
    return ensure(this.known, key, () => {
      const rules = (this.byInput ??= this.index()).get(key);
      return new Set(rules?.flatMap(({ inputs, targets = inputs }) => targets.map(this.keyOf)) ?? [key]);
    });
  }

  private index(): Map<string, ContentRule[]> {
    const byInput = new Map<string, ContentRule[]>();
    for (const rule of this.rules) for (const input of rule.inputs) addTo(byInput, this.keyOf(input), rule);
    return byInput;
  }
}

class Fitter {
  /** By the keys of some terms, whether each of them finds every other. */
  private readonly mutual = new Map<string, boolean>();
  private readonly groups = new Set<string>();
  private readonly values = new Map<string, string>();

  constructor(
    private readonly target: FitTarget,
    private readonly effects: RuleEffects,
    private readonly keyOf: KeyFunction,
  ) {}

  /** The rule itself if the target has its form, or else what comes nearest to it without reversing it. */
  fit(given: ContentRule): readonly ContentRule[] {
    const rule = this.withWritableTerms(given);
    if (!rule) return [];
    const fits = this.hasForm(rule);
    // A line or a record with an id stays as it is. The keys of a map that list each other are better as one rule.
    const { isFromLines, isFromOwnEngine } = this.target;
    const stays = fits && (isFromLines || isFromOwnEngine || rule.id !== undefined);
    const group = stays ? undefined : this.asGroup(rule);
    const fitted = group ?? (fits ? [rule] : this.nearest(rule));
    if (this.target.forms === 'values' && !isFromOwnEngine)
      return fitted.map((part) => this.withMatchingValue(part));
    return this.target.hasOneValue && !isFromOwnEngine
      ? fitted.flatMap((part) => this.withUnclaimedInputs(part))
      : fitted;
  }

  private hasForm({ inputs, targets }: ContentRule): boolean {
    const { forms, isFromLines } = this.target;
    // To ask for mappings of Solr's own sets is to ask for `synonym => name`.
    if (!targets) return forms !== 'mappings' || !isFromLines || inputs.length === 1;
    if (forms === 'sets') return false;
    if (forms === 'any' || forms === 'mappings') return true;
    const keys = new Set(targets.map(this.keyOf));
    return forms === 'expansions' ? inputs.every((input) => keys.has(this.keyOf(input))) : keys.size === 1;
  }

  private nearest(rule: ContentRule): ContentRule[] {
    const { inputs, targets } = rule;
    if (!targets) return [reshaped(rule, inputs.slice(1), inputs.slice(0, 1))];
    switch (this.target.forms) {
      case 'expansions':
        return inputs.map((input) => reshaped(rule, [input], this.distinct([input, ...targets])));
      case 'values':
        return this.distinct([...inputs, ...targets]).length === inputs.length + targets.length
          ? targets.map((value) => reshaped(rule, inputs, [value]))
          : [];
      default:
        return targets.length === 1 ? [reshaped(rule, [...new Set([...targets, ...inputs])])] : [];
    }
  }

  /** The two-way rule of the same terms, if that invents nothing. It is given only once. */
  private asGroup(rule: ContentRule): ContentRule[] | undefined {
    if (!rule.targets) return undefined;
    const terms = [...new Set([...rule.inputs, ...rule.targets])];
    const keys = [...new Set(terms.map(this.keyOf))];
    if (keys.length === 1) return undefined;
    const signature = JSON.stringify(keys.toSorted());
    const findsAll = (term: string): boolean => {
      const found = this.effects.of(term);
      return keys.every((key) => found.has(key));
    };
    if (!ensure(this.mutual, signature, () => terms.every(findsAll))) return undefined;
    if (this.groups.has(signature)) return [];
    this.groups.add(signature);
    return [reshaped(rule, terms)];
  }

  private withWritableTerms(rule: ContentRule): ContentRule | undefined {
    const { canHold } = this.target;
    if (!canHold || this.target.isFromLines) return rule;
    if (rule.inputs.every(canHold) && (rule.targets?.every(canHold) ?? true)) return rule;
    const [inputs, targets] = [rule.inputs.filter(canHold), rule.targets?.filter(canHold)];
    return inputs.length > 0 && targets?.length !== 0 ? reshaped(rule, inputs, targets) : undefined;
  }

  /** A value always matches itself, even where the source replaces it by another. */
  private withMatchingValue(rule: ContentRule): ContentRule {
    const value = rule.targets?.[0];
    if (value === undefined || this.effects.of(value).has(this.keyOf(value))) return rule;
    return reshaped(rule, [...rule.inputs, value], rule.targets);
  }

  /** Without the inputs to which an earlier rule has given another value. */
  private withUnclaimedInputs(rule: ContentRule): ContentRule[] {
    const value = this.keyOf((rule.targets ?? rule.inputs)[0]!);
    const claims = (term: string): boolean => ensure(this.values, term.toLowerCase(), () => value) === value;
    // Terms that found each other must come to one value, so a value cannot be the synonym of another.
    if (!this.target.isFromValues && !claims((rule.targets ?? rule.inputs)[0]!)) return [];
    const inputs = rule.inputs.filter(claims);
    if (inputs.length === rule.inputs.length) return [rule];
    return inputs.length > 0 ? [reshaped(rule, inputs, rule.targets)] : [];
  }

  private distinct(terms: readonly string[]): string[] {
    const byKey = new Map<string, string>();
    for (const term of terms) ensure(byKey, this.keyOf(term), () => term);
    return [...byKey.values()];
  }
}

function reshaped(
  { item, id }: ContentRule,
  inputs: readonly string[],
  targets?: readonly string[],
): ContentRule {
  return { item, id, inputs, targets };
}
