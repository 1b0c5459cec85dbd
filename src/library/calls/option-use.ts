import type { FileSet } from '../../engine/dataset/file-set';
import { UsageError } from '../../model/errors';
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

  refuseUnused(shownPath: (path: string) => string): void {
    const [key] = this.unused as Set<keyof ReadingOptions>;
    if (!this.example || key === undefined) return;
    const flag = flagOf(this.options[key] === false ? `no-${key}` : key);
    throw new UsageError(`${flag} does not apply to ${shownPath(this.example.path)}.`);
  }
}

/** Messages name an option as its flag, such as `--name-column`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
}
