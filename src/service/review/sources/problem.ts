import { quote } from '../../../base/wording';
import { checkerOf } from '../../../engine/check/checker';
import { relatedPlacesOf } from '../../../engine/check/problems';
import { cursorAt } from '../../../engine/dataset/cursor';
import type { Dataset } from '../../../engine/dataset/dataset';
import type { Source } from '../../../engine/dataset/source';
import { acceptanceOf } from '../../../engine/edit/config-edits';
import { evidentFixes, quickFixesFor } from '../../../engine/edit/actions/quick-fixes';
import type { Place } from '../../../model/catalog';
import type { EntryChange } from '../../../model/change';
import { SynListError } from '../../../model/errors';
import { respell } from '../../../model/operations';
import type { Problem } from '../../../model/problem';
import { type Entry, isRecord } from '../../../model/record';
import type { Fix, Rule } from '../../../model/rule';
import { isBlank } from '../../../model/terms';
import { formulaFormat } from '../../../rules/formula/formula-format';
import { formulaMismatch } from '../../../rules/formula/formula-mismatch';
import { replacing } from '../../../rules/formula/written-formula';
import { nearestItems } from '../../language/nearest-items';
import type { Choice, Details, ComparedItem } from '../case';

const MOST_RELATED = 3;
/** What is left of the title of a fix without these says which fix it is. */
const TERMS_AND_NUMBERS = /".*?"(?=\s|$)|\S*\d\S*/g;

/** One problem with the fixes of its light bulb, those that the light bulb leaves out included. */
export function problemDetails(source: Source, problem: Problem, typed?: string): Details {
  const { block, entry, message, term = '' } = problem;
  const dataset = source.datasetOf(block);
  const rule = dataset && checkerOf(dataset).ruleOf(problem);
  if (!dataset || !rule || !entry || !isRecord(block) || 'rows' in rule) return faultDetails(source, problem);

  const place = { ref: entry, term };
  const evident = evidentFixes(dataset, rule, place);
  const others = rule.fixes?.(place, dataset, block) ?? [];
  const field = fieldFor(dataset, rule, place);
  const correction = typed !== undefined && typed !== term && !isBlank(typed) ? typed.trim() : undefined;
  const typedFixes: Fix[] =
    field && correction
      ? [{ title: `Write it as ${quote(correction)}`, changes: () => field.changesFor(correction) }]
      : [];
  const fixes = [...typedFixes, ...evident, ...others];
  return {
    message,
    dataset,
    compared: [{ item: entry, focus: term, place: problem }, ...relatedItems(source, problem, entry)],
    choices: [
      ...fixes.map((fix) =>
        fixChoice(
          dataset,
          fix,
          fixes,
          evident.includes(fix) || fix.safety ? rule.titleForAll?.bind(rule) : undefined,
        ),
      ),
      ...acceptChoices(source, problem),
    ],
    field: field && { label: field.label, initial: term },
  };
}

/** How to replace the text that a problem is about, if that is a term or a formula. */
function fieldFor(
  dataset: Dataset,
  rule: Rule,
  place: Place<Entry>,
): { label: string; changesFor(text: string): EntryChange[] } | undefined {
  const { ref, term } = place;
  // The rule tells which is meant, since a formula is often a synonym as well.
  if (rule === formulaMismatch || rule === formulaFormat)
    return { label: 'Type the right formula', changesFor: (text) => replacing(ref, term, text) };
  if (!ref.terms.includes(term)) return undefined;
  return { label: 'Type a correction', changesFor: (text) => respell(dataset, place, text) };
}

export function acceptChoices(source: Source, problem: Problem): Choice[] {
  const { rule, term = '' } = problem;
  const acceptance = acceptanceOf(source, problem);
  if (!acceptance) return [];
  return [
    {
      title: 'Accept it as it is',
      titleForMany: () => 'Accept them as they are',
      kind: 'accept',
      key: 'd',
      effect: () => ({ type: 'setting', keys: ['accept', rule], value: acceptance(), terms: [term.trim()] }),
    },
  ];
}

function fixChoice(
  dataset: Dataset,
  fix: Fix,
  all: readonly Fix[],
  titleForAll: Rule['titleForAll'],
): Choice {
  const kind = kindOf(fix);
  return {
    title: fix.title,
    // Between two candidates, such as two readings of a date, only a person can choose.
    kind: all.some((other) => other !== fix && kindOf(other) === kind) ? undefined : kind,
    titleForMany: (amount) => titleForAll?.(amount) ?? kind,
    effect() {
      const changes = fix.changes();
      if (changes.length === 0) throw new SynListError('It would change nothing.');
      return { type: 'changes', dataset, changes };
    },
  };
}

function kindOf({ title }: { readonly title: string }): string {
  return title.replace(TERMS_AND_NUMBERS, '…');
}

function relatedItems(source: Source, problem: Problem, own: Entry): ComparedItem[] {
  return relatedPlacesOf(source, problem)
    .slice(0, MOST_RELATED)
    .flatMap((place) => {
      const cursor = cursorAt(source, place.file.path, place.start);
      return cursor && cursor.entry !== own ? [{ item: cursor.entry, focus: cursor.term?.text, place }] : [];
    });
}

/** What a reader could not take is shown as the line that it stands in. */
function faultDetails(source: Source, problem: Problem): Details {
  const { block, fault, message } = problem;
  const start = block.text.lastIndexOf('\n', Math.max(fault.start - 1, 0)) + 1;
  const line = /^[^\r\n]*/.exec(block.text.slice(start))![0].trim();
  const choices = quickFixesFor(source, problem, nearestItems).map((action): Choice => ({
    title: action.title,
    kind: action.isPreferred ? kindOf(action) : undefined,
    titleForMany: () => kindOf(action),
    effect: () => ({ type: 'steps', steps: action.plan() }),
  }));
  const attributes = new Map(line === '' ? [] : [['Text', line]]);
  return { message, compared: [{ item: { terms: [], attributes }, place: problem }], choices };
}
