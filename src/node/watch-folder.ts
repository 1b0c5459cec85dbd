import { watch } from 'node:fs';

/** Reports the names of a folder's entries as they change. Returns the way to stop; a folder that cannot be watched is silent. */
export function watchLocalFolder(folder: string, onChange: (name: string) => void): () => void {
  try {
    const watcher = watch(folder, { persistent: false }, (_event, name) => {
      if (name) onChange(name);
    });
    const stop = (): void => {
      watcher.close();
    };
    watcher.on('error', stop);
    return stop;
  } catch {
    return () => undefined;
  }
}
