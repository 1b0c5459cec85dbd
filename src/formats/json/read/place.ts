import type { Block } from '../../../model/block';
import { hasObjects, type ListSchema } from '../shapes/schema';
import type { Scope } from '../shapes/survey';

interface OpenScope extends Scope {
  /** In a section that is an array, that of the next element. */
  readonly index?: number;
  /** In an object, the array of records that closed last: after a stray bracket, reading returns to it. */
  readonly latest?: Scope;
}

const MOST_REMEMBERED = 1000;
const placesByState = new Map<string, Place>();

/** Where in a JSON file the reader is. Its `state` says all of that as text, to compare and to resume from. */
export class Place {
  readonly scope: OpenScope;

  private constructor(
    readonly state: string,
    private readonly scopes: readonly OpenScope[],
    /** The root has been closed. */
    readonly isAfterRoot: boolean,
  ) {
    this.scope = scopes.at(-1)!;
  }

  /** All blocks of a list share one place, and so one copy of its state and its pointer. */
  static of(state: string): Place {
    let place = placesByState.get(state);
    if (!place) {
      if (placesByState.size >= MOST_REMEMBERED) placesByState.clear();
      const [scopes, isAfterRoot] = JSON.parse(state) as [OpenScope[], boolean];
      placesByState.set(state, (place = new Place(state, scopes, isAfterRoot)));
    }
    return place;
  }

  static inRoot(scope: Scope): Place {
    return Place.within([scope]);
  }

  private static within(scopes: readonly OpenScope[], isAfterRoot = false): Place {
    return Place.of(JSON.stringify([scopes, isAfterRoot]));
  }

  /** How many containers are open. */
  get depth(): number {
    return this.scopes.length;
  }

  enter(scope: Scope): Place {
    const outer = { ...this.scope, latest: undefined };
    return Place.within([...this.scopes.slice(0, -1), outer, scope]);
  }

  leave(): Place {
    const { scope, scopes } = this;
    const outer = scopes.at(-2);
    if (!outer) return Place.within(scopes, true);
    const isResumable =
      outer.bracket === '{' && scope.bracket === '[' && scope.schema && hasObjects(scope.schema);
    return Place.within([...scopes.slice(0, -2), { ...outer, latest: isResumable ? scope : undefined }]);
  }

  /** Back in the root, which was closed too early. */
  reopen(): Place {
    return Place.within(this.scopes);
  }

  afterElement(): Place {
    return Place.within([...this.scopes.slice(0, -1), { ...this.scope, index: (this.scope.index ?? 0) + 1 }]);
  }
}

/** The schema that a record of a list was read by. `undefined` for one that is a file by itself. */
export function schemaOf({ next }: Block): ListSchema | undefined {
  return next === undefined ? undefined : Place.of(next).scope.schema;
}
