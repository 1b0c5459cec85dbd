import { BaseList, type ListClass, listOf, type SynListOptions } from './base-list';
import { classFor } from './list-classes';
import { datasetOfJson, type JsonOptions } from './list-json';

/**
 * Maps many terms to few items. A term never refers to two items, and an operation that fails changes nothing.
 * An unknown term raises `UnknownTermError`, except in `find`, `has` and `get`.
 */
export class SynList<Value = unknown> extends BaseList<Value> {
  static override fromJSON<List extends BaseList, Options extends SynListOptions>(
    this: ListClass<List, Options>,
    json: unknown,
    options?: Options & JsonOptions,
  ): List {
    if ((this as unknown) !== SynList) return super.fromJSON<List, Options>(json, options);
    const dataset = datasetOfJson(json, { nameKey: this.nameKey }, options ?? {});
    return listOf(classFor<Options>(dataset, SynList), dataset, options) as List;
  }

  /**
   * A list of any kind is a `SynList`, although its class cannot extend one that imports it.
   * @internal
   */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return Function.prototype[Symbol.hasInstance].call(this === SynList ? BaseList : this, value);
  }
}
