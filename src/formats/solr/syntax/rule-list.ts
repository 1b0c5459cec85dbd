/** What every list of Solr rules has in common, whichever format keeps it. */
import { count } from '../../../base/wording';
import type { ReadOptions } from '../../../model/config';
import type { ListInfo } from '../../../model/list-info';
import type { FileRecord } from '../../../model/record';
import { hasSeveralTargets } from '../../../model/search-rule';

/** The options that have an effect on such a list. */
export const RULE_OPTIONS: readonly (keyof ReadOptions)[] = ['analyzer', 'ignoreCase', 'stopWords'];

/** Its `analysis` brings the keys, the checks and the hover of a search engine's rules. */
export function ruleListInfo(list: string, { analyzer, ignoreCase, stopWordList }: ReadOptions): ListInfo {
  const isStandard = analyzer === 'standard';
  return {
    list,
    kind: 'SynList',
    ignoreCase: ignoreCase ?? isStandard,
    analysis: { analyzer, stopWords: stopWordList },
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

/** What a conversion to items leaves out, each as a phrase. `broken` counts the rules that are no records. */
export function ruleLosses(records: readonly FileRecord[], broken = 0): string[] {
  const skipped = broken + records.filter(hasSeveralTargets).length;
  const oneWay = records.filter(({ targets }) => targets === 1).length;
  return [
    ...(skipped > 0 ? [`${count(skipped, 'line')} with several terms after "=>", or none`] : []),
    ...(oneWay > 0 ? [`the direction of ${count(oneWay, 'one-way rule')}`] : []),
  ];
}
