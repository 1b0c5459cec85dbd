import type { Registry } from '../live/registry';
import type { Position, Range } from '../workspace';
import { termCard } from './item-card';
import { targetOf } from './request';

export interface Hover {
  readonly markdown: string;
  readonly range: Range;
}

export async function hover(registry: Registry, uri: string, position: Position): Promise<Hover | undefined> {
  const target = await targetOf(registry, uri, position);
  return target && { markdown: termCard(target.dataset, target), range: target.range };
}
