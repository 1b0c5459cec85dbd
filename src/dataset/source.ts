import { sameValue } from '../base/json-value';
import type { Work } from '../base/work';
import type { Block } from '../model/block';
import type { Replacement } from '../model/block-file';
import { isIn } from '../model/header';
import { Dataset } from './dataset';
import { FileSet } from './file-set';

/** A set of files with the datasets in them, which it keeps in step with their text. */
export class Source extends FileSet {
  datasets: readonly Dataset[] = [];

  datasetOf(block: Block): Dataset | undefined {
    return this.datasets.find(({ header }) => isIn(header, block));
  }

  override clear(): void {
    super.clear();
    this.datasets = [];
  }

  protected override *absorb(replacement: Replacement): Work {
    yield* super.absorb(replacement);
    const datasets: Dataset[] = [];
    for (const header of this.headers) {
      const known = this.datasets.find((dataset) => sameValue(dataset.header, header));
      if (known) yield* known.update(replacement);
      datasets.push(known ?? (yield* Dataset.build(this, header)));
    }
    this.datasets = datasets;
  }
}
