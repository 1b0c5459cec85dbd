import { existsSync } from 'node:fs';
import type { Source } from '../../dataset/source';
import type { Location } from '../../formats/format';
import { joinLocations, pathsOf } from '../../project/location';
import { type OpenOptions, openSource } from '../../project/open';
import { Recogniser } from '../../project/recogniser';
import type { RevisionFiles } from './revision-files';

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
