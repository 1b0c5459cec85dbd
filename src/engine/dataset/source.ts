import { compareSpans, type TextEdit } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Block } from '../../model/block';
import type { FileContent } from '../../model/files';
import { indexesAlike, isIn } from '../../model/list-info';
import type { Replacement } from '../reader/block-file';
import { Dataset } from './dataset';
import { FileSet } from './file-set';

/** A set of files with the datasets in them, which it keeps in step with their text. */
export class Source extends FileSet {
  datasets: readonly Dataset[] = [];

  datasetOf(block: Block): Dataset | undefined {
    return this.datasets.find(({ info }) => isIn(info, block));
  }

  /** Takes in the edits of a plan, which give `content`. Unlike `edit`, it renews habits and evidence from far down. */
  *follow(path: string, edits: readonly TextEdit[], content: FileContent): Work {
    yield* this.absorb(yield* this.file(path)!.changeReader(this.format.readerFor(this, path, content)));
    for (const edit of edits.toSorted(compareSpans).reverse()) yield* this.edit(path, edit);
    for (const dataset of this.datasets) dataset.reconsiderHabits();
  }

  override clear(): void {
    super.clear();
    this.datasets = [];
  }

  protected override *absorb(replacement: Replacement): Work {
    yield* super.absorb(replacement);
    const datasets: Dataset[] = [];
    for (const info of this.infos) {
      const known = this.datasets.find((dataset) => indexesAlike(dataset.info, info));
      if (known) yield* known.update(replacement, info);
      datasets.push(known ?? (yield* Dataset.build(this, info)));
    }
    this.datasets = datasets;
  }
}
