/** What every list of Solr lines has in common, whichever format keeps it. */
import { count } from '../../base/wording';
import type { ReadOptions } from '../../model/config';
import { hasSeveralTargets } from '../../model/effects';
import type { ListInfo } from '../../model/list-info';
import type { FileRecord } from '../../model/record';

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

/** What a conversion to items leaves out, each as a phrase. `broken` counts the lines that are no records. */
export function solrLosses(records: readonly FileRecord[], broken = 0): string[] {
  const skipped = broken + records.filter(hasSeveralTargets).length;
  const oneWay = records.filter(({ direction }) => direction?.count === 1).length;
  return [
    ...(skipped > 0 ? [`${count(skipped, 'line')} with several terms after "=>", or none`] : []),
    ...(oneWay > 0 ? [`the direction of ${count(oneWay, 'one-way rule')}`] : []),
  ];
}
