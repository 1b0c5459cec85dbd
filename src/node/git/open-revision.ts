import { existsSync } from 'node:fs';
import { groupBy } from '../../base/collections';
import type { Source } from '../../engine/dataset/source';
import { joinLocations, pathsOf } from '../../engine/project/location';
import { type OpenOptions, openSource } from '../../engine/project/open';
import { Recogniser } from '../../engine/project/recogniser';
import { formatByEnding } from '../../formats';
import type { Files } from '../../model/files';
import type { Location } from '../../model/format';
import { contentOf } from '../disk-files';
import { readCheckedOut } from './blobs';
import type { RevisionFiles } from './revision-files';
import { git, nameIn, repositoryOf, tryGit } from './run-git';

/** A source as a commit has it, read by today's configuration. `undefined` if the commit has none of its files. */
export async function openRevision(
  files: RevisionFiles,
  location: Location,
  options: OpenOptions,
): Promise<Source | undefined> {
  await files.fetch(pathsOf(location).flatMap((path) => files.pathsBelow(path)));
  return openVersion(files, location, options);
}

/** The same for any other version of the files, which may have had other members. */
export async function openVersion(
  files: Files,
  location: Location,
  options: OpenOptions,
): Promise<Source | undefined> {
  const then = location.members ? await new Recogniser(files, true).withMembers(location) : location;
  const members: Location[] = [];
  for (const member of [...(location.members ?? [location]), ...(then.members ?? [])])
    if (await files.typeOf(member.path)) members.push(member);
  return members.length > 0 ? openSource(files, joinLocations(members), options) : undefined;
}

/** Where a source has been moved since the commit, has the commit show its files under today's paths. */
export async function followMove(files: RevisionFiles, location: Location): Promise<void> {
  for (const path of pathsOf(location)) {
    if (files.pathsBelow(path).length > 0) continue;
    // Git knows only files. A folder comes from where most of its files were.
    const origins = (await files.renamesBelow(path)).flatMap(([now, then]) => {
      const within = now.slice(path.length);
      const isSameFormat = formatByEnding(now) === formatByEnding(then);
      return isSameFormat && then.endsWith(within) ? then.slice(0, then.length - within.length) : [];
    });
    const [likeliest] = [...groupBy(origins, (origin) => origin).values()].sort(
      (a, b) => b.length - a.length,
    );
    if (likeliest && !existsSync(likeliest[0]!)) files.move(likeliest[0]!, path);
  }
}

/** The datasets at or below a path that the commit has, and the disk has no more. */
export async function deletedSince(files: RevisionFiles, path: string): Promise<Location[]> {
  const gone = files.pathsBelow(path).filter((file) => !existsSync(file));
  const locations = await new Recogniser(files, true).locationsOf(gone);
  return locations.filter((location) => !pathsOf(location).some((member) => existsSync(member)));
}

/** The last commit, which is empty before the first, and the folder whose entries change with each new one. */
export async function headOf(path: string): Promise<{ commit: string; folder: string }> {
  const args = ['rev-parse', '--absolute-git-dir', '--verify', '--quiet', 'HEAD'];
  const { output } = await tryGit(await repositoryOf(path), args);
  const [folder = '', commit = ''] = output.toString().split(/\r?\n/);
  return { commit, folder };
}

/** Of a file that Git has left in conflict, the text that both sides began with. It is empty if each has added the file. */
export async function mergeBaseOf(path: string, encoding?: string): Promise<string | undefined> {
  const repository = await repositoryOf(path);
  const name = nameIn(repository, path) ?? path;
  const stages = await git(repository, ['ls-files', '--unmerged', '-z', '--', name]);
  if (stages.length === 0) return undefined;
  const id = /^\d+ (\w+) 1\t/.exec(stages.toString())?.[1];
  return id === undefined ? '' : contentOf(await readCheckedOut(repository, { id, name }), encoding).text;
}
