import type { CancellationToken, Work } from '../../base/work';
import { describeDroppedTerm, rename } from '../../engine/edit/actions/rename';
import { planChanges } from '../../engine/edit/plan';
import { SynListError } from '../../model/errors';
import type { Registry } from '../live/registry';
import type { Position, Range } from '../workspace';
import type { Plan } from './plan';
import { contextOf, type DocumentContext, readDocument, revisionOf, targetIn, targetOf } from './request';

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

export function renameSymbol(
  registry: Registry,
  uri: string,
  position: Position,
  spelling: string,
  token?: CancellationToken,
): Promise<Plan | undefined> {
  function* plan(context: DocumentContext): Work<Plan | undefined> {
    const target = targetIn(context, position);
    if (!target) return undefined;
    const { dataset, path } = target;
    const steps = yield* planChanges(dataset, yield* rename(dataset, target, spelling));
    return { revision: revisionOf(target), path, steps, remark: describeDroppedTerm(target, spelling) };
  }
  return readDocument(registry, uri, plan, token);
}
