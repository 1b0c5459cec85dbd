/** What every list of Solr lines has in common, whichever format keeps it. */
import type { ReadOptions } from '../../model/config';
import type { ListInfo } from '../../model/list-info';

/** The options that have an effect on such a list. */
export const SOLR_OPTIONS: readonly (keyof ReadOptions)[] = ['engine', 'analyzer', 'ignoreCase', 'stopWords'];

/** Its `analysis` brings the keys, the checks and the hover of a search engine's lines. */
export function solrListInfo(
  list: string,
  { engine = 'solr', analyzer, ignoreCase, stopWordText }: ReadOptions,
): ListInfo {
  const isStandard = analyzer === 'standard';
  return {
    list,
    kind: 'SynList',
    engine,
    ignoreCase: ignoreCase ?? isStandard,
    analysis: { analyzer, stopWordText },
    // The engine makes nothing of a double space.
    defaults: {
      rules: {
        'shared-term': 'info',
        'double-space': 'off',
        'erased-term': isStandard ? 'error' : 'warning',
      },
    },
  };
}
