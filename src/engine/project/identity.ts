/** A file may have several names: through links, and where a file system ignores case. Its real path is its identity. */
import { groupBy } from '../../base/collections';
import type { Files } from '../../model/files';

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

function sharedEnding(one: string, other: string): number {
  let length = 0;
  while (length < one.length && one.at(-1 - length) === other.at(-1 - length)) length++;
  return length;
}
