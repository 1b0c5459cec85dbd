/** How a list of Solr lines is read, whichever format keeps it: as its index settings say, unless the user says otherwise. */
import { sameValue } from '../../base/json-value';
import type { Span } from '../../base/text-edit';
import { quote, quoteAll } from '../../base/wording';
import type { Chain, SynonymFilter } from '../../model/analysis';
import type { Fault } from '../../model/block';
import type { ReadOptions } from '../../model/config';
import { REDUCED_TO_NAME } from '../../model/direction';
import { ENGINES } from '../../model/engines';
import type { ListInfo } from '../../model/list-info';
import { evidentReading } from '../../model/reading';
import { hasLowerCase } from './analyzer';
import { WILL_NOT_START } from './syntax/pitfalls';

/** The options that have an effect on such a list. */
export const SOLR_OPTIONS: readonly (keyof ReadOptions)[] = [
  'engine',
  'analyzer',
  'ignoreCase',
  'stopWords',
  'expand',
  'lenient',
];

type Filter = SynonymFilter & { readonly file?: string };

/** Its `analysis` brings the keys, the checks and the hover of a search engine's lines. `filters` are those that read it. */
export function solrListInfo(
  list: string,
  options: ReadOptions,
  filters: readonly Filter[] = options.indexSettings?.filters ?? [],
): ListInfo {
  const { analyzer, stopWordText } = options;
  const uses = filters
    .flatMap((filter) => filter.chains.map((chain) => ({ filter, chain })))
    .sort((a, b) => rankOf(a.chain) - rankOf(b.chain));
  const leading = uses[0]?.filter ?? filters[0];
  const found = uses.map(({ chain }) => chain);
  const isFound = found.length > 0 && analyzer === undefined;
  const named = [{ type: 'tokenizer', name: analyzer ?? 'whitespace' }] as const;
  const chains = (found.length > 0 ? found : [{ steps: named }])
    .map((chain: Chain) => ({ steps: isFound ? chain.steps : named, lenient: leniencyOf(chain, options) }))
    .filter((chain, at, all) => all.findIndex((other) => sameValue(other, chain)) === at);
  const refuses = (isFound || analyzer === 'standard') && chains.every(({ lenient }) => !lenient);
  const engine =
    options.engine ?? (!leading ? 'solr' : leading.isOpenSearch ? 'opensearch' : 'elasticsearch');
  // Solr cuts the lines of a synonym file at spaces, whatever the field's tokenizer is.
  const presumed = options.engine === 'solr' ? 'whitespace' : undefined;
  const note = leading && describe(leading, isFound ? chains : []);
  // What index settings say is no guess, and is not pinned: it has to follow them.
  const verdict = evidentReading({}, `rules for ${ENGINES[engine].title}`, options);
  return {
    list,
    kind: 'SynList',
    engine,
    direction: (options.expand ?? leading?.expand) === false ? REDUCED_TO_NAME : undefined,
    ignoreCase: options.ignoreCase ?? (isFound ? hasLowerCase(chains[0]!) : analyzer === 'standard'),
    analysis: {
      chains,
      analyzer: isFound
        ? chains[0]!.steps.find((step) => step.type === 'tokenizer')?.name
        : (analyzer ?? presumed),
      actsOnDocuments: found.length > 0 && found.every(({ actsOnDocuments }) => actsOnDocuments),
      stopWordText,
    },
    verdict: note
      ? { ...verdict, description: `${verdict.description}, ${note}`, isEvident: false }
      : verdict,
    // The engine makes nothing of a double space.
    defaults: {
      rules: { 'shared-term': 'info', 'double-space': 'off', 'erased-term': refuses ? 'error' : 'warning' },
    },
  };
}

/** The fault of a list that the engine refuses whatever its rules are. It is marked at `span`. */
export function refusedFilterFault({ analysis }: ListInfo, span: Span): Fault | undefined {
  const steps = analysis?.chains.flatMap((chain) => chain.steps) ?? [];
  const [name] = steps.flatMap((step) => (step.type === 'unknown' && step.isRefused ? step.name : []));
  if (name === undefined) return undefined;
  const message = `${WILL_NOT_START}: it cannot read rules through the filter ${quote(name)}. Put that filter after the synonym filter.`;
  return { rule: 'syntax', ...span, message, isRecovered: true };
}

/** Effects are those of a query, and are best told by an analyzer of which all is known. */
function rankOf(chain: Chain): number {
  return (chain.actsOnDocuments ? 2 : 0) + (unknownStepsOf(chain).length > 0 ? 1 : 0);
}

function unknownStepsOf({ steps }: Chain): string[] {
  return steps.flatMap((step) => (step.type === 'unknown' ? step.name : []));
}

function leniencyOf(chain: Chain, { engine, lenient }: ReadOptions): Chain['lenient'] {
  if (lenient !== undefined) return lenient;
  return chain.lenient === 'in Elasticsearch' && engine
    ? engine === 'elasticsearch'
    : (chain.lenient ?? false);
}

/** Where the reading comes from, if that is another file, and what it leaves unknown. */
function describe({ name, file }: Filter, chains: readonly Chain[]): string | undefined {
  const unknown = [...new Set(chains.flatMap(unknownStepsOf))];
  const notes = [
    ...(file === undefined ? [] : [`as the filter ${quote(name)} of ${file} reads it`]),
    ...(unknown.length === 0
      ? []
      : [
          `SynList cannot follow ${quoteAll(unknown)} before the filter ${quote(name)}, so it may miss a term that the search engine refuses`,
        ]),
  ];
  return notes.join('; ') || undefined;
}
