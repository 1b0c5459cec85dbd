import { quote } from '../../../base/wording';
import { CONFIG_FILE } from '../../../model/config';
import type { Problem } from '../../../model/problem';
import { isBlank } from '../../../model/terms';
import type { FileSet } from '../../dataset/file-set';
import { canHaveConfig, planAppending } from '../config-edits';
import type { Action } from './action';

/** Records in the configuration that a team has looked at a report and accepts it. */
export function acceptAction(source: FileSet, { rule, term = '' }: Problem): Action[] {
  if (rule === 'shape' || isBlank(term) || !canHaveConfig(source) || source.config.file?.mistakes.length)
    return [];
  const title = `Accept ${quote(term.trim())} for ${rule} in ${CONFIG_FILE}`;
  return [
    { title, changesConfig: true, plan: () => [planAppending(source, ['accept', rule], [term.trim()])] },
  ];
}
