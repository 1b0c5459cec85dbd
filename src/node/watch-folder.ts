import { watch } from 'node:fs';
import type { Disposable } from '../base/events';

/**
 * Reports the names of a folder's entries as they change. An entry is replaced if it has come, gone or been renamed.
 * `undefined` for a folder that cannot be watched.
 */
export function watchLocalFolder(
  folder: string,
  onChange: (name: string, isReplaced: boolean) => void,
): Disposable | undefined {
  try {
    const watcher = watch(folder, { persistent: false }, (event, name) => {
      if (name) onChange(name, event === 'rename');
    });
    const dispose = (): void => watcher.close();
    watcher.on('error', dispose);
    return { dispose };
  } catch {
    return undefined;
  }
}
