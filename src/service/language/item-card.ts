import { count } from '../../base/wording';
import type { Dataset } from '../../engine/dataset/dataset';
import { canonicalCas, casShape, expectedCheckDigit } from '../../model/cas';
import type { Place } from '../../model/catalog';
import { effectOf, statementsOf } from '../../model/effects';
import { ACTS_ON_DOCUMENTS } from '../../model/expansion';
import { nameOf, PARENT } from '../../model/item';
import type { Entry } from '../../model/record';
import { describeRule, type OneWayRule, oneWayExpansionsOf, oneWayRulesOf } from '../../model/rule-text';
import { pathOf } from './hierarchy';
import { shortened, synonymsOf } from './labels';

const MOST_SYNONYMS = 15;
const MOST_RULES = 5;
const MOST_CAS_NUMBERS = 3;
const MOST_ATTRIBUTES = 8;

/** What there is to know about an item, as Markdown. Its cost does not depend on the size of the dataset. */
export function itemCard(dataset: Dataset, entry: Entry): string {
  const facts = [
    ...(dataset.family === 'flowables' ? casFacts(entry) : []),
    ...(dataset.family === 'compartments' ? [fact('Path', literal(pathOf(dataset, entry), Infinity))] : []),
    ...attributeFacts(dataset, entry),
  ];
  const heading = `**${literal(nameOf(entry) || '(no name)')}**`;
  const rules = oneWayRulesOf(entry, dataset.info);
  return [heading, oneWayParagraph(rules) || synonymsParagraph(entry), facts.join('  \n')]
    .filter(Boolean)
    .join('\n\n');
}

/** What there is to know about a term: in a search engine's rules what becomes of it, and else its item. */
export function termCard(dataset: Dataset, { ref, term }: Place<Entry>): string {
  const facts = statementsOf(effectOf(dataset, term) ?? {}).map(
    ([label, terms]) => `**${literal(term)}** *${label}* ${listOf(terms)}`,
  );
  if (facts.length === 0) return itemCard(dataset, ref);
  const note = dataset.info.analysis?.actsOnDocuments ? `*${ACTS_ON_DOCUMENTS}*` : '';
  return [...facts, oneWayParagraph(oneWayExpansionsOf(dataset, term)), note].filter(Boolean).join('\n\n');
}

function oneWayParagraph(rules: readonly OneWayRule[]): string {
  return rules
    .slice(0, MOST_RULES)
    .map((rule) => fact('One-way', describeRule(rule, listOf)))
    .join('  \n');
}

function synonymsParagraph(entry: Entry): string {
  const synonyms = synonymsOf(entry);
  if (synonyms.length === 0) return '*No synonyms*';
  return fact(count(synonyms.length, 'synonym'), listOf(synonyms));
}

function listOf(terms: readonly string[]): string {
  const shown = terms.slice(0, MOST_SYNONYMS).map((term) => literal(term));
  if (terms.length > shown.length) shown.push(`*and ${count(terms.length - shown.length)} more*`);
  return shown.join(' · ');
}

function casFacts({ terms }: Entry): string[] {
  const shapes = new Set(terms.flatMap((term) => casShape(term.trim()) ?? []));
  if (shapes.size === 0) return [fact('CAS number', 'none')];
  return [...shapes].slice(0, MOST_CAS_NUMBERS).map((shape) => {
    const verdict = canonicalCas(shape)
      ? 'valid'
      : `**not valid**: its other digits call for the check digit ${String(expectedCheckDigit(shape))}`;
    return fact('CAS number', `${shape}, ${verdict}`);
  });
}

function attributeFacts({ family }: Dataset, { attributes }: Entry): string[] {
  const all = [...attributes].filter(([key]) => key !== PARENT || family !== 'compartments');
  const facts = all
    .slice(0, MOST_ATTRIBUTES)
    .map(([key, value]) =>
      fact(literal(key.trim()), literal(typeof value === 'string' ? value : JSON.stringify(value))),
    );
  if (all.length > facts.length) facts.push(`*and ${count(all.length - facts.length, 'more attribute')}*`);
  return facts;
}

function fact(label: string, value: string): string {
  return `*${label}:* ${value}`;
}

/** Markdown lets a backslash escape any ASCII punctuation, and nothing else in it can start markup or a link. */
function literal(text: string, longest?: number): string {
  return shortened(text, longest).replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
