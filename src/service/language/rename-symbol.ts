import type { CancellationToken } from '../../base/work';
import { describeDroppedTerm, rename } from '../../engine/edit/actions/rename';
import { planChanges } from '../../engine/edit/plan';
import { SynListError } from '../../model/errors';
import type { Registry } from '../live/registry';
import type { Position, Range } from '../workspace';
import type { Plan } from './plan';
import { contextOf, revisionOf, targetOf } from './request';

/** `undefined` outside a dataset, where another provider may answer. Within one, it refuses anything but a term. */
export async function prepareRename(
  registry: Registry,
  uri: string,
  position: Position,
): Promise<{ range: Range; placeholder: string } | undefined> {
  const target = await targetOf(registry, uri, position);
  if (target) return { range: target.range, placeholder: target.term };
  if (await contextOf(registry, uri)) throw new SynListError('Only a term of an item can be renamed.');
  return undefined;
}

export async function renameSymbol(
  registry: Registry,
  uri: string,
  position: Position,
  spelling: string,
  token?: CancellationToken,
): Promise<Plan | undefined> {
  const target = await targetOf(registry, uri, position);
  if (!target) return undefined;
  const { live, dataset, path } = target;
  const revision = revisionOf(target);
  const changes = await live.read(rename(dataset, target, spelling), token);
  const steps = await live.read(planChanges(dataset, changes), token);
  return { revision, path, steps, remark: describeDroppedTerm(target, spelling) };
}
