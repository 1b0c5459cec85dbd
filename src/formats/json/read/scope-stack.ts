import type { Block } from '../../../model/block';
import { hasObjects, type ListSchema } from '../shapes/schema';
import type { Scope } from '../shapes/survey';
import { asJson } from './translated';

interface OpenScope extends Scope {
  /** In a section that is an array, that of the next element. */
  readonly index?: number;
  /** In an object, the array of records that closed last: after a stray bracket, reading returns to it. */
  readonly latest?: Scope;
  /** In a list of rules, the reader is between two lines of one string. */
  readonly isInString?: true;
}

const MOST_REMEMBERED = 1000;
const stacksByState = new Map<string, ScopeStack>();

/** The containers that the reader is in. Its `state` says all of that as text, to compare and to resume from. */
export class ScopeStack {
  readonly scope: OpenScope;

  private constructor(
    readonly state: string,
    private readonly scopes: readonly OpenScope[],
    /** The root has been closed. */
    readonly isAfterRoot: boolean,
  ) {
    this.scope = scopes.at(-1)!;
  }

  /** All blocks of a list share one stack, and so one copy of its state and its pointer. */
  static of(state: string): ScopeStack {
    let stack = stacksByState.get(state);
    if (!stack) {
      if (stacksByState.size >= MOST_REMEMBERED) stacksByState.clear();
      const [scopes, isAfterRoot] = JSON.parse(state) as [OpenScope[], boolean];
      stacksByState.set(state, (stack = new ScopeStack(state, scopes, isAfterRoot)));
    }
    return stack;
  }

  static inRoot(scope: Scope): ScopeStack {
    return ScopeStack.within([scope]);
  }

  private static within(scopes: readonly OpenScope[], isAfterRoot = false): ScopeStack {
    return ScopeStack.of(JSON.stringify([scopes, isAfterRoot]));
  }

  /** How many containers are open. */
  get depth(): number {
    return this.scopes.length;
  }

  enter(scope: Scope): ScopeStack {
    const outer = { ...this.scope, latest: undefined };
    return ScopeStack.within([...this.scopes.slice(0, -1), outer, scope]);
  }

  leave(): ScopeStack {
    const { scope, scopes } = this;
    const outer = scopes.at(-2);
    if (!outer) return ScopeStack.within(scopes, true);
    const isResumable =
      outer.bracket === '{' && scope.bracket === '[' && scope.schema && hasObjects(scope.schema);
    return ScopeStack.within([...scopes.slice(0, -2), { ...outer, latest: isResumable ? scope : undefined }]);
  }

  /** Back in the root, which was closed too early. */
  reopen(): ScopeStack {
    return ScopeStack.within(this.scopes);
  }

  inString(isInString: boolean): ScopeStack {
    return ScopeStack.within([
      ...this.scopes.slice(0, -1),
      { ...this.scope, isInString: isInString || undefined },
    ]);
  }

  afterElement(): ScopeStack {
    return ScopeStack.within([
      ...this.scopes.slice(0, -1),
      { ...this.scope, index: (this.scope.index ?? 0) + 1 },
    ]);
  }
}

/** The schema that a record of a list was read by. `undefined` for one that is a file by itself, or was not read as JSON. */
export function schemaOf(block: Block): ListSchema | undefined {
  const { next } = asJson(block);
  return next?.startsWith('[') ? ScopeStack.of(next).scope.schema : undefined;
}
