/** Finds the source that a user has named, which need not look like one. */
import { parentPath } from '../../base/paths';
import { formatByContent, formatOf, KNOWN_ENDINGS, RULES_FORMAT } from '../../formats';
import { FileError, type Files } from '../../model/files';
import type { Location } from '../../model/format';
import { findSoundConfig } from './config/find';
import { SettingsFinder } from './index-settings';
import { declaredFormat, possibleRootOf, refuseNearMiss, sourceInFolder } from './location';
import { Recogniser } from './recogniser';

/** `undefined` for a folder that is no dataset. A file of a dataset with several stands for the whole. */
export async function locateIn(files: Files, path: string): Promise<Location | undefined> {
  const isFolder = (await files.typeOf(path)) === 'folder';
  const declared = isFolder ? undefined : await declaredLocation(files, path);
  const location =
    declared ?? (await guessLocation(files, path, isFolder, isFolder ? '' : await files.readEnds(path)));
  return location && new Recogniser(files, true).withMembers(location);
}

export async function declaredLocation(files: Files, path: string): Promise<Location | undefined> {
  const format = declaredFormat(await findSoundConfig(files, parentPath(path)), path);
  return format && { path, format };
}

export async function guessLocation(
  files: Files,
  path: string,
  isFolder: boolean,
  ends: string,
): Promise<Location | undefined> {
  const apparent = formatByContent(ends, path);
  const candidate = { path, ends: () => Promise.resolve(ends) };
  if (await apparent?.recognises?.(candidate)) return { path, format: apparent! };

  const root = isFolder ? path : possibleRootOf(path);
  const whole = root === undefined ? undefined : await sourceInFolder(files, root);
  if (whole) return whole;
  if (isFolder) {
    await refuseNearMiss(files, path);
    return undefined;
  }
  if (await new SettingsFinder(files).namesAsRules(path)) return { path, format: RULES_FORMAT };
  const format = (await formatOf(candidate)) ?? apparent;
  if (format) return { path, format };
  const included = await new Recogniser(files, true).locationOf(path);
  if (included) return included;
  throw new FileError(
    path,
    `its format is not known. A dataset is a folder, or a file that ends in one of: ${KNOWN_ENDINGS}.`,
  );
}
