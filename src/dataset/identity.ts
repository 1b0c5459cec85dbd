/** A file may have several names: through links, and where a file system ignores case. Its real path is its identity. */
import { groupBy } from '../core/collections';
import { type Files, RefusedWriteError, type Step } from './files';
import type { Source } from './sources/source';

/** Each path, with the one among them that stands for its file: the most like the real path, and then the first. */
export async function chooseNames(files: Files, paths: Iterable<string>): Promise<Map<string, string>> {
  const names: { path: string; real: string }[] = [];
  for (const path of paths) names.push({ path, real: await files.realPathOf(path) });
  const chosen = new Map<string, string>();
  for (const [real, group] of groupBy(names, (name) => name.real)) {
    const [best] = group.toSorted((a, b) => sharedEnding(b.path, real) - sharedEnding(a.path, real));
    for (const { path } of group) chosen.set(path, best!.path);
  }
  return chosen;
}

/** Leaves out whatever is only another name for one of the others. */
export async function onceEach<Named extends { readonly path: string }>(
  files: Files,
  all: Iterable<Named>,
): Promise<Named[]> {
  const byPath = new Map(Array.from(all, (named) => [named.path, named]));
  const chosen = await chooseNames(files, byPath.keys());
  return [...byPath.values()].filter(({ path }) => chosen.get(path) === path);
}

/** Refuses a plan that would delete or move a file from under one of the source's links. */
export function refuseToBreakLinks({ links }: Source, steps: readonly Step[]): void {
  if (links.size === 0) return;
  const leaving = new Set(
    steps.filter(({ type }) => type === 'delete' || type === 'rename').map(({ path }) => path),
  );
  for (const [link, path] of links) {
    if (link === path || !leaving.has(path)) continue;
    const name = link.split('/').slice(-2).join('/');
    throw new RefusedWriteError(
      path,
      `this file would be deleted or moved, but ${name} leads to it through a link. Remove the link first.`,
    );
  }
}

function sharedEnding(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one.at(-1 - length) === other.at(-1 - length)) length++;
  return length;
}
