import { joinBytes } from '../../base/bytes';
import { joinPath, parentPath, temporaryName } from '../../base/paths';
import type { Work } from '../../base/work';
import { bytesOf } from '../../model/file-bytes';
import type { FileContent } from '../../model/files';
import type { Outcome } from './outcome';

const CHARACTERS_AT_ONCE = 1_000_000;

/** A new file or folder is written whole or not at all: a host stores `files`, and then renames `staging`. */
export interface StagedCopy {
  readonly staging: string;
  readonly files: readonly { readonly path: string; readonly bytes: Work<Uint8Array> }[];
}

/** For an outcome that only creates files, at or below `root`. `packed` are the bytes of one that is not text. */
export function stage(root: string, { changed }: Outcome, packed?: Uint8Array): StagedCopy {
  const staging = joinPath(parentPath(root), temporaryName());
  const files = Array.from(changed, ([path, content]) => ({
    path: staging + path.slice(root.length),
    bytes: encoded(path, content!, packed),
  }));
  return { staging, files };
}

/** Pieces end with a line, so that none ends in the middle of a character. */
function* encoded(path: string, { text, encoding }: FileContent, packed?: Uint8Array): Work<Uint8Array> {
  if (packed) return packed;
  const pieces: Uint8Array[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = text.indexOf('\n', start + CHARACTERS_AT_ONCE) + 1 || text.length;
    pieces.push(bytesOf(path, { text: text.slice(start, end), encoding, hasBom: false }));
    yield;
  }
  return joinBytes(pieces);
}
