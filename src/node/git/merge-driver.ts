import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { joinPath, parentPath, temporaryName } from '../../base/paths';
import type { Work } from '../../base/work';
import { findSoundConfig } from '../../engine/project/config/find';
import { versionOpener } from '../../engine/project/open';
import { encodingFor } from '../../model/config';
import { SynListError } from '../../model/errors';
import { bytesOf } from '../../model/file-bytes';
import { FileError } from '../../model/files';
import {
  type MarkerStyle,
  mergeOpened,
  type MergeResult,
  openVersions,
  USUAL_MARKERS,
  type Versions,
} from '../../versions/merge';
import { contentOf, diskFiles } from '../disk-files';
import { locateVersion, soundConfigFor } from '../open-path';
import { namingSync } from '../system-error';
import { renamePatiently } from '../write/retry';
import { holdSignals, releaseSignals } from '../write/signals';
import { tryGit } from './run-git';

/** `git merge-file` counts conflicts up to this, and fails with more. */
const MOST_CONFLICTS_COUNTED = 127;
/** Git can take ten times as long as the whole merge by items, for a large file that one side has sorted. */
const PATIENCE = { milliseconds: 500, bytesAMillisecond: 34_000 };
/** A list takes up to 8 times its size of the heap. The rest is margin, for a file of very short terms. */
const HEAP_PER_BYTE = 24;

export interface DriverResult {
  readonly isClean: boolean;
  readonly merge: MergeResult;
}

interface LineMerge {
  readonly output: Buffer;
  readonly isClean: boolean;
  /** Git was not waited for, and the output is one conflict of the whole files. */
  readonly isMakeshift?: boolean;
}

type Runner = <Result>(work: Work<Result>) => Result;

/** Merges the versions of the file at `path`, which lie in `files`, into `files.ours`. */
export async function runMergeDriver(
  files: Versions<string>,
  path: string,
  run: Runner,
): Promise<DriverResult> {
  const read = (file: string): Buffer => namingSync(file, () => readFileSync(file));
  const bytes = { base: read(files.base), ours: read(files.ours), theirs: read(files.theirs) };
  const markers = await markerStyleFor(path);
  const attempt = async (timeout?: number): Promise<DriverResult & { isFinal: boolean }> => {
    // Git takes whatever it finds when the driver ends, so its own result is put there first.
    const lineMerge = mergeByLines(files, bytes, markers, timeout).then((byLines) => {
      if (byLines) replace(files.ours, byLines.output);
      return byLines;
    });
    // The versions are read meanwhile, unless that could be the end of the driver.
    if (mayExhaustHeap(bytes)) await lineMerge;
    const [byLines, merge] = await Promise.all([
      lineMerge,
      mergeByItems(files.ours, path, bytes, markers, lineMerge, run),
    ]);
    const isClean =
      merge.type === 'merged'
        ? merge.conflicts.length === 0
        : byLines?.isClean === true && merge.errors.length === 0;
    return {
      isClean,
      merge,
      isFinal: !byLines?.isMakeshift || (merge.type === 'merged' && !merge.linesMayDo),
    };
  };
  const result = await attempt(
    PATIENCE.milliseconds + Math.round(bytes.ours.length / PATIENCE.bytesAMillisecond),
  );
  return result.isFinal ? result : attempt();
}

/** Git runs a driver at the root of the working tree. Outside a repository the markers are the usual ones. */
async function markerStyleFor(path: string): Promise<MarkerStyle> {
  const ask = async (...args: string[]): Promise<string> =>
    (await tryGit('.', args).catch(() => undefined))?.output.toString() ?? '';
  const [attribute, style] = await Promise.all([
    ask('check-attr', '-z', 'conflict-marker-size', '--', path),
    ask('config', '--get', 'merge.conflictStyle'),
  ]);
  // No reader would know a shorter marker for one, so a check would pass a file that is still in conflict.
  const size = Math.max(Number.parseInt(attribute.split('\0')[2] ?? '', 10) || 0, USUAL_MARKERS.size);
  return { size, showsBase: /^z?diff3$/.test(style.trim()) };
}

