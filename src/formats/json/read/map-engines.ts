/** The engines that keep their synonyms in a map from a term to its values. */
import type { ReadOptions } from '../../../model/config';
import { type Direction, NAME_EXPANDS, NAME_IS_REPLACED } from '../../../model/direction';
import type { EngineName } from '../../../model/engines';
import type { ListInfo } from '../../../model/list-info';
import type { Scope } from '../shapes/survey';
import type { MemberBlock } from './read-list';

const DIRECTIONS: Partial<Record<EngineName, Direction>> = {
  meilisearch: NAME_EXPANDS,
  solr: NAME_IS_REPLACED,
};

/** Not `stopWords`, `dictionary` or `pagination`, which any program may have beside its synonyms. */
const MEILISEARCH_SETTING =
  /^(?:rankingRules|(?:searchable|filterable|sortable|displayed)Attributes|distinctAttribute|typoTolerance|(?:nonS|s)eparatorTokens|proximityPrecision|searchCutoffMs)$/;

/** `members` are those of the file's sections, so a setting counts however far from the map it stands. */
export function mapEngineOf(
  { pointer, schema }: Scope,
  options: ReadOptions,
  members: readonly MemberBlock[],
): Pick<ListInfo, 'engine' | 'direction'> | undefined {
  if (schema?.shape !== 'names') return undefined;
  const engine = options.engine ?? engineAround(pointer, members);
  const direction = engine && DIRECTIONS[engine];
  return direction && { engine, direction };
}

function engineAround(pointer: string, members: readonly MemberBlock[]): EngineName | undefined {
  if (pointer.endsWith('/managedMap')) return 'solr';
  const isBeside = ({ key, within }: MemberBlock): boolean =>
    pointer === `${within}/synonyms` && MEILISEARCH_SETTING.test(key);
  return members.some(isBeside) ? 'meilisearch' : undefined;
}
