import type { FileSet } from '../../engine/dataset/file-set';
import { UsageError } from '../../model/errors';
import type { Monitor } from './monitor';
import { givenOptionsOf, type ReadingOptions } from './options';

/** Notes which options the opened files have used. One without effect is a mistake, and never passes in silence. */
export class OptionUse {
  private readonly unused: Set<string>;
  private example: FileSet | undefined;

  constructor(private readonly options: ReadingOptions) {
    this.unused = new Set(Object.keys(givenOptionsOf(options)));
  }

  note(source: FileSet): this {
    this.example = source;
    for (const option of source.format.optionsFor(source)) this.unused.delete(option);
    this.unused.delete('reference');
    if (!source.format.unpack) this.unused.delete('encoding');
    return this;
  }

  refuseUnused(monitor: Monitor, shownPath: (path: string) => string): void {
    const [key] = this.unused as Set<keyof ReadingOptions>;
    if (!this.example || key === undefined) return;
    const name = monitor.nameOption(key, this.options[key] === false ? false : undefined);
    throw new UsageError(`${name} does not apply to ${shownPath(this.example.path)}.`);
  }
}