function mayExhaustHeap({ base, ours, theirs }: Versions<Buffer>): boolean {
  return (
    HEAP_PER_BYTE * (base.length + ours.length + theirs.length) > getHeapStatistics().total_available_size
  );
}

async function mergeByItems(
  target: string,
  path: string,
  bytes: Versions<Buffer>,
  markers: MarkerStyle,
  lineMerge: Promise<LineMerge | undefined>,
  run: Runner,
): Promise<MergeResult> {
  try {
    const encoding = encodingFor(await findSoundConfig(diskFiles, parentPath(path)), path);
    const contents = {
      base: contentOf(bytes.base, encoding),
      ours: contentOf(bytes.ours, encoding),
      theirs: contentOf(bytes.theirs, encoding),
    };
    const location = await locateVersion(path, contents.ours);
    const open = await versionOpener(diskFiles, location, path, { config: await soundConfigFor(location) });
    const request = { ...contents, path, open, markers };
    const opening = run(openVersions(request));
    const lines = await lineMerge;
    const byLines = lines?.isClean ? contentOf(lines.output, encoding) : undefined;
    const merge = run(mergeOpened({ ...request, byLines }, opening));
    if (merge.type === 'merged') replace(target, bytesOf(path, merge.content));
    return merge;
  } catch (error) {
    const reason = error instanceof SynListError ? error.message : `unexpected failure: ${String(error)}`;
    return {
      type: 'declined',
      reason: error instanceof FileError && error.path === path ? error.reason : reason,
      errors: [],
    };
  }
}

/** `undefined` where Git cannot do it, as with UTF-16, which it takes for binary. */
async function mergeByLines(
  files: Versions<string>,
  bytes: Versions<Buffer>,
  { size }: MarkerStyle,
  timeout?: number,
): Promise<LineMerge | undefined> {
  // On a second attempt, ours is no longer in its file.
  const ours = timeout === undefined ? besides(files.ours, bytes.ours) : files.ours;
  try {
    const labels = ['ours', 'base', 'theirs'].flatMap((label) => ['-L', label]);
    const args = [
      'merge-file',
      '--stdout',
      `--marker-size=${String(size)}`,
      ...labels,
      '--',
      ours,
      files.base,
      files.theirs,
    ];
    const result = await tryGit('.', args, { timeout }).catch(() => undefined);
    if (!result || result.code > MOST_CONFLICTS_COUNTED) return undefined;
    if (result.code >= 0) return { output: result.output, isClean: result.code === 0 };
    const parts = [
      `${'<'.repeat(size)} ours\n`,
      bytes.ours,
      `\n${'='.repeat(size)}\n`,
      bytes.theirs,
      `\n${'>'.repeat(size)} theirs\n`,
    ];
    return {
      output: Buffer.concat(parts.map((part) => Buffer.from(part))),
      isClean: false,
      isMakeshift: true,
    };
  } finally {
    if (ours !== files.ours) discard(ours);
  }
}

/** The file is Git's own and short-lived, so it needs no lock. It is never seen half written. */
function replace(path: string, bytes: Uint8Array): void {
  const temporary = besides(path, bytes);
  try {
    namingSync(path, () => renamePatiently(temporary, path));
  } finally {
    discard(temporary);
  }
}

/** A new file beside another, with its mode. */
function besides(path: string, bytes: Uint8Array): string {
  const temporary = joinPath(parentPath(path), temporaryName());
  holdSignals(temporary);
  try {
    namingSync(path, () => writeFileSync(temporary, bytes, { flag: 'wx', mode: statSync(path).mode }));
  } catch (error) {
    discard(temporary);
    throw error;
  }
  return temporary;
}

function discard(temporary: string): void {
  rmSync(temporary, { force: true });
  releaseSignals(temporary);
}
