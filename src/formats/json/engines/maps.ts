/** The engines that keep their synonyms in a map from a term to its values. */
import type { Block } from '../../../model/block';
import type { ReadOptions } from '../../../model/config';
import { type Direction, NAME_EXPANDS, NAME_IS_REPLACED } from '../../../model/direction';
import type { EngineName } from '../../../model/engines';
import type { SourceView } from '../../../model/list';
import type { ListInfo } from '../../../model/list-info';
import { isRecord } from '../../../model/record';
import { isMember } from '../read/read-list';
import type { Scope } from '../shapes/survey';
import { Scanner } from '../syntax/scanner';

const DIRECTIONS: Partial<Record<EngineName, Direction>> = {
  meilisearch: NAME_EXPANDS,
  solr: NAME_IS_REPLACED,
};

/** Not `stopWords`, `dictionary` or `pagination`, which any program may have beside its synonyms. */
const MEILISEARCH_SETTING =
  /^(?:rankingRules|(?:searchable|filterable|sortable|displayed)Attributes|distinctAttribute|typoTolerance|(?:nonS|s)eparatorTokens|proximityPrecision|searchCutoffMs)$/;

export function mapEngineOf(
  { pointer, schema }: Scope,
  options: ReadOptions,
  source: SourceView,
): Pick<ListInfo, 'engine' | 'direction'> | undefined {
  if (schema?.shape !== 'names') return undefined;
  const engine = options.engine ?? engineAround(pointer, source);
  const direction = engine && DIRECTIONS[engine];
  return direction && { engine, direction };
}

/** A setting counts however far from the map it stands, so the look ahead of the reader would not do. */
function engineAround(pointer: string, source: SourceView): EngineName | undefined {
  if (pointer.endsWith('/managedMap')) return 'solr';
  if (!pointer.endsWith('/synonyms')) return undefined;
  for (const block of source.selectBlocks(isMeilisearchSetting))
    if (pointer === `${(isMember(block) ? block.within : block.list) ?? ''}/synonyms`) return 'meilisearch';
  return undefined;
}

function isMeilisearchSetting(block: Block): boolean {
  if (isRecord(block)) return false;
  const scanner = new Scanner(block.text);
  return scanner.at('string') && MEILISEARCH_SETTING.test(scanner.string());
}
