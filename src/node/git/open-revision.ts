import { existsSync } from 'node:fs';
import type { Source } from '../../dataset/source';
import type { Location } from '../../formats/format';
import { joinLocations, pathsOf } from '../../project/location';
import { type OpenOptions, openSource } from '../../project/open';
import { Recogniser } from '../../project/recogniser';
import { contentOf } from '../disk-files';
import type { RevisionFiles } from './revision-files';
import { git, nameIn, repositoryOf } from './run-git';

/** A source as a commit has it, read by today's configuration. `undefined` if the commit has none of its files. */
export async function openRevision(
  files: RevisionFiles,
  location: Location,
  options: OpenOptions,
): Promise<Source | undefined> {
  const then = location.members ? await new Recogniser(files, true).withMembers(location) : location;
  const members = [...(location.members ?? [location]), ...(then.members ?? [])].filter(
    ({ path }) => files.pathsBelow(path).length > 0,
  );
  if (members.length === 0) return undefined;
  const present = joinLocations(members);
  await files.fetch(pathsOf(present).flatMap((path) => files.pathsBelow(path)));
  return openSource(files, present, options);
}

/** The datasets at or below a path that the commit has, and the disk has no more. */
export async function deletedSince(files: RevisionFiles, path: string): Promise<Location[]> {
  const gone = files.pathsBelow(path).filter((file) => !existsSync(file));
  const locations = await new Recogniser(files, true).locationsOf(gone);
  return locations.filter((location) => !pathsOf(location).some((member) => existsSync(member)));
}

/** Of a file that Git has left in conflict, the text that both sides began with. It is empty if each has added the file. */
export async function mergeBaseOf(path: string): Promise<string | undefined> {
  const repository = await repositoryOf(path);
  const stages = await git(repository, [
    'ls-files',
    '--unmerged',
    '-z',
    '--',
    nameIn(repository, path) ?? path,
  ]);
  if (stages.length === 0) return undefined;
  const blob = /^\d+ (\w+) 1\t/.exec(stages.toString())?.[1];
  return blob === undefined ? '' : contentOf(await git(repository, ['cat-file', 'blob', blob])).text;
}
