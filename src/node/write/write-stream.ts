import { statSync } from 'node:fs';
import { bytesOf } from '../../model/file-bytes';
import { FileError, type Storage } from '../../model/files';
import { naming, namingSync, toFileError } from '../system-error';
import { AtomicFile } from './atomic-files';
import { Lock } from './lock';
import { afterSignals, deliverSignals, untilSignal } from './signals';

/** Writes a text of any size as `produce` hands over its pieces. If that fails, the path stays as it was. */
export async function writeStream(
  path: string,
  storage: Storage,
  produce: (write: (text: string) => Promise<void>) => Promise<void>,
): Promise<void> {
  if (namingSync(path, () => statSync(path, { throwIfNoEntry: false }))?.isFile() === false)
    throw new FileError(path, 'this is not a regular file.');
  const lock = Lock.onFile(path);
  try {
    const file = new AtomicFile(lock, path);
    try {
      file.append(bytesOf(path, { ...storage, text: '' }));
      await untilSignal(
        produce(async (text) => {
          await naming(path, () => file.append(bytesOf(path, { ...storage, hasBom: false, text })));
          await deliverSignals();
        }),
      );
      file.commit();
    } finally {
      file.close();
    }
  } catch (error) {
    lock.refuseIfLost();
    throw toFileError(path, error);
  } finally {
    lock.release();
    await afterSignals();
  }
}
